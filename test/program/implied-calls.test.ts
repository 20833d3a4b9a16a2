import { expect, test } from "vitest";
import { read } from "./read.js";

const PRELUDE = `Type Part
  n As Long
  Declare Constructor()
  Declare Constructor(n As Long)
  Declare Constructor(other As Part)
  Declare Operator Cast() As Any Ptr
End Type
Declare Function Fresh() As Long
Declare Sub Go(a As Long = Fresh(), b As Long = 0)
`;
const LINES = { "Part()": 3, "Part(Long)": 4, "Part(Part)": 5, Cast: 6, Fresh: 8, Go: 9 };

const whole = (field) => `Type Whole\n${field}\nDeclare Constructor()\nEnd Type\nConstructor Whole()\nEnd Constructor`;

test.each([
  [whole("p As Part"), ["Part()"]],
  [whole("p As Part = Part(Fresh())"), ["Fresh", "Part(Long)"]],
  [whole("p(Any) As Part"), []],
  ["Type Heir Extends Part\nEnd Type\nScope : Dim h As Heir : End Scope", []],
  ["Scope : Dim p As Part : Var q = p : End Scope", ["Part()", "Part(Part)"]],
  ["Scope : Dim p As Part : Var ByRef q = p : End Scope", ["Part()"]],
  ["Scope : Var p = Part(1) : End Scope", ["Part(Long)"]],
  ["Sub Test(p As Part)\nIf p Then End\nEnd Sub", ["Cast"]],
  ["Go", ["Go", "Fresh"]],
  ["Go , 2", ["Go", "Fresh"]],
  ["Go 1", ["Go"]],
])("%j calls %j", (code, callees) => {
  expect(read(PRELUDE + code).callees()).toEqual(callees.map((name) => `main.bas:${LINES[name]}`));
});
