// Decides which declarations are one entry in the docs, and how that entry is spelled.
//
// One folder may hold many programs, so a name alone joins nothing. A definition joins the `Declare` that it had
// before it. A `Declare` that no definition has joined looks for the one that the linker would give it.
import type { Module } from "../../parse/model.js";
import { remembered } from "../../source/lists.js";
import { nearestByFolder } from "../../source/nearest-path.js";
import type { Lookup } from "./lookup.js";
import { type FbSymbol, isField, isHeader, keyOf, onlyAnnounces, type Place, typeSuffixOf } from "./scope.js";
import { overloadKey } from "../types/type-text.js";
import { builtinOf } from "../types/value-type.js";

/** The symbols of one scope, name and signature. */
interface Group {
  readonly announcements: FbSymbol[];
  /** The first definition in each file. */
  readonly definitions: Map<Module, FbSymbol>;
  /** The definition that each announcement means, and the announcement that stands for each definition, or for none. */
  joined?: {
    readonly meant: Map<FbSymbol, FbSymbol | undefined>;
    readonly standIns: Map<FbSymbol | undefined, FbSymbol>;
  };
}

/** The symbols of one scope and name. */
interface Namesakes {
  /** True when a variable among them has a suffix: `player%` and `player$` are two. */
  readonly bySuffix: boolean;
  readonly groups: ReadonlyMap<string, Group>;
}

/** Among more definitions than this, no choice is better than a guess. */
const MOST_RIVALS = 64;

function isLinkable({ declaration }: FbSymbol): boolean {
  return declaration.access !== "private" && !(declaration.kind === "variable" && declaration.storage === "const");
}

export class Entries {
  private readonly groups = new Map<readonly FbSymbol[], Namesakes>();
  private readonly programs = new Map<Module, boolean>();

  constructor(private readonly lookup: Lookup) {}

  /** False for `Sub Box.Draw` when no known file declares Box. */
  knowsQualifier(symbol: FbSymbol): boolean {
    return symbol.knowsHome;
  }

  /** The symbols that share the scope and name of `symbol`. A definition such as `Sub Box.Draw` is not among them. */
  namesakesOf(symbol: FbSymbol): readonly FbSymbol[] {
    return symbol.knowsHome ? symbol.home.get(keyOf(symbol.declaration)) : [];
  }

  /** Where the types in a header are looked up: those of `Sub Box.Draw` inside Box. */
  placeOfHeader({ module, home }: FbSymbol): Place {
    return { module, scope: home };
  }

  /** Equal for two headers of one overload, and for a method and its override. */
  overloadKeyOf(procedure: FbSymbol): string {
    return overloadKey(this.lookup, procedure);
  }

  primaryOf(symbol: FbSymbol): FbSymbol {
    const { declaration, announcement } = symbol;
    if (declaration.kind === "namespace") return symbol.members?.owner?.listed ? symbol.members.owner : symbol;
    if (!symbol.listed || isField(declaration)) return symbol;
    // However often it is defined, Doxygen has one entry for what a Type or namespace declares.
    if (
      announcement?.listed &&
      (symbol.home !== symbol.scope || this.mainDefinitionOf(announcement)?.module === symbol.module)
    )
      return announcement.primary;
    const namesakes = this.namesakesOf(symbol);
    const group = namesakes.length > 1 || symbol.home !== symbol.scope ? this.groupOf(symbol, namesakes) : undefined;
    if (group === undefined) return symbol;
    const { meant, standIns } = (group.joined ??= this.join(group));
    const own = group.definitions.get(symbol.module);
    return (onlyAnnounces(symbol) ? standIns.get(meant.get(symbol)) : own && (standIns.get(own) ?? own)) ?? symbol;
  }

  /** A `Declare` that several programs define, each for itself, means that of the program which `from` belongs to. */
  meantFrom(from: Module, symbol: FbSymbol): FbSymbol {
    const { definitions = [] } = symbol;
    if (definitions.length < 2) return symbol;
    return (
      definitions.find(({ module }) => module === from) ??
      definitions.find(({ module }) => this.lookup.sees(from, module)) ??
      symbol
    );
  }

  spellingOf(symbol: FbSymbol): string {
    const { declaration, primary } = symbol;
    if (declaration.kind !== "procedure") return primary.declaration.name;
    if (declaration.form === "constructor" || declaration.form === "destructor")
      return symbol.home.owner?.name ?? declaration.name;
    // Overloads take the spelling of the first.
    const namesakes =
      this.namesakesOf(primary).length > 1 ? this.lookup.symbolsIn(primary.home, keyOf(declaration), primary) : [];
    return (namesakes.find((other) => other.declaration.kind === "procedure")?.primary ?? primary).declaration.name;
  }

  private mainDefinitionOf({ definitions = [] }: FbSymbol): FbSymbol | undefined {
    return definitions.find(isLinkable) ?? definitions[0];
  }

  private groupOf(symbol: FbSymbol, namesakes: readonly FbSymbol[]): Group | undefined {
    const keyFor = (member: FbSymbol, bySuffix: boolean): string => {
      const { kind } = member.declaration;
      if (kind === "procedure") return overloadKey(this.lookup, member);
      return kind === "variable" && bySuffix ? `${kind} ${builtinOf(member.type)}` : kind;
    };
    const { bySuffix, groups } = remembered(this.groups, namesakes, () => {
      const bySuffix = namesakes.some((member) => typeSuffixOf(member) !== undefined);
      const groups = new Map<string, Group>();
      for (const member of namesakes) {
        const group = remembered(groups, keyFor(member, bySuffix), (): Group => ({
          announcements: [],
          definitions: new Map(),
        }));
        if (onlyAnnounces(member)) group.announcements.push(member);
        else if (!group.definitions.has(member.module)) group.definitions.set(member.module, member);
      }
      return { bySuffix, groups };
    });
    return groups.get(keyFor(symbol, bySuffix));
  }

  private join({ announcements, definitions }: Group): NonNullable<Group["joined"]> {
    const all = new Map(definitions);
    for (const { definitions: own = [] } of announcements)
      for (const one of own) if (!all.has(one.module)) all.set(one.module, one);
    const linkable = [...all.values()].filter(isLinkable);
    const meant = new Map<FbSymbol, FbSymbol | undefined>();
    const standIns = new Map<FbSymbol | undefined, FbSymbol>();
    for (const announcement of announcements) {
      const definition =
        all.get((this.mainDefinitionOf(announcement) ?? announcement).module) ?? this.linkedTo(announcement, linkable);
      const other = standIns.get(definition);
      meant.set(announcement, definition);
      if (other === undefined || (isHeader(announcement.module) && !isHeader(other.module)))
        standIns.set(definition, announcement);
    }
    return { meant, standIns };
  }

  /** Two files with module-level code are two programs, so of several definitions only one in a library can be meant. */
  private linkedTo({ module }: FbSymbol, linkable: readonly FbSymbol[]): FbSymbol | undefined {
    if (linkable.length < 2 || linkable.length > MOST_RIVALS) return linkable.length === 1 ? linkable[0] : undefined;
    const seen = linkable.find((definition) => this.lookup.sees(module, definition.module));
    const possible = this.isProgram(module)
      ? linkable.filter((definition) => !this.isProgram(definition.module))
      : linkable;
    return seen ?? nearestByFolder(possible, (definition) => definition.module.source.path, module.source.path)[0];
  }

  private isProgram(module: Module): boolean {
    return remembered(this.programs, module, () => module.members.some(({ kind }) => kind === "code"));
  }
}
