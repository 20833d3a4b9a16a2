// Under `--public` Doxygen does not read the modules, so the docs at a definition there are written before the
// declaration in the header. This finds them, and says them in the declaration's terms.
import type { DocComment } from "../../comments/doc-comment.js";
import { commandsIn, isCommand, type Piece } from "../../comments/markup.js";
import { parameterNamesOf } from "../../comments/parameters.js";
import type { Declaration, Module } from "../../parse/model.js";
import type { Doc, Docs } from "../../program/docs/docs.js";
import { libraryIn } from "../../program/library/library.js";
import type { FbSymbol, Program } from "../../program/program.js";

/** Where the text of some lines of pseudo-C is written. */
export interface Origin {
  readonly module: Module;
  readonly line: number;
}

export interface Moved {
  /** Without those that only repeat one which stays. */
  readonly docs: readonly Doc[];
  /** The declarations in files that Doxygen does not read. */
  readonly sites: readonly FbSymbol[];
}

const NOTHING: Moved = { docs: [], sites: [] };

/** What moves to a declaration. Of several declarations of one entry, the first that Doxygen reads gets it all. */
export function movedTo(declaration: Declaration, program: Program, docs: Docs): Moved {
  if (!program.isPublicOnly) return NOTHING;
  const library = libraryIn(program);
  const symbol = program.symbolOf(declaration);
  const sites = docs.sitesOf(symbol);
  if (sites.find(({ module }) => library.showsFile(module)) !== symbol) return NOTHING;
  const stays = ({ site, module }: Doc): boolean => library.showsFile(site ? program.symbolOf(site).module : module);
  const all = docs.of(symbol);
  const said = new Set(all.filter(stays).map(({ comment }) => comment.text.trim()));
  const isNew = ({ text }: DocComment): boolean => !said.has(text.trim()) && Boolean(said.add(text.trim()));
  return {
    docs: all.filter((doc) => !stays(doc) && isNew(doc.comment)),
    sites: sites.filter(({ module }) => !library.showsFile(module)),
  };
}

/** The names of a declaration's parameters for Doxygen. One without a name takes that of a definition which is not read. */
export function namesForDocs(declaration: Declaration, { sites }: Moved): string[] {
  const others = sites.map((site) => parameterNamesOf(site.declaration));
  return parameterNamesOf(declaration).map((own, at) => own || (others.map((names) => names[at]).find(Boolean) ?? ""));
}

/** What a declaration calls the parameter that has the name `written` at another site. */
export function renamed(written: string, site: Declaration | undefined, names: readonly string[]): string {
  const own = site === undefined ? [] : parameterNamesOf(site);
  return names[own.findIndex((name) => name.toLowerCase() === written.toLowerCase())] || written;
}

/** The group between whose `@{` and `@}` a definition stands. A method stays with its Type. */
export function groupOf({ sites }: Moved, docs: Docs): string | undefined {
  return sites.flatMap(({ module, declaration, home }) => {
    const open: (string | undefined)[] = [];
    let named: string | undefined;
    for (const block of home.isOpen ? new Set(docs.commentsOf(module).naming.map(({ block }) => block)) : []) {
      for (const { name, argument } of block.start < declaration.start ? commandsIn(block.text) : []) {
        if (/^(?:def|addto|weak)group$/.test(name)) named = argument;
        else if (name === "name") named = undefined;
        else if (name === "{") open.push(named);
        else if (name === "}") open.pop();
      }
    }
    return open.findLast(Boolean) ?? [];
  })[0];
}

export function withParametersRenamed(markup: readonly Piece[], rename: (written: string) => string): Piece[] {
  return markup.map((piece) => {
    if (!isCommand(piece) || piece.command.argument !== "parameters") return piece;
    const argument = piece.argument.replace(/\w+/g, rename);
    return { ...piece, argument, text: piece.head + argument };
  });
}
