import { describe, expect, test } from "vitest";
import { dottedName, evaluate, NotConstant, sourceOf, textValue } from "../../src/evaluate/evaluate.js";
import type { Tree } from "../../src/parse/tree.js";
import { expressionOf } from "../../src/program/questions/loose-text.js";

function valueOf(text: string, bits = 64): string {
  const valueOf = (name: Tree) => (dottedName(name) === "ui.Title" ? textValue("fb") : undefined);
  return sourceOf(evaluate(expressionOf(text) as Tree, { bits, escapes: false, valueOf }));
}

describe("the evaluator", () => {
  test.each([
    ["1 + 2 * 3 - 4", "3"],
    ["Not 1 = 2", "-1"],
    ["True And Not False", "true"],
    ["1 / 3", "0.3333333333333333"],
    ["1f / 3f", "0.3333333"],
    ["1e20", "1e+20"],
    ["1.5d-7", "1.5e-07"],
    ["2d", "2"],
    ["CByte(200)", "-56"],
    ["CInt<16>(65537)", "1"],
    ["SizeOf(String) + SizeOf(ZString * 5) + SizeOf(Any Ptr) + SizeOf(1.0)", "45"],
    ['UCase(ui.Title) & 1.5 & Len("abc")', '$"FB1.53"'],
    ['"a" + Chr(0)', String.raw`!"\x61\x00"`],
    ['WStr("a")', String.raw`!"\u0061"`],
  ])("%s is %s", (text, value) => {
    expect(valueOf(text)).toBe(value);
  });

  test("an Integer is as wide as the target's", () => {
    expect([valueOf("1 Shl 31", 32), valueOf("1 Shl 31", 64)]).toEqual(["-2147483648", "2147483648"]);
  });

  test.each([
    ["1 Mod 0", "it divides by zero"],
    ["ui.Other", "ui.Other is not a known constant"],
    ["Rnd(1)", "it calls Rnd"],
    ["@ui.Title", "it is not a constant expression"],
    ["CInt<7>(1)", "no integer has 7 bits"],
  ])("%s is not constant", (text, reason) => {
    expect(() => valueOf(text)).toThrow(new NotConstant(reason));
  });
});
