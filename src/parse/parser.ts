import { Cursor, MacroOverflow, SyntaxProblem } from "../lex/cursor.js";
import { spell } from "../lex/keywords.js";
import { nameOf, shareUse, type Token } from "../lex/token.js";
import type { Conditions } from "../preprocess/conditions.js";
import type { Preprocessor } from "../preprocess/preprocessor.js";
import type { Source } from "../source/source.js";
import { CodeBlocks } from "./code-blocks.js";
import type { Linkage, Listener } from "./listener.js";
import { type Access, type Block, type Declaration, type Making, type Member, withHidden } from "./model.js";
import type { Path } from "./names.js";
import { TokenReader } from "./token-reader.js";
import { UnknownMacros } from "./unknown-macros.js";

/** Returns false, without moving, for a statement that shows the block's `End` to be missing. */
export type MemberParser = (members: Member[]) => boolean;

/** The fields that all declarations have. */
export type Basics = Pick<Declaration, "start" | "end" | "line" | "name" | "nameAt" | "access" | "condition">;

export const PROCEDURE_WORDS: readonly string[] = [
  "sub",
  "function",
  "property",
  "operator",
  "constructor",
  "destructor",
];

/** The words after `End` that close a block of declarations. */
const CLOSERS = new Set(["type", "union", "class", "enum", "namespace", "extern", ...PROCEDURE_WORDS]);

/** The state that all grammar rules share, and the loops over statements and blocks. */
export class Parser extends TokenReader {
  readonly conditions: Conditions;
  readonly blocks: CodeBlocks = new CodeBlocks(this);
  readonly unknownMacros: UnknownMacros = new UnknownMacros(this);
  /** The current section of the enclosing Type. */
  section: { access: Access } = { access: "public" };
  /** Where the macros and includes between statements go. */
  members: Member[] = [];
  /** The keywords of the open blocks of declarations and of the open procedure, innermost last. */
  readonly open: string[] = [];

  private readonly openers: Token[] = [];
  /** The offset of the last use of a macro that declared something. */
  private lastMaker = -1;

  constructor(
    source: Source,
    readonly preprocessor: Preprocessor,
    readonly listener: Listener,
    public linked: Linkage,
    /** Whether the statement from `first` to the cursor has a doc comment. */
    readonly isDocumented: (first: Token) => boolean,
  ) {
    super(new Cursor(source, preprocessor), preprocessor.unit);
    this.conditions = preprocessor.conditions;
    this.conditions.confine(() => {
      const { section } = this;
      const { access } = section;
      return () => void (section.access = access);
    });
  }

  override atDottedName(): boolean {
    const { tokens, listener } = this;
    if (this.mode.dialect === "qb") return true;
    return super.atDottedName() && !(tokens.peek().key === "." && listener.qualifies(tokens.current, tokens.peek(2)));
  }

  /** True outside Types, Enums and procedures. */
  get atModuleLevel(): boolean {
    return this.open.every((keyword) => keyword === "namespace" || keyword === "extern");
  }

  /** Those of a declaration that starts with `first`, is named by `word`, and has been read up to the cursor. */
  basics(first: Token, word: Token | undefined, access: Access): Basics {
    const { start, line } = this.preprocessor.vanished.get(first) ?? first;
    const { end } = this.tokens.previous;
    const name = word === undefined ? "" : nameOf(word);
    return { start, end, line, name, nameAt: (word ?? first).start, access, condition: this.conditions.text };
  }

  /** Notes how a macro made `declaration`, if one did. `word` is its name, and `last` its header's last token. */
  noteMaking(declaration: Declaration, first: Token, word: Token, last: Token): void {
    const { expansion, origin } = first;
    if (expansion === undefined || origin === undefined || !shareUse(first, word)) return;
    const end = Math.max(origin.end, (last.expansion?.source === expansion.source && last.origin?.end) || 0);
    const made: Making = {
      macro: this.listener.macroOf(expansion.macro),
      origin: { source: expansion.source, start: origin.start, end, line: origin.line },
      first: first.start !== this.lastMaker && declaration.kind !== "macro",
    };
    if (made.first) this.lastMaker = first.start;
    withHidden(declaration, "made", made);
  }

  /** Lists a declaration that starts with `first`, and tells the listener of it. */
  add<T extends Declaration>(members: Member[], declaration: T, first: Token, path: Path): T {
    this.noteMaking(declaration, first, path.at(-1) ?? first, this.tokens.previous);
    if (this.listener.declare(declaration, path)) members.push(declaration);
    return declaration;
  }

  /** Moves to the first token of the next statement. Macros and includes on the way go into `members`. */
  nextStatement(members: Member[]): boolean {
    const { tokens } = this;
    this.members = members;
    for (;;) {
      const { kind, key } = tokens.current;
      if (kind === "newline" || kind === "end") this.blocks.endLine();
      if (kind === "end") return false;
      const lineNumber = kind === "number" && tokens.previous.kind === "newline";
      if (kind !== "newline" && key !== ":" && !lineNumber) return true;
      tokens.advance();
    }
  }

  /** Runs a rule. If it cannot read its statement, the rest of that is skipped, with a warning unless it is code. */
  attempt<T>(rule: () => T, isCode = this.blocks.inCode): T | undefined {
    const first = this.tokens.current;
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      // A branch that is not taken may declare what is a macro elsewhere: `#ifndef TRUE`, `Const TRUE = -1`.
      const isFalseAlarm = error.token.expansion !== undefined && !this.conditions.branch.taken;
      const isQuiet = isFalseAlarm || isCode || this.unknownMacros.explain(first, error.token);
      if (!isQuiet) this.warn(error.token, error.message);
      this.preprocessor.gaps.push(first.line);
      this.tokens.skipStatement();
      return undefined;
    }
  }

  warn(token: Token, message: string): void {
    this.listener.warn(token, "syntax", message);
  }

  /**
   * Runs `step`, which reads one statement into `members`, until it gives an answer. A macro that meets a limit costs
   * what its use has made, and the loop goes on after it.
   */
  repeat<T>(members: Member[], step: () => T | undefined): T {
    for (;;) {
      try {
        const answer = step();
        if (answer !== undefined) return answer;
      } catch (error) {
        if (!(error instanceof MacroOverflow)) throw error;
        const { start } = error.token;
        if (this.openers.at(-1)?.start === start) throw error;
        while (members.at(-1)?.start === start) members.pop();
        this.blocks.closeFrom(start);
        this.preprocessor.abandon(error);
        this.tokens.abandon();
      }
    }
  }

  /** The `type` of an `End Type` at the cursor, and so on. */
  closerHere(): string | undefined {
    if (!this.tokens.is("end")) return undefined;
    const { key } = this.tokens.peek();
    return CLOSERS.has(key) ? key : undefined;
  }

  /** Runs `rule` for the inside of the block that `opener` began, then takes its `End`. `rule` tells whether that is there. */
  parseBlock(opener: Token, rule: () => boolean): Block {
    const { tokens, conditions } = this;
    const { end: start, line } = tokens.previous;
    const { blocks } = conditions;
    this.open.push(opener.key);
    this.openers.push(opener);
    conditions.blocks++;
    try {
      if (!tokens.nested(rule))
        return { start, end: Math.max(start, tokens.previous.end), line, endLine: tokens.previous.line };
    } finally {
      conditions.blocks = blocks;
      this.openers.pop();
      this.open.pop();
    }
    const end = tokens.advance();
    tokens.advance();
    return { start, end: Math.max(start, end.start), line, endLine: end.line };
  }

  /** A block of declarations. */
  parseMemberBlock(opener: Token, members: Member[], parseMember: MemberParser): Block {
    return this.parseBlock(opener, () => this.parseMembers(members, parseMember) || this.warnOfOpenBlock(opener));
  }

  warnOfOpenBlock(opener: Token): false {
    const keyword = spell(opener.key);
    if (!this.unknownMacros.mayClose(opener)) this.warn(opener, `"${keyword}" has no "End ${keyword}"`);
    return false;
  }

  /** Reads statements, and tells whether they ended at the `End` of the innermost block. */
  parseMembers(members: Member[], parseMember: MemberParser): boolean {
    const { tokens } = this;
    return this.repeat(members, () => {
      if (!this.nextStatement(members)) return false;
      const first = tokens.current;
      const closer = this.closerHere();
      if (closer === undefined) {
        if (this.attempt(() => parseMember(members)) === false) return false;
        if (tokens.current === first) tokens.advance();
        return undefined;
      }
      if (!this.conditions.repeats(-1) && !this.closesOneBranchOnly()) {
        if (this.open.includes(closer)) return closer === this.open.at(-1);
        if (!this.unknownMacros.closeBlock(members)) this.warn(first, `"End ${spell(closer)}" closes nothing`);
      }
      tokens.skipStatement();
      return undefined;
    });
  }

  /** Whether the `End` at the cursor is the last statement before an `#else`, whose branch goes on with the block. */
  closesOneBranchOnly(): boolean {
    const after = this.tokens.peek(2);
    return this.conditions.forksBlock && after.expansion === undefined && this.preprocessor.elseFollows(after.start);
  }

  /** Skips the header of a block that an earlier `#if` branch has already opened. */
  skipRepeatedHeader(): boolean {
    if (!this.conditions.repeats(1)) return false;
    this.tokens.skipStatement();
    return true;
  }
}

/** Stands for the inside of a block until that is read. */
export const UNREAD: Block = { start: 0, end: 0, line: 0, endLine: 0 };
