import moo from "moo";
import { countLineBreaks, type Span } from "../source/source.js";
import { FieldNames } from "./field-names.js";
import type { Token, TokenKind } from "./token.js";

export { contentOf, nameOf, type Token, type TokenKind } from "./token.js";

/** One pattern from its parts, so that each part can have a name. */
const joined = (...parts: RegExp[]): RegExp => new RegExp(parts.map(({ source }) => `(?:${source})`).join(""));

/** `_` alone continues the line, unless it is pasted: `_##name`. */
const NAME = /[A-Za-z]\w*|_\w+|_(?=##)/;
/** `a&"x"`, `a&b`, `Print#1` and `a##b` hold operators, not suffixes. */
const NAME_SUFFIX = /(?:%|[$!](?!")|[&#](?![\w#"]))?/;
const DIGITS =
  /&[Hh][\dA-Fa-f]+|&[Oo]?[0-7]+|&[Bb][01]+|&[HhOoBb](?=[Uu]?[Ll]{0,2}\b)|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[DdEe](?:[+-]?\d+|(?!\w)))?/;
const NUMBER_SUFFIX = /(?:[Uu][Ll]{0,2}|[Ll]{1,2}|[DdFf](?!\w)|[%!#&](?![\w#"]))?/;

/**
 * The first rule that matches wins. Strings and comments are read piece by piece in states of their own: comments
 * nest, and one pattern for a whole string runs out of stack on a very long one.
 */
const GRAMMAR: Record<string, moo.Rules> = {
  code: {
    // The last blank is the DOS end-of-file byte.
    // eslint-disable-next-line no-control-regex
    blank: /[ \t\v\f\r\x1a]+/,
    sign: [..."(),*+:;@[]{}^\\?"],
    word: joined(NAME, NAME_SUFFIX),
    newline: { match: "\n", lineBreaks: true },
    number: joined(DIGITS, NUMBER_SUFFIX),
    comment: /'[^\n]*/,
    openComment: /\/'/,
    openString: /[!$]?"/,
    continuation: /_/,
    symbol: /->|=>|<>|<=|>=|##|\.\.\.|[\u0080-\uffff]+|[^\n]/,
  },
  string: { text: /[^"\n]+|""/, close: /"/ },
  escapedString: { text: /[^"\\\n]+|""|\\[^\n]?/, close: /"/ },
  blockComment: { open: /\/'/, close: /'\//, text: { match: /[^/'\n]+|[^]/, lineBreaks: true } },
  remark: { text: /[^\n]+/ },
};

/** Compiling the grammar takes longer than reading a small text, so a lexer that has reached its end leaves its own here. */
const idleScanners: moo.Lexer[] = [];

/** Splits FreeBASIC text into tokens, one at a time. It accepts any text. Only blanks lie between its tokens. */
export class Lexer {
  /** True after `Option Escape`: a backslash then escapes in plain strings too. */
  escapes = false;
  /** True inside the brackets of a macro's use, where an apostrophe starts no comment. */
  inArguments = false;
  /** The last string or block comment that had no closing mark. */
  unclosed: Token | undefined;

  private readonly scanner = idleScanners.pop() ?? moo.states(GRAMMAR);
  private readonly fields = new FieldNames();
  private readonly limit: number;
  private offset: number;
  private line: number;
  private previous: Token | undefined;
  private blank = "";
  /** True from a `_` to the end of its line, where fbc opens no comment. */
  private continued = false;

  constructor(
    private readonly text: string,
    range: Span = { start: 0, end: text.length, line: 1 },
  ) {
    this.scanner.reset(text.slice(range.start, range.end));
    this.offset = range.start;
    this.limit = range.end;
    this.line = range.line;
  }

  /** The next token; at the end, a token of kind "end" again and again. */
  next(): Token {
    if (this.previous?.kind === "end") return this.previous;
    let match = this.scanner.next();
    this.blank = this.previous?.kind === "comment" ? " " : "";
    if (match?.type === "blank") {
      // Of a run of blanks, fbc keeps the first as it is, and makes spaces of the others.
      this.blank = match.text.includes("\t", 1) ? match.text.charAt(0).padEnd(match.text.length) : match.text;
      this.offset += match.text.length;
      match = this.scanner.next();
    }
    if (match === undefined) {
      idleScanners.push(this.scanner.reset(""));
      return this.take("end", "");
    }
    const { type, text } = match;
    switch (type) {
      case "word":
        return this.word(text);
      case "sign":
      case "symbol":
        return this.take("symbol", text, "", text);
      case "newline":
        return this.newline();
      case "openString":
        return this.string(text);
      case "openComment":
        return this.blockComment();
      case "continuation":
        // In a macro, `##_` pastes an underscore.
        if (this.previous?.key === "##") return this.word(text);
        this.continued = true;
        return this.take("continuation", text);
      case "comment":
        if (!this.inArguments || this.continued) return this.take("comment", text);
        this.scanner.reset(this.text.slice(this.offset + 1, this.limit));
        return this.take("symbol", "'", "", "'");
      default:
        return this.take(type as TokenKind, text);
    }
  }

  private take(kind: TokenKind, text: string, name = "", key = name): Token {
    const { offset: start, line, blank } = this;
    const end = (this.offset += text.length);
    if (!this.continued && kind !== "comment") this.fields.note(kind, key);
    return (this.previous = {
      kind,
      text,
      name,
      key,
      start,
      end,
      line,
      blank,
      expansion: undefined,
      origin: undefined,
      argument: undefined,
    });
  }

  private newline(): Token {
    const token = this.take("newline", "\n");
    this.line++;
    this.continued = false;
    return token;
  }

  private word(text: string): Token {
    const name = ("%$!&#".includes(text.charAt(text.length - 1)) ? text.slice(0, -1) : text).toLowerCase();
    if (name === "rem" && !this.fields.expectsName)
      return this.take(
        "comment",
        this.pieces("remark", text, () => false),
      );
    if (name === "escape" && this.previous?.key === "option") this.escapes = true;
    return this.take("word", text, name);
  }

  private string(opener: string): Token {
    const escapes = opener === '!"' || (this.escapes && opener === '"');
    let closed = false;
    const text = this.pieces(escapes ? "escapedString" : "string", opener, (type) => (closed = type === "close"));
    const token = this.take("string", text);
    if (!closed && !this.continued) this.unclosed = token;
    return token;
  }

  private blockComment(): Token {
    let depth = 1;
    const closes = (type: string | undefined): boolean =>
      (depth += type === "open" ? 1 : type === "close" ? -1 : 0) === 0;
    const token = this.take("comment", this.pieces("blockComment", "/'", closes, !this.continued));
    if (depth > 0 && !this.continued) this.unclosed = token;
    this.line += countLineBreaks(token.text);
    return token;
  }

  /** The text from `opener` on, read in `state` up to the piece that `isLast`, or else to the end of the line or text. */
  private pieces(state: string, opener: string, isLast: (type?: string) => boolean, spansLines = false): string {
    const { scanner, text } = this;
    let end = this.offset + opener.length;
    scanner.setState(state);
    while (end < this.limit && (spansLines || text[end] !== "\n")) {
      const piece = scanner.next() as moo.Token;
      end += piece.text.length;
      if (isLast(piece.type)) break;
    }
    scanner.setState("code");
    return text.slice(this.offset, end);
  }
}
