// The constructors, destructors and conversions that code sets off, mostly without naming them.
import type { Token } from "../../lex/token.js";
import type { Variable } from "../../parse/model.js";
import { firstTokenOf, type New, type Tree } from "../../parse/tree.js";
import type { Meanings } from "./meanings.js";
import { takesCount } from "../types/overloads.js";
import { CONSTRUCTOR, DESTRUCTOR, type FbSymbol, operatorKey } from "../names/scope.js";
import type { UseRole } from "../names/use.js";
import {
  type Callable,
  callableOf,
  isUserType,
  stepsUp,
  STRING,
  structureOf,
  type ValueType,
  withPointers,
} from "../types/value-type.js";
import { UNKNOWN, type Value } from "./operand.js";

/** Gives the values of the arguments of a call. `Type(...)` and `@name` need to know the type of their parameter. */
export function argumentsFor(meanings: Meanings, overloads: readonly FbSymbol[], trees: readonly Tree[]): Value[] {
  const possible = trees.length === 0 ? [] : overloads.filter((symbol) => takesCount(symbol, trees.length));
  const formals = possible.length === 1 ? callableOf(possible[0] as FbSymbol).formals : [];
  return trees.map((tree, index) => meanings.valueOf(tree, meanings.settle(formals[index]?.type)));
}

/** Notes the conversions and copies that bring `args` into the parameters, and the calls in the defaults of the others. */
function pass(meanings: Meanings, at: Token, { formals }: Callable, args: readonly Value[]): void {
  formals.forEach(({ defaultCalls }, index) => {
    if (index >= args.length || args[index]?.isAbsent === true) meanings.noteImplied(at, defaultCalls);
  });
  args.forEach((argument, index) => {
    const formal = formals[index];
    const type = meanings.settle(formal?.type);
    if (argument.rank !== undefined) return;
    if (formal?.byRef === false && structureOf(type) !== undefined) constructFrom(meanings, at, type, argument);
    else convert(meanings, at, argument, type);
    if (argument.isFresh === true) destruct(meanings, at, argument.type);
  });
}

/** Notes a call of `procedure`, and gives its result. */
export function noteCall(
  meanings: Meanings,
  at: Token,
  procedure: FbSymbol,
  args: readonly Value[],
  role: UseRole = "call",
): Value {
  meanings.note(at, procedure, role);
  pass(meanings, at, callableOf(procedure), args);
  return { type: meanings.settle(callableOf(procedure).result) };
}

function isKindOf(value: Value, type: FbSymbol): boolean {
  return value.type?.pointers === 0 && stepsUp(value.type.base, type) !== undefined;
}

/** Notes the constructor or `Cast` operator that turns `value` into `type`, if it takes one. */
export function convert(meanings: Meanings, at: Token | undefined, value: Value, type: ValueType | undefined): void {
  const target = structureOf(type);
  if (at === undefined || type === undefined || value.type === undefined || (target && isKindOf(value, target))) return;
  if (target === undefined && structureOf(value.type) === undefined) return;
  const { overloads } = meanings;
  const chosen =
    (target && overloads.chooseConversion(target, value)) ??
    overloads.chooseCast(value.type, type) ??
    // What extends a ZString or WString passes for a pointer to one.
    (type.pointers === 1 && /^[zw]string$/.test(String(type.base))
      ? overloads.chooseCast(value.type, STRING)
      : undefined);
  if (chosen !== undefined) meanings.note(at, chosen, "implied");
}

/** `Cast(type, value)` prefers an operator to a constructor. */
export function convertExplicitly(meanings: Meanings, at: Token, value: Value, type: ValueType | undefined): void {
  const cast = type && meanings.overloads.chooseCast(value.type, type);
  if (cast === undefined) convert(meanings, at, value, type);
  else meanings.note(at, cast, "call");
}

function constructorsOf(type: ValueType | undefined): readonly FbSymbol[] {
  return structureOf(type)?.members?.get(CONSTRUCTOR) ?? [];
}

/** The bounds of `a(Any)` and `a()` make no elements yet. */
export function hasNoElements({ dimensions }: Variable): boolean {
  return dimensions !== undefined && /^(?:any)?$/i.test(dimensions[0]?.upper.text ?? "");
}

/** Notes the default constructor or the destructor of a Type. One that fbc writes itself has no entry to lead to. */
function noteOwn(meanings: Meanings, at: Token, type: FbSymbol | undefined, key: string, role: UseRole): void {
  const own = type?.members?.get(key).find((symbol) => takesCount(symbol, 0));
  if (own !== undefined) noteCall(meanings, at, own, [], role);
}

/** Notes the constructor that makes a `type` from `trees`. Without constructors they are the values of its fields. */
export function construct(
  meanings: Meanings,
  at: Token,
  type: ValueType | undefined,
  trees: readonly Tree[],
  role: UseRole = "implied",
): void {
  const structure = structureOf(type);
  const constructors = constructorsOf(type);
  if (structure !== undefined && trees.length === 0) return noteOwn(meanings, at, structure, CONSTRUCTOR, role);
  if (structure === undefined && trees.length === 1) return initialize(meanings, at, type, trees[0] as Tree);
  if (constructors.length === 0) return initializeFields(meanings, at, structure, trees);
  const args = argumentsFor(meanings, constructors, trees);
  if (args.length === 1) return constructFrom(meanings, at, type, args[0] as Value, role);
  const possible = constructors.filter((symbol) => takesCount(symbol, args.length));
  const chosen = possible.length === 1 ? possible[0] : meanings.overloads.choose(possible, args);
  if (chosen !== undefined) noteCall(meanings, at, chosen, args, role);
}

function initializeFields(
  meanings: Meanings,
  at: Token,
  structure: FbSymbol | undefined,
  trees: readonly Tree[],
): void {
  const fields = structure?.base === undefined ? (structure?.members?.fields ?? []) : [];
  trees.forEach((tree, index) => initialize(meanings, at, meanings.settle(fields[index]?.type), tree));
}

/** Notes what makes a new `type` from one value. */
export function constructFrom(
  meanings: Meanings,
  at: Token,
  type: ValueType | undefined,
  value: Value,
  role: UseRole = "implied",
): void {
  const structure = structureOf(type);
  if (structure === undefined) return convert(meanings, at, value, type);
  const isCopy = isKindOf(value, structure);
  if (isCopy && value.isFresh === true && value.type?.base === structure) return;
  // Without a constructor of its own for that, a copy is made by the compiler.
  const copies = (symbol: FbSymbol): boolean => {
    const first = structureOf(meanings.settle(callableOf(symbol).formals[0]?.type));
    return first !== undefined && isKindOf(value, first);
  };
  const possible = constructorsOf(type).filter((symbol) => takesCount(symbol, 1) && (!isCopy || copies(symbol)));
  const chosen = meanings.overloads.choose(possible, [value]);
  if (chosen === undefined) return convert(meanings, at, value, type);
  meanings.note(at, chosen, role);
  if (!isCopy) convert(meanings, at, value, meanings.settle(callableOf(chosen).formals[0]?.type));
}

/** Notes what an initializer sets off: `value`, `(field, ...)`, `{element, ...}` or `Any`. */
export function initialize(meanings: Meanings, at: Token, type: ValueType | undefined, tree: Tree): void {
  if (tree.kind === "list") for (const item of tree.items) initialize(meanings, firstTokenOf(item) ?? at, type, item);
  else if (
    tree.kind === "group" &&
    structureOf(type) !== undefined &&
    (tree.items.length > 1 || constructorsOf(type).length === 0)
  )
    construct(meanings, at, type, tree.items);
  else {
    const value = meanings.valueOf(tree, type);
    if (value.names === undefined) constructFrom(meanings, at, type, value);
  }
}

/** `Box(args)` or `Type<Box>(args)` */
export function temporaryOf(meanings: Meanings, at: Token, type: ValueType | undefined, trees: readonly Tree[]): Value {
  construct(meanings, at, type, trees);
  return type === undefined ? UNKNOWN : { type, isFresh: true };
}

export function destruct(meanings: Meanings, at: Token, type: ValueType | undefined, role: UseRole = "implied"): void {
  noteOwn(meanings, at, structureOf(type), DESTRUCTOR, role);
}

/** Notes what a constructor or destructor does besides its statements. `skipsBase` is true after `Base(...)`. */
export function noteParts(meanings: Meanings, at: Token, type: FbSymbol, key: string, skipsBase: boolean): void {
  if (!skipsBase) noteOwn(meanings, at, type.base, key, "implied");
  for (const field of type.members?.fields ?? []) {
    if (key === CONSTRUCTOR && field.initialCalls !== undefined) meanings.noteImplied(at, field.initialCalls);
    else if (!hasNoElements(field.declaration as Variable))
      noteOwn(meanings, at, structureOf(meanings.settle(field.type)), key, "implied");
  }
}

/** Notes the operator `New`, `New[]`, `Delete` or `Delete[]` that a Type has, or else the program. */
export function noteAllocator(meanings: Meanings, keyword: Token, type: ValueType | undefined, many: boolean): void {
  const { lookup, place } = meanings;
  const key = operatorKey(keyword.key + (many ? "[]" : ""));
  const own = structureOf(type)?.members?.get(key) ?? [];
  const [allocator] = own.length > 0 || !isUserType(type) ? own : lookup.symbolsIn(place.scope.global, key, place);
  if (allocator !== undefined) meanings.note(keyword, allocator, "call");
}

export function makeNew(meanings: Meanings, { keyword, address, type: written, count, args }: New): Value {
  const type = meanings.settle(meanings.resolve(written));
  for (const tree of [address, count]) if (tree !== undefined) meanings.valueOf(tree);
  if (address === undefined) noteAllocator(meanings, keyword, type, count !== undefined);
  if (args[0]?.kind !== "type") construct(meanings, keyword, type, args);
  return { type: withPointers(type, 1) };
}
