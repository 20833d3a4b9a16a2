// Carries out the directives of one file: `#define`, `#include`, `#if`, `#pragma` and their kin.
// What a directive means beyond tokens, such as reading a header, is left to the host.
import { MacroOverflow, SyntaxProblem, tooDeep, unexpected } from "../lex/cursor.js";
import { DIRECTIVES } from "../lex/keywords.js";
import { contentOf, Doubt, endsLine, textOf, type Token } from "../lex/token.js";
import { LIMITS } from "../source/limits.js";
import type { Source, Span } from "../source/source.js";
import type { Branch } from "./branch.js";
import { definitionOf } from "./builtins.js";
import { readCommandLine } from "./command-line.js";
import type { Condition, Conditions } from "./conditions.js";
import { type Definition, readDefinition, unclosedMacro } from "./definition.js";
import type { PreprocessorHost } from "./host.js";
import type { Macros } from "./macros.js";
import { type Mode, withDialect, withOption } from "./mode.js";
import { withPragma } from "./pragmas.js";
import { type ConditionHost, expanded, readCondition } from "./read-condition.js";
import type { Unit } from "./unit.js";

/** The file that is being read. */
export interface DirectivesHost extends ConditionHost {
  readonly source: Source;
  readonly unit: Unit;
  readonly macros: Macros;
  readonly conditions: Conditions;
  readonly host: PreprocessorHost;
  readonly gaps: number[];
  abandon(overflow: MacroOverflow): void;
}

const OPENS = /^if(?:n?def)?$/;
const CONTINUES = /^else(?:if(?:n?def)?)?$/;
const COMMAND_LINE_FOLLOWS = /^(?:\s|'.*\n)*#[ \t]*cmdline\b/i;
/** `#ifndef A_BI`, then `#define A_BI` without a value. With one it may be a default, which the includer can overrule. */
const GUARD = /^#\s*if(?:ndef|\s+not\s+defined)[\s(]+(\w+).*\n(?:\s|'.*\n)*#\s*define\s+\1[ \t]*['\n]/i;
const METACOMMAND = /^(?:'|rem\s)\s*\$(include|lang)\b\s*(once\b)?\s*:?\s*(?:"([^"]*)"|'([^']*)')/i;

export class Directives {
  /** The branches that are known to be false. */
  readonly inactive: Span[] = [];
  /** The offset of each `#if` that has no branch left. */
  readonly dropped: number[] = [];
  /** True when it has an include guard or `#pragma once`. */
  guarded = false;
  /** The macro of an include guard around the whole file. */
  fileGuard: string | undefined;
  /** True while the file must not come to depend on the macros that it asks for. */
  quiet = false;

  private readonly metacommands: Token[] = [];
  /** What `#cmdline "-include ..."` has named. It waits for the folders and macros of the `#cmdline`s right after it. */
  private readonly headersToCome: string[] = [];
  /** The name that the `#ifndef` just read tests, which may make it an include guard. */
  private tested: string | undefined;
  /** The statements and directives so far, counted up to the few that tell an include guard. */
  private things = 0;
  private lacksEndMacro = false;
  /** The macros of the open procedure and blocks of code, which end with them. */
  private readonly locals: { name: string; branch: Branch }[][] = [];

  constructor(private readonly file: DirectivesHost) {}

  get hasMetacommands(): boolean {
    return this.metacommands.length > 0;
  }

  noteComment(comment: Token): void {
    if (comment.text.includes("$") && METACOMMAND.test(comment.text)) this.metacommands.push(comment);
  }

  /** `'$include` and `'$lang` are comments to the lexer, and take effect after their line. */
  obeyMetacommands(): void {
    const { unit } = this.file;
    while (this.hasMetacommands) {
      const comment = this.metacommands.shift() as Token;
      const [, command = "", once, quoted, inApostrophes] = METACOMMAND.exec(comment.text) ?? [];
      const argument = quoted ?? inApostrophes ?? "";
      if (command.toLowerCase() === "lang") unit.mode = withDialect(unit.mode, argument);
      else this.include(comment, comment, argument, once !== undefined);
    }
  }

  openScope(): void {
    this.locals.push([]);
  }

  closeScope(): void {
    for (const { name, branch } of this.locals.pop() ?? []) this.file.macros.undefine(this.file.unit, branch, name);
  }

  /** `Option` and what follows it, in lower case. */
  setOption(option: string): void {
    const [, freed] = /^nokeyword (\w+)/.exec(option) ?? [];
    if (freed !== undefined) this.file.macros.undefine(this.file.unit, this.file.conditions.branch, freed);
    this.setMode(withOption(this.file.unit.mode, option));
  }

  setMode(mode: Mode): void {
    this.file.unit.mode = mode;
    this.obeyMode();
  }

  countThing(): void {
    this.tested = undefined;
    this.things++;
    if (this.file.conditions.depth === 0) this.fileGuard = undefined;
  }

  obeyMode(): void {
    this.file.input.lexer.escapes = this.file.unit.mode.options.includes("escape");
  }

  /** Carries out the directive that starts with `hash`. */
  read(hash: Token): void {
    const { input } = this.file;
    try {
      const { name } = input.peek();
      if (DIRECTIVES.has(name)) this.carryOut(hash, input.next().name);
      else input.restOfLine();
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      this.file.host.listener.warn(error.token, "syntax", error.message);
      input.restOfLine();
    }
    // Directives and skipped branches hold free text, where a lone quote is no fault.
    if (input.lexer.unclosed?.kind === "string") input.lexer.unclosed = undefined;
  }

  /** Reads to the end of the directive's line. */
  private carryOut(hash: Token, name: string): void {
    const { input, unit } = this.file;
    const { tested } = this;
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
    else if (name === "cmdline") this.obeyCommandLine(hash, first);
    else if (name === "pragma") this.obeyPragma(rest);
    else if (name === "inclib") this.link(hash, rest);
  }

  /** `#inclib "name"`, where a macro may stand for the name. */
  private link({ start, line }: Token, words: readonly Token[]): void {
    const [name] = expanded(this.file, words);
    if (name?.kind === "string") this.file.host.link(contentOf(name), { start, end: name.end, line });
  }

  private obeyPragma(words: readonly Token[]): void {
    const { unit, expander, source, host } = this.file;
    if (/\bmsbitfields\b/i.test(textOf(words))) this.setOption("msbitfields");
    else if (words[0]?.name === "once") {
      this.guarded ||= expander.spliced === undefined;
      host.listener.once(expander.spliced ?? source);
    } else {
      const holds = (value: readonly Token[]): boolean =>
        this.file.decide(expanded(this.file, value), Doubt.Platform).holds;
      unit.mode = withPragma(unit.mode, words, holds);
    }
  }

  private obeyCommandLine(hash: Token, options: Token): void {
    const { unit, source, conditions } = this.file;
    const { macros, dialect = "", includeFolders, headers } = readCommandLine(contentOf(options));
    unit.mode = withDialect(unit.mode, dialect);
    if (includeFolders.length > 0)
      unit.mode = {
        ...unit.mode,
        includeFolders: [...new Set([...(unit.mode.includeFolders ?? []), ...includeFolders])],
      };
    for (const line of macros) this.file.macros.define(unit, conditions.branch, definitionOf(line));
    this.headersToCome.push(...headers);
    if (COMMAND_LINE_FOLLOWS.test(source.text.slice(options.end, options.end + 2000))) return;
    for (const path of this.headersToCome.splice(0)) this.include(hash, options, path, true);
  }

  private define(hash: Token, form: Definition["form"], tested: string | undefined): void {
    // Looking for the end again and again would take long.
    if (form === "macro" && this.lacksEndMacro) throw unclosedMacro(hash);
    let definition: Definition;
    try {
      definition = readDefinition(this.file.input, this.file.source, hash, form);
    } catch (error) {
      this.lacksEndMacro ||= error instanceof SyntaxProblem && error.token === hash;
      throw error;
    }
    const { name } = definition.word;
    const leadsFile = this.things === 2;
    const guard =
      tested === name && (leadsFile || (definition.body.length === 0 && definition.parameters === undefined));
    if (guard) this.file.conditions.dropInnermost();
    if (guard && leadsFile) this.fileGuard = name;
    this.guarded ||= guard;
    const { branch } = this.file.conditions;
    this.file.macros.define(this.file.unit, branch, definition);
    this.locals.at(-1)?.push({ name, branch });
    this.file.host.define(definition, hash, guard);
  }

  private undefine(name: string): void {
    const { branch } = this.file.conditions;
    this.file.host.undefine(name, this.file.macros.find(this.file.unit, branch, name, true)?.definition);
    this.file.macros.undefine(this.file.unit, branch, name);
  }

  /** `#include [Once] "name"`, where a macro may stand for the name. */
  private includeDirective(hash: Token): void {
    const once = this.file.input.accept("once");
    const name = this.file.expander.next();
    if (endsLine(name)) this.file.input.insert([name]);
    else this.file.input.restOfLine();
    if (name.kind === "string") this.include(hash, name, contentOf(name), once);
    else if (name.kind !== "word") throw unexpected(name, "a file name in quotes");
  }

  private include(first: Token, last: Token, path: string, once: boolean): void {
    const from = this.file.expander.spliced ?? this.file.source;
    const span = { start: first.start, end: last.end, line: first.line };
    const spliced = this.file.host.include({
      ...span,
      path,
      once,
      written: first.expansion === undefined,
      from,
    });
    this.obeyMode();
    if (spliced !== undefined) this.file.expander.splice(spliced, first, span);
  }

  private openCondition(hash: Token, name: string): void {
    if (this.file.conditions.depth >= LIMITS.nesting) throw tooDeep(this.file.source, hash, '"#if" nested');
    this.file.conditions.open(hash);
    // To depend on a file's guard would keep a header of many headers from being adopted cheaply.
    const { source, macros } = this.file;
    this.quiet =
      this.things === 1 && !macros.options.settled && GUARD.test(source.text.slice(hash.start, hash.start + 2000));
    const condition = this.readCondition(hash, name);
    this.quiet = false;
    if (!condition.term[1]) this.tested = condition.tests;
    this.enterBranch(hash, condition);
  }

  private continueCondition(hash: Token, name: string): void {
    const { conditions } = this.file;
    this.tested = undefined;
    if (conditions.depth === 0) throw new SyntaxProblem(hash, `"#${name}" has no "#if"`);
    if (conditions.depth === 1 && name !== "endif") this.fileGuard = undefined;
    const condition = name.startsWith("elseif") && !conditions.settled ? this.readCondition(hash, name) : undefined;
    this.file.input.restOfLine();
    if (name !== "endif") return this.enterBranch(hash, condition);
    const dropped = conditions.close();
    if (dropped !== undefined && dropped.expansion === undefined) this.dropped.push(dropped.start);
  }

  /** An `#if` that a macro brought is part of what that use means, so only the platform can leave it undecided. */
  private readCondition(hash: Token, name: string): Condition {
    const { settled } = this.file.macros.options;
    const tolerance = settled ? Doubt.Platform : hash.expansion === undefined ? Doubt.None : Doubt.Adjustable;
    try {
      return readCondition(this.file, name, tolerance);
    } catch (error) {
      if (!(error instanceof MacroOverflow) || hash.expansion !== undefined) throw error;
      this.file.abandon(error);
      return { text: "...", term: [String(hash.start), true], tests: undefined, holds: false, sure: false };
    }
  }

  private enterBranch(hash: Token, condition: Condition | undefined): void {
    const isLost = this.file.macros.options.settled === true && condition?.sure === false;
    if (isLost) {
      this.file.host.listener.warn(hash, "undecided", "this condition cannot be decided, so its branches are left out");
      this.file.gaps.push(hash.line);
      this.file.conditions.giveUp();
    }
    if (this.file.conditions.enter(condition)) return;
    const { input } = this.file;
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
