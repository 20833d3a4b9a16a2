import { countBefore } from "../../source/source.js";
import { isStructural } from "../../comments/attached-comments.js";
import type { Comment, Include, Module, Span } from "../../parse/model.js";
import type { LineWriter } from "../line-writer.js";
import { DocText, inertInlineText, inertText } from "./doc-text.js";

export interface CommentOptions {
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  readonly unseen: boolean;
  readonly rewriteDoc: (comment: Comment) => string;
  /** The name to write for an included file. */
  readonly includeName: (include: Include) => string;
}

function lineComment(text: string): string {
  return /^[/!]|[@\\]/.test(text) ? `//${/^[/!@\\]/.test(text) ? " " : ""}${inertText(text)}` : `//${text}`;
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

  private readonly doc = new DocText();
  private readonly taken = new Set<Comment>();
  private readonly lastRawCloser: number;
  private next = 0;
  private nextInclude = 0;
  private demotedUntil = -1;
  private runIsStructural = false;

  constructor(
    private readonly module: Module,
    private readonly writer: LineWriter,
    private readonly options: CommentOptions,
  ) {
    this.lastRawCloser =
      module.comments.findLast(({ role, text }) => role === "raw" && text.includes("*/"))?.start ?? -1;
  }

  /** Writes all that starts before `offset` and above `line`. */
  flush(offset: number, line = Infinity): void {
    const { comments, includes } = this.module;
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
        if (this.braces === 0) this.directive(include.line, `#include "${this.options.includeName(include)}"`);
      } else if (comment !== undefined && comment.start < offset && comment.line < line) {
        this.next++;
        if (this.taken.size === 0 || !this.taken.delete(comment)) this.write(comment);
      } else return;
    }
  }

  /** The same before statements that run. Doc comments there would go to the next declaration, so they become plain. */
  flushBeforeCode(offset: number): void {
    const rawFollows = this.within({ start: this.module.comments[this.next]?.start ?? offset, end: offset }).some(
      ({ role }) => role === "raw",
    );
    if (!rawFollows) this.demotedUntil = offset;
    this.flush(offset);
  }

  /** The comments of a span that are not yet written. */
  within({ start, end }: Pick<Span, "start" | "end">): Comment[] {
    const { comments } = this.module;
    if ((comments[this.next]?.start ?? end) >= end) return [];
    const indexOf = (offset: number): number =>
      Math.max(
        this.next,
        countBefore(comments, (comment) => comment.start < offset),
      );
    return comments.slice(indexOf(start), indexOf(end));
  }

  /** Leaves comments out of the flow, and gives the text of the doc comments among them on one line. */
  take(comments: readonly Comment[]): string {
    if (comments.length === 0) return "";
    for (const comment of comments) this.taken.add(comment);
    const docs = comments.filter(({ role }) => role === "doc-after");
    if (docs.length === 0) return "";
    const text =
      this.doc.escape(
        docs
          .map(({ text }) => text.trim())
          .join(" ")
          .replaceAll("\n", " "),
      ) + this.doc.close();
    // A single `//!<` line is a brief description.
    return docs.length === 1 && docs[0]?.block === false ? `\\brief ${text}` : text;
  }

  /** A directive needs a line to itself. One that cannot have it is left out. */
  directive(line: number, text: string): void {
    if (!this.hidden && this.writer.startsLine(line)) this.writer.putDirective(line, text);
  }

  private write(comment: Comment): void {
    if (comment.role === "raw") this.raw(comment);
    else if (
      this.hidden ||
      comment.role === "private" ||
      (comment.role === "plain" && this.inBody && this.options.unseen)
    )
      return;
    else if (comment.role === "plain" || this.isDemoted(comment)) this.plain(comment);
    else this.documentation(comment);
  }

  private isDemoted(comment: Comment): boolean {
    if (comment.role !== "doc" || comment.start >= this.demotedUntil) return false;
    if (!this.continuesRun(comment, this.module.comments[this.next - 2])) {
      let end = this.next;
      while (this.continuesRun(this.module.comments[end], this.module.comments[end - 1])) end++;
      this.runIsStructural = isStructural(this.module.comments.slice(this.next - 1, end));
    }
    return !this.runIsStructural;
  }

  private continuesRun(comment: Comment | undefined, previous: Comment | undefined): boolean {
    return (
      comment !== undefined &&
      comment.role === previous?.role &&
      !comment.block &&
      !previous.block &&
      comment.line === previous.line + 1
    );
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
    const { line, endLine, text } = comment;
    if (!comment.block && line >= writer.line) return writer.endWith(line, lineComment(text));
    const inline = (comment.block && line === endLine && !this.precedesDirective(comment)) || line < writer.line;
    if (inline && !writer.hasDirective(line)) {
      writer.put(line, `/*${/^\s/.test(text) ? "" : " "}${inertInlineText(text).replaceAll("\n", " ").trimEnd()} */`);
      return;
    }
    // Line comments, because Doxygen looks for `\code` even in an ordinary block, and 1.9 miscounts one after a #define.
    for (const [index, part] of text.split("\n").entries()) {
      const sharesLine = comment.block && line + index === endLine && this.module.comments[this.next]?.line === endLine;
      if (sharesLine || (comment.block && part.trim() === "")) continue;
      writer.endWith(line + index, lineComment(part));
    }
  }

  private documentation(comment: Comment): void {
    const { writer, options } = this;
    const mark = comment.role === "doc-after" ? "!<" : "!";
    let { line } = comment;
    let text = this.doc.escape(options.rewriteDoc(comment));
    if (!this.continuesRun(this.module.comments[this.next], comment)) text += this.doc.close();
    if (mark === "!" && text.startsWith("<")) text = ` ${text}`;
    const endsLine = (!comment.block && line >= writer.line) || (writer.hasDirective(line) && !text.includes("\n"));
    if (endsLine) return writer.endWith(line, `//${mark}${text}${text.endsWith("\\") ? " " : ""}`);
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
    if (options.asterisks) text = text.replace(/\n(?![ \t]*$)/g, "\n* ");
    const block = `/*${mark}${text.startsWith("/") ? " " : ""}${text}${/\s$/.test(text) ? "" : " "}*/`;
    if (/^[ \t]*\w/.test(this.textAfter(comment)) && !text.includes("\n")) this.putBeforeCode(line, block);
    else writer.put(line, block);
  }

  /** Doxygen drops a line start together with a doc comment there, and then misses the calls of a procedure on that line. */
  putBeforeCode(line: number, docComment: string): void {
    if (!this.hidden) this.writer.put(line, this.writer.startsLine(line) ? `/* */ ${docComment}` : docComment);
  }
}
