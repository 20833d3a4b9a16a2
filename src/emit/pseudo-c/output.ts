import { countLineBreaks } from "../../source/source.js";
import type { Program } from "../../program/program.js";
import { AttachedComments } from "../../comments/attached-comments.js";
import type { Block, Declaration, Module } from "../../parse/model.js";
import { LineWriter } from "../line-writer.js";
import type { Call } from "./calls.js";
import { type CommentOptions, CommentWriter } from "./comment-writer.js";
import { availability } from "./doc-text.js";
import type { Spelling } from "./spelling.js";

/** The pseudo-C of one file as it is written: what the writers of each kind of declaration share. */
export class Output {
  readonly comments: CommentWriter;
  private readonly writer: LineWriter;
  readonly attached: AttachedComments;

  constructor(
    readonly module: Module,
    /** The same file with the comments to write. */
    commented: Module,
    readonly program: Program,
    readonly spelling: Spelling,
    readonly options: CommentOptions,
  ) {
    this.writer = new LineWriter(module.source.text);
    this.comments = new CommentWriter(commented, this.writer, options);
    this.attached = new AttachedComments(commented);
  }

  get line(): number {
    return this.writer.line;
  }

  put(line: number, text: string): void {
    if (!this.comments.hidden) this.writer.put(line, text);
  }

  /** Like `put`, but without a blank when the line is the current one. */
  join(line: number, text: string): void {
    if (this.comments.hidden) return;
    if (line > this.writer.line) this.writer.put(line, text);
    else this.writer.append(text);
  }

  /** The line of an offset inside a span that starts at `start` on `line`. */
  lineAt({ start, line }: { start: number; line: number }, offset: number): number {
    return line + countLineBreaks(this.module.source.text.slice(start, offset));
  }

  /** Starts a declaration: its comments, and the note on its condition. A block's `'*<` must come before it in C. */
  begin(declaration: Declaration, line: number, isBlock = false): void {
    this.comments.flush(declaration.start);
    const docs = isBlock ? this.comments.take(this.attached.docsAfter(declaration)) : "";
    const note = declaration.condition === undefined ? "" : availability(declaration.condition);
    if (docs !== "" || note !== "") this.comments.putBeforeCode(line, `/*! ${`${docs} ${note}`.trim()} */`);
  }

  /** Writes something that must not come between a declaration and its doc comment. */
  putBeforeDocs(declaration: Declaration, text: string): void {
    const { start, line } = this.attached.docsOf(declaration).find(({ role }) => role === "doc") ?? declaration;
    this.comments.flush(start);
    this.put(line, text);
  }

  /** Writes `header {`, then the inside of the block and its comments up to the offset `end`, then `closer`. */
  putBlock(
    line: number,
    header: string,
    inside: () => void,
    { end, endLine }: Pick<Block, "end" | "endLine">,
    closer = "}",
  ): void {
    this.put(line, `${header}{`);
    this.comments.braces++;
    inside();
    this.comments.flush(end);
    this.comments.braces--;
    this.put(endLine, closer);
  }

  /** Writes calls on their lines, among the comments of the code that ends at `end`. */
  putCalls(calls: readonly Call[], end: number): void {
    calls.forEach(({ line, text }) => {
      this.comments.flush(end, line);
      this.put(line, text);
    });
  }

  finish(): string {
    this.comments.flush(Infinity);
    return this.writer.finish();
  }
}
