import type { Module, Procedure } from "../parse/model.js";
import { type Lookup, MOST_OVERLOADS } from "./lookup.js";
import { isHeader, type ModuleGraph, Sight } from "./module-graph.js";
import { type FbSymbol, isField, keyOf, type Place, placeOf, qualifierOf, type Scope } from "./scope.js";
import { overloadKey } from "./value-type.js";

/** The symbols of one name in one scope that may be the same thing. */
interface Group {
  /** Those that only announce it: `Declare`, `Extern`, `Common`. Headers come first. */
  readonly announcements: FbSymbol[];
  /** The first definition in each file. */
  readonly definitions: Map<Module, FbSymbol>;
}

function onlyAnnounces({ declaration, scope }: FbSymbol): boolean {
  if (declaration.kind === "procedure") return declaration.body === undefined;
  if (declaration.kind !== "variable") return false;
  const { storage } = declaration;
  return (
    storage === "extern" ||
    storage === "common" ||
    (storage === "static" && scope.owner?.declaration.kind === "structure")
  );
}

/** Decides which declarations are one entry in the docs, and how that entry is spelled. */
export class Entries {
  private readonly homes = new Map<FbSymbol, Scope | undefined>();
  private readonly groups = new Map<readonly FbSymbol[], Map<string, Group>>();

  constructor(
    private readonly graph: ModuleGraph,
    private readonly lookup: Lookup,
  ) {}

  homeOf(symbol: FbSymbol): Scope {
    return this.qualifiedHomeOf(symbol) ?? symbol.scope;
  }

  /** False for `Sub Box.Draw` when no known file declares Box. */
  knowsQualifier(symbol: FbSymbol): boolean {
    return qualifierOf(symbol.declaration) === "" || this.qualifiedHomeOf(symbol) !== undefined;
  }

  /** The symbols that share the scope and name of `symbol`. A definition such as `Sub Box.Draw` is not among them. */
  namesakesOf(symbol: FbSymbol): readonly FbSymbol[] {
    return this.knowsQualifier(symbol) ? this.homeOf(symbol).get(keyOf(symbol.declaration)) : [];
  }

  primaryOf(symbol: FbSymbol): FbSymbol {
    if (isField(symbol.declaration)) return symbol;
    const namesakes = this.namesakesOf(symbol);
    if (namesakes.length === 0 || (namesakes.length === 1 && namesakes[0] === symbol)) return symbol;
    return this.choosePrimary(symbol, namesakes);
  }

  spellingOf(symbol: FbSymbol): string {
    const { declaration } = symbol;
    if (declaration.kind === "procedure" && (declaration.form === "constructor" || declaration.form === "destructor")) {
      return this.homeOf(symbol).owner?.name ?? declaration.name;
    }
    const { primary } = symbol;
    if (declaration.kind !== "procedure") return primary.declaration.name;
    // Overloads take the spelling of the first.
    const namesakes = this.namesakesOf(primary);
    const [first = primary] = namesakes.length > 1 ? this.lookup.best(namesakes, "value", primary, Sight.Included) : [];
    return first.primary.declaration.name;
  }

  /** Where the types in a header are looked up: those of `Sub Box.Draw` inside Box. */
  placeOfHeader(symbol: FbSymbol): Place {
    return placeOf(symbol.module, this.homeOf(symbol));
  }

  /** Equal for two headers of one overload, and for a method and its override. */
  overloadKeyOf(procedure: FbSymbol): string {
    return this.groupKey(procedure);
  }

  private qualifiedHomeOf(symbol: FbSymbol): Scope | undefined {
    const qualifier = qualifierOf(symbol.declaration);
    if (qualifier === "") return undefined;
    if (!this.homes.has(symbol)) {
      const owner = this.lookup.findPath(qualifier, "scope", symbol);
      this.homes.set(symbol, owner && this.lookup.scopeOf(owner));
    }
    return this.homes.get(symbol);
  }

  private groupKey(symbol: FbSymbol): string {
    const { declaration } = symbol;
    return declaration.kind === "procedure"
      ? overloadKey(this.lookup, declaration, this.placeOfHeader(symbol))
      : declaration.kind;
  }

  private groupOf(symbol: FbSymbol, namesakes: readonly FbSymbol[]): Group | undefined {
    if (namesakes.length === 1) return undefined;
    let groups = this.groups.get(namesakes);
    if (groups === undefined) {
      groups = new Map();
      this.groups.set(namesakes, groups);
      for (const member of namesakes) {
        const key = this.groupKey(member);
        const group: Group = groups.get(key) ?? { announcements: [], definitions: new Map() };
        groups.set(key, group);
        if (onlyAnnounces(member)) group.announcements.push(member);
        else if (!group.definitions.has(member.module)) group.definitions.set(member.module, member);
      }
      for (const { announcements } of groups.values())
        announcements.sort((a, b) => Number(isHeader(b.module)) - Number(isHeader(a.module)));
    }
    return groups.get(this.groupKey(symbol));
  }

  private choosePrimary(symbol: FbSymbol, namesakes: readonly FbSymbol[]): FbSymbol {
    const { declaration, module } = symbol;
    if (declaration.kind === "namespace") return symbol.members?.owner ?? symbol;
    const group = this.groupOf(symbol, namesakes);
    const seen = (other: FbSymbol): boolean => this.graph.sight(module, other.module) <= Sight.Sibling;
    const own = group?.definitions.get(module);
    const announced = group?.announcements.find(seen);
    if (announced !== undefined && (isHeader(announced.module) || own !== undefined)) return announced;
    if (group !== undefined && this.linksAcrossFiles(group)) return group.announcements[0] ?? symbol;
    if (announced !== undefined) return announced;
    if (declaration.kind === "procedure" && declaration.body !== undefined && namesakes.length <= MOST_OVERLOADS) {
      const near = this.onlyFit(
        declaration,
        namesakes.filter((other) => onlyAnnounces(other) && (seen(other) || other.scope !== symbol.scope)),
      );
      if (near !== undefined) return near.primary;
    }
    if (declaration.kind === "variable" && declaration.qualifier !== "") return namesakes[0] ?? symbol;
    return own ?? symbol;
  }

  /** With one public definition in the project, every `Declare` means that one. */
  private linksAcrossFiles({ definitions, announcements }: Group): boolean {
    const [only] = definitions.values();
    if (definitions.size > 1 || announcements.length === 0) return false;
    return only === undefined || (only.declaration.kind === "procedure" && only.declaration.access !== "private");
  }

  /** When unknown types keep two headers from matching, the one `Declare` of that shape is meant. */
  private onlyFit(definition: Procedure, candidates: readonly FbSymbol[]): FbSymbol | undefined {
    const fitting = candidates.filter(
      ({ declaration: other }) =>
        other.kind === "procedure" &&
        other.form === definition.form &&
        other.signature.parameters.length === definition.signature.parameters.length &&
        (other.signature.result === undefined) === (definition.signature.result === undefined),
    );
    const [first] = fitting;
    if (first === undefined || fitting.length > 1) return undefined;
    // Outside a type, an overload needs no `Declare`, so a different header is a different procedure.
    const overloads =
      definition.qualifier === "" &&
      (definition.form === "operator" || candidates.some(isOverload) || definition.modifiers.includes("overload"));
    return overloads ? undefined : first;
  }
}

function isOverload({ declaration }: FbSymbol): boolean {
  return declaration.kind === "procedure" && declaration.modifiers.includes("overload");
}
