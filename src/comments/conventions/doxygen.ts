// Doxygen's own convention. A comment documents the declaration that it stands by, unless a command such as `\fn` or
// `\file` names another subject.
import type { CommentBlock } from "../blocks.js";
import { type MarkedComment, saysSomething, type Subject } from "../doc-comment.js";
import { readableText } from "../lines.js";
import { type Piece, piecesOf, textOfPieces } from "../markup.js";
import { readReference } from "../reference.js";

function subjectOf(piece: Piece, markup: string): Subject | undefined {
  if (piece.kind !== "command") return undefined;
  const { command, name, argument, start, text } = piece;
  // `@{` opens a group only on a line of its own.
  if (/^[{}]$/.test(name)) {
    const isAlone = /(?:^|\n)\s*$/.test(markup.slice(Math.max(0, start - 80), start));
    return isAlone && /^[ \t]*(?:\n|$)/.test(markup.slice(start + text.length, start + 80)) ? "other" : undefined;
  }
  if (command.documents !== "declaration") return command.documents;
  return argument === "" && command.borrows ? undefined : (readReference(argument) ?? "other");
}

/** One doc comment for each subject that the block names, or else one without a subject. */
export function readDoxygen(block: CommentBlock): MarkedComment[] {
  const pieces = piecesOf(block.text, !block.block);
  const comment = (subject: Subject | undefined, markup: readonly Piece[]): MarkedComment => {
    return { convention: "doxygen", block, subject, markup, text: readableText(textOfPieces(markup), block.block) };
  };
  const naming = pieces.flatMap((piece, at) => {
    const subject = subjectOf(piece, block.text);
    return subject === undefined ? [] : [{ subject, at, piece }];
  });
  if (naming.length === 0) return [comment(undefined, pieces)];
  const found: MarkedComment[] = [];
  // Backwards, because commands in a row share the text that follows the last of them.
  for (const [index, { subject, at, piece }] of [...naming.entries()].reverse()) {
    const isOverload = piece.kind === "command" && piece.command.borrows;
    const before = index === 0 ? pieces.slice(0, at) : [];
    const own = [...before, ...pieces.slice(isOverload ? at : at + 1, naming[index + 1]?.at)];
    found.push(comment(subject, saysSomething(own) ? own : (found.at(-1)?.markup ?? own)));
  }
  return found.reverse();
}
