import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { init } from "../../src/build/init.js";
import { BIN, fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, SAMPLES } from "./support.js";

const sub = (name) => `' Runs ${name}.\nSub ${name}()\nEnd Sub\n`;

const POND = {
  "README.md": "# Pond\n\n![The pond](art/pond.svg)\n\nSee [the guide](docs/guide.md).\n",
  "docs/guide.md": "# Guide\n\nFeed the fish from C:\\temp.\n",
  "art/pond.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  "src/pond.bas": `${sub("Feed")}'* Swims.\n'* \\image html pond.svg\nSub Swim()\n  Feed()\nEnd Sub\n`,
  "tests/trial.bas": sub("Trial"),
  "made/table.bas": sub("Made"),
  "glue.c": "/** Glues. */\nvoid glue(void) {}\n",
  ".gitignore": "made/\n",
};

const XML = ["GENERATE_XML=YES", "GENERATE_HTML=NO", "HAVE_DOT=NO"];

function editDoxyfile(folder, from, to) {
  const path = join(folder, "Doxyfile");
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
}

describe("the Doxyfile from init", () => {
  test.each([
    ["the samples", (folder) => cpSync(SAMPLES, folder, { recursive: true })],
    ["a project with pages", (folder) => cpSync(folderWith(POND), folder, { recursive: true })],
  ])("gives the same files as the folder, for %s", async (_, fill) => {
    const folder = folderWith();
    fill(folder);
    const [before, after] = [folderWith(), folderWith()];
    const plain = await built(folder, { outputFolder: before });
    const doxyfile = init(folder);
    const configured = await built(folder, { outputFolder: after });
    expect(configured).toMatchObject({ doxyfile, messages: plain.messages, notes: plain.notes });
    expect(Object.keys(contentsOf(after))).toContain("html/project.tag");
    expect(contentsOf(after)).toEqual(contentsOf(before));
  });

  test("names no path of this machine, and works from another folder", async () => {
    const top = folderWith(Object.fromEntries(Object.entries(POND).map(([name, text]) => [`here/${name}`, text])));
    writeFileSync(join(top, "other.bas"), sub("Other"));
    expect(readFileSync(init(join(top, "here")), "utf8")).not.toMatch(/[ "](\/|[A-Z]:)\w/);
    renameSync(join(top, "here"), join(top, "there"));
    const run = fb2c(["build", "there/Doxyfile", ...XML.map((item) => `--set=${item}`)], { cwd: top });
    expect(run).toMatchObject({ status: 0, stderr: "" });
    expect(membersIn(join(top, "there/fb2c-docs"))).toEqual(["Feed", "Swim", "Trial"]);
  });

  test("takes the options of build, and settings over the defaults", async () => {
    const folder = folderWith(POND);
    init(folder);
    editDoxyfile(folder, /^INPUT_FILTER.*/m, 'INPUT_FILTER = "fb2c --defaults --exclude tests --no-gitignore"');
    editDoxyfile(folder, /^PROJECT_NUMBER.*/m, "PROJECT_NUMBER = 4.17");
    await built(folder, { set: ["GENERATE_XML=YES", "HAVE_DOT=NO"] });
    expect(membersIn(join(folder, "fb2c-docs"))).toEqual(["Feed", "Made", "Swim"]);
    expect(contentsOf(join(folder, "fb2c-docs"))["html/files.html"]).toMatch(/Pond.*4\.17/s);
  });

  test.each(["--pubic", "--exclude", "--watch", "tests"])("refuses %s among those options", async (word) => {
    const folder = folderWith({ ...POND, Doxyfile: `INPUT_FILTER = "fb2c --defaults ${word}"\n` });
    await expect(built(folder)).rejects.toThrow(`Doxyfile: error: INPUT_FILTER cannot give fb2c "${word}"`);
  });

  test("serves plain Doxygen and repair, whatever options it has for build", () => {
    const cwd = folderWith(POND);
    init(cwd);
    editDoxyfile(cwd, /^INPUT_FILTER.*/m, 'INPUT_FILTER = "fb2c --defaults --exclude tests --no-gitignore"');
    appendFileSync(join(cwd, "Doxyfile"), "HAVE_DOT = YES\n");
    const bin = folderWith();
    symlinkSync(BIN, join(bin, "fb2c"));
    const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
    const { status, stderr } = spawnSync(process.env.DOXYGEN || "doxygen", { cwd, env, encoding: "utf8" });
    // Doxygen reads the guide as its own Markdown.
    expect([status, stderr.replace(/.*guide\.md.*\n/g, "")]).toEqual([0, ""]);
    expect(fb2c(["repair"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    const pages = contentsOf(join(cwd, "fb2c-docs/html"));
    expect(pages["index.html"]).toMatch(/Pond.*pond\.svg/s);
    expect(pages["pond.svg"]).toBe(POND["art/pond.svg"]);
    expect(pages["pond_8bas.html"]).toMatch(/Runs Feed\..*_cgraph\.svg/s);
  });
});

describe("--set", () => {
  test.each([
    [["EXCLUDE=tests"], ["Feed", "Swim"]],
    [["EXCLUDE_PATTERNS=*/src/*"], ["Trial"]],
    [
      ["INPUT=tests", "INPUT+=made"],
      ["Made", "Trial"],
    ],
    [["FILE_PATTERNS+=*.c"], ["Feed", "Swim", "Trial", "glue"]],
    [["FILE_PATTERNS=t*.bas"], ["Trial"]],
  ])("chooses a folder's files: %s", async (set, members) => {
    const folder = folderWith(POND);
    const { messages } = await built(folder, { set: [...XML, ...set] });
    expect([membersIn(join(folder, "fb2c-docs")), messages]).toEqual([members, []]);
  });

  test("keeps the README and its pictures when INPUT names the code alone", async () => {
    const folder = folderWith(POND);
    await built(folder, { set: ["INPUT=src docs", "HAVE_DOT=NO", "PROJECT_BRIEF=Not for C# users"] });
    expect(contentsOf(join(folder, "fb2c-docs/html"))["index.html"]).toMatch(/Not for C# users.*pond\.svg/s);
  });

  test("goes over a Doxyfile of the user's own, which gets no defaults", async () => {
    const folder = folderWith({ ...POND, Doxyfile: "INPUT = tests\nEXTRACT_ALL = YES\nGENERATE_LATEX = NO\n" });
    await built(folder, { set: [...XML, "INPUT += made"] });
    expect(membersIn(folder)).toEqual(["Made", "Trial"]);
    expect(Object.values(contentsOf(join(folder, "xml"))).join()).not.toContain("Runs Trial");
  });

  test.each([
    ["PROJECT_NUMBR=1", /has no setting PROJECT_NUMBR; the nearest is PROJECT_NUMBER$/],
    ["project_name=x", /the nearest is PROJECT_NAME$/],
    ["LOGO=x", /the nearest is PROJECT_LOGO$/],
    ["@INCLUDE=x", /has no setting @INCLUDE/],
    ["PROJECT_NAME", /takes KEY=VALUE or KEY\+=VALUE/],
    ["PROJECT_NAME=a\nINPUT=b", /on one line/],
  ])("refuses %j", async (item, message) => {
    await expect(built(folderWith(POND), { set: [item] })).rejects.toThrow(message);
  });
});
