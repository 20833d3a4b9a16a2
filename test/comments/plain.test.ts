import { describe, expect, test } from "vitest";
import type { PlainComment } from "../../src/comments/doc-comment.js";
import { forEachDeclaration } from "../../src/parse/walk.js";
import { docsIn } from "../../src/program/docs/docs.js";
import { Program } from "../../src/program/program.js";
import { sourceFromText } from "../../src/source/source.js";
import { documented } from "../pseudo-c/documented.js";
import { textOf } from "../support/doxygen.js";

/** A description on one line: `brief | paragraph | [code] | name=text | => result`. */
function outline(comment: PlainComment | undefined): string {
  if (comment === undefined) return "";
  const { brief, details, parameters, result } = comment.description;
  return [
    brief,
    ...details.map(({ kind, lines }) => (kind === "code" ? `[${lines.join("/")}]` : lines.join("/"))),
    ...parameters.map(({ name, text }) => `${name}=${text}`),
    ...(result === "" ? [] : [`=> ${result}`]),
  ].join(" | ");
}

function read(source: string) {
  const program = new Program();
  const module = program.add(sourceFromText("pot.bas", source));
  const docs = docsIn(program, true);
  const entries: Record<string, string> = { file: outline(docs.commentsOf(module).plainHeader) };
  forEachDeclaration(module.members, (declaration) => {
    const comments = docs.of(program.symbolOf(declaration)).map(({ comment }) => comment as PlainComment);
    entries[declaration.name] = comments.map(outline).join(" + ");
  });
  return entries;
}

const commented = (text: string) => text.replace(/^/gm, "'");
const POUR = "Function Pour(cup As Long, Level$) As Long\nEnd Function";
const above = (text: string) => read(`Const A = 1\n\n${commented(text)}\n${POUR}`).Pour;

describe("conventions", () => {
  test.each([
    [
      "XML tags",
      '<summary>\nFills a cup.\n</summary>\n<param name="CUP">which</param>\n<param name="level">how\n full</param>\n<returns>the rest</returns>',
    ],
    [
      "XML tags that are not closed",
      "'' <summary>Fills a cup.\n'' <param name=\"cup\">which\n'' <param name=\"level\">how full\n'' <returns>the rest",
    ],
    [
      "QuickBASIC's samples",
      "Pour:\n  Fills a cup.\nParameters:\n  cup - which\n  Level$ - how\n           full\nReturns: the rest",
    ],
    [
      "Natural Docs",
      " Function: old_name\n Fills a cup.\n\n Parameters:\n\n cup - which\n level - how full\n\n Returns:\n\n the rest",
    ],
    [
      "ROBODoc",
      "****f* Tea/Pour\n* NAME\n*   Pour -- Fills a cup.\n* INPUTS\n*   cup -- which\n*   level -- how full\n* RESULT\n*   the rest\n******",
    ],
    ["a form", "Name: Pour()\nDesc: Fills a cup.\nArgs: cup = which\n      level = how full\nReturn value: the rest"],
    [
      "a list",
      " ======\n Fills a cup.\n Parameters:\n - cup   = which\n * level: how full\n Return value: the rest\n ======",
    ],
    ["Javadoc's tags", " @brief Fills a cup.\n @param cup which\n \\param level how\n   full\n @return the rest"],
  ])("%s give a brief description, parameters and a result", (_, text) => {
    expect(above(text)).toBe("Fills a cup. | cup=which | Level=how full | => the rest");
  });

  test.each([
    ["Fills.\nParameters:\n  mug - gone\n  cup - which", "Fills. | mug: gone | cup=which"],
    ["Fills.\nParameters: none\nReturns: 0", "Fills. | => 0"],
    ["Fills.\nParameters:\ncup - which one.\nIt never spills.", "Fills. | It never spills. | cup=which one."],
    ['<summary>Like <see cref="Drip"/> &amp; <c>Go</c>.</summary><remarks>Hot.</remarks>', "Like Drip & Go. | Hot."],
    ["<summary>Pour</summary>\n<returns>0</returns>", " | => 0"],
    ["OldName:\n  Fills a cup", "Fills a cup"],
    [
      " Fills a cup that the caller\n *still owns* after the call.",
      "Fills a cup that the caller *still owns* after the call.",
    ],
    ["Fills a grid:\n\n| a b |\n| c d |", "Fills a grid: | [| a b |/| c d |]"],
    [
      "Fills, like this:\n\nType T\n  a As Long\nEnd Type\n\nThat is all.",
      "Fills, like this: | [Type T/  a As Long/End Type] | That is all.",
    ],
    ["(&h02) TEA_POUR", " | (&h02) TEA_POUR"],
    ["Pour - fills a cup", "fills a cup"],
    ["Pour tea into a cup", "Pour tea into a cup"],
    ["TODO: make it faster", " | TODO: make it faster"],
    ["******************\n*  Fills a cup.  *\n******************", "Fills a cup."],
    ["//!< Fills a cup.", "Fills a cup."],
    ["// Fills a cup.", "Fills a cup."],
    ["Decants", "Decants"],
    ["--- Fills a cup ---", "Fills a cup"],
    ["F i l l   A   C u p", "Fill A Cup"],
    ["Function: Copy constructor\nFills a cup.", "Fills a cup."],
    ["Fills a cup\nDon't call it twice", "Fills a cup | Don't call it twice"],
    ["Fills the\n(first) cup", "Fills the (first) cup"],
    ["Fills a cup\nthat stands on the table beside the pot", "Fills a cup that stands on the table beside the pot"],
  ])("%j", (text, expected) => {
    expect(above(text)).toBe(expected);
  });

  test("the text above another procedure that is commented out is not about this one", () => {
    expect(above("Empties a cup.\nSub Drain()\n  Beep\nEnd Sub\n-----\nFills a cup.")).toBe("Fills a cup.");
    expect(above("Empties a cup.\nSub Drain()\n  Beep\nEnd Sub")).toBe("");
    expect(above("Fills a cup.\nSub Pour()\n  Beep\nEnd Sub")).toBe("Fills a cup.");
    expect(above("Fills, like this:\nSub Demo()\n  Beep\nEnd Sub")).toBe(
      "Fills, like this: | [Sub Demo()/  Beep/End Sub]",
    );
  });

  test("an indented example is code, and code that is commented out is nothing", () => {
    expect(above(" Fills, like this:\n\n   If a Then\n     Pour 1, 2\n   End If\n\n and stops.")).toBe(
      "Fills, like this: | [If a Then/  Pour 1, 2/End If] | and stops.",
    );
    expect(above(" Fills.\n Example:\n   Pour 1, 2")).toBe("Fills. | Example: | [Pour 1, 2]");
    expect(above(" Fills.\nDim old As Long\n  old = 1")).toBe("Fills.");
  });
});

describe("what documents nothing", () => {
  test.each([
    "Forward declarations",
    "---- Private helpers ----",
    "String functions",
    '#Region "Form"',
    "#End Region",
    "$DYNAMIC",
    " vim: set ts=4",
    "Pour",
    "Function Pour\n\nPour",
    "Tea pot methods",
    "Constructors and destructor",
    "Constructor and Destructor 构造和析构",
    "Namespace tea.pots",
    "Kitchen",
    "Using TeaRoom",
    "fill As Function(ByVal cup As Long)",
    "(cup As Long, level As Long)",
    'MsgBox "Poured: " & cup',
    "If cup Then",
    "pot->lid",
    "Some variables for the pot",
    '#cmdline "-exx"',
    "?cup",
    ', "milk", 2',
    "ToolTip As HWND",
    "If cup > 0 Then ' not empty",
    "while cup > 2\n  level -= 2\n  Drip cup\nwend",
    "Return cup/level",
    "Locate 2, 1",
    "with pot\n  .lid = 1\nend with",
    "Pour 1, cup",
    "(C) Kim Maker, MIT",
    "Public domain",
    "Line (0, 0)-(9, 9), , BF",
    'Dim As ZString * 32 label = "tea"',
    "Declare Constructor()",
    "For i = 1 To cup\n  Print i\nNext i",
    "A",
    "Type A",
  ])("%j", (text) => {
    expect(above(text)).toBe("");
  });

  test("a few words above a run of declarations, unless they fit the first", () => {
    const run = (text: string) => read(`Print\n' ${text}\nConst KEY_UP = 1\nConst KEY_DOWN = 2`).KEY_UP;
    expect(["Arrow keys", "The key for up", "Moves forward", "A scan code."].map(run)).toEqual([
      "",
      "The key for up",
      "Moves forward",
      "A scan code.",
    ]);
    expect(["Some constants for the keys", "Variables of the key map"].map(run)).toEqual(["", ""]);
    expect(read("Print\n' Some shapes to try\nType Box\nn As Long\nEnd Type").Box).toBe("");
    expect(read("Print\n' Event types\nEnum Kind\nOne\nEnd Enum").Kind).toBe("Event types");
  });
});

test.each([
  "1L << 5",
  "Size = 32 bytes",
  "unsigned int",
  "struct Rect *",
  "BOOLEAN",
  "can be any even number",
  "See the table above",
  "KEY_UP, KEY_DOWN, etc",
  "POUR_DONE with POUR_FULL",
  "cup_kind",
  "True/False",
  "if n<>-1 the old one",
  "Note that it may grow",
  "Must be even",
  "However, more would spill",
  "default to 32",
  "const Cup *",
  "typedef WCHAR Letter;",
  "WCHAR name[ 8 ]",
  "(HANDLE)(-1)",
  "teapot.h",
  "0-31",
  "1 based",
  '"BREW"',
  "default is 32",
  "LIMIT documentation at https://example.org/limit",
  "<1f40>: 12",
  "Autogenerated from tea.idl",
  "TEAKIND",
  "} u;",
  "Based on:",
  "Last revision = 2001-02-03",
  "TEA_KIND",
  "Added by Kim",
  "Do not remove this line",
  "2011 Apr 17",
  "Monday 3 May 2010, 12:30",
  "LGPL 2.1 or later",
  "17th of March, 2011",
  "Kim Maker 2004",
  "v1.2, by Kim Maker",
  "Ported from the C version",
  "Thanks to Kim",
  "kim@example.org",
  "(see above)",
  "Menu variables",
])("%j stays in the details, and is no brief description", (text) => {
  expect(read(`Print\nConst LIMIT = 32 ' ${text}`).LIMIT).toBe(` | ${text}`);
});

test("the comments of a C header, and those on the lines of a table, give way", () => {
  const entries = read(`Print
Extern url As Long ' LPCSTR url; // Where to go
Extern all As Long ' /* Wait on all */
Extern page As Long ' struct Rect page
Extern least As Long ' long least
Extern handle As Long ' Window handle
' The colours.
Dim Shared colours(1) As Long = { _
  1, _ ' red
  2} ' blue`);
  expect(entries).toMatchObject({
    url: "Where to go",
    all: "Wait on all",
    page: "",
    least: "",
    handle: "Window handle",
    colours: "The colours.",
  });
});

test("a comment with a blank line below it documents the Type or procedure that it names", () => {
  const loose = (text: string, gap = "\n\n") => read(`Print\n' ${text}${gap}Type Kettle\n  n As Long\nEnd Type`).Kettle;
  expect(loose("A Kettle boils water.")).toBe("A Kettle boils water.");
  expect([loose("What boils water."), loose("Kettle"), loose("A Kettle boils.", "\n\n\n")]).toEqual(["", "", ""]);
  expect(read("Print\n' Rinse cleans the pot.\n\nSub Rinse()\nEnd Sub").Rinse).toBe("Rinse cleans the pot.");
});

test.each([
  "Default constructor",
  "Returns 0 if the pot is empty",
  "Using threads",
  "Cups, mugs and bowls",
  "LOAD THE POT",
  "See if the pot is full",
  "Can be used to stop the pouring",
  "Documentation of the limit",
  "32 cups at most",
  "Close file",
  "Calls Brew()",
  "Width & height",
  "Created by the caller",
  "Sorted by Name",
  "0 = off, 1 = on",
  "n = number of cups",
  "Время ожидания",
  "上限",
])("%j is a brief description", (text) => {
  expect(read(`Print\nConst LIMIT = 32 ' ${text}`).LIMIT).toBe(text);
});

test("a length that is commented out is no doc comment", () => {
  const docs = documented("Dim Shared title As String '* 40\nDim Shared author As String", { plainComments: true });
  expect([docs.one("title").brief, docs.one("author").docs]).toEqual(["", ""]);
});

test("a step of the program does not describe its variable", () => {
  expect(read("Print\n' Brew another pot\nDim pot As Long").pot).toBe("");
});

describe("a comment under a header", () => {
  const under = (body: string, before = "") => read(`Print\n${before}Sub Rinse()\n${body}\nEnd Sub`).Rinse;

  test("documents the procedure", () => {
    expect(under("  ' Washes the pot\n  Beep\n  ' dry it\n  Beep")).toBe("Washes the pot");
    expect(under("  /'\n    Wash it\n  '/\n  Beep\n  ' dry it")).toBe("Wash it");
    expect(under("  ' wash the pot\n  Beep")).toBe(" | wash the pot");
    expect(under("  ' rinse the pot\n  Beep")).toBe("rinse the pot");
    expect(under("  ' Washes.", "'------\n")).toBe("Washes.");
  });

  test("unless one stands above, or it is about the first of several steps", () => {
    expect(under("  ' Washes.", "' Cleans.\n")).toBe("Cleans.");
    expect(under("  ' wet it\n  Beep\n  ' dry it\n  Beep")).toBe("");
    expect(under("  ' clear the table\n  Beep\n  Beep\n")).toBe(" | clear the table");
    expect(under("  ' start to rinse\n  Beep\n\n  Beep")).toBe("start to rinse");
    expect(under("  ' Form1\n  Beep")).toBe("");
    expect(under("\n  ' Washes.\n  Beep")).toBe("");
  });
});

describe("file headers", () => {
  test.each([
    [
      "########\nAny system\nFile: pot.bas\nContents: Brews tea\nCompiler: FreeBASIC\n########",
      "Brews tea | Any system/Compiler: FreeBASIC",
    ],
    ["#########\n#  pot.bas     #\n#  Brews tea.  #\n#  Author: Me  #\n#########", "Brews tea. | Author: Me"],
    ["*********\n* Brews tea. *\n*********", "Brews tea."],
    ["Copyright (C) 2001 Makers\nBrews tea for two.", "Brews tea for two."],
    ["pot.bas - brews tea\n(c) 2001 Makers\nKeep it warm.", "brews tea | Keep it warm."],
    ["pot -- brews tea\nTested with fbc 1.10", "brews tea | Tested with fbc 1.10"],
    ["Written by Me\nBrews tea.", "Brews tea. | Written by Me"],
    ["Description:\n  Brews tea\n  for two.\nVersion: 2", "Brews tea for two. | Version: 2"],
    [
      "Title: pot.bas\n\nAbout: This Module\nBrews tea.\n\nAbout: License\nCopyright 2001 Makers\n\nDistributed under the Tea license. See\nthe file LICENSE.",
      "Brews tea.",
    ],
    ["Copyright 2001 Makers. All rights reserved.\nCode released under the MIT license.", ""],
  ])("%j", (text, expected) => {
    expect(read(`${commented(text)}\n\n' Seed the dice\nRandomize`).file).toBe(expected);
  });

  test("a list of facts with asterisks for its marks is no doc comment", () => {
    const docs = documented(
      "'* First date = 2001-02-03\n'* Last revision = 2002-03-04\n\nType T\n  n As Long\nEnd Type",
      { plainComments: true },
    );
    expect([docs.one("T").docs, docs.one("a.bas").brief]).toEqual(["", ""]);
    expect(docs.one("a.bas").docs).toContain("Last revision = 2002-03-04");
  });

  test("one directly above a declaration is still the file's", () => {
    expect(read("' pot.bas\n' Brews tea.\nDeclare Sub Brew()")).toEqual({ file: "Brews tea.", Brew: "" });
    expect(read("' Small routines for tea.\nSub Brew()\nEnd Sub")).toEqual({
      file: "Small routines for tea.",
      Brew: "",
    });
    expect(read("' Brews tea.\nDeclare Sub Brew()")).toEqual({ file: "", Brew: "Brews tea." });
  });
});

test("Doxygen gets each part as what it is", () => {
  const docs = documented(
    `' File: a.bas
' Contents: Brews tea

' Fills a cup
' from the pot.
Declare Function Pour(cup As Long, default As Long) As Long

Function Pour(cup As Long, default As Long) As Long
  ' Never spills. See RINSE().
  '
  '   Dim n As Long
  '   n = Pour(1, 2) ' "twice
  '
  ' Parameters:
  '   CUP - which
  '   default - how full
  ' Returns: the rest
End Function
Sub Rinse()
  '* Washes.
End Sub`,
    { plainComments: true },
  );
  const { xml, brief, lines } = docs.one("Pour");
  const parts = (pattern: RegExp) => xml.match(pattern)!.map(textOf);
  expect([docs.warnings, docs.one("a.bas").brief.replace(/\.$/, ""), brief, lines]).toEqual([
    [],
    "Brews tea",
    "Fills a cup from the pot.",
    [8, 6],
  ]);
  expect(parts(/<parameteritem>[^]*?<\/parameteritem>/g)).toEqual(["cup which", "defaulT how full"]);
  expect(parts(/<simplesect kind="return">[^]*?<\/simplesect>/g)).toEqual(["the rest"]);
  expect(parts(/<preformatted>[^]*?<\/preformatted>/g)).toEqual([`Dim n As Long n = Pour(1, 2) ' "twice`]);
  expect([parts(/<ref [^]*?<\/ref>/g)[0], docs.one("Rinse").brief]).toEqual(["Rinse()", "Washes."]);
});

test("an address at the end of a text leaves the next part whole", () => {
  const docs = documented(
    `Print
' Fills a cup.
'
' See http://example.org/tea
' Parameters:
'   cup - as in http://example.org/cups
' Returns: the rest
Declare Function Pour(cup As Long) As Long
' http://example.org/?a=1&b=2#part
'
' Washes.
Declare Sub Rinse()`,
    { plainComments: true },
  );
  const { xml } = docs.one("Pour");
  expect(xml.match(/(?<=<ulink url=")[^"]*/g)).toEqual(["http://example.org/tea", "http://example.org/cups"]);
  expect([docs.warnings, textOf(/<simplesect kind="return">[^]*?<\/simplesect>/.exec(xml)![0])]).toEqual([
    [],
    "the rest",
  ]);
});

test("gtk-doc blocks reach Doxygen's pages, wherever they stand", () => {
  const docs = documented(`/'*
SECTION:shapes
@short_description: Boxes.
'/
Enum Side
  Near
End Enum
/'*
area:
@scale: how much larger

Measures by @scale.

Returns: square metres
'/
Declare Function area(scale As Long) As Long
/'*
Side:
@Near: The near one.

Sides.
'/
Declare Sub Other()`);
  expect(docs.warnings).toEqual([]);
  expect(["a.bas", "area", "Side", "Near", "Other"].map((name) => docs.one(name).docs)).toEqual([
    "Boxes.",
    "Measures by scale. square metres scale how much larger",
    "Sides.",
    "The near one.",
    "",
  ]);
});

test.each([
  ["' Kettle heat modes\nDeclare Sub Low() : Declare Sub Mid2()\nDeclare Sub High()", false],
  ["' @ tea pot\nDeclare Sub Low_UITeaPot()\nDeclare Sub High_UITeaPot()", false],
  ["' ****** Kitchen scales v2 ******\nDim Shared As Long Low, High", false],
  ["' ------\n' Kitchen scales v2\n' ------\nDeclare Sub Low()", false],
  ["' ------\n' Turns the heat down\n' ------\nDeclare Sub Low()", true],
  ["' lowest and highest heat\nDim Shared As Long Low, High\nDim Shared As Long other", true],
])("the comment in %j is the first one's brief: %s", (code, isBrief) => {
  const [, text = ""] = Object.entries(read(`Const A = 1\n\n${code}\n`)).find(([name]) => name.startsWith("Low")) ?? [];
  expect(/^[^ |]/.test(text)).toBe(isBrief);
});
