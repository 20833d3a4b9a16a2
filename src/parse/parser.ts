import { Conditions } from "./conditions.js";
import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import { DialectState } from "./dialect.js";
import { spell } from "../lex/keywords.js";
import { keywordOf, type Token } from "../lex/lexer.js";
import type { Access, Block, Dialect, Member } from "./model.js";

/** What a parser leaves to its owner: a whole file and one procedure's body differ in these. */
export interface ParserHost {
  /** Handles what stands between statements, such as a directive. False when nothing does. */
  between(parser: Parser, members: Member[]): boolean;
  warn(token: Token, message: string): void;
  /** Whether the statement from `first` to the cursor has a doc comment. */
  isDocumented?(first: Token): boolean;
}

/** A parser for a piece of code that has been read before, or that is no source: it has no directives, and gives no warnings. */
export function quietParser(tokens: Cursor, dialect?: Dialect): Parser {
  return new Parser(tokens, new DialectState(dialect), QUIET);
}

const QUIET: ParserHost = { between: () => false, warn: () => undefined };

/** Returns false, without moving, for a statement that shows the block's `End` to be missing. */
export type MemberParser = (members: Member[]) => boolean;

/** The words after `End` that close a block of declarations. */
const CLOSERS = new Set([
  "type",
  "union",
  "enum",
  "namespace",
  "extern",
  "sub",
  "function",
  "property",
  "operator",
  "constructor",
  "destructor",
]);

/** The state that all grammar rules share, and the loops over statements and blocks. */
export class Parser {
  readonly conditions = new Conditions();
  /** The current section of the enclosing Type. */
  access: Access = "public";
  /** Of the enclosing `Extern` block. */
  linkage: string | undefined;
  library: string | undefined;

  private readonly open: string[] = [];

  constructor(
    readonly tokens: Cursor,
    readonly dialect: DialectState,
    readonly host: ParserHost,
  ) {}

  /** Moves to the first token of the next statement. Macros and includes on the way go into `members`. */
  nextStatement(members: Member[]): boolean {
    const { tokens } = this;
    for (;;) {
      if (this.host.between(this, members)) continue;
      const { kind, key } = tokens.current;
      if (kind === "end") return false;
      const lineNumber = kind === "number" && tokens.previous.kind === "newline";
      if (kind !== "newline" && key !== ":" && !lineNumber) return true;
      tokens.advance();
    }
  }

  /** Runs a rule. If it cannot read its statement, the rest of that is skipped with a warning. */
  attempt<T>(rule: () => T): T | undefined {
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      this.host.warn(error.token, error.message);
      this.tokens.skipStatement();
      return undefined;
    }
  }

  /** The `type` of an `End Type` at the cursor, and so on. */
  closerHere(): string | undefined {
    if (!this.tokens.is("end")) return undefined;
    const key = keywordOf(this.tokens.peek());
    return CLOSERS.has(key) ? key : undefined;
  }

  /** Reads the members of the block that `opener` began, and its `End` statement. */
  parseBlock(opener: Token, members: Member[], parseMember: MemberParser): Block {
    const { tokens } = this;
    const { end: start, line } = tokens.previous;
    tokens.enter();
    this.open.push(keywordOf(opener));
    this.conditions.blocks++;
    const closed = this.parseMembers(members, parseMember);
    this.conditions.blocks--;
    this.open.pop();
    tokens.leave();
    return this.endBlock(opener, closed, start, line);
  }

  /** Takes the `End` statement of a block whose inside began at `start`, or warns that it is missing. */
  endBlock(opener: Token, closed: boolean, start: number, line: number): Block {
    const { tokens } = this;
    if (!closed) {
      this.warnOfOpenBlock(opener);
      return { start, end: tokens.previous.end, line, endLine: tokens.previous.line };
    }
    const end = tokens.advance();
    tokens.advance();
    return { start, end: end.start, line, endLine: end.line };
  }

  warnOfOpenBlock(opener: Token): void {
    this.host.warn(opener, `"${spell(opener.key)}" has no "End ${spell(opener.key)}"`);
  }

  /** Reads statements, and tells whether they ended at the `End` of the innermost block. */
  parseMembers(members: Member[], parseMember: MemberParser): boolean {
    const { tokens } = this;
    const parseOne = (): boolean => parseMember(members);
    while (this.nextStatement(members)) {
      const closer = this.closerHere();
      if (closer === undefined) {
        const first = tokens.current;
        if (this.attempt(parseOne) === false) return false;
        if (tokens.current === first) tokens.advance();
      } else if (this.conditions.repeats(-1) || this.closesOneBranchOnly()) tokens.skipStatement();
      else if (this.open.includes(closer)) return closer === this.open.at(-1);
      else {
        this.host.warn(tokens.current, `"End ${spell(closer)}" closes nothing`);
        tokens.skipStatement();
      }
    }
    return false;
  }

  /** Whether the `End` at the cursor is the last statement before an `#else`, whose branch goes on with the block. */
  closesOneBranchOnly(): boolean {
    const { tokens } = this;
    if (!this.conditions.forksBlock) return false;
    let distance = 2;
    while (distance < 20 && tokens.peek(distance).kind === "newline") distance++;
    return tokens.peek(distance).key === "#" && tokens.peek(distance + 1).key.startsWith("else");
  }

  /** Skips the header of a block that an earlier `#if` branch has already opened. */
  skipRepeatedHeader(): boolean {
    if (!this.conditions.repeats(1)) return false;
    this.tokens.skipStatement();
    return true;
  }
}
