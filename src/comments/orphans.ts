import type { Module } from "../parse/model.js";
import { AttachedComments } from "./attached-comments.js";

/** A doc comment above an `#if` that is left out whole must not pass on to the next declaration. */
export function withoutOrphans(module: Module): Module {
  if (module.dropped.length === 0) return module;
  const attached = new AttachedComments(module);
  const orphans = new Set(module.dropped.flatMap((offset) => attached.docsBefore(offset)));
  return {
    ...module,
    comments: module.comments.map((comment) => (orphans.has(comment) ? { ...comment, role: "plain" } : comment)),
  };
}
