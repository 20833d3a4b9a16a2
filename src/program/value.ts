import type { FbSymbol, Scope } from "./scope.js";
import type { ValueType } from "./value-type.js";

/** What a piece of an expression stands for. */
export type Value =
  | {
      readonly kind: "data";
      readonly type: ValueType | undefined;
      readonly array: boolean;
      readonly resultOf: FbSymbol | undefined;
    }
  /** The name of a namespace or type. `type` is absent for a namespace. */
  | { readonly kind: "name"; readonly scope: Scope | undefined; readonly type: ValueType | undefined }
  /** The value of a macro or `Var` costs a second walk, so it is worked out only when something needs it. */
  | { readonly kind: "lazy"; readonly symbol: FbSymbol; readonly args: readonly Value[] };

export const UNKNOWN: Extract<Value, { kind: "data" }> = {
  kind: "data",
  type: undefined,
  array: false,
  resultOf: undefined,
};

export function data(type: ValueType | undefined, array = false, resultOf?: FbSymbol): Value {
  return type === undefined && !array && resultOf === undefined ? UNKNOWN : { kind: "data", type, array, resultOf };
}

export const INTEGER = data({ base: "integer", pointers: 0 });
export const DOUBLE = data({ base: "double", pointers: 0 });
export const STRING = data({ base: "string", pointers: 0 });
