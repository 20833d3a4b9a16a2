import type { Procedure } from "../../parse/model.js";
import type { Meanings } from "./meanings.js";
import { type FbSymbol, keyOf, onlyAnnounces, typeSuffixOf } from "../names/scope.js";
import { builtinOf, callableOf, Unresolved, type ValueType } from "../types/value-type.js";

function isOverload({ declaration }: FbSymbol): boolean {
  return (
    declaration.kind === "procedure" && (declaration.form === "operator" || declaration.modifiers.includes("overload"))
  );
}

/** The types of the result and of the parameters. */
function typesOf(meanings: Meanings, procedure: FbSymbol): (ValueType | undefined)[] {
  const { result, formals } = callableOf(procedure);
  return [result, ...formals.map(({ type }) => type)].map((type) => meanings.settle(type));
}

/** The `Declare`, `Extern` or static member that a definition carries out. */
export function announcementOf(meanings: Meanings, definition: FbSymbol): FbSymbol | undefined {
  const { lookup, place, overloads } = meanings;
  const { declaration, home } = definition;
  const key = keyOf(declaration);
  const seen = lookup.symbolsIn(home, key, place);
  const mayBeElsewhere = seen.length === 0 && (home !== definition.scope || place.view?.isIncomplete === true);
  const announcements = (mayBeElsewhere ? lookup.symbolsIn(home, key, place, "any header") : seen).filter(
    (other) => other.declaration.kind === declaration.kind && onlyAnnounces(other),
  );
  const hasOtherSuffix = (other: FbSymbol): boolean =>
    (typeSuffixOf(other) ?? typeSuffixOf(definition)) !== undefined &&
    builtinOf(other.type) !== builtinOf(definition.type);
  if (declaration.kind !== "procedure") return announcements.find((other) => !hasOtherSuffix(other));
  const own = callableOf(definition);
  const alike = announcements.filter((other) => {
    const { formals, result } = callableOf(other);
    const isSameForm =
      (other.declaration as Procedure).form === declaration.form &&
      (result === undefined) === (own.result === undefined);
    return isSameForm && formals.length === own.formals.length;
  });
  const types = typesOf(meanings, definition);
  const agreeing = (agree: (a: ValueType, b: ValueType) => boolean): FbSymbol[] =>
    alike.filter(
      (other) =>
        callableOf(other).formals.every(({ rank }, index) => rank === own.formals[index]?.rank) &&
        typesOf(meanings, other).every(
          (type, index) => type === undefined || types[index] === undefined || agree(type, types[index]),
        ),
    );
  const same = agreeing((a, b) => a.consts === b.consts && overloads.areSame(a, b));
  const isConst = (symbol: FbSymbol): boolean => (symbol.declaration as Procedure).modifiers.includes("const");
  if (same.length > 0) return same.find((other) => isConst(other) === isConst(definition)) ?? same[0];
  if (mayBeElsewhere && home === definition.scope) return undefined;
  // A type that is not at hand may be an alias of any other.
  const possible = agreeing(
    (a, b) => a.base instanceof Unresolved || b.base instanceof Unresolved || overloads.areSame(a, b),
  );
  // Outside a type, an overload needs no `Declare`, so a different header is a different procedure.
  const mayBeNew = home === definition.scope && [definition, ...announcements].some(isOverload);
  const fitting = possible.length > 0 || mayBeNew ? possible : alike;
  return fitting.length === 1 ? fitting[0] : undefined;
}
