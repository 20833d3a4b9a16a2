import { countBefore } from "../../source/source.js";
import type { CommentBlock } from "../../comments/blocks.js";
import { type FileComments, isDocBlock } from "../../comments/file-comments.js";
import type { Piece } from "../../comments/markup.js";
import type { Comment, Include, Module, Span } from "../../parse/model.js";
import type { LineWriter } from "../line-writer.js";
import { inertInlineText, inertText, withShortLines } from "./doc-text.js";
import { opensCommentInBlock, safeMarkup } from "./safe-markup.js";

export interface CommentOptions {
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  readonly unseen: boolean;
  /** What to write for a doc comment, line for line, or undefined to leave it out. */
  readonly markupOf: (block: CommentBlock) => readonly Piece[] | undefined;
  /** The docs of the file on one line, where they come from this block but are not its text. */
  readonly fileDocsAt: (block: CommentBlock) => string | undefined;
  /** The name to write for an included file. Undefined for one that the docs leave out. */
  readonly includeName: (include: Include) => string | undefined;
}

function lineComment(text: string): string {
  return /^[/!]|[@\\]/.test(text) ? `//${/^[/!@\\]/.test(text) ? " " : ""}${inertText(text)}` : `//${text}`;
}

/** A doc comment on lines of its own, away from its place. Doxygen reads several `//!` lines as `/**`. */
export function docCommentLines({ block }: CommentBlock, markup: readonly Piece[]): string[] {
  return `/*${block ? "!" : "*"} ${withShortLines(safeMarkup(markup))} */`.split("\n");
}

/** Writes what lies between declarations, in step with them: comments, hand-written C, and `#include`. */
export class CommentWriter {
  /** True between `'&/*` and `'&*\/`, which hide the code between them. */
  hidden = false;
  /** The braces that hand-written C has left open. */
  rawBraces = 0;
  /** The blocks that are open. Those who write them keep it. */
  braces = 0;
  /** True inside a procedure. */
  inBody = false;

  private readonly comments: readonly Comment[];
  /** By their first comment. */
  private readonly blocks = new Map<Comment | undefined, CommentBlock>();
  private readonly taken = new Set<Comment>();
  private readonly lastRawCloser: number;
  private next = 0;
  private nextInclude = 0;
  private demotedUntil = -1;

  constructor(
    private readonly module: Module,
    private readonly file: FileComments,
    private readonly writer: LineWriter,
    private readonly options: CommentOptions,
  ) {
    this.comments = file.placement.blocks.flatMap(({ comments }) => comments);
    for (const block of file.placement.blocks) this.blocks.set(block.comments[0], block);
    this.lastRawCloser =
      module.comments.findLast(({ role, text }) => role === "raw" && text.includes("*/"))?.start ?? -1;
  }

  /** Writes all that starts before `offset` and above `line`. */
  flush(offset: number, line = Infinity): void {
    const { comments } = this;
    const { includes } = this.module;
    for (;;) {
      const comment = comments[this.next];
      const include = includes[this.nextInclude];
      if (
        include !== undefined &&
        include.start < offset &&
        include.line < line &&
        include.start <= (comment?.start ?? Infinity)
      ) {
        this.nextInclude++;
        if (comment?.start === include.start) this.next++;
        // Inside braces, Doxygen would read the file's declarations a second time, or warn that it is missing.
        const name = this.braces === 0 ? this.options.includeName(include) : undefined;
        if (name !== undefined) this.directive(include.line, `#include "${name}"`);
      } else if (comment !== undefined && comment.start < offset && comment.line < line) {
        this.next++;
        if (this.taken.size === 0 || !this.taken.delete(comment)) this.write(comment);
      } else return;
    }
  }

  /** The same before statements that run. Doc comments there would go to the next declaration, so they become plain. */
  flushBeforeCode(offset: number): void {
    const rawFollows = this.within({ start: this.comments[this.next]?.start ?? offset, end: offset }).some(
      ({ role }) => role === "raw",
    );
    if (!rawFollows) this.demotedUntil = offset;
    this.flush(offset);
  }

  /** The comments of a span that are not yet written. */
  within({ start, end }: Pick<Span, "start" | "end">): Comment[] {
    const { comments } = this;
    if ((comments[this.next]?.start ?? end) >= end) return [];
    const indexOf = (offset: number): number =>
      Math.max(
        this.next,
        countBefore(comments, (comment) => comment.start < offset),
      );
    return comments.slice(indexOf(start), indexOf(end));
  }

  /** Leaves comments out of the flow. */
  take(comments: readonly Comment[]): void {
    for (const comment of comments) this.taken.add(comment);
  }

  /** A directive needs a line to itself. One that cannot have it is left out. */
  directive(line: number, text: string): void {
    if (!this.hidden && this.writer.startsLine(line)) this.writer.putDirective(line, text);
  }

  private write(comment: Comment): void {
    if (comment.role === "raw") return this.raw(comment);
    if (this.hidden || comment.role === "private") return;
    const block = this.blocks.get(comment);
    const fileDocs = block && this.options.fileDocsAt(block);
    if (fileDocs !== undefined) this.putBeforeCode(comment.line, `/*! ${fileDocs} */`);
    if (block !== undefined && isDocBlock(block) && !this.isDemoted(block)) {
      // The block's other lines are written now, with its first.
      this.next += block.comments.length - 1;
      if (fileDocs === undefined) this.documentation(block);
    } else if (!this.inBody || !this.options.unseen) this.plain(comment);
  }

  private isDemoted(block: CommentBlock): boolean {
    const isBeforeCode = block.role === "doc" && block.start < this.demotedUntil;
    return isBeforeCode && this.file.markedIn(block).every(({ subject }) => subject === undefined);
  }

  private raw(comment: Comment): void {
    const { line, text, start } = comment;
    const opens = text.lastIndexOf("/*") > text.lastIndexOf("*/") && !/\/\/.*\/\*/.test(text);
    if (opens && start >= this.lastRawCloser) return this.plain(comment);
    const isDirective = text.trimStart().startsWith("#");
    // A `//` in it would swallow what comes later on the line.
    if (isDirective && !this.hidden) this.directive(line, text);
    else if (!opens && !this.hidden && !comment.block && text.includes("//")) this.writer.endWith(line, text);
    else this.writer.put(line, text);
    if (!this.hidden && !opens) this.rawBraces += text.split("{").length - text.split("}").length;
    this.hidden = opens || (this.hidden && !text.includes("*/"));
  }

  private textAfter({ end }: Comment): string {
    return this.module.source.text.slice(end, end + 80);
  }

  private precedesDirective(comment: Comment): boolean {
    return comment.block && /^[ \t]*#/.test(this.textAfter(comment));
  }

  private plain(comment: Comment): void {
    const { writer } = this;
    const { line, endLine } = comment;
    const text = withShortLines(comment.text);
    if (!comment.block && line >= writer.line) return writer.endWith(line, lineComment(text));
    const inline = (comment.block && line === endLine && !this.precedesDirective(comment)) || line < writer.line;
    if (inline && !writer.hasDirective(line)) {
      writer.put(line, `/*${/^\s/.test(text) ? "" : " "}${inertInlineText(text).replaceAll("\n", " ").trimEnd()} */`);
      return;
    }
    // Line comments, because Doxygen looks for `\code` even in an ordinary block, and 1.9 miscounts one after a #define.
    for (const [index, part] of text.split("\n").entries()) {
      const sharesLine = comment.block && line + index === endLine && this.comments[this.next]?.line === endLine;
      if (sharesLine || (comment.block && part.trim() === "")) continue;
      writer.endWith(line + index, lineComment(part));
    }
  }

  private documentation(block: CommentBlock): void {
    const markup = this.options.markupOf(block);
    if (markup === undefined) return;
    const text = safeMarkup(markup);
    // Doxygen does not join `//!<` lines when the first stands after code.
    const isTrailingRun = block.role === "doc-after" && block.comments.length > 1;
    const mark = block.role === "doc-after" ? "!<" : "!";
    const isBare = opensCommentInBlock(markup);
    if (block.block || block.line < this.writer.line || isBare || isTrailingRun) {
      // Doxygen reads several `//!` lines as `/**`, which JAVADOC_AUTOBRIEF applies to.
      const opener = block.comments.length > 1 ? mark.replace("!", "*") : mark;
      return this.blockDocs(block, opener, text, this.options.asterisks && !isBare);
    }
    for (const [index, part] of text.split("\n").entries()) this.lineDocs(block.line + index, mark, part);
  }

  private lineDocs(line: number, mark: string, text: string): void {
    this.writer.endWith(line, `//${mark}${text.startsWith("<") ? " " : ""}${text}${text.endsWith("\\") ? " " : ""}`);
  }

  private blockDocs(comment: Comment, mark: string, markup: string, asterisks: boolean): void {
    const { writer } = this;
    let { line } = comment;
    let text = /^[</*]/.test(markup) ? ` ${markup}` : markup;
    if (writer.hasDirective(line) && !text.includes("\n")) return this.lineDocs(line, mark, text);
    if (line < writer.line) text = text.replaceAll("\n", " ");
    // A block comment of several lines cannot share a line with a directive.
    if (writer.hasDirective(line) && text.includes("\n")) {
      text = text.replace("\n", " ");
      line++;
    }
    if (this.precedesDirective(comment)) {
      if (!text.includes("\n")) return writer.endWith(line, `//!<${text} `);
      text = text.replace(/\n(?=[^\n]*$)/, " ");
    }
    if (asterisks) text = text.replace(/\n(?![ \t]*$)/g, "\n* ");
    const block = `/*${mark}${text}${/\s$/.test(text) ? "" : " "}*/`;
    if (/^[ \t]*\w/.test(this.textAfter(comment)) && !text.includes("\n")) this.putBeforeCode(line, block);
    else writer.put(line, block);
  }

  /** Doxygen drops a line start together with a doc comment there, and then misses the calls of a procedure on that line. */
  putBeforeCode(line: number, docComment: string): void {
    if (!this.hidden) this.writer.put(line, this.writer.startsLine(line) ? `/* */ ${docComment}` : docComment);
  }
}
