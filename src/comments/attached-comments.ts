import type { Declaration, Module } from "../parse/model.js";
import type { CommentBlock } from "./blocks.js";
import { FileComments } from "./file-comments.js";

/** @deprecated Use `FileComments.markedOn`, or `docsIn(program)`. */
export class AttachedComments {
  private readonly comments: FileComments;

  constructor(module: Module) {
    this.comments = new FileComments(module);
  }

  docsOf(declaration: Declaration): CommentBlock["comments"] {
    return this.comments.markedOn(declaration).flatMap(({ block }) => block.comments);
  }
}
