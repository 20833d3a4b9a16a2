// Cuts Doxygen's markup into pieces, so that nobody mistakes the `\param` in a code sample for a command.
// The texts of the pieces, joined, are the markup again.
import { type Argument, type Command, COMMANDS, type Language } from "./commands.js";

interface Stretch {
  /** As written. */
  readonly text: string;
  /** Its offset in the markup. */
  readonly start: number;
}

/** Prose, with any commands that the table does not have. */
export interface TextPiece extends Stretch {
  readonly kind: "text";
}

/** `\param[in] x,y` is the name "param", the head `\param[in] ` and the argument `x,y`. */
export interface CommandPiece extends Stretch {
  readonly kind: "command";
  readonly name: string;
  readonly command: Command;
  readonly head: string;
  readonly argument: string;
}

/** A block of code, a formula or a graph. It is `opener`, `body` and `closer`, unless the author left that out. */
export interface BlockPiece extends Stretch {
  readonly kind: "block";
  readonly form: "command" | "fence" | "indented";
  readonly language: Language;
  /** The `bas` of `\code{.bas}` or of a fence, or "". */
  readonly label: string;
  readonly opener: string;
  readonly body: string;
  readonly closer: string;
  readonly closed: boolean;
}

/** Code between backticks, or an HTML comment. */
export interface SpanPiece extends Stretch {
  readonly kind: "code" | "remark";
  readonly body: string;
}

export type Piece = TextPiece | CommandPiece | BlockPiece | SpanPiece;

const MARK = new RegExp(
  [
    /[\\@][\\@`]/,
    // `me@code.org` is an address, but Doxygen does take `C:\code` for a command.
    /(?:\\|(?<![\w{])@)(?<command>f[$[{(]|[a-zA-Z]+(?![\w-])|[{}])/,
    /(?=[`~])(?<=^[ \t]*)(?<fence>`{3,99}|~{3,99})(?![^\n]*`)/,
    /(?<!`)(?<code>``(?!`)[^\n]{1,400}?``|`(?!`)(?:[^`\n]|\n(?![ \t]*\n)){1,400}`)(?!`)/,
    /(?<remark><!--(?:(?!<!--)[^]){0,4000}?-->)/,
    /(?<tag><param[ \t]+name[ \t]*=[ \t]*["'])/,
    /^(?<indent>(?: {4}| {0,3}\t)[ \t]*)(?=\S)(?<=\n[ \t]*\n[ \t]*)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

const WORD_OPERATOR = String.raw`(?:cast|let|new|delete|mod|shl|shr|and|or|xor|eqv|imp|not|for|step|next|abs|sgn|fix|frac|int|exp|log|a?sin|a?cos|tan|atn|len|sqr)\b`;
const SIGN = String.raw`(?:\[\]|[-+*/\\^&<>=@!]{1,3})`;
const PATH = String.raw`(?:::|#)?(?:[A-Za-z_]\w*(?:\.|::|#))*`;
const OPERATOR = String.raw`(?:operator[ \t]*(?:${SIGN}|(?<=\s)${WORD_OPERATOR}(?:=|\[\])?)|(?<=\.)(?:${SIGN}(?=\()|[-+*/\\^&]=))`;
const BRACKETS = String.raw`\((?:[^()\n]|\([^()\n]*\)){0,300}\)`;

/** A name as comments write it: `geo.Box`, `Box::~Box`, `Operator Box.+=(n As Long)`, `Box.Cast() As String`. */
export const NAME = [
  String.raw`(?:(?:constructor|destructor)[ \t]+(?=[\w.]+\()|operator[ \t]+(?=\w+\.\S))?`,
  String.raw`${PATH}(?:${OPERATOR}(?:[ \t](?=\(\w))?|~?[A-Za-z_]\w*(?![\w/]|-\w)(?:[$%&!](?=\())?)`,
  String.raw`(?:${BRACKETS}(?:(?<=cast\(\))[ \t]+as[ \t]+\w+(?:\.\w+)*(?:[ \t]+ptr\b)*)?)?`,
].join("");

const PARAMETER = String.raw`(?:\w+[$%&!#]?(?:\(\))?|\.\.\.)`;

/** Each matches right after a command's name. Its first group is the rest of the head, and its second the argument. */
const ARGUMENTS: Readonly<Record<Argument, RegExp>> = {
  header: /([ \t]+)(\S[^\n]*)/y,
  line: /([ \t]+)(\S[^\n]*)/y,
  name: new RegExp(String.raw`([ \t]+)(${NAME})(?!\.\w)`, "iy"),
  names: /([ \t]+)(\w+(?:\.\w+)*(?:[ \t]*,[ \t]*\w+(?:\.\w+)*)*)(?=\.?[ \t]*$)/my,
  parameters: new RegExp(String.raw`((?:[ \t]*\[[\w, ]*\])?\s*)(${PARAMETER}(?:[ \t]*,[ \t]*${PARAMETER})*)`, "y"),
  label: /([ \t]+)([\w-]+)/y,
  file: /((?:\{[^{}\n]*\})?[ \t]+)("[^"\n]+"|\S+)/y,
};

/**
 * The pieces of a comment or a page. `aligned` is false where the first line starts further right than the others,
 * as after `/'*`. That matters since Markdown tells a code block by its indent.
 */
export function piecesOf(markup: string, aligned = true): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  const textUpTo = (end: number): void => {
    if (end > done) pieces.push({ kind: "text", start: done, text: markup.slice(done, end) });
  };
  MARK.lastIndex = 0;
  for (let mark = MARK.exec(markup); mark !== null; mark = MARK.exec(markup)) {
    const piece = pieceAt(markup, mark, aligned);
    if (piece === undefined) continue;
    textUpTo(piece.start);
    pieces.push(piece);
    MARK.lastIndex = done = piece.start + piece.text.length;
  }
  textUpTo(markup.length);
  return pieces;
}

export function isCommand(piece: Piece): piece is CommandPiece {
  return piece.kind === "command";
}

export function commandsIn(markup: string): CommandPiece[] {
  return piecesOf(markup).filter(isCommand);
}

export function textOfPieces(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

function pieceAt(
  markup: string,
  { 0: text, index: start, groups = {} }: RegExpExecArray,
  aligned: boolean,
): Piece | undefined {
  const { command, fence, code, remark, tag, indent } = groups;
  if (command !== undefined) return commandAt(markup, start, text);
  if (fence !== undefined) return fenceAt(markup, start, fence);
  if (indent !== undefined) return indentedAt(markup, start, aligned);
  if (code !== undefined) return { kind: "code", start, text, body: code.replace(/^``?|``?$/g, "") };
  if (remark !== undefined) return { kind: "remark", start, text, body: remark.slice(4, -3) };
  return tag === undefined ? undefined : withArgument(markup, start, tag, "param");
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function commandAt(markup: string, start: number, written: string): Piece | undefined {
  const name = written.slice(1).replace("inheritDoc", "inheritdoc");
  const { block } = COMMANDS.get(name) ?? {};
  if (block === undefined) return withArgument(markup, start, written, name);
  const options = name === "code" ? matchAt(/\{\.?([^{}\s]*)[^{}\n]*\}/y, markup, start + written.length) : null;
  const opener = written + (options?.[0] ?? "");
  const closing = new RegExp(String.raw`[\\@]${block.closer.replace(/\W/, "\\$&")}`, "g");
  const parts = { form: "command", language: block.language, label: options?.[1] ?? "", opener } as const;
  return blockAt(markup, start, parts, closing, `\\${block.closer}`);
}

function withArgument(markup: string, start: number, written: string, name: string): Piece | undefined {
  const command = COMMANDS.get(name);
  if (command === undefined) return undefined;
  const found = command.argument && matchAt(ARGUMENTS[command.argument], markup, start + written.length);
  const [head, argument] = [written + (found?.[1] ?? ""), found?.[2] ?? ""];
  return { kind: "command", start, text: head + argument, name, command, head, argument };
}

function fenceAt(markup: string, start: number, fence: string): Piece {
  const [opener = fence, label = ""] = matchAt(/[`~]+[ \t]*\{?\.?([\w+#-]*)[^\n]*/y, markup, start) ?? [];
  return blockAt(
    markup,
    start,
    { form: "fence", language: "code", label, opener },
    new RegExp(`${fence}+`, "g"),
    fence,
  );
}

function blockAt(
  markup: string,
  start: number,
  parts: Pick<BlockPiece, "form" | "language" | "label" | "opener">,
  closing: RegExp,
  missingCloser: string,
): BlockPiece {
  const from = start + parts.opener.length;
  const found = matchAt(closing, markup, from);
  const body = markup.slice(from, found?.index);
  const text = parts.opener + body + (found?.[0] ?? "");
  return { kind: "block", start, text, ...parts, body, closer: found?.[0] ?? missingCloser, closed: found !== null };
}

/** The width of the blanks that a line starts with. */
export function indentOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
}

/** How far back and ahead the indent of a comment's prose is looked for. */
const SURROUNDINGS = 1000;

/** Markdown's code block: after a blank line, four columns right of the paragraph above, which is no list. */
function indentedAt(markup: string, start: number, aligned: boolean): Piece | undefined {
  const from = Math.max(0, start - SURROUNDINGS);
  const above = markup.slice(from, start).trimEnd();
  const lastLine = above.slice(above.lastIndexOf("\n") + 1);
  if (indentOf(markup.slice(start, start + 200)) < indentOf(lastLine) + 4) return undefined;
  const paragraph = above.slice(above.lastIndexOf("\n\n") + 1).split("\n");
  if (above === "" || paragraph.some((line) => /^\s*(?:[-+*]|-#|\d+\.)\s/.test(line))) return undefined;
  const neighbours =
    aligned || above.includes("\n") ? [lastLine] : (markup.slice(start, start + SURROUNDINGS).match(/^.*\S/gm) ?? []);
  const least = Math.min(...neighbours.map(indentOf)) + 4;
  let end = start;
  for (const { 0: line, index } of linesFrom(markup, start)) {
    if (indentOf(line) < least) break;
    end = index + line.length;
  }
  if (end === start) return undefined;
  const text = markup.slice(start, end);
  const parts = { form: "indented", language: "code", label: "", opener: "", closer: "", closed: true } as const;
  return { kind: "block", start, text, body: text, ...parts };
}

/** The lines that are not blank. */
function linesFrom(markup: string, start: number): Iterable<RegExpExecArray> {
  const line = /^[ \t]*\S.*/gm;
  line.lastIndex = start;
  return markup.matchAll(line);
}
