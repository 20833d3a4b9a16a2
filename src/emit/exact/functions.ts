import { Inexpressible } from "./inexpressible.js";
import { operandText, toText } from "./operators.js";
import { convertToWhole, DOUBLE, real, toBigInt, toNumber, whole, wholeType, type Value } from "./values.js";

/** The type that each conversion function converts to. */
export const CONVERSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cbool: "Boolean",
    cbyte: "Byte",
    cubyte: "UByte",
    cshort: "Short",
    cushort: "UShort",
    cint: "Integer",
    cuint: "UInteger",
    clng: "Long",
    culng: "ULong",
    clngint: "LongInt",
    culngint: "ULongInt",
    csng: "Single",
    cdbl: "Double",
  }),
);

const MATHEMATICS: ReadonlyMap<string, (value: number) => number> = new Map(
  Object.entries({
    acos: Math.acos,
    asin: Math.asin,
    atn: Math.atan,
    cos: Math.cos,
    exp: Math.exp,
    log: Math.log,
    sin: Math.sin,
    sqr: Math.sqrt,
    tan: Math.tan,
  }),
);

/** Those whose result has the type of their argument. */
const SAME_TYPE: ReadonlyMap<string, readonly [onReal: (value: number) => number, onWhole: (value: bigint) => bigint]> =
  new Map([
    ["abs", [Math.abs, (value: bigint) => (value < 0n ? -value : value)]],
    ["sgn", [Math.sign, (value: bigint) => BigInt(Math.sign(Number(value)))]],
    ["int", [Math.floor, (value: bigint) => value]],
    ["fix", [Math.trunc, (value: bigint) => value]],
  ] as const);

/** A call of one of the functions that fbc works out while compiling, or undefined for any other name. */
export function applyFunction(key: string, values: readonly Value[], bits: number): Value | undefined {
  const [first, second, third] = values;
  if (first === undefined) return undefined;
  const mathematical = MATHEMATICS.get(key);
  if (mathematical !== undefined) return real(first.kind === "real" ? first : DOUBLE, mathematical(toNumber(first)));
  const [onReal, onWhole] = SAME_TYPE.get(key) ?? [];
  if (onReal !== undefined && first.kind === "real") return real(first, onReal(first.value));
  if (onWhole !== undefined && first.kind === "whole") {
    const type = first.bits < bits ? wholeType(bits) : first;
    // What fbc makes of an unsigned number with its top bit set is not what the manual says.
    if (first.value >> BigInt(type.bits - 1) === 1n) throw new Inexpressible(`${first.value} is out of range`);
    return whole(type, onWhole(first.value));
  }
  switch (key) {
    case "iif":
      return second && third && choose(first, second, third);
    case "csign":
    case "cunsg":
      return first.kind === "whole" ? convertToWhole(first, wholeType(first.bits, key === "csign")) : undefined;
    case "asc": {
      const code = toText(first).value.charCodeAt(second === undefined ? 0 : toNumber(second) - 1) || 0;
      return whole(wholeType(bits, false), BigInt(code));
    }
    case "chr":
      return {
        kind: "text",
        value: values.map((value) => String.fromCharCode(Number(toBigInt(value) & 255n))).join(""),
        wide: false,
      };
    case "str":
    case "wstr":
      return { ...toText(first), wide: key === "wstr" };
    default:
      return undefined;
  }
}

function choose(condition: Value, then: Value, otherwise: Value): Value {
  if (condition.kind === "text") throw new Inexpressible("the condition of its IIf is text");
  if (condition.kind !== "open") return toNumber(condition) !== 0 ? then : otherwise;
  return { kind: "open", c: `(${condition.c} != 0 ? ${operandText(then)} : ${operandText(otherwise)})` };
}
