import type { Source, Span } from "../source/source.js";

export type TokenKind = "word" | "number" | "string" | "symbol" | "comment" | "continuation" | "newline" | "end";

/** Its span is its place in the file that is being read. For a token that a macro brought, that is the whole use. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** A word in lower case, without its type suffix, and else "". */
  readonly name: string;
  /** What the grammar compares: a symbol's text, or a word's `name`. It is "" for a keyword that `#undef` has freed. */
  readonly key: string;
  /** The blanks before it, as `#name` quotes them. A comment counts as one. */
  readonly blank: string;
  readonly expansion: Expansion | undefined;
  /** Its place in the macro's body, in `expansion.source`. For an argument, that of the parameter. */
  readonly origin: Span | undefined;
  /** Its place inside the use, when it is written there as an argument. */
  readonly argument: Span | undefined;
}

/**
 * Why a macro might have another value in another build: it has not, its author or a `-D` could change it,
 * or it depends on the platform.
 */
export enum Doubt {
  None,
  Adjustable,
  Platform,
}

/** What the tokens that came from one macro's body, or from its arguments, have in common. */
export interface Expansion {
  /** The definition of the macro whose use stands in the file. Absent for fbc's own macros and for `#include`. */
  readonly macro: object | undefined;
  /** The file that holds the macro's body. */
  readonly source: Source;
  /** The number of macros that are inside one another here. */
  readonly depth: number;
  readonly doubt: Doubt;
}

/** A word without its type suffix: `Pad` for `Pad$`. */
export function nameOf(word: Token): string {
  return word.text.length === word.name.length ? word.text : word.text.slice(0, word.name.length);
}

/** The `$` of `Pad$`, or "". */
export function suffixOf(word: Token): string {
  return word.text.slice(word.name.length);
}

/** What stands between the quotes of a string token. Backslash escapes stay as written. */
export function contentOf(literal: Token): string {
  return literal.text.replace(/^[!$]?"|"$/g, "").replaceAll('""', '"');
}

export function endsLine({ kind }: Token): boolean {
  return kind === "newline" || kind === "end";
}

export function endsStatement(token: Token): boolean {
  return token.key === ":" || endsLine(token);
}

/** Whether one use of a macro brought both. */
export function shareUse(a: Token, b: Token): boolean {
  return a.expansion !== undefined && b.expansion !== undefined && a.start === b.start;
}

/** Where the file shows a token: at its own place, also as a macro's argument. Undefined for one from a macro's body. */
export function writtenAt(token: Token): Span | undefined {
  return token.expansion === undefined ? token : token.argument;
}

/** A token like `token`, with other values for some of its fields. */
export function changed(token: Token, changes: Partial<Token>): Token {
  const { kind, text, name, key, start, end, line, blank, expansion, origin, argument } = { ...token, ...changes };
  return { kind, text, name, key, start, end, line, blank, expansion, origin, argument };
}

export function withKey(token: Token, key: string): Token {
  return changed(token, { key });
}

/** The tokens as code, with one blank wherever there was any. */
export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text, blank }, index) => (blank !== "" && index > 0 ? ` ${text}` : text)).join("");
}
