import { blocksOf } from "../../comments/blocks.js";
import { isGtkDoc } from "../../comments/conventions/gtk-doc.js";
import type { Comment, Module } from "../../parse/model.js";
import { commentSafe } from "./comments.js";

/** Output that belongs where the source has the offset `start`. */
export interface PlacedText {
  readonly start: number;
  readonly line: number;
  readonly text: string;
  /** It is C that the author wrote. */
  readonly raw?: boolean;
}

/** A line break that the source does not have. No source text holds this character, and the line writer does not count it. */
export const EXTRA_LINE = "\r";

/** The doc comments and the hand-written C of a file. Doc comments on consecutive lines become one. */
export function commentPieces(module: Module, asterisks: boolean): PlacedText[] {
  return blocksOf(module)
    .filter(({ role }) => role !== "plain" && role !== "private")
    .map((block) => (block.role === "raw" ? { ...block, raw: true } : docPiece(block, module.source.text, asterisks)));
}

function docPiece({ start, line, role, text, block }: Comment, source: string, asterisks: boolean): PlacedText {
  const [first = "", ...rest] = commentSafe(text).split("\n");
  const lastIsBlank = rest.at(-1)?.trim() === "";
  const closer = lastIsBlank ? `\n${rest.pop()}*/` : " */";
  const starred = (content: string): string =>
    asterisks ? `* ${block ? content : content.replace(/^ /, "")}`.trimEnd() : content;
  const body = rest.map((content) => `\n${starred(content)}`).join("");
  if (!asterisks || role !== "doc" || !isGtkDoc(text)) {
    const opener = `/**${role === "doc-after" ? "<" : ""}${/^\S/.test(first) ? " " : ""}`;
    return { start, line, text: (lastIsBlank ? opener + first + body : (opener + first + body).trimEnd()) + closer };
  }
  // gtk-doc passes over the lines that open and close a comment, so text on them gets a line of its own.
  const framed = body + (lastIsBlank ? closer : `${EXTRA_LINE}*/`);
  if (first.trim() === "") return { start, line, text: `/**${framed}` };
  const isFreeAbove = line > 1 && /(?:^|\n)[ \t]*\n[ \t]*$/.test(source.slice(Math.max(0, start - 200), start));
  return {
    start,
    line: isFreeAbove ? line - 1 : line,
    text: `/**${isFreeAbove ? "\n" : EXTRA_LINE}* ${first.trim()}${framed}`,
  };
}
