// What each of the five formats that people read shows, wherever Doxygen prints a signature or code.
import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, it } from "vitest";
import { blocksOf, built, hrefsOf, linesOf, repaired, textOf, type Docs } from "./docs.js";
import { HOSTILE, HOSTILE_FILES } from "./hostile.js";
import { deadLinks, leftoversIn, visibleText } from "./leftovers.js";
import { PETS } from "./pets.js";

const FORMATS = ["html", "latex", "rtf", "man", "docbook"];

const ALL_FORMATS = `
EXAMPLE_PATH = examples
GENERATE_RTF = YES
GENERATE_MAN = YES
GENERATE_DOCBOOK = YES
RTF_HYPERLINKS = YES
REFERENCES_RELATION = YES
CASE_SENSE_NAMES = YES
`;

/** Doxygen 1.9.1 has listings in these formats only on request. */
const LISTINGS = /1\.9\.1/.test(spawnSync(process.env.DOXYGEN ?? "doxygen", ["--version"]).stdout.toString())
  ? "LATEX_SOURCE_CODE = YES\nRTF_SOURCE_CODE = YES\nDOCBOOK_PROGRAMLISTING = YES\n"
  : "";

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** All that a reader sees of one format, without blanks. `pages` picks files by their path. */
function shown(docs: Docs, format: string, pages = /./): string {
  const files = Object.entries(docs.files()).filter(
    ([path]) => path.startsWith(`${format}/`) && (format === "rtf" || pages.test(path)),
  );
  return squeezed(files.map(([path, text]) => visibleText(path, text) ?? "").join(""));
}

describe.each([
  ["fb2c build", built],
  ["the filter and fb2c repair", async (...args: Parameters<typeof repaired>) => repaired(...args)],
])("with %s", (_, document) => {
  let docs: Docs;
  beforeAll(async () => {
    const inlined = ["INHERITED_MEMB", "SIMPLE_STRUCTS", "GROUPED_CLASSES", "SOURCES"];
    docs = await document(PETS, ALL_FORMATS + LISTINGS + inlined.map((name) => `INLINE_${name} = YES`).join("\n"));
  });

  it("no page has pseudo-C or a dead link", () => {
    expect([...leftoversIn(docs.files()), ...deadLinks(docs.files())]).toEqual([]);
  });

  describe.each(FORMATS)("%s", (format) => {
    it.each([
      [/todo/, "Sub Water (ByVal litres As Double = 1.0, ByRef s As Shelf) Measure first."],
      [/todo/, "Function home.Pet.Feed (ByVal grams As Long) As Boolean Weigh it."],
      [/todo/, "Operator home.Pet.[] (ByVal i As Long) As Long Check the index."],
      [/test/, "Function home.Pet.Feed (ByRef what As String) As Boolean With fish."],
      [/deprecated/, "home.Pet.age As Long Ask the vet."],
      [/ideas/, "Constructor home.Pet (ByVal n As Long) Give it a name."],
      [/Cat/, "Function home.Pet.Feed (ByVal grams As Long) As Boolean"],
      [/Cat/, "Function home.Cat.Feed (ByVal litres As Double) As Boolean"],
      [/Pet/, "<> (ByRef a As Pet, ByRef b As Pet) As Boolean"],
      [/zoo/, "Type Shelf A shelf."],
      [/zoo/, "label As ZString * 8 Its name."],
      [/zoo/, "Cage.label As Long"],
      [/zoo/, "Sub Cage.Unbolt (ByVal turns As Long)"],
      [/pets/, "Type Callback As Function Cdecl(ByVal user As Any Ptr) As Long"],
      [/pets/, "#macro TWICE(x) Value: x x"],
    ])("shows on the page %s: %s", (pages, text) => {
      expect(shown(docs, format, pages)).toContain(squeezed(text));
    });

    it("numbers the lines of \\snippet{lineno} and \\includelineno, and shows the body after them", () => {
      const text = shown(docs, format, /zoo/).replace(/0+(?=[1-9])/g, "");
      expect(text).toContain(squeezed(`3 Water 2 4 Print "rung" 1 #include "pets.bi" 2 ' [ring] 3 Water 2`));
      expect(text).toMatch(/5'\[ring\].*9SubWater\(ByVallitresAsDouble,ByRefsAsShelf\)10Dimp.*11p.Feed\(1\)12EndSub/);
    });

    it("shows module-level code as its source", () => {
      const text = shown(docs, format, /main(?:_8|\.)bas\./).replace(/0+(?=[1-9])/g, "");
      expect(text).toMatch(/module-levelcodeofmain\.bas.*14DimshelvesAsShelf15Water1,shelves/);
    });
  });

  it.each(["rtf", "docbook"])("%s lists each file", (format) => {
    const lines = linesOf(PETS["src/main.bas"]).map((line, index) => `${index + 1}`.padStart(5, "0") + line);
    expect(shown(docs, format, /main_8bas_source/)).toContain(squeezed(lines.join("")));
  });

  it("RTF is one balanced group", () => {
    let depth = 0;
    const braces = (docs.files()["rtf/refman.rtf"] as string).replace(/\\./gs, "").match(/[{}]/g) ?? [];
    const depths = braces.map((brace) => (depth += brace === "{" ? 1 : -1));
    expect(depths.indexOf(0)).toBe(braces.length - 1);
  });
});

describe("a file beside the Doxyfile", () => {
  it("has its listing in RTF, where it gets no entry in the contents", async () => {
    const docs = await built(
      { "a.bas": "'* \\file\nSub A()\nEnd Sub\n" },
      `${ALL_FORMATS}${LISTINGS}EXAMPLE_PATH =\nINPUT = a.bas`,
    );
    expect(shown(docs, "rtf")).toContain("00002SubA()00003EndSub");
  });
});

describe("source text", () => {
  it("stays text in RTF, man pages and DocBook", async () => {
    const wide = 'Sub Wide()\n  Print "é 日 {\\par} \\fB"\n.x = 1\n\'y\nEnd Sub\n';
    const docs = await built({ ...HOSTILE_FILES, "src/wide.bas": wide }, `${ALL_FORMATS}INLINE_SOURCES = YES`);
    for (const format of ["rtf", "man", "docbook"]) {
      expect(shown(docs, format)).toContain(squeezed(`Sub Show (ByRef s As String = "${HOSTILE}")`));
      expect(shown(docs, format)).toContain(squeezed('Print "é 日 {\\par} \\fB"'));
    }
    expect(docs.files()["rtf/refman.rtf"]).toMatch(/^[\t\n -~]*$/);
    expect(Object.values(docs.files("out/docbook")).filter((text) => text.includes("<script>"))).toEqual([]);
  });
});

describe("a library that is known by its tag file", () => {
  const header = `'* \\file
Namespace horn
Declare Sub Honk Overload(ByVal times As Long)
Declare Sub Honk(ByRef tune As String)
End Namespace
`;
  const app = {
    "src/car.bas":
      '#include "horn.bi"\nSub Brake()\nEnd Sub\nSub Drive()\n  horn.Honk "toot"\n  Brake\nEnd Sub\nhorn.Honk 2\n',
    // The header of Flash is not at hand.
    "src/van.bas": "Sub Signal()\n  Flash()\nEnd Sub\n",
  };
  let library: Docs;
  let docs: Docs;
  beforeAll(async () => {
    library = await built(
      { "src/horn.bi": header, "src/lamp.bi": "Declare Sub Flash()\n" },
      "GENERATE_TAGFILE = horn.tag",
    );
    const settings = `TAGFILES = "${library.folder}/horn.tag=../lib"\nINCLUDE_PATH = "${library.folder}/src"`;
    docs = await built(app, `${ALL_FORMATS}EXAMPLE_PATH =\n${settings}`);
  });

  it.each(FORMATS)("has its procedures among the references in %s", (format) => {
    const text = shown(docs, format, /car|van/);
    expect(text).toMatch(/ReferencesBrake\(\),andhorn\.Honk\(\)\./);
    expect(text).toContain("Referenceshorn.Honk().");
    expect(text).toContain("ReferencesFlash().");
  });

  it("has them in XML too", () => {
    expect(docs.xml("car_8bas").match(/(?<=<references [^>]*>)[^<]*Honk/g)).toHaveLength(2);
  });

  it("gets a link from each call to the overload that it means", () => {
    const [byNumber, byText] = hrefsOf(library.html("horn_8bi_source"), "Honk").map((href) => `../lib/${href}`);
    expect(hrefsOf(docs.html("car_8bas_source"), "Honk")).toEqual([byText, byNumber]);
    expect(hrefsOf(docs.html("car_8bas"), "horn.Honk()").sort()).toEqual([byText, byNumber].sort());
  });
});

describe("a procedure's own name in its docs", () => {
  it("is not taken for a list of references", async () => {
    const docs = await built(
      { "src/a.bas": "'* \\brief Goes.\n'*\n'* Use Go().\nSub Go()\nEnd Sub\n" },
      `${ALL_FORMATS}EXAMPLE_PATH =`,
    );
    for (const format of FORMATS) expect(shown(docs, format, /a(?:_8|\.)bas\./)).toContain("UseGo().");
    expect(textOf(docs.html("a_8bas"))).not.toContain("References");
    expect(blocksOf(docs.html("a_8bas"))).toEqual([]);
  });
});
