// Repair changes only what this project's last run of Doxygen wrote.
import {
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { hrefsOf, project, signaturesOf, type Docs } from "./docs.js";
import { leftoversIn } from "./leftovers.js";

const FORMATS = "GENERATE_MAN = YES\nGENERATE_DOCBOOK = YES\nCASE_SENSE_NAMES = YES\n";
const BOX = "Type Box\n  side As Long\n  Declare Function area() As Long\nEnd Type\n";

describe("other people's files", () => {
  const MINE = {
    "html/notes.html": "<p>Box::area</p>",
    "latex/notes.tex": "Box::area",
    "docbook/notes.xml": "<p>Box::area</p>",
  };
  let docs: Docs;
  let other: Docs;
  let before: Record<string, string>;
  const at = (path: string): string => join(docs.folder, "out", path);

  beforeAll(() => {
    docs = project({ "src/a.bas": BOX, "src/b.bas": "Declare Sub Go(ByVal n As Long)\n" }, FORMATS).runDoxygen();
    other = project(
      { "src/box.h": "struct Box { int area(); };\n" },
      `${FORMATS}INPUT_FILTER =\nPROJECT_NAME = Other`,
    ).runDoxygen();
    before = other.files();
    const theirs = (path: string): string => join(other.folder, "out", path);
    symlinkSync(theirs("html"), at("html/linked"), "dir");
    symlinkSync(theirs("html"), at("html/d0"), "dir");
    symlinkSync(theirs("html/structBox.html"), at("html/structOther.html"));
    cpSync(theirs("html"), at("html/copied"), { recursive: true });
    cpSync(theirs("man/man3/Box.3"), at("man/man3/Other.3"));
    for (const [path, text] of Object.entries(MINE)) writeFileSync(at(path), text);
    chmodSync(at("html/a_8bas.html"), 0o640);
    mkdirSync(join(docs.folder, "served"));
    renameSync(at("html/b_8bas.html"), join(docs.folder, "served/b.html"));
    symlinkSync(join(docs.folder, "served/b.html"), at("html/b_8bas.html"));
    expect(docs.repair()).toMatchObject({ status: 0, stderr: "" });
    expect(docs.html("structBox")).toContain("Box Type Reference");
  });

  it("stay as they are behind a link", () => {
    expect(other.files()).toEqual(before);
  });

  it("stay as they are inside the output folder", () => {
    expect(docs.files()).toMatchObject({
      ...MINE,
      "html/copied/structBox.html": before["html/structBox.html"],
      "man/man3/Other.3": before["man/man3/Box.3"],
    });
  });

  it("a page keeps its mode, and one that is a link is written into", () => {
    expect(statSync(at("html/a_8bas.html")).mode & 0o777).toBe(0o640);
    expect(lstatSync(at("html/b_8bas.html")).isSymbolicLink()).toBe(true);
    expect(signaturesOf(readFileSync(join(docs.folder, "served/b.html"), "utf8")).rows).toEqual([
      "Sub Go (ByVal n As Long)",
    ]);
  });
});

describe.each(["NO", "YES"])("pages of an earlier run, with DISABLE_INDEX = %s", (disabled) => {
  it("get no link, no warning and no change", () => {
    const files = {
      "src/a.bi": `'* A box.\n${BOX}`,
      "src/gone.bas": "Print 1\n",
      "src/z.bas": `#include "a.bi"\nDim b As Box\nPrint b.side\n`,
    };
    const docs = project(
      files,
      `${FORMATS}DISABLE_INDEX = ${disabled}\nGENERATE_TREEVIEW = NO\nGENERATE_MAN = NO`,
    ).runDoxygen();
    const old = docs.files();
    writeFileSync(join(docs.folder, "Doxyfile"), "EXCLUDE_SYMBOLS = Box\nEXCLUDE = src/gone.bas\n", { flag: "a" });
    expect(docs.runDoxygen().repair()).toMatchObject({ status: 0, stderr: "" });
    const output = docs.files();
    const stale = Object.keys(output).filter((path) => /structBox|gone/.test(path));
    expect(stale).toEqual(
      expect.arrayContaining(["html/structBox.html", "xml/structBox.xml", "docbook/structBox.xml"]),
    );
    for (const path of stale) expect(output[path], path).toBe(old[path]);
    const current = Object.fromEntries(Object.entries(output).filter(([path]) => /\/[az]_8b/.test(path)));
    expect(Object.keys(current).filter((path) => current[path]?.includes("structBox"))).toEqual([]);
    expect(leftoversIn(current)).toEqual([]);
    expect(hrefsOf(docs.html("z_8bas_source"), "a.bi")).toEqual(["a_8bi.html"]);
  });
});
