// Operators: those that a program defines for its types, and the types that the built-in ones give.
import type { Token } from "../../lex/token.js";
import { convert, noteCall } from "./lifetimes.js";
import type { Meanings } from "./meanings.js";
import { isNumeric, isReal, promoted, wider } from "../types/numbers.js";
import { type FbSymbol, operatorKey } from "../names/scope.js";
import type { UseRole } from "../names/use.js";
import {
  builtinOf,
  callableOf,
  DOUBLE,
  INTEGER,
  isPointer,
  isUserType,
  plain,
  stepsUp,
  STRING,
  structureOf,
  Unresolved,
  type ValueType,
  withPointers,
} from "../types/value-type.js";
import { LITERAL_TEXT, UNKNOWN, type Value } from "./operand.js";

const COMPARES = new Set(["=", "<>", "<", ">", "<=", ">=", "is", "andalso", "orelse"]);
const LOGICAL = new Set(["and", "or", "xor", "eqv", "imp"]);
const TEXT = /^[zw]?string$/;

function mayHaveOperators({ type }: Value): boolean {
  return isUserType(type) || (type?.pointers === 0 && type.base instanceof Unresolved);
}

/** Calls the global operator that fits the operands, if there is one. They are global in whatever namespace they stand. */
export function callOperator(
  meanings: Meanings,
  at: Token,
  sign: string,
  operands: readonly Value[],
): Value | undefined {
  const { lookup, place, overloads } = meanings;
  if (!operands.some(mayHaveOperators)) return undefined;
  const key = operatorKey(sign);
  const seen = lookup.symbolsIn(place.scope.global, key, place);
  const operators = seen.length > 0 ? seen : lookup.find(key, "value", place);
  const chosen =
    operands.length > 1 ? overloads.chooseOperator(operators, operands) : overloads.choose(operators, operands);
  const isSure = chosen !== undefined && (operands.length > 1 || takesOwnType(meanings, chosen, operands[0] as Value));
  return isSure ? noteCall(meanings, at, chosen, operands) : undefined;
}

/** A type that is not at hand fits anything, but is most likely a number. */
function takesOwnType(meanings: Meanings, operator: FbSymbol, { type }: Value): boolean {
  const formal = meanings.settle(callableOf(operator).formals[0]?.type);
  return isUserType(type) || (type !== undefined && formal !== undefined && meanings.overloads.areSame(type, formal));
}

/** Calls the operator that the Type of `owner` has as a member, if one fits. Such operators are not inherited. */
export function callMemberOperator(
  meanings: Meanings,
  at: Token,
  sign: string,
  owner: Value,
  args: readonly Value[],
  role: UseRole = "call",
): Value | undefined {
  const operators = structureOf(owner.type)?.members?.get(operatorKey(sign));
  const chosen = operators && meanings.overloads.choose(operators, args);
  return chosen && noteCall(meanings, at, chosen, args, role);
}

/** An object that no operator takes is turned into a number or a text, if it has a `Cast` for that. */
export function asPlainValue(meanings: Meanings, at: Token, value: Value, wanted?: ValueType): Value {
  if (structureOf(value.type) === undefined) return value;
  const { overloads } = meanings;
  const cast =
    overloads.chooseCast(value.type, wanted) ??
    overloads.chooseCast(value.type, undefined) ??
    overloads.chooseCast(value.type, withPointers(plain("any"), 1));
  return cast === undefined ? UNKNOWN : noteCall(meanings, at, cast, [], "implied");
}

export function applyBinary(meanings: Meanings, operator: Token, left: Value, right: Value): Value {
  const { key } = operator;
  if (key === "is") return { type: INTEGER };
  if (!mayHaveOperators(left) && !mayHaveOperators(right)) {
    const type = typeOfBinary(key, left.type, right.type);
    const isConstant = left.isConstant === true && right.isConstant === true;
    return isConstant && type === STRING ? LITERAL_TEXT : { type, isConstant };
  }
  const overloaded = callOperator(meanings, operator, key, [left, right]);
  if (overloaded !== undefined) return overloaded;
  const [a, b] = [left, right].map((value, index) => {
    const other = (index === 0 ? right : left).type;
    // The other operand may be of a type that has an operator for this.
    if (other === undefined && structureOf(value.type) !== undefined) return undefined;
    return asPlainValue(meanings, operator, value, key === "&" ? STRING : structureOf(other) ? undefined : other).type;
  });
  return { type: typeOfBinary(key, a, b) };
}

function typeOfBinary(key: string, a: ValueType | undefined, b: ValueType | undefined): ValueType | undefined {
  const x = builtinOf(a);
  const y = builtinOf(b);
  if (key === "&") return x === "wstring" || y === "wstring" ? plain("wstring") : STRING;
  if (x === "boolean" && y === "boolean" && (LOGICAL.has(key) || COMPARES.has(key))) return a;
  if (COMPARES.has(key)) return INTEGER;
  if (key === "+" && TEXT.test(x ?? "") && TEXT.test(y ?? ""))
    return x === "wstring" || y === "wstring" ? plain("wstring") : STRING;
  if (key === "+" && (x === "string" || y === "string")) return STRING;
  if (a !== undefined && isPointer(a)) return b !== undefined && isPointer(b) ? INTEGER : a;
  if (b !== undefined && isPointer(b)) return b;
  if (!isNumeric(x) || !isNumeric(y)) return undefined;
  if (key === "^" || (key === "/" && !(x === "single" && y === "single"))) return DOUBLE;
  const wholly = (name: string): string => (isReal(name) && !/^[-+*/]$/.test(key) ? "integer" : promoted(name));
  return plain(wider(wholly(x), wholly(y)));
}

export function applyUnary(meanings: Meanings, operator: Token, operand: Value): Value {
  const { key } = operator;
  if (key === "@")
    return callMemberOperator(meanings, operator, key, operand, []) ?? { type: withPointers(operand.type, 1) };
  const overloaded = callOperator(meanings, operator, key, [operand]);
  if (overloaded !== undefined) return overloaded;
  if (key === "*") return { type: meanings.settle(withPointers(operand.type, -1)), isPointedTo: true };
  const name = builtinOf(asPlainValue(meanings, operator, operand).type);
  if (!isNumeric(name)) return UNKNOWN;
  if (key === "not") return { type: plain(name === "boolean" ? name : isReal(name) ? "integer" : promoted(name)) };
  return { type: plain(key === "-" ? promoted(name).replace(/^u/, "") : promoted(name)) };
}

export function applyIndex(meanings: Meanings, bracket: Token, owner: Value, index: Value): Value {
  const { type } = owner;
  if (structureOf(type) !== undefined) {
    const operators = structureOf(type)?.members?.get(operatorKey("[]")) ?? [];
    const [only] = operators.length === 1 ? operators : [];
    return only
      ? noteCall(meanings, bracket, only, [index])
      : (callMemberOperator(meanings, bracket, "[]", owner, [index]) ?? UNKNOWN);
  }
  convert(meanings, bracket, index, INTEGER);
  const name = builtinOf(type) ?? "";
  if (TEXT.test(name)) return { type: plain(name === "wstring" ? "ulong" : "ubyte") };
  return { type: withPointers(type, -1), isPointedTo: true };
}

/** `target = value`, or with the operator `+`, `target += value`. */
export function assign(meanings: Meanings, operator: Token, target: Value, value: Value): void {
  const isPlain = operator.key === "=" || operator.key === "=>";
  if (!isPlain && callMemberOperator(meanings, operator, `${operator.key}=`, target, [value]) !== undefined) return;
  const assigned = isPlain ? value : applyBinary(meanings, operator, target, value);
  const structure = structureOf(target.type);
  if (structure === undefined) return convert(meanings, operator, assigned, target.type);
  const lets = structure.members?.get(operatorKey("let")) ?? [];
  // Without a `Let` of its own for that, a copy is made by the compiler.
  const isCopy = assigned.type?.pointers === 0 && stepsUp(assigned.type.base, structure) !== undefined;
  const takesObject = (symbol: FbSymbol): boolean =>
    structureOf(meanings.settle(callableOf(symbol).formals[0]?.type)) !== undefined;
  const chosen = meanings.overloads.choose(isCopy ? lets.filter(takesObject) : lets, [assigned]);
  if (chosen === undefined) convert(meanings, operator, assigned, target.type);
  else noteCall(meanings, operator, chosen, [assigned], isPlain ? "call" : "implied");
}
