// A value together with its spelling in C.
import type { Real, Text, Value, Whole } from "../../evaluate/values.js";

interface Spelling {
  /** An expression of type `int` or `double` with this value, where one is known that resembles the source. */
  readonly c?: string | undefined;
  /** A whole number that was written in hexadecimal, or computed from one that was. */
  readonly hex?: boolean | undefined;
  /** The type of a pointer. */
  readonly typeName?: string | undefined;
}

export type Known = Value & Spelling;

/** A number that depends on the arguments of a macro, so only its C text is known. */
export interface Open {
  readonly kind: "open";
  readonly c: string;
}

export type CValue = Known | Open;

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(32, value) === value;
}

/** C for a value: the translated expression where there is one, and else a literal. It needs no brackets round it. */
export function cTextOf(value: CValue): string {
  switch (value.kind) {
    case "open":
      return value.c;
    case "whole":
    case "real":
      return value.c ?? literalOf(value);
    case "boolean":
      return String(value.value);
    case "pointer":
      return `((${value.typeName})${BigInt.asIntN(value.bits, value.value)})`;
    case "text":
      return quoted(value);
  }
}

function digitsOf({ value, hex }: Whole & Spelling): string {
  return hex === true && value >= 0n ? `0x${value.toString(16).toUpperCase()}` : String(value);
}

export function literalOf(number: (Whole | Real) & Spelling): string {
  const bracketed = (text: string): string => (text.startsWith("-") ? `(${text})` : text);
  if (number.kind === "real") {
    const digits = number.single ? shortestSingle(Math.fround(number.value)) : String(number.value);
    return bracketed(`${digits}${/[.e]/.test(digits) ? "" : ".0"}${number.single ? "f" : ""}`);
  }
  const { value, bits, signed } = number;
  // C has no negative literals, and the magnitude of the lowest value does not fit its type.
  if (value === -(2n ** 31n)) return "(-2147483647 - 1)";
  if (value === -(2n ** 63n)) return "INT64_MIN";
  if (fitsInt(value)) return bracketed(digitsOf(number));
  if (bits <= 32 || (!signed && value >> 32n === 0n)) return `${digitsOf(number)}u`;
  return value < 0n ? `(-INT64_C(${-value}))` : `${signed ? "" : "U"}INT64_C(${digitsOf(number)})`;
}

function shortestSingle(value: number): string {
  let precision = 1;
  while (Math.fround(Number(value.toPrecision(precision))) !== value) precision++;
  return String(Number(value.toPrecision(precision)));
}

const C_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "?": "\\?",
};

export function quoted({ value, wide }: Omit<Text, "kind">): string {
  // A `?` after another could start a trigraph. Octal escapes end by themselves; hexadecimal ones need the string to end.
  const content = value.replace(/["\\]|(?<=\?)\?|[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    return (
      C_ESCAPES[character] ?? (code > 255 ? `\\x${code.toString(16)}" L"` : `\\${code.toString(8).padStart(3, "0")}`)
    );
  });
  return `${wide ? "L" : ""}"${content}"`;
}
