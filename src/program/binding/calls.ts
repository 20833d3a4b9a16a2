// Calls of procedures: which overload is meant, and what passing its arguments sets off.
import { KEYWORDS } from "../../lex/keywords.js";
import type { Token } from "../../lex/token.js";
import type { Procedure } from "../../parse/model.js";
import type { Tree } from "../../parse/tree.js";
import { applyBuiltinTo } from "./builtin-calls.js";
import { argumentsFor, noteCall } from "./lifetimes.js";
import type { Meanings } from "./meanings.js";
import { accessorsAmong, takesCount } from "../types/overloads.js";
import type { FbSymbol } from "../names/scope.js";
import { type Callable, callableOf, isUserType, plain, type ValueType } from "../types/value-type.js";
import { UNKNOWN, type Value } from "./operand.js";

export function isProperty({ overloads }: Value): boolean {
  return (overloads?.[0]?.declaration as Procedure | undefined)?.form === "property";
}

/** Calls the procedure that `callee` names. For a property, that is the getter. */
export function call(meanings: Meanings, callee: Value, trees: readonly Tree[]): Value {
  const { overloads = [], word } = callee;
  const candidates = isProperty(callee) ? accessorsAmong(overloads, false) : overloads;
  return callWith(meanings, word as Token, candidates, argumentsFor(meanings, candidates, trees));
}

/** A program may add overloads for its own types to a procedure of the runtime library, such as `Left` or `Val`. */
function extendsBuiltin(word: Token, [first]: readonly FbSymbol[]): boolean {
  const isOverload = (first?.declaration as Procedure | undefined)?.modifiers.includes("overload") ?? false;
  return isOverload && first?.home.parent === undefined && KEYWORDS.get(word.key)?.standing === "builtin";
}

export function callWith(
  meanings: Meanings,
  word: Token,
  candidates: readonly FbSymbol[],
  args: readonly Value[],
): Value {
  if (extendsBuiltin(word, candidates) && !args.some(({ type }) => isUserType(type)))
    return applyBuiltinTo(meanings, word, args);
  const chosen = pick(meanings, candidates, args);
  if (chosen === undefined) return commonResultOf(meanings, candidates);
  const result = noteCall(meanings, word, chosen, args);
  meanings.noteImplied(word, variantsOf(meanings, chosen, candidates, args));
  return result;
}

function pick({ overloads }: Meanings, candidates: readonly FbSymbol[], args: readonly Value[]): FbSymbol | undefined {
  const chosen = candidates.length === 1 ? candidates[0] : overloads.choose(candidates, args);
  if (chosen !== undefined || overloads.anyFits(candidates, args)) return chosen;
  // The code compiles, so where no type fits, one of them is misjudged here, and only their number can tell.
  const fitting = candidates.filter((candidate) => takesCount(candidate, args.length));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** What the same call reaches in the builds that take another branch of an `#if` around `chosen`. */
function variantsOf(
  meanings: Meanings,
  chosen: FbSymbol,
  candidates: readonly FbSymbol[],
  args: readonly Value[],
): FbSymbol[] {
  const variants: FbSymbol[] = [];
  let rivals = candidates;
  for (let last: FbSymbol | undefined = chosen; last?.branch.parent !== undefined;) {
    const { branch }: FbSymbol = last;
    rivals = rivals.filter((rival) => branch.distanceTo(rival.branch) === Infinity && takesCount(rival, args.length));
    last = pick(meanings, rivals, args);
    if (last !== undefined) variants.push(last);
  }
  return variants;
}

/** The type of a call is known without its target when all overloads have the same. */
function commonResultOf(meanings: Meanings, candidates: readonly FbSymbol[]): Value {
  const [first, ...others] = candidates.map((candidate) => meanings.settle(callableOf(candidate).result));
  const isCommon =
    first !== undefined && others.every((type) => type !== undefined && meanings.overloads.areSame(first, type));
  return isCommon ? { type: first } : UNKNOWN;
}

/** A call through a pointer. */
export function callThrough(meanings: Meanings, callable: Callable, trees: readonly Tree[]): Value {
  trees.forEach((tree, index) => meanings.valueOf(tree, meanings.settle(callable.formals[index]?.type)));
  return { type: meanings.settle(callable.result) };
}

/** `@procedure` counts as a call. Of several overloads it means the one of the `expected` type, or else the first. */
export function addressOf(meanings: Meanings, callee: Value, expected: ValueType | undefined): Value {
  const { overloads = [], word } = callee;
  const isExpected = (symbol: FbSymbol): boolean =>
    expected !== undefined && meanings.overloads.areSame(plain(callableOf(symbol)), expected);
  const chosen = overloads.find(isExpected) ?? (overloads[0] as FbSymbol);
  const callable = callableOf(chosen);
  meanings.note(word as Token, chosen, "call");
  return isProperty(callee) && callable.resultByRef ? UNKNOWN : { type: plain(callable) };
}
