import { LIMITS } from "../source/limits.js";
import { remembered } from "../source/lists.js";
import { KEYWORDS } from "../lex/keywords.js";
import type { Declaration, Module } from "../parse/model.js";
import { type ModuleGraph, Sight } from "./module-graph.js";
import type { FbSymbol, Place, Scope } from "./scope.js";

/**
 * A type and a variable may share a name, so the grammar says which is wanted.
 * A "scope" is a type or namespace, and a "qualifier" is whatever stands before a dot in an expression.
 */
export type Wanted = "type" | "scope" | "value" | "qualifier";

const NONE: readonly FbSymbol[] = [];

/** The order of preference among symbols of one name; a kind that is missing is not wanted. */
const PREFERENCE: Record<Wanted, Partial<Record<Declaration["kind"], number>>> = {
  type: { structure: 0, enum: 0, alias: 1, macro: 2 },
  scope: { namespace: 0, structure: 1, enum: 1, alias: 2, macro: 3 },
  value: { procedure: 0, variable: 1, enumerator: 1, macro: 2, namespace: 3, structure: 4, enum: 4, alias: 5 },
  qualifier: { variable: 0, namespace: 1, structure: 2, enum: 2, alias: 3, procedure: 4, macro: 5 },
};

/** Above this many symbols of one name, a choice is worth keeping. */
const FEW = 8;

/** A choice among more is not worth its time. */
export const MOST_OVERLOADS = 64;

function hiddenInProcedures({ declaration, scope }: FbSymbol): boolean {
  if (declaration.kind !== "variable" || declaration.shared || scope.owner !== undefined) return false;
  return declaration.storage !== "const" && declaration.storage !== "extern";
}

/** Whoever can name a type sees its members, in whichever file they are. */
function isMember({ scope: { owner } }: FbSymbol): boolean {
  return owner !== undefined && owner.declaration.kind !== "namespace";
}

function comesAfter({ module, declaration }: FbSymbol, { module: own, before = Infinity }: Place): boolean {
  return module === own && declaration.start > before;
}

/** Finds what a name means at a place, in fbc's order: the type and its bases, the namespaces around it, then `Using`. */
export class Lookup {
  private readonly bases = new Map<FbSymbol, FbSymbol | undefined>();
  private readonly opened = new Map<Scope, Map<Module, readonly Scope[]>>();
  private readonly chosen = new Map<readonly FbSymbol[], Map<Module, Map<string, readonly FbSymbol[]>>>();
  private readonly globalTypes = new Map<Module, Map<string, readonly FbSymbol[]>>();
  /** As a procedure sees them. */
  private readonly globalValues = new Map<Module, Map<string, readonly FbSymbol[]>>();

  /** Those of a type are the same from every place. */
  private readonly members = new Map<Scope, Map<string, readonly FbSymbol[]>>();

  constructor(private readonly graph: ModuleGraph) {}

  /** The best symbols for the lower-case name `key`: several for overloads, and none for an unknown name. */
  find(key: string, wanted: Wanted, place: Place): readonly FbSymbol[] {
    const { module, scope, inProcedure } = place;
    if (scope.parent !== undefined || scope.usings !== undefined || place.opened !== undefined)
      return this.findAnew(key, wanted, place);
    // Most code is in no namespace, and a file uses few names often.
    const byModule =
      wanted === "type" ? this.globalTypes : wanted === "value" && inProcedure ? this.globalValues : undefined;
    const known = byModule && inMap(byModule, module);
    let found = known?.get(key);
    if (found === undefined) {
      found = this.findAnew(key, wanted, place);
      known?.set(key, found);
    }
    return found;
  }

  private findAnew(key: string, wanted: Wanted, place: Place): readonly FbSymbol[] {
    const found = this.search(key, wanted, place, Sight.Sibling);
    return found.length > 0 || KEYWORDS.has(key) ? found : this.search(key, wanted, place, Sight.Header);
  }

  /** The same for `owner.key`. */
  findIn(owner: Scope, key: string, wanted: Wanted, place: Place): readonly FbSymbol[] {
    const known = wanted === "value" ? this.members.get(owner)?.get(key) : undefined;
    if (known !== undefined) return known;
    const found = this.inherited(owner, key, wanted, place, Sight.Header);
    if (found.length > 0 && wanted === "value" && owner.owner?.declaration.kind === "structure")
      inMap(this.members, owner).set(key, found);
    if (found.length > 0) return found;
    const others = owner.includesFiles ? [owner.global] : [];
    return this.inAny([...this.openedBy(owner, place.module), ...others], key, wanted, place, Sight.Header);
  }

  /** The symbol of each part of `a.b.c`, as far as they resolve. */
  findParts(name: string, wanted: Wanted, place: Place): FbSymbol[] {
    if (!name.includes(".")) return this.find(name.toLowerCase(), wanted, place).slice(0, 1);
    const global = name.startsWith(".");
    const keys = name.toLowerCase().replace(/^\.+/, "").split(".");
    const symbols: FbSymbol[] = [];
    let owner = global ? place.scope.global : undefined;
    for (const [index, key] of keys.entries()) {
      const kind = index === keys.length - 1 ? wanted : "scope";
      const [symbol] = owner === undefined ? this.find(key, kind, place) : this.findIn(owner, key, kind, place);
      if (symbol === undefined) break;
      symbols.push(symbol);
      owner = index < keys.length - 1 ? this.scopeOf(symbol) : undefined;
      if (owner === undefined) break;
    }
    return symbols;
  }

  /** What a name that may hold dots means. */
  findPath(name: string, wanted: Wanted, place: Place): FbSymbol | undefined {
    if (!name.includes(".") || place.module.dialect === "qb") return this.find(name.toLowerCase(), wanted, place)[0];
    return this.findParts(name, wanted, place)[name.replace(/^\.+/, "").split(".").length - 1];
  }

  /** The members of a namespace or type, also through aliases and macros that only rename it. */
  scopeOf(symbol: FbSymbol): Scope | undefined {
    let current: FbSymbol | undefined = symbol;
    for (let steps = 0; current !== undefined && current.members === undefined && steps < 20; steps++) {
      const declaration: Declaration = current.declaration;
      const type =
        declaration.kind === "alias" && declaration.type.pointers.length === 0 ? declaration.type : undefined;
      const name: string =
        declaration.kind === "macro" ? declaration.value.text : type?.kind === "named" ? type.name : "";
      current = /^[\w.]+$/.test(name) ? this.findPath(name, "scope", current) : undefined;
    }
    return current?.members;
  }

  /** The type that a Type extends. A type that would extend itself has none. */
  baseOf(type: FbSymbol): FbSymbol | undefined {
    const { declaration } = type;
    if (declaration.kind !== "structure" || declaration.base?.kind !== "named") return undefined;
    // The bases of a long chain are settled from its root, so that no recursion is as deep as the chain.
    const chain = new Map<FbSymbol, FbSymbol | undefined>();
    let current: FbSymbol | undefined = type;
    while (current !== undefined && !this.bases.has(current)) {
      this.bases.set(current, undefined);
      const base: FbSymbol | undefined = this.namedBaseOf(current);
      const circular = base !== undefined && (base === current || chain.has(base));
      if (circular)
        this.graph.warn(current.module, current.declaration, `"${current.declaration.name}" extends itself`);
      chain.set(current, circular ? undefined : base);
      current = base;
    }
    for (const [derived, base] of chain) this.bases.set(derived, base);
    return this.bases.get(type);
  }

  /** The type that the `Extends` of a Type names, even if that is the Type itself. */
  namedBaseOf(type: FbSymbol): FbSymbol | undefined {
    const { declaration } = type;
    if (declaration.kind !== "structure" || declaration.base?.kind !== "named") return undefined;
    const { name } = declaration.base;
    let named = this.findPath(name, "type", type);
    // `Type Box Extends Box` in a namespace means the Box outside.
    if (named === type && type.scope.parent !== undefined) {
      named = this.findPath(name, "type", { module: type.module, scope: type.scope.parent }) ?? type;
    }
    const base = named && this.scopeOf(named)?.owner;
    return base?.declaration.kind === "structure" ? base : undefined;
  }

  /** Of several symbols with one name, those of the most wanted kind that `place` sees best. */
  best(symbols: readonly FbSymbol[], wanted: Wanted, place: Place, worst: Sight): readonly FbSymbol[] {
    // Most names have one symbol, in the file that asks or in a type.
    const only = symbols.length === 1 ? symbols[0] : undefined;
    if (only !== undefined && (only.module === place.module || isMember(only)))
      return this.suits(only, wanted, place) ? symbols : NONE;
    if (symbols.length <= FEW) return this.choose(symbols, wanted, place, worst);
    const answers = inMap(inMap(this.chosen, symbols), place.module);
    const question = `${wanted} ${worst} ${place.inProcedure} ${symbols.length}`;
    let answer = answers.get(question);
    if (answer === undefined) answers.set(question, (answer = this.choose(symbols, wanted, place, worst)));
    return answer;
  }

  private suits(symbol: FbSymbol, wanted: Wanted, place: Place): boolean {
    return (
      PREFERENCE[wanted][symbol.declaration.kind] !== undefined && !(place.inProcedure && hiddenInProcedures(symbol))
    );
  }

  private choose(symbols: readonly FbSymbol[], wanted: Wanted, place: Place, worst: Sight): readonly FbSymbol[] {
    let chosen: FbSymbol[] | undefined;
    let best = Infinity;
    for (const symbol of symbols) {
      const { kind } = symbol.declaration;
      if (!this.suits(symbol, wanted, place)) continue;
      const preference = PREFERENCE[wanted][kind] ?? 0;
      const sight = isMember(symbol) ? Sight.Own : this.graph.sight(place.module, symbol.module);
      if (sight > worst) continue;
      // Overloads add up over a file and its headers.
      const nearness = kind === "procedure" ? Math.max(sight, Sight.Included) : sight;
      const rank = (sight > Sight.Included ? sight : 0) * 100 + preference * 10 + nearness;
      if (rank < best) chosen = [symbol];
      else if (rank === best && chosen !== undefined && chosen.length < MOST_OVERLOADS) chosen.push(symbol);
      best = Math.min(best, rank);
    }
    return chosen ?? NONE;
  }

  private search(key: string, wanted: Wanted, place: Place, worst: Sight): readonly FbSymbol[] {
    let later = NONE;
    for (let scope: Scope | undefined = place.scope; scope !== undefined; scope = scope.parent) {
      const found = this.inherited(scope, key, wanted, place, worst);
      if (found.length === 0) continue;
      if (scope.owner?.declaration.kind !== "namespace" || !found.every((symbol) => comesAfter(symbol, place)))
        return found;
      later = found;
    }
    let found = place.opened === undefined ? NONE : this.inAny(place.opened, key, wanted, place, worst);
    for (let scope: Scope | undefined = place.scope; scope !== undefined && found.length === 0; scope = scope.parent) {
      if (scope.usings !== undefined) found = this.inAny(this.openedBy(scope, place.module), key, wanted, place, worst);
    }
    return found.length > 0 ? found : later;
  }

  private inherited(scope: Scope, key: string, wanted: Wanted, place: Place, worst: Sight): readonly FbSymbol[] {
    let current: Scope | undefined = scope;
    for (
      let steps = 0;
      current !== undefined && steps < LIMITS.nesting;
      steps++, current = current.owner && this.baseOf(current.owner)?.members
    ) {
      if (!current.holdsTypes && (wanted === "type" || wanted === "scope")) continue;
      const symbols = current.get(key);
      const found = symbols.length === 0 ? symbols : this.best(symbols, wanted, place, worst);
      if (found.length > 0) return found;
    }
    return NONE;
  }

  private inAny(
    scopes: readonly Scope[],
    key: string,
    wanted: Wanted,
    place: Place,
    worst: Sight,
  ): readonly FbSymbol[] {
    const symbols = scopes.flatMap((scope) => scope.get(key));
    return symbols.length === 0 ? NONE : this.choose(symbols, wanted, place, worst);
  }

  /** The namespaces that the `Using` statements of `scope` open for `module`, and those that they open in turn. */
  openedBy(scope: Scope, module: Module): readonly Scope[] {
    if (scope.usings === undefined) return [];
    const byModule = inMap(this.opened, scope);
    const known = byModule.get(module);
    if (known !== undefined) return known;
    // One `Using` may name a namespace that an earlier one opened, so the list is in use while it grows.
    const opened: Scope[] = [];
    byModule.set(module, opened);
    const reached = new Set([scope]);
    for (const from of reached) {
      for (const { using, module: home } of from.usings ?? []) {
        if (this.graph.sight(module, home) > Sight.Sibling) continue;
        const named = this.findPath(using.namespace, "scope", { module, scope: from });
        const target = named && this.scopeOf(named);
        if (target === undefined || reached.has(target)) continue;
        reached.add(target);
        opened.push(target);
      }
    }
    return opened;
  }
}

function inMap<Outer, Key, Value>(maps: Map<Outer, Map<Key, Value>>, key: Outer): Map<Key, Value> {
  return remembered(maps, key, () => new Map());
}
