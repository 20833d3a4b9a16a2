import { describe, expect, it } from "vitest";
import { encode } from "../../src/source/decode.js";
import { fb2c, inputFilter } from "../support/cli.js";
import { blocksOf, brokenLinks, hrefsOf, linesOf, listingsOf, project, repaired, signaturesOf } from "./docs.js";
import { LIBRARY } from "./library.js";

const TWINS = {
  "src/one/util.bas": '#include "util.bi"\nPrivate Sub Helper(ByVal n As Byte)\n  Print "one"\nEnd Sub\n',
  "src/one/util.bi": "Const ONE = 1\n",
  "src/two/util.bas": '#include "util.bi"\nPrivate Sub Helper(ByVal n As Long)\n  Print "two"\nEnd Sub\n',
  "src/two/util.bi": "Const TWO = 2\n",
};

const FILES = { ...LIBRARY, ...TWINS };

/** Each source is listed once in each format, every signature is FreeBASIC, and every link resolves. */
function expectWhole(output: Record<string, string>, extensions: readonly string[]): void {
  for (const extension of extensions) {
    const pages = Object.entries(output).filter(([path]) =>
      path.endsWith(extension === ".xml" ? extension : `_source${extension}`),
    );
    const listings = pages.flatMap(([, text]) => blocksOf(text)).map((lines) => lines.join("\n"));
    expect(listings.sort()).toEqual(
      Object.values(FILES)
        .map((text) => linesOf(text).join("\n"))
        .sort(),
    );
  }
  const rows = Object.values(output).flatMap((text) => signaturesOf(text).rows);
  if (extensions.some((extension) => extension.includes("htm"))) {
    expect(rows).toEqual(
      expect.arrayContaining([
        "Private Sub Helper (ByVal n As Byte)",
        "Private Sub Helper (ByVal n As Long)",
        "vec As Vec",
      ]),
    );
    expect(rows.filter((row) => /^(?:static|const|struct|typedef|enum) |::|Double Area/.test(row))).toEqual([]);
  }
  expect(brokenLinks(output)).toEqual([]);
}

describe("a Doxyfile with", () => {
  it.each([
    "CREATE_SUBDIRS = YES",
    "SHORT_NAMES = YES",
    "CASE_SENSE_NAMES = NO",
    "STRIP_FROM_PATH = src src/one",
    "FULL_PATH_NAMES = NO",
    "FULL_PATH_NAMES = NO\nFILTER_SOURCE_FILES = NO\nSHORT_NAMES = YES\nCREATE_SUBDIRS = YES",
    "OUTPUT_LANGUAGE = German",
    "SEPARATE_MEMBER_PAGES = YES",
    "HIDE_SCOPE_NAMES = YES\nHIDE_COMPOUND_REFERENCE = YES",
    "OPTIMIZE_OUTPUT_FOR_C = YES\nCOMPACT_LATEX = YES",
  ])("%j", (settings) => {
    expectWhole(repaired(FILES, settings).files(), [".html", ".tex", ".xml"]);
  });

  it("a folder that has the name of a namespace", () => {
    const html = repaired(
      { "src/geo/a.bi": "Namespace geo\nConst A = 1\nEnd Namespace\n" },
      "CREATE_SUBDIRS = YES",
    ).files("out/html");
    const listing = Object.entries(html).find(([path]) => path.endsWith("_source.html"))?.[1] ?? "";
    expect(hrefsOf(listing, "geo").at(-1)).toMatch(/namespacegeo\.html$/);
  });

  it("a filter that documents one platform", () => {
    const source =
      '#ifdef __FB_LINUX__\nDeclare Sub Go Alias "go_linux" ()\n#else\nDeclare Sub Go Alias "go_windows" ()\n#endif\n';
    const docs = repaired({ "src/a.bi": source }, `INPUT_FILTER = ${inputFilter("--target", "win32")}`);
    expect(signaturesOf(docs.html("a_8bi")).rows).toEqual(['Sub Go Alias "go_windows" ()']);
  });

  it("LaTeX alone", () => {
    const docs = repaired(FILES, "GENERATE_HTML = NO\nGENERATE_XML = NO");
    expectWhole(docs.files(), [".tex"]);
    expect(docs.latex("shapes_8bas_source")).toMatch(/\\hyperlink\{\w+\}\{Area\}/);
  });

  it("LaTeX without hyperlinks", () => {
    const docs = repaired(LIBRARY, "PDF_HYPERLINKS = NO");
    expect(blocksOf(docs.latex("shapes_8bas_source"))).toEqual([linesOf(LIBRARY["src/shapes.bas"])]);
    expect(docs.latex("namespacegeo")).toContain(
      "{\\bfseries Mid} (ByVal p As Any Ptr, ByRef v As Vec = Vec(0)) As Vec Ptr",
    );
    expect(Object.values(docs.files("out/latex")).filter((text) => /^\\DoxyCodeLine.*\\hyper/im.test(text))).toEqual(
      [],
    );
  });

  it("includes, appended values, quotes, variables and folders of its own, from another folder", () => {
    const settings = `@INCLUDE = "more settings"\nINPUT = src/one\nINPUT += "src/two" $(SHAPES).bas \\\n src/shapes.bi`;
    const more =
      'OUTPUT_DIRECTORY = "my docs"\nHTML_OUTPUT = web\nLATEX_OUTPUT = print\nXML_OUTPUT = data\nHTML_FILE_EXTENSION = .xhtml\n';
    const env = { SHAPES: "src/shapes" };
    const docs = project({ ...FILES, "more settings": more }, settings).runDoxygen(env);
    expect(fb2c(["repair", `${docs.folder}/Doxyfile`], { env })).toMatchObject({ status: 0, stderr: "" });
    expectWhole(docs.files("my docs"), [".xhtml", ".tex", ".xml"]);
  });
});

describe.each(["YES", "NO"])("files as people save them, with FILTER_SOURCE_FILES = %s", (filtered) => {
  const text = '\' Привет\nSub Go()\n  Print "мир"\nEnd Sub\n';
  const marked = (encoding: string): Buffer => encode(`\ufeff${text}`, encoding);
  const saved: Record<string, string | Buffer> = {
    crlf: text.replaceAll("\n", "\r\n"),
    cr: text.replaceAll("\n", "\r"),
    open: text.trimEnd(),
    dos: `${text}\x1a`,
    utf8: marked("utf-8"),
    utf16le: marked("utf-16le"),
    utf16be: marked("utf-16be"),
    utf32le: marked("utf-32le"),
    utf32be: marked("utf-32be"),
  };

  it("give the listing of a clean file", () => {
    const files = Object.fromEntries(Object.entries(saved).map(([name, content]) => [`src/${name}.bas`, content]));
    const docs = repaired(files, `FILTER_SOURCE_FILES = ${filtered}`);
    for (const name of Object.keys(saved))
      expect(listingsOf(docs, `${name}_8bas`), name).toEqual(Array(3).fill(linesOf(text)));
  });

  it("are read in the code page of INPUT_ENCODING", () => {
    const docs = repaired(
      { "src/a.bas": encode(text, "cp1251") },
      `FILTER_SOURCE_FILES = ${filtered}\nINPUT_ENCODING = CP1251`,
    );
    expect(listingsOf(docs, "a_8bas")).toEqual(Array(3).fill(linesOf(text)));
  });

  it("may have any name", () => {
    const names = [
      "UPPER.BAS",
      "with space.bas",
      "größe.bas",
      "%p%.bas",
      "it's.bas",
      "a&b.bas",
      "my_source.bas",
      "group_x.bas",
    ];
    const files = Object.fromEntries(
      names.map((name, index) => [`src/ä b/${name}`, `Declare Sub Go${index}(ByVal n As Long)\n`]),
    );
    const output = repaired(files, `FILTER_SOURCE_FILES = ${filtered}\nFILE_PATTERNS += *.BAS`).files();
    const listed = Object.values(output).flatMap(blocksOf).flat();
    expect(listed.sort()).toEqual(
      Object.values(files)
        .flatMap((content) => Array(3).fill(content.trimEnd()))
        .sort(),
    );
    const rows = Object.entries(output).flatMap(([path, page]) =>
      path.includes("/dir_") ? [] : signaturesOf(page).rows,
    );
    expect(rows.sort()).toEqual(names.map((_, index) => `Sub Go${index} (ByVal n As Long)`));
  });
});
