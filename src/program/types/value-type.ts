import { Callable, FbSymbol, type ValueType } from "../names/scope.js";

export { Callable, type Formal, Unresolved, type ValueType } from "../names/scope.js";

export function plain(base: ValueType["base"]): ValueType {
  return { base, pointers: 0, consts: 0 };
}

export const INTEGER = plain("integer");
export const DOUBLE = plain("double");
export const STRING = plain("string");

/** A pointer to `type` for `more` above 0, and what it points to below 0. `consts` are added to the result. */
export function withPointers(type: ValueType | undefined, more: number, consts = 0): ValueType | undefined {
  if (type === undefined || (more === 0 && consts === 0)) return type;
  const shifted = more < 0 ? type.consts >> -more : type.consts << more;
  return type.pointers + more < 0
    ? undefined
    : { base: type.base, pointers: type.pointers + more, consts: shifted | consts };
}

/** The Type or Union that is reached through exactly `pointers` pointers. */
export function structureOf(type: ValueType | undefined, pointers = 0): FbSymbol | undefined {
  const base = type?.pointers === pointers ? type.base : undefined;
  return base instanceof FbSymbol && base.declaration.kind === "structure" ? base : undefined;
}

/** A Type, Union or Enum: only they can have operators of their own. */
export function isUserType(type: ValueType | undefined): boolean {
  return type?.pointers === 0 && type.base instanceof FbSymbol;
}

export function isPointer({ pointers, base }: ValueType): boolean {
  return pointers > 0 || base instanceof Callable;
}

/** The name of a built-in type that is no pointer. An Enum counts as "integer". */
export function builtinOf(type: ValueType | undefined): string | undefined {
  if (type?.pointers !== 0) return undefined;
  const { base } = type;
  return typeof base === "string"
    ? base
    : base instanceof FbSymbol && base.declaration.kind === "enum"
      ? "integer"
      : undefined;
}

export function callableOf({ type }: FbSymbol): Callable {
  return type?.base as Callable;
}

/** How many times `derived` must be taken for its base to become `base`. Undefined when it never does. */
export function stepsUp(derived: ValueType["base"], base: ValueType["base"]): number | undefined {
  let steps = 0;
  for (let type = derived instanceof FbSymbol ? derived : undefined; type !== undefined; type = type.base, steps++)
    if (type === base) return steps;
  return undefined;
}
