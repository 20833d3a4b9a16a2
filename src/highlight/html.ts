import type { Module } from "../syntax/model.js";
import { Bytes, escapesOf } from "./bytes.js";
import { highlight, type HighlightOptions, type Piece } from "./lines.js";
import { byStyle } from "./styles.js";

export type { HighlightOptions, KeywordCase } from "./lines.js";

/** One `<div class="line">` for each line, in the classes of Doxygen's style sheet. */
export function highlightHtml(module: Module, options: HighlightOptions = {}): string {
  const out = new Bytes();
  for (const { pieces } of highlight(module, options)) {
    out.put(LINE_START);
    // A line without any content would have no height.
    if (pieces.length === 0) out.text(" ");
    writePieces(out, pieces, () => undefined);
    out.put(LINE_END);
  }
  return out.take().toString();
}

export const LINE_START = Buffer.from('<div class="line">');
export const LINE_END = Buffer.from("</div>\n");

const STYLE_STARTS = byStyle((style) => Buffer.from(`<span class="${style}">`));
const STYLE_END = Buffer.from("</span>");
const LINK_END = Buffer.from("</a>");

/** `linkStart` gives the start tag of the link to a target, if there is to be one. */
export function writePieces<Target>(out: Bytes, pieces: readonly Piece<Target>[], linkStart: (target: Target) => Uint8Array | undefined): void {
  for (const { text, style, target } of pieces) {
    const link = target === undefined ? undefined : linkStart(target);
    if (style !== undefined) out.put(STYLE_STARTS[style]);
    if (link !== undefined) out.put(link);
    if (text.includes("\\")) out.text(escapeCode(text));
    else out.escaped(text, ESCAPES);
    if (link !== undefined) out.put(LINK_END);
    if (style !== undefined) out.put(STYLE_END);
  }
}

const ENTITIES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;", "'": "&#39;" };

/** With the `u` flag, the surrogate range matches only halves that have no partner. */
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[<>&"'\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]/gu;

/** For element content and attribute values. A control character becomes its Unicode picture. */
export function escapeHtml(text: string): string {
  return /^[\w .,()=]*$/.test(text) ? text : text.replace(NOT_TEXT, (character) => ENTITIES[character] ?? standInFor(character.charCodeAt(0)));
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
