// The model of a comment that documents something, whatever convention it was written in.
import type { CommentBlock } from "./blocks.js";
import { type CommandPiece, isCommand, type Piece } from "./markup.js";
import type { Reference } from "./reference.js";

/** What a doc comment names as its subject. "other" is a page, a group, or a command that only arranges the docs. */
export type Subject = Reference | "file" | "other";

interface Read {
  /** Where it is written. A block with several `\fn` holds several doc comments. */
  readonly block: CommentBlock;
  /** Absent when it documents the declaration that it stands by. */
  readonly subject?: Subject | undefined;
  /** As its author wrote it, without comment marks, decoration, or the indent that its lines share. */
  readonly text: string;
}

/** A comment that is marked as docs, with `'*` or `'*<`. */
export interface MarkedComment extends Read {
  readonly convention: "doxygen" | "gtk-doc";
  /** What it says, in Doxygen's markup. */
  readonly markup: readonly Piece[];
}

/** An ordinary comment that reads as docs. */
export interface PlainComment extends Read {
  readonly convention: "plain";
  readonly description: Description;
}

export type DocComment = MarkedComment | PlainComment;

/** What an ordinary comment says. None of its texts holds markup. */
export interface Description {
  /** One line, or "". */
  readonly brief: string;
  readonly details: readonly Paragraph[];
  /** Each has the name of one of the declaration's parameters, in the declaration's spelling. */
  readonly parameters: readonly { readonly name: string; readonly text: string }[];
  /** One line, or "". */
  readonly result: string;
}

export interface Paragraph {
  readonly kind: "prose" | "code";
  /** Prose has a new line only where its author meant one. */
  readonly lines: readonly string[];
}

/** A parameter that a doc comment describes. */
export interface Mention {
  readonly name: string;
  /** The command that does so, where there is one. */
  readonly piece?: CommandPiece;
}

function markupOf(comment: DocComment): readonly Piece[] {
  return comment.convention === "plain" ? [] : comment.markup;
}

/** The names in the argument of a `\param`, without type suffixes and brackets. */
export function namesInArgument(argument: string): string[] {
  return argument.match(/\w+|\.\.\./g) ?? [];
}

export function mentionsIn(comment: DocComment): Mention[] {
  if (comment.convention === "plain") return [...comment.description.parameters];
  return comment.markup
    .filter(isCommand)
    .filter(({ command }) => command.argument === "parameters")
    .flatMap((piece) => namesInArgument(piece.argument).map((name) => ({ name, piece })));
}

/** False for a comment that is empty, or has only such commands as `\ingroup`. */
export function saysSomething(markup: readonly Piece[]): boolean {
  return markup.some((piece) =>
    piece.kind === "command" ? !piece.command.silent : piece.kind !== "remark" && /[^\s!-/:-@[-`{-~]/.test(piece.text),
  );
}

/** Whether it takes its declaration out of the public interface. A later `\internal` hides only the text after it. */
export function isPrivate(comment: DocComment): boolean {
  const pieces = markupOf(comment).filter(({ text }) => text.trim() !== "");
  return pieces.some((piece, at) => isCommand(piece) && piece.command.hides && (piece.name !== "internal" || at === 0));
}

/** Whether it keeps its subject from the library's users: by `\private`, or by an `\internal` that is about all of it. */
export function isInternal(comment: DocComment): boolean {
  if (comment.convention === "plain") return isTaggedInternal(comment.block);
  const { markup } = comment;
  const at = markup.findIndex((piece) => isCommand(piece) && piece.name === "internal");
  if (hasCommand(comment, "private") || at < 0) return hasCommand(comment, "private");
  const resumed = markup.findIndex((piece) => isCommand(piece) && piece.name === "endinternal");
  if (resumed > at && saysSomething(markup.slice(resumed + 1))) return false;
  return !saysSomething(markup.slice(0, at)) || !saysSomething(markup.slice(at + 1));
}

/** The same for an ordinary comment, which may have the tag alone and so be no docs. */
export function isTaggedInternal(block: CommentBlock | undefined): boolean {
  return block?.role === "plain" && /^[\s'*]*[\\@](?:internal|private)\b/m.test(block.text);
}

/** Whether the parameters' docs are taken from somewhere else. */
export function borrowsDetails(comment: DocComment): boolean {
  return markupOf(comment).some((piece) => isCommand(piece) && piece.command.borrows);
}

/** Whether it describes a result. */
export function describesResult(comment: DocComment): boolean {
  if (comment.convention === "plain") return comment.description.result !== "";
  return comment.markup.some((piece) => isCommand(piece) && piece.command.result);
}

export function commandsOf(comment: DocComment): CommandPiece[] {
  return markupOf(comment).filter(isCommand);
}

export function hasCommand(comment: DocComment, name: string): boolean {
  return markupOf(comment).some((piece) => isCommand(piece) && piece.name === name);
}
