import type { Module } from "../parse/model.js";
import { Bytes, escapesOf, markupOf, type Markup } from "./bytes.js";
import { highlight, type HighlightOptions } from "./lines.js";
import { styleIn, targetIn, type Listing } from "./listing.js";
import { STYLES } from "./styles.js";

export type { HighlightOptions, KeywordCase } from "./lines.js";

/** One `<div class="line">` for each line, in the classes of Doxygen's style sheet. */
export function highlightHtml(module: Module, options: HighlightOptions = {}): string {
  const out = new Bytes();
  const listing = highlight(module, options);
  const writer = new HtmlLines(out, listing, []);
  for (let index = 0; index < listing.numbers.length; index++) {
    out.put(LINE_START);
    writer.fillIfEmpty(index);
    writer.write(index);
    out.put(LINE_END);
  }
  return out.take().toString();
}

export const LINE_START = markupOf('<div class="line">');
export const LINE_END = markupOf("</div>\n");

const STYLE_STARTS = STYLES.map((style) => style && markupOf(`<span class="${style}">`));
const STYLE_END = markupOf("</span>");
const LINK_END = markupOf("</a>");
const BACKSLASH = 92;

/** Writes the content of a listing's lines, which must come in order. */
export class HtmlLines {
  private nextBackslash: number;

  /** `linkStarts` has the start tag of the link to each target of the listing, if there is to be one. */
  constructor(
    private readonly out: Bytes,
    private readonly listing: Listing<unknown>,
    private readonly linkStarts: readonly (Markup | undefined)[],
  ) {
    this.nextBackslash = listing.text.indexOf(BACKSLASH);
  }

  /** A line without any content would have no height. */
  fillIfEmpty(index: number): void {
    if (this.listing.lineStart(index) === this.listing.lineEnds[index]) this.out.text(" ");
  }

  write(index: number): void {
    const { out, listing, linkStarts } = this;
    const { text, ends, looks } = listing;
    const last = listing.lineEnds[index] as number;
    for (let piece = listing.lineStart(index), start = listing.startOf(piece); piece < last; piece++) {
      const look = looks[piece] as number;
      const end = ends[piece] as number;
      const style = STYLE_STARTS[styleIn(look)];
      const link = targetIn(look) < 0 ? undefined : linkStarts[targetIn(look)];
      if (style !== undefined) out.put(style);
      if (link !== undefined) out.put(link);
      if (this.nextBackslash < 0 || this.nextBackslash >= end) out.escaped(text, start, end, ESCAPES);
      else this.writeWithBackslash(start, end);
      if (link !== undefined) out.put(LINK_END);
      if (style !== undefined) out.put(STYLE_END);
      start = end;
    }
  }

  private writeWithBackslash(start: number, end: number): void {
    const { text } = this.listing;
    this.out.text(escapeCode(text.toString("utf8", start, end)));
    this.nextBackslash = text.indexOf(BACKSLASH, end);
  }
}

const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  '"': "&quot;",
  "'": "&#39;",
};

/** With the `u` flag, the surrogate range matches only halves that have no partner. */
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[<>&"'\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]/gu;

/** For element content and attribute values. A control character becomes its Unicode picture. */
export function escapeHtml(text: string): string {
  return /^[\w .,()=]*$/.test(text)
    ? text
    : text.replace(NOT_TEXT, (character) => ENTITIES[character] ?? standInFor(character.charCodeAt(0)));
}

function standInFor(code: number): string {
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? "\u2421" : "\ufffd";
}

const ESCAPES = escapesOf(escapeHtml);

export function escapeCode(text: string): string {
  const html = escapeHtml(text);
  // MathJax takes `\(`, `\[` and `\begin` for formulas, unless an element divides them.
  return html.includes("\\") ? html.replace(/\\(?=[([]|begin)/g, "<span>\\</span>") : html;
}
