// Constants, their types, and the conversions between them.
import { NotConstant } from "./not-constant.js";

export interface WholeType {
  readonly kind: "whole";
  readonly bits: number;
  readonly signed: boolean;
}

export interface RealType {
  readonly kind: "real";
  readonly single: boolean;
}

/** A pointer counts as an unsigned number of `bits`. */
export interface PointerType {
  readonly kind: "pointer";
  readonly bits: number;
}

export type ValueType = WholeType | RealType | PointerType | { readonly kind: "boolean" };

export interface Whole extends WholeType {
  readonly value: bigint;
}

export interface Real extends RealType {
  readonly value: number;
}

export interface Text {
  readonly kind: "text";
  /** Narrow text has one character for each byte. */
  readonly value: string;
  readonly wide: boolean;
}

/** A constant, with the type that fbc gives it. */
export type Value =
  | Whole
  | Real
  | Text
  | (PointerType & { readonly value: bigint })
  | { readonly kind: "boolean"; readonly value: boolean };

export const SINGLE: RealType = { kind: "real", single: true };
export const DOUBLE: RealType = { kind: "real", single: false };

export function wholeType(bits: number, signed = true): WholeType {
  return { kind: "whole", bits, signed };
}

/** Wraps `value` round to fit `type`. */
export function whole({ bits, signed }: WholeType, value: bigint): Whole {
  return { kind: "whole", bits, signed, value: signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value) };
}

/** fbc computes with Singles at full precision, and rounds only when it converts another type to one. */
export function real({ single }: RealType, value: number): Real {
  if (!Number.isFinite(single ? Math.fround(value) : value)) throw new NotConstant("the value is not a finite number");
  return { kind: "real", single, value };
}

export function textValue(value: string, wide = false): Text {
  return { kind: "text", value, wide };
}

/** Text is false, because `#if` reads a name that is not defined as text. */
export function isTrue(value: Value): boolean {
  return value.kind !== "text" && toNumber(value) !== 0;
}

/** FreeBASIC rounds halves to the even neighbour, and True is -1. */
export function toBigInt(value: Value): bigint {
  if (value.kind === "whole" || value.kind === "pointer") return value.value;
  if (value.kind === "boolean") return value.value ? -1n : 0n;
  if (value.kind !== "real") throw new NotConstant("a constant number is needed");
  const rounded = Math.round(value.value);
  return BigInt(rounded - value.value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded);
}

export function toNumber(value: Value): number {
  return value.kind === "real" ? value.value : Number(toBigInt(value));
}

/** What `Str` gives. */
export function toText(value: Value): Text {
  if (value.kind === "text") return value;
  return textValue(value.kind === "real" ? digitsOf(value) : String(value.value));
}

/** As C's `%g` prints it, with 7 digits for a Single and 16 for a Double. */
function digitsOf({ value, single }: Real): string {
  const precision = single ? 7 : 16;
  const number = single ? Math.fround(value) : value;
  const [digits = "", power] = number.toExponential(precision - 1).split("e");
  const exponent = Number(power);
  const trimmed = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (exponent >= -4 && exponent < precision) return trimmed(number.toFixed(precision - 1 - exponent));
  return `${trimmed(digits)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export function convertToWhole(value: Value, type: WholeType): Whole {
  const result = whole(type, toBigInt(value));
  if (value.kind === "real" && result.value !== toBigInt(value))
    throw new NotConstant(`${value.value} is out of range`);
  return result;
}

export function convertToReal(value: Value, type: RealType): Real {
  if (!type.single) return real(type, toNumber(value));
  return value.kind === "real" && value.single ? value : real(type, Math.fround(toNumber(value)));
}

export function convert(value: Value, type: ValueType): Value {
  switch (type.kind) {
    case "whole":
      return convertToWhole(value, type);
    case "real":
      return convertToReal(value, type);
    case "boolean":
      return { kind: "boolean", value: toNumber(value) !== 0 };
    case "pointer":
      return { kind: "pointer", bits: type.bits, value: BigInt.asUintN(type.bits, toBigInt(value)) };
  }
}
