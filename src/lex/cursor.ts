import { FileError } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { columnOf, type Source, type Span } from "../source/source.js";
import { Lexer, type Token } from "./lexer.js";

/** A statement that cannot be read. It costs that statement and a warning. */
export class SyntaxProblem extends Error {
  declare readonly token: Token;

  constructor(token: Token, message: string) {
    // It is caught a few calls up, and recording the stack would cost more than reading the statement.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.token = token;
  }
}

/** Reads the tokens that the grammar sees: comments and continued line ends are stepped over. */
export class Cursor {
  current: Token;
  /** The token before `current`. At the start it is a line end. */
  previous: Token;
  readonly lexer: Lexer;
  /** fbc ignores a `_` in a branch that it skips. */
  joinsLines = true;

  private readonly ahead: Token[] = [];
  private depth = 0;

  constructor(
    readonly source: Source,
    private readonly range: Span = { start: 0, end: source.text.length, line: 1 },
    private readonly onComment?: (comment: Token) => void,
  ) {
    this.lexer = new Lexer(source.text, range);
    this.previous = { ...new Lexer("", { ...range, end: range.start }).next(), kind: "newline" };
    this.current = this.read();
  }

  /** Moves on, and returns the token that it passed. */
  advance(): Token {
    const passed = (this.previous = this.current);
    if (this.ahead.length > 0) this.current = this.ahead.shift() as Token;
    else {
      const token = this.lexer.next();
      this.current = token.key === "" ? this.read(token) : token;
    }
    return passed;
  }

  peek(distance = 1): Token {
    while (this.ahead.length < distance) this.ahead.push(this.read());
    return this.ahead[distance - 1] as Token;
  }

  is(key: string): boolean {
    return this.current.key === key;
  }

  isKind(kind: Token["kind"]): boolean {
    return this.current.kind === kind;
  }

  accept(key: string): boolean {
    if (this.current.key !== key) return false;
    this.advance();
    return true;
  }

  acceptKind(kind: Token["kind"]): Token | undefined {
    return this.current.kind === kind ? this.advance() : undefined;
  }

  expect(key: string): Token {
    return this.current.key === key ? this.advance() : this.fail(`"${key}"`);
  }

  /** `what` names it for the user: "a type". */
  expectKind(kind: Token["kind"], what: string): Token {
    return this.current.kind === kind ? this.advance() : this.fail(what);
  }

  expectStatementEnd(): void {
    if (!this.atStatementEnd()) this.fail("the end of the statement");
  }

  fail(expected: string): never {
    throw new SyntaxProblem(this.current, `expected ${expected}, found ${describe(this.current)}`);
  }

  atLineEnd(): boolean {
    const { kind } = this.current;
    return kind === "newline" || kind === "end";
  }

  atStatementEnd(): boolean {
    return endsStatement(this.current);
  }

  skipStatement(): void {
    while (!endsStatement(this.current)) this.advance();
  }

  skipLine(): void {
    while (!this.atLineEnd()) this.advance();
  }

  /** A second cursor, to look far ahead or to read a statement again. */
  fork({ start, line }: Token = this.current): Cursor {
    const fork = new Cursor(this.source, { start, end: this.range.end, line });
    fork.lexer.escapes = this.lexer.escapes;
    return fork;
  }

  /** Counts one level of nesting, and refuses the file past the limit. Call `leave` afterwards. */
  enter(): void {
    if (++this.depth <= LIMITS.nesting) return;
    const { line, start } = this.current;
    const position = { line, column: columnOf(this.source.text, start) };
    throw new FileError(this.source.path, `nested deeper than the nesting limit of ${LIMITS.nesting}`, position);
  }

  leave(): void {
    this.depth--;
  }

  private read(first = this.lexer.next()): Token {
    let continued = false;
    for (let token = first; ; token = this.lexer.next()) {
      const { kind } = token;
      if (kind === "comment") this.onComment?.(token);
      else if (kind === "continuation") continued = this.joinsLines;
      else if (!continued || kind === "end") return token;
      // Like fbc, ignore whatever follows the `_` on its line.
      else if (kind === "newline") continued = false;
    }
  }
}

export function endsStatement(token: Token): boolean {
  return token.kind === "newline" || token.key === ":" || token.kind === "end";
}

function describe({ kind, text }: Token): string {
  if (kind === "newline") return "the end of the line";
  if (kind === "end") return "the end of the file";
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return kind === "string" ? "a string" : JSON.stringify(shown);
}
