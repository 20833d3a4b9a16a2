import { NotConstant } from "./not-constant.js";
import { convertToWhole, DOUBLE, real, textValue, toBigInt, toNumber, toText, whole, wholeType } from "./values.js";
import type { Value } from "./values.js";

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
    ["frac", [(value: number) => value - Math.trunc(value), () => 0n]],
  ] as const);

/** A call of one of the functions that fbc works out while compiling, or undefined for any other name. */
export function applyFunction(key: string, values: readonly Value[], bits: number): Value | undefined {
  const [first, second] = values;
  if (first === undefined) return undefined;
  const mathematical = MATHEMATICS.get(key);
  if (mathematical !== undefined) return real(first.kind === "real" ? first : DOUBLE, mathematical(toNumber(first)));
  const [onReal, onWhole] = SAME_TYPE.get(key) ?? [];
  if (onReal !== undefined && first.kind === "real") return real(first, onReal(first.value));
  if (onWhole !== undefined && first.kind === "whole") {
    const type = first.bits < bits ? wholeType(bits) : first;
    // What fbc makes of an unsigned number with its top bit set is not what the manual says.
    if (first.value >> BigInt(type.bits - 1) === 1n) throw new NotConstant(`${first.value} is out of range`);
    return whole(type, onWhole(first.value));
  }
  switch (key) {
    case "atan2":
      return second && real(DOUBLE, Math.atan2(toNumber(first), toNumber(second)));
    case "csign":
    case "cunsg":
      return first.kind === "whole" ? convertToWhole(first, wholeType(first.bits, key === "csign")) : undefined;
    case "asc": {
      const code = toText(first).value.charCodeAt(second === undefined ? 0 : toNumber(second) - 1) || 0;
      return whole(wholeType(bits, false), BigInt(code));
    }
    case "chr":
      return textValue(values.map((value) => String.fromCharCode(Number(toBigInt(value) & 255n))).join(""));
    case "wchr":
      return textValue(values.map((value) => String.fromCharCode(toNumber(value))).join(""), true);
    case "str":
    case "wstr":
      return textValue(toText(first).value, key === "wstr");
    case "ucase":
      return changeCase(first, /[a-z]+/g, (letters) => letters.toUpperCase());
    case "lcase":
      return changeCase(first, /[A-Z]+/g, (letters) => letters.toLowerCase());
    default:
      return undefined;
  }
}

function changeCase(text: Value, letters: RegExp, change: (letters: string) => string): Value | undefined {
  return text.kind === "text" ? textValue(text.value.replace(letters, change), text.wide) : undefined;
}
