import { countBefore } from "../source/source.js";
import type { Comment, Declaration, Module, Parameter } from "../parse/model.js";
import { proseOf } from "./prose.js";
import { isContainer } from "../parse/walk.js";

/** Commands that say themselves what a comment documents, so that it does not belong to the next declaration. */
const STRUCTURAL =
  /(?<![\w\\@`])[\\@](?:file|dir|mainpage|page|example|defgroup|addtogroup|weakgroup|name|fn|var|def|typedef|property|enum|struct|class|union|interface|namespace|package|overload[ \t]+\S|cond|endcond|privatesection|protectedsection|publicsection)(?![\w-])|^\s*[\\@][{}]\s*$/;

export function isStructural(block: readonly Comment[]): boolean {
  return block.some((comment) => STRUCTURAL.test(comment.text));
}

/** Blanks, continuations, and the directives that leave no trace in the docs. */
const GAP_BEFORE =
  /^(?:[\s_]|#[ \t]*(?:if|else|endif|pragma|undef|print|inclib|libpath|lang|cmdline)[^\n]*(?![^\n]))*$/i;
const GAP_AFTER = /^[\s_,:]*$/;
/** Longer gaps hold code, and testing each would make the search quadratic. */
const LONGEST_GAP = 2000;

/** Finds the comments that document a declaration. */
export class AttachedComments {
  private readonly comments: readonly Comment[];
  private readonly text: string;
  private knownDocsAfter: boolean | undefined;

  constructor(module: Module) {
    this.comments = module.comments;
    this.text = module.source.text;
  }

  private get hasDocsAfter(): boolean {
    return (this.knownDocsAfter ??= this.comments.some(({ role }) => role === "doc-after"));
  }

  /** The `'*` comments before it and the `'*<` comments after it. */
  docsOf(item: Declaration | Parameter): Comment[] {
    const after = this.trailing(item).filter(({ role }) => role === "doc-after");
    if (!("kind" in item)) return [...this.docsBefore(item.start), ...after, ...this.docsPastBracket(item)];
    const last = after.length > 0 && item.kind === "procedure" ? item.signature.parameters.at(-1) : undefined;
    const claimed = last === undefined ? [] : this.docsPastBracket(last);
    return [...this.docsBefore(item.start), ...after.filter((comment) => !claimed.includes(comment))];
  }

  /** The `'*<` comments of a declaration. */
  docsAfter(declaration: Declaration): Comment[] {
    return this.hasDocsAfter ? this.docsOf(declaration).filter(({ role }) => role === "doc-after") : [];
  }

  /** When the parameter above has a `'*<`, the one that ends the last parameter's line is its own, and not the procedure's. */
  docsPastBracket({ start, end }: Parameter): Comment[] {
    if (!this.hasDocsAfter) return [];
    const index = countBefore(this.comments, (comment) => comment.start < start);
    const [before, after] = [this.comments[index - 1], this.comments[index]];
    const inColumn = before?.role === "doc-after" && !before.block && this.gapIs(GAP_AFTER, before.end, start);
    return inColumn && after?.role === "doc-after" && this.gapIs(/^[ \t]*\)[^\n:]*$/, end, after.start) ? [after] : [];
  }

  /** The `'*` comments that belong to what starts at `offset`. */
  docsBefore(offset: number): Comment[] {
    return this.blocksBefore(offset).flatMap((block) =>
      block[0]?.role === "doc" && !isStructural(block) ? block : [],
    );
  }

  /** The ordinary comments that read as its documentation. */
  plainOf(item: Declaration | Parameter): Comment[] {
    return [...proseOf(this.directlyAbove(item)), ...proseOf(this.directlyAfter(item))];
  }

  /** The plain comment that ends its line, with the lines that go on from that. */
  directlyAfter(item: Declaration | Parameter): Comment[] {
    const trailing = this.trailing(item);
    const first = trailing[0];
    if (first === undefined || this.startsLine(first.start)) return [];
    // A trailing comment goes on in the lines below that start in the same column or further right.
    const indent = this.indentOf(first) / 2;
    const end = trailing.findIndex(
      (next, at) => at > 0 && !(this.follows(trailing[at - 1] as Comment, next) && this.continues(next, item, indent)),
    );
    return first.role === "plain" ? trailing.slice(0, end < 0 ? undefined : end) : [];
  }

  /** The runs of comments at the top of the file, before any code. */
  leadingBlocks(): Comment[][] {
    const blocks: Comment[][] = [];
    let previous: Comment | undefined;
    for (const comment of this.comments) {
      if (!this.gapIs(GAP_BEFORE, previous?.end ?? 0, comment.start)) break;
      if (previous !== undefined && this.follows(previous, comment)) blocks.at(-1)?.push(comment);
      else blocks.push([comment]);
      previous = comment;
    }
    return blocks;
  }

  /** The plain comments on the lines directly above, each on a line of its own. */
  directlyAbove(item: Declaration | Parameter): Comment[] {
    const block = this.blocksBefore(item.start).at(-1) ?? [];
    const last = block.at(-1);
    if (last?.role !== "plain" || last.endLine !== item.line - 1 || !this.startsLine(item.start)) return [];
    const own = block.filter((comment) => this.startsLine(comment.start));
    const first = block[0] as Comment;
    // Lines that go on from a trailing comment above belong to that one.
    return own.length === block.length
      ? own
      : own.filter((comment) => !this.continues(comment, item, this.indentOf(first) / 2));
  }

  private continues(comment: Comment, item: Declaration | Parameter, leastIndent: number): boolean {
    const codeIndent = widthOf(/^[ \t]*/.exec(this.lineBefore(item.start))?.[0] ?? "");
    return this.indentOf(comment) > Math.max(codeIndent, leastIndent);
  }

  private indentOf({ start }: Comment): number {
    return widthOf(this.lineBefore(start));
  }

  private lineBefore(offset: number): string {
    const before = this.text.slice(Math.max(0, offset - LONGEST_GAP), offset);
    return before.slice(before.lastIndexOf("\n") + 1);
  }

  private startsLine(offset: number): boolean {
    let at = offset - 1;
    while (this.text[at] === " " || this.text[at] === "\t") at--;
    return at < 0 || this.text[at] === "\n";
  }

  /** Whether `next` goes on from `comment`: the same kind, on the very next line. */
  private follows(comment: Comment, next: Comment): boolean {
    return (
      next.role === comment.role &&
      next.line === comment.endLine + 1 &&
      !(next.role === "doc" && (next.block || comment.block))
    );
  }

  private gapIs(pattern: RegExp, start: number, end: number): boolean {
    return end - start <= LONGEST_GAP && pattern.test(this.text.slice(start, end));
  }

  /** The runs of comments between the last code and `offset`, in source order. */
  private blocksBefore(offset: number): Comment[][] {
    const blocks: Comment[][] = [];
    let next: Comment | undefined;
    for (let index = countBefore(this.comments, ({ start }) => start < offset) - 1; index >= 0; index--) {
      const comment = this.comments[index] as Comment;
      if (!this.gapIs(GAP_BEFORE, comment.end, next?.start ?? offset)) break;
      if (next !== undefined && this.follows(comment, next)) blocks.at(-1)?.push(comment);
      else blocks.push([comment]);
      next = comment;
    }
    for (const block of blocks) block.reverse();
    return blocks.reverse();
  }

  /** The comments that follow it, and those that follow the header of a block. */
  private trailing(item: Declaration | Parameter): Comment[] {
    const body = "kind" in item && (isContainer(item) || item.kind === "procedure") ? item.body : undefined;
    const after = this.commentsAfter(item.end);
    return body === undefined || body.start === item.end
      ? after
      : [...this.commentsAfter(body.start), ...after.filter(({ role }) => role !== "plain")];
  }

  private commentsAfter(offset: number): Comment[] {
    const found: Comment[] = [];
    let end = offset;
    for (let index = countBefore(this.comments, ({ start }) => start < offset); index < this.comments.length; index++) {
      const comment = this.comments[index] as Comment;
      if (comment.role === "doc" || !this.gapIs(GAP_AFTER, end, comment.start)) break;
      found.push(comment);
      end = comment.end;
    }
    return found;
  }
}

function widthOf(text: string): number {
  return text.replaceAll("\t", "    ").length;
}
