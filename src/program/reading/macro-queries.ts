// What a macro can ask about the program: `__FUNCTION__`, and `__FB_QUERY_SYMBOL__(question, symbol)`.
import type { Token } from "../../lex/token.js";
import { parseArgument } from "../../parse/expression.js";
import type { Declaration } from "../../parse/model.js";
import { readAll } from "../../parse/token-reader.js";
import { wordsOf } from "../binding/expressions.js";
import type { Meanings } from "../binding/meanings.js";
import { isReal } from "../types/numbers.js";
import { type FbSymbol, isField } from "../names/scope.js";
import { typeText } from "../types/type-text.js";
import { builtinOf, structureOf } from "../types/value-type.js";

/** The numbers that fbc's `fbc-int/symbol.bi` names. */
const CLASSES: Readonly<Record<Declaration["kind"], number>> = {
  variable: 1,
  enumerator: 2,
  procedure: 3,
  macro: 5,
  namespace: 8,
  enum: 9,
  structure: 10,
  alias: 13,
};
const [CONSTANT, FIELD] = [2, 12];
const DATA_TYPES =
  `any boolean byte ubyte zstring short ushort wstring integer uinteger enum long ulong longint ulongint
  single double string fixed va_list type`.split(/\s+/);

/** The questions by their numbers. Mangled names are not known here. */
const QUESTIONS = ["class", "data type", "data class", "type name", "type as name", "", "", "exists"];

/** What `__FUNCTION__` gives: `GEO.BOX.DRAW`, `BOX.constructor` or `BOX.WIDTH.property.get`. */
export function fullNameOf({ declaration, home }: FbSymbol): string {
  const prefix = home.owner === undefined ? "" : `${fullNameOf(home.owner)}.`;
  const name = declaration.name.toUpperCase();
  if (declaration.kind !== "procedure") return prefix + name;
  const { form, signature } = declaration;
  if (form === "constructor" || form === "destructor") return prefix + form;
  if (form === "operator") return `${prefix}operator.${name.toLowerCase()}`;
  return (
    prefix + name + (form !== "property" ? "" : signature.result === undefined ? ".property.set" : ".property.get")
  );
}

export function answer(meanings: Meanings, question: number, tokens: readonly Token[]): string {
  const { lookup, place, mode } = meanings;
  const tree = readAll(tokens, mode, parseArgument);
  const keys = (tree && wordsOf(tree))?.map(({ name }) => name) ?? [];
  const declaration = lookup.findParts(keys, "value", place)[keys.length - 1]?.declaration;
  const type = tree && meanings.quietly(() => meanings.valueOf(tree)).type;
  const name = structureOf(type) === undefined ? (builtinOf(type) ?? "") : "type";
  switch (QUESTIONS[question & 0xff]) {
    case "class":
      if (declaration?.kind === "variable" && declaration.storage === "const") return String(CONSTANT);
      return String(declaration === undefined ? 0 : isField(declaration) ? FIELD : CLASSES[declaration.kind]);
    case "data type":
      return String(Math.max(0, DATA_TYPES.indexOf(name)));
    case "data class":
      return String(isReal(name) ? 1 : name === "string" ? 2 : name === "type" ? 3 : 0);
    case "type name":
      return typeText(lookup, type, place).toUpperCase();
    case "type as name":
      return typeText(lookup, type, place).toUpperCase().replace(/\W/g, "_");
    case "exists":
      return declaration !== undefined || tree?.kind === "type" ? "-1" : "0";
    default:
      return "0";
  }
}
