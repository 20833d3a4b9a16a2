// Types and signatures as text, which is equal for equal ones however each is spelled.
import type { Procedure } from "../../parse/model.js";
import type { Lookup } from "../names/lookup.js";
import { FbSymbol, type Place } from "../names/scope.js";
import { builtinOf, Callable, callableOf, structureOf, Unresolved, type ValueType } from "./value-type.js";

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

/** Overloads may not differ in `ByRef` alone, but the types of pointers to procedures do, from `depth` 1 on. */
function signatureText(lookup: Lookup, callable: Callable, place: Place, depth: number): string {
  const { formals, variadic, result, resultByRef } = callable;
  const mode = (byRef: boolean): string => (byRef && depth > 0 ? "byref " : "");
  const texts = formals.map(({ type, rank, byRef }) => {
    const opening = rank === undefined ? mode(byRef ?? isPassedByRef(lookup.settle(type, place))) : `(${rank}) `;
    return opening + typeText(lookup, type, place, depth);
  });
  const ending = result ? ` ${mode(resultByRef)}as ${typeText(lookup, result, place, depth)}` : "";
  return `(${[...texts, ...(variadic ? ["..."] : [])].join(", ")})${ending}`;
}

function isPassedByRef(type: ValueType | undefined): boolean {
  return structureOf(type) !== undefined || builtinOf(type)?.endsWith("string") === true;
}

/** Equal for two headers of one overload, and for a method and its override. */
export function overloadKey(lookup: Lookup, procedure: FbSymbol, place: Place = procedure): string {
  const isConst = (procedure.declaration as Procedure).modifiers.includes("const");
  return signatureText(lookup, callableOf(procedure), place, 0) + (isConst ? " const" : "");
}
