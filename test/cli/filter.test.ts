import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { filtered, outputOf } from "./support.js";

const ABC = "DECLARE FUNCTION abc (BYVAL xyz AS INTEGER) AS SHORT\n";
const PLATFORMS = "#ifdef __FB_WIN32__\nDeclare Sub OnWindows()\n#else\nDeclare Sub Elsewhere()\n#endif\n";

describe("the filter", () => {
  it("writes pseudo-C line for line", () => {
    const lines = filtered(`'* Adds.\n\n${ABC}`).split("\n");
    expect(lines).toHaveLength(4);
    expect(lines[2]).toContain("Function Short abc(ByVal Integer xyz);");
  });

  it("gives the same for stdin, for a file and with -e C_Source", () => {
    const source = `'* Größe\n${ABC}`;
    expect(outputOf(["-"], { input: source })).toBe(filtered(source));
    expect(filtered(source, "-e", "C_Source")).toBe(filtered(source));
  });

  it("takes several files and stdin in order, each starting a line", () => {
    const cwd = folderWith({ "a.bas": "Declare Sub A()", "C.BI": "Declare Sub C()" });
    expect(outputOf(["C.BI", "-", "a.bas"], { cwd, input: "Declare Sub B()" }).match(/^Sub \w/gm)).toEqual([
      "Sub C",
      "Sub B",
      "Sub A",
    ]);
  });

  it.each([
    ["notes.md", Buffer.from("\ufeff# Dim a\r\n\x1a")],
    ["latin.c", Buffer.from("/* \xe4 */", "latin1")],
    ["logo.png", Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256))],
    ["empty", Buffer.alloc(0)],
  ])("passes %s through byte for byte", (name, bytes) => {
    const cwd = folderWith({ [name]: bytes });
    for (const args of [[], ["-c", "--encoding", "cp437"]]) {
      const run = fb2c([...args, name], { cwd });
      expect([run.status, run.stderr, run.bytes.equals(bytes)]).toEqual([0, "", true]);
    }
  });

  it.each([
    "UPPER.BAS",
    "Mixed.Bi",
    "a b.bas",
    'it\'s "q".bas',
    "$HOME %PATH% $(x).bas",
    "größe 日本.bas",
    "[a]{b}(c)*.bas",
  ])("reads a file called %s", (name) => {
    expect(outputOf([name], { cwd: folderWith({ [name]: ABC }) })).toContain("Short abc(");
  });

  it("writes a large output whole", () => {
    const source = "'* 😀😀😀😀😀😀😀\n".repeat(50_000);
    expect(filtered(source).match(/😀/gu)).toHaveLength(350_000);
  });

  it.each([0, 100, 3000])("picks an overload from a header with %i further declarations", (count) => {
    const others = Array.from({ length: count }, (_, index) => `Declare Sub Other${index}(ByVal a As Long)\n`).join("");
    const types = ["Box", "Ball"].map((name) => `Type ${name}\n  n As Long\n  Declare Sub Show()\nEnd Type\n`).join("");
    const overloads =
      "Declare Function Make Overload(ByVal a As Long) As Box\nDeclare Function Make(ByRef a As String) As Ball\n";
    const cwd = folderWith({
      "a.bas": '#include "lib.bi"\nSub Go()\n  Make("a").Show\n  Make(1).Show\nEnd Sub\n',
      "lib.bi": others + types + overloads,
    });
    expect(outputOf(["a.bas"], { cwd }).match(/\w+(?=::Show)/g)).toEqual(["Ball", "Box"]);
  });

  it("loads no package", () => {
    const spy =
      'process.on("exit", () => console.error(Object.keys(require.cache).filter((path) => /node_modules/.test(path)).length));';
    const cwd = folderWith({ "a.bas": ABC, "spy.cjs": spy });
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(cwd, "spy.cjs"))}` };
    expect(fb2c(["-I", "inc", "-L", "x.lfn", "--plain-comments", "a.bas"], { cwd, env }).stderr).toBe("0\n");
    expect(fb2c(["--help"], { cwd, env }).stderr).toMatch(/^[1-9]/);
  });
});

describe("flags of the filter", () => {
  it("--extension", () => {
    const cwd = folderWith({ "a.inc": ABC });
    expect(outputOf(["a.inc"], { cwd })).toBe(ABC);
    for (const value of ["inc", ".INC", "bm,inc"])
      expect(outputOf(["--extension", value, "a.inc"], { cwd })).toContain("Short abc(");
  });

  it.each(["-I", "--include"])("%s", (flag) => {
    const cwd = folderWith({
      "a.bas": '#include "Lib.bi"\nSub Go()\n  helper\nEnd Sub\n',
      "inc/lib.bi": "Declare Sub Helper()\n",
    });
    expect(outputOf(["a.bas"], { cwd })).not.toContain("Helper()");
    expect(outputOf([flag, "none", flag, "inc", "a.bas"], { cwd })).toContain("Helper();");
  });

  it.each([
    [[], ["OnWindows", "Elsewhere"]],
    [["-D", "__FB_WIN32__"], ["OnWindows"]],
    [["--define", "__fb_win32__=1"], ["OnWindows"]],
    [["-U__FB_WIN32__"], ["Elsewhere"]],
    [["--undefine", "__FB_WIN32__"], ["Elsewhere"]],
    [["--target", "win64"], ["OnWindows"]],
    [["--target", "linux-x86_64"], ["Elsewhere"]],
  ])("%j documents %j", (args, names) => {
    expect(filtered(PLATFORMS, ...args).match(/OnWindows|Elsewhere/g)).toEqual(names);
  });

  it("--plain-comments and --no-plain-comments", () => {
    const source = `Dim a As Long\n\n' Adds two numbers.\n${ABC}`;
    const asDoc = /\/[/*][/*!].*Adds two numbers/;
    expect(filtered(source)).not.toMatch(asDoc);
    expect(filtered(source, "--plain-comments")).toMatch(asDoc);
    expect(filtered(source, "--plain-comments", "--no-plain-comments")).toBe(filtered(source));
  });

  it("--style", () => {
    expect(filtered(ABC, "--style", "joined")).toContain("FUNCTION_AS_SHORT abc (BYVAL_AS_INTEGER xyz);");
    expect(filtered(ABC, "--style", "words")).toBe(filtered(ABC));
  });

  it.each(["-c", "--cstyle"])("%s", (flag) => {
    expect(filtered(ABC, flag)).toContain("short abc (int xyz);");
  });

  it("--exact-types, which implies -c", () => {
    const source = `Extern "C"\n${ABC}End Extern\n`;
    expect(filtered(source, "-c", "--exact-types")).toMatch(/int16_t abc ?\(intptr_t xyz\);/);
    expect(filtered(source, "--exact-types")).toBe(filtered(source, "-c", "--exact-types"));
  });

  it.each(["-a", "--asterix", "--asterisk"])("%s", (flag) => {
    const source = `/'* First\nSecond\n'/\n${ABC}`;
    expect(filtered(source)).toMatch(/^Second/m);
    expect(filtered(source, flag)).toMatch(/^ ?\* Second/m);
  });

  it.each(["-L", "--ListFunctionNames", "--list-file"])("%s needs no file", (flag) => {
    expect(filtered(ABC, flag, "missing.lfn")).toBe(filtered(ABC));
  });

  it.each([
    ["c_s", "Function Short abc("],
    ["GTK", "@xyz:"],
    ["DoxygenTemplates", "\\param xyz"],
    ["syn", '<span class="keyword">'],
  ])("-e %s", (name, expected) => {
    expect(filtered(ABC, "-e", name)).toContain(expected);
  });

  it("--emitter FunctionNames", () => {
    expect(filtered("Sub One()\nEnd Sub\n", "--emitter", "fu")).toBe("One\n");
  });

  it("-e with a plugin", () => {
    const cwd = folderWith({ "a.bas": ABC, "names.mjs": "export default { emit: ({ members }) => members[0].name };" });
    expect(outputOf(["-e", "./names.mjs", "a.bas"], { cwd })).toBe("abc");
    expect(fb2c(["-e", "./gone.mjs", "a.bas"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^fb2c: .*gone\.mjs.*\n$/),
    });
  });

  it("expands quoted patterns, with -r in subfolders too", () => {
    const cwd = folderWith({
      "a.bas": "Declare Sub A()\n",
      "B.BAS": "Declare Sub B()\n",
      "c.bi": "Declare Sub C()\n",
      "s/d.bas": "Declare Sub D()\n",
    });
    const names = (...args: string[]) =>
      outputOf(args, { cwd })
        .match(/(?<=Sub )\w/g)
        ?.sort()
        .join("");
    expect([names("*.bas"), names("-r", "?.bas"), names("*/*.bas"), names("**/*.b*")]).toEqual([
      "AB",
      "ABD",
      "D",
      "ABCD",
    ]);
  });

  it.each(["-t", "--tree"])("%s puts each included file first, once", (flag) => {
    const cwd = folderWith({
      "a.bas": '#include once "crt.bi"\n#include once "Inc\\B.bi"\n#include once "inc/c.bi"\nDeclare Sub A()\n',
      "inc/b.bi": '#include once "c.bi"\nDeclare Sub B()\n',
      "inc/c.bi": '#include once "b.bi"\nDeclare Sub C()\n',
    });
    expect(outputOf([flag, "a.bas"], { cwd }).match(/(?<=Sub )\w/g)).toEqual(["C", "B", "A"]);
  });

  it("--strict makes a warning an error", () => {
    const cwd = folderWith({ "a.bas": `Declare Sub (\n${ABC}` });
    const translated = expect.stringContaining("Short abc(");
    expect(fb2c(["a.bas"], { cwd })).toMatchObject({
      status: 0,
      stdout: translated,
      stderr: expect.stringMatching(/^a\.bas:1:\d+: warning: .*\n$/),
    });
    expect(fb2c(["--strict", "a.bas"], { cwd })).toMatchObject({
      status: 1,
      stdout: translated,
      stderr: expect.stringMatching(/^a\.bas:1:\d+: error: /),
    });
    expect(filtered(ABC, "--strict")).toBe(filtered(ABC));
  });
});
