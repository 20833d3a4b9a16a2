import type { Declaration, Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import { hiddenSectionsOf } from "../program/library/hidden-sections.js";
import { qualifierOf } from "../program/names/scope.js";
import type { FileComments } from "../comments/file-comments.js";

/** What is private or protected or lies inside such a block, what the comments hide from Doxygen, and include guards. */
export function hiddenIn(module: Module, comments: FileComments): Declaration[] {
  const isInHiddenSection = hiddenSectionsOf(comments);
  const hidden: Declaration[] = [];
  forEachDeclaration(module.members, (declaration, parents) => {
    if (
      (declaration.kind === "macro" && declaration.guard) ||
      // `Private Sub Box.Grow` is about the linker. Whether the method is public stands in its Type.
      [...parents, ...(qualifierOf(declaration) === "" ? [declaration] : [])].some(
        ({ access }) => access !== "public",
      ) ||
      isInHiddenSection(declaration.start)
    ) {
      hidden.push(declaration);
    }
  });
  return hidden;
}
