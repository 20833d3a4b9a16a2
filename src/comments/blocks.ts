// The one grouper of comments. The parser gives one `Comment` for each line; authors write in blocks of them.
import type { Comment, CommentRole, Module } from "../parse/model.js";
import { commandsIn, indentOf } from "./markup.js";

/** Comments on consecutive lines that read as one. A `/' '/` doc comment is always a block of its own. */
export interface CommentBlock extends Comment {
  readonly comments: readonly Comment[];
  /** True when code stands before it on its first line. */
  readonly trails: boolean;
}

/** How much of a line is looked at. Lines of data can be very long. */
const LONGEST_LINE = 2000;

/**
 * The blocks of a file, in source order. Each has one line of text for each of its lines.
 * With `plain`, lines that start with `'*` by chance, as the side of a box does, are ordinary comments.
 */
export function blocksOf({ comments, source }: Module, plain = false): CommentBlock[] {
  const blocks = grouped(comments, source.text);
  if (!plain) return blocks;
  const byChance = new Set(
    blocks
      .filter((block, at) => isBoxed(block, blocks[at - 1]) || isListOfFacts(block, source.text) || isOldFactor(block))
      .flatMap((block) => block.comments),
  );
  if (byChance.size === 0) return blocks;
  const asPlain = (comment: Comment): Comment => ({ ...comment, role: "plain", text: `*${comment.text}` });
  return grouped(
    comments.map((comment) => (byChance.has(comment) ? asPlain(comment) : comment)),
    source.text,
  );
}

/** Under a row of asterisks, or under ROBODoc's `****f*`, and without a command of Doxygen's. */
function isBoxed(block: CommentBlock, above: CommentBlock | undefined): boolean {
  const lid = above?.comments.at(-1);
  if (block.role !== "doc" || block.block || lid?.endLine !== block.line - 1) return false;
  return /^\*\*\*/.test(lid.text) && commandsIn(block.text).length === 0;
}

/** `'* Date = 2001-02-03` and more such lines, set apart at the top of a file. */
function isListOfFacts({ role, block, start, end, comments }: CommentBlock, text: string): boolean {
  if (role !== "doc" || block || comments.length < 2 || start > LONGEST_LINE || text.slice(0, start).trim() !== "")
    return false;
  const isSetApart = /^[ \t]*\n[ \t]*\n/.test(text.slice(end, end + LONGEST_LINE));
  return isSetApart && comments.every((comment) => /^ [A-Z]\w*(?: \w+){0,2} *[=:] [^\\@]*$/.test(comment.text));
}

/** The end of a statement that is commented out: `Dim title As String '* 40`. */
function isOldFactor({ role, trails, text }: CommentBlock): boolean {
  return role === "doc" && trails && /^ *[\d.]+ *$/.test(text);
}

function grouped(comments: readonly Comment[], text: string): CommentBlock[] {
  const blocks: CommentBlock[] = [];
  for (let from = 0; from < comments.length;) {
    const first = comments[from] as Comment;
    const before = lineBefore(text, first.start);
    const trails = /[^\s_]/.test(before);
    // A plain comment after code goes on in the lines below that are indented towards it.
    const leastIndent = trails && first.role === "plain" ? Math.max(indentOf(before), widthOf(before) / 2) : -1;
    let to = from + 1;
    while (continues(text, comments[to - 1] as Comment, comments[to], leastIndent)) to++;
    const run = comments.slice(from, to);
    const { end, endLine } = run.at(-1) as Comment;
    const { start, line, role, block } = first;
    blocks.push({
      start,
      line,
      end,
      endLine,
      role,
      block,
      text: run.map((comment) => comment.text).join("\n"),
      comments: run,
      trails,
    });
    from = to;
  }
  return blocks;
}

function joins(role: CommentRole, { block }: Comment): boolean {
  return role === "plain" || (role !== "raw" && !block);
}

function continues(text: string, last: Comment, next: Comment | undefined, leastIndent: number): boolean {
  if (next?.role !== last.role || next.line !== last.endLine + 1) return false;
  if (!joins(last.role, last) || !joins(last.role, next) || next.start - last.end > LONGEST_LINE) return false;
  const indent = /^[ \t]*\n([ \t_]*)$/.exec(text.slice(last.end, next.start))?.[1];
  return indent !== undefined && widthOf(indent) > leastIndent;
}

function lineBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && offset - start < LONGEST_LINE && text[start - 1] !== "\n") start--;
  return text.slice(start, offset);
}

function widthOf(text: string): number {
  return text.replaceAll("\t", "    ").length;
}
