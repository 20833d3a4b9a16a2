import { countBefore } from "../source/source.js";
import type { Declaration, Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { qualifierOf } from "../program/names/scope.js";
import { commandsIn } from "../comments/markup.js";
import type { FileComments } from "../comments/file-comments.js";

/** The offsets at which `\cond` sections and hand-written `'&/*` comments begin and end, in turn. */
function hiddenBounds({ placement }: FileComments): number[] {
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
  return bounds;
}

/** What is private or protected or lies inside such a block, what the comments hide from Doxygen, and include guards. */
export function hiddenIn(module: Module, comments: FileComments): Declaration[] {
  const bounds = hiddenBounds(comments);
  const hidden: Declaration[] = [];
  forEachDeclaration(module.members, (declaration, parents) => {
    if (
      (declaration.kind === "macro" && declaration.guard) ||
      // `Private Sub Box.Grow` is about the linker. Whether the method is public stands in its Type.
      [...parents, ...(qualifierOf(declaration) === "" ? [declaration] : [])].some(
        ({ access }) => access !== "public",
      ) ||
      countBefore(bounds, (bound) => bound <= declaration.start) % 2 === 1
    ) {
      hidden.push(declaration);
    }
  });
  return hidden;
}
