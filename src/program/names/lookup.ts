import { KEYWORDS } from "../../lex/keywords.js";
import type { Declaration, Module } from "../../parse/model.js";
import { LIMITS } from "../../source/limits.js";
import { append, remembered } from "../../source/lists.js";
import { FbSymbol, isHeader, type Place, type Scope, USING } from "./scope.js";
import { Unresolved, type ValueType, withPointers } from "../types/value-type.js";

/**
 * A type and a variable may share a name, so the grammar says which is wanted.
 * A "scope" is a type or namespace, and a "qualifier" is whatever stands before a dot in an expression.
 */
export type Wanted = "type" | "scope" | "value" | "qualifier";

/** The order of preference among symbols of one name; a kind that is missing is not wanted. */
const PREFERENCE: Record<Wanted, Partial<Record<Declaration["kind"], number>>> = {
  type: { structure: 0, enum: 0, alias: 1, macro: 2 },
  scope: { namespace: 0, structure: 1, enum: 1, alias: 2, macro: 3 },
  value: { procedure: 0, variable: 1, enumerator: 1, macro: 2, namespace: 3, structure: 4, enum: 4, alias: 5 },
  qualifier: { variable: 0, namespace: 1, structure: 2, enum: 2, alias: 3, procedure: 4, macro: 5 },
};

const NONE: readonly FbSymbol[] = [];

/** With more symbols of one name than this, a file that has its own does not look at the others. */
const MANY = 64;
/** Aliases that name each other must end. */
const MOST_STEPS = 20;

function hiddenInProcedures({ declaration, scope }: FbSymbol): boolean {
  if (declaration.kind !== "variable" || declaration.shared || scope.parent !== undefined) return false;
  return declaration.storage !== "const" && declaration.storage !== "extern";
}

/** The lower, the more it is wanted. */
function rankOf(symbol: FbSymbol, wanted: Wanted, { inProcedure, accepts }: Place): number {
  return (inProcedure === true && hiddenInProcedures(symbol)) || accepts?.(symbol) === false
    ? Infinity
    : (PREFERENCE[wanted][symbol.declaration.kind] ?? Infinity);
}

/** Those of the most wanted kind. */
function preferred(symbols: readonly FbSymbol[], wanted: Wanted, place: Place): readonly FbSymbol[] {
  let best = Infinity;
  for (const symbol of symbols) best = Math.min(best, rankOf(symbol, wanted, place));
  if (best === Infinity) return NONE;
  return symbols.length === 1 ? symbols : symbols.filter((symbol) => rankOf(symbol, wanted, place) === best);
}

/** How far a search goes: through what the place's unit holds, or through headers that it is not known to include. */
type Reach = "unit" | "any header";

/** Finds what a name means at a place, in fbc's order: the type and its bases, the namespaces around it, then `Using`. */
export class Lookup {
  private readonly byModule = new Map<readonly FbSymbol[], Map<Module, FbSymbol[]>>();

  constructor(
    /** Whether the two files are compiled together. */
    readonly sees: (from: Module, to: Module) => boolean,
  ) {}

  /** The best symbols for the lower-case name `key`: several for overloads, and none for an unknown name. */
  find(key: string, wanted: Wanted, place: Place): readonly FbSymbol[] {
    const found = this.search(key, wanted, place, "unit");
    if (found.length > 0 || KEYWORDS.has(key) || place.view?.isIncomplete === false) return found;
    return this.search(key, wanted, place, "any header");
  }

  /** The same for `owner.key`. */
  findIn(owner: Scope, key: string, wanted: Wanted, place: Place): readonly FbSymbol[] {
    let found = this.inherited(owner, key, wanted, place, "unit");
    if (found.length > 0 || !owner.isOpen) return found;
    found = this.imported([owner], key, wanted, place, "unit");
    return found.length > 0 || place.view?.isIncomplete === false
      ? found
      : this.inherited(owner, key, wanted, place, "any header");
  }

  /** The symbol of each of the lower-case names of `a.b.c`, as far as they resolve. */
  findParts(keys: readonly string[], wanted: Wanted, place: Place, isGlobal = false): FbSymbol[] {
    const symbols: FbSymbol[] = [];
    let owner = isGlobal ? place.scope.global : undefined;
    for (const [index, key] of keys.entries()) {
      const isLast = index === keys.length - 1;
      const kind = isLast ? wanted : "scope";
      const [symbol] = owner === undefined ? this.find(key, kind, place) : this.findIn(owner, key, kind, place);
      if (symbol === undefined) break;
      symbols.push(symbol);
      owner = isLast ? undefined : this.scopeOf(symbol, place);
      if (owner === undefined) break;
    }
    return symbols;
  }

  /** What a name that may hold dots means. */
  findPath(name: string, wanted: Wanted, place: Place): FbSymbol | undefined {
    const key = name.toLowerCase();
    const keys = key.replace(/^\.+/, "").split(".");
    // In the older dialects a dot may be a letter.
    const [dotted] = keys.length > 1 ? this.find(key, wanted, place) : NONE;
    return dotted ?? this.findParts(keys, wanted, place, name.startsWith("."))[keys.length - 1];
  }

  /** The members of a namespace or type, also through aliases. */
  scopeOf(symbol: FbSymbol, place: Place = symbol): Scope | undefined {
    if (symbol.declaration.kind !== "alias") return symbol.members;
    const type = this.settle(symbol.type, place);
    return type?.pointers === 0 && type.base instanceof FbSymbol ? type.base.members : undefined;
  }

  /** The type that the name of a Type, Union, Enum or alias stands for. */
  typeNamedBy(symbol: FbSymbol): ValueType | undefined {
    const { kind } = symbol.declaration;
    return kind === "alias" || kind === "structure" || kind === "enum" ? symbol.type : undefined;
  }

  /** Looks again for a type that was not known where it was named. An alias may name one that only its user declares. */
  settle(type: ValueType | undefined, place: Place): ValueType | undefined {
    for (let steps = 0; type?.base instanceof Unresolved && steps < MOST_STEPS; steps++) {
      const { keys, scope } = type.base;
      // A path through an alias could lead back here.
      const [first] = keys.length > 1 ? this.find(keys[0] as string, "scope", { ...place, scope }) : [];
      if (first?.declaration.kind === "alias") break;
      const symbol = this.findParts(keys, "type", { ...place, scope })[keys.length - 1];
      const named = symbol && this.typeNamedBy(symbol);
      if (named === undefined || named.base === type.base) break;
      type = withPointers(named, type.pointers, type.consts);
    }
    return type;
  }

  /** The type that a Type extends. A type that would extend itself has none. */
  baseOf(type: FbSymbol): FbSymbol | undefined {
    return type.base;
  }

  /** The type that the `Extends` of a Type names, even if that is the Type itself. */
  namedBaseOf(type: FbSymbol): FbSymbol | undefined {
    return type.namedBase;
  }

  /** What `scope` itself has under `key`, as far as `place` sees it. */
  symbolsIn(scope: Scope, key: string, place: Place, reach: Reach = "unit"): readonly FbSymbol[] {
    if (reach === "unit" && place.view !== undefined) return place.view.symbolsIn(scope, key);
    const all = scope.get(key);
    if (all.length === 0 || !scope.isOpen) return all;
    const { module } = place;
    if (reach === "any header")
      return all.filter((symbol) => isHeader(symbol.module) || this.sees(module, symbol.module));
    const own = all.length > MANY ? this.indexOf(all).get(module) : undefined;
    if (own !== undefined) return own;
    const seen = all.filter((symbol) => this.sees(module, symbol.module));
    // Overloads add up over a file and its headers. Of anything else, the file's own comes first.
    const isOwn = (symbol: FbSymbol): number =>
      Number(symbol.module === module && symbol.declaration.kind !== "procedure");
    return seen.sort((a, b) => isOwn(b) - isOwn(a));
  }

  private indexOf(symbols: readonly FbSymbol[]): Map<Module, FbSymbol[]> {
    return remembered(this.byModule, symbols, () => {
      const index = new Map<Module, FbSymbol[]>();
      for (const symbol of symbols) append(index, symbol.module, symbol);
      return index;
    });
  }

  private search(key: string, wanted: Wanted, place: Place, reach: Reach): readonly FbSymbol[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = place.scope; scope !== undefined; scope = scope.parent) {
      const found = this.inherited(scope, key, wanted, place, reach);
      if (found.length > 0) return found;
      if (scope.usings.length > 0) scopes.push(scope);
    }
    return this.imported(scopes, key, wanted, place, reach);
  }

  private inherited(scope: Scope, key: string, wanted: Wanted, place: Place, reach: Reach): readonly FbSymbol[] {
    let current: Scope | undefined = scope;
    for (
      let steps = 0;
      current !== undefined && steps < LIMITS.nesting;
      steps++, current = current.owner?.base?.members
    ) {
      const symbols = this.symbolsIn(current, key, place, reach);
      const found = symbols.length === 0 ? symbols : preferred(symbols, wanted, place);
      if (found.length > 0) return found;
    }
    return NONE;
  }

  /** Looks through the namespaces that `Using` opens in `scopes`, and those that they open in turn. */
  private imported(
    scopes: readonly Scope[],
    key: string,
    wanted: Wanted,
    place: Place,
    reach: Reach,
  ): readonly FbSymbol[] {
    if (scopes.length === 0) return NONE;
    const reached = new Set(scopes);
    const symbols = new Set<FbSymbol>();
    for (const scope of reached) {
      for (const { members } of this.openedIn(scope, place)) {
        if (members === undefined || reached.has(members)) continue;
        reached.add(members);
        for (const symbol of this.symbolsIn(members, key, place, reach)) symbols.add(symbol);
      }
    }
    return preferred([...symbols], wanted, place);
  }

  private openedIn(scope: Scope, { view, module }: Place): readonly FbSymbol[] {
    if (view !== undefined && scope.isOpen) return view.symbolsIn(scope, USING);
    return scope.usings
      .filter((using) => !scope.isOpen || this.sees(module, using.module))
      .map(({ namespace }) => namespace);
  }
}
