// What each kind of declaration means: its type and value, and the names and calls in it.
import type { Value as Constant } from "../../evaluate/evaluate.js";
import { NotConstant } from "../../evaluate/not-constant.js";
import { convert, whole, wholeType } from "../../evaluate/values.js";
import type { Token } from "../../lex/token.js";
import type { Enumerator, Structure, Variable } from "../../parse/model.js";
import { announcementOf } from "./announcements.js";
import type { Constants } from "./constants.js";
import { construct, constructFrom, destruct, hasNoElements, initialize } from "./lifetimes.js";
import type { Meanings } from "./meanings.js";
import { type FbSymbol, onlyAnnounces } from "../names/scope.js";
import { builtinOf, plain, STRING, structureOf, type ValueType } from "../types/value-type.js";

/** Fills in a new symbol. `word` is its name. The scope of `meanings` is its home. */
export function describe(meanings: Meanings, constants: Constants, symbol: FbSymbol, word: Token | undefined): void {
  const { declaration } = symbol;
  switch (declaration.kind) {
    case "procedure":
      symbol.type = plain(meanings.resolveSignature(declaration.signature));
      break;
    case "variable":
      describeVariable(meanings, constants, symbol, declaration, word as Token);
      break;
    case "alias":
      symbol.type = meanings.resolve(declaration.type);
      return;
    case "structure":
      return describeStructure(meanings, symbol, declaration);
    case "enum":
      symbol.type = plain(symbol);
      return;
    default:
      return;
  }
  if (
    symbol.scope.local ||
    onlyAnnounces(symbol) ||
    !symbol.knowsHome ||
    (!symbol.scope.isOpen && symbol.home === symbol.scope)
  )
    return;
  symbol.announcement = announcementOf(meanings, symbol);
  if (symbol.announcement !== undefined && symbol.listed) (symbol.announcement.definitions ??= []).push(symbol);
}

function describeStructure(meanings: Meanings, symbol: FbSymbol, { base, packing, name }: Structure): void {
  symbol.type = plain(symbol);
  if (packing?.tree !== undefined) meanings.valueOf(packing.tree);
  if (base === undefined) return;
  const named = structureOf(meanings.settle(meanings.resolve(base)));
  let root = named ?? symbol;
  while (root.base !== undefined) root = root.base;
  // A base must be declared first, so a circle ends in one that was not found.
  const missing = (root.declaration as Structure).base;
  const isCircle =
    root.namedBase === undefined && missing?.kind === "named" && missing.name.toLowerCase() === name.toLowerCase();
  // In a namespace, `Type Object Extends Object` means fbc's own.
  symbol.namedBase = isCircle && root.scope === symbol.scope && !/^object$/i.test(name) ? symbol : named;
}

/** `previous` is the member before it in the Enum `owner`. */
export function describeEnumerator(
  meanings: Meanings,
  constants: Constants,
  symbol: FbSymbol,
  owner: FbSymbol | undefined,
  previous: FbSymbol | undefined,
): void {
  const tree = (symbol.declaration as Enumerator).value?.tree;
  const type = wholeType(constants.bits);
  symbol.type = owner?.type;
  if (tree !== undefined) {
    meanings.valueOf(tree);
    symbol.constant = converted(constants.valueOf(tree), type);
  } else if (previous === undefined) symbol.constant = whole(type, 0n);
  else if (previous.constant?.kind === "whole") symbol.constant = whole(type, previous.constant.value + 1n);
}

function converted(value: Constant | undefined, type: ReturnType<Constants["constantTypeOf"]>): Constant | undefined {
  try {
    return value && type ? convert(value, type) : value;
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}

/** `Var` makes a String of any narrow text, and a variable of a constant. */
function inferred(type: ValueType | undefined, { storage, byRef }: Variable): ValueType | undefined {
  if (storage !== "var" || byRef || type === undefined) return type;
  return builtinOf(type) === "zstring" ? STRING : { ...type, consts: type.consts & ~1 };
}

export function noteBounds(meanings: Meanings, { dimensions = [], bits }: Variable): void {
  for (const expression of [bits, ...dimensions.flatMap(({ lower, upper }) => [lower, upper])])
    if (expression?.tree !== undefined) meanings.valueOf(expression.tree);
}

function describeVariable(
  meanings: Meanings,
  constants: Constants,
  symbol: FbSymbol,
  variable: Variable,
  word: Token,
): void {
  const { storage, byRef } = variable;
  const tree = variable.value?.tree;
  noteBounds(meanings, variable);
  symbol.type = variable.type && meanings.resolve(variable.type);
  let type = meanings.settle(symbol.type);
  if (tree !== undefined && (variable.type === undefined || byRef)) {
    const value = meanings.valueOf(tree, type);
    // `Var a = Box` makes one.
    if (value.names !== undefined && storage === "var") construct(meanings, word, value.type, []);
    else if (storage === "var" && !byRef) constructFrom(meanings, word, value.type, value);
    symbol.type ??= type = inferred(value.type, variable);
  } else if (tree !== undefined && storage === "field")
    symbol.initialCalls = meanings.callsIn(() => initialize(meanings, word, type, tree));
  else if (tree !== undefined) initialize(meanings, word, type, tree);
  if (storage === "const" && tree !== undefined)
    symbol.constant = converted(constants.valueOf(tree), variable.type && constants.constantTypeOf(type));
  if (byRef || storage === "const" || storage === "field" || onlyAnnounces(symbol)) return;
  if (tree === undefined && !hasNoElements(variable)) construct(meanings, word, type, []);
  // A static local outlives its procedure.
  if (storage !== "static" || !symbol.scope.local) destruct(meanings, word, type);
}
