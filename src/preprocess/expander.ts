// Replaces macros as they come. The tokens of a use go back in front of the input, and are read again from there.
import { MacroOverflow } from "../lex/cursor.js";
import { KEYWORDS } from "../lex/keywords.js";
import { Doubt, endsLine, type Expansion, type Token, withKey } from "../lex/token.js";
import { LIMITS } from "../source/limits.js";
import type { Source, Span } from "../source/source.js";
import type { Argument } from "./arguments.js";
import type { Builtin, Surroundings } from "./builtins.js";
import type { Definition } from "./definition.js";
import { type Input, tokensOf } from "./input.js";
import type { Meaning } from "./macros.js";
import { relocated, reread, substitute } from "./substitute.js";

export interface ExpanderHost {
  /** What a word means here. Undefined for one that is to stay as it is. */
  meaningOf(word: Token): Meaning | undefined;
  surroundingsOf(): Surroundings;
  /** Hears of each use, and tells whether the macro is one of the user's. */
  noteUse(word: Token, definition: Definition, args: readonly (readonly Token[])[]): boolean;
}

interface Arguments {
  /** Split at every comma outside brackets. */
  readonly lists: Token[][];
  readonly commas: Token[];
  readonly last: Token;
  /** The blanks after the last argument. */
  readonly after: string;
}

/** Each use that meets the size limit halves it for the rest of the file, down to this, so that many cost little. */
const LEAST_SIZE = 5000;

/**
 * A library of templates hands long arguments on from macro to macro, and grows by little. So this share of them is
 * taken off the size of a use. The rest stops one that works without end and never grows.
 */
const HANDED_ON = 0.95;

/** A macro that pastes or quotes can double the length of one token at each level, so a long token counts as several. */
function sizeOf(tokens: readonly Token[]): number {
  return tokens.reduce((sum, { text }) => sum + 1 + (text.length >> 5), 0);
}

export class Expander {
  /** The file that is being read in place of an `#include`, if one is. */
  spliced: Source | undefined;
  /** The line that has been reached in the file that is being read. In a macro, that is the last line of its use. */
  line = 1;

  private readonly splices = new Set<Expansion>();
  /** The number of argument lists that are being read. */
  private collecting = 0;
  private sizeLimit: number = LIMITS.macroSize;
  private size = 0;
  private total = 0;

  constructor(
    private readonly input: Input,
    private readonly host: ExpanderHost,
  ) {}

  /** The next token that is no macro. */
  next(): Token {
    for (;;) {
      const token = this.input.next();
      this.notePlace(token);
      const meaning = token.kind === "word" ? this.host.meaningOf(token) : undefined;
      if (meaning === undefined) return token;
      if (meaning.definition === undefined) return KEYWORDS.has(token.key) ? withKey(token, "") : token;
      if (!this.expand(token, meaning.definition, meaning.doubt)) return token;
    }
  }

  /** Reads a file in place of the `#include` at `span`, as if it were a macro's body. */
  splice(source: Source, hash: Token, span: Span): void {
    const expansion = { macro: undefined, source, depth: (hash.expansion?.depth ?? 0) + 1, doubt: Doubt.Adjustable };
    const tokens = tokensOf(`${source.text}\n`, this.input.lexer.escapes);
    this.splices.add(expansion);
    if (hash.expansion === undefined) this.size = 0;
    // A file may be as large as it likes. Only what it is included by again and again is limited.
    this.total += tokens.length;
    this.insert(relocated(tokens, { ...span, expansion, blank: " " }), hash, expansion.depth, 1);
  }

  private notePlace({ expansion, origin, line }: Token): void {
    if (expansion !== undefined && !this.splices.has(expansion)) return;
    this.spliced = expansion?.source;
    this.line = origin?.line ?? line;
  }

  /** False when the arguments that the macro needs do not follow. Its name is a plain word then. */
  private expand(word: Token, definition: Builtin, doubt: Doubt): boolean {
    const outer = word.expansion;
    if (outer === undefined && this.collecting === 0) this.size = 0;
    const args =
      definition.parameters === undefined
        ? { lists: [], commas: [], last: word, after: "" }
        : this.readArguments(word, definition);
    if (args === undefined) return false;
    const isUsers = this.host.noteUse(word, definition, args.lists);
    const expansion = {
      macro: outer === undefined ? (isUsers ? definition : undefined) : outer.macro,
      source: definition.source,
      depth: (outer?.depth ?? 0) + 1,
      doubt: Math.max(doubt, outer?.doubt ?? doubt),
    };
    const end = Math.max(word.end, args.last.end);
    const use = { start: word.start, end, line: word.line, expansion, blank: word.blank };
    const computed = definition.compute?.(args.lists, this.host.surroundingsOf());
    const tokens =
      computed === undefined
        ? substitute(definition, this.byParameter(args, definition), use)
        : relocated(tokensOf(computed), use, word.origin ?? word);
    if (definition.endsInRem && this.collecting === 0) this.input.restOfLine();
    this.joinWithNext(tokens);
    // The name, the brackets and the commas make way too.
    if (definition.parameters !== undefined)
      this.size -= HANDED_ON * args.lists.reduce((sum, list) => sum + sizeOf(list) + 1, 3);
    this.insert(tokens, word, expansion.depth, 1 + sizeOf(tokens));
    return true;
  }

  /** fbc puts text in place of a use, so the `name` of `PREFIX()name` grows together with the last word of it. */
  private joinWithNext(tokens: Token[]): void {
    const last = tokens.at(-1);
    if (last?.kind !== "word" && last?.kind !== "number") return;
    const { kind, blank } = this.input.peek();
    if (blank !== "" || (kind !== "word" && kind !== "number")) return;
    tokens.splice(-1, 1, ...reread([last, this.input.next()]));
  }

  private insert(tokens: readonly Token[], at: Token, depth: number, size: number): void {
    this.size += size;
    this.total += size;
    if (depth > LIMITS.macroDepth) this.refuse(at, `goes deeper than the limit of ${LIMITS.macroDepth} macros`);
    if (this.total > LIMITS.macroTotal) this.refuse(at, `passes the limit of ${LIMITS.macroTotal} tokens for one file`);
    if (this.size > this.sizeLimit) {
      this.sizeLimit = Math.max(LEAST_SIZE, this.sizeLimit / 2);
      this.refuse(at, `grows past the limit of ${LIMITS.macroSize} tokens`);
    }
    this.input.insert(tokens);
  }

  private refuse(at: Token, reason: string): never {
    throw new MacroOverflow(at, `this macro ${reason}`);
  }

  /** Arguments are expanded while they are read, so a comma that a macro brings separates them too. */
  private readArguments(word: Token, { bracketless, parameters = [], variadic }: Definition): Arguments | undefined {
    const { input } = this;
    const bracketed = input.peek().key === "(" && !(bracketless && input.peek().blank !== "");
    if (!bracketed && !bracketless) return undefined;
    const read = bracketed ? [input.next()] : [];
    const lists: Token[][] = [[]];
    const commas: Token[] = [];
    // Without brackets, the arguments end with the statement, or with those of the macro around this one.
    const ends = ({ key }: Token): boolean =>
      key === ")" || (!bracketed && (key === ":" || (key === "," && !variadic && lists.length >= parameters.length)));
    if (this.collecting >= LIMITS.macroDepth)
      this.refuse(word, `goes deeper than the limit of ${LIMITS.macroDepth} macros`);
    const { inArguments } = input.lexer;
    input.lexer.inArguments ||= bracketed;
    this.collecting++;
    try {
      for (let depth = 0; ;) {
        const token = this.next();
        if (endsLine(token) && bracketed) return void input.insert([...read, token]);
        if (endsLine(token) || (depth === 0 && ends(token))) {
          if (!bracketed) input.insert([token]);
          return { lists, commas, last: bracketed ? token : (read.at(-1) ?? word), after: token.blank };
        }
        read.push(token);
        depth += token.key === "(" ? 1 : token.key === ")" ? -1 : 0;
        if (depth > 0 || token.key !== ",") lists.at(-1)?.push(token);
        else {
          commas.push(token);
          lists.push([]);
        }
      }
    } finally {
      this.collecting--;
      input.lexer.inArguments = inArguments;
    }
  }

  /** A variadic parameter takes all further arguments, with their commas. */
  private byParameter({ lists, commas, after }: Arguments, { variadic, parameters = [] }: Definition): Argument[] {
    const args = lists.map((tokens, index) => ({ tokens, after: commas[index]?.blank ?? after }));
    const last = parameters.length - 1;
    if (!variadic) return args;
    const tokens = lists
      .slice(last)
      .flatMap((list, index) => (index === 0 ? list : [commas[last + index - 1] as Token, ...list]));
    return [...args.slice(0, last), { tokens, after }];
  }
}
