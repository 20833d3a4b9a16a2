import { chmodSync, linkSync, lstatSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { filesBelow, outputOf, textOf } from "./support.js";

const SUB = "Declare Sub Go()\n";
const TREE = {
  "src/a.bas": SUB,
  "src/a.bi": SUB,
  "src/sub/B.BAS": SUB,
  "src/sub/deep/c.Bi": SUB,
  "src/notes.md": "# Notes\n",
};

describe("file mode", () => {
  it.each([
    ["-f -o out src", ["a.c", "a.h"]],
    ["-f -r -o out src", ["a.c", "a.h", "sub/B.c", "sub/deep/c.h"]],
    ["--file-mode --recursiv --outpath out src/sub", ["B.c", "deep/c.h"]],
    ["-f --recursive -o out src/*.bas", ["a.c", "sub/B.c"]],
    ["-f -o out src/a.bas src/notes.md", ["src/a.c", "src/notes.md"]],
    ["-f -o out src src/a.bas ./src", ["a.c", "a.h"]],
    ["-f -e syntax -o out src/*.bas", ["a.html"]],
  ])("fb2c %s", (line, written) => {
    const cwd = folderWith(TREE);
    expect(outputOf(line.split(" "), { cwd })).toBe("");
    expect(filesBelow(cwd, "out")).toEqual(written);
  });

  it("writes what the filter writes", () => {
    const cwd = folderWith(TREE);
    outputOf(["-f", "-o", "out", "src"], { cwd });
    expect(textOf(cwd, "out/a.c")).toBe(outputOf(["src/a.bas"], { cwd }));
  });

  it.each([
    [[], "c_src", ["a.c", "a.h"]],
    [["-e", "syn", "a.bas"], "fb_html", ["a.html"]],
    [["-e", "dox"], "src", ["a.bas", "a.bi"]],
  ])("has fbdoc's defaults for %j", (args, folder, written) => {
    const root = folderWith({ "here/a.bas": SUB, "here/a.bi": SUB, "here/sub/b.bas": SUB });
    outputOf(["-f", ...args], { cwd: join(root, "here") });
    expect(filesBelow(root, folder)).toEqual(written);
  });

  it("keeps every output inside the output folder", () => {
    const root = folderWith({ "work/x/a.bas": '#include "../../up.bi"\n', "up.bi": SUB, "other/b.bas": SUB });
    outputOf(["-f", "-t", "-o", "out", "x/a.bas", "../other/b.bas", join(root, "up.bi")], { cwd: join(root, "work") });
    expect(filesBelow(root, "work/out")).toEqual(["other/b.c", "up.h", "x/a.c"]);
  });

  it("with -t, writes included files where the #include looks for them", () => {
    const cwd = folderWith({
      "a.bas": '#include "inc/b.bi"\n#include "crt.bi"\n',
      "inc/b.bi": '#include "c.bi"\n',
      "inc/c.bi": SUB,
    });
    outputOf(["-f", "-t", "-o", "out", "a.bas"], { cwd });
    expect(filesBelow(cwd, "out")).toEqual(["a.c", "inc/b.h", "inc/c.h"]);
    expect(textOf(cwd, "out/a.c")).toContain('#include "inc/b.h"');
  });

  it("gives a link to a file an output of its own", () => {
    const cwd = folderWith({ "a.bi": SUB });
    symlinkSync("a.bi", join(cwd, "b.bi"));
    outputOf(["-f", "-o", "out"], { cwd });
    expect(filesBelow(cwd, "out")).toEqual(["a.h", "b.h"]);
  });

  it("says when it finds nothing", () => {
    const { status, stderr } = fb2c(["-f", "-o", "out", "."], { cwd: folderWith(TREE) });
    expect([status, stderr]).toEqual([
      1,
      ".: error: no FreeBASIC files found; -r searches subfolders too [no-files]\n",
    ]);
  });
});

describe("nothing is lost", () => {
  it.each(["src", "link"])("never overwrites an input, through the folder %s", (out) => {
    const cwd = folderWith({ "src/a.bas": SUB });
    symlinkSync("src", join(cwd, "link"), "dir");
    const { status, stderr } = fb2c(["-f", "-e", "doxygen", "-o", out, "src"], { cwd });
    expect([status, textOf(cwd, "src/a.bas")]).toEqual([1, SUB]);
    expect(stderr).toContain(`that would overwrite the input ${out}/a.bas`);
  });

  it("never overwrites an input through a hard link", () => {
    const cwd = folderWith({ "a.bas": SUB, "out/other": "" });
    linkSync(join(cwd, "a.bas"), join(cwd, "out/a.c"));
    expect([fb2c(["-f", "-o", "out"], { cwd }).status, textOf(cwd, "a.bas")]).toEqual([1, SUB]);
  });

  it("never overwrites an input that comes later", () => {
    const cwd = folderWith({ "a.bas": SUB, "a.c": "int mine;\n" });
    expect(fb2c(["-f", "-o", ".", "a.bas", "a.c"], { cwd }).status).toBe(1);
    expect(textOf(cwd, "a.c")).toBe("int mine;\n");
  });

  it("never gives two inputs one output", () => {
    const cwd = folderWith({
      "one/a.bas": "Declare Sub One()\n",
      "two/a.bas": "Declare Sub Two()\n",
      "two/b.bas": SUB,
    });
    const { status, stderr } = fb2c(["-f", "-o", "out", "one", "two"], { cwd });
    expect([status, stderr]).toEqual([
      1,
      "two/a.bas: error: not written: out/a.c is already the output of one/a.bas\n",
    ]);
    expect(textOf(cwd, "out/a.c")).toContain("One");
    expect(filesBelow(cwd, "out")).toEqual(["a.c", "b.c"]);
  });

  it("says so when a file is in the way of the output folder", () => {
    const cwd = folderWith({ "a.bas": SUB, out: "mine" });
    expect(fb2c(["-f", "-o", "out", "a.bas"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^out\/a\.c: error: cannot write: .*\n$/),
    });
    expect(textOf(cwd, "out")).toBe("mine");
  });
});

describe("backups", () => {
  const MINE = "/* by hand */\n";

  it("keeps a source that a template would replace, and says so", () => {
    const root = folderWith({ "test/main.bas": SUB, "src/main.bas": "Sub RealProgram()\nEnd Sub\n" });
    expect(fb2c(["-f", "--strict", "-e", "doxygen"], { cwd: join(root, "test") })).toMatchObject({
      status: 0,
      stderr: "fb2c: replacing ../src/main.bas; its old text is kept as the backup ../src/main.bas.~1~\n",
    });
    expect(textOf(root, "src/main.bas.~1~")).toBe("Sub RealProgram()\nEnd Sub\n");
    expect(textOf(root, "src/main.bas")).toContain(SUB);
  });

  it("keeps foo.h beside foo.bi under the next number, and only when the content differs", () => {
    const cwd = folderWith({ "foo.bi": SUB, "foo.h": MINE, "foo.h.~9~": "older" });
    expect(fb2c(["-f", "-o", ".", "foo.bi"], { cwd }).stderr).toContain("foo.h.~10~");
    outputOf(["-f", "-o", ".", "foo.bi"], { cwd });
    expect(filesBelow(cwd)).toEqual(["foo.bi", "foo.h", "foo.h.~10~", "foo.h.~9~"]);
    expect([textOf(cwd, "foo.h.~9~"), textOf(cwd, "foo.h.~10~")]).toEqual(["older", MINE]);
  });

  it("keeps the text that a link in the output folder leads to", () => {
    const cwd = folderWith({ "src/foo.bi": SUB, "src/foo.h": MINE, "out/other": "" });
    symlinkSync("../src/foo.h", join(cwd, "out/foo.h"));
    expect(fb2c(["-f", "-o", "out", "src"], { cwd }).status).toBe(0);
    expect(lstatSync(join(cwd, "out/foo.h")).isSymbolicLink()).toBe(true);
    expect(textOf(cwd, "out/foo.h.~1~")).toBe(MINE);
    expect(textOf(cwd, "src/foo.h")).toContain("Sub Go");
  });

  it("does not replace a file whose backup cannot be made", () => {
    const name = "n".repeat(251);
    const cwd = folderWith({ [`${name}.bi`]: SUB, [`${name}.h`]: MINE });
    expect(fb2c(["-f", "-o", "."], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot keep a backup, so it is not replaced: the name is too long"),
    });
    expect(textOf(cwd, `${name}.h`)).toBe(MINE);
  });

  it("makes none in an ordinary output folder, where a file keeps its mode", () => {
    const cwd = folderWith({ "a.bas": SUB, "out/a.c": "old" });
    chmodSync(join(cwd, "out/a.c"), 0o664);
    outputOf(["-f", "-o", "out"], { cwd });
    writeFileSync(join(cwd, "a.bas"), "Declare Sub Other()\n");
    outputOf(["-f", "-o", "out"], { cwd });
    expect(filesBelow(cwd, "out")).toEqual(["a.c"]);
    expect(textOf(cwd, "out/a.c")).toContain("Other");
    expect(statSync(join(cwd, "out/a.c")).mode & 0o777).toBe(0o664);
  });
});
