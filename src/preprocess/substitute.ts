// Turns a macro's body and arguments into the tokens of one use.
//
// fbc does this on text: it deletes each `##`, puts the arguments in, and reads the result again. Here the tokens are
// copied, and only those that come to touch are read again.
import { DIRECTIVES } from "../lex/keywords.js";
import { Lexer } from "../lex/lexer.js";
import { changed, type Expansion, suffixOf, type Token, writtenAt } from "../lex/token.js";
import type { Span } from "../source/source.js";
import { type Argument, spelling, withoutSpaces } from "./arguments.js";
import { quoted } from "./builtins.js";
import type { Definition } from "./definition.js";

/** One use of a macro. Its span is that of the outermost use, which stands in the file. */
export interface MacroUse extends Span {
  readonly expansion: Expansion;
  /** The blanks before the macro's name. */
  readonly blank: string;
}

/** Nothing can be pasted to these. */
const APART = /^[(),[\]{}:\n]$/;

function copy(token: Token, use: Span, blank: string, expansion: Expansion, origin: Span, argument?: Span): Token {
  const { kind, text, name, key } = token;
  return { kind, text, name, key, start: use.start, end: use.end, line: use.line, blank, expansion, origin, argument };
}

/** Tokens of an included file or of a computed text, as the use brings them. Without `origin`, each keeps its own. */
export function relocated(tokens: readonly Token[], use: MacroUse, origin?: Span): Token[] {
  return tokens.map((token, index) =>
    copy(token, use, index === 0 ? use.blank : token.blank, use.expansion, origin ?? token),
  );
}

/** The tokens that a row of touching tokens is, when read as one text. */
export function reread(row: readonly Token[]): Token[] {
  const lexer = new Lexer(row.map(({ text }) => text).join(""));
  const tokens: Token[] = [];
  let index = 0;
  let offset = 0;
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) {
    while (offset + (row[index] as Token).text.length <= token.start) offset += (row[index++] as Token).text.length;
    const first = row[index] as Token;
    const { kind, text, name, key } = token;
    const isSame = text === first.text && kind === first.kind;
    tokens.push(
      isSame
        ? first
        : changed(first, { kind, text, name, key, blank: token.start === 0 ? first.blank : "", argument: undefined }),
    );
  }
  return tokens;
}

class Substitution {
  private readonly tokens: Token[] = [];
  /** Where the last row of touching tokens starts, and whether something in it is pasted. */
  private rowStart = 0;
  private pasted = false;
  /** A blank before an argument that is empty stands before the next token. */
  private blank: string;

  constructor(
    private readonly definition: Definition,
    private readonly args: readonly Argument[],
    private readonly use: MacroUse,
  ) {
    this.blank = use.blank;
  }

  run(): Token[] {
    const { body, parameters = [] } = this.definition;
    for (let index = 0; index < body.length; index++) {
      const token = body[index] as Token;
      const next = body[index + 1];
      if (token.blank !== "" && index > 0) this.blank += " ";
      // Without parameters a macro keeps its `##`, which may belong to a macro that it defines.
      if (token.key === "##" && (parameters.length > 0 || next?.text === "_")) this.paste();
      else if (token.key === "#" && next !== undefined && !DIRECTIVES.has(next.name) && this.argumentFor(next)) {
        const text = quoted(spelling(this.argumentFor(next)));
        this.add(changed(token, { kind: "string", text, key: "" }), token);
        index++;
      } else this.addWord(token);
    }
    this.endRow();
    return this.tokens;
  }

  private argumentFor({ kind, name }: Token): Argument | undefined {
    const index = kind === "word" ? (this.definition.parameters?.findIndex((word) => word.name === name) ?? -1) : -1;
    return index < 0 ? undefined : (this.args[index] ?? { tokens: [], after: "" });
  }

  private addWord(place: Token): void {
    const argument = this.argumentFor(place);
    if (argument === undefined) return this.add(place, place);
    argument.tokens.forEach((token, index) => {
      this.blank += index > 0 ? token.blank : withoutSpaces(token.blank, "start");
      this.add(token, place, token);
    });
    this.blank += withoutSpaces(argument.after, "end");
    const suffix = suffixOf(place);
    if (suffix === "") return;
    this.paste();
    this.add(changed(place, { kind: "symbol", text: suffix, name: "", key: suffix }), place);
  }

  private paste(): void {
    if (this.blank !== "") this.endRow();
    this.pasted = true;
  }

  /** `place` is the token of the body that it stands for. */
  private add(token: Token, place: Token, argument?: Token): void {
    const isApart = token.text.length === 1 && APART.test(token.text);
    if (this.blank !== "" || isApart) this.endRow();
    // What `##_` leaves may continue the line.
    this.pasted ||= token.text === "_";
    let { expansion } = this.use;
    // The body of a macro that another one has defined is written in that other one.
    const source = place.expansion?.source ?? expansion.source;
    const doubt = Math.max(expansion.doubt, argument?.expansion?.doubt ?? expansion.doubt);
    if (source !== expansion.source || doubt !== expansion.doubt) expansion = { ...expansion, source, doubt };
    // Blanks that come together are one run when fbc reads the result.
    const blank = this.tokens.length === 0 ? this.blank : this.blank.charAt(0).padEnd(this.blank.length);
    this.tokens.push(copy(token, this.use, blank, expansion, place.origin ?? place, argument && writtenAt(argument)));
    this.blank = "";
    if (isApart) this.rowStart = this.tokens.length;
  }

  private endRow(): void {
    if (this.pasted) for (const token of reread(this.tokens.splice(this.rowStart))) this.tokens.push(token);
    this.pasted = false;
    this.rowStart = this.tokens.length;
  }
}

/** `args` has one argument for each parameter. */
export function substitute(definition: Definition, args: readonly Argument[], use: MacroUse): Token[] {
  return new Substitution(definition, args, use).run();
}
