// Some signs in a file's name do harm: Doxygen hands them to a shell, aborts on them, changes them in a title, or
// writes them into XML as they are.
// So a build gives Doxygen such a file under a harmless name, with a code for each sign: `x^2.bas` is `x0qfz5e+2.bas`.
// The code has only what no format escapes, and a plus. Doxygen does escape that in the name of a page, as `_09`, which
// tells the file's name from its page's. Both get what they would have had.
import { replaceGroups } from "./markup.js";

const STEM = "0qfz";

/** A blank does harm beside another, and at either end. */
// eslint-disable-next-line no-control-regex
const HARMFUL = /["$%\\`^:&<>\0-\x1f]|^ | $|(?<= ) /g;

/** `0qfz5e+`. In a page's name it ends in `_09`, in a key of the search in `_2b`, and in other names in `_`. */
const CODE = new RegExp(String.raw`${STEM}(?<hex>[\da-f]*)(?<end>\+|_09|_2b|_)`, "g");

/** The signs that Doxygen writes as `_1` to `_9`, and as `_00` to `_0l`. */
const SHORT_ESCAPES = ":/<>*&|.!";
const LONG_ESCAPES = ", {}?^%()+=$\\@][#\"~';`";

/** A sign as the name of a page has it, without CASE_SENSE_NAMES. */
export function inPageName(sign: string): string {
  if (SHORT_ESCAPES.includes(sign)) return `_${SHORT_ESCAPES.indexOf(sign) + 1}`;
  if (LONG_ESCAPES.includes(sign)) return `_0${LONG_ESCAPES.indexOf(sign).toString(36)}`;
  if (/\w/.test(sign)) return `_${sign.toLowerCase()}`;
  return encodeURIComponent(sign).replaceAll("%", "_x");
}

function codeOf(sign: string): string {
  return `${STEM}${sign.codePointAt(0)?.toString(16) ?? ""}+`;
}

/** For one part of a path. */
export function harmless(name: string): string {
  return name.replace(HARMFUL, codeOf);
}

/** The same without letters outside ASCII. */
export function inAscii(name: string): string {
  return harmless(name).replace(/[^ -~]/gu, codeOf);
}

/** Another name for a file, which is shown as the same. It keeps the extension. */
export function setApart(name: string, times: number): string {
  return name.replace(/(?=\.[^.]*$|$)/, codeOf("").repeat(times));
}

/** Puts the signs back. `escape` writes one for the kind of text at hand. */
export function withTrueNames(text: string, escape: (sign: string) => string): string {
  if (!text.includes(STEM)) return text;
  return replaceGroups(text, CODE, ({ hex, end }, code) => {
    const point = parseInt(hex ?? "", 16);
    if (!(point <= 0x10ffff)) return hex === "" ? "" : code;
    const sign = String.fromCodePoint(point);
    return end === "+" ? escape(sign) : end === "_09" ? inPageName(sign) : end === "_2b" ? `_${hex}` : "_";
  });
}
