import { Inexpressible } from "./inexpressible.js";
import { cTextOf } from "./literals.js";
import {
  convertToReal,
  convertToWhole,
  DOUBLE,
  fitsInt,
  real,
  toBigInt,
  toNumber,
  whole,
  wholeType,
} from "./values.js";
import type { Constant, Open, Real, RealType, Text, Value, Whole, WholeType } from "./values.js";

// In this file `bits` is the width of an Integer, to which fbc widens every smaller operand.

interface WholeOperator {
  readonly apply: (a: bigint, b: bigint) => bigint;
  readonly c: (a: string, b: string) => string;
}

const infix = (sign: string) => (a: string, b: string) => `(${a} ${sign} ${b})`;

const WHOLE_OPERATORS: Readonly<Record<string, WholeOperator>> = {
  "+": { apply: (a, b) => a + b, c: infix("+") },
  "-": { apply: (a, b) => a - b, c: infix("-") },
  "*": { apply: (a, b) => a * b, c: infix("*") },
  "\\": { apply: (a, b) => a / b, c: infix("/") },
  mod: { apply: (a, b) => a % b, c: infix("%") },
  shl: { apply: (a, b) => a << b, c: infix("<<") },
  shr: { apply: (a, b) => a >> b, c: infix(">>") },
  and: { apply: (a, b) => a & b, c: infix("&") },
  or: { apply: (a, b) => a | b, c: infix("|") },
  xor: { apply: (a, b) => a ^ b, c: infix("^") },
  eqv: { apply: (a, b) => ~(a ^ b), c: (a, b) => `(~(${a} ^ ${b}))` },
  imp: { apply: (a, b) => ~a | b, c: (a, b) => `(~${a} | ${b})` },
};

const REAL_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** The sign in C, and the orders (-1 for less, 0, 1) for which it holds. */
const COMPARISONS: Readonly<Record<string, readonly [c: string, ...orders: number[]]>> = {
  "=": ["==", 0],
  "<>": ["!=", -1, 1],
  "<": ["<", -1],
  ">": [">", 1],
  "<=": ["<=", -1, 0],
  ">=": [">=", 0, 1],
};

export function applyUnary(operator: string, operand: Value, bits: number): Value {
  if (operator === "+") return operand;
  const sign = operator === "not" ? "~" : "-";
  if (operand.kind === "open") return { kind: "open", c: `(${sign}${operand.c})` };
  if (operand.kind === "boolean" && operator === "not") return { kind: "boolean", value: !operand.value };
  if (operand.kind === "real" && operator === "-")
    return { ...operand, value: -operand.value, c: operand.c && `(-${operand.c})` };
  const type = promoted(operand, bits);
  const number = convertToWhole(operand, operator === "-" ? wholeType(type.bits) : type);
  const exact = operator === "-" ? -number.value : ~number.value;
  const result = whole(number, exact);
  return {
    ...result,
    hex: number.hex,
    c: result.value === exact && fitsInt(exact) ? number.c && `(${sign}${number.c})` : undefined,
  };
}

export function applyBinary(operator: string, left: Value, right: Value, bits: number): Value {
  if (left.kind === "open" || right.kind === "open") return applyOpen(operator, left, right);
  if (left.kind === "pointer" || right.kind === "pointer") throw new Inexpressible("it computes with a pointer");
  const booleans = left.kind === "boolean" && right.kind === "boolean";
  const truth = (holds: boolean): Constant =>
    booleans ? { kind: "boolean", value: holds } : whole(wholeType(bits), holds ? -1n : 0n);
  if (operator === "andalso") return truth(toNumber(left) !== 0 && toNumber(right) !== 0);
  if (operator === "orelse") return truth(toNumber(left) !== 0 || toNumber(right) !== 0);
  if (operator === "&" || (operator === "+" && left.kind === "text")) return joined(left, right);
  const orders = COMPARISONS[operator]?.slice(1);
  if (orders !== undefined) return truth(orders.includes(order(left, right, bits)));
  const onReals = REAL_OPERATORS[operator];
  const onWholes = WHOLE_OPERATORS[operator];
  if (onReals !== undefined && (onWholes === undefined || left.kind === "real" || right.kind === "real")) {
    return applyReal(operator, onReals, left, right);
  }
  if (onWholes === undefined) throw new Inexpressible(`C has no operator like ${operator}`);
  const result = applyWhole(operator, onWholes, left, right, bits);
  return booleans ? truth(result.value !== 0n) : result;
}

function promoted(value: Constant, bits: number): WholeType {
  return value.kind === "whole" && value.bits >= bits ? wholeType(value.bits, value.signed) : wholeType(bits);
}

/** The wider type wins, and of two that are equally wide, the unsigned one. */
function commonWholeType(left: Constant, right: Constant, bits: number): WholeType {
  const [a, b] = [promoted(left, bits), promoted(right, bits)];
  return a.bits === b.bits ? wholeType(a.bits, a.signed && b.signed) : a.bits > b.bits ? a : b;
}

function commonRealType(left: Constant, right: Constant): RealType {
  return { kind: "real", single: [left, right].every((value) => value.kind !== "real" || value.single) };
}

function order(left: Constant, right: Constant, bits: number): number {
  const compare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
  if (left.kind === "text" && right.kind === "text") return compare(left.value, right.value);
  if (left.kind === "real" || right.kind === "real") {
    const type = commonRealType(left, right);
    return compare(convertToReal(left, type).value, convertToReal(right, type).value);
  }
  const type = commonWholeType(left, right, bits);
  return compare(convertToWhole(left, type).value, convertToWhole(right, type).value);
}

function applyReal(operator: string, apply: (a: number, b: number) => number, left: Constant, right: Constant): Real {
  const widens = (operator === "/" || operator === "^") && (left.kind !== "real" || right.kind !== "real");
  const type = widens ? DOUBLE : commonRealType(left, right);
  const [a, b] = [convertToReal(left, type), convertToReal(right, type)];
  const result = real(type, apply(a.value, b.value));
  return a.c && b.c && operator !== "^" ? { ...result, c: infix(operator)(a.c, b.c) } : result;
}

function applyWhole(
  operator: string,
  { apply, c }: WholeOperator,
  left: Constant,
  right: Constant,
  bits: number,
): Whole {
  const type = commonWholeType(left, right, bits);
  const shifts = operator === "shl" || operator === "shr";
  const a = convertToWhole(left, type);
  const b = convertToWhole(right, type);
  if (b.value === 0n && (operator === "\\" || operator === "mod")) throw new Inexpressible("it divides by zero");
  const exact = apply(a.value, shifts ? toBigInt(right) & BigInt(type.bits - 1) : b.value);
  const result = { ...whole(type, exact), hex: a.hex === true || b.hex === true };
  if (operator === "\\" && result.value !== exact) throw new Inexpressible("its division overflows");
  // C computes the same while every step stays within `int`, and no shift is one that C leaves undefined.
  const defined = !shifts || (a.value >= 0n && b.value >= 0n && b.value < 32n);
  return a.c && b.c && defined && result.value === exact && fitsInt(exact) ? { ...result, c: c(a.c, b.c) } : result;
}

const LONGEST_TEXT = 2 ** 20;

function joined(left: Constant, right: Constant): Text {
  const [a, b] = [toText(left), toText(right)];
  if (a.value.length + b.value.length > LONGEST_TEXT) throw new Inexpressible("its text is longer than 1 MB");
  return { kind: "text", value: a.value + b.value, wide: a.wide || b.wide };
}

export function toText(value: Value): Text {
  if (value.kind === "text") return value;
  if (value.kind !== "whole" && value.kind !== "boolean") throw new Inexpressible("it turns a number into text");
  return { kind: "text", value: String(value.value), wide: false };
}

/** A macro's parameter. Adding zero widens a small argument as fbc does, and leaves any other as it is. */
export function openParameter(name: string): Open {
  return { kind: "open", c: `((${name}) + (intptr_t)0)` };
}

/** C for a number beside an open one. */
export function operandText(value: Value): string {
  if (value.kind === "whole" && !value.signed && value.bits >= 32) return `((uint${value.bits}_t)${cTextOf(value)})`;
  if (value.kind === "whole" || value.kind === "real" || value.kind === "open") return cTextOf(value);
  throw new Inexpressible("it mixes its arguments with something that is not a number");
}

/** fbc would round a fraction here and C would not, so `| 0` makes C refuse one. */
export function wholeOperandText(value: Value): string {
  return value.kind === "open" || value.kind === "real" ? `(${operandText(value)} | 0)` : operandText(value);
}

function applyOpen(operator: string, left: Value, right: Value): Open {
  const [a, b] = [operandText(left), operandText(right)];
  const open = (c: string): Open => ({ kind: "open", c });
  const test = COMPARISONS[operator]?.[0];
  if (test !== undefined) return open(`(-(intptr_t)(${a} ${test} ${b}))`);
  if (operator === "andalso" || operator === "orelse") {
    return open(`(-(intptr_t)(${a} != 0 ${operator === "andalso" ? "&&" : "||"} ${b} != 0))`);
  }
  if (operator === "/") return open(`((double)${a} / ${b})`);
  if (operator === "\\") return open(`(${wholeOperandText(left)} / ${wholeOperandText(right)})`);
  const c = WHOLE_OPERATORS[operator]?.c;
  if (c === undefined) throw new Inexpressible(`C has no operator like ${operator}`);
  // A shift in C has the type of its left side alone.
  return open(c(left.kind === "whole" && operator.startsWith("sh") ? openParameter(a).c : a, b));
}
