import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceFromText } from "../../src/source/source.js";
import { LateSignature } from "../../src/parse/late-parameters.js";
import type { Procedure } from "../../src/parse/model.js";
import { parse } from "../../src/parse/parse.js";

/** The whole model and the warnings, as plain data. */
function read(text: string, skims: boolean): unknown {
  const warnings: unknown[] = [];
  const module = parse(sourceFromText("a.bi", text), { skims, report: (warning) => warnings.push(warning) });
  const plain = (_: string, value) => {
    if (!(value instanceof LateSignature)) return value;
    const { convention, parameters, result, resultByRef } = value;
    return { convention, parameters, result, resultByRef };
  };
  return JSON.parse(JSON.stringify({ module, warnings }, plain));
}

test.each([
  ["ByVal a As Long", true],
  [" _\n  byref a as const Box const ptr ptr = -1, _\n  byval as any ptr = NULL _\n", true],
  ["ByVal a As Long _ '*< Docs.\n", false],
  ["ByVal a As Sub(ByVal b As Long)", false],
  ["ByVal a As Long,", false],
  ["", false],
])("skimming %j leaves it for later: %s", (parameters, isLate) => {
  const text = `Declare Function f(${parameters}) As Long\nDim after As Long`;
  const [first] = parse(sourceFromText("a.bi", text), { skims: true }).members;
  expect((first as Procedure).signature instanceof LateSignature).toBe(isLate);
  expect(read(text, true)).toEqual(read(text, false));
});

test("skimming changes no model and no warning", { timeout: process.env.FUZZ_RUNS ? 0 : undefined }, () => {
  const word = fc.constantFrom(
    ..."a T BIG long any string byval byref as const ptr pointer rem sub function typeof unsigned alias option escape and end".split(
      " ",
    ),
  );
  const stray = fc.oneof(word, fc.constantFrom(..."_\n _ \n , ( ) = - 1 1.5 $ . * : ' \" ...".split(" ")));
  const optional = <T>(part: fc.Arbitrary<T>) => fc.option(part, { nil: "", freq: 2 });
  const parameter = fc
    .tuple(
      fc.constantFrom("byval", "ByRef"),
      optional(word),
      fc.constant("as"),
      word,
      optional(fc.constant("ptr")),
      optional(word.map((value) => `= ${value}`)),
    )
    .map((parts) => parts.join(" "));
  const list = fc
    .tuple(fc.array(parameter, { minLength: 1, maxLength: 2 }), fc.nat(), optional(stray))
    .map(([parameters, at, put]) =>
      parameters.join(", _\n").replace(new RegExp(`^[^]{0,${at % 60}}`), (start) => start + put),
    );
  const opening = fc.constantFrom("Declare Function f", "Type t\nx As Sub", "Sub s", '#lang "qb"\nDeclare Sub s');
  const holds = (start: string, parameters: string) => {
    const text = `${start}(${parameters}) As Long\nDim after As Long`;
    expect(read(text, true)).toEqual(read(text, false));
  };
  fc.assert(fc.property(opening, list, holds), {
    numRuns: Number(process.env.FUZZ_RUNS ?? 2000),
    seed: Number(process.env.FUZZ_SEED ?? 1),
  });
});
