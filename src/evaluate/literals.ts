// From the text of a literal to its value, and back.
import { contentOf, type Token } from "../lex/token.js";
import { NotConstant } from "./not-constant.js";
import { convertToReal, DOUBLE, real, SINGLE, textValue, toText, whole, wholeType } from "./values.js";
import type { Real, Text, Value, Whole, WholeType } from "./values.js";

const WHOLE = /^(?:&h([\da-f]+)|&o?([0-7]+)|&b([01]+)|(\d+))(u?l{0,2}|[%&])$/;
const REAL = /^([\d.]+)(?:[de]([+-]?\d+)?)?([df!#]?)$/;

/** The value of a number token. `bits` is the width of an Integer. */
export function readNumber(text: string, bits: number): Whole | Real {
  // A base without digits is 0.
  const lower = text.toLowerCase().replace(/^&[hob]/, "$&0");
  const [, hex, octal, binary, decimal, suffix = ""] = WHOLE.exec(lower) ?? [];
  const digits = decimal ?? (hex && `0x${hex}`) ?? (octal && `0o${octal}`) ?? (binary && `0b${binary}`);
  if (digits === undefined) return readReal(lower);
  const written = BigInt(digits);
  if (written >> 64n !== 0n) throw new NotConstant(`the number ${text} is too large`);
  return whole(typeOfWhole(written, decimal !== undefined, suffix, bits), written);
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
  return suffix === "f" || suffix === "!" ? convertToReal(number, SINGLE) : number;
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
  if (!token.text.startsWith("!") && !(escapes && token.text.startsWith('"'))) return textValue(content);
  let wide = false;
  const value = content.replace(
    ESCAPE,
    (_, decimal?: string, hex?: string, octal?: string, binary?: string, unicode?: string, other = "") => {
      wide ||= unicode !== undefined;
      if (other !== "") return NAMED_ESCAPES[other] ?? other;
      const radix = decimal ? 10 : octal ? 8 : binary ? 2 : 16;
      const code = parseInt(decimal ?? hex ?? octal ?? binary ?? unicode ?? "", radix);
      if (code > 255 && unicode === undefined) throw new NotConstant("an escape in its text is above 255");
      return String.fromCharCode(code);
    },
  );
  return textValue(value, wide);
}

/** The FreeBASIC text that `__FB_EVAL__` gives. As in fbc, a quotation mark inside plain text is not doubled. */
export function sourceOf(value: Value): string {
  if (value.kind !== "text") return toText(value).value;
  if (!value.wide && !value.value.includes("\0")) return `$"${value.value}"`;
  const [mark, width] = value.wide ? ["\\u", 4] : ["\\x", 2];
  const escape = (character: string): string =>
    mark + character.charCodeAt(0).toString(16).toUpperCase().padStart(width, "0");
  return `!"${value.value.replace(/[^]/g, escape)}"`;
}
