import type { Block, Declaration, Parameter, Span } from "../parse/model.js";
import { countBefore } from "../source/source.js";
import type { CommentBlock } from "./blocks.js";

const SILENT_DIRECTIVES = "if|else|endif|pragma|undef|print|inclib|libpath|lang|cmdline";
/** Blanks, continuations, and the directives that leave no trace in the docs. */
const GAP_BEFORE = new RegExp(String.raw`^(?:[\s_]|#[ \t]*(?:${SILENT_DIRECTIVES})[^\n]*(?![^\n]))*$`, "i");
/** The same with what declares nothing, and so lets a doc comment pass on to the next declaration. */
const GAP_TO_DECLARATION = new RegExp(
  String.raw`^(?:[\s_]|(?:public|private|protected)[ \t]*:|(?:#[ \t]*(?:${SILENT_DIRECTIVES}|include)|extern[ \t]+"|end[ \t]+extern|using\b)[^\n]*(?![^\n]))*$`,
  "i",
);
const GAP_AFTER = /^[\s_,:]*$/;
/** Longer gaps hold code, and testing each would make the search quadratic. */
const LONGEST_GAP = 2000;

/** What comments may stand by. A bare span is a declaration of which only the place is known. */
export type Commented = Declaration | Parameter | Span;

export function isDeclared(item: Commented): item is Declaration {
  return "kind" in item;
}

export function bodyOf(item: Commented): Block | undefined {
  return "body" in item ? item.body : undefined;
}

/** Tells which blocks of comments stand by a piece of code. It knows nothing of what they say. */
export class Placement {
  constructor(
    private readonly text: string,
    readonly blocks: readonly CommentBlock[],
  ) {}

  /** The blocks between the last code and `offset`, in source order. */
  before(offset: number): CommentBlock[] {
    const found: CommentBlock[] = [];
    for (let index = this.indexAt(offset) - 1; index >= 0; index--) {
      const block = this.blocks[index] as CommentBlock;
      if (!this.gapIs(GAP_TO_DECLARATION, block.end, found.at(-1)?.start ?? offset)) break;
      found.push(block);
    }
    return found.reverse();
  }

  /** The block on the lines directly above, with no blank line between. */
  directlyAbove(item: Commented): CommentBlock | undefined {
    return this.aboveGap(/^[ \t]*\n[ \t]*$/, item);
  }

  /** The block above, with one blank line between. */
  looselyAbove(item: Commented): CommentBlock | undefined {
    return this.aboveGap(/^(?:[ \t]*\n){2}[ \t]*$/, item);
  }

  /** The block that ends its line, or the line of its header. */
  directlyAfter(item: Commented): CommentBlock | undefined {
    const end = bodyOf(item)?.start ?? item.end;
    const block = this.blocks[this.indexAt(end)];
    return block?.trails && this.gapIs(/^[ \t_,:]*$/, end, block.start) ? block : undefined;
  }

  /** The block on the lines directly under the header of a procedure. */
  underHeader(item: Commented): CommentBlock | undefined {
    const body = isDeclared(item) && item.kind === "procedure" ? item.body : undefined;
    if (body === undefined) return undefined;
    const block = this.blocks[this.indexAt(body.start)];
    const isInside = block !== undefined && block.end <= body.end;
    return isInside && this.gapIs(/^[ \t]*\n[ \t]*$/, body.start, block.start) ? block : undefined;
  }

  /** The `'*<` blocks that follow it, or its header. */
  after(item: Commented): CommentBlock[] {
    const body = bodyOf(item);
    const ends = body === undefined || body.start === item.end ? [item.end] : [body.start, item.end];
    return ends.flatMap((end) => this.following(end));
  }

  /** When the parameter above has a `'*<`, the one that ends the last parameter's line is its own, and not the procedure's. */
  pastBracket({ start, end }: Parameter): CommentBlock | undefined {
    const index = this.indexAt(start);
    const [before, after] = [this.blocks[index - 1], this.blocks[index]];
    const inColumn = before?.role === "doc-after" && !before.block && this.gapIs(GAP_AFTER, before.end, start);
    return inColumn && after?.role === "doc-after" && this.gapIs(/^[ \t]*\)[^\n:]*$/, end, after.start)
      ? after
      : undefined;
  }

  within(start: number, end: number): CommentBlock[] {
    return this.blocks.slice(this.indexAt(start), this.indexAt(end));
  }

  /** The blocks at the top of the file, before any code. */
  leading(): CommentBlock[] {
    const count = this.blocks.findIndex(
      ({ start }, at) => !this.gapIs(GAP_BEFORE, this.blocks[at - 1]?.end ?? 0, start),
    );
    return this.blocks.slice(0, count < 0 ? undefined : count);
  }

  /** The start of the line below a block, without its indent. It is "" for a blank line. */
  lineBelow({ end }: CommentBlock): string {
    return /^[^\n]*\n[ \t]*([^\n]*)/.exec(this.text.slice(end, end + 200))?.[1] ?? "";
  }

  private following(offset: number): CommentBlock[] {
    const found: CommentBlock[] = [];
    let end = offset;
    for (let index = this.indexAt(offset); index < this.blocks.length; index++) {
      const block = this.blocks[index] as CommentBlock;
      if (block.role === "doc" || !this.gapIs(GAP_AFTER, end, block.start)) break;
      if (block.role === "doc-after") found.push(block);
      end = block.end;
    }
    return found;
  }

  private aboveGap(gap: RegExp, { start }: Commented): CommentBlock | undefined {
    const block = this.blocks[this.indexAt(start) - 1];
    return block?.trails === false && this.gapIs(gap, block.end, start) ? block : undefined;
  }

  private indexAt(offset: number): number {
    return countBefore(this.blocks, ({ start }) => start < offset);
  }

  private gapIs(pattern: RegExp, start: number, end: number): boolean {
    return start <= end && end - start <= LONGEST_GAP && pattern.test(this.text.slice(start, end));
  }
}
