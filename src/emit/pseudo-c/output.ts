import { countLineBreaks } from "../../source/source.js";
import type { Program } from "../../program/program.js";
import type { Block, Declaration, Module } from "../../parse/model.js";
import type { LineWriter } from "../line-writer.js";
import type { Call } from "./calls.js";
import type { CommentWriter } from "./comment-writer.js";
import { type DocsOptions, DocsWriter } from "./docs-writer.js";
import { SharedLines } from "./shared-lines.js";
import type { Spelling } from "./spelling.js";

/** The pseudo-C of one file as it is written: what the writers of each kind of declaration share. */
export class Output {
  readonly docs: DocsWriter;
  readonly comments: CommentWriter;
  readonly lines: SharedLines;

  constructor(
    readonly module: Module,
    readonly program: Program,
    readonly spelling: Spelling,
    private readonly writer: LineWriter,
    readonly options: DocsOptions,
  ) {
    this.docs = new DocsWriter(module, program, spelling, writer, options);
    this.comments = this.docs.comments;
    this.lines = new SharedLines(module, writer);
  }

  /** False for what `--public` leaves out. */
  shows(declaration: Declaration): boolean {
    return this.docs.shows(declaration);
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

  /** Starts a declaration that is about to be written on `line`: the comments before it, and its docs. */
  begin(declaration: Declaration, line: number): void {
    this.makeRoom(declaration, line);
    this.docs.begin(declaration, line);
  }

  /** The same without docs of its own. */
  makeRoom(declaration: Declaration, line: number): void {
    this.comments.flush(declaration.start);
    if (!this.comments.hidden) this.lines.makeRoom(declaration, line);
  }

  /** Writes something that must not come between a declaration and its doc comment. */
  putBeforeDocs(declaration: Declaration, text: string): void {
    const { start, line } = this.docs.startOf(declaration);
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
