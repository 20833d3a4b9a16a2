// In a build each entry has a name of its own, so the tag file tells which symbol stands at each place in the docs.
import { basename } from "node:path";
import { placeOfTag, SCOPE_KINDS, type Tag } from "../../doxygen/tag-file.js";
import type { Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import type { FbSymbol, Program } from "../../program/program.js";
import type { DoxygenNames } from "../../program/spelling/doxygen-names.js";
import { append } from "../../source/lists.js";
import { isScope } from "../project/declarations.js";
import { ShownPaths } from "../project/shown-paths.js";

/** What an id says of an entry: it is that symbol, or, unless `isSure`, perhaps a namesake in another `#if` branch. */
export interface Identity {
  readonly symbol: FbSymbol;
  readonly isSure: boolean;
}

/** The maps are by `page` or `page#anchor`. */
export interface Identities {
  readonly symbols: ReadonlyMap<string, Identity>;
  readonly files: ReadonlyMap<string, Module>;
  /** The types that have a page. */
  readonly types: ReadonlySet<FbSymbol>;
}

/** What Doxygen has read. */
export interface NamedCode {
  readonly program: Program;
  readonly modules: readonly Module[];
  readonly names: DoxygenNames;
}

/** `realPath` gives the user's path for one that Doxygen shows. */
export function identitiesIn(tags: readonly Tag[], code: NamedCode, realPath: (shown: string) => string): Identities {
  const paths = new ShownPaths(code.modules);
  const byName = symbolsByName(code);
  const [symbols, files] = [new Map<string, Identity>(), new Map<string, Module>()];
  for (const tag of tags) {
    const { kind, holder } = tag;
    if (kind === "file") {
      const [module, other] = paths.fitting(realPath(tag.folder + tag.name));
      if (module !== undefined && other === undefined) files.set(placeOfTag(tag), module);
    } else if (holder !== undefined || SCOPE_KINDS.has(kind)) {
      const named = byName.get(tag.scope + tag.name) ?? [];
      const file = holder?.kind === "file" ? realPath(holder.name) : undefined;
      const identity = identityAmong(
        named.filter(({ declaration }) => isScope(declaration) === (holder === undefined)),
        file,
      );
      if (identity !== undefined) symbols.set(placeOfTag(tag), identity);
    }
  }
  const types = Array.from(symbols.values(), ({ symbol }) => symbol).filter(
    ({ declaration }) => declaration.kind === "structure",
  );
  return { symbols, files, types: new Set(types) };
}

function symbolsByName({ program, modules, names }: NamedCode): Map<string, FbSymbol[]> {
  const byName = new Map<string, FbSymbol[]>();
  for (const { members } of modules) {
    forEachDeclaration(members, (declaration) => {
      const symbol = program.symbolOf(declaration);
      if (declaration.name !== "") append(byName, names.pathOf(symbol), symbol);
    });
  }
  return byName;
}

/** The page of a `file` shows that file's declaration of an entry. A namesake in C is in none of them. */
function identityAmong(named: readonly FbSymbol[], file: string | undefined): Identity | undefined {
  const own = named.filter(({ module }) => file === undefined || basename(module.source.path) === file);
  const [first] = own;
  if (first === undefined || own.some(({ primary }) => primary !== first.primary)) return undefined;
  const symbol = file === undefined || own.includes(first.primary) ? first.primary : first;
  return { symbol, isSure: own.length === 1 || symbol.declaration.kind === "procedure" || isScope(symbol.declaration) };
}
