import { FileError } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";
import { columnOf } from "../source/source.js";
import type { Configuration } from "../preprocess/configuration.js";
import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import { evaluateCondition } from "./evaluate-condition.js";
import { contentOf, type Token } from "../lex/lexer.js";
import type { Include, Macro, Member, Span } from "./model.js";
import { expressionFrom } from "./expression.js";
import { atDirective, parseMacro } from "./macro.js";
import type { Parser } from "./parser.js";

const OPENS = /^if(?:n?def)?$/;
const CONTINUES = /^else(?:if(?:n?def)?)?$/;
const GUARD_TEST = /^not\s*\(?\s*defined\s*\(\s*(\w+)\s*\)\s*\)?$/i;
const METACOMMAND = /^(?:'|rem\s)\s*\$(include|lang)\b\s*(?:once\b)?\s*:?\s*(?:"([^"]*)"|'([^']*)')/i;

/** Reads the directives of one file, and skips the `#if` branches that are known to be false. */
export class Preprocessor {
  readonly includes: Include[] = [];
  readonly inactive: Span[] = [];
  /** The offset of each `#if` that has no branch left. */
  readonly dropped: number[] = [];
  guarded = false;

  /** Only a run for one configuration trusts the file's own `#define`s: else `#define DEBUG 0` would hide code. */
  private readonly configured: boolean;
  private readonly known: Map<string, string | false>;
  private readonly metacommands: Token[] = [];
  /** The name that the `#ifndef` just read tests, which may make it an include guard. */
  private guard: { readonly key: string; readonly leadsFile: boolean } | undefined;
  private sawCode = false;

  constructor(configuration: Configuration | undefined) {
    this.configured = configuration !== undefined;
    this.known = new Map(configuration);
  }

  /** `'$include` and `'$lang` are comments to the lexer. */
  noteComment(comment: Token): void {
    if (comment.text.includes("$") && METACOMMAND.test(comment.text)) this.metacommands.push(comment);
  }

  /** Handles a directive or metacommand at the cursor, and tells whether there was one. */
  run(parser: Parser, members: Member[]): boolean {
    const { tokens } = parser;
    if (this.metacommands.length > 0) this.runMetacommands(parser, members);
    if (!atDirective(tokens)) {
      if (!tokens.isKind("newline")) {
        this.guard = undefined;
        this.sawCode = true;
      }
      return false;
    }
    parser.attempt(() => this.directive(parser, members));
    tokens.skipLine();
    return true;
  }

  private runMetacommands(parser: Parser, members: Member[]): void {
    for (const { text, start, end, line } of this.metacommands.splice(0)) {
      const [, command = "", quoted, inApostrophes] = METACOMMAND.exec(text) ?? [];
      const argument = quoted ?? inApostrophes ?? "";
      if (command.toLowerCase() === "lang") parser.dialect.select(argument);
      else this.include({ kind: "include", start, end, line, path: argument, once: /\bonce\b/i.test(text) }, members);
    }
  }

  private include(include: Include, members: Member[]): void {
    this.includes.push(include);
    members.push(include);
  }

  private directive(parser: Parser, members: Member[]): void {
    const { tokens, conditions } = parser;
    const hash = tokens.advance();
    const key = tokens.acceptKind("word")?.key ?? "";
    const { guard } = this;
    this.guard = undefined;
    if (key === "define" || key === "macro") {
      const isGuard = guard?.key === tokens.current.key && (guard.leadsFile || tokens.peek().kind === "newline");
      if (isGuard) conditions.dropInnermost();
      this.guarded ||= isGuard;
      const macro = parseMacro(tokens, hash, key, conditions.text, isGuard);
      this.learn(parser, macro.name.toLowerCase(), macro);
      members.push(macro);
    } else if (key === "undef") this.learn(parser, tokens.current.key, undefined);
    else if (key === "include") {
      const once = tokens.accept("once");
      // A macro may stand for the file's name.
      if (tokens.isKind("word")) return;
      const path = contentOf(tokens.expectKind("string", "a file name in quotes"));
      this.include(
        { kind: "include", start: hash.start, end: tokens.previous.end, line: hash.line, path, once },
        members,
      );
    } else if (key === "lang") parser.dialect.select(contentOf(tokens.current));
    else if (key === "pragma") this.guarded ||= tokens.is("once");
    else if (key === "cmdline") parser.dialect.select(/-(?:force)?lang\s+(\w+)/.exec(tokens.current.text)?.[1] ?? "");
    else if (OPENS.test(key)) {
      this.checkDepth(parser, hash);
      conditions.open(hash);
      this.branch(parser, key);
    } else if (key === "endif" || CONTINUES.test(key)) {
      if (conditions.depth === 0) throw new SyntaxProblem(hash, `"#${key}" has no "#if"`);
      if (key !== "endif") return this.branch(parser, key);
      const dropped = conditions.close();
      if (dropped !== undefined) this.dropped.push(dropped.start);
    }
    this.sawCode ||= key === "define" || key === "macro" || OPENS.test(key);
  }

  private checkDepth({ conditions, tokens }: Parser, hash: Token): void {
    if (conditions.depth < LIMITS.nesting) return;
    const position = { line: hash.line, column: columnOf(tokens.source.text, hash.start) };
    throw new FileError(
      tokens.source.path,
      `"#if" nested deeper than the nesting limit of ${LIMITS.nesting}`,
      position,
    );
  }

  private learn(parser: Parser, key: string, macro: Macro | undefined): void {
    if (!this.configured) return;
    if (parser.conditions.certain) this.known.set(key, macro?.value.text ?? false);
    else this.known.delete(key);
  }

  private branch(parser: Parser, key: string): void {
    const { tokens, conditions } = parser;
    const first = tokens.current;
    tokens.skipLine();
    const { text } = expressionFrom(tokens, first);
    const condition = key.endsWith("ndef") ? `not defined(${text})` : key.endsWith("def") ? `defined(${text})` : text;
    const tested = OPENS.test(key) ? GUARD_TEST.exec(condition)?.[1] : undefined;
    if (tested !== undefined) this.guard = { key: tested.toLowerCase(), leadsFile: !this.sawCode };
    if (!conditions.branch(condition, key === "else" || evaluateCondition(condition, this.known)))
      this.skipBranch(tokens);
  }

  /** Stops at the line end before the `#else` or `#endif` of the current `#if`. */
  private skipBranch(tokens: Cursor): void {
    const { start, line } = tokens.current;
    tokens.joinsLines = false;
    for (let depth = 0; !tokens.isKind("end"); tokens.advance()) {
      if (!tokens.isKind("newline") || tokens.peek().key !== "#") continue;
      const { key } = tokens.peek(2);
      if (OPENS.test(key)) depth++;
      else if (depth === 0 && (key === "endif" || CONTINUES.test(key))) break;
      else if (key === "endif") depth--;
    }
    tokens.joinsLines = true;
    this.metacommands.length = 0;
    this.inactive.push({ start, end: tokens.current.start, line });
  }
}
