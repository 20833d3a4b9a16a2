// Gives the parser the tokens of one file, with its directives carried out and its macros expanded.
//
// As in fbc, the parser pulls one token at a time, so a directive sees all that the statements before it declared.
import { basename } from "node:path";
import type { MacroOverflow, TokenSource } from "../lex/cursor.js";
import { isNewerThanQb, isReserved, KEYWORDS } from "../lex/keywords.js";
import { changed, type Doubt, endsLine, suffixOf, type Token, withKey } from "../lex/token.js";
import type { Source } from "../source/source.js";
import { predefinedWhenSettled, type Surroundings } from "./builtins.js";
import type { Conditions } from "./conditions.js";
import type { Definition } from "./definition.js";
import { Directives, type DirectivesHost } from "./directives.js";
import { Expander, type ExpanderHost } from "./expander.js";
import type { PreprocessorHost } from "./host.js";
import { Input } from "./input.js";
import type { Macros, Meaning } from "./macros.js";
import type { Unit } from "./unit.js";

export class Preprocessor implements TokenSource, ExpanderHost, DirectivesHost {
  readonly input: Input;
  readonly expander: Expander;
  readonly directives = new Directives(this);
  /** The lines on which something has been passed over that may declare things. */
  readonly gaps: number[] = [];

  /** For a token that follows macros which stand for nothing, the first of those. */
  readonly vanished = new WeakMap<Token, Token>();

  /** Names in lower case that are no macros here. */
  readonly kept = new Set<string>();

  /** The first macro that is written after the last token that the parser got. */
  private firstUse: Token | undefined;
  /** The last token that the parser got. */
  private previous: Token | undefined;
  private idCount = 0;

  constructor(
    readonly source: Source,
    readonly unit: Unit,
    readonly macros: Macros,
    readonly conditions: Conditions,
    readonly host: PreprocessorHost,
  ) {
    this.input = new Input(source.text, (comment) => {
      host.comment(comment);
      this.directives.noteComment(comment);
    });
    this.expander = new Expander(this.input, this);
    this.directives.obeyMode();
    conditions.confine(() => {
      const { mode } = unit;
      return () => this.directives.setMode(mode);
    });
  }

  next(): Token {
    for (;;) {
      const startsLine = this.previous === undefined || this.previous.kind === "newline";
      if (startsLine) this.beginLine();
      const token = this.expander.next();
      const startsStatement = startsLine || (token.expansion !== undefined && this.previous?.key === ":");
      if (token.key === "#" && startsStatement) this.directive(token);
      else if (token.kind === "end" && !startsLine) return (this.previous = changed(token, { kind: "newline" }));
      else if (token.kind === "end" && this.directives.hasMetacommands) this.input.insert([token]);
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

  /** Whether the next thing after the line that ends at `offset` is an `#else` or `#elseif`. */
  elseFollows(offset: number): boolean {
    return /^(?:\s|'.*)*#[ \t]*else/i.test(this.source.text.slice(offset, offset + 2000));
  }

  findMacro(name: string): Meaning | undefined {
    const { macros, unit } = this;
    const meaning = macros.find(unit, this.conditions.branch, name, this.directives.quiet);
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
    if (isQb && isNewerThanQb(name)) return false;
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
    this.directives.countThing();
    const isQb = this.unit.mode.dialect === "qb";
    if (token.kind !== "word" || (!isQb && this.conditions.branch.taken)) return token;
    // The qb dialect hides the newer keywords behind `__`. A branch that is not taken may be for that dialect.
    if (token.key.startsWith("__") && KEYWORDS.has(token.key.slice(2))) return withKey(token, token.key.slice(2));
    return isQb && this.isNameInQb(token) ? withKey(token, "") : token;
  }

  /** Whether a word that is a keyword elsewhere is an ordinary name in the qb dialect. */
  private isNameInQb(word: Token): boolean {
    const { key } = word;
    const suffix = suffixOf(word);
    // `Name%` and `End$` are variables. `Left$` and `Print#` are not.
    if (/[%!]/.test(suffix) || (suffix === "$" && isReserved(key) && key !== "string")) return KEYWORDS.has(key);
    // A branch that is not taken may be for another dialect.
    return isNewerThanQb(key) && (this.conditions.branch.taken || suffix !== "" || this.declares([word]));
  }

  private beginLine(): void {
    this.warnOfUnclosed();
    this.directives.obeyMetacommands();
  }

  private directive(hash: Token): void {
    this.directives.read(hash);
    this.firstUse = undefined;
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
}
