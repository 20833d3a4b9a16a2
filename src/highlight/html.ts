import type { Module } from "../parse/model.js";
import { highlight, type HighlightOptions } from "./lines.js";
import type { Stretch } from "./listing.js";

export type { HighlightOptions, KeywordCase } from "./lines.js";

/** One `<div class="line">` for each line, in the classes of Doxygen's style sheet. */
export function highlightHtml(module: Module, options: HighlightOptions = {}): string {
  // A line without any content would have no height.
  return highlight(module, options)
    .map(({ pieces }) => `<div class="line">${piecesHtml(pieces) || " "}</div>\n`)
    .join("");
}

/** The content of one line. `linkTo` gives the start tag of a link, if there is to be one. */
export function piecesHtml<Destination>(
  pieces: readonly Stretch<Destination>[],
  linkTo?: (target: Destination) => string | undefined,
): string {
  let line = "";
  for (const { text, style, target } of pieces) {
    const link = target === undefined ? undefined : linkTo?.(target);
    const html = link === undefined ? escapeCode(text) : `${link}${escapeCode(text)}</a>`;
    line += style === undefined ? html : `<span class="${style}">${html}</span>`;
  }
  return line;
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
  if (!/[^ !#-%(-;=?-~]/.test(text)) return text;
  return text.replace(NOT_TEXT, (character) => ENTITIES[character] ?? standInFor(character.charCodeAt(0)));
}

function standInFor(code: number): string {
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? "\u2421" : "\ufffd";
}

export function escapeCode(text: string): string {
  const html = escapeHtml(text);
  // MathJax takes `\(`, `\[` and `\begin` for formulas, unless an element divides them.
  return html.includes("\\") ? html.replace(/\\(?=[([]|begin)/g, "<span>\\</span>") : html;
}
