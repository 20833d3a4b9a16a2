import { LIMITS } from "../source/limits.js";
import { countBefore, countLineBreaks } from "../source/source.js";
import { KEYWORDS, spell } from "../lex/keywords.js";
import { Lexer, type Token } from "../lex/lexer.js";
import type { Comment, Module, Span } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { ListingBuilder, type Line } from "./listing.js";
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
export interface Link<Destination> {
  readonly start: number;
  readonly end: number;
  readonly symbol: Destination;
}

/** The lexer takes these for blanks, and they would show as control characters. */
// eslint-disable-next-line no-control-regex
const ODD_BLANKS = /[\v\f\r\x1a]/;

/** The coloured lines of a module, or of spans of it. `links` is in source order. */
export function highlight<Destination = never>(
  module: Module,
  options: HighlightOptions = {},
  links: readonly Link<Destination>[] = [],
  spans: readonly Span[] = [{ start: 0, end: module.source.text.length, line: 1 }],
): Line<Destination>[] {
  const builder = new ListingBuilder<Destination>(options.tabSize);
  for (const span of spans) addSpan(new LineBuilder(builder, module.source.text, span), module, options, links, span);
  return builder.lines;
}

function addSpan<Destination>(
  lines: LineBuilder<Destination>,
  module: Module,
  options: HighlightOptions,
  links: readonly Link<Destination>[],
  span: Span,
): void {
  const { text } = module.source;
  const { keywordCase, strip } = options;
  const declared = declaredNames(module);
  const comments = new Stretches(module.comments, span.start);
  const linked = new Stretches(links, span.start);
  let lexer = new Lexer(text, span);
  let onLine = 0;
  const styler = new Styler();
  /** The start of the text without colour or link that is not added yet. */
  let offset = span.start;
  for (let token = lexer.next(), next = lexer.next(); ; token = next, next = lexer.next()) {
    const { kind, start, end } = token;
    onLine = kind === "newline" ? 0 : onLine + 1;
    if (onLine > LIMITS.colouredTokens && kind !== "comment" && kind !== "end") {
      lexer = new Lexer(text, { ...span, start: endOfCode(module, end, span.end) });
      next = lexer.next();
      continue;
    }
    const link = linked.touching(token);
    const isName = kind === "word" && (link === undefined ? declared.has(start) : isOwnName(token, declared));
    const style = styler.styleOf(token, next, isName);
    if (style === undefined && link === undefined && kind !== "newline" && kind !== "end") continue;
    lines.addPlain(offset, start);
    if (kind === "end") break;
    offset = end;
    const comment = kind === "comment" ? comments.touching(token) : undefined;
    if (kind === "newline") {
      lines.endLine();
    } else if (comment !== undefined && isStripped(comment, strip)) {
      // Doxygen may link to a line of raw C, so its line stays.
      lines.omit(token, comment.role !== "raw");
    } else if (kind === "word") {
      const shown =
        keywordCase === undefined || style === undefined ? token.text : shownText(token, style, keywordCase);
      lines.listing.add(shown, style, link?.symbol);
    } else if (link === undefined) {
      lines.add(start, end, style, undefined);
    } else {
      lines.add(start, link.start, style, undefined);
      lines.add(Math.max(link.start, start), Math.min(link.end, end), style, link.symbol);
      lines.add(link.end, end, style, undefined);
    }
  }
  if (span.end > span.start && text[span.end - 1] !== "\n") lines.endLine();
}

/** The next line end or comment, but no later than `limit`. */
function endOfCode({ source, comments }: Module, from: number, limit: number): number {
  const lineEnd = source.text.indexOf("\n", from);
  const comment = comments[countBefore(comments, ({ start }) => start < from)];
  return Math.min(lineEnd < 0 ? limit : lineEnd, comment?.start ?? limit, limit);
}

/** For a word that is a link. `Constructor` and `Mod` may be links and still are keywords. */
function isOwnName({ key, start }: Token, declared: ReadonlySet<number>): boolean {
  return KEYWORDS.get(key)?.standing !== "reserved" || declared.has(start);
}

function isStripped({ role }: Comment, strip: HighlightOptions["strip"]): boolean {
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
    if (declaration.name !== "" && !isFixed && declaration.made === undefined) offsets.add(declaration.nameAt);
  });
  return offsets;
}

/** A keyword, which may end in a type suffix. */
export function recased(word: string, keywordCase: KeywordCase | undefined): string {
  if (keywordCase === "mixed") return word.toLowerCase().replace(/\w+/, spell);
  return keywordCase === undefined ? word : keywordCase === "upper" ? word.toUpperCase() : word.toLowerCase();
}

function shownText({ text, key }: Token, style: Style, keywordCase: KeywordCase): string {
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

/** Adds the stretches of one span to a listing, and numbers its lines. */
class LineBuilder<Destination> {
  private number: number;
  /** Set when a comment was left out of this line: whether the line goes too if nothing else is on it. */
  private dropIfBlank: boolean | undefined;

  constructor(
    readonly listing: ListingBuilder<Destination>,
    private readonly text: string,
    span: Span,
  ) {
    this.number = span.line;
  }

  addPlain(start: number, end: number): void {
    const text = this.text.slice(start, end);
    this.listing.add(ODD_BLANKS.test(text) ? text.split(ODD_BLANKS).join(" ") : text);
  }

  /** The stretch may span lines, as a comment does. */
  add(start: number, end: number, style: Style | undefined, target: Destination | undefined): void {
    let rest = this.text.slice(start, end);
    for (let at = rest.indexOf("\n"); at >= 0; at = rest.indexOf("\n")) {
      this.listing.add(rest.slice(0, at), style, target);
      this.endLine();
      rest = rest.slice(at + 1);
    }
    this.listing.add(rest, style, target);
  }

  omit(comment: Token, dropIfBlank: boolean): void {
    for (let breaks = countLineBreaks(comment.text); breaks > 0; breaks--) {
      this.dropIfBlank = dropIfBlank;
      this.endLine();
    }
    this.dropIfBlank = dropIfBlank;
  }

  endLine(): void {
    const { listing, dropIfBlank } = this;
    if (dropIfBlank !== undefined) listing.trimLine();
    if (dropIfBlank !== true || !listing.isLineEmpty) listing.endLine(this.number);
    this.number++;
    this.dropIfBlank = undefined;
  }
}
