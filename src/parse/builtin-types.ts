import type { DataType, NamedType } from "./model.js";

export type Pointers = DataType["pointers"];

export const NO_POINTERS: Pointers = [];

export function builtinType(name: string, constant = false, pointers = NO_POINTERS): NamedType {
  return { kind: "named", name, builtin: true, nameAt: -1, size: undefined, constant, pointers };
}

/** The type that `CInt` and each of its kind converts to. */
export const CONVERSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cbool: "Boolean",
    cbyte: "Byte",
    cubyte: "UByte",
    cshort: "Short",
    cushort: "UShort",
    cint: "Integer",
    cuint: "UInteger",
    clng: "Long",
    culng: "ULong",
    clngint: "LongInt",
    culngint: "ULongInt",
    csng: "Single",
    cdbl: "Double",
  }),
);
