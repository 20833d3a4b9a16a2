// What becomes of the commands that name something which `--public` leaves out. Doxygen would warn of each, and for a
// `\struct` it would even write a page.
import { basename } from "node:path";
import { type CommandPiece, commandsIn, type Piece } from "../../comments/markup.js";
import { readReference } from "../../comments/reference.js";
import type { Module } from "../../parse/model.js";
import { docsIn } from "../../program/docs/docs.js";
import { isLabel } from "../../program/docs/labels.js";
import { libraryIn } from "../../program/library/library.js";
import type { Place } from "../../program/names/scope.js";
import type { Program } from "../../program/program.js";
import { literalText } from "./doc-text.js";

/** What follows the name in `\ref name "text"`, and in `\link name text \endlink`. */
const REF_TEXT = /^[ \t]+"(?<text>[^"\n]*)"/;
const LINK_TEXT = /^[ \t]*(?<text>[^]*?)[ \t]*[\\@]endlink/;

/** A link to what is left out becomes its text, and one to an example leads to that page. */
export function withoutLinksOut(given: readonly Piece[], program: Program, place: Place | undefined): readonly Piece[] {
  if (!program.isPublicOnly) return given;
  const pieces = [...given];
  const put = (at: number, text: string): Piece => (pieces[at] = { kind: "text", start: given[at]?.start ?? 0, text });
  for (const [at, piece] of given.entries()) {
    if (piece.kind !== "command" || piece.command.argument !== "name" || piece.command.documents) continue;
    const { name, command, head, argument } = piece;
    const next = pieces[at + 1];
    const example = libraryIn(program).examples.all.find(({ module }) => isNameOf(module, argument));
    if (example !== undefined && command.links) put(at, head + example.label);
    else if (command.links && isLeftOut(argument, program, place)) {
      const title = next?.kind === "text" ? (name === "ref" ? REF_TEXT : LINK_TEXT).exec(next.text) : null;
      put(at, title?.groups?.text || literalText(argument));
      if (next !== undefined && title !== null) put(at + 1, next.text.slice(title[0].length));
    } else if (command.silent && isLeftOut(argument, program, place)) put(at, "");
  }
  return pieces;
}

/** A `.dox` page without the comments that are only about what is left out. It keeps its lines. */
export function withoutCommentsOnLeftOut(page: string, program: Program): string {
  if (!program.isPublicOnly) return page;
  return page.replace(/\/\*[*!].*?\*\//gs, (comment) => {
    const nameAfter = ({ command, argument, start, text }: CommandPiece): string =>
      command.documents === "file"
        ? (/^[ \t]+(?:\S*\/)?(\S+)/.exec(comment.slice(start + text.length))?.[1] ?? "")
        : argument;
    const naming = commandsIn(comment).filter(({ command }) => command.documents !== undefined);
    const goes = naming.length > 0 && naming.every((piece) => isLeftOut(nameAfter(piece), program, undefined));
    return goes ? comment.replace(/[^\n]/g, "") : comment;
  });
}

function isLeftOut(name: string, program: Program, place: Place | undefined): boolean {
  if (isLabel(name, program)) return false;
  const library = libraryIn(program);
  const reference = readReference(name);
  const found = reference === undefined ? [] : docsIn(program).references.find(reference, place);
  if (found.length > 0) return !found.some((symbol) => library.shows(symbol));
  const files = program.files.filter((module) => isNameOf(module, name));
  return files.length > 0 && !files.some((module) => library.showsFile(module));
}

function isNameOf({ source }: Module, name: string): boolean {
  return basename(source.path) === name;
}
