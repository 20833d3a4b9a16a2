// The one grouper of comments. The parser gives one `Comment` for each line; authors write in blocks of them.
import type { Comment, CommentRole, Module } from "../parse/model.js";
import { commandsIn, indentOf } from "./markup.js";

/** Comments on consecutive lines that read as one. A `/' '/` doc comment is always a block of its own. */
export interface CommentBlock extends Comment {
  readonly comments: readonly Comment[];
  /** True when code stands before it on its first line. */
  readonly trails: boolean;
}

/** A row of asterisks, perhaps with a corner, or ROBODoc's `****f*`. */
const LID = /^[\s'/+]{0,3}\*\*\*/;
/** How much of a line is looked at. Lines of data can be very long. */
const LONGEST_LINE = 2000;

/**
 * The blocks of a file, in source order. Each has one line of text for each of its lines.
 * With `plain`, lines that start with `'*` by chance, as the side of a box does, are ordinary comments.
 */
export function blocksOf({ comments, source }: Module, plain = false): CommentBlock[] {
  const blocks = grouped(comments, source.text);
  if (!plain) return blocks;
  const boxed = boxedAmong(blocks);
  const byChance = new Set(
    blocks
      .filter((block) => boxed.has(block) || isListOfFacts(block, source.text) || isOldFactor(block))
      .flatMap((block) => block.comments),
  );
  if (byChance.size === 0) return blocks;
  const asPlain = (comment: Comment): Comment => ({ ...comment, role: "plain", text: `*${comment.text}` });
  return grouped(
    comments.map((comment) => (byChance.has(comment) ? asPlain(comment) : comment)),
    source.text,
  );
}

/** The `'*` lines below a lid, where no line of the box has a command of Doxygen's. */
function boxedAmong(blocks: readonly CommentBlock[]): Set<CommentBlock> {
  const boxed = new Set<CommentBlock>();
  for (let at = 0; at < blocks.length; at++) {
    if (!blocks[at]?.comments.some(({ role, text }) => role === "plain" && LID.test(text))) continue;
    const inside: CommentBlock[] = [];
    while (blocks[at + 1]?.line === (blocks[at] as CommentBlock).endLine + 1 && blocks[at + 1]?.trails === false)
      inside.push(blocks[++at] as CommentBlock);
    const sides = inside.filter(({ role, block }) => role === "doc" && !block);
    if (sides.every(({ text }) => commandsIn(text).length === 0)) for (const side of sides) boxed.add(side);
  }
  return boxed;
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
