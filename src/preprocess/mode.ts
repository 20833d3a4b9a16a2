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
  /** The folders that `#cmdline "-i ..."` has named, as written. */
  readonly includeFolders?: readonly string[];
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
