import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { doxyfile, outputOf, runDoxygenIn, textOf } from "./support.js";

const SOURCE = "'* Greets.\nsub Hello(byval times as long)\nend sub\n";
const LIST = "+++ List of Function Names +++\nHello\n";

describe("-g", () => {
  const input = "Declare Sub Go(ByVal n As Long)\r\n";

  it.each([
    [["-g"], "@n:"],
    [["--geany-mode", "doxy"], "\\param n"],
    [["-g", "'DoxygenTemplates'"], "\\param n"],
    [["-g", "-e", "doxy"], "\\param n"],
  ])("%j puts a skeleton above the unchanged source", (args, expected) => {
    const output = outputOf(args, { input });
    expect(output).toContain(expected);
    expect(output.endsWith(`\r\n${input}`)).toBe(true);
  });

  it("gives back what it cannot parse", () => {
    const bytes = Buffer.from('End Type\n"\xe4\x00', "latin1");
    expect(fb2c(["-g"], { input: bytes })).toMatchObject({ status: 0, stderr: "", bytes });
  });

  it("gives a file header for empty input", () => {
    expect(outputOf(["-g", "doxy"], {})).toContain("\\file");
  });

  it("runs any other emitter", () => {
    expect(outputOf(["-g", "c", "-c"], { input })).toContain("void Go (");
  });
});

describe("-l", () => {
  it.each([
    ["-l", "fbdoc.lfn"],
    ["--list-mode Doxyfile", "fbdoc.lfn"],
    ["-l .", "fbdoc.lfn"],
    ["-l src/a.bas", "fbdoc.lfn"],
    ["-l -r *.bas", "fbdoc.lfn"],
    ["-l -o out", "out/fbdoc.lfn"],
    ["-l -L names.txt Doxyfile", "names.txt"],
  ])("fb2c %s writes %s", (line, written) => {
    const cwd = folderWith({ Doxyfile: doxyfile(), "src/a.bas": SOURCE });
    outputOf(line.split(" "), { cwd });
    expect(textOf(cwd, written)).toBe(LIST);
  });

  it.each(["Doxyfile", "src/a.bas"])("does not overwrite %s", (name) => {
    const files = { Doxyfile: doxyfile(), "src/a.bas": SOURCE };
    const cwd = folderWith(files);
    expect(fb2c(["-l", "-L", name], { cwd }).status).toBe(1);
    expect([textOf(cwd, "Doxyfile"), textOf(cwd, "src/a.bas")]).toEqual(Object.values(files));
  });

  it("writes no list when it can read nothing", () => {
    const cwd = folderWith();
    expect(fb2c(["-l"], { cwd })).toMatchObject({
      status: 1,
      stderr: "Doxyfile: error: cannot read: no such file or folder\n",
    });
    expect(existsSync(join(cwd, "fbdoc.lfn"))).toBe(false);
  });
});

describe("-s on a source file", () => {
  const highlighted = (...args: string[]) => outputOf([...args, "a.bas"], { cwd: folderWith({ "a.bas": SOURCE }) });

  it.each(["-s", "--syntax-mode"])("%s prints HTML without doc comments", (flag) => {
    expect(highlighted(flag)).toContain('<span class="keywordtype">long</span>');
    expect(highlighted(flag)).not.toContain("Greets");
  });

  it.each(["-d", "--doc-comments"])("%s keeps them", (flag) => {
    expect(highlighted("-s", flag)).toContain("Greets");
  });

  it.each([
    ["upper", "BYVAL"],
    ["lower", "byval"],
    ["mixed", "ByVal"],
  ])("--keyword-case %s", (name, spelling) => {
    expect(highlighted("-s", "--keyword-case", name)).toContain(spelling);
  });
});

describe("fbdoc's three steps", () => {
  const listingOf = (cwd: string) => textOf(cwd, "html/a_8bas_source.html").replace(/<[^>]*>/g, "");

  it.each([["-s"], ["-s", "Doxyfile"], ["repair"], ["repair", "."]])("end with %s %s", (...last) => {
    const cwd = folderWith({ Doxyfile: doxyfile("FILTER_SOURCE_FILES = YES", "-L", "fbdoc.lfn"), "src/a.bas": SOURCE });
    outputOf(["-l"], { cwd });
    runDoxygenIn(cwd);
    expect(listingOf(cwd)).not.toContain("byval times as long");
    expect(outputOf(last, { cwd })).toMatch(/^Repaired [1-9]\d* pages?\.\n$/);
    expect(listingOf(cwd)).toContain("sub Hello(byval times as long)");
    expect(outputOf(last, { cwd })).toMatch(/^Repaired 0 pages; \d+ needed no change\.\n$/);
  });

  it("repair takes -d and --keyword-case", () => {
    const cwd = folderWith({ Doxyfile: doxyfile("STRIP_CODE_COMMENTS = YES"), "src/a.bas": SOURCE });
    runDoxygenIn(cwd);
    outputOf(["repair", "-d", "--keyword-case", "upper"], { cwd });
    expect(listingOf(cwd)).toMatch(/\* Greets\.[^]*SUB Hello\(BYVAL times AS LONG\)/);
  });

  it("repair fails before Doxygen has run", () => {
    const cwd = folderWith({ Doxyfile: doxyfile(), "src/a.bas": SOURCE });
    expect(fb2c(["repair"], { cwd })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^fb2c: .*\n$/),
    });
  });
});
