import { Inexpressible } from "./inexpressible.js";

export interface WholeType {
  readonly kind: "whole";
  readonly bits: number;
  readonly signed: boolean;
}

export interface RealType {
  readonly kind: "real";
  readonly single: boolean;
}

/** A pointer counts as an unsigned number of `bits`. `name` is its type in C. */
export interface PointerType {
  readonly kind: "pointer";
  readonly bits: number;
  readonly name: string;
}

export type ValueType = WholeType | RealType | PointerType | { readonly kind: "boolean" };

export interface Whole extends WholeType {
  readonly value: bigint;
  /** A C expression of type `int` with this value, where one is known that resembles the source. */
  readonly c?: string | undefined;
  /** It was written in hexadecimal, or computed from a number that was. */
  readonly hex?: boolean | undefined;
}

export interface Real extends RealType {
  readonly value: number;
  /** A C expression of type `double` with this value, where one is known that resembles the source. */
  readonly c?: string | undefined;
}

export interface Text {
  readonly kind: "text";
  /** Narrow text has one character for each byte. */
  readonly value: string;
  readonly wide: boolean;
}

/** A constant, with the type that fbc gives it. */
export type Constant =
  | Whole
  | Real
  | Text
  | (PointerType & { readonly value: bigint })
  | { readonly kind: "boolean"; readonly value: boolean };

/** A number that depends on the arguments of a macro, so only its C text is known. */
export interface Open {
  readonly kind: "open";
  readonly c: string;
}

export type Value = Constant | Open;

export const DOUBLE: RealType = { kind: "real", single: false };

export function wholeType(bits: number, signed = true): WholeType {
  return { kind: "whole", bits, signed };
}

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(32, value) === value;
}

/** Wraps `value` round to fit `type`. */
export function whole({ bits, signed }: WholeType, value: bigint): Whole {
  return { kind: "whole", bits, signed, value: signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value) };
}

/** fbc computes with Singles at full precision, and rounds only when it converts another type to one. */
export function real({ single }: RealType, value: number): Real {
  if (!Number.isFinite(single ? Math.fround(value) : value))
    throw new Inexpressible("the value is not a finite number");
  return { kind: "real", single, value };
}

/** FreeBASIC rounds halves to the even neighbour, and True is -1. */
export function toBigInt(value: Value): bigint {
  if (value.kind === "whole" || value.kind === "pointer") return value.value;
  if (value.kind === "boolean") return value.value ? -1n : 0n;
  if (value.kind !== "real") throw new Inexpressible("a constant number is needed");
  const rounded = Math.round(value.value);
  return BigInt(rounded - value.value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded);
}

export function toNumber(value: Value): number {
  return value.kind === "real" ? value.value : Number(toBigInt(value));
}

export function convertToWhole(value: Value, type: WholeType): Whole {
  const result = whole(type, toBigInt(value));
  if (value.kind === "real" && result.value !== toBigInt(value))
    throw new Inexpressible(`${value.value} is out of range`);
  if (value.kind !== "whole") return result;
  return { ...result, hex: value.hex, c: value.value === result.value ? value.c : undefined };
}

export function convertToReal(value: Value, type: RealType): Real {
  if (type.single) return value.kind === "real" && value.single ? value : real(type, Math.fround(toNumber(value)));
  const result = real(type, toNumber(value));
  if (value.kind === "real") return { ...result, c: value.c };
  if (value.kind !== "whole" || value.c === undefined) return result;
  return { ...result, c: /^[1-9]\d*$/.test(value.c) ? `${value.c}.0` : `((double)${value.c})` };
}

export function convert(value: Value, type: ValueType): Constant {
  switch (type.kind) {
    case "whole":
      return convertToWhole(value, type);
    case "real":
      return convertToReal(value, type);
    case "boolean":
      return { kind: "boolean", value: toNumber(value) !== 0 };
    case "pointer":
      return { ...type, value: BigInt.asUintN(type.bits, toBigInt(value)) };
  }
}
