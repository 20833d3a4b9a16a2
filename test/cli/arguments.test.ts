import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseArguments } from "../../src/cli/arguments.js";
import { readFilterOptions, sortArguments } from "../../src/options/read.js";
import { optionEntries } from "../../src/options/table.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { outputOf } from "./support.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

describe("help and version", () => {
  it.each([["--help"], ["-h"], []])("leads with the everyday commands: %s", (...args) => {
    const help = outputOf(args, {});
    expect(help.split("\n").slice(2, 4)).toEqual(["Everyday commands:", expect.stringMatching(/^ {2}fb2c build/)]);
    const forFbdoc = /^For users of fbdoc:\n([^]*?)\n\nAbout fb2c:/m.exec(help)?.[1];
    expect(forFbdoc?.match(/--[a-z-]+/g)).toEqual(["--list-mode", "--list-file", "--syntax-mode", "--tree", "--style"]);
  });

  it.each(["build", "init", "repair", "check"])("shows the options of %s alone", (command) => {
    const help = outputOf([command, "--help"], {});
    expect(help).toMatch(new RegExp(`^fb2c ${command} `));
    expect(help.includes("--json")).toBe(command === "check");
    expect(help).not.toContain("--geany-mode");
  });

  it("prints the version", () => {
    expect(outputOf(["--version"], {})).toBe(`fb2c version ${version}\n`);
  });

  it("answers -v on stderr too, where fbdoc's CMake module looks", () => {
    const line = `fb2c version ${version}\n`;
    expect(fb2c(["-v"])).toMatchObject({ status: 0, stdout: line, stderr: line });
  });

  it("has every option in the manual", () => {
    const textOf = (page: string) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8");
    const [general, forFbdoc] = [textOf("command-line"), textOf("moving-from-fbdoc")];
    const lacks = (page: string, name: string) => !new RegExp(`--${name}\\b`).test(page);
    const missing = optionEntries().flatMap(([name, { group, aliases = [] }]) => [
      ...(lacks(group.includes("fbdoc") ? forFbdoc : general, name) ? [name] : []),
      ...aliases.filter((alias) => lacks(forFbdoc, alias)),
    ]);
    expect(missing).toEqual([]);
  });
});

describe("wrong arguments", () => {
  it.each([
    ["--nope a.bas", "unknown option --nope"],
    ["-x a.bas", "unknown option -x"],
    ["a.bas -I", "--include needs a value"],
    ["--encoding= a.bas", "--encoding needs a value"],
    ["--style loose a.bas", '--style cannot be "loose"; it takes "words", "joined"'],
    ["--strict=maybe a.bas", "--strict takes no value"],
    ["-e dox -e gtk a.bas", "--emitter is given twice"],
    ["--json a.bas", '--json belongs to "fb2c check"'],
    ["-f -s a.bas", "--file-mode and --syntax-mode exclude each other"],
    ["-o out a.bas", "-o needs -f"],
    ["--strict", "no file is named"],
    ["biuld .", '"biuld" is neither a file nor a command'],
    ["-f -", "cannot read stdin"],
    ["-g dox -e gtk", "takes one emitter"],
    ["build my src", "takes one path, not 2"],
    ["check --min-coverage lots", "a number from 0 to 100"],
    ["check --min-coverage 101", "a number from 0 to 100"],
    ["--encoding klingon a.bas", 'unknown encoding "klingon"'],
    ["--target amiga a.bas", 'unknown target "amiga"'],
    ["-D 1x a.bas", "-D needs the name of a macro"],
  ])("fb2c %s", (line, message) => {
    const { status, stdout, stderr } = fb2c(line.split(" "), { cwd: folderWith({ "a.bas": "Dim a As Long\n" }) });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^fb2c: .*\n$/);
    expect(stderr).toContain(message);
  });
});

describe("reading arguments", () => {
  const read = (...args: string[]) => parseArguments(sortArguments(args));

  it("takes a value attached, apart or after =", () => {
    expect(read("-DA=1", "-D", "B", "--define=C=x=y", "a.bas").flags).toEqual({ define: ["A=1", "B", "C=x=y"] });
  });

  it("parts grouped short options", () => {
    expect(read("-fro", "out")).toMatchObject({
      flags: { "file-mode": true, recursive: true, outpath: "out" },
      operands: [],
    });
  });

  it("finds the command after options, but not after a mode or --", () => {
    expect(read("-I", "inc", "--strict", "build", "src")).toMatchObject({ command: "build", operands: ["src"] });
    expect(read("-f", "build")).toMatchObject({ command: "filter", operands: ["build"] });
    expect(read("--", "build", "-a.bas")).toMatchObject({ command: "filter", operands: ["build", "-a.bas"] });
  });

  it("takes off the quotes that cmd.exe leaves, and keeps backslashes", () => {
    expect(read("-f", "-o", "'C:\\my out\\'", "'*.bas'")).toMatchObject({
      flags: { outpath: "C:\\my out\\" },
      operands: ["*.bas"],
    });
  });

  it("reads every spelling of every option, and a filter's alike with and without yargs", () => {
    for (const [name, { type, short, aliases = [], choices, commands, multiple }] of optionEntries()) {
      const spellings = [name, ...aliases].map((long) => `--${long}`).concat(short ? `-${short}` : []);
      const values = type === "boolean" ? [undefined] : (choices ?? ["007", "a b,c=d.e", "true", "C:\\x\\"]);
      const command = commands[0] === "filter" ? [] : commands.slice(0, 1);
      for (const [spelling, value] of spellings.flatMap((spelling) => values.map((value) => [spelling, value]))) {
        const words = [spelling, value ?? []].flat();
        const sorted = sortArguments([...command, ...words, ...(multiple ? words : []), "10"]);
        const flags = { [name]: multiple ? [value, value] : (value ?? true) };
        expect(parseArguments(sorted)).toEqual({ command: commands[0], flags, operands: ["10"] });
        if (command.length === 0) expect(readFilterOptions(sorted.options)).toEqual({ flags, wellFormed: true });
      }
    }
  });
});
