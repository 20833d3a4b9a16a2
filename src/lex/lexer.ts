import type moo from "moo";
import { loadModule } from "../source/load-module.js";
import { countLineBreaks } from "../source/source.js";
import { PLAIN_CODE, PLAIN_LINES } from "./plain-code.js";
import { startsWord, type Word, wordAt } from "./words.js";

export type TokenKind = "word" | "number" | "string" | "symbol" | "comment" | "continuation" | "newline" | "end";

/** Only blanks lie between tokens, so the tokens and the gaps rejoin to the source. */
export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** What the parser compares: a word in lower case without its type suffix, a symbol's text, and else "". */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** The symbols that start no longer token, by their code. */
const LONE_SYMBOLS = new Array<string | undefined>(128).fill(undefined);
for (const sign of "(),*+:;@[]{}^\\?") LONE_SYMBOLS[sign.charCodeAt(0)] = sign;

/** The symbol that these two characters start, where they are enough to tell. */
function symbolOf(code: number, next: number): string | undefined {
  if (code === 45) return next === 62 ? "->" : "-";
  if (code === 61) return next === 62 ? "=>" : "=";
  if (code === 46) return next === 46 || (next >= 48 && next <= 57) ? undefined : ".";
  if (code === 60) return next === 62 ? "<>" : next === 61 ? "<=" : "<";
  if (code === 62) return next === 61 ? ">=" : ">";
  if (code === 35) return next === 35 ? "##" : "#";
  if (code === 47) return next === 39 ? undefined : "/";
  return code === 38 && next === 32 ? "&" : undefined;
}

// moo reads the rest. It makes an object for each match, and most files of the filter never need it compiled.
const RULES: moo.Rules = {
  comment: "/'",
  number:
    /(?:&[Hh][\dA-Fa-f]+|&[Oo][0-7]+|&[Bb][01]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[DdEe][+-]?\d+)?)(?:[Uu][Ll]{0,2}|[Ll]{1,2}|[DdFf](?!\w)|[%!#&](?![\w#"]))?/,
  string: /[!$]"/,
  symbol: /\.\.\.|[\u0080-\uffff]+|[^\n]/,
};

/** moo reads `buffer` on from `index`. Setting that skips blanks without the cost of a token for each. */
type Scanner = moo.Lexer & { index: number; buffer: string };

/** All lexers share it, since a match needs nothing from the one before. */
let scanner: Scanner | undefined;

const STRING_MARK = /["\\\n]/g;
const BLOCK_COMMENT_MARK = /\/'|'\//g;

/** The offset just past the block comment that opens at `start`, or -1 when it is never closed. They nest. */
function endOfBlockComment(text: string, start: number): number {
  BLOCK_COMMENT_MARK.lastIndex = start;
  let depth = 0;
  for (let mark = BLOCK_COMMENT_MARK.exec(text); mark !== null; mark = BLOCK_COMMENT_MARK.exec(text)) {
    depth += mark[0] === "/'" ? 1 : -1;
    if (depth === 0) return BLOCK_COMMENT_MARK.lastIndex;
  }
  return -1;
}

/** The offset of the next quote, backslash or line end, or else the end of `text`. */
function endOfPlainText(text: string, start: number): number {
  STRING_MARK.lastIndex = start;
  return STRING_MARK.test(text) ? STRING_MARK.lastIndex - 1 : text.length;
}

export interface LexerRange {
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** Splits FreeBASIC text into tokens, one at a time. It accepts any text. */
export class Lexer {
  /** True after `Option Escape`: a backslash then escapes in plain strings too. */
  escapes = false;
  /** The last string or block comment that had no closing mark. */
  unclosed: Token | undefined;

  private readonly limit: number;
  private offset: number;
  private line: number;
  private previousKey = "";

  constructor(
    private readonly text: string,
    range: LexerRange = { start: 0, end: text.length, line: 1 },
  ) {
    this.offset = range.start;
    this.limit = range.end;
    this.line = range.line;
  }

  /** The next token; at the end, a token of kind "end" again and again. */
  next(): Token {
    const { text, limit } = this;
    let start = this.offset;
    let code = 0;
    // Blanks are space, tab, vertical tab, form feed, carriage return, and the DOS end-of-file byte.
    for (; start < limit; start++) {
      code = text.charCodeAt(start);
      if (code > 32 || !(code === 32 || code === 9 || (code >= 11 && code <= 13) || code === 26)) break;
    }
    if (start >= limit) return this.take("end", "", "", limit);
    // Words, lone symbols and line ends are most of the tokens, so they do without a call of `take`.
    if (code >= 97 ? code <= 122 : code >= 65 && code <= 90) {
      const word = wordAt(text, start, code);
      const { key } = word;
      if (word.steersLexer) return this.word(word, start);
      return {
        kind: "word",
        text: word.text,
        key: (this.previousKey = key),
        start,
        end: (this.offset = start + word.length),
        line: this.line,
      };
    }
    if (code === 10)
      return {
        kind: "newline",
        text: "\n",
        key: (this.previousKey = ""),
        start,
        end: (this.offset = start + 1),
        line: this.line++,
      };
    const symbol = code < 128 ? LONE_SYMBOLS[code] : undefined;
    if (symbol === undefined) return this.other(code, start);
    return {
      kind: "symbol",
      text: symbol,
      key: (this.previousKey = symbol),
      start,
      end: (this.offset = start + 1),
      line: this.line,
    };
  }

  private other(code: number, start: number): Token {
    const { text } = this;
    if (code === 39) return this.lineComment(start);
    if (code >= 48 && code <= 57) return this.number(start);
    if (code === 34) return this.string('"', start);
    const next = start + 1 < text.length ? text.charCodeAt(start + 1) : 0;
    const symbol = symbolOf(code, next);
    if (symbol !== undefined) return this.take("symbol", symbol, symbol, start);
    if (code !== 95) return this.scan(start);
    if (startsWord(code, next)) return this.word(wordAt(text, start, code), start);
    // In a macro, `##_` pastes an underscore.
    return this.previousKey === "##" ? this.take("word", "_", "_", start) : this.take("continuation", "_", "", start);
  }

  private number(start: number): Token {
    const { text } = this;
    let end = start;
    let code: number;
    do code = ++end < text.length ? text.charCodeAt(end) : 0;
    while (code >= 48 && code <= 57);
    // Neither a fraction, an exponent nor a suffix follows.
    const isWhole = code <= 32 || (code >= 39 && code <= 64 && code !== 46) || code === 93;
    return isWhole ? this.take("number", text.slice(start, end), "", start) : this.scan(start);
  }

  private scan(start: number): Token {
    scanner ??= (loadModule("moo") as typeof moo).compile(RULES) as Scanner;
    scanner.buffer = this.text;
    scanner.index = start;
    const match = scanner.next();
    if (match === undefined) return this.take("end", "", "", this.limit);
    if (match.type === "comment") return this.blockComment(start);
    if (match.type === "string") return this.string(match.text, start);
    return match.type === "number"
      ? this.take("number", match.text, "", start)
      : this.take("symbol", match.text, match.text, start);
  }

  /** Passes over plain code without making its tokens. With `lines`, also over the plain statements of a body that follow. */
  skipPlainCode(lines: boolean, onComment?: (comment: Token) => void): void {
    const { text, limit } = this;
    // These change what the next token does.
    if (this.previousKey === "##" || this.previousKey === "option") return;
    PLAIN_CODE.lastIndex = this.offset;
    PLAIN_CODE.test(text);
    // It stops at a word that may be `Rem`, and only the tokens before that tell whether it starts a comment.
    if (PLAIN_CODE.lastIndex < limit && startsWord(text.charCodeAt(PLAIN_CODE.lastIndex), 0)) return;
    const start = (this.offset = PLAIN_LINES.lastIndex = Math.min(PLAIN_CODE.lastIndex, limit));
    if (!lines || !PLAIN_LINES.test(text) || PLAIN_LINES.lastIndex >= limit) return;
    const end = PLAIN_LINES.lastIndex;
    const skipped = text.slice(start, end);
    for (let at = 0, mark = skipped.indexOf("'"); ; mark = skipped.indexOf("'", (at = this.offset - start))) {
      this.line += countLineBreaks(skipped.slice(at, mark < 0 ? undefined : mark));
      if (mark < 0) break;
      const comment = this.lineComment(start + mark);
      onComment?.(comment);
    }
    this.offset = end;
  }

  /** Passes over what the sticky `pattern` matches here, without making its tokens. */
  skipMatch(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text) || pattern.lastIndex >= this.limit) return false;
    this.line += countLineBreaks(this.text.slice(this.offset, pattern.lastIndex));
    this.offset = pattern.lastIndex;
    return true;
  }

  private take(kind: TokenKind, text: string, key: string, start: number): Token {
    this.offset = start + text.length;
    this.previousKey = key;
    return { kind, text, key, start, end: this.offset, line: this.line };
  }

  private word({ text, key }: Word, start: number): Token {
    if (key === "rem" && !this.namesField(start)) return this.lineComment(start);
    if (this.previousKey === "option" && key === "escape") this.escapes = true;
    return this.take("word", text, key, start);
  }

  /** `Rem` is a name in `x.rem` and in `As Long rem`. */
  private namesField(start: number): boolean {
    const before = this.text.slice(Math.max(0, start - 80), start);
    return (
      this.previousKey === "." || this.previousKey === "->" || /\n\s*as\s+[\w.]+(?:[ \t]+ptr)*[ \t]+$/i.test(before)
    );
  }

  private lineComment(start: number): Token {
    const end = this.text.indexOf("\n", start);
    return this.take("comment", this.text.slice(start, end < 0 ? undefined : end), "", start);
  }

  private blockComment(start: number): Token {
    const end = endOfBlockComment(this.text, start);
    const token = this.take("comment", this.text.slice(start, end < 0 ? undefined : end), "", start);
    if (end < 0) this.unclosed = token;
    this.line += countLineBreaks(token.text);
    return token;
  }

  /** A loop, because a regular expression runs out of stack on a very long string. */
  private string(opener: string, start: number): Token {
    const { text } = this;
    const escapes = opener === '!"' || (this.escapes && opener === '"');
    let at = start + opener.length;
    while ((at = endOfPlainText(text, at)) < text.length && text[at] !== "\n") {
      if (text[at] === '"' && text[at + 1] !== '"') return this.take("string", text.slice(start, at + 1), "", start);
      at += text[at] === '"' || (escapes && text[at] === "\\" && text[at + 1] !== "\n") ? 2 : 1;
    }
    this.unclosed = this.take("string", text.slice(start, at), "", start);
    return this.unclosed;
  }
}

/** The qb dialect hides the newer keywords behind `__`. */
export function keywordOf({ key }: Token): string {
  return key.length > 2 && key.charCodeAt(0) === 95 && key.charCodeAt(1) === 95 ? key.slice(2) : key;
}

/** A word without its type suffix: `Pad` for `Pad$`. */
export function nameOf(word: Token): string {
  return word.text.length === word.key.length ? word.text : word.text.slice(0, -1);
}

/** What stands between the quotes of a string token. Backslash escapes stay as written. */
export function contentOf(literal: Token): string {
  return literal.text.replace(/^[!$]?"|"$/g, "").replaceAll('""', '"');
}
