import { FileError } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { columnOf, type Source } from "../source/source.js";
import { changed, endsLine, endsStatement, type Token } from "./token.js";

/** Gives the tokens that the grammar sees: no comments, no continuations, and at the end one of kind "end" for ever. */
export interface TokenSource {
  next(): Token;
}

/** A statement that cannot be read. It costs that statement and a warning. */
export class SyntaxProblem extends Error {
  constructor(
    readonly token: Token,
    message: string,
  ) {
    super(message);
  }
}

/** A use of a macro that has met a limit. It costs all that this use brings, and a warning. */
export class MacroOverflow extends Error {
  constructor(
    /** Any token that has the span of the use. */
    readonly token: Token,
    message: string,
  ) {
    super(message);
  }
}

const START: Token = {
  kind: "newline",
  text: "",
  name: "",
  key: "",
  start: 0,
  end: 0,
  line: 1,
  blank: " ",
  expansion: undefined,
  origin: undefined,
  argument: undefined,
};

/** The most tokens of one line that are remembered. A table of data may have millions. */
const MOST_PASSED = 100_000;
const MOST_SKIPPED = 1000;

/** The parser's position in a stream of tokens. */
export class Cursor {
  /** At the start it is a line end, so nothing is read before the first `advance`. */
  current: Token;
  previous: Token;

  /** The tokens that `peek` has read. Those before `nextAhead` are passed. */
  private ahead: Token[] = [];
  private nextAhead = 0;
  private passed: Token[] = [];
  private depth = 0;

  constructor(
    readonly source: Source,
    private readonly input: TokenSource,
  ) {
    this.current = this.previous = START;
  }

  /** Moves on, and returns the token that it passed. */
  advance(): Token {
    const passed = this.current;
    this.current = this.nextAhead < this.ahead.length ? (this.ahead[this.nextAhead++] as Token) : this.input.next();
    if (passed.kind === "newline" || this.passed.length >= MOST_PASSED) this.forget();
    this.passed.push(passed);
    return (this.previous = passed);
  }

  /** It looks no further than the line end, because a directive on the next line must wait until this one is read. */
  peek(distance = 1): Token {
    const { ahead } = this;
    while (ahead.length < this.nextAhead + distance) {
      const last = this.nextAhead < ahead.length ? (ahead[ahead.length - 1] as Token) : this.current;
      if (endsLine(last)) return last;
      ahead.push(this.input.next());
    }
    return ahead[this.nextAhead + distance - 1] as Token;
  }

  /** The distance to the token after the bracket that closes the one at `distance`, or else to the line end. */
  pastBrackets(distance: number): number {
    let depth = 0;
    do {
      const token = distance === 0 ? this.current : this.peek(distance);
      if (endsLine(token)) break;
      if (token.key === "(" || token.key === "[") depth++;
      else if (token.key === ")" || token.key === "]") depth--;
      distance++;
    } while (depth > 0);
    return distance;
  }

  /** The tokens from the one before `first` up to the cursor. Empty when they are no longer remembered. */
  since(first: Token): readonly Token[] {
    const index = this.passed.lastIndexOf(first);
    return index < 1 ? [] : this.passed.slice(index - 1);
  }

  /** Forgets the rest of a macro's use. The cursor is at a line end then. */
  abandon(): void {
    this.nextAhead = this.ahead.length;
    this.current = changed(this.current, { kind: "newline", text: "", name: "", key: "" });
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
    throw unexpected(this.current, expected);
  }

  atLineEnd(): boolean {
    return endsLine(this.current);
  }

  atStatementEnd(): boolean {
    return endsStatement(this.current);
  }

  skipStatement(): void {
    for (let count = 1; !this.atStatementEnd(); count++) {
      // Nobody asks for the text of what is skipped, and to hold on to it would take longer than to read it.
      if (count % MOST_SKIPPED === 0) this.passed = [];
      this.advance();
    }
  }

  skipLine(): void {
    while (!this.atLineEnd()) this.advance();
  }

  /** Runs the rule for a block or type that may hold another, and refuses the file past the nesting limit. */
  nested<T>(rule: () => T): T {
    if (this.depth >= LIMITS.nesting) throw tooDeep(this.source, this.current, "nested");
    this.depth++;
    try {
      return rule();
    } finally {
      this.depth--;
    }
  }

  private forget(): void {
    this.passed = [];
    this.ahead = this.ahead.slice(this.nextAhead);
    this.nextAhead = 0;
  }
}

export function unexpected(found: Token, expected: string): SyntaxProblem {
  return new SyntaxProblem(found, `expected ${expected}, found ${describe(found)}`);
}

/** Written code that is nested too deeply costs the file, and what a macro brought costs its use. */
export function tooDeep({ path, text }: Source, at: Token, what: string): Error {
  const message = `${what} deeper than the nesting limit of ${LIMITS.nesting}`;
  if (at.expansion !== undefined) return new MacroOverflow(at, `this macro makes code that is ${message}`);
  return new FileError(path, message, { line: at.line, column: columnOf(text, at.start) });
}

function describe({ kind, text }: Token): string {
  if (kind === "newline") return "the end of the line";
  if (kind === "end") return "the end of the file";
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return kind === "string" ? "a string" : JSON.stringify(shown);
}
