import { describe, expect, test } from "vitest";
import { check } from "../../src/check/check.js";
import { translate } from "../../src/index.js";
import { Program } from "../../src/program/program.js";
import { sourceFromText } from "../../src/source/source.js";
import { documented } from "../pseudo-c/documented.js";
import { textOf } from "../support/doxygen.js";

const TEMPLATE = `'* Declares a stack.
'* \\param T the type of its items
#macro DefineStack(T)
  '* A stack.
  Type T##Stack '*< Last in, first out.
    /'* \\brief Puts one on top.

    \\code
    s.Push(1)
    s.Push(2)
    \\endcode
    \\param ITEM what to put
    \\returns the new count '/
    Declare Function Push(ByRef item As T) As Long
    '* Drops some.
    Declare Sub Drop( _
      ByVal count As Long _ '*< how many
    )
    top As T '*< The last one.
    spare As T
  End Type
  Function T##Stack.Push(ByRef item As T) As Long
    Dim local1 As Long
  End Function
#endmacro
`;
const USES = `#include "stack.bi"
'* Holds the scores.
DefineStack(Long)
DefineStack(Byte) '*< Holds bytes.
DefineStack(Short)
'* Last.
Declare Sub After()
`;

describe.each([
  ["together", false],
  ["each file alone, as in the filter", true],
])("comments in a macro, %s", (_, alone) => {
  const docs = documented({ "stack.bi": TEMPLATE, "main.bas": USES }, { alone });

  test("document what each use declares, and one at the use is added to the first", () => {
    expect(docs.warnings).toEqual([]);
    const made = "Made by the macro DefineStack().";
    expect(["Long", "Byte", "Short"].map((type) => docs.one(`${type}Stack`).docs)).toEqual([
      `Holds the scores. A stack. Last in, first out. ${made}`,
      `Holds bytes. A stack. Last in, first out. ${made}`,
      `A stack. Last in, first out. ${made}`,
    ]);
    const push = docs.one("ByteStack::Push");
    expect([push.brief, push.lines]).toEqual(["Puts one on top.", [4]]);
    expect(push.xml.match(/<codeline>[^]*?<\/codeline>/g)!.map(textOf)).toEqual(["s.Push(1)", "s.Push(2)"]);
    expect(push.docs).toMatch(/item what to put the new count Made by the macro DefineStack\(\)\.$/);
    expect(push.xml).toContain(`<ref refid="${docs.one("DefineStack").id}"`);
    expect(docs.one("ByteStack::Drop").docs).toContain("count how many");
    expect(["top", "spare"].map((name) => docs.one(`ByteStack::${name}`).brief)).toEqual(["The last one.", ""]);
    expect(docs.one("After")).toMatchObject({ docs: "Last.", lines: [7] });
  });

  test("show in the macro's own entry", () => {
    const { brief, xml, docs: text } = docs.one("DefineStack");
    expect(xml.match(/<term>[^]*?<\/term>/g)!.map(textOf)).toEqual([
      "Type T##Stack",
      "Declare Function Push(ByRef item As T) As Long",
      "Declare Sub Drop( ByVal count As Long )",
      "top As T",
      "spare As T",
    ]);
    expect([brief, xml.match(/<parametername>\w+/g)]).toEqual(["", ["<parametername>T"]]);
    for (const part of ["Declares a stack.", "Puts one on top.", "what to put", "how many", "The last one."])
      expect(text).toContain(part);
  });
});

test("ordinary comments in a macro work in the same way", () => {
  const docs = documented(
    `Const A = 1
' Declares a counter.
#macro Counter(n)
  ' Counts one up.
  ' Parameters:
  '   by - how much
  Declare Sub n##Up(by As Long)
  Dim Shared n As Long ' The count so far.
#endmacro
' Counts the sheep.
Counter(Sheep)`,
    { plainComments: true },
  );
  expect(docs.warnings).toEqual([]);
  expect(["Counter", "SheepUp", "Sheep"].map((name) => docs.one(name).brief)).toEqual([
    "Declares a counter.",
    "Counts the sheep.",
    "The count so far.",
  ]);
  expect(docs.one("SheepUp").docs).toContain("Counts one up. by how much");
  expect(docs.one("Counter").docs).toMatch(/Declare Sub n##Up\(by As Long\) ?Counts one up\. +by: how much/);
});

test("check counts what a macro declares once, and asks for its docs in the macro", () => {
  const program = new Program();
  const text = `${TEMPLATE}${USES.replace(/.*\n/, "")}#define Check(n) Declare Sub n()\n'* Checks.\nCheck(One)\nCheck(Two)`;
  const { total, findings } = check([program.add(sourceFromText("a.bas", text))], program, false);
  expect(findings.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "20: field LongStack.spare is not documented",
    "32: macro Check is not documented",
    "35: Sub Two is not documented",
  ]);
  expect(total).toBe(10);
});

test.each(["Doxygen", "Gtk"])("%sTemplates inserts nothing for what a macro declares", (emitter) => {
  const source =
    "'* Pairs.\n#macro Pair(T)\n  Type T##Pair\n    a As T\n  End Type\n#endmacro\nPair(Long)\n'* Rest.\n#define REST b As Long\n'* Box.\nType Box\n  REST\nEnd Type\n";
  expect(translate(source, { emitter })).toBe(source);
});
