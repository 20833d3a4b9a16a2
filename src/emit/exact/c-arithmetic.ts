// Translates an expression to C while the evaluator works out its value. A step keeps its form, as in `(A | (1 << 2))`,
// as long as C computes the same as fbc; otherwise the result has no `c`, and is written as a literal.
import { holds, type Arithmetic } from "../../evaluate/evaluate.js";
import { applyBinary, applyUnary, WHOLE_OPERATORS } from "../../evaluate/operators.js";
import { convert, convertToReal, convertToWhole, type Value, type ValueType } from "../../evaluate/values.js";
import type { Token } from "../../lex/token.js";
import type { DataType } from "../../parse/model.js";
import type { CType } from "./c-type.js";
import { cTextOf, fitsInt, literalOf, type CValue, type Known, type Open } from "./c-value.js";
import { Inexpressible } from "./inexpressible.js";

const infix = (sign: string) => (a: string, b: string) => `(${a} ${sign} ${b})`;

const ON_WHOLES: Readonly<Record<string, (a: string, b: string) => string>> = {
  "+": infix("+"),
  "-": infix("-"),
  "*": infix("*"),
  "\\": infix("/"),
  mod: infix("%"),
  shl: infix("<<"),
  shr: infix(">>"),
  and: infix("&"),
  or: infix("|"),
  xor: infix("^"),
  eqv: (a, b) => `(~(${a} ^ ${b}))`,
  imp: (a, b) => `(~${a} | ${b})`,
};

const COMPARISONS: Readonly<Record<string, string>> = {
  "=": "==",
  "<>": "!=",
  "<": "<",
  ">": ">",
  "<=": "<=",
  ">=": ">=",
};

/** `bits` is the width of an Integer. */
export function cArithmetic(bits: number, resolve: (type: DataType) => CType): Arithmetic<CValue> {
  return {
    of: spelled,
    plain,
    unary: (operator, operand) => unary(operator, operand, bits),
    binary: (operator, left, right) =>
      left.kind === "open" || right.kind === "open"
        ? openBinary(operator, left, right)
        : knownBinary(operator, left, right, bits),
    convert: (operand, _, written) => cast(operand, resolve(written)),
    choose(condition, then, otherwise) {
      if (condition.kind !== "open") return holds(condition) ? then : otherwise;
      return open(`(${condition.c} != 0 ? ${operandText(then)} : ${operandText(otherwise)})`);
    },
  };
}

export function plain(value: CValue): Known {
  if (value.kind === "open") throw new Inexpressible("a constant number is needed");
  return value;
}

function spelled(value: Value, literal?: Token): Known {
  if (literal === undefined) return value;
  // fbc takes the bytes of the file, which the decoded text no longer shows.
  if (/[\u0080-\uffff]/.test(literal.text))
    throw new Inexpressible("the bytes of its text depend on the file's encoding");
  if (value.kind === "real") return value.single ? value : { ...value, c: literalOf(value) };
  if (value.kind !== "whole") return value;
  const number = { ...value, hex: literal.text.startsWith("&") };
  return value.value >= 0n && fitsInt(value.value) ? { ...number, c: literalOf(number) } : number;
}

export function cast(value: CValue, type: CType): CValue {
  const { valueType } = type;
  if (valueType === undefined) throw new Inexpressible("it is not a number or a text");
  const typeName = type.declare("");
  if (value.kind !== "open") return { ...converted(value, valueType), typeName };
  if (valueType.kind === "real") return open(`((${typeName})${value.c})`);
  if (valueType.kind === "whole") return openParameter(`(${typeName})${wholeOperandText(value)}`);
  throw new Inexpressible(`it converts an argument to ${typeName}`);
}

/** It keeps its spelling while it keeps its value. */
export function converted(value: Known, type: ValueType): Known {
  if (type.kind === "whole" && value.kind === "whole") {
    const result = convertToWhole(value, type);
    return { ...result, hex: value.hex, c: value.value === result.value ? value.c : undefined };
  }
  if (type.kind !== "real" || type.single) return convert(value, type);
  const result = convertToReal(value, type);
  if (value.kind === "real" || value.c === undefined) return { ...result, c: value.c };
  return { ...result, c: /^[1-9]\d*$/.test(value.c) ? `${value.c}.0` : `((double)${value.c})` };
}

function unary(operator: string, operand: CValue, bits: number): CValue {
  if (operator === "+") return operand;
  const sign = operator === "not" ? "~" : "-";
  if (operand.kind === "open") return open(`(${sign}${operand.c})`);
  const result = applyUnary(operator, operand, bits);
  const c = operand.c && `(${sign}${operand.c})`;
  if (result.kind === "real") return { ...result, c };
  if (operand.kind !== "whole" || result.kind !== "whole") return result;
  const inC = operator === "-" ? -operand.value : ~operand.value;
  return { ...result, hex: operand.hex, c: result.value === inC && fitsInt(inC) ? c : undefined };
}

function knownBinary(operator: string, left: Known, right: Known, bits: number): Known {
  const result = applyBinary(operator, left, right, bits);
  if (result.kind === "real") {
    const [a, b] = [converted(left, result).c, converted(right, result).c];
    return a && b && operator !== "^" ? { ...result, c: infix(operator)(a, b) } : result;
  }
  const spell = ON_WHOLES[operator];
  if (result.kind !== "whole" || spell === undefined) return result;
  const number = { ...result, hex: left.hex === true || right.hex === true };
  const [a, b] = [converted(left, result), converted(right, result)];
  if (a.kind !== "whole" || b.kind !== "whole" || !a.c || !b.c) return number;
  // C computes the same while every step stays within `int`, and no shift is one that C leaves undefined.
  if (operator.startsWith("sh") && (a.value < 0n || b.value < 0n || b.value >= 32n)) return number;
  const same = WHOLE_OPERATORS[operator]?.(a.value, b.value) === result.value && fitsInt(result.value);
  return same ? { ...number, c: spell(a.c, b.c) } : number;
}

function open(c: string): Open {
  return { kind: "open", c };
}

/** A macro's parameter. Adding zero widens a small argument as fbc does, and leaves any other as it is. */
export function openParameter(name: string): Open {
  return open(`((${name}) + (intptr_t)0)`);
}

/** C for a number beside an open one. */
function operandText(value: CValue): string {
  if (value.kind === "whole" && !value.signed && value.bits >= 32) return `((uint${value.bits}_t)${cTextOf(value)})`;
  if (value.kind === "whole" || value.kind === "real" || value.kind === "open") return cTextOf(value);
  throw new Inexpressible("it mixes its arguments with something that is not a number");
}

/** fbc would round a fraction here and C would not, so `| 0` makes C refuse one. */
function wholeOperandText(value: CValue): string {
  return value.kind === "open" || value.kind === "real" ? `(${operandText(value)} | 0)` : operandText(value);
}

function openBinary(operator: string, left: CValue, right: CValue): Open {
  const [a, b] = [operandText(left), operandText(right)];
  const test = COMPARISONS[operator];
  if (test !== undefined) return open(`(-(intptr_t)(${a} ${test} ${b}))`);
  if (operator === "andalso" || operator === "orelse") {
    return open(`(-(intptr_t)(${a} != 0 ${operator === "andalso" ? "&&" : "||"} ${b} != 0))`);
  }
  if (operator === "/") return open(`((double)${a} / ${b})`);
  if (operator === "\\") return open(`(${wholeOperandText(left)} / ${wholeOperandText(right)})`);
  const spell = ON_WHOLES[operator];
  if (spell === undefined) throw new Inexpressible(`C has no operator like ${operator}`);
  // A shift in C has the type of its left side alone.
  return open(spell(left.kind === "whole" && operator.startsWith("sh") ? openParameter(a).c : a, b));
}
