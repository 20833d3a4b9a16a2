// What only the whole project tells of an entry or file, and so the filter cannot write into the pseudo-C: the line to
// include, the libraries to link, what a macro's uses declare, and the place in the repository. Each is a line of text
// that every format can print. Written as doc comments, they would also make Doxygen take each entry for documented.
import { basename } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import type { Macro, Module } from "../../parse/model.js";
import { libraryIn } from "../../program/library/library.js";
import type { FbSymbol } from "../../program/program.js";
import { productsOfMacros } from "../../program/questions/macro-products.js";
import { lazy } from "../../source/lazy.js";
import type { Declarations } from "../project/declarations.js";
import { shownName } from "../project/names.js";
import type { Referent, Sources } from "../project/sources.js";

/** The address of a line of a file on the git host. Undefined for a file that the host does not have. */
export type SourceLinks = (path: string, line: number) => string | undefined;

export interface Fact {
  readonly kind: "include" | "library" | "products" | "repository";
  readonly parts: readonly FactPart[];
}

export interface FactPart {
  readonly text: string;
  readonly isCode?: boolean;
  readonly referent?: Referent | undefined;
  readonly url?: string;
}

/** A macro that declares a thousand constants is not explained by their list. */
const MOST_PRODUCTS = 100;

const code = (text: string, referent?: Referent): FactPart => ({ text, isCode: true, referent });

export class Facts {
  private readonly products = lazy(() => productsOfMacros(this.sources.program));
  private readonly showsIncludes: boolean;

  constructor(
    settings: Settings,
    private readonly sources: Sources,
    private readonly declarations: Declarations,
    private readonly sourceLinks: SourceLinks | undefined,
  ) {
    this.showsIncludes = !settings.knows("SHOW_HEADERFILE") || settings.flag("SHOW_HEADERFILE");
  }

  /** `isOnFilePage` is true where the page says already which header it is. */
  ofEntry(symbol: FbSymbol, isOnFilePage: boolean): Fact[] {
    const { declaration, home } = symbol.primary;
    if (declaration.kind === "namespace") return [];
    const hasOwnHeader = declaration.kind === "structure" || home.owner?.declaration.kind !== "structure";
    const library = libraryIn(this.sources.program);
    const name = hasOwnHeader ? library.includeOf(symbol) : undefined;
    const isSaid = isOnFilePage && name === library.includeOfFile(symbol.primary.module);
    return [
      ...(name === undefined || isSaid ? [] : this.includeLine(name, symbol.primary.module)),
      ...(symbol.declaration.kind === "macro" ? this.productsOf(symbol.declaration) : []),
      ...this.repositoryOf(this.placesOf(symbol)),
    ];
  }

  ofFile(module: Module): Fact[] {
    const name = libraryIn(this.sources.program).includeOfFile(module);
    const libraries = module.libraries.map(({ name, condition }): Fact => {
      const when = condition === undefined ? [] : [{ text: " when " }, code(condition)];
      return { kind: "library", parts: [{ text: "Links a library: " }, code(`#inclib "${name}"`), ...when] };
    });
    const include = (name === undefined ? [] : this.includeLine(name)).map(({ kind, parts }): Fact => ({
      kind,
      parts: [{ text: "To use this header: " }, ...parts],
    }));
    return [...include, ...libraries, ...this.repositoryOf([{ module, line: 1, text: basename(module.source.path) }])];
  }

  private includeLine(name: string, header?: Module): Fact[] {
    // A `\headerfile` may name another file.
    const isHeader =
      header !== undefined && basename(name).toLowerCase() === basename(header.source.path).toLowerCase();
    const parts = [code('#include once "'), code(name, isHeader ? header : undefined), code('"')];
    return this.showsIncludes ? [{ kind: "include", parts }] : [];
  }

  private productsOf(macro: Macro): Fact[] {
    const library = libraryIn(this.sources.program);
    const all = [...new Set(this.products().get(macro))].filter((symbol) => library.shows(symbol));
    const byName = new Map(all.toReversed().map((symbol) => [shownName(symbol, Infinity), symbol]));
    const names = [...byName].reverse().map(([text, referent]): FactPart => ({ text, referent }));
    const rest = names.length > MOST_PRODUCTS ? ` and ${names.length - MOST_PRODUCTS} more.` : ".";
    const parts = [{ text: "Its uses declare " }, ...listOf(names.slice(0, MOST_PRODUCTS)), { text: rest }];
    return names.length === 0 ? [] : [{ kind: "products", parts }];
  }

  /** Its declaration, and its definitions. A macro's entry is that of one `#if` branch. */
  private placesOf(symbol: FbSymbol): Place[] {
    if (this.sourceLinks === undefined) return [];
    const { primary } = symbol;
    const sites =
      symbol.declaration.kind === "macro" ? [symbol] : [primary, ...this.declarations.allDefinitionsOf(symbol)];
    return [...new Set(sites)].map(({ module, declaration: { line } }) => {
      return { module, line, text: `${basename(module.source.path)}:${line}` };
    });
  }

  private repositoryOf(places: readonly Place[]): Fact[] {
    const links = places.flatMap(({ module, line, text }) => {
      const url = this.sourceLinks?.(module.source.path, line);
      return url === undefined ? [] : [{ text, url }];
    });
    return links.length === 0
      ? []
      : [{ kind: "repository", parts: [{ text: "In the repository: " }, ...listOf(links)] }];
  }
}

interface Place {
  readonly module: Module;
  readonly line: number;
  readonly text: string;
}

function listOf(items: readonly FactPart[]): FactPart[] {
  return items.flatMap((item, at) => (at === 0 ? [item] : [{ text: ", " }, item]));
}
