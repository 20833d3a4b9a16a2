// Doc text has to travel inside a C comment, and to arrive as written. Two things are in the way.
//
// - `*/` ends the comment, and `/*` opens another. Each kind of text has its own way to part the two characters without
//   a trace on the page. The usual way, a zero-width character, would get into LaTeX and into code that is copied.
// - Some docs must fit on the line of their declaration. There `\ilinebr`, which is how Doxygen itself writes a line
//   break without a new line, does for prose and `\code`. Markdown's lists and code blocks need real lines, so they
//   become commands.
import type { Language } from "../../comments/commands.js";
import { dedented, trimmed } from "../../comments/lines.js";
import type { BlockPiece, Piece } from "../../comments/markup.js";
import { literalCode, parted } from "./doc-text.js";

export const LINE_BREAK = " \\ilinebr ";
/** It ends a brief description too. */
export const PARAGRAPH_BREAK = `${LINE_BREAK}\\ilinebr \\details `;

const COMMENT_MARK = /\/\*|\*\//;
/** What means `*` and then `/` in each language but code. */
const STAR_AND_SLASH: Readonly<Partial<Record<Language, string>>> = {
  tex: "*{}/",
  xml: "*&#47;",
  roff: "*\\&/",
  uml: "*<U+002F>",
};

function partedMarks(text: string): string {
  // With a gap after it, Markdown takes no asterisk for the start of emphasis.
  return text.replace(/(?<=\/\*?)\*|\*(?=\/)/g, parted);
}

function safeAddress(address: string): string {
  return address.replaceAll("*", "%2A");
}

function safeProse(text: string): string {
  // Doxygen 1.18 looks for the other backtick beyond the comment.
  const prose = text.includes("`") ? text.replace(/(?<!\\)`/g, "\\`") : text;
  if (!COMMENT_MARK.test(prose)) return prose;
  return prose.replace(
    /(\]\(|=\s*"|<)?\b((?:https?|ftp|file):\/\/[^\s"<>()]*[^\s"<>().,;:])|"[^"\n]*"|[^"hf\]=<]+|./gs,
    (part, inLink?: string, address?: string) => {
      if (address !== undefined && !COMMENT_MARK.test(address)) return part;
      if (address !== undefined)
        return inLink === undefined
          ? `<a href="${safeAddress(address)}">${partedMarks(address)}</a>`
          : safeAddress(part);
      // Between quotes, Doxygen would show the gaps.
      return COMMENT_MARK.test(part) ? partedMarks(part.replaceAll('"', "&quot;")) : part;
    },
  );
}

/** Code as preformatted text. It loses its colours, but may hold anything. */
function preformatted(body: string, lineBreak: string): string {
  const text = body
    .replace(/[\\@&$#<>%]|---?|::/g, "\\$&")
    .replaceAll('"', "&quot;")
    .replace(/`/g, parted);
  return `<pre>${partedMarks(text).replaceAll("\n", lineBreak)}</pre>`;
}

/** Without a label, Doxygen may lose the line breaks of code that is on one line. */
function codeOpener({ label, language }: Pick<BlockPiece, "label" | "language">): string {
  return language === "text" ? "\\code{.unparsed}" : `\\code{.${label || "bas"}}`;
}

/** A block of code on one line. */
export function codeOnOneLine(lines: readonly string[], opener = codeOpener({ label: "", language: "code" })): string {
  const body = lines.join("\n");
  // Doxygen 1.18 looks for the end of a C string up to the end of the real line.
  const hasOpenString = lines.some((line) => line.replace(/"(?:[^"\\]|\\.)*"/g, "").includes('"'));
  const isSafe = !hasOpenString && !COMMENT_MARK.test(body) && !/[\\@]end|```|~~~/.test(body);
  return isSafe ? [opener, ...lines, "\\endcode"].join("\\ilinebr ") : preformatted(body, "<br>");
}

function safeBlock(block: BlockPiece): string {
  const { opener, body, closer, closed, language, form } = block;
  const asWritten = (text: string): string => opener + text + (closed ? "" : " ") + closer;
  if (!COMMENT_MARK.test(body)) return asWritten(body);
  const equivalent = STAR_AND_SLASH[language];
  if (equivalent !== undefined) return asWritten(body.replaceAll("*/", equivalent));
  if (body.includes("*/")) return preformatted(body, "\n");
  // Doxygen's C scanner does not know all of Markdown's code blocks, and would see a comment that is never closed.
  return form === "command"
    ? asWritten(body)
    : `${codeOpener(block)}${form === "indented" ? " " : ""}${body} \\endcode`;
}

function safePiece(piece: Piece): string {
  switch (piece.kind) {
    case "block":
      return safeBlock(piece);
    case "code":
      return COMMENT_MARK.test(piece.body) ? literalCode(piece.body) : piece.text;
    case "remark":
      return piece.text.replace(/\*(?=\/)|\/(?=\*)/g, "$& ");
    default:
      return safeProse(piece.text);
  }
}

/** Markup that can stand in a C comment. It has the same lines, and closes any block that its author left open. */
export function safeMarkup(pieces: readonly Piece[]): string {
  return pieces.map(safePiece).join("");
}

/** Doxygen 1.9.1 leaves the asterisks that start a comment's lines in a block that holds `/*`. */
export function opensCommentInBlock(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) => piece.kind === "block" && piece.body.includes("/*"));
}

function pieceOnOneLine(piece: Piece): string {
  if (piece.kind === "block" && STAR_AND_SLASH[piece.language] === undefined)
    return ` ${codeOnOneLine(trimmed(dedented(piece.body.split("\n"))), codeOpener(piece))} `;
  // The rest of the line that opens a graph is its caption.
  if (piece.kind === "block" && piece.language !== "tex")
    return safePiece(piece).replace("\n", LINE_BREAK).replaceAll("\n", " ");
  if (piece.kind !== "text") return safePiece(piece).replaceAll("\n", " ");
  return safeProse(piece.text)
    .replace(/\n[ \t]*[-+*] /g, "\n\\li ")
    .replace(/\n[ \t]*(\d+\.|-#) /g, "\n<br>$1 ")
    .replace(/\n[ \t]*#+ (.*)/g, "\n\\par $1")
    .replace(/\n\s*\n[ \t]*/g, PARAGRAPH_BREAK)
    .replace(/\n[ \t]*/g, LINE_BREAK);
}

/** The same on one line. */
export function safeMarkupOnOneLine(pieces: readonly Piece[]): string {
  const parts = pieces.map((piece, at) => {
    if (piece.kind !== "text") return pieceOnOneLine(piece);
    const text = at === 0 ? piece.text.trimStart() : piece.text;
    return pieceOnOneLine({ ...piece, text: at === pieces.length - 1 ? text.trimEnd() : text });
  });
  return parts.join("").trim();
}
