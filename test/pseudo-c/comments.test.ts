import { describe, expect, test } from "vitest";
import { documented, pseudoC } from "./documented.js";

describe("doc comments", () => {
  test("'*< documents what precedes: a parameter, a block's header, a macro", () => {
    const docs = documented(`Sub Move( _ 
  ByVal x As Long, _ '*< how far
  ByVal y As Long _ /'*< how high '/
)
End Sub
Function Size() As Long '*< The size.
End Function
Type Box '*< A box.
  w As Long
End Type
Enum Kind
  One
End Enum '*< A kind.
#macro TWICE(a) '*< Does it twice.
  a : a '* inside
#endmacro
#define LONG_ONE 1 + _
  2 '*< Three.
Declare Sub After()`);
    expect(docs.warnings).toEqual([]);
    expect(docs.one("Move").docs).toBe("how far how high");
    const briefs = ["Size", "Box", "Box::w", "Kind", "One", "TWICE", "LONG_ONE", "After"].map(
      (name) => docs.one(name).docs,
    );
    expect(briefs).toEqual(["The size.", "A box.", "", "A kind.", "", "Does it twice.", "Three.", ""]);
  });

  test("in a column of parameter comments, the one after the closing bracket is the last parameter's", () => {
    const header = "(ByVal x As Long, _ '*< across\n  ByVal y As Long) As Long '*< down\n";
    const docs = documented(`Declare Function F${header}Function G${header}End Function`);
    expect(docs.warnings).toEqual([]);
    for (const name of ["F", "G"])
      expect(docs.one(name).xml).toMatch(/<declname>y<\/declname>(?:(?!<\/param>)[^])*down/);
  });

  test.each([
    ["a final backslash", "'* ends in \\\\"],
    ["an open \\code", "'* \\code\n'* x = 1"],
    ["an open \\verbatim in a block", "/'* \\verbatim\n*/ x '/"],
    ["an open fence", "'* ```\n'* x"],
    ["comment marks in code", "'* `a/*b` \\code */ \\endcode"],
    ["a lone backtick in a block", "/'* a `b` c `d\ne '/"],
    ["a lone backtick in lines", "'* a `b\n'* c"],
    ["two backticks", "/'* a ``b '/"],
    ["a lone backtick in a plain comment", "/' `a '/ ' `b"],
    ["a lone quote", "/'* a \"b\n<code> {@code x} \\f$ '/"],
    ["a plain \\cond", "' \\cond\n/' @cond \\code '/"],
    ["plain text that starts like a doc comment", "'! bang\n'/ slash\n/'! bang '/\n'@{"],
    ["an open raw comment", "'&/*"],
  ])("%s swallows no code", (_, comment) => {
    const docs = documented(`${comment}\nDeclare Sub First()\n'* Second.\nDeclare Sub Second() ' \`x\``);
    expect(docs.names).toEqual(["First", "Second"]);
    expect(docs.one("Second")).toMatchObject({ docs: "Second.", lines: [comment.split("\n").length + 3] });
  });

  test.each([
    "'*****",
    "'* * * * *",
    "'** Title **",
    "'*p = 0",
    "'*(p + 1) += 2",
    "'*p->x",
    "'&hFF",
    "'&b101 Or x",
    "'& NL & x",
    "'~ private",
    "/'~ private '/",
    "'! bang",
  ])("%s documents nothing and breaks nothing", (comment) => {
    const docs = documented(`${comment}\nDeclare Sub First()`);
    expect(docs.one("First")).toMatchObject({ docs: "", type: "Sub" });
  });

  test("private comments are left out, and ordinary ones pass", () => {
    expect(pseudoC("'~ secret\n' open\nRem remark\nConst A = 1 /' inline '/")).toBe(
      "\n// open\n// remark\nconst A = 1; /* inline */",
    );
  });

  test("a comment above statements does not go to the next declaration", () => {
    const docs = documented("'* \\file\n'* The file.\n\n'* Says hello.\nPrint 1\nDeclare Sub Next1()");
    expect([docs.one("a.bas").docs, docs.one("Next1").docs]).toEqual(["The file.", ""]);
  });

  test("a guard against a second definition is no condition", () => {
    const docs = documented("Print\n#ifndef NULL\n#define NULL 0\nConst NONE = 0\n#endif\nPrint");
    expect([docs.one("NULL").docs, docs.one("NONE").docs]).toEqual(["", "Available when: not defined(NULL)"]);
  });

  test("hand-written C declares, calls and hides", () => {
    const docs = documented(`Sub Target() : End Sub
Sub Other() : End Sub
Sub Caller()
  '& Target(); /*
  Other
  '& */
End Sub
'&/*
Declare Sub Hidden()
'&*/
'* The program.
'&int main() {
Other
'&}`);
    expect(docs.names).toEqual(["Caller", "Other", "Target", "main"]);
    expect([docs.uses("Caller"), docs.uses("main"), docs.one("main").docs]).toEqual([
      ["Target"],
      ["Other"],
      "The program.",
    ]);
  });

  test("\\param finds its parameter in any letter case, and under a name that C++ reserves", () => {
    const docs = documented(
      "'* \\param COUNT how many\n'* @param[in] default what else\nDeclare Sub S(count As Long, default As Long)",
    );
    expect([docs.warnings, docs.one("S").docs.toLowerCase()]).toEqual([[], "count how many default what else"]);
  });

  test("\\fn and \\var find their declaration in fbdoc's spelling and in FreeBASIC", () => {
    const docs = documented(`'* \\file

/'* \\fn FUNCTION_AS_SHORT abc (BYVAL_AS_INTEGER xyz)
By number. '/
/'* \\fn FUNCTION_AS_SHORT abc (BYREF_AS_STRING text)
By text. '/
/'* \\fn SUB Box::Grow(BYVAL_AS_BOX_PTR other = 0)
Grows. '/
/'* \\var UBYTE_PTR Box::data1
The data. '/
/'* \\fn Sub Box.Clear1()
Clears. '/
Declare Function abc Overload (ByVal xyz As Integer) As Short
Declare Function abc(ByRef text As String) As Short
Type Box
  data1 As UByte Ptr
  Declare Sub Grow(ByVal other As Box Ptr = 0)
  Declare Sub Clear1()
End Type`);
    expect(docs.warnings).toEqual([]);
    expect(docs.all("abc").map(({ docs }) => docs)).toEqual(["By number.", "By text."]);
    expect(["Box::Grow", "Box::data1", "Box::Clear1"].map((name) => docs.one(name).docs)).toEqual([
      "Grows.",
      "The data.",
      "Clears.",
    ]);
  });
});

describe("plain comments", () => {
  const plain = (source: string | Record<string, string>) =>
    documented(source, { plainComments: true, settings: { QT_AUTOBRIEF: "YES" } });

  test("the block above, the one that trails, and the top block are documentation", () => {
    const docs = plain(`' The shapes library
' Copyright (c) 2020 Example Ltd
' All rights reserved.

'' Shapes and
'' their sizes.

#include "other.bi"
' Not directly above.

Declare Sub Bare()
'':::::
'' Draws it.
''
'' Slowly.
'':::::
Sub Draw1()
  ' Inside.
End Sub
/' A box. '/
Type Box
  w As Long ' Across,
            ' in pixels.
  ' Upwards.
  h As Long
End Type
Enum Kind
  One ' The first.
  Two
End Enum
Const Most = 3 '' At most.
#define LEAST 1 Rem At least.
' Ignored.
'* Wins.
Declare Sub Real()`);
    expect(docs.warnings).toEqual([]);
    expect(Object.fromEntries([...docs.names, "a.bas"].map((name) => [name, docs.one(name).docs]))).toEqual({
      "a.bas": "Shapes and their sizes.",
      Bare: "",
      Draw1: "Draws it. Slowly.",
      Box: "A box.",
      "Box::w": "Across, in pixels.",
      "Box::h": "Upwards.",
      Kind: "",
      One: "The first.",
      Two: "",
      Most: "At most.",
      LEAST: "At least.",
      Real: "Wins.",
    });
    expect(docs.one("Draw1")).toMatchObject({ brief: "Draws it.", lines: [17] });
  });

  test("an abbreviation does not end the brief description", () => {
    expect(plain("Const KIND = 1 ' A control, eg. OptionButton, i.e. a dot.").one("KIND").brief).toBe(
      "A control, eg. OptionButton, i.e. a dot.",
    );
  });

  test("they do nothing unless asked for", () => {
    expect(documented("' Draws it.\nDeclare Sub Draw1()").one("Draw1").docs).toBe("");
  });

  test("a real comment on the declaration wins over a plain one on the definition", () => {
    const docs = plain({
      "t.bi": "Type T\n'* Real.\nDeclare Sub Go()\nEnd Type",
      "t.bas": '#include "t.bi"\n\n\' Plain.\nSub T.Go()\nEnd Sub',
    });
    expect(docs.one("T::Go").docs).toBe("Real.");
  });

  test.each([
    "'-----------",
    "'=-=-=-=-=-=-",
    "'Declare Sub Old(ByVal a As Long)",
    "'Dim Shared old As Long",
    '\'#include "old.bi"',
    "'x = x + 1",
    '\'Print "debug"',
    "'Sub Old()\n'  Beep\n'  go on\n'End Sub",
    "'byval a as integer, _",
    "'oldCall(1, 2)",
    "' This program is free software; you can redistribute it\n' and/or modify it.",
  ])("%j is not documentation", (comment) => {
    expect(pseudoC(`Const A = 1\n${comment}\nDeclare Sub B()`, { plainComments: true })).not.toContain("\\brief");
  });

  test.each([
    "Returns the size",
    "If it fails, then give up",
    "Type of the node",
    "Const values go first",
    "Function to draw a line",
    "Use as needed",
    "Size (in bytes)",
    "0 = off, 1 = on",
    "Next free slot",
    "Sub menu handler",
    "Call = ID '(' Args ')'",
  ])("%j is documentation", (text) => {
    expect(pseudoC(`Const A = 1\n' ${text}\nDeclare Sub B()`, { plainComments: true })).toContain(`\\brief ${text}`);
  });

  test.each([
    "a<b and c>d, <b>bold</b> &amp; x&y",
    "C:\\temp\\new and \\code or @param, me@home",
    "#1 costs $5, 100% of $(HOME)",
    'a::b, ::c, x--, a --- b, "quoted" | piped',
    "*stars* and __FB_WIN32__, _x_, `ticks`, [a](b), ~~gone~~",
    "_größe_ and __maß__ of ä_ö, ü_",
    'called "_mcount" or "a*b*c"',
    "- an item",
    "it ends in two..",
    "wait... or. go on.. see https://example.com/a. Now",
    "a cup (\\_/) or /-\\",
    "+ one more",
    "1. first, e.g. this.. or that . . . end",
    "a */ b /* c [TOC] **d** _e_",
    "3. third, see https://example.com/a_b?c=d",
    "see https://example.com/a%20b?c=1&d=2#part",
    "ends in a backslash \\",
  ])("the text %j stays as written", (text) => {
    const docs = plain(`Const A = 1\n' ${text}\nDeclare Sub B()\n' Lead:\n'\n' ${text}\nDeclare Sub C()`);
    expect(docs.warnings).toEqual([]);
    // Doxygen may end a brief description with a full stop.
    expect([docs.one("B").docs.replace(/\.$/, ""), docs.one("C").docs]).toEqual([
      text.replace(/\.$/, ""),
      `Lead: ${text}`,
    ]);
  });
});

test("the link of an address in a plain comment has its query and fragment", () => {
  const address = "https://example.com/a%20b?c=1&d=2#part";
  const docs = documented(`Const A = 1\n' See ${address} now.\nDeclare Sub B()`, { plainComments: true });
  expect(docs.one("B").xml).toContain(`url="${address.replace("&", "&amp;")}"`);
});
