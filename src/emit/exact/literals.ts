import { contentOf, type Token } from "../../lex/lexer.js";
import { Inexpressible } from "./inexpressible.js";
import { convertToReal, DOUBLE, fitsInt, real, whole, wholeType } from "./values.js";
import type { Real, Text, Value, Whole, WholeType } from "./values.js";

const WHOLE = /^(?:&h([\da-f]+)|&o([0-7]+)|&b([01]+)|(\d+))(u?l{0,2}|[%&])$/;
const REAL = /^([\d.]+)(?:[de]([+-]?\d+))?([df!#]?)$/;

/** The value of a number token. `bits` is the width of an Integer. */
export function readNumber(text: string, bits: number): Whole | Real {
  const lower = text.toLowerCase();
  const [, hex, octal, binary, decimal, suffix = ""] = WHOLE.exec(lower) ?? [];
  const digits = decimal ?? (hex && `0x${hex}`) ?? (octal && `0o${octal}`) ?? (binary && `0b${binary}`);
  if (digits === undefined) return readReal(lower);
  const written = BigInt(digits);
  if (written >> 64n !== 0n) throw new Inexpressible(`the number ${text} is too large`);
  const result = whole(typeOfWhole(written, decimal !== undefined, suffix, bits), written);
  const number = { ...result, hex: decimal === undefined };
  return fitsInt(written) ? { ...number, c: digitsOf(number) } : number;
}

/** A decimal number without a suffix turns unsigned when it needs the top bit; one in another base wraps round. */
function typeOfWhole(value: bigint, decimal: boolean, suffix: string, bits: number): WholeType {
  const width = suffix.endsWith("ll")
    ? 64
    : /[l&]$/.test(suffix)
      ? 32
      : value >> 32n !== 0n && suffix !== "%"
        ? 64
        : bits;
  const needsTopBit = value >> 31n === 1n || value >> 63n === 1n;
  return wholeType(width, !suffix.startsWith("u") && !(decimal && suffix === "" && needsTopBit));
}

function readReal(text: string): Real {
  const [, digits, exponent = "0", suffix] = REAL.exec(text) ?? [];
  const number = real(DOUBLE, Number(`${digits}e${exponent}`));
  return suffix === "f" || suffix === "!"
    ? convertToReal(number, { kind: "real", single: true })
    : { ...number, c: literalOf(number) };
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  l: "\n",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const ESCAPE = /\\(?:(\d{1,3})|(?:x|&h)([\da-f]{1,2})|&o([0-7]{1,3})|&b([01]{1,8})|u([\da-f]{1,4})|(.))/gi;

/** The value of a string token. `escapes` tells whether `Option Escape` is on. */
export function readString(token: Token, escapes: boolean): Text {
  const content = contentOf(token);
  // fbc takes the bytes of the file, which the decoded text no longer shows.
  if (/[\u0080-\uffff]/.test(content)) throw new Inexpressible("the bytes of its text depend on the file's encoding");
  if (!token.text.startsWith("!") && !(escapes && token.text.startsWith('"')))
    return { kind: "text", value: content, wide: false };
  let wide = false;
  const value = content.replace(
    ESCAPE,
    (_, decimal?: string, hex?: string, octal?: string, binary?: string, unicode?: string, other = "") => {
      wide ||= unicode !== undefined;
      if (other !== "") return NAMED_ESCAPES[other] ?? other;
      const radix = decimal ? 10 : octal ? 8 : binary ? 2 : 16;
      const code = parseInt(decimal ?? hex ?? octal ?? binary ?? unicode ?? "", radix);
      if (code > 255 && unicode === undefined) throw new Inexpressible("an escape in its text is above 255");
      return String.fromCharCode(code);
    },
  );
  return { kind: "text", value, wide };
}

/** C for a value: the translated expression where there is one, and else a literal. It needs no brackets round it. */
export function cTextOf(value: Value): string {
  switch (value.kind) {
    case "open":
      return value.c;
    case "whole":
    case "real":
      return value.c ?? literalOf(value);
    case "boolean":
      return String(value.value);
    case "pointer":
      return `((${value.name})${BigInt.asIntN(value.bits, value.value)})`;
    case "text":
      return quoted(value);
  }
}

function digitsOf({ value, hex }: Whole): string {
  return hex === true && value >= 0n ? `0x${value.toString(16).toUpperCase()}` : String(value);
}

function literalOf(number: Whole | Real): string {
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
