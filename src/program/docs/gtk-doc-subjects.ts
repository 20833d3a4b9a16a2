import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { parameterNamesOf } from "../../comments/parameters.js";
import { cNameOf } from "../spelling/c-names.js";
import { append } from "../../source/lists.js";
import type { CommentBlock } from "../../comments/blocks.js";
import { type GtkDoc, readGtkDoc } from "../../comments/conventions/gtk-doc.js";
import type { MarkedComment } from "../../comments/doc-comment.js";
import type { Placement } from "../../comments/placement.js";

/** The gtk-doc blocks of a file that document its declarations. */
export interface GtkDocs {
  readonly blocks: Set<CommentBlock>;
  readonly byDeclaration: Map<Declaration, MarkedComment[]>;
}

/**
 * A block goes to the declaration of its name. One whose text follows the name at once may be a `Note:`, so it must not
 * stand above another. Without a name, its fields must be the parameters of what it stands above.
 */
function subjectOf(
  { symbol, fields, isSetApart, whole }: GtkDoc,
  next: Declaration | undefined,
  namesakes: readonly Declaration[],
): Declaration | undefined {
  if (symbol === "") return next && fields.every((field) => parameterNamesOf(next).includes(field)) ? next : undefined;
  if (next !== undefined && namesakes.includes(next)) return next;
  const nearest = namesakes.find(({ start }) => start > whole.block.start) ?? namesakes[0];
  if (fields.length > 0) return nearest ?? next;
  return next === undefined || isSetApart ? nearest : undefined;
}

export function findGtkDocs(module: Module, placement: Placement): GtkDocs {
  const found: GtkDocs = { blocks: new Set(), byDeclaration: new Map() };
  const read = new Map<CommentBlock, GtkDoc>();
  for (const block of placement.blocks) {
    const gtkDoc = readGtkDoc(block);
    if (gtkDoc !== undefined && gtkDoc.whole.subject !== "file") read.set(block, gtkDoc);
  }
  if (read.size === 0) return found;
  const byName = new Map<string, Declaration[]>();
  const below = new Map<CommentBlock | undefined, Declaration>();
  forEachDeclaration(module.members, (declaration, parents) => {
    const names = [cNameOf(declaration), cNameOf(declaration, parents.at(-1)?.name)];
    for (const name of new Set(names)) append(byName, name.toLowerCase(), declaration);
    if (declaration.made?.first !== false) below.set(placement.before(declaration.start).at(-1), declaration);
  });
  for (const [block, gtkDoc] of read) {
    const subject = subjectOf(gtkDoc, below.get(block), byName.get(gtkDoc.symbol.toLowerCase()) ?? []);
    if (subject === undefined) continue;
    found.blocks.add(block);
    for (const [declaration, comment] of gtkDoc.commentsFor(subject)) append(found.byDeclaration, declaration, comment);
  }
  return found;
}
