import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../src/source/diagnostics.js";
import { sourceFromText } from "../../src/source/source.js";
import { Program } from "../../src/program/program.js";
import { usesIn, type Use } from "../../src/program/questions/names-in-code.js";
import { folderWith } from "../support/files.js";

const PRELUDE = `Type BoxPtr As Box_ Ptr
Type Part
  n As Long
  Declare Sub Go()
  Declare Function Owner() As BoxPtr
End Type
Type Box_ Extends Object
  one As Part
  many(3) As Part
  link As Part Ptr
  maker As Function() As Part Ptr
  Declare Sub Go()
  Declare Property Size As Long
  Declare Property Size(n As Long)
  Declare Property Item(i As Long) ByRef As Part
  Declare Static Function Make() As Box_ Ptr
  Declare Operator [](i As Long) ByRef As Part
End Type
Type Crate Extends Box_
  Declare Sub Go()
  Declare Function Count() As Long
End Type
Type Smart
  p As Part Ptr
End Type
Type Res
  n As Long
  Declare Constructor(n As Long = 0)
  Declare Destructor()
End Type
Type Heir Extends Res
  Declare Constructor(a As Long, b As Long)
End Type
Declare Operator ->(s As Smart) ByRef As Part
Declare Operator +(a As Part, b As Part) As Box_
Declare Function Pick Overload (p As Part) As Part
Declare Function Pick(b As Box_) As Box_
Declare Sub Go()
Declare Function Value() As Long
Namespace outer.inner
  Declare Sub Deep()
End Namespace
Dim Shared theBox As Box_
Dim hidden As Box_
Var Shared inferred = Box_.Make()
#define PART_OF(b) (b)->one
#define THE_PART theBox.one
#define AS_TYPE(t, p) CPtr(t Ptr, p)
#define PASTE(name) prefix_##name
#define BOX_TYPE Box_
`;

function usesOf(text: string, keep: (use: Use) => boolean): Use[] {
  const program = new Program({ report: (said) => expect.fail(formatDiagnostic(said)) });
  return usesIn(program, program.add(sourceFromText("a.bas", PRELUDE + text))).filter(
    (use) => use.start >= PRELUDE.length && keep(use),
  );
}

function callsIn(text: string): string {
  const calls = usesOf(text, ({ role }) => role === "call" || role === "implied");
  return calls
    .map(({ symbol }) => (symbol.declaration.form === "destructor" ? "~" : "") + symbol.path.join("."))
    .join(" ");
}

describe("the target of a call", () => {
  test.each([
    ["Go", "Go"],
    ["Call go()", "Go"],
    ["Dim f As Any Ptr = @Go, g As Any Ptr = ProcPtr(Value)", "Go Value"],
    ["b.go : p->Go() : (*p).Go : p[1].Go : (p + 1)->Go", "Box_.Go Box_.Go Box_.Go Box_.Go Box_.Go"],
    ["b.one.Go : b.many(Value).Go : b.link->Go : b.maker()->Go", "Part.Go Value Part.Go Part.Go Part.Go"],
    ["b.one.Owner->Go : b.one.Owner()->one.Go", "Part.Owner Box_.Go Part.Owner Part.Go"],
    ["b.Size = b.size + 1 : b.Item(1).Go", "Box_.Size Box_.Size Box_.Item Part.Go"],
    ["b[0].Go : (b.one + b.one).Go", "Box_.[] Part.Go + Box_.Go"],
    ["Dim s As Smart : s->Go", "-> Part.Go"],
    ["Pick(b).Go : Pick(b.one).Go", "Pick Box_.Go Pick Part.Go"],
    ["Box_.Make()->Go : inferred->Go : theBox.Go", "Box_.Make Box_.Go Box_.Go Box_.Go"],
    [
      "Cast(Crate Ptr, p)->Go : CPtr(BoxPtr, p)->Go : Peek(Part, p).Go : VarPtr(b)->Go : (@b)->Go",
      "Crate.Go Box_.Go Part.Go Box_.Go Box_.Go",
    ],
    ["IIf(Value, 0, p)->Go : Type<Part>(1).Go", "Value Box_.Go Part.Go"],
    ["Dim c As Crate : c.Size = 1 : c.Go", "Box_.Size Crate.Go"],
    ["Dim t As TypeOf(b.one) : t.Go : Dim m As BOX_TYPE : m.Go", "Part.Go Box_.Go"],
    [
      "With b\n.Go\nWith .one\n.Go\nEnd With\nPrint .Size, Value .Size\n..Go\nEnd With\n.Go",
      "Box_.Go Part.Go Box_.Size Value Box_.Size Go Go",
    ],
    ["With unknown\n.Go\nEnd With\nunknown.Go : unknown()->Go : hidden.Go", ""],
    [
      "outer.inner.Deep : Using outer : inner.Deep : Using inner : Deep",
      "outer.inner.Deep outer.inner.Deep outer.inner.Deep",
    ],
    ["PART_OF(p).Go : THE_PART.Go : AS_TYPE(Part, Value)->Go : PASTE(Go)", "Part.Go Part.Go Value Part.Go"],
    ["Using ..outer.inner : Deep", "outer.inner.Deep"],
    ["If Value Then Go Else b.Go", "Value Go Box_.Go"],
    ["Select Case Value\nCase 1 : Dim go As Long : go = 1\nCase Else : Go\nEnd Select", "Value Go"],
    ["Scope\nDim b As Part\nb.Go\nEnd Scope\nb.Go", "Part.Go Box_.Go"],
    ["If 1 Then Dim b As Part : b.Go\nb.Go", "Part.Go Box_.Go"],
    ["For value As Long = 1 To 2 : Print value : Next\nPrint Value", "Value"],
    ["Type Own\n  b As Part\nEnd Type\nDim o As Own : o.b.Go", "Part.Go"],
    ['Dim value(3) As Long : value(1) = 2 : Print "Go()" \' Go', ""],
    ["Asm\n  call Go\nEnd Asm\n#if 0\nGo\n#endif\n#macro M\nGo\n#endmacro", ""],
    ["Print (*p).Size : Var f = @Box_.Make : f()->Go", "Box_.Size Box_.Make Box_.Go"],
    ["Print SizeOf(Value()) : Dim t As TypeOf(b.Size)", ""],
    ["For r As Res = 1 To 2 : Next", "~Res.Res Res.Res Res.Res"],
    ["Dim r As Res", "Res.Res ~Res.Res"],
    ["Dim r As Res = 1 : Dim c As Res = r : Dim a As Res = Any", "Res.Res ~Res.Res ~Res.Res ~Res.Res"],
    ["Dim q As Res Ptr = New Res(1) : Delete q : Delete[] q", "Res.Res ~Res.Res ~Res.Res"],
    ["Dim q As Res Ptr : Dim ByRef r As Res = *q : r.Constructor(1) : q->Destructor()", "Res.Res ~Res.Res"],
    ["Dim h As Heir = Type(1, 2) : Print Res(1).n", "Heir.Heir Res.Res"],
  ])("%j", (body, expected) => {
    expect(callsIn(`Sub Test(b As Box_, p As Box_ Ptr)\n${body}\nEnd Sub`)).toBe(expected);
  });

  test.each([
    [
      "Sub Crate.Go()\nGo : This.Go : Base.Go : ..Go : Size = 1 : one.Go\nEnd Sub",
      "Crate.Go Crate.Go Box_.Go Go Box_.Size Part.Go",
    ],
    [
      "Function Crate.Count() As Long\nCount = 1 : If 1 Then count += 1\nFunction = Count()\nEnd Function",
      "Crate.Count",
    ],
    ["Property Box_.Size As Long\nSize = 1 : This.Size = 2\nEnd Property", "Box_.Size"],
    ["Constructor Heir(a As Long, b As Long)\nBase(Value)\nEnd Constructor", "Res.Res Value"],
    [
      "Namespace outer\nSub Go() : inner.Deep : End Sub\nSub S() : Go : ..Go : End Sub\nEnd Namespace",
      "outer.inner.Deep outer.Go Go",
    ],
    ["Namespace late\nSub S() : Go : End Sub\nSub Go() : Go : End Sub\nEnd Namespace", "Go late.Go"],
    ["Namespace gfx\nDeclare Sub Get()\nSub S() : Palette Get 1, c : Get : End Sub\nEnd Namespace", "gfx.Get"],
    ["#undef IIf\nDeclare Function IIf(a As Long) As Long\nPrint IIf(1)", "IIf"],
    ["hidden.Go\nagain: Goto again", "Box_.Go"],
  ])("%j", (text, expected) => {
    expect(callsIn(text)).toBe(expected);
  });

  test("each overload and each half of a property is told apart", () => {
    const uses = usesOf(
      "Sub Test(b As Box_)\nPick(b) : Pick(b.one) : b.Size = 1 : Print b.Size\nEnd Sub",
      ({ role }) => role === "call",
    );
    const headers = uses.map(({ symbol }) =>
      PRELUDE.slice(symbol.declaration.start, symbol.declaration.end).replace(/Declare \w+ /, ""),
    );
    expect(headers).toEqual([
      "Pick(b As Box_) As Box_",
      "Pick Overload (p As Part) As Part",
      "Size(n As Long)",
      "Size As Long",
    ]);
  });

  test("a use covers the name as written", () => {
    const text = "Sub CRATE.go(p As outer.nothing, _\n q As PART Ptr)\n  q->N = THEBOX.size\nEnd Sub";
    const found = usesOf(text, () => true).map(
      ({ start, end, role, line }) => `${(PRELUDE + text).slice(start, end)} ${role} ${line - 50}`,
    );
    expect(found).toEqual([
      "CRATE type 1",
      "go declaration 1",
      "outer type 1",
      "PART type 2",
      "N reference 3",
      "THEBOX reference 3",
      "size call 3",
    ]);
  });
});

describe("includes", () => {
  function follow(files: Record<string, string>, includeFolders: string[] = []) {
    const folder = folderWith(files);
    const warnings: string[] = [];
    const program = new Program({
      includeFolders: includeFolders.map((name) => join(folder, name)),
      report: ({ message }) => warnings.push(message),
    });
    const calls: string[] = [];
    usesIn(program, program.load(join(folder, "main.bas"))).forEach(
      ({ role, symbol }) => role === "call" && calls.push(symbol.name),
    );
    return { calls, warnings };
  }

  test("they are found beside the file, beside the program and in include folders, with any slash and case", () => {
    const files = {
      "main.bas": '#include "SUB\\A.bi"\n#include "missing.bi"\n\'$include: \'far.bi\'\nnear : root : far',
      "sub/a.bi": '#include "b.bi"\n#include "sub/c.bi"',
      "sub/b.bi": "Declare Sub Near()",
      "sub/c.bi": "Declare Sub Root()\nDeclare Sub (",
      "inc/far.bi": "Declare Sub Far()",
    };
    expect(follow(files, ["inc"])).toEqual({ calls: ["Near", "Root", "Far"], warnings: [] });
  });

  test("a file included inside a namespace is found through it", () => {
    expect(
      follow({ "main.bas": 'Namespace c\n#include "c.bi"\nEnd Namespace\nc.puts', "c.bi": "Declare Sub puts()" }).calls,
    ).toEqual(["puts"]);
  });

  test("a cycle ends, with a warning only when nothing guards it", () => {
    const files = (once: string) => ({
      "main.bas": '#include "a.bi"\nB',
      "a.bi": '#include "b.bi"',
      "b.bi": `#include ${once} "a.bi"\nDeclare Sub B()`,
    });
    expect(follow(files("once"))).toEqual({ calls: ["B"], warnings: [] });
    expect(follow(files(""))).toEqual({ calls: ["B"], warnings: [expect.stringContaining("include cycle: a.bi")] });
  });

  test("a chain past the depth limit names the limit", () => {
    const chain = Object.fromEntries(
      Array.from({ length: 120 }, (_, index) => [`${index}.bi`, `#include "${index + 1}.bi"`]),
    );
    expect(follow({ "main.bas": '#include "0.bi"', ...chain }).warnings).toEqual([
      expect.stringContaining("include depth limit of 100"),
    ]);
  });
});

test("types nested without end in TypeOf resolve to no call", () => {
  expect(callsIn(`Sub S()\nDim a As ${"TypeOf(Cast(".repeat(2000)}b${", 1))".repeat(2000)}\nEnd Sub`)).toBe("");
});

test.each([
  ["aliases", "Type A As B\nType B As A\nSub S(x As A)\nx.y.z\nEnd Sub"],
  [
    "inferred types",
    "Var Shared a = b.x\nVar Shared b = a.y\nDim Shared c As TypeOf(c.d)\nSub S()\na.b : c.d\nEnd Sub",
  ],
  [
    "namespaces",
    "Namespace a\nUsing b\nEnd Namespace\nNamespace b\nUsing a\nEnd Namespace\nUsing a\nSub S()\nx : a.y\nEnd Sub",
  ],
])("%s that name each other resolve to no call", (_, text) => {
  expect(callsIn(text)).toBe("");
});
