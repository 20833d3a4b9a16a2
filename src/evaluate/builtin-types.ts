import type { DataType } from "../parse/model.js";
import { DOUBLE, SINGLE, wholeType, type ValueType } from "./values.js";

const WIDTHS: ReadonlyMap<string, number> = new Map(Object.entries({ Byte: 8, Short: 16, Long: 32, LongInt: 64 }));

/**
 * How constants of a pointer or a built-in type behave; undefined for any other type.
 * `integerBits` is the width of an Integer, or the `n` of `Integer<n>`.
 */
export function builtinValueType(type: DataType, pointerBits: number, integerBits: number): ValueType | undefined {
  if (type.pointers.length > 0 || type.kind === "procedure") return { kind: "pointer", bits: pointerBits };
  if (type.kind !== "named" || !type.builtin) return undefined;
  if (type.name === "Boolean") return { kind: "boolean" };
  if (type.name === "Single") return SINGLE;
  if (type.name === "Double") return DOUBLE;
  const signedName = type.name.replace(/^U/, "");
  const bits = signedName === "Integer" ? integerBits : WIDTHS.get(signedName);
  return bits === undefined ? undefined : wholeType(bits, signedName === type.name);
}

export function bytesOf(type: ValueType): number {
  if (type.kind === "boolean") return 1;
  return type.kind === "real" ? (type.single ? 4 : 8) : type.bits / 8;
}
