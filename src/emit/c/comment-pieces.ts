import type { Comment, Module } from "../../parse/model.js";
import { commentSafe } from "./comments.js";

/** Output that belongs where the source has the offset `start`. */
export interface Piece {
  readonly start: number;
  readonly line: number;
  readonly text: string;
  /** It is C that the author wrote. */
  readonly raw?: boolean;
}

/** A line break that the source does not have. No source text holds this character, and the line writer does not count it. */
export const EXTRA_LINE = "\r";

/** A first line such as `goo_axis_new:` or `SECTION:axis`. */
const GTK_DOC_SYMBOL = /^\s*(?:SECTION:|[\w:.-]+:[ \t]*(?:\(.*\)[ \t]*)?(?:\n|$))/;

/** The doc comments and the hand-written C of a file. Doc comments on consecutive lines become one. */
export function commentPieces({ comments, source }: Module, asterisks: boolean): Piece[] {
  const runs: Comment[] = [];
  for (const comment of comments) {
    const last = runs.at(-1);
    if (comment.role === "plain" || comment.role === "private") continue;
    const mayJoin = last?.role === comment.role && comment.role !== "raw" && !last.block && !comment.block;
    if (mayJoin && /^\n[ \t]*$/.test(source.text.slice(last.end, comment.start))) {
      runs[runs.length - 1] = { ...last, end: comment.end, text: `${last.text}\n${comment.text}` };
    } else runs.push(comment);
  }
  return runs.map((comment) =>
    comment.role === "raw" ? { ...comment, raw: true } : docPiece(comment, source.text, asterisks),
  );
}

function docPiece({ start, line, role, text, block }: Comment, source: string, asterisks: boolean): Piece {
  const [first = "", ...rest] = commentSafe(text).split("\n");
  const lastIsBlank = rest.at(-1)?.trim() === "";
  const closer = lastIsBlank ? `\n${rest.pop()}*/` : " */";
  const starred = (content: string): string =>
    asterisks ? `* ${block ? content : content.replace(/^ /, "")}`.trimEnd() : content;
  const body = rest.map((content) => `\n${starred(content)}`).join("");
  if (!asterisks || role !== "doc" || !GTK_DOC_SYMBOL.test(text)) {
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
