import { beforeAll, describe, expect, it } from "vitest";
import { blocksOf, brokenLinks, hrefsOf, linesOf, listingsOf, repaired, type Docs } from "./docs.js";
import { LIBRARY } from "./library.js";

const EXAMPLE = `#include "shapes.bi"
' [make]
Dim d As geo.Disc
' [show]
Print d.Area()
' [show]
' [make]
' [quiet]
Sleep
' [quiet]
`;

const GUIDE = `# Guide

\\include demo.bas
\\snippet demo.bas make
\\snippet demo.bas show
\\snippet demo.bas quiet

~~~{.bas}
Print LIMIT ' it's "so"
~~~

~~~{.c}
const int n = LIMIT; /* Print */
~~~

    Dim indented As Byte
`;

const NOTES = `'* \\file
'* \\code
'* geo.Mid(0)
'* \\endcode
'* \\code
'* int main() { return 0; }
'* \\endcode

'* \\example demo.bas
'* A demo.
`;

const FILES = { ...LIBRARY, "src/guide.md": GUIDE, "src/notes.bi": NOTES, "examples/demo.bas": EXAMPLE };

describe.each(["YES", "NO"])("with FILTER_SOURCE_FILES = %s", (filtered) => {
  let docs: Docs;
  beforeAll(() => {
    docs = repaired(
      FILES,
      `FILTER_SOURCE_FILES = ${filtered}\nINLINE_SOURCES = YES\nEXAMPLE_PATH = examples\nUSE_MDFILE_AS_MAINPAGE = src/guide.md`,
    );
  });

  it.each([
    ["src/shapes.bi", "shapes_8bi"],
    ["src/shapes.bas", "shapes_8bas"],
  ] as const)("each listing of %s equals the source", (path, stem) => {
    expect(listingsOf(docs, stem)).toEqual(Array(3).fill(linesOf(LIBRARY[path])));
  });

  it("a listing has Doxygen's classes, anchors and line links", () => {
    const html = docs.html("shapes_8bas_source");
    for (const name of ["keyword", "keywordtype", "keywordflow", "preprocessor", "comment", "stringliteral"]) {
      expect(html).toContain(`<span class="${name}">`);
      expect(docs.latex("shapes_8bas_source")).toContain(`\\textcolor{${name}}`);
      expect(docs.xml("shapes_8bas")).toContain(`<highlight class="${name}">`);
    }
    expect(html).toMatch(
      /<a id="l00003" name="l00003"><\/a><span class="lineno"><a class="line" href="structgeo_1_1_?box\.html#a\w+"> {4}3</i,
    );
    expect(docs.xml("shapes_8bas")).toMatch(/<codeline lineno="3" refid="structgeo_1_1_?box_1a\w+" refkind="member">/i);
  });

  it("every link resolves", () => {
    expect(brokenLinks(docs.files())).toEqual([]);
  });

  it("two methods of one name each link to their own docs", () => {
    const owners = (links: string[]): string[] =>
      links.map((link) => /box|disc/i.exec(link)?.[0].toLowerCase() ?? link);
    const all = (text: string, pattern: RegExp): string[] => Array.from(text.matchAll(pattern), ([, id = ""]) => id);
    const expected = ["box", "disc", "box", "disc"];
    expect(owners(hrefsOf(docs.html("shapes_8bas_source"), "Area"))).toEqual(expected);
    expect(owners(all(docs.latex("shapes_8bas_source"), /\\hyperlink\{(\w+)\}\{Area\}/g))).toEqual(expected);
    expect(owners(all(docs.xml("shapes_8bas"), /<ref refid="(\w+)" kindref="member">Area</g))).toEqual(expected);
  });

  it("an overload links to its own docs", () => {
    const [first, second] = hrefsOf(docs.html("shapes_8bi_source"), "Move");
    expect(first).not.toBe(second);
    expect(hrefsOf(docs.html("shapes_8bas_source"), "Move")).toEqual([second]);
  });

  it("includes and enum members are links, and each link has its tooltip", () => {
    const html = docs.html("shapes_8bas_source");
    expect(hrefsOf(html, "shapes.bi")).toEqual(["shapes_8bi.html"]);
    for (const name of ["TopLeft", "LOOSE", "LIMIT", "grid", "first"]) {
      const id = `a${hrefsOf(html, name)[0]?.replace(/\W/g, "_")}`;
      expect(html.split(`<div class="ttc" id="${id}">`), name).toHaveLength(2);
    }
  });

  it("INLINE_SOURCES shows each whole procedure once", () => {
    for (const page of [docs.html("structgeo_1_1Disc"), docs.latex("structgeo_1_1Disc")]) {
      expect(blocksOf(page)).toEqual([["Function geo.Disc.Area() As Double", "  Return 3", "End Function"]]);
    }
  });

  it("INLINE_SOURCES shows an enum after its members' table", () => {
    expect(docs.latex("namespacegeo")).toMatch(
      /\\end\{DoxyEnumFields\}\s*.*include once.*\s*Definition at [^\n]*\s*\\begin\{DoxyCode\}.*\n.*Corner.*Explicit/,
    );
  });

  it("\\include, \\snippet and \\code show FreeBASIC", () => {
    const lines = linesOf(EXAMPLE);
    for (const page of [docs.html("index"), docs.latex("index"), docs.xml("indexpage")]) {
      expect(blocksOf(page).slice(0, 5)).toEqual([
        lines,
        lines.slice(2, 6),
        ["Print d.Area()"],
        ["Sleep"],
        [`Print LIMIT ' it's "so"`],
      ]);
    }
    const html = docs.html("index");
    expect(html).toContain('<span class="comment">&#39; it&#39;s &quot;so&quot;</span>');
    expect(html).toContain('<span class="comment">/* Print */</span>');
    expect(hrefsOf(html, "Area")).toEqual(Array(3).fill(expect.stringMatching(/disc/i)));
  });

  it("a \\code block in a FreeBASIC file is FreeBASIC, unless it plainly is not", () => {
    const html = docs.html("notes_8bi");
    expect(hrefsOf(html, "Mid")).toEqual([expect.stringMatching(/^namespacegeo\.html#a/)]);
    expect(html).toContain('<span class="keywordtype">int</span>');
  });

  it("\\example shows FreeBASIC", () => {
    const pages = [docs.html("demo_8bas-example"), docs.latex("demo_8bas-example"), docs.xml("demo_8bas-example")];
    for (const page of pages) expect(blocksOf(page)).toEqual([linesOf(EXAMPLE)]);
  });
});

describe("what a listing leaves out or changes", () => {
  const files = { "src/a.bas": "'* \\file\n\n'* Goes.\nsub go() '~ private\n\tprint 1\t' why\nend sub\n" };

  it("STRIP_CODE_COMMENTS drops doc comments, and TAB_SIZE sets the tabs", () => {
    const docs = repaired(files, "STRIP_CODE_COMMENTS = YES\nTAB_SIZE = 3");
    expect(listingsOf(docs, "a_8bas")).toEqual(Array(3).fill(["", "sub go()", "   print 1  ' why", "end sub"]));
    expect(docs.html("a_8bas_source").match(/(?<=id="l0+)[1-9]/g)).toEqual(["2", "4", "5", "6"]);
    expect(brokenLinks(docs.files())).toEqual([]);
  });

  it("-d keeps doc comments, and --keyword-case recases", () => {
    const docs = repaired(files, "STRIP_CODE_COMMENTS = YES", "-d", "--keyword-case", "upper");
    expect(listingsOf(docs, "a_8bas")).toEqual(
      Array(3).fill(["'* \\file", "", "'* Goes.", "SUB go()", "    PRINT 1 ' why", "END SUB"]),
    );
  });

  it("SOURCE_TOOLTIPS = NO gives links a title instead", () => {
    const html = repaired(files, "SOURCE_TOOLTIPS = NO").html("a_8bas_source");
    expect(html).toContain(' title="Goes.">go</a>');
    expect(html).not.toContain('class="ttc"');
  });
});
