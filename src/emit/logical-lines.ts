import { Lexer, type Token } from "../lex/lexer.js";
import { tokensOf } from "../preprocess/input.js";

/** A line of source, with the lines that `_` or a block comment joins to it. */
export interface LogicalLine {
  readonly text: string;
  /** The offset and the number of its first line. */
  readonly start: number;
  readonly line: number;
  /** Without comments and continuations. Their offsets are into `text`. */
  readonly tokens: readonly Token[];
}

export function* logicalLines(text: string): Generator<LogicalLine> {
  const lexer = new Lexer(text);
  let start = 0;
  let line = 1;
  let continued = false;
  while (start < text.length) {
    const token = lexer.next();
    if (token.kind === "continuation") continued = true;
    else if (token.kind === "newline" && continued) continued = false;
    else if (token.kind === "newline" || token.kind === "end") {
      const content = text.slice(start, token.start);
      yield { text: content, start, line, tokens: tokensOf(content) };
      start = token.end;
      line = token.line + 1;
    }
  }
}
