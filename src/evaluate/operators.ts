// The operators on constants. `bits` is the width of an Integer, to which fbc widens every smaller operand.
import { NotConstant } from "./not-constant.js";
import { convertToReal, convertToWhole, DOUBLE, real, textValue, toBigInt, toNumber, toText } from "./values.js";
import { whole, wholeType } from "./values.js";
import type { Real, RealType, Text, Value, Whole, WholeType } from "./values.js";

type Operator<T> = (a: T, b: T) => T;

/** Their results are not yet wrapped round to fit a type. */
export const WHOLE_OPERATORS: Readonly<Record<string, Operator<bigint>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "\\": (a, b) => a / b,
  mod: (a, b) => a % b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  eqv: (a, b) => ~(a ^ b),
  imp: (a, b) => ~a | b,
};

const REAL_OPERATORS: Readonly<Record<string, Operator<number>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** The orders (-1 for less, 0, 1) for which each holds. */
const COMPARISONS: Readonly<Record<string, readonly number[]>> = {
  "=": [0],
  "<>": [-1, 1],
  "<": [-1],
  ">": [1],
  "<=": [-1, 0],
  ">=": [0, 1],
};

/** `operator` is `+`, `-` or `not`. */
export function applyUnary(operator: string, operand: Value, bits: number): Value {
  if (operator === "+") return operand;
  if (operand.kind === "boolean" && operator === "not") return { kind: "boolean", value: !operand.value };
  if (operand.kind === "real" && operator === "-") return real(operand, -operand.value);
  const type = promoted(operand, bits);
  const number = convertToWhole(operand, operator === "-" ? wholeType(type.bits) : type);
  return whole(number, operator === "-" ? -number.value : ~number.value);
}

export function applyBinary(operator: string, left: Value, right: Value, bits: number): Value {
  if (left.kind === "pointer" || right.kind === "pointer") throw new NotConstant("it computes with a pointer");
  const booleans = left.kind === "boolean" && right.kind === "boolean";
  const truth = (holds: boolean): Value =>
    booleans ? { kind: "boolean", value: holds } : whole(wholeType(bits), holds ? -1n : 0n);
  if (operator === "andalso") return truth(toNumber(left) !== 0 && toNumber(right) !== 0);
  if (operator === "orelse") return truth(toNumber(left) !== 0 || toNumber(right) !== 0);
  if (operator === "&" || (operator === "+" && left.kind === "text")) return joined(left, right);
  const orders = COMPARISONS[operator];
  if (orders !== undefined) return truth(orders.includes(order(left, right, bits)));
  const onReals = REAL_OPERATORS[operator];
  const onWholes = WHOLE_OPERATORS[operator];
  if (onReals !== undefined && (onWholes === undefined || left.kind === "real" || right.kind === "real")) {
    return applyReal(operator, onReals, left, right);
  }
  if (onWholes === undefined) throw new NotConstant(`${operator} is no operator on constants`);
  const result = applyWhole(operator, onWholes, left, right, bits);
  return booleans ? truth(result.value !== 0n) : result;
}

function promoted(value: Value, bits: number): WholeType {
  return value.kind === "whole" && value.bits >= bits ? wholeType(value.bits, value.signed) : wholeType(bits);
}

/** The wider type wins, and of two that are equally wide, the unsigned one. */
function commonWholeType(left: Value, right: Value, bits: number): WholeType {
  const [a, b] = [promoted(left, bits), promoted(right, bits)];
  return a.bits === b.bits ? wholeType(a.bits, a.signed && b.signed) : a.bits > b.bits ? a : b;
}

function commonRealType(left: Value, right: Value): RealType {
  return { kind: "real", single: [left, right].every((value) => value.kind !== "real" || value.single) };
}

function order(left: Value, right: Value, bits: number): number {
  const compare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
  if (left.kind === "text" && right.kind === "text") return compare(left.value, right.value);
  if (left.kind === "real" || right.kind === "real") {
    const type = commonRealType(left, right);
    return compare(convertToReal(left, type).value, convertToReal(right, type).value);
  }
  const type = commonWholeType(left, right, bits);
  return compare(convertToWhole(left, type).value, convertToWhole(right, type).value);
}

function applyReal(operator: string, apply: Operator<number>, left: Value, right: Value): Real {
  const widens = (operator === "/" || operator === "^") && (left.kind !== "real" || right.kind !== "real");
  const type = widens ? DOUBLE : commonRealType(left, right);
  return real(type, apply(convertToReal(left, type).value, convertToReal(right, type).value));
}

function applyWhole(operator: string, apply: Operator<bigint>, left: Value, right: Value, bits: number): Whole {
  const type = commonWholeType(left, right, bits);
  const a = convertToWhole(left, type).value;
  const b = convertToWhole(right, type).value;
  if (b === 0n && (operator === "\\" || operator === "mod")) throw new NotConstant("it divides by zero");
  const shifts = operator === "shl" || operator === "shr";
  const exact = apply(a, shifts ? toBigInt(right) & BigInt(type.bits - 1) : b);
  const result = whole(type, exact);
  if (operator === "\\" && result.value !== exact) throw new NotConstant("its division overflows");
  return result;
}

const LONGEST_TEXT = 2 ** 20;

function joined(left: Value, right: Value): Text {
  const [a, b] = [toText(left), toText(right)];
  if (a.value.length + b.value.length > LONGEST_TEXT) throw new NotConstant("its text is longer than 1 MB");
  return textValue(a.value + b.value, a.wide || b.wide);
}
