// Gives the parser the tokens of one file, with its directives carried out and its macros expanded.
//
// As in fbc, the parser pulls one token at a time, so a directive sees all that the statements before it declared.
// What a directive means beyond tokens, such as reading a header, is left to the host.
import { basename } from "node:path";
import { MacroOverflow, SyntaxProblem, tooDeep, type TokenSource, unexpected } from "../lex/cursor.js";
import { DIRECTIVES, KEYWORDS } from "../lex/keywords.js";
import { changed, contentOf, Doubt, endsLine, textOf, type Token, withKey } from "../lex/token.js";
import { LIMITS } from "../source/limits.js";
import type { Source, Span } from "../source/source.js";
import type { Branch } from "./branch.js";
import { definitionOf, predefinedWhenSettled, type Surroundings } from "./builtins.js";
import { macrosDefinedBy } from "./command-line.js";
import type { Condition, Conditions } from "./conditions.js";
import { type Definition, readDefinition, unclosedMacro } from "./definition.js";
import { Expander, type ExpanderHost } from "./expander.js";
import { Input } from "./input.js";
import type { Macros, Meaning } from "./macros.js";
import { withDialect, withOption } from "./mode.js";
import { withPragma } from "./pragmas.js";
import { type ConditionHost, readCondition } from "./read-condition.js";
import type { Unit } from "./unit.js";

export interface IncludeDirective extends Span {
  readonly path: string;
  readonly once: boolean;
  /** False when a macro brought it. */
  readonly written: boolean;
  /** The file that is being read: another than the one at hand, if that is read in place of an `#include`. */
  readonly from: Source;
}

/** Knows the names declared so far, and hears of what matters beyond this file. */
export interface PreprocessorListener
  extends
    Pick<ConditionHost, "declares" | "decide">,
    Pick<Surroundings, "evaluate" | "query" | "ids">,
    Pick<ExpanderHost, "noteUse"> {
  /** The procedure that is being read, as `__FUNCTION__` gives it. */
  readonly procedure: string | undefined;
  warn(at: Span, id: string, message: string): void;
  /** Hears of `#pragma once`. */
  once(source: Source): void;
}

export interface PreprocessorHost {
  readonly listener: PreprocessorListener;
  readonly onToken: ((token: Token) => void) | undefined;
  comment(token: Token): void;
  /** `hash` is the directive's first token. `guard` is true for the `#define` of an include guard. */
  define(definition: Definition, hash: Token, guard: boolean): void;
  /** Hears of each `#undef`. Without a definition, the name may be that of a declaration. */
  undefine(name: string, definition: Definition | undefined): void;
  /** Gives a file when its text is to be read in place of the directive. */
  include(directive: IncludeDirective): Source | undefined;
}

const OPENS = /^if(?:n?def)?$/;
const CONTINUES = /^else(?:if(?:n?def)?)?$/;
const METACOMMAND = /^(?:'|rem\s)\s*\$(include|lang)\b\s*(once\b)?\s*:?\s*(?:"([^"]*)"|'([^']*)')/i;

/** Keywords that QuickBASIC does not have, and that would start something here or that its programs define. */
const NOT_IN_QB =
  /^(?:var|namespace|using|property|operator|constructor|destructor|new|delete|base|cast|class|true|false)$/;

export class Preprocessor implements TokenSource, ExpanderHost, ConditionHost {
  readonly input: Input;
  readonly expander: Expander;
  /** The branches that are known to be false. */
  readonly inactive: Span[] = [];
  /** The offset of each `#if` that has no branch left. */
  readonly dropped: number[] = [];
  /** The lines on which something has been passed over that may declare things. */
  readonly gaps: number[] = [];
  /** True when it has an include guard or `#pragma once`. */
  guarded = false;
  /** The macro of an include guard around the whole file. */
  fileGuard: string | undefined;

  /** For a token that follows macros which stand for nothing, the first of those. */
  readonly vanished = new WeakMap<Token, Token>();

  /** Names in lower case that are no macros here. */
  readonly kept = new Set<string>();

  /** The first macro that is written after the last token that the parser got. */
  private firstUse: Token | undefined;
  /** The last token that the parser got. */
  private previous: Token | undefined;
  private readonly metacommands: Token[] = [];
  /** The name that the `#ifndef` just read tests, which may make it an include guard. */
  private tested: string | undefined;
  /** The statements and directives so far, counted up to the few that tell an include guard. */
  private things = 0;
  private quiet = false;
  private lacksEndMacro = false;
  private idCount = 0;
  /** The macros of the open procedure and blocks of code, which end with them. */
  private readonly locals: { name: string; branch: Branch }[][] = [];

  constructor(
    readonly source: Source,
    readonly unit: Unit,
    private readonly macros: Macros,
    readonly conditions: Conditions,
    private readonly host: PreprocessorHost,
  ) {
    this.input = new Input(source.text, (comment) => {
      host.comment(comment);
      if (comment.text.includes("$") && METACOMMAND.test(comment.text)) this.metacommands.push(comment);
    });
    this.expander = new Expander(this.input, this);
    this.obeyMode();
  }

  next(): Token {
    for (;;) {
      const startsLine = this.previous === undefined || this.previous.kind === "newline";
      if (startsLine) this.beginLine();
      const token = this.expander.next();
      const startsStatement = startsLine || (token.expansion !== undefined && this.previous?.key === ":");
      if (token.key === "#" && startsStatement) this.directive(token);
      else if (token.kind === "end" && !startsLine) return (this.previous = changed(token, { kind: "newline" }));
      else if (token.kind === "end" && this.metacommands.length > 0) this.input.insert([token]);
      else {
        const { firstUse } = this;
        this.previous = this.passOn(token);
        if (firstUse !== undefined && firstUse.start < token.start) this.vanished.set(this.previous, firstUse);
        this.firstUse = undefined;
        this.host.onToken?.(this.previous);
        return this.previous;
      }
    }
  }

  /** Forgets the rest of a use that has met a limit. */
  abandon({ token, message }: MacroOverflow): void {
    this.host.listener.warn(token, "macro-limit", `${message}, so what it makes is left out`);
    this.gaps.push(token.line);
    this.input.skipping = false;
    this.input.dropExpansions();
    const { conditions } = this;
    while (conditions.opener?.expansion !== undefined && conditions.opener.start === token.start) conditions.close();
  }

  openScope(): void {
    this.locals.push([]);
  }

  closeScope(): void {
    for (const { name, branch } of this.locals.pop() ?? []) this.macros.undefine(this.unit, branch, name);
  }

  /** `Option` and what follows it, in lower case. */
  setOption(option: string): void {
    const [, freed] = /^nokeyword (\w+)/.exec(option) ?? [];
    if (freed !== undefined) this.macros.undefine(this.unit, this.conditions.branch, freed);
    this.unit.mode = withOption(this.unit.mode, option);
    this.obeyMode();
  }

  /** Whether the next thing after the line that ends at `offset` is an `#else` or `#elseif`. */
  elseFollows(offset: number): boolean {
    return /^(?:\s|'.*)*#[ \t]*else/i.test(this.source.text.slice(offset, offset + 2000));
  }

  findMacro(name: string): Meaning | undefined {
    const { macros, unit } = this;
    const meaning = macros.find(unit, this.conditions.branch, name, this.quiet);
    return meaning ?? (macros.options.settled === true ? predefinedWhenSettled(name, unit.mode) : undefined);
  }

  meaningOf(word: Token): Meaning | undefined {
    // `Option NoKeyword` may name a macro.
    if (this.previous?.key === "nokeyword") return undefined;
    const meaning = this.findMacro(word.name);
    if (meaning !== undefined && this.kept.has(word.name)) return undefined;
    if (meaning?.definition === undefined || meaning.distance === 0) return meaning;
    // The name is a macro only in some builds. In the others it may be a keyword, or declared.
    const namesProcedure = this.previous?.key === "sub" || this.previous?.key === "function";
    if (meaning.distance < 1 && !namesProcedure) return meaning;
    const { parameters, body } = meaning.definition;
    const givesNoName =
      namesProcedure && word.expansion === undefined && parameters !== undefined && body[0]?.kind !== "word";
    const isTaken = givesNoName || KEYWORDS.has(word.key) || this.host.listener.declares([word]);
    // Macros of branches that no build takes together may name each other.
    const isCircular = meaning.distance >= 1 && (word.expansion?.depth ?? 0) > 16;
    return isTaken || isCircular ? undefined : meaning;
  }

  noteUse(word: Token, definition: Definition, args: readonly (readonly Token[])[]): boolean {
    if (word.expansion === undefined) this.firstUse ??= word;
    return this.host.listener.noteUse(word, definition, args);
  }

  isKeyword(name: string): boolean {
    const isQb = this.unit.mode.dialect === "qb";
    if (isQb && NOT_IN_QB.test(name)) return false;
    const { standing = "contextual" } =
      KEYWORDS.get(name) ?? (isQb ? KEYWORDS.get(name.replace(/^__/, "")) : undefined) ?? {};
    return standing !== "contextual" && name !== "this";
  }

  declares(path: readonly Token[]): boolean {
    return this.host.listener.declares(path);
  }

  decide(tokens: readonly Token[], tolerance: Doubt): { holds: boolean; sure: boolean } {
    return this.host.listener.decide(tokens, tolerance);
  }

  surroundingsOf(): Surroundings {
    const { source } = this;
    const { listener } = this.host;
    return {
      source: this.expander.spliced ?? source,
      line: this.expander.line,
      mode: this.unit.mode,
      procedure:
        listener.procedure ?? (this.findMacro("__fb_main__")?.definition ? "__FB_MAINPROC__" : "__FB_MODLEVELPROC__"),
      ids: listener.ids,
      newId: () => `Lt_${basename(source.path).replace(/\W/g, "_")}_${++this.idCount}`,
      evaluate: (tokens) => listener.evaluate(tokens),
      query: (question, tokens) => listener.query(question, tokens),
    };
  }

  private passOn(token: Token): Token {
    if (token.kind === "end") this.warnOfUnclosed();
    if (endsLine(token)) return token;
    this.countThing();
    const isQb = this.unit.mode.dialect === "qb";
    if (token.kind !== "word" || (!isQb && this.conditions.branch.taken)) return token;
    // The qb dialect hides the newer keywords behind `__`. A branch that is not taken may be for that dialect.
    if (token.key.startsWith("__") && KEYWORDS.has(token.key.slice(2))) return withKey(token, token.key.slice(2));
    return isQb && NOT_IN_QB.test(token.key) ? withKey(token, "") : token;
  }

  private countThing(): void {
    this.tested = undefined;
    this.things++;
    if (this.conditions.depth === 0) this.fileGuard = undefined;
  }

  private obeyMode(): void {
    this.input.lexer.escapes = this.unit.mode.options.includes("escape");
  }

  /** `'$include` and `'$lang` are comments to the lexer, and take effect after their line. */
  private beginLine(): void {
    this.warnOfUnclosed();
    while (this.metacommands.length > 0) {
      const comment = this.metacommands.shift() as Token;
      const [, command = "", once, quoted, inApostrophes] = METACOMMAND.exec(comment.text) ?? [];
      const argument = quoted ?? inApostrophes ?? "";
      if (command.toLowerCase() === "lang") this.unit.mode = withDialect(this.unit.mode, argument);
      else this.include(comment, comment, argument, once !== undefined);
    }
  }

  private warnOfUnclosed(): void {
    const { lexer } = this.input;
    const { unclosed } = lexer;
    lexer.unclosed = undefined;
    if (unclosed?.kind === "comment") this.host.listener.warn(unclosed, "unclosed", "this comment is never closed");
    // QuickBASIC lets the line end close a string.
    else if (unclosed !== undefined && this.unit.mode.dialect !== "qb")
      this.host.listener.warn(unclosed, "unclosed", "this string has no closing quote");
  }

  private directive(hash: Token): void {
    const { input } = this;
    try {
      const { name } = input.peek();
      if (DIRECTIVES.has(name)) this.carryOut(hash, input.next().name);
      else input.restOfLine();
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      this.host.listener.warn(error.token, "syntax", error.message);
      input.restOfLine();
    }
    this.firstUse = undefined;
    // Directives and skipped branches hold free text, where a lone quote is no fault.
    if (input.lexer.unclosed?.kind === "string") input.lexer.unclosed = undefined;
  }

  /** Reads to the end of the directive's line. */
  private carryOut(hash: Token, name: string): void {
    const { input, unit, tested } = this;
    if (name === "endif" || CONTINUES.test(name)) return this.continueCondition(hash, name);
    if (name !== "pragma" && name !== "lang") this.countThing();
    if (OPENS.test(name)) return this.openCondition(hash, name);
    if (name === "define" || name === "macro") this.define(hash, name, tested);
    else if (name === "include") return this.includeDirective(hash);
    const rest = input.restOfLine();
    const [first] = rest;
    if (first === undefined) return;
    if (name === "undef" && rest.length === 1) this.undefine(first.name);
    else if (name === "lang") unit.mode = withDialect(unit.mode, contentOf(first));
    else if (name === "cmdline") this.obeyCommandLine(contentOf(first));
    else if (name === "pragma" && /\bmsbitfields\b/i.test(textOf(rest))) this.setOption("msbitfields");
    else if (name === "pragma" && first.name === "once") {
      this.guarded ||= this.expander.spliced === undefined;
      this.host.listener.once(this.expander.spliced ?? this.source);
    } else if (name === "pragma") unit.mode = withPragma(unit.mode, rest);
  }

  private obeyCommandLine(options: string): void {
    const { unit } = this;
    unit.mode = withDialect(unit.mode, /-(?:force)?lang\s+(\w+)/.exec(options)?.[1] ?? "");
    for (const line of macrosDefinedBy(options)) this.macros.define(unit, this.conditions.branch, definitionOf(line));
  }

  private define(hash: Token, form: Definition["form"], tested: string | undefined): void {
    // Looking for the end again and again would take long.
    if (form === "macro" && this.lacksEndMacro) throw unclosedMacro(hash);
    let definition: Definition;
    try {
      definition = readDefinition(this.input, this.source, hash, form);
    } catch (error) {
      this.lacksEndMacro ||= error instanceof SyntaxProblem && error.token === hash;
      throw error;
    }
    const { name } = definition.word;
    const leadsFile = this.things === 2;
    const guard =
      tested === name && (leadsFile || (definition.body.length === 0 && definition.parameters === undefined));
    if (guard) this.conditions.dropInnermost();
    if (guard && leadsFile) this.fileGuard = name;
    this.guarded ||= guard;
    const { branch } = this.conditions;
    this.macros.define(this.unit, branch, definition);
    this.locals.at(-1)?.push({ name, branch });
    this.host.define(definition, hash, guard);
  }

  private undefine(name: string): void {
    const { branch } = this.conditions;
    this.host.undefine(name, this.macros.find(this.unit, branch, name, true)?.definition);
    this.macros.undefine(this.unit, branch, name);
  }

  /** `#include [Once] "name"`, where a macro may stand for the name. */
  private includeDirective(hash: Token): void {
    const once = this.input.accept("once");
    const name = this.expander.next();
    if (endsLine(name)) this.input.insert([name]);
    else this.input.restOfLine();
    if (name.kind === "string") this.include(hash, name, contentOf(name), once);
    else if (name.kind !== "word") throw unexpected(name, "a file name in quotes");
  }

  private include(first: Token, last: Token, path: string, once: boolean): void {
    const from = this.expander.spliced ?? this.source;
    const span = { start: first.start, end: last.end, line: first.line };
    const spliced = this.host.include({
      ...span,
      path,
      once,
      written: first.expansion === undefined,
      from,
    });
    this.obeyMode();
    if (spliced !== undefined) this.expander.splice(spliced, first, span);
  }

  private openCondition(hash: Token, name: string): void {
    if (this.conditions.depth >= LIMITS.nesting) throw tooDeep(this.source, hash, '"#if" nested');
    this.conditions.open(hash);
    // A file's first `#ifndef` is its guard. To depend on it would keep a header of many headers from being adopted cheaply.
    this.quiet = this.things === 1 && !this.macros.options.settled;
    const condition = this.readCondition(hash, name);
    this.quiet = false;
    if (!condition.term[1]) this.tested = condition.tests;
    this.enterBranch(hash, condition);
  }

  private continueCondition(hash: Token, name: string): void {
    const { conditions } = this;
    this.tested = undefined;
    if (conditions.depth === 0) throw new SyntaxProblem(hash, `"#${name}" has no "#if"`);
    if (conditions.depth === 1 && name !== "endif") this.fileGuard = undefined;
    const condition = name.startsWith("elseif") && !conditions.settled ? this.readCondition(hash, name) : undefined;
    this.input.restOfLine();
    if (name !== "endif") return this.enterBranch(hash, condition);
    const dropped = conditions.close();
    if (dropped !== undefined && dropped.expansion === undefined) this.dropped.push(dropped.start);
  }

  /** An `#if` that a macro brought is part of what that use means, so only the platform can leave it undecided. */
  private readCondition(hash: Token, name: string): Condition {
    const { settled } = this.macros.options;
    const tolerance = settled ? Doubt.Platform : hash.expansion === undefined ? Doubt.None : Doubt.Adjustable;
    try {
      return readCondition(this, name, tolerance);
    } catch (error) {
      if (!(error instanceof MacroOverflow) || hash.expansion !== undefined) throw error;
      this.abandon(error);
      return { text: "...", term: [String(hash.start), true], tests: undefined, holds: false, sure: false };
    }
  }

  private enterBranch(hash: Token, condition: Condition | undefined): void {
    const isLost = this.macros.options.settled === true && condition?.sure === false;
    if (isLost) {
      this.host.listener.warn(hash, "undecided", "this condition cannot be decided, so its branches are left out");
      this.gaps.push(hash.line);
      this.conditions.giveUp();
    }
    if (this.conditions.enter(condition)) return;
    const { input } = this;
    input.skipping = true;
    const { start, line } = input.peek();
    // It stops at the line end before the `#else` or `#endif` of this `#if`.
    for (let depth = 0, token = input.next(); ; token = input.next()) {
      const next = token.kind === "newline" && input.peek().key === "#" ? [input.next(), input.peek()] : undefined;
      const name = next?.[1]?.name ?? "";
      if (token.kind === "end" || (depth === 0 && (name === "endif" || CONTINUES.test(name)))) {
        input.insert([token, ...(next?.slice(0, 1) ?? [])]);
        if (hash.expansion === undefined) this.inactive.push({ start, end: token.start, line });
        break;
      }
      depth += OPENS.test(name) ? 1 : name === "endif" ? -1 : 0;
    }
    input.skipping = false;
    this.metacommands.length = 0;
  }
}
