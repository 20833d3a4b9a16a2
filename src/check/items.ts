import type { Declaration, Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import type { Doc, Docs } from "../program/docs/docs.js";
import { libraryIn } from "../program/library/library.js";
import type { FbSymbol, Program } from "../program/program.js";

/** One thing that an author can document. */
export interface Item {
  /** Its declarations, the primary one first. */
  readonly symbols: readonly [FbSymbol, ...FbSymbol[]];
  readonly docs: readonly Doc[];
  /** Where its name is written, and so where a finding points. */
  readonly place: Place;
}

export interface Place {
  readonly module: Module;
  readonly offset: number;
  /** The declaration there, where it is written and not made by a macro. */
  readonly declaration?: Declaration | undefined;
}

/**
 * The entries that some files declare or define, in source order. What a macro declares counts once, in the macro, since
 * one comment there serves all its uses. Without one, the first thing of each use counts, which a comment there can document.
 */
export function itemsOf(modules: readonly Module[], program: Program, docs: Docs): Item[] {
  const library = libraryIn(program);
  const checked = new Set(modules);
  const items = new Map<FbSymbol | string, Item>();
  for (const module of modules) {
    forEachDeclaration(module.members, (declaration) => {
      const symbol = declaration.name === "" ? undefined : program.symbolOf(declaration);
      if (symbol === undefined || items.has(symbol.primary) || !library.shows(symbol)) return;
      const { primary } = symbol;
      const { made } = primary.declaration;
      const own = docs.of(symbol);
      const symbols = [primary, ...docs.sitesOf(symbol).slice(1)] as const;
      if (made === undefined || (made.first && !own.some(({ inMacro }) => inMacro))) {
        const site = checked.has(primary.module) ? primary : symbol;
        const written = site.declaration.made === undefined ? site.declaration : undefined;
        items.set(primary, {
          symbols,
          docs: own,
          place: { module: site.module, offset: site.declaration.nameAt, declaration: written },
        });
        return;
      }
      const { source, start } = made.origin;
      const home = program.moduleOf(source);
      const key = `${start} ${source.path}`;
      if (home !== undefined && checked.has(home) && !items.get(key)?.docs.length)
        items.set(key, {
          symbols: items.get(key)?.symbols ?? symbols,
          docs: own,
          place: { module: home, offset: start },
        });
    });
  }
  return [...items.values()];
}
