import type { Module } from "../parse/model.js";
import { FileComments } from "./file-comments.js";

/** A doc comment above an `#if` that is left out whole must not pass on to the next declaration. */
export function withoutOrphans(module: Module): Module {
  if (module.dropped.length === 0) return module;
  const comments = new FileComments(module);
  const orphans = new Set(
    module.dropped.flatMap((offset) => comments.markedBefore(offset)).flatMap(({ block }) => block.comments),
  );
  return {
    ...module,
    comments: module.comments.map((comment) => (orphans.has(comment) ? { ...comment, role: "plain" } : comment)),
  };
}
