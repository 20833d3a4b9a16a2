// In the older dialects `player%` and `player$` are two variables. A scope holds both under one name.
import type { Token } from "../../lex/token.js";
import { impliedType, suffixType } from "../../parse/dialect.js";
import { type FbSymbol, type Place, typeSuffixOf } from "../names/scope.js";
import { builtinOf } from "../types/value-type.js";
import type { Meanings } from "./meanings.js";

/** Where to look for `word`, so that no variable with the type of another suffix is found. */
export function placeFor({ place, mode }: Meanings, word: Token): Place {
  if (mode.dialect === "fb") return place;
  const hasSuffix = suffixType(word) !== undefined;
  const type = impliedType(word, mode).toLowerCase();
  const accepts = (symbol: FbSymbol): boolean => {
    const { declaration } = symbol;
    if (declaration.kind !== "variable") return true;
    // `Const pi! = 3.14` may be used as `pi`, and `Const pi = 3.14` as `pi!`.
    const isMarked = typeSuffixOf(symbol) !== undefined;
    const mustAgree = declaration.storage === "const" ? hasSuffix && isMarked : hasSuffix || isMarked;
    return !mustAgree || builtinOf(symbol.type) === type;
  };
  return { ...place, accepts };
}
