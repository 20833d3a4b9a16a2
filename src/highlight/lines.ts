import { countBefore } from "../source/source.js";
import { KEYWORDS, spell } from "../syntax/keywords.js";
import { Lexer, type Token } from "../syntax/lexer.js";
import type { Comment, Module, Span } from "../syntax/model.js";
import { forEachDeclaration } from "../syntax/walk.js";
import { Styler, type Style } from "./styles.js";

export type KeywordCase = "upper" | "lower" | "mixed";

export interface HighlightOptions {
  /** By default, keywords stay as written. */
  readonly keywordCase?: KeywordCase | undefined;
  /** Tabs become spaces up to a multiple of this. By default they stay tabs. */
  readonly tabSize?: number | undefined;
  /**
   * Comments to leave out. "hidden" means private (`'~`) and raw (`'&`) comments, and "docs" means
   * those and doc comments. By default all stay.
   */
  readonly strip?: "hidden" | "docs" | undefined;
}

/** A stretch of the source that leads somewhere. */
export interface Link<Target> {
  readonly start: number;
  readonly end: number;
  readonly target: Target;
}

export interface Piece<Target> {
  readonly text: string;
  readonly style: Style | undefined;
  readonly target: Target | undefined;
}

export interface Line<Target> {
  /** Counted from 1. A line that held only stripped comments is left out, so numbers may jump. */
  readonly number: number;
  readonly pieces: readonly Piece<Target>[];
}

/** The lexer takes these for blanks, and they would show as control characters. */
// eslint-disable-next-line no-control-regex
const ODD_BLANKS = /[\v\f\r\x1a]/;

/** The coloured lines of a module, or of a span of it. `links` is in source order. */
export function* highlight<Target = never>(
  module: Module,
  options: HighlightOptions = {},
  links: readonly Link<Target>[] = [],
  span: Span = { start: 0, end: module.source.text.length, line: 1 },
): Generator<Line<Target>> {
  const { text } = module.source;
  const declared = declaredNames(module);
  const comments = new Stretches(module.comments, span.start);
  const linked = new Stretches(links, span.start);
  const lines = new LineBuilder<Target>(span.line, options.tabSize);
  const lexer = new Lexer(text, span);
  const styler = new Styler();
  const hasOddBlanks = ODD_BLANKS.test(text.slice(span.start, span.end));
  /** The start of the text without colour or link that is not added yet. */
  let offset = span.start;
  for (let token = lexer.next(), next = lexer.next(); ; token = next, next = lexer.next()) {
    const link = linked.touching(token);
    const isName = token.kind === "word" && (link === undefined ? declared.has(token.start) : isOwnName(token, declared));
    const style = styler.styleOf(token, next, isName);
    if (style === undefined && link === undefined && token.kind !== "newline" && token.kind !== "end") continue;
    const plain = text.slice(offset, token.start);
    lines.add(hasOddBlanks ? plain.split(ODD_BLANKS).join(" ") : plain, undefined, undefined);
    if (token.kind === "end") break;
    offset = token.end;
    const comment = token.kind === "comment" ? comments.touching(token) : undefined;
    if (token.kind === "newline") {
      lines.endLine();
    } else if (comment !== undefined && isStripped(comment, options)) {
      // Doxygen may link to a line of raw C, so its line stays.
      lines.omit(token.text, comment.role !== "raw");
    } else if (link === undefined || token.kind === "word") {
      lines.addToken(token, shownText(token, style, options.keywordCase), style, link?.target);
    } else {
      const [from, to] = [Math.max(link.start, token.start), Math.min(link.end, token.end)];
      lines.addToken(token, text.slice(token.start, from), style, undefined);
      lines.addToken(token, text.slice(from, to), style, link.target);
      lines.addToken(token, text.slice(to, token.end), style, undefined);
    }
    if (lines.done.length > 0) yield* lines.done.splice(0);
  }
  if (span.end > span.start && text[span.end - 1] !== "\n") lines.endLine();
  yield* lines.done;
}

/** For a word that is a link. `Constructor` and `Mod` may be links and still are keywords. */
function isOwnName({ key, start }: Token, declared: ReadonlySet<number>): boolean {
  return KEYWORDS.get(key)?.standing !== "reserved" || declared.has(start);
}

function isStripped({ role }: Comment, { strip }: HighlightOptions): boolean {
  if (strip === undefined || role === "plain") return false;
  return strip === "docs" || role === "private" || role === "raw";
}

const declaredByModule = new WeakMap<Module, Set<number>>();

/** Where a module declares a name of its own choice, which may be spelled like a keyword. */
function declaredNames(module: Module): Set<number> {
  const known = declaredByModule.get(module);
  if (known !== undefined) return known;
  const offsets = new Set<number>();
  declaredByModule.set(module, offsets);
  forEachDeclaration(module.members, (declaration) => {
    const isFixed = declaration.kind === "procedure" && /^(?:operator|constructor|destructor)$/.test(declaration.form);
    if (declaration.name !== "" && !isFixed) offsets.add(declaration.nameAt);
  });
  return offsets;
}

/** A keyword, which may end in a type suffix. */
export function recased(word: string, keywordCase: KeywordCase | undefined): string {
  if (keywordCase === "mixed") return word.toLowerCase().replace(/\w+/, spell);
  return keywordCase === undefined ? word : keywordCase === "upper" ? word.toUpperCase() : word.toLowerCase();
}

function shownText({ kind, text, key }: Token, style: Style | undefined, keywordCase: KeywordCase | undefined): string {
  if (keywordCase === undefined || style === undefined || kind !== "word") return text;
  if (style !== "preprocessor") return recased(text, keywordCase);
  // The intrinsic macros, such as `__FB_WIN32__`, have one usual spelling, and directives are mixed in lower case.
  return key.startsWith("__") ? text : recased(text, keywordCase === "mixed" ? "lower" : keywordCase);
}

/** Walks a sorted list of stretches alongside the tokens. */
class Stretches<T extends { readonly start: number; readonly end: number }> {
  private index: number;

  constructor(
    private readonly items: readonly T[],
    from: number,
  ) {
    this.index = countBefore(items, (item) => item.end <= from);
  }

  touching(token: Token): T | undefined {
    let item = this.items[this.index];
    while (item !== undefined && item.end <= token.start) item = this.items[++this.index];
    return item !== undefined && item.start < token.end ? item : undefined;
  }
}

class LineBuilder<Target> {
  readonly done: Line<Target>[] = [];
  private pieces: { text: string; style: Style | undefined; target: Target | undefined }[] = [];
  private column = 0;
  /** Set when a comment was left out of this line: whether the line goes too if nothing else is on it. */
  private dropIfBlank: boolean | undefined;

  constructor(
    private number: number,
    private readonly tabSize: number | undefined,
  ) {}

  add(text: string, style: Style | undefined, target: Target | undefined): void {
    if (text === "") return;
    const shown = this.expandTabs(text);
    const last = this.pieces[this.pieces.length - 1];
    if (last !== undefined && last.style === style && last.target === target) last.text += shown;
    else this.pieces.push({ text: shown, style, target });
  }

  /** Adds text of `token`. Only a comment can span lines. */
  addToken(token: Token, text: string, style: Style | undefined, target: Target | undefined): void {
    if (token.kind !== "comment") return this.add(text, style, target);
    text.split("\n").forEach((part, index) => {
      if (index > 0) this.endLine();
      this.add(part, style, target);
    });
  }

  omit(comment: string, dropIfBlank: boolean): void {
    comment.split("\n").forEach((_, index) => {
      if (index > 0) this.endLine();
      this.dropIfBlank = dropIfBlank;
    });
  }

  endLine(): void {
    const last = this.pieces[this.pieces.length - 1];
    if (this.dropIfBlank !== undefined && last !== undefined && last.style === undefined) {
      last.text = last.text.trimEnd();
      if (last.text === "") this.pieces.pop();
    }
    if (this.dropIfBlank !== true || this.pieces.length > 0) this.done.push({ number: this.number, pieces: this.pieces });
    this.pieces = [];
    this.number++;
    this.column = 0;
    this.dropIfBlank = undefined;
  }

  private expandTabs(text: string): string {
    const { tabSize } = this;
    if (tabSize === undefined) return text;
    let shown = "";
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 9) {
        const width = tabSize - (this.column % tabSize);
        shown += text.slice(from, at) + " ".repeat(width);
        from = at + 1;
        this.column += width;
      } else if (code < 0xdc00 || code > 0xdfff) {
        // The second half of a surrogate pair takes no column.
        this.column++;
      }
    }
    return from === 0 ? text : shown + text.slice(from);
  }
}
