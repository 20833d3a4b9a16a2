import { splitShownName, withTheirBases } from "../../doxygen/shown-names.js";
import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration, type Container } from "../../parse/walk.js";
import { docsIn } from "../../program/docs/docs.js";
import { onlyAnnounces } from "../../program/names/scope.js";
import type { FbSymbol } from "../../program/program.js";
import { append, remembered } from "../../source/lists.js";
import { dottedName } from "./names.js";
import type { Sources } from "./sources.js";

/** Dotted, in lower case. */
export function pathOf(symbol: FbSymbol): string {
  return symbol.path.join(".").toLowerCase();
}

export function isScope({ kind }: Declaration): boolean {
  return kind === "structure" || kind === "namespace";
}

/** The declarations that pages may show, by name. */
export class Declarations {
  private readonly byKey = new Map<string, FbSymbol[]>();
  private readonly paths = new Map<FbSymbol, string>();
  private readonly namesakes = new Map<FbSymbol, boolean>();
  private readonly parents = new Map<Declaration, readonly Container[]>();
  private readonly definitions = new Map<FbSymbol, FbSymbol[]>();

  constructor(private readonly sources: Sources) {
    for (const module of withTheirBases(sources.program, sources.modules)) this.add(module);
  }

  private add(module: Module): void {
    forEachDeclaration(module.members, (declaration, parents) => {
      const symbol = this.sources.program.symbolOf(declaration);
      this.parents.set(declaration, parents);
      if (declaration.name === "") return;
      append(this.byKey, (dottedName(symbol) ?? declaration.name).toLowerCase(), symbol);
      if (declaration.kind === "procedure" && declaration.body !== undefined)
        append(this.definitions, symbol.primary, symbol);
    });
  }

  /** `key` is a name without its scopes, in lower case. */
  named(key: string): readonly FbSymbol[] {
    return this.byKey.get(key) ?? [];
  }

  /** The types and namespaces that Doxygen shows by this name. With HIDE_SCOPE_NAMES, that is its last part. */
  scopesShownAs(shown: string): FbSymbol[] {
    const { qualifier, key } = splitShownName(shown);
    const named = this.named(key).filter((symbol) => isScope(symbol.declaration));
    const exact = named.filter((symbol) => this.scopeOf(symbol) === qualifier);
    return [...new Set((exact.length > 0 || qualifier !== "" ? exact : named).map(({ primary }) => primary))];
  }

  /** The path of the type or namespace that a symbol belongs to, or "". */
  scopeOf({ primary }: FbSymbol): string {
    const { owner } = primary.home;
    return owner === undefined ? "" : remembered(this.paths, owner, pathOf);
  }

  /** A type or namespace, and then the types that it extends. */
  lineageOf(scope: FbSymbol): FbSymbol[] {
    const lineage = new Set([scope]);
    for (const type of lineage) {
      const base = this.sources.program.lookup.baseOf(type);
      if (base !== undefined) lineage.add(base);
    }
    return [...lineage];
  }

  parentsOf({ declaration }: FbSymbol): readonly Container[] {
    return this.parents.get(declaration) ?? [];
  }

  /** The procedures with a body that belong to the same `Declare`; `symbol` first if it is one. */
  definitionsOf(symbol: FbSymbol): FbSymbol[] {
    return (this.definitions.get(symbol.primary) ?? []).toSorted((a, b) => Number(b === symbol) - Number(a === symbol));
  }

  /** The same with those in the modules that `--public` leaves out, and with the definitions of a variable. */
  allDefinitionsOf(symbol: FbSymbol): FbSymbol[] {
    const { program } = this.sources;
    const { primary } = symbol;
    const unread = program.isPublicOnly ? docsIn(program, true).sitesOf(primary) : (primary.definitions ?? []);
    const isDefinition = (site: FbSymbol): boolean => site.primary === primary && !onlyAnnounces(site);
    return [...new Set([...this.definitionsOf(symbol), ...unread.filter(isDefinition)])];
  }

  /** Whether another entry has the same path: an overload, or the same name in another `#if` branch or program. */
  hasNamesake(symbol: FbSymbol): boolean {
    return remembered(this.namesakes, symbol, () => this.findNamesake(symbol));
  }

  private findNamesake(symbol: FbSymbol): boolean {
    const { primary, home, declaration } = symbol;
    const isVariant = (other: FbSymbol): boolean => other.primary !== primary || declaration.kind !== "procedure";
    return (
      this.byKey
        .get(declaration.name.toLowerCase())
        ?.some((other) => other !== symbol && other.home === home && isVariant(other)) ?? true
    );
  }
}
