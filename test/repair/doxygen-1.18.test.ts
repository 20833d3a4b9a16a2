import { beforeAll, describe, expect, it } from "vitest";
import { folderWith } from "../support/files.js";
import { blocksOf, brokenLinks, Docs, hrefsOf, latexText, linesOf, listingsOf, signaturesOf, textOf } from "./docs.js";
import { FIXTURE } from "./fixture.js";

describe("the output of Doxygen 1.18 for the samples", () => {
  let docs: Docs;
  beforeAll(() => {
    docs = new Docs(folderWith(FIXTURE));
    expect(docs.html("vec_8bas_source")).toContain('content="Doxygen 1.18');
    expect(docs.repair()).toMatchObject({ status: 0, stderr: "" });
  });

  it.each([
    ["src/src/vec.bas", "vec_8bas"],
    ["src/inc/sketch/vec.bi", "vec_8bi"],
  ])("lists %s as it is", (path, stem) => {
    expect(listingsOf(docs, stem)).toEqual(Array(3).fill(linesOf(FIXTURE[path] as Buffer)));
  });

  it("has links that resolve", () => {
    expect(hrefsOf(docs.html("vec_8bas_source"), "Length")).toContainEqual(
      expect.stringMatching(/^structsketch_1_1Vec\.html#a/),
    );
    // The fixture has no pages of folders.
    expect(brokenLinks(docs.files()).filter((link) => !link.startsWith("html/dir_"))).toEqual([]);
  });

  it("folds each block from its first line to its End", () => {
    const html = docs.html("vec_8bas_source");
    expect(html).toMatch(
      /<div class="foldopen" id="foldopen\d{5}" data-start="" data-end=" End Property">\n.*Property.*\n.*\n.*End.*Property.*\n<\/div>\n/,
    );
    const listing = html.slice(html.indexOf('<div class="fragment">'), html.indexOf("<!-- fragment -->"));
    expect(listing.split("<div").length).toBe(listing.split("</div>").length);
  });

  it("has signatures in FreeBASIC", () => {
    const { rows, headings } = signaturesOf(docs.html("structsketch_1_1Vec"));
    expect(rows).toEqual(
      expect.arrayContaining(["Constructor Vec (ByVal x As Double, ByVal y As Double)", "x As Double"]),
    );
    expect(headings).toContain("Property sketch.Vec.Length As Double");
    expect(signaturesOf(docs.html("vec_8bas_source")).tooltips).toContain(
      "Function Distance (ByRef a As Const Vec, ByRef b As Const Vec) As Double",
    );
    expect(latexText(docs.latex("structsketch_1_1Vec"))).toContain("Operator sketch.Vec.Cast () As String");
    expect(
      Object.entries(docs.files()).filter(([path, text]) => !path.startsWith("xml") && text.includes("sketch::")),
    ).toEqual([]);
  });

  it("has no procedure among its own references", () => {
    const lists = (text: string): string[] => text.match(/References .*/g) ?? [];
    expect(lists(textOf(FIXTURE["out/html/namespacesketch.html"]?.toString() ?? ""))).toContain(
      "References Distance(), and sketch::Vec::Length().",
    );
    for (const text of [textOf(docs.html("namespacesketch")), latexText(docs.latex("namespacesketch"))]) {
      expect(lists(text)).toContain("References sketch.Vec.Length().");
      expect(lists(text).join()).not.toMatch(/Between|Distance|Operator/);
    }
  });

  it("shows whole bodies in the details", () => {
    for (const page of [docs.html("structsketch_1_1Vec"), docs.latex("structsketch_1_1Vec")]) {
      expect(blocksOf(page)).toContainEqual([
        expect.stringMatching(/^Property Vec\.Length/),
        expect.any(String),
        "End Property",
      ]);
    }
  });
});
