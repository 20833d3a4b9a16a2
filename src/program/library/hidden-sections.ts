import type { FileComments } from "../../comments/file-comments.js";
import { commandsIn } from "../../comments/markup.js";
import { countBefore } from "../../source/source.js";

/** Tells whether an offset lies in a `\cond` section or a hand-written `'&/*` comment, which Doxygen does not read. */
export function hiddenSectionsOf({ placement }: FileComments): (offset: number) => boolean {
  /** Where they begin and end, in turn. */
  const bounds: number[] = [];
  let depth = 0;
  let inComment = false;
  for (const comment of placement.blocks) {
    if (comment.role === "raw") {
      for (const [mark] of comment.text.matchAll(/\/\*|\*\//g)) inComment = mark === "/*";
    } else if (comment.role === "doc") {
      for (const { name } of commandsIn(comment.text))
        depth = Math.max(0, depth + Number(name === "cond") - Number(name === "endcond"));
    }
    if ((inComment || depth > 0) !== (bounds.length % 2 === 1)) bounds.push(comment.end);
  }
  return (offset) => countBefore(bounds, (bound) => bound <= offset) % 2 === 1;
}
