// A macro whose header is missing looks like a slip, or like a call. It must cost no more than its own statement,
// and the user must hear once what to do about it. These are the guesses that tell it.
import { isReserved, KEYWORDS } from "../lex/keywords.js";
import { endsStatement, nameOf, type Token } from "../lex/token.js";
import { columnOf } from "../source/source.js";
import type { Listener } from "./listener.js";
import type { Member } from "./model.js";
import type { Reader } from "./reader.js";

/** The parts of the parser that the guesses look at. */
interface GuessHost extends Reader {
  readonly listener: Listener;
  readonly preprocessor: { readonly gaps: number[] };
  /** The keywords of the open blocks. */
  readonly open: readonly string[];
}

const STARTS_DECLARATION =
  /^(?:declare|private|public|sub|function|property|operator|constructor|destructor|type|union|enum|dim|const|extern|static|common|namespace)$/;
/** `END_TEST`, `EndProc` or `TEST_END`, with the rest of the name. */
const CLOSING_NAME = /^end_?(\w+)$|^(\w+)_end$/;

const DECLARING_NAME = /^(?:Declare|Define|Implement)|^(?=[A-Z_\d]+$).*(?:DECL|DEFINE|IMPLEMENT|MAKE)/;
/** How far back an opener is looked for. */
const MOST_OPENERS = 20;

export class UnknownMacros {
  private readonly warned = new Set<string>();
  /** Statements at module level that start with an unknown word. Each may have opened a procedure. */
  private readonly openers: Token[] = [];
  /** The last statement in code that is an unknown word alone, and so may be an `End`. */
  private lastLone: Token | undefined;
  /** Where the last unknown macro among the members of a Type stands. */
  private lastMaker = -1;
  private readonly names = new WeakSet<Token>();

  constructor(private readonly parser: GuessHost) {}

  isUnknown(token: Token): boolean {
    return token.kind === "word" && !KEYWORDS.has(token.key) && this.parser.listener.kindOf(token) === undefined;
  }

  /** The cursor is at the name of a procedure, variable or field. */
  noteName(): void {
    const { tokens, listener } = this.parser;
    if (!listener.lacksHeaders) return;
    this.names.add(tokens.current);
    for (let distance = 1; tokens.peek(distance).key === "."; distance += 2) this.names.add(tokens.peek(distance + 1));
  }

  /** Skips the `API` of `API Sub Draw()`. */
  skipPrefix(): void {
    const { tokens } = this.parser;
    let distance = 0;
    for (let count = 0; count < 3; count++) {
      const word = distance === 0 ? tokens.current : tokens.peek(distance);
      if (word.kind !== "word" || isReserved(word.key)) return;
      distance = tokens.peek(distance + 1).key === "(" ? tokens.pastBrackets(distance + 1) : distance + 1;
      const [keyword, name] = [tokens.peek(distance), tokens.peek(distance + 1)];
      if (!STARTS_DECLARATION.test(keyword.key) || (name.kind !== "word" && keyword.key !== "operator")) continue;
      this.warn(tokens.current);
      while (tokens.current !== keyword) tokens.advance();
      return;
    }
  }

  /** Skips a statement of a Type or Enum that is a name alone, or with arguments. */
  skipMemberMaker(): boolean {
    const { tokens, listener } = this.parser;
    if (!tokens.isKind("word")) return false;
    const after = tokens.peek().key === "(" ? tokens.pastBrackets(1) : 1;
    const isBitField = tokens.peek(after).key === ":" && tokens.peek(after + 1).kind === "number";
    if (!endsStatement(tokens.peek(after)) || isBitField) return false;
    if (listener.lacksHeaders) {
      this.warn(tokens.current);
      this.lastMaker = tokens.current.start;
    }
    this.parser.preprocessor.gaps.push(tokens.current.line);
    tokens.skipStatement();
    return true;
  }

  /** Looks at a statement at module level that declares nothing. */
  noteStatement(members: Member[]): void {
    const { tokens, listener, mode } = this.parser;
    const word = tokens.current;
    const after = tokens.peek().key === "(" ? tokens.pastBrackets(1) : 1;
    const isLabel = tokens.peek().key === ":";
    if (isLabel || !endsStatement(tokens.peek(after)) || mode.dialect === "qb" || !this.isUnknown(word)) return;
    const opener = this.openerClosedBy(word, after);
    if (opener >= 0 && this.closeBlock(members, opener)) return;
    this.openers.push(word);
    const namesType = (distance: number): boolean =>
      KEYWORDS.get(tokens.peek(distance).key)?.class === "keywordtype" ||
      /^(?:structure|alias|enum)$/.test(listener.kindOf(tokens.peek(distance)) ?? "");
    const hasTypeArgument = after > 3 && namesType(2) && /^[,)]|^ptr$/.test(tokens.peek(3).key);
    const holdsNoCode = this.parser.open.includes("namespace") || /\.bi$/i.test(tokens.source.path);
    const isMacro = hasTypeArgument || holdsNoCode || DECLARING_NAME.test(word.text);
    if (listener.lacksHeaders && isMacro) this.warn(word);
  }

  /** Looks at a statement inside a block of code. */
  noteCode(): void {
    const { tokens } = this.parser;
    if (CLOSING_NAME.test(tokens.current.name) && this.isUnknown(tokens.current)) this.lastLone = tokens.current;
  }

  /** Whether a block whose `End` is missing has had an unknown macro that may stand for it. */
  mayClose(opener: Token): boolean {
    const word = this.lastLone;
    this.lastLone = undefined;
    if (word !== undefined) this.warn(word);
    return word !== undefined || (/^(?:type|union|class)$/.test(opener.key) && this.lastMaker > opener.start);
  }

  /** No unknown macro before here can have opened a procedure that is still open. */
  forgetOpeners(): void {
    this.openers.length = 0;
  }

  /** Takes an end that closes nothing for that of a procedure which an unknown macro began, and drops its locals. */
  closeBlock(members: Member[], openerIndex = 0): boolean {
    const [opener] = this.openers.splice(openerIndex);
    if (opener === undefined) return false;
    this.warn(opener);
    const inside = members.splice(members.findLastIndex(({ start }) => start <= opener.start) + 1);
    for (const member of inside) if (member.kind !== "variable" || member.shared) members.push(member);
    return true;
  }

  /** Blames an unknown word for a statement that could not be read from `first` up to `found`, if a header is missing. */
  explain(first: Token, found: Token): boolean {
    const { tokens, listener } = this.parser;
    if (!listener.lacksHeaders) return false;
    const read = [...tokens.since(first), found];
    const at = (index: number): Token => read[index] ?? tokens.peek(index - read.length + 1);
    const mayBeMacro = (index: number): boolean =>
      index >= 0 && this.isUnknown(at(index)) && !this.isDeclared(at(index), (distance) => at(index + distance), found);
    const withArguments = read.findLastIndex((_, index) => at(index + 1).key === "(" && mayBeMacro(index));
    const suspect = read[[read.length - 1, withArguments, read.indexOf(first)].find(mayBeMacro) ?? -1];
    if (suspect !== undefined) this.warn(suspect);
    return suspect !== undefined;
  }

  /** Whether `word` is the name that its statement declares. `after` gives the tokens that follow it. */
  private isDeclared(word: Token, after: (distance: number) => Token, found: Token): boolean {
    const next = after(1);
    if (next.key === "as" || (next.key === "(" && /^(?:\)|any|byval|byref)$/.test(after(2).key))) return true;
    // In `API count As Long` and `Sub NAME_OF(box)(n As Long)`, what stands in the place of the name is none.
    const isNoName = (next.kind === "word" && !isReserved(next.key)) || found.key === "(";
    return !isNoName && this.names.has(word);
  }

  /** The index of the opener that the unknown statement `word` of `length` tokens ends: by its name, or by indentation. */
  private openerClosedBy(word: Token, length: number): number {
    const { text } = this.parser.tokens.source;
    const [, ending = undefined, ended = ending] = CLOSING_NAME.exec(word.name) ?? [];
    const recent = this.openers.slice(-MOST_OPENERS);
    const before = this.openers.length - recent.length;
    const named = recent.findLastIndex(({ name }) => name.replace(/^begin_?|_begin$/, "") === ended);
    if (named >= 0 || length > 3) return named < 0 ? named : before + named;
    const column = columnOf(text, word.start);
    const aligned = recent.findLastIndex(({ start }) => columnOf(text, start) === column);
    const lines = text
      .slice(recent[aligned]?.start ?? word.start, word.start)
      .split("\n")
      .slice(1, -1);
    const indents = lines.filter((line) => /^\s*[^\s'#]/.test(line)).map((line) => line.search(/\S/));
    return indents.length > 0 && indents.every((indent) => indent >= column) ? before + aligned : -1;
  }

  private warn(word: Token): void {
    if (KEYWORDS.has(word.key)) return this.parser.listener.warn(word, "syntax", `"${nameOf(word)}" cannot stand here`);
    if (this.warned.has(word.name)) return;
    this.warned.add(word.name);
    const message = `"${nameOf(word)}" seems to be a macro that is not at hand; name the folder of its header with -I`;
    this.parser.listener.warn(word, "unknown-macro", message);
  }
}
