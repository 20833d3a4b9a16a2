import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mustBeWrittenInto, writeOutput } from "../../src/source/write-file.js";
import { filesBelow, textOf } from "../cli/support.js";
import { folderWith } from "../support/files.js";

describe("writing an output", () => {
  it("makes its folder, and leaves nothing else", () => {
    const folder = folderWith();
    writeOutput(join(folder, "a/b/c.txt"), "new");
    expect([filesBelow(folder), textOf(folder, "a/b/c.txt")]).toEqual([["a/b/c.txt"], "new"]);
  });

  it("replaces an ordinary file at once, with its mode and group", () => {
    const path = join(folderWith({ a: "old" }), "a");
    const { uid, gid } = fs.statSync(path);
    const otherGroup = uid === 0 ? gid + 1 : (process.getgroups().find((group) => group !== gid) ?? gid);
    fs.chownSync(path, uid, otherGroup);
    fs.chmodSync(path, 0o662);
    const reader = fs.openSync(path, "r");
    writeOutput(path, "new");
    expect([fs.readFileSync(reader, "utf8"), textOf(path)]).toEqual(["old", "new"]);
    expect(fs.statSync(path)).toMatchObject({ gid: otherGroup, mode: 0o100662 });
    fs.closeSync(reader);
  });

  it.each([
    ["a symbolic link", { target: "old text" }, fs.symlinkSync],
    ["a link to a file that is not there yet", {}, fs.symlinkSync],
    ["a hard link", { target: "old text" }, fs.linkSync],
  ])("goes through %s", (_, files, link) => {
    const folder = folderWith(files);
    link(join(folder, "target"), join(folder, "link"));
    writeOutput(join(folder, "link"), "new");
    expect([textOf(folder, "target"), mustBeWrittenInto(join(folder, "link"))]).toEqual(["new", true]);
  });

  // A device takes the same way as a FIFO: neither is a regular file.
  it.each(["fifo", "link"])("goes into a FIFO, named as %s", (name) => {
    const folder = folderWith();
    execFileSync("mkfifo", [join(folder, "fifo")]);
    fs.symlinkSync("fifo", join(folder, "link"));
    const reader = fs.openSync(join(folder, "fifo"), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    writeOutput(join(folder, name), "new");
    expect(fs.readFileSync(reader, "utf8")).toBe("new");
    expect(fs.statSync(join(folder, name)).isFIFO()).toBe(true);
    fs.closeSync(reader);
  });

  it("does not follow a link that stands where its partial file goes", () => {
    const folder = folderWith({ mine: "mine" });
    fs.symlinkSync("mine", join(folder, ".a.fb2c-partial"));
    writeOutput(join(folder, "a"), "new");
    expect([filesBelow(folder), textOf(folder, "mine")]).toEqual([["a", "mine"], "mine"]);
  });

  it("names the file when a folder is in the way", () => {
    const folder = folderWith({ "a/b": "" });
    expect(() => writeOutput(join(folder, "a"), "new")).toThrow(/a: error: cannot write: it is a folder$/);
    expect(filesBelow(folder)).toEqual(["a/b"]);
  });
});
