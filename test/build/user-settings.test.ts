// What a Doxyfile says holds in a build, although Doxygen gets other names and files than the user has.
import { join } from "node:path";
import { expect, test } from "vitest";
import { largeInputNote } from "../../src/build/large-input.js";
import { textOf } from "../repair/docs.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, XML_ONLY } from "./support.js";

const HTML = "GENERATE_LATEX = NO\nHAVE_DOT = NO\nEXTRACT_ALL = YES\nCASE_SENSE_NAMES = YES\n";

const NAMESAKES = {
  "a.bas": `Sub Trace Overload (n As Long)\nEnd Sub\nSub Trace (text As String)\nEnd Sub
Sub TraceAll Overload (n As Long)\nEnd Sub\nSub TraceAll (text As String)\nEnd Sub
Type Player\n  darts As Long\nEnd Type\n`,
  "b.bas":
    "Namespace geo\nSub Trace Overload ()\nEnd Sub\nSub Trace (n As Long)\nEnd Sub\nEnd Namespace\nType Player\n  volume As Long\nEnd Type\n",
};

test.each([
  ["Trace", ["TraceAll", "darts", "volume"]],
  ["^Trace$ Player", ["TraceAll"]],
  ["*All", ["Trace", "darts", "volume"]],
  ["Tr*e", ["TraceAll", "darts", "volume"]],
])("EXCLUDE_SYMBOLS = %s hides every overload and namesake", async (patterns, left) => {
  const folder = folderWith({ ...NAMESAKES, Doxyfile: `${XML_ONLY}EXCLUDE_SYMBOLS = ${patterns}\n` });
  await built(folder);
  expect(membersIn(folder)).toEqual(left);
});

test("ABBREVIATE_BRIEF and IGNORE_PREFIX know each type of a name", async () => {
  const type = (what: string): string =>
    `'* \\brief The fbPlayer class ${what}.\nType fbPlayer\n  n As Long\nEnd Type\n`;
  const folder = folderWith({
    "a.bas": type("throws darts"),
    "b.bas": type("plays music"),
    Doxyfile: `${HTML}IGNORE_PREFIX = fb\n`,
  });
  await built(folder);
  const docs = contentsOf(join(folder, "html"));
  expect(textOf(docs["annotated.html"]).match(/The fbPlayer|Throws darts|Plays music/g)).toEqual([
    "Throws darts",
    "Plays music",
  ]);
  expect(docs["classes.html"]?.match(/(?<=href="#letter_)\w/g)).toEqual(["P"]);
});

test("each command that takes a name reaches the second overload", async () => {
  const code = `Type Box\n  n As Long\nEnd Type
'* Shows a number.
Sub Show Overload (n As Long)\nEnd Sub
Sub Show (text As String)\nEnd Sub
'* \\fn Sub Show(text As String)
'* \\brief Shows a text.
'* \\details At length.
'* \\relatesalso Box

'* \\copydoc Show(text As String)
Sub Copy()\nEnd Sub
'* \\copybrief Show(text As String)
'* \\copydetails Show(text As String)
Sub Parts()\nEnd Sub
'* \\ref Show(text As String), \\link Show(text As String) this \\endlink
'* \\see Show(text As String)
Sub Links()\nEnd Sub
`;
  const folder = folderWith({ "a.bas": code, Doxyfile: XML_ONLY });
  expect((await built(folder)).messages).toEqual([]);
  const docs = contentsOf(join(folder, "xml"));
  const members = docs["a_8bas.xml"].match(/<memberdef[^]*?<\/memberdef>/g);
  const named = (name: string): string => members.findLast((xml) => xml.includes(`<name>${name}<`));
  for (const name of ["Show", "Copy", "Parts"]) expect(named(name)).toMatch(/Shows a text[^]*At length/);
  const [anchor] = /a[\da-f]{32}/.exec(named("Show"));
  expect(named("Links").match(/(?<=<ref refid="\w*_1)a\w{32}/g)).toEqual([anchor, anchor, anchor]);
  expect(Object.entries(docs).find(([name]) => /^struct_?box/i.test(name))[1]).toContain(anchor);
});

test.each(["C", "C++"])("a header that is mapped to %s stays so, though FreeBASIC includes it", async (language) => {
  const folder = folderWith({
    Doxyfile: `${HTML}FILE_PATTERNS = *.bas *.shared\nEXTENSION_MAPPING = shared=${language}\nPREDEFINED = DOCS\n`,
    "limits.shared": "#ifdef DOCS\n/** \\def MOST\n *  The shelf holds no more. */\n#endif\n#define MOST 12\n",
    "shelf.bas": '#include "limits.shared"\nPrint MOST\n',
  });
  await built(folder);
  expect(contentsOf(folder)["html/limits_8shared.html"]).toContain("The shelf holds no more");
});

test("a C struct and a Type of one name each have a page", async () => {
  const folder = folderWith({
    Doxyfile: `${HTML}FILE_PATTERNS = *.bi *.h\n`,
    "point.h": "/** For C. */\nstruct Point { int across; };\n",
    "point.bi": "'* For FreeBASIC.\nType Point\n  upward As Long\nEnd Type\nDeclare Sub Plot(p As Point)\n",
  });
  expect((await built(folder)).messages).toEqual([]);
  const docs = contentsOf(join(folder, "html"));
  const wordsOn = (page: string) => new Set(textOf(docs[page]).match(/For \w+\.|across|upward As Long|\w+ Reference/g));
  expect(wordsOn("structPoint.html")).toEqual(new Set(["Struct Reference", "For C.", "across"]));
  expect(wordsOn("structPoint_in_point_bi.html")).toEqual(
    new Set(["Type Reference", "For FreeBASIC.", "upward As Long"]),
  );
  expect(docs["point_8bi.html"]).not.toContain('href="structPoint.html"');
});

test("a Type that is inlined in a group is FreeBASIC, though no other page is", async () => {
  const folder = folderWith({
    Doxyfile: `${HTML}EXTRACT_ALL = NO\nINLINE_GROUPED_CLASSES = YES\nVERBATIM_HEADERS = NO\n`,
    "a.bi":
      "'* \\defgroup store Store\n\n'* A crate.\n'* \\ingroup store\nType Crate\n  kilos As Long '*< Its weight.\nEnd Type\n",
  });
  await built(folder);
  expect(textOf(contentsOf(folder)["html/group__store.html"])).toMatch(/Type Crate[^]*kilos As Long/);
});

test("of a very large input, the folder that holds most is named", () => {
  const files = {
    "game.bas": "x".repeat(1e5),
    "tools/fbc/inc/a.bi": "x".repeat(6e5),
    "tools/fbc/examples/b.bas": "x".repeat(3e5),
  };
  const folder = folderWith(files);
  const sources = Object.keys(files).map((name) => join(folder, name));
  expect(largeInputNote(sources, folder)).toBeUndefined();
  expect(largeInputNote(sources, folder, 1e6)).toMatch(
    /^tools\/fbc holds 0\.9 of the 1\.0 MB .* --exclude "\/tools\/fbc"/,
  );
});
