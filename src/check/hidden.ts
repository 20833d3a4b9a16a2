import { countBefore } from "../source/source.js";
import type { Declaration, Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { docTextOf } from "./doc-text.js";

/** The offsets at which `\cond` sections and hand-written `'&/*` comments begin and end, in turn. */
function hiddenBounds(module: Module): number[] {
  const bounds: number[] = [];
  let depth = 0;
  let inComment = false;
  for (const comment of module.comments) {
    if (comment.role === "raw") {
      for (const [mark] of comment.text.matchAll(/\/\*|\*\//g)) inComment = mark === "/*";
    } else if (comment.role === "doc") {
      for (const [, end] of docTextOf(module, [comment]).text.matchAll(/[\\@](end)?cond\b/g))
        depth = Math.max(0, depth + (end ? -1 : 1));
    }
    if ((inComment || depth > 0) !== (bounds.length % 2 === 1)) bounds.push(comment.end);
  }
  return bounds;
}

/** What is private or protected or lies inside such a block, what the comments hide from Doxygen, and include guards. */
export function hiddenIn(module: Module): Declaration[] {
  const bounds = hiddenBounds(module);
  const hidden: Declaration[] = [];
  forEachDeclaration(module.members, (declaration, parents) => {
    if (
      (declaration.kind === "macro" && declaration.guard) ||
      [...parents, declaration].some(({ access }) => access !== "public") ||
      countBefore(bounds, (bound) => bound <= declaration.start) % 2 === 1
    ) {
      hidden.push(declaration);
    }
  });
  return hidden;
}
