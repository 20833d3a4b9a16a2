import { expect, test } from "vitest";
import { usesIn } from "../../src/program/questions/names-in-code.js";
import { read } from "./read.js";

const PRELUDE = `Enum Hue : RED : End Enum
Type Animal : legs As Long : End Type
Type Dog Extends Animal : End Type
Type Puppy Extends Dog : End Type
Type Flags : low : 3 As UByte : End Type
Type Wrapper : n As Long : Declare Constructor(n As Long) : End Type
Type Meter : n As Long : Declare Operator Cast() As Double : End Type
Dim As Byte b : Dim As Short s : Dim As Long l : Dim As ULong ul : Dim As LongInt ll : Dim As Single f
Dim As String text : Dim As ZString * 8 z : Dim As Hue h : Dim As Puppy pup : Dim As Flags bits : Dim As Meter m
Dim As Long list(3)`;

// An argument, the parameter that fbc picks for it on a 64-bit system, and those that it passes over.
const CHOICES = [
  ["b", "p As Short", "p As Long", "p As Double"],
  ["f", "p As Double", "p As Long"],
  ["b + b", "p As Integer", "p As Byte", "p As Long"],
  ["ul + ul", "p As Integer", "p As ULong", "p As UInteger"],
  ["ll + ll", "p As Integer", "p As LongInt"],
  ["l Shl ul", "p As Integer", "p As Long"],
  ["l / l", "p As Double", "p As Long", "p As Single"],
  ["2147483647", "p As Integer", "p As UInteger"],
  ["4000000000", "p As UInteger", "p As Integer"],
  ["5000000000", "p As Integer", "p As UInteger"],
  ["Sgn(l)", "p As Long", "p As Integer"],
  ["bits.low", "p As Integer", "p As UByte"],
  ["h", "p As Hue", "p As Integer"],
  ["l", "p As Double", "p As Hue"],
  ["text", "p As String", "p As ZString Ptr"],
  ["z", "p As ZString Ptr", "p As String"],
  ['"a" + "b"', "p As ZString Ptr", "p As String"],
  ["Chr(65)", "p As ZString Ptr", "p As String"],
  ["Chr(l)", "p As String", "p As ZString Ptr"],
  ["StrPtr(z)", "p As ZString Ptr", "p As WString Ptr"],
  ["0", "p As Any Ptr", "p As String"],
  ["ll", "p As Any Ptr", "p As String"],
  ["@l", "p As Long Ptr", "p As Any Ptr", "p As Const Long Ptr"],
  ["pup", "p As Dog", "p As Animal"],
  ["@pup", "p As Dog Ptr", "p As Animal Ptr"],
  ["l", "p As Wrapper", "p As String"],
  ["l", "p As Double", "p As Wrapper"],
  ["m", "p As Single", "p As Double"],
  ["list()", "p() As Long", "p As Long", "p() As Short"],
];

test.each(CHOICES)("%s goes to %s", (argument, ...parameters) => {
  for (const order of [parameters, parameters.toReversed()]) {
    const overloads = order.map((parameter) => `Sub Pick Overload(${parameter}) : End Sub`);
    const called = read([PRELUDE, ...overloads, `Pick(${argument})`].join("\n")).callees();
    const firstLine = PRELUDE.split("\n").length + 1;
    const picked = called.map((place) => order[Number(place.split(":")[1]) - firstLine]).filter(Boolean);
    expect(picked).toEqual([parameters[0]]);
  }
});

test("overloads that differ in the ByRef of a procedure pointer are two entries", () => {
  const overloads = ["ByVal As Long", "ByRef As Long"].map((mode) => `Sub Pick Overload(p As Sub(${mode})) : End Sub`);
  const calls = "Sub Given(ByRef n As Long) : End Sub\nPick(@Given)";
  expect(read([...overloads, calls].join("\n")).callees()).toEqual(["main.bas:3", "main.bas:2"]);
});

test.each([
  ["", "main.bas:1"],
  ["\ufeff", "main.bas:2"],
])("a literal is a WString only after a byte-order mark: %j", (mark, callee) => {
  const overloads = ["String", "WString"].map((type) => `Declare Sub Pick Overload(p As ${type})\n`);
  expect(read(`${mark}${overloads.join("")}Pick("a")`).callees()).toEqual([callee]);
});

test.each([
  ["Print w.Handle", [4, 6, 8]],
  ["#ifndef GTK\nPrint w.Handle\n#endif", [6, 8]],
  ["#ifdef GTK\nPrint w.Handle\n#endif", [4]],
])("%j reaches the variants on the lines %j", (code, lines) => {
  const window = `Type Win
n As Long
#ifdef GTK
Declare Property Handle As Any Ptr
#elseif defined(JNI)
Declare Property Handle As Long
#else
Declare Property Handle As ULong
#endif
End Type
Dim w As Win
`;
  expect(
    read(window + code)
      .callees()
      .sort(),
  ).toEqual(lines.map((line) => `main.bas:${line}`));
});

test("a doubled byte-order mark costs no line, and still makes literals wide", () => {
  const overloads = ["WString", "String"].map((type) => `Declare Sub Pick Overload(p As ${type})\n`);
  expect(read(`\ufeff\ufeff${overloads.join("")}Pick("a")`).callees()).toEqual(["main.bas:1"]);
});

test("the name of a Type stands for the constructor that it calls", () => {
  const text = `Type Money
  n As Long
  Declare Constructor(n As Long)
  Declare Constructor(s As String)
End Type
Dim a As Money = Money("12")
Var b = New Money(12), c = Type<Money>("12"), d = Money(a)`;
  const { program, modules } = read(text);
  const named = usesIn(program, modules.get("main.bas")).filter(({ start, end }) => text.slice(start, end) === "Money");
  expect(named.map(({ symbol }) => symbol.declaration.line)).toEqual([1, 1, 4, 3, 4, 1]);
});
