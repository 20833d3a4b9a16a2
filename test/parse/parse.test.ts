import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../src/source/diagnostics.js";
import { sourceFromText } from "../../src/source/source.js";
import { configure } from "../../src/preprocess/configuration.js";
import { parse } from "../support/parse.js";
import { outlineOf } from "./outline.js";

function read(text: string, options = {}) {
  const warnings: string[] = [];
  const module = parse(sourceFromText("a.bas", text), {
    configuration: configure(options),
    report: (said) => warnings.push(formatDiagnostic(said)),
  });
  return { outline: outlineOf(module).join("; "), warnings };
}

describe("what fbc accepts", () => {
  test.each([
    ['Declare Sub a Naked Cdecl Overload Lib "l" Alias "x" (ByVal As Long, ...)', "sub a Cdecl(ByVal As Long, ...)"],
    [
      "Declare Function a WINAPI (p As Sub CALLBACK (ByVal n As Long)) ByRef As Const Long",
      "function a(p As Sub(ByVal n As Long)) ByRef As Const Long",
    ],
    ['Function a() As Single Option("fpu") Static Export\nEnd Function', "function a() As Single"],
    [
      'Declare Sub a(x As Unsigned Byte Alias "char" Ptr, y(Any, Any) As ..n.T Const Ptr)',
      "sub a(x As UByte Ptr, y(Any, Any) As ..n.T Const Ptr)",
    ],
    ["Operator = (a As T, b As T) As Long\nOperator = (1)\nEnd Operator", "operator =(a As T, b As T) As Long"],
    [
      "Operator n.T.Delete[](p As Any Ptr) : End Operator : Operator T.Shl=(n As Long) : End Operator",
      "operator n.T.Delete[](p As Any Ptr); operator T.Shl=(n As Long)",
    ],
    ["Constructor n.T(a As Long)\nConstructor a, 1\nEnd Constructor", "constructor n.T.T(a As Long)"],
    [
      "Sub a()\nAsm\nsub eax, 1\nEnd Asm\nType L\nSub As Long\nEnd Type\n#macro M\nEnd Sub\n#endmacro\nEnd Sub",
      "sub a()",
    ],
    [
      'Sub a()\nx = y.rem : x = !"\\":End Sub" / 1_\nEnd Sub\nx Rem : End Sub\nx /\' \n End Sub \'/\nx = p->rem : End Sub',
      "sub a()",
    ],
    [
      "Dim As String * N + 1 a, b(1 To 2, 3) = {{1}, {2}}",
      "a As String * N + 1; b(1 To 2, 3) As String * N + 1 = {{1}, {2}}",
    ],
    ["Dim a As Long => 1, ByRef b As Long = a : Dim As Sub c", "a As Long = 1; b As Long = a; c As Sub()"],
    [
      'Extern DLL_API a Alias "b" As Long : Extern Import c As Long : Common Shared d() As Long',
      "a As Long; c As Long; d() As Long",
    ],
    ['Const a = 1, b As Long = (1, 2), c$ = "x:y"', 'a = 1; b As Long = (1, 2); c As String = "x:y"'],
    ["ReDim a(1) As Long : ReDim Preserve a(2) : ReDim p->b(1) : ReDim t.c(1)", "a(1) As Long"],
    [
      "Type a As Long, b As a Ptr : Type As Long c, d",
      "alias a As Long; alias b As a Ptr; alias c As Long; alias d As Long",
    ],
    [
      "Type T\nType As Long\nType As Long Id\nAs Long rem\nbyref As Long\nPublic : 1 As Long\nEnd Type",
      "type T; T.Type As Long; alias T.Id As Long; T.rem As Long; T.byref As Long; T.Public As Long",
    ],
    [
      'Type T Alias "u" Extends n.B Field => 1\nCOMMON_FIELDS\nMORE(a)\nDim a(Any) As Long\nEnd Type',
      "type T; T.a(Any) As Long",
    ],
    ["Enum E Explicit : a, b = 2, : c : End Enum", "enum E; E.a; E.b = 2; E.c"],
    [
      'Namespace a.b Alias "c" : Extern "C" Lib "l" : Const d = 1 : End Extern : End Namespace',
      "namespace a; namespace a.b; a.b.d = 1",
    ],
    [
      "#define a (x)\n#define b(x, y...) x\n#macro c ? (x)\n#macro d\n#endmacro\n#endmacro",
      "macro a; macro b(x, y...); macro c(x)",
    ],
    ["If a Then Dim b As Long : Dim c As Long\nIf a Then\nDim d As Long\nEndIf\nDim e As Long", "e As Long"],
    ["For i = 1 To 2 : For j = 1 To 2 : Dim a As Long : Next j, i : Dim b As Long", "b As Long"],
    ["Do\nDim a As Long\nEND_OF_LOOP\nSub b() : End Sub\nDim c As Long", "sub b(); c As Long"],
    [
      '#lang "fblite"\nDefLng A-C, X\nDim b, d, e!, x\nDeclare Function c(a, z#)',
      "b As Long; d As Integer; e As Single; x As Long; function c(a As Long, z As Double) As Long",
    ],
    [
      'Rem $lang: "qb"\n10 DIM a.b, c AS __BYTE\nvar = 1\nCOMMON SHARED /block/ d$',
      "a.b As Single; c As Byte; d As String",
    ],
    [
      "DEFLNG A-C\nDECLARE SUB draw.box (b, x)\nDIM SHARED top.score",
      "sub draw.box(b As Long, x As Single); top.score As Single",
    ],
    ['Option Escape\nConst a = "\\"", b = $"\\"', 'a = "\\""; b = $"\\"'],
    ["#if 0\nPrint _\n#endif\nConst a = 1", "a = 1"],
    [
      "Function a() As Long\n#ifdef X\nEnd Function\n#else\nDim b As Long\nEnd Function\n#endif",
      "function a() As Long",
    ],
  ])("%j", (text, outline) => {
    expect(read(text)).toEqual({ outline, warnings: [] });
  });
});

describe("what cannot be read costs one statement", () => {
  test.each([
    ["Declare Sub (", '1:13: warning: expected a name, found "("'],
    ["Declare Operator }()", '1:18: warning: expected an operator, found "}"'],
    ["Dim As Long", "1:12: warning: expected a name, found the end of the line"],
    ["Dim a As", "1:9: warning: expected a type, found the end of the line"],
    ["Const a = (1", "1:13: warning: expected a closing bracket, found the end of the line"],
    ["Const a = (}b(1)", '1:12: warning: expected a closing bracket, found "}"'],
    ["Sub a(1)\nDim hidden As Long\nEnd Sub", '1:7: warning: expected a parameter, found "1"'],
    ["End Type", '1:1: warning: "End Type" closes nothing'],
    ["#endif", '1:1: warning: "#endif" has no "#if"'],
    ["#ifdef A", '1:1: warning: "#if" has no "#endif"'],
    ['Print "open', "1:7: warning: this string has no closing quote"],
  ])("%j", (text, warning) => {
    expect(read(`${text}\nDeclare Sub after()`)).toEqual({ outline: "sub after()", warnings: [`a.bas:${warning}`] });
  });

  test.each([
    ["Sub a()", "sub a()", '"Sub" has no "End Sub"'],
    ["Sub a()\nEnd Function", "sub a()", 'expected "End Sub", found "End Function"'],
    ["Type a\nb As Long", "type a; a.b As Long", '"Type" has no "End Type"'],
    ["Enum a\nb", "enum a; a.b", '"Enum" has no "End Enum"'],
    ["Namespace n\nType a\nEnd Namespace", "namespace n; type n.a", '"Type" has no "End Type"'],
    ["#macro a\nb", "", '"#macro" has no "#endmacro"'],
  ])("a missing end in %j", (text, outline, warning) => {
    const expected = [outline, "sub after()"].filter(Boolean).join("; ");
    expect(read(`${text}\nSub after()\nEnd Sub`)).toEqual({
      outline: expected,
      warnings: [expect.stringContaining(warning)],
    });
  });

  test("an open comment is reported where it opens", () => {
    expect(read("Const a = 1\n  /' open\nConst b = 1")).toEqual({
      outline: "a = 1",
      warnings: ["a.bas:2:3: warning: this comment is never closed"],
    });
  });

  test("a flood of warnings is cut short", () => {
    const { warnings } = read("End Type\n".repeat(500));
    expect([warnings.length, warnings.at(-1)]).toEqual([
      51,
      "a.bas:51:1: warning: further warnings for this file are left out",
    ]);
  });

  test.each(["Namespace a\n", "Type a\n", "#ifdef a\n", 'Extern "C"\n'])(
    "%j nested past the limit is refused",
    (opener) => {
      expect(() => read(opener.repeat(5000))).toThrow(/^a\.bas:20\d:\d+: error: .*nesting limit of 200$/);
    },
  );

  test("so are types inside types", () => {
    expect(() => read(`Dim a As ${"Function As ".repeat(5000)}Long`)).toThrow(/nesting limit of 200/);
  });
});

test("a namespace that is cut off inside a procedure still holds all of it", () => {
  const text = "Namespace n\nSub s\n  x = first + last";
  expect(parse(sourceFromText("a.bas", text)).members).toMatchObject([
    { end: text.length, members: [{ end: text.length }] },
  ]);
});

test.each([
  [".x = 1 Rem : End Sub", 3],
  ["x = 1e3Rem : End Sub", 3],
  ["x = y >Rem : End Sub", 3],
  ["x = y. Rem : End Sub", 2],
  ["x = y->Rem : End Sub", 2],
])("a body with %j ends on line %d", (statement, endLine) => {
  expect(parse(sourceFromText("a.bas", `Sub s\n${statement}\nEnd Sub`)).members[0]).toMatchObject({
    body: { endLine },
  });
});

describe("conditions", () => {
  const known = {
    define: ["LEVEL=2", 'NAME="a"', "ALIAS_OF=level"],
    undefine: ["OFF"],
    target: "x86_64-w64-mingw32",
  };
  test.each([
    ["0", false],
    ["False Or (1 Shl 2 = &h4)", true],
    ["1 OrElse 0 AndAlso 0", false],
    ["unknown", undefined],
    ["defined(unknown) And 0", false],
    ["defined(unknown) OrElse 1", true],
    ["defined(unknown) Or 1", true],
    ["defined(unknown) And 1", undefined],
    ["Not defined(off) AndAlso defined(level)", true],
    ["alias_of * 3 Mod 4 >= 2", true],
    ['name <> "a"', false],
    ["defined(__FB_WIN32__) And defined(__FB_64BIT__) And Not defined(__FB_UNIX__)", true],
    ["typeof(x) = integer", undefined],
    ["1 \\ 0", undefined],
    ["(1", undefined],
  ])("%s is %s", (condition, value) => {
    const { outline } = read(`#if ${condition}\nConst yes = 1\n#else\nConst no = 1\n#endif`, known);
    expect(outline).toBe(value === undefined ? "yes = 1; no = 1" : value ? "yes = 1" : "no = 1");
  });

  test("the file's own defines count only when a configuration is asked for", () => {
    const text =
      "#define DEBUG 0\n#if DEBUG\nConst a = 1\n#endif\n#ifdef X\n#undef DEBUG\n#endif\n#if DEBUG\nConst b = 1\n#endif";
    expect(read(text).outline).toBe("macro DEBUG; a = 1; b = 1");
    expect(read(text, { target: "linux" }).outline).toBe("macro DEBUG; b = 1");
  });

  test("a wrong target or name is refused", () => {
    expect(() => configure({ target: "amiga" })).toThrow('unknown target "amiga"');
    expect(() => configure({ define: ["a b"] })).toThrow("-D needs the name of a macro");
  });
});
