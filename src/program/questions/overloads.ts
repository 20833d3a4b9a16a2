// Which procedures share a name, and the few words that tell each from the others where there is no room for a signature.
import type { Parameter, Procedure } from "../../parse/model.js";
import { printType } from "../../parse/print.js";
import { libraryIn } from "../library/library.js";
import { keyOf } from "../names/scope.js";
import type { FbSymbol, Program } from "../program.js";

/**
 * The entries in the docs that a call of a procedure's name may mean, with itself, in source order. For anything else
 * the list is empty, and so it is for a `Cast`, which is always named with its type. A namesake in another program of the folder is no overload.
 */
export function overloadsOf(program: Program, { primary }: FbSymbol): FbSymbol[] {
  const { declaration } = primary;
  if (declaration.kind !== "procedure" || (declaration.form === "operator" && declaration.name === "Cast")) return [];
  const { entries, lookup } = program;
  const library = libraryIn(program);
  const meets = ({ module }: FbSymbol): boolean =>
    lookup.sees(module, primary.module) || lookup.sees(primary.module, module);
  const isOverload = (other: FbSymbol): boolean =>
    other.declaration.kind === "procedure" &&
    library.shows(other) &&
    meets(other) &&
    entries.overloadKeyOf(other) !== entries.overloadKeyOf(primary);
  const namesakes = new Set([...entries.namesakesOf(primary).map((other) => other.primary), primary]);
  return [...namesakes].filter((other) => other === primary || isOverload(other));
}

/** What follows the name of an overload: `(Long, Const Vec)`. */
export function overloadMarkOf({ declaration, home }: FbSymbol): string {
  if (declaration.kind !== "procedure") return "";
  // `Declare Const Sub Show()` may stand beside `Declare Sub Show()`.
  const hasConstTwin =
    declaration.modifiers.includes("const") &&
    home
      .get(keyOf(declaration))
      .some(
        ({ declaration: other }) =>
          other.kind === "procedure" && !other.modifiers.includes("const") && typesOf(other) === typesOf(declaration),
      );
  return `(${[hasConstTwin ? "Const This" : "", typesOf(declaration)].filter(Boolean).join(", ")})`;
}

function typesOf({ signature }: Procedure): string {
  return signature.parameters.map(typeOf).join(", ");
}

function typeOf({ type, rank }: Parameter): string {
  if (type === undefined) return "...";
  return printType(type) + (rank === undefined ? "" : `(${Array(rank).fill("Any").join(", ")})`);
}
