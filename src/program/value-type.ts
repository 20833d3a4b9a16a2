import type { DataType, Parameter, Procedure, Signature } from "../parse/model.js";
import { Cursor, SyntaxProblem } from "../lex/cursor.js";
import { parseType } from "../parse/type.js";
import { quietParser } from "../parse/parser.js";
import type { Lookup } from "./lookup.js";
import { FbSymbol, type Place, placeOf, type Scope } from "./scope.js";

export interface Callable {
  readonly signature: Signature;
  readonly place: Place;
}

/** A type with its aliases resolved. */
export interface ValueType {
  /** A Type, Union or Enum; a procedure pointer; or the lower-case name of a built-in or unknown type. */
  readonly base: FbSymbol | Callable | string;
  readonly pointers: number;
}

/** Aliases and macros that name each other must end. */
const MOST_STEPS = 30;

export function withPointers(type: ValueType | undefined, more: number): ValueType | undefined {
  if (type === undefined || more === 0) return type;
  return type.pointers + more < 0 ? undefined : { base: type.base, pointers: type.pointers + more };
}

/** The members of a Type or Union that is reached through exactly `pointers` pointers. */
export function membersOf(type: ValueType | undefined, pointers = 0): Scope | undefined {
  return type?.pointers === pointers && type.base instanceof FbSymbol ? type.base.members : undefined;
}

export function sameType(a: ValueType | undefined, b: ValueType | undefined): boolean {
  return a !== undefined && a.base === b?.base && a.pointers === b.pointers;
}

/** Reads a type from the text of a macro. */
function typeIn(text: string): DataType | undefined {
  if (text.length > 200 || !/^\s*[A-Za-z_.]/.test(text)) return undefined;
  const tokens = new Cursor({ path: "", text });
  try {
    const type = parseType(quietParser(tokens));
    return tokens.isKind("end") ? type : undefined;
  } catch (error) {
    if (error instanceof SyntaxProblem) return undefined;
    throw error;
  }
}

/** `TypeOf` gives the text of its operand as an unknown type: only a walk of that expression can do better. */
export function resolveType(lookup: Lookup, type: DataType, place: Place, steps = 0): ValueType {
  const pointers = type.pointers.length;
  if (type.kind === "procedure") return { base: { signature: type.signature, place }, pointers };
  if (type.kind === "typeof") return { base: `typeof ${type.operand.text.toLowerCase()}`, pointers };
  const symbol = type.builtin || steps > MOST_STEPS ? undefined : lookup.findPath(type.name, "type", place);
  const named = symbol && typeNamedBy(lookup, symbol, place, steps);
  return withPointers(named, pointers) ?? { base: type.name.toLowerCase() + (type.size?.text ?? ""), pointers };
}

/** The type that the name of a Type, Union, Enum, alias or macro stands for. */
export function typeNamedBy(lookup: Lookup, symbol: FbSymbol, place: Place, steps = 0): ValueType | undefined {
  const { declaration } = symbol;
  if (declaration.kind === "structure" || declaration.kind === "enum") return { base: symbol, pointers: 0 };
  // A forward alias in a header may name a type that only its user declares.
  const seenFrom = placeOf(place.module, symbol.scope);
  if (declaration.kind === "alias") return resolveType(lookup, declaration.type, seenFrom, steps + 1);
  const type =
    declaration.kind === "macro" && declaration.parameters === undefined ? typeIn(declaration.value.text) : undefined;
  return type && resolveType(lookup, type, place, steps + 1);
}

function typeKey(lookup: Lookup, type: DataType | undefined, place: Place, depth: number): string {
  if (type === undefined) return "";
  const { base, pointers } = resolveType(lookup, type, place);
  let name: string;
  if (typeof base === "string") name = base;
  else if (base instanceof FbSymbol) name = base.path.join(".").toLowerCase();
  else
    name =
      depth > 3
        ? "()"
        : `(${parametersKey(lookup, base.signature.parameters, base.place, depth + 1)})${typeKey(lookup, base.signature.result, base.place, depth + 1)}`;
  return `${type.constant ? "const " : ""}${name}${"*".repeat(pointers)}`;
}

function parametersKey(lookup: Lookup, parameters: readonly Parameter[], place: Place, depth: number): string {
  return parameters
    .map(({ type, rank }) => typeKey(lookup, type, place, depth) + (rank === undefined ? "" : `(${rank})`))
    .join(",");
}

/** Equal for two headers of one overload, however each spells its types. */
export function overloadKey(lookup: Lookup, { signature, modifiers }: Procedure, place: Place): string {
  return `${parametersKey(lookup, signature.parameters, place, 0)};${typeKey(lookup, signature.result, place, 0)}${modifiers.includes("const") ? " const" : ""}`;
}
