import { countBefore } from "../source/source.js";
import { blockChange, thenOpensBlock } from "../parse/code-blocks.js";
import { Cursor } from "../lex/cursor.js";
import { DialectState } from "../parse/dialect.js";
import { KEYWORDS } from "../lex/keywords.js";
import type { Member, Span } from "../parse/model.js";
import { parseEnum } from "../parse/enum.js";
import { atDirective, parseMacro } from "../parse/macro.js";
import { parseUsing, resizesOnly } from "../parse/module.js";
import { skipAsmBlock } from "../parse/procedure.js";
import { parseTypeStatement } from "../parse/structure.js";
import { isStorage, parseVariables } from "../parse/variable.js";
import { Parser } from "../parse/parser.js";
import { forEachDeclaration } from "../parse/walk.js";
import type { Meanings } from "./meanings.js";
import { declare, placeOf, Scope } from "./scope.js";
import { data, INTEGER } from "./value.js";
import { walkDeclaration, walkVariable } from "./walk-declaration.js";
import { ExpressionWalker } from "./walk-expression.js";
import { notePath } from "./walk-type.js";

/** Statements whose words are labels, data or machine code. */
const NAMELESS = new Set([
  "goto",
  "gosub",
  "restore",
  "resume",
  "asm",
  "exit",
  "continue",
  "declare",
  "shared",
  "option",
]);

/** Notes the names in a procedure's body or in module-level code, and keeps track of its locals. */
export class CodeWalker {
  private readonly parser: Parser;
  private readonly tokens: Cursor;
  private readonly expressions: ExpressionWalker;
  /** The index of the first inactive branch that is not yet passed. */
  private inactive: number;
  /** While a one-line `If` is open, the depth of blocks before it. */
  private depthBeforeLine: number | undefined;

  constructor(
    private readonly meanings: Meanings,
    code: Span,
  ) {
    const { source, dialect, inactive } = meanings.place.module;
    this.tokens = new Cursor(source, code);
    this.parser = new Parser(this.tokens, new DialectState(dialect), {
      between: () => this.between(),
      warn: () => undefined,
    });
    this.expressions = new ExpressionWalker(this.parser, meanings);
    this.inactive = countBefore(inactive, ({ end }) => end <= code.start);
  }

  walk(): void {
    const { parser, tokens } = this;
    const statement = (): void => this.statement();
    const unused: Member[] = [];
    while (parser.nextStatement(unused)) {
      const first = tokens.current;
      parser.attempt(statement);
      if (tokens.current === first) tokens.advance();
    }
  }

  private between(): boolean {
    const { tokens } = this;
    if (this.depthBeforeLine !== undefined && tokens.atLineEnd()) {
      const { locals } = this.meanings;
      while (locals.depth > this.depthBeforeLine) locals.close();
      this.depthBeforeLine = undefined;
    }
    const skipped = this.meanings.place.module.inactive[this.inactive];
    if (skipped !== undefined && tokens.current.start >= skipped.start) {
      tokens.joinsLines = false;
      while (tokens.current.start < skipped.end && !tokens.isKind("end")) tokens.advance();
      tokens.joinsLines = true;
      this.inactive++;
      return true;
    }
    if (!atDirective(tokens)) return false;
    this.directive();
    return true;
  }

  private directive(): void {
    const { tokens } = this;
    const hash = tokens.advance();
    const { key } = tokens.current;
    if ((key === "define" || key === "macro") && tokens.advance()) {
      const macro = this.parser.attempt(() => parseMacro(tokens, hash, key, undefined, false));
      if (macro !== undefined) this.declareLocally([macro]);
    }
    tokens.skipLine();
  }

  private statement(): void {
    const { tokens, meanings, expressions } = this;
    const { key } = tokens.current;
    if (key !== "if" && KEYWORDS.has(key) && this.keyword(key)) return;
    expressions.expression(true);
    while (!tokens.atStatementEnd()) {
      if (tokens.is("else")) return;
      if (tokens.advance().key !== "then") expressions.expression();
      else {
        if (key !== "if") return;
        if (!thenOpensBlock(tokens, meanings.place.module.dialect)) this.depthBeforeLine ??= meanings.locals.depth;
        return meanings.locals.open();
      }
    }
  }

  /** Does what the keyword at the start of a statement asks for. False when the statement's expressions are still to walk. */
  private keyword(key: string): boolean {
    const { tokens, meanings, expressions } = this;
    const { locals } = meanings;
    if (key !== "end" && (skipAsmBlock(this.parser) || this.declaration())) return true;
    if (NAMELESS.has(key) || (key === "data" && meanings.place.module.dialect === "qb")) return this.skipClause();
    const change = blockChange(tokens);
    if (change < 0) {
      locals.close();
      if (key === "end") return this.skipClause();
      if (key === "next") {
        while (!tokens.atStatementEnd()) if (tokens.advance().key === ",") locals.close();
      }
    } else if (key === "else" || key === "elseif" || key === "case") {
      locals.close();
      locals.open();
    } else if (change > 0 && key !== "with") locals.open();

    if (key === "else" || key === "call" || key === "with" || (key === "let" && tokens.peek().key !== "(")) {
      tokens.advance();
      if (key === "with") locals.open({ value: meanings.force(expressions.expression()) });
      return true;
    }
    if (key === "for" && tokens.peek(2).key === "as") {
      tokens.advance();
      const counter = tokens.advance();
      tokens.advance();
      const type = expressions.type();
      meanings.construct(counter, type, [INTEGER]);
      meanings.destruct(counter, type);
      locals.declare(counter.key, data(type));
    }
    return false;
  }

  /** Skips a statement, which in a one-line `If` may end at `Else`. */
  private skipClause(): true {
    const { tokens } = this;
    while (!tokens.atStatementEnd() && !tokens.is("else")) tokens.advance();
    return true;
  }

  /** False when the statement declares nothing. */
  private declaration(): boolean {
    const { parser, tokens, meanings } = this;
    const first = tokens.current;
    const { key } = first;
    const members: Member[] = [];
    if (isStorage(key) && tokens.peek().key !== "=" && !(key === "redim" && resizesOnly(tokens))) {
      tokens.advance();
      parser.attempt(() => parseVariables(parser, first, key, "public", members));
      for (const variable of members) {
        if (variable.kind !== "variable") continue;
        const value = walkVariable(meanings, variable);
        if (key !== "redim" || !this.resizes(variable.name, variable.nameAt, variable.line))
          meanings.locals.declare(variable.name, value);
      }
      return true;
    }
    if (key === "using" && tokens.peek().kind === "word") {
      for (const { namespace, start, line } of parseUsing(tokens)) this.open(namespace, start, line);
      return true;
    }
    if (key === "enum") members.push(parseEnum(parser, first, "public"));
    else if ((key === "type" || key === "union") && tokens.peek().kind === "word")
      parseTypeStatement(parser, first, "public", members);
    else return false;
    this.declareLocally(members);
    forEachDeclaration(members, (declaration) => walkDeclaration(meanings, declaration));
    return true;
  }

  /** Whether a `ReDim` names an array that exists. */
  private resizes(name: string, start: number, line: number): boolean {
    const { meanings } = this;
    const key = name.toLowerCase();
    if (meanings.locals.get(key) !== undefined) return true;
    const [symbol] = meanings.lookup.find(key, "value", meanings.place);
    if (symbol?.declaration.kind !== "variable") return false;
    meanings.note({ start, end: start + name.length, line }, symbol, "reference");
    return true;
  }

  private open(namespace: string, start: number, line: number): void {
    const { meanings } = this;
    const { lookup, place } = meanings;
    notePath(meanings, namespace, start, line, "scope");
    const symbol = lookup.findPath(namespace, "scope", place);
    const scope = symbol && lookup.scopeOf(symbol);
    if (scope === undefined || place.opened?.includes(scope)) return;
    meanings.place = placeOf(place.module, place.scope, {
      ...place,
      opened: [scope, ...lookup.openedBy(scope, place.module), ...(place.opened ?? [])],
    });
  }

  /** Local types and macros go into a scope of their own, which lasts to the end of the code. */
  private declareLocally(members: readonly Member[]): void {
    const { meanings } = this;
    const { scope, module } = meanings.place;
    if (!scope.local)
      meanings.place = placeOf(module, new Scope(scope.identities, scope, undefined, true), meanings.place);
    declare(members, module, meanings.place.scope);
  }
}
