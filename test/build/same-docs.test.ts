import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fb2c, inputFilter } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf } from "./support.js";

const SETTINGS = `
INPUT = ../lib
RECURSIVE = YES
FILE_PATTERNS = *.bas *.bi *.md *.c
EXTENSION_MAPPING = bas=C++ bi=C++
INPUT_FILTER = ${inputFilter("--plain-comments")}
USE_MDFILE_AS_MAINPAGE = ../lib/README.md
EXAMPLE_PATH = ../lib/examples
EXTRACT_ALL = YES
SOURCE_BROWSER = YES
REFERENCES_RELATION = YES
REFERENCED_BY_RELATION = YES
GENERATE_XML = YES
GENERATE_TAGFILE = out/lib.tag
OUTPUT_DIRECTORY = out
HAVE_DOT = NO
CLASS_GRAPH = NO
`;

// Nothing here is overloaded: docs/pseudo-c.md has what the two routes do differently then.
const LIBRARY = {
  "lib/README.md": "# Stock\n\nStart with store.Shelf.\n",
  "lib/inc/stock.bi": `'* \\file
'* The whole interface.
#pragma once
#macro COUNTER(title)
  Private Function title##Up(n As Long) As Long : Return n + 1 : End Function
  Private Function title##Down(n As Long) As Long : Return n - 1 : End Function
#endmacro
COUNTER(Level)

Namespace store
  '* How full a shelf is.
  Enum Fill
    EMPTY '*< Nothing is left.
    FULL
  End Enum

  ' A row of boxes.
  Type Shelf Extends Object
    boxes(1 To 9) As Long '*< What each holds.
    '* Takes one box.
    '* \\param place Counted from 1.
    Declare Function Take(ByVal place As Long) As Fill
  End Type
End Namespace
`,
  "lib/src/stock.bas": `#include "../inc/stock.bi"
Function store.Shelf.Take(ByVal place As Long) As Fill
  Return IIf(boxes(place) = 0, EMPTY, FULL)
End Function
`,
  "lib/examples/house.bas": `#include "../inc/stock.bi"
'* Empties a shelf.
Sub Tidy(ByRef low As store.Shelf)
  Print low.Take(1)
End Sub
Dim Shared pantry As store.Shelf
Tidy pantry
`,
  "lib/guide.md": "# Guide\n\nSee the [start](README.md).\n\n\\include house.bas\n",
  "lib/glue.c": '#include "config.h"\n#if FAST\n/** Quick. */\nint fast(void) { return 1; }\n#endif\n',
  "lib/config.h": "#define FAST 1\n",
};

test.each([
  ["whole paths", "FILTER_SOURCE_FILES = YES"],
  [
    "stripped paths",
    "STRIP_FROM_PATH = ../lib\nSTRIP_FROM_INC_PATH = ../lib/inc\nINLINE_SOURCES = YES\nCREATE_SUBDIRS = YES",
  ],
  ["FreeBASIC alone", "FILTER_SOURCE_FILES = YES\nFILE_PATTERNS = *.bas *.bi\nUSE_MDFILE_AS_MAINPAGE ="],
])("build gives the same docs as the filter and repair, with %s", async (_, more) => {
  const root = folderWith({ ...LIBRARY, "doc/Doxyfile": SETTINGS + more });
  const cwd = join(root, "doc");
  const docs = (): Record<string, string> => {
    // Doxyfile.xml lists what build has added, and dynsections.js has its script for tooltips.
    const files = Object.entries(contentsOf(join(cwd, "out"))).filter(
      ([name]) => !/Doxyfile\.xml$|dynsections\.js$|manifest\.json$/.test(name),
    );
    rmSync(join(cwd, "out"), { recursive: true });
    // Hidden tooltips, and a listing's spacing, come from the text that Doxygen listed, which FILTER_SOURCE_FILES picks.
    const tooltips = more.includes("FILTER_SOURCE_FILES")
      ? /<div class="ttc".*module-level code.*\n/g
      : /<div class="ttc".*\n|\n/g;
    // The XML's columns are those of the pseudo-C.
    const columns = / (?:decl)?column="\d+"/g;
    return Object.fromEntries(files.map(([name, text]) => [name, text.replace(tooltips, "").replace(columns, "")]));
  };

  const doxygen = spawnSync(process.env.DOXYGEN || "doxygen", [], { cwd, encoding: "utf8" });
  expect(doxygen.status).toBe(0);
  expect(fb2c(["repair"], { cwd })).toMatchObject({ status: 0 });
  const filtered = docs();
  const { messages } = await built(join(cwd, "Doxyfile"));
  const direct = docs();

  expect(messages).toEqual(doxygen.stderr.split("\n").filter((line) => line !== ""));
  if (more.includes("FILE_PATTERNS")) expect(Object.values(filtered).join()).toContain("<codeline lineno=");
  else expect(filtered["xml/glue_8c.xml"] ?? Object.values(filtered).join()).toContain("Quick.");
  expect(Object.keys(direct)).toEqual(Object.keys(filtered));
  for (const name of Object.keys(filtered)) expect(direct[name], name).toBe(filtered[name]);
});

const OVERLOADS = {
  "lib/money.bi": `'* An amount.
Type Money
  cents As Long
  '* From a number.
  Declare Constructor(ByVal n As Long)
  '* From a text.
  Declare Constructor(ByRef text As String)
  '* The whole part.
  Declare Property Whole As Long
  '* Sets it.
  Declare Property Whole(ByVal n As Long)
  '* As a text.
  Declare Operator Cast As String
End Type
'* Adds.
Declare Operator + (ByRef a As Money, ByRef b As Money) As Money
'* Scales.
Declare Operator * (ByRef a As Money, ByVal share As Double) As Money
'* Shows a number.
Declare Sub Show Overload (ByVal n As Long)
'* Shows an amount.
Declare Sub Show (ByRef m As Money)
`,
  "lib/money.bas": `#include "money.bi"
Constructor Money(ByVal count As Long)
End Constructor
Property Money.Whole As Long Export
  Return cents \\ 100
End Property
Operator + (ByRef a As money, ByRef b As Money) As Money
  Return Money(a.cents + b.cents)
End Operator
Sub Show (ByRef amount As Money)
  Show amount.Whole
End Sub
`,
};

// docs/pseudo-c.md names what is taken out here.
test("with overloads, the routes differ only in their calls and in the order of overloads", async () => {
  const settings = "FILTER_SOURCE_FILES = YES\nUSE_MDFILE_AS_MAINPAGE =\nEXAMPLE_PATH =\nGENERATE_LATEX = NO\n";
  const withoutCalls = "REFERENCES_RELATION = NO\nREFERENCED_BY_RELATION = NO\n";
  const cwd = join(folderWith({ ...OVERLOADS, "doc/Doxyfile": SETTINGS + settings + withoutCalls }), "doc");
  const docs = (): Record<string, string[]> => {
    const files = Object.entries(contentsOf(join(cwd, "out")));
    rmSync(join(cwd, "out"), { recursive: true });
    const pages = files.filter(([name]) => /^html\/[^/]*\.html$|freebasic\.json$/.test(name));
    const inAnyOrder = (name: string, text: string): string[] =>
      // A line of an index leads to the first overload on each page.
      (/functions|globals/.test(name) ? text.replace(/#a\w{32}/g, "") : text)
        .replace(/\[\d\/\d\]| class="(?:even|odd)"/g, "")
        .split(/\n|(?=<a id=)/)
        .sort();
    return Object.fromEntries(pages.map(([name, text]) => [name, inAnyOrder(name, text)]));
  };
  expect(spawnSync(process.env.DOXYGEN || "doxygen", [], { cwd }).status).toBe(0);
  expect(fb2c(["repair"], { cwd })).toMatchObject({ status: 0 });
  const filtered = docs();
  await built(join(cwd, "Doxyfile"));
  expect(filtered["xml/freebasic.json"]?.filter((line) => line.includes('"name":"Show"'))).toHaveLength(3);
  expect(docs()).toEqual(filtered);
});
