export type Dialect = "fb" | "fblite" | "qb" | "deprecated";

/** How code is read. A header has the mode of the place that includes it, and what it changes lasts after it. */
export interface Mode {
  readonly dialect: Dialect;
  /** What followed each `Option` so far, in lower case: "escape", "base 1". The pragma "msbitfields" counts as one. */
  readonly options: readonly string[];
  /** The types that `DefInt` and the like give, by a name's first letter in lower case. */
  readonly letters: Readonly<Record<string, string>>;
  /** What each open `#pragma push(private)` has saved. */
  readonly pushed?: readonly boolean[];
}

export const DEFAULT_MODE: Mode = { dialect: "fb", options: [], letters: {} };

/** Obeys `#lang` and `'$lang`. */
export function withDialect(mode: Mode, name: string): Mode {
  const key = name.toLowerCase();
  return key === "fb" || key === "fblite" || key === "qb" || key === "deprecated" ? { ...mode, dialect: key } : mode;
}

export function withOption(mode: Mode, option: string): Mode {
  return mode.options.includes(option) ? mode : { ...mode, options: [...mode.options, option] };
}

const ONLY_IN_OLD_DIALECTS =
  /^[ \t]*(?:def(?:int|lng|sng|dbl|str)[ \t]+[a-z]\b|declare[ \t]+(?:sub|function)[ \t]+\w+\.\w)/im;
const NOT_IN_QB = /^[^'\n]*\b(?:ptr|namespace|zstring|ubyte|uinteger)\b/im;

/** A program may be compiled with `-lang` and not say so. QuickBASIC's editor puts the signs of it at the top. */
export function likelyDialect(text: string): Dialect {
  const top = text.slice(0, 20_000);
  return !ONLY_IN_OLD_DIALECTS.test(top) ? "fb" : NOT_IN_QB.test(top) ? "fblite" : "qb";
}
