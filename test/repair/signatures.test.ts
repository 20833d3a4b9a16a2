import { beforeAll, describe, expect, it } from "vitest";
import { inputFilter } from "../support/cli.js";
import { blocksOf, brokenLinks, built, hrefsOf, latexText, repaired, signaturesOf, textOf, type Docs } from "./docs.js";
import { LIBRARY } from "./library.js";

const SETTINGS = `
REFERENCES_RELATION = YES
REFERENCED_BY_RELATION = YES
GENERATE_TREEVIEW = YES
HAVE_DOT = YES
CALL_GRAPH = YES
DOT_IMAGE_FORMAT = svg
`;

const ROWS: Record<string, string[]> = {
  namespacegeo: [
    "Function Mid (ByVal p As Any Ptr, ByRef v As Vec = Vec(0)) As Vec Ptr",
    "Operator <> (ByRef a As Box, ByRef b As Box) As Boolean",
    "Type Box Extends Shape",
    "Enum Corner Explicit TopLeft = 1 Shl 0, TopRight",
    "Enum LOOSE = 3",
  ],
  structgeo_1_1Vec: ["Constructor Vec (ByVal n As Double)", "y As Double"],
  structgeo_1_1Shape: ["Abstract Function Area () As Double", "Virtual Destructor Shape ()", "Static made As Integer"],
  structgeo_1_1Box: [
    "Function Area () As Double Override",
    "Property Width As Double",
    "Property Width (ByVal value As Double)",
    "Sub Move (ByVal a As Integer, ByRef b As String)",
    "Sub Move (ByRef a As String, ByVal b As Integer)",
    "Operator Cast () As String",
    "Operator Let (ByRef other As Box)",
    "Operator [] (ByVal i As Integer) ByRef As Double",
    "Operator \\= (ByVal n As Integer)",
    "Operator Mod= (ByVal n As Integer)",
    "vec As Vec",
    "char As UByte",
    "ready : 1 As UByte",
    "onChange As Sub(ByRef sender As Box)",
    "whole As UShort",
  ],
  shapes_8bi: [
    "Namespace geo",
    "Type geo.Vec",
    "#define LIMIT 10",
    "#macro REPEAT(count, rest...)",
    "Type Callback As Function Cdecl(ByVal user As Any Ptr) As Long",
    "Dim Shared grid(0 To 9, -1 To 1) As Double",
    "Dim Shared label As String * 32",
    "Const MASK As ULong = (1 Shl 4) Or &b11",
    'Const PATH = "C:\\temp\\" & "/* it\'s */"',
    "Dim Shared primes(...) As Integer",
    'Function Wide Cdecl Alias "wide_v2" (values() As Double, ByVal As Long, ...) As Const ZString Ptr',
  ],
  shapes_8bas: ["Private Sub Report (ByRef box As geo.Box, ByRef disc As geo.Disc)", "module-level code of shapes.bas"],
};

const squeezed = (latex: string): string =>
  latexText(latex.replace(/\\(?:newline|bfseries|em)\b ?\n?/g, "")).replace(/\s+/g, "");

describe.each(["words", "joined"])("signatures from the %s style", (style) => {
  let docs: Docs;
  beforeAll(() => {
    docs = repaired(LIBRARY, `${SETTINGS}\nINPUT_FILTER = ${inputFilter("--style", style)}`);
  });

  it.each(Object.entries(ROWS))("read as FreeBASIC in the tables of %s", (page, rows) => {
    expect(signaturesOf(docs.html(page)).rows).toEqual(expect.arrayContaining(rows));
    const latex = squeezed(docs.latex(page));
    for (const row of rows) expect(latex).toContain(row.replace(/\s+/g, ""));
  });

  it("carry their scope in the headings of details", () => {
    const headings = [
      "Property geo.Box.Width As Double",
      "Operator geo.Box.Cast () As String",
      "geo.Box.char As UByte",
    ];
    expect(signaturesOf(docs.html("structgeo_1_1Box")).headings).toEqual(expect.arrayContaining(headings));
    for (const heading of headings)
      expect(squeezed(docs.latex("structgeo_1_1Box"))).toContain(heading.replaceAll(" ", ""));
    expect(signaturesOf(docs.html("structgeo_1_1Shape")).headings).toContain("Virtual Destructor geo.Shape ()");
  });

  it("link each type, and no parameter", () => {
    const row = /<tr class="memitem.*>Report<.*/.exec(docs.html("shapes_8bas"))?.[0] ?? "";
    expect(hrefsOf(row, "Box")).toEqual([expect.stringMatching(/^structgeo_1_1_?box\.html$/i)]);
    expect(hrefsOf(row, "box")).toEqual([]);
    expect(hrefsOf(/<tr class="memitem.*>vec<.*/.exec(docs.html("structgeo_1_1Box"))?.[0] ?? "", "Vec")).toHaveLength(
      1,
    );
    expect(docs.latex("namespacegeo")).toMatch(/As \\mbox\{\\hyperlink\{structgeo_1_1_?vec\}\{Vec\}\} Ptr/i);
    expect(brokenLinks(docs.files())).toEqual([]);
  });

  it("show a macro's body and a long value as they are written", () => {
    for (const page of [docs.html("shapes_8bi"), docs.latex("shapes_8bi")]) {
      expect(blocksOf(page)).toContainEqual([
        "  For i As Integer = 1 To count ' again",
        '    Print #rest, "}"',
        "  Next",
      ]);
      expect(blocksOf(page)).toContainEqual([
        "{ 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, _",
        "  31, 37, 41, 43, 47, 53, 59, LIMIT }",
      ]);
    }
    expect(signaturesOf(docs.html("shapes_8bi")).headings.find((text) => text.includes("LARGER"))).toBe(
      "#define LARGER(a, b) IIf((a) > (b), (a), LIMIT)",
    );
  });

  it("read as FreeBASIC in tooltips and in the list of all members", () => {
    const { tooltips } = signaturesOf(docs.html("shapes_8bas_source"));
    expect(tooltips).toEqual(
      expect.arrayContaining(["Function Area () As Double Override", "#define LIMIT 10", "TopLeft = 1 Shl 0"]),
    );
    expect(textOf(docs.html("structgeo_1_1Box-members"))).toContain("Sub Move (ByRef a As String, ByVal b As Integer)");
  });

  it("leave no scope operator and no made-up name in any page, script or graph", () => {
    const files = Object.entries(docs.files()).filter(([path]) =>
      /\.(?:html|svg|tex)$|\/(?:search\/\w+_\w+|struct\w+|name\w+|shapes\w+|\w+_dup)\.js$/.test(path),
    );
    expect(files.some(([path]) => path.endsWith("cgraph.svg"))).toBe(true);
    const shown = (path: string, text: string): string =>
      path.endsWith(".tex")
        ? text.replaceAll("\\+", "").replaceAll("\\_", "_")
        : path.endsWith(".js")
          ? text
          : textOf(text.replace(/<(script|style).*?<\/\1>/gs, ""));
    const leftovers = files.flatMap(
      ([path, text]) =>
        shown(path, text)
          .match(/.{0,20}(?:geo::|::\w|chaR|module_code_of|operator[ !]|~Shape|sim\$Shape|ByVal Any Ptr)/g)
          ?.map((found) => `${path}: ${found}`) ?? [],
    );
    expect(leftovers).toEqual([]);
  });

  it("are headed in FreeBASIC's words", () => {
    expect(docs.html("structgeo_1_1Box")).toContain('<div class="title">geo.Box Type Reference');
    expect(docs.html("structgeo_1_1Box")).toContain('#include once &quot;<a class="el"');
    expect(docs.html("shapes_8bas")).toContain("Here is the call graph for this procedure");
    expect(docs.html("annotated")).toContain("Type List");
    expect(docs.files()["html/navtreedata.js"]).toContain('[ "Types", "annotated.html"');
    expect(docs.latex("refman")).toContain("{Type Documentation}");
  });

  it("keep Doxygen's fields in XML", () => {
    expect(docs.xml("structgeo_1_1Box")).toContain("<compoundname>geo::Box</compoundname>");
    expect(docs.xml("namespacegeo")).toContain("<name>operator!=</name>");
  });
});

describe("a project with C beside FreeBASIC", () => {
  const header =
    "/** \\file */\n#define LIMIT 20\nstruct Point { double x; };\ndouble grid;\nnamespace cpp { void go(); }\n";

  it("keeps the C as it is, though the names are the same", () => {
    const docs = repaired({ ...LIBRARY, "src/api.h": header, "src/raw.bi": "'&int byHand(int n);\n" });
    expect(signaturesOf(docs.html("api_8h")).rows).toEqual(
      expect.arrayContaining(["#define LIMIT 20", "void cpp::go ()"]),
    );
    expect(signaturesOf(docs.html("structPoint")).rows).toEqual(["double x"]);
    expect(signaturesOf(docs.html("raw_8bi")).rows).toEqual(["int byHand (int n)"]);
    expect(docs.html("api_8h_source")).not.toContain("fb2c");
    expect(docs.html("annotated")).toContain("Class List");
  });
});

describe("a Declare", () => {
  it("takes the names that it lacks from its definition, and an alias links to a type of another file", async () => {
    const docs = await built({
      "src/a.bi": "Type Handle As Handle_\nDeclare Sub Go(As Long, ByRef As String)\n",
      "src/a.bas":
        '#include "a.bi"\nType Handle_\n  n As Long\nEnd Type\nSub Go(n As Long, ByRef s As String)\nEnd Sub\n',
    });
    expect(signaturesOf(docs.html("a_8bi")).rows).toContain("Sub Go (n As Long, ByRef s As String)");
    expect(hrefsOf(docs.html("a_8bi"), "Handle_")).toContainEqual(expect.stringMatching(/^struct_?handle__\.html$/i));
  });
});

describe("members without docs", () => {
  it("read as FreeBASIC though they have no link", () => {
    const docs = repaired(LIBRARY, "EXTRACT_ALL = NO\nWARN_IF_UNDOCUMENTED = NO");
    const rows = ["Sub Move (ByRef a As String, ByVal b As Integer)", "vec As Vec"];
    expect(signaturesOf(docs.html("structgeo_1_1Box")).rows).toEqual(expect.arrayContaining(rows));
    for (const row of rows) expect(squeezed(docs.latex("structgeo_1_1Box"))).toContain(row.replaceAll(" ", ""));
    expect(signaturesOf(docs.html("shapes_8bi")).rows).toContain("Enum LOOSE = 3");
    expect(textOf(docs.html("structgeo_1_1Box-members"))).toContain("Property Width (ByVal value As Double)");
    expect(brokenLinks(docs.files())).toEqual([]);
  });
});

describe("another project's tag file", () => {
  it("keeps its links, and its inherited members read as FreeBASIC", () => {
    const base = repaired(LIBRARY, "GENERATE_TAGFILE = base.tag");
    const files = {
      "src/ring.bas": '#include "shapes.bi"\nType Ring Extends geo.Shape\n  centre As geo.Vec\nEnd Type\n',
    };
    const docs = repaired(files, `TAGFILES = "${base.folder}/base.tag=../base"`, "-I", `${base.folder}/src`);
    const external = [expect.stringMatching(/^\.\.\/base\/structgeo_1_1_?vec\.html$/i)];
    expect(hrefsOf(/<tr class="memitem.*>centre<.*/.exec(docs.html("structRing"))?.[0] ?? "", "Vec")).toEqual(external);
    expect(hrefsOf(docs.html("ring_8bas_source"), "Vec")).toEqual(external);
    expect(signaturesOf(docs.html("structRing")).rows).toContain("Abstract Function Area () As Double");
  });
});

describe("a procedure is shown as its own caller", () => {
  it("only when it calls itself", () => {
    const source = "Sub Again(ByVal n As Long)\n  Again(n - 1)\nEnd Sub\nSub Start()\n  Again(3)\nEnd Sub\n";
    const docs = repaired({ "src/a.bas": source }, `${SETTINGS}\nGENERATE_LATEX = NO`);
    expect(textOf(docs.html("a_8bas")).match(/Reference[sd] .*/g)).toEqual([
      "References Again().",
      "Referenced by Again(), and Start().",
      "References Again().",
    ]);
    const graphs = Object.entries(docs.files()).filter(([path]) => path.endsWith("_cgraph.svg"));
    const edges = graphs.map(([, svg]) =>
      Array.from(svg.matchAll(/<title>Node(\d)&#45;&gt;Node(\d)/g), ([, from, to]) => `${from}>${to}`).join(" "),
    );
    expect(edges.sort()).toEqual(["1>1", "1>2 2>2"]);
    for (const [, svg] of graphs) expect(svg.split("<g ").length).toBe(svg.split("</g>").length);
  });
});
