// Types and signatures as text, which is equal for equal ones however each is spelled.
import type { Procedure } from "../parse/model.js";
import type { Lookup } from "./lookup.js";
import { FbSymbol, type Place } from "./scope.js";
import { Callable, callableOf, Unresolved, type ValueType } from "./value-type.js";

/** A pointer to a procedure may take a pointer of its own type. */
const DEEPEST = 4;

function pathOf({ declaration, home }: FbSymbol): string {
  return home.owner === undefined ? declaration.name : `${pathOf(home.owner)}.${declaration.name}`;
}

/** In lower case, and else as fbc prints it for `TypeOf`: `const geo.box ptr`. */
export function typeText(lookup: Lookup, given: ValueType | undefined, place: Place, depth = 0): string {
  const type = lookup.settle(given, place);
  if (type === undefined) return "";
  const { base, pointers, consts } = type;
  let text: string;
  if (base instanceof FbSymbol) text = pathOf(base).toLowerCase();
  else if (base instanceof Unresolved) text = base.keys.join(".");
  else if (base instanceof Callable)
    text =
      (base.result === undefined ? "sub" : "function") +
      (depth < DEEPEST ? signatureText(lookup, base, place, depth + 1) : "");
  else text = base;
  if ((consts >> pointers) & 1) text = `const ${text}`;
  for (let level = pointers - 1; level >= 0; level--) text += (consts >> level) & 1 ? " const ptr" : " ptr";
  return text;
}

function signatureText(lookup: Lookup, { formals, variadic, result }: Callable, place: Place, depth: number): string {
  const texts = formals.map(
    ({ type, rank }) => (rank === undefined ? "" : `(${rank}) `) + typeText(lookup, type, place, depth),
  );
  return `(${[...texts, ...(variadic ? ["..."] : [])].join(", ")})${result ? ` as ${typeText(lookup, result, place, depth)}` : ""}`;
}

/** Equal for two headers of one overload, and for a method and its override. */
export function overloadKey(lookup: Lookup, procedure: FbSymbol, place: Place = procedure): string {
  const isConst = (procedure.declaration as Procedure).modifiers.includes("const");
  return signatureText(lookup, callableOf(procedure), place, 0) + (isConst ? " const" : "");
}
