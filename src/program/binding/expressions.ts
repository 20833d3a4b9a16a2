// The type of each kind of expression, and the names and calls in it.
import { KEYWORDS } from "../../lex/keywords.js";
import { nameOf, type Token } from "../../lex/token.js";
import { impliedType, suffixType } from "../../parse/dialect.js";
import type { Variable } from "../../parse/model.js";
import { joinedWord } from "../../parse/names.js";
import { firstTokenOf, type Selection, type Tree } from "../../parse/tree.js";
import { applyBuiltin, valueOfKeyword } from "./builtin-calls.js";
import { addressOf, call, callThrough } from "./calls.js";
import { construct, convert, convertExplicitly, destruct, makeNew, temporaryOf } from "./lifetimes.js";
import type { Wanted } from "../names/lookup.js";
import type { Meanings } from "./meanings.js";
import { typeOfNumber } from "../types/numbers.js";
import { applyBinary, applyIndex, applyUnary, callOperator } from "./operators.js";
import { placeFor } from "./suffixes.js";
import type { FbSymbol } from "../names/scope.js";
import { builtinOf, Callable, INTEGER, plain, structureOf, type ValueType, withPointers } from "../types/value-type.js";
import { LITERAL_TEXT, UNKNOWN, type Value } from "./operand.js";

const WIDE_TEXT: Value = { type: plain("wstring"), isConstant: true };
const ZERO = /^(?:&[hob])?0+[ul%&]*$/i;

/** The value of `tree`. A procedure that it names is called. */
export function valueOf(meanings: Meanings, tree: Tree, expected?: ValueType): Value {
  return finish(meanings, referenceOf(meanings, tree, expected));
}

export function finish(meanings: Meanings, value: Value): Value {
  if (value.overloads !== undefined) return call(meanings, value, []);
  return value.isOpen === true ? valueOfOpen(meanings, value.word as Token) : value;
}

/** In the older dialects a variable needs no declaration. */
function valueOfOpen(meanings: Meanings, word: Token): Value {
  const { mode } = meanings;
  if (KEYWORDS.has(word.key) || word.name === "true" || word.name === "false") return valueOfKeyword(word.name);
  const implied =
    mode.dialect === "fb" || meanings.place.view?.isIncomplete ? suffixType(word) : impliedType(word, mode);
  return implied === undefined ? UNKNOWN : { type: plain(implied.toLowerCase()) };
}

/** Like `valueOf`, but a procedure's name is left for the caller to call, assign to, or take the address of. */
export function referenceOf(meanings: Meanings, tree: Tree, expected?: ValueType, wanted: Wanted = "value"): Value {
  switch (tree.kind) {
    case "number":
      return { type: plain(typeOfNumber(tree.tokens[0])), isZero: ZERO.test(tree.tokens[0].text), isConstant: true };
    case "string":
      return meanings.place.module.source.isWide === true || tree.tokens.some(({ text }) => /^!.*\\u/.test(text))
        ? WIDE_TEXT
        : LITERAL_TEXT;
    case "name":
      return named(meanings, tree.word, wanted);
    case "selection":
      return selected(meanings, tree, wanted);
    case "call":
      return apply(meanings, referenceOf(meanings, tree.callee), tree.args);
    case "index":
      return applyIndex(meanings, tree.operator, valueOf(meanings, tree.owner), valueOf(meanings, tree.index));
    case "unary": {
      const { operator, operand } = tree;
      if (operator.key === "byval") return valueOf(meanings, operand) && UNKNOWN;
      const value = operator.key === "@" ? referenceOf(meanings, operand) : valueOf(meanings, operand);
      if (value.overloads !== undefined) return addressOf(meanings, value, expected);
      return applyUnary(meanings, operator, finish(meanings, value));
    }
    case "chain":
      return tree.rest.reduce(
        (left, { operator, operand }) => applyBinary(meanings, operator, left, valueOf(meanings, operand)),
        valueOf(meanings, tree.first),
      );
    case "group":
      if (tree.items.length === 1) return valueOf(meanings, tree.items[0] as Tree, expected);
      return tree.items.map((item) => valueOf(meanings, item)) && UNKNOWN;
    case "list":
    case "loose":
      for (const item of tree.items) valueOf(meanings, item);
      return tree.items.length === 0 ? { isAbsent: true } : UNKNOWN;
    case "type": {
      const type = meanings.settle(meanings.resolve(tree.type));
      return { type, names: { scope: structureOf(type)?.members } };
    }
    case "cast": {
      const type = meanings.settle(meanings.resolve(tree.type));
      const operand = valueOf(meanings, tree.operand, type);
      convertExplicitly(meanings, tree.keyword, operand, type);
      return { type, isZero: operand.isZero };
    }
    case "temporary":
      return temporaryOf(
        meanings,
        tree.keyword,
        tree.type ? meanings.settle(meanings.resolve(tree.type)) : expected,
        tree.args,
      );
    case "new":
      return makeNew(meanings, tree);
  }
}

/** `callee(args)` */
export function apply(meanings: Meanings, callee: Value, args: readonly Tree[]): Value {
  const { type, word } = callee;
  if (callee.overloads !== undefined) return call(meanings, callee, args);
  if (callee.names !== undefined && word !== undefined) return temporaryOf(meanings, word, type, args);
  if (callee.isOpen === true && word !== undefined) return applyOpen(meanings, callee, word, args);
  if (callee.rank === undefined && type?.pointers === 0 && type.base instanceof Callable)
    return callThrough(meanings, type.base, args);
  for (const index of args) convert(meanings, firstTokenOf(index), valueOf(meanings, index), plain("integer"));
  if (callee.rank === undefined) return UNKNOWN;
  return args.length === 0 ? callee : { type };
}

function applyOpen(meanings: Meanings, { type }: Value, word: Token, args: readonly Tree[]): Value {
  if (word.key === "constructor") construct(meanings, word, type, args, "call");
  else if (word.key === "destructor") destruct(meanings, word, type, "call");
  else if (KEYWORDS.has(word.key)) return applyBuiltin(meanings, word, args);
  else {
    if (meanings.place.scope.global.get(word.name).length === 0 && !word.name.startsWith("__fb_"))
      meanings.noteUnknownCall(word, nameOf(word));
    for (const argument of args) valueOf(meanings, argument);
    return suffixType(word) === undefined ? UNKNOWN : valueOfOpen(meanings, word);
  }
  return UNKNOWN;
}

function named(meanings: Meanings, word: Token, wanted: Wanted): Value {
  const { self } = meanings;
  if (word.key === "constructor") return { isOpen: true, word, type: self?.type };
  if (word.key === "base" && self !== undefined) return { type: self.base?.type };
  const found =
    KEYWORDS.get(word.key)?.standing === "reserved"
      ? []
      : meanings.lookup.find(word.name, wanted, placeFor(meanings, word));
  if (found.length > 0) return valueOfSymbols(meanings, word, found, wanted);
  return word.name === "this" && self !== undefined ? { type: self.type } : { isOpen: true, word };
}

function valueOfSymbols(meanings: Meanings, word: Token, found: readonly FbSymbol[], wanted: Wanted): Value {
  const symbol = found[0] as FbSymbol;
  const { declaration, constant } = symbol;
  if (declaration.kind === "procedure") return { overloads: found, word };
  const type = meanings.settle(symbol.type);
  const isData = declaration.kind === "variable" || declaration.kind === "enumerator" || declaration.kind === "macro";
  if (!isData) {
    meanings.note(word, symbol, "type");
    return { type, word, names: { scope: meanings.lookup.scopeOf(symbol, meanings.place) } };
  }
  // A number has no members, so `color.red` may mean a namespace or Enum of the variable's name.
  const isPlain = wanted === "qualifier" && (builtinOf(type) !== undefined || (type?.pointers ?? 0) > 0);
  const scopes = isPlain ? meanings.lookup.find(word.name, "scope", meanings.place) : [];
  if (scopes.length > 0) return valueOfSymbols(meanings, word, scopes, "scope");
  meanings.note(word, symbol, "reference");
  const { dimensions, bits } = declaration as Partial<Variable>;
  if (bits !== undefined && builtinOf(type) !== "boolean") return { type: INTEGER };
  const isZero = constant?.kind === "whole" && constant.value === 0n;
  return { type, rank: dimensions?.length, isZero, isConstant: constant !== undefined };
}

/** The words of `a.b.c`. Undefined for anything but names and dots. */
export function wordsOf(tree: Tree): Token[] | undefined {
  if (tree.kind === "name") return [tree.word];
  const isPath = tree.kind === "selection" && tree.operator.key === "." && typeof tree.owner !== "string";
  const words = isPath ? wordsOf(tree.owner) : undefined;
  return isPath && words !== undefined ? [...words, tree.word] : undefined;
}

function ownerOf(meanings: Meanings, { owner, operator }: Selection): Value {
  if (owner === "global") return { names: { scope: meanings.place.scope.global } };
  if (owner === "with") return meanings.subject ?? UNKNOWN;
  const value = finish(meanings, referenceOf(meanings, owner, undefined, operator.key === "." ? "qualifier" : "value"));
  if (operator.key === ".") return value;
  const overloaded = structureOf(value.type) && callOperator(meanings, operator, "->", [value]);
  return overloaded ?? { type: withPointers(value.type, -1) };
}

function selected(meanings: Meanings, selection: Selection, wanted: Wanted): Value {
  const { lookup, place, mode } = meanings;
  const { word } = selection;
  // In the older dialects a dot may be a letter.
  const words = mode.dialect === "fb" ? undefined : wordsOf(selection);
  const dotted = words && joinedWord(words);
  const whole = dotted === undefined ? [] : lookup.find(dotted.name, wanted, placeFor(meanings, dotted));
  if (dotted !== undefined && whole.length > 0) return valueOfSymbols(meanings, dotted, whole, wanted);
  const owner = ownerOf(meanings, selection);
  const structure = structureOf(owner.type);
  const scope = owner.names?.scope ?? structure?.members;
  const found = scope === undefined ? [] : lookup.findIn(scope, word.name, owner.names ? wanted : "value", place);
  if (found.length > 0) {
    const value = valueOfSymbols(meanings, word, found, "value");
    // The fields of a constant object are constant.
    return (owner.type?.consts ?? 0) & 1 ? { ...value, type: withPointers(value.type, 0, 1) } : value;
  }
  if (word.key === "base") return { type: structure?.base?.type };
  const isSpecial = word.key === "constructor" || word.key === "destructor";
  return isSpecial || selection.owner === "global" ? { isOpen: true, word, type: owner.type } : UNKNOWN;
}
