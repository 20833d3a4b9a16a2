// Finds the declaration that one of Doxygen's entries shows. The candidates are those of the entry's name that belong
// on the page. Where there are several, as with overloads, the one whose words are most like the entry's wins.
import { splitShownName } from "../../../doxygen/shown-names.js";
import type { FbSymbol } from "../../../program/program.js";
import { remembered } from "../../../source/lists.js";
import type { Context } from "../../context.js";
import { isScope, pathOf, type Declarations } from "../../project/declarations.js";
import type { Appearance, Mention } from "../../formats/format.js";
import { fits, likeness, wordsOf } from "../../../doxygen/likeness.js";
import type { Identity } from "../identities.js";
import type { Topic } from "../topic.js";

export interface Match {
  readonly symbol: FbSymbol;
  /** The name that matched. */
  readonly name: Mention | undefined;
}

/** What an id says of its entry. */
export type Known = (id: string) => Identity | undefined;

const ANY: Topic = { kind: "any" };

/** Matches the entries of one page. Ask once for each, in the order of the page. */
export class PageMatcher {
  private readonly declarations: Declarations;
  /** Among equally good declarations, the first that is not shown yet in that kind of place wins. */
  private readonly taken = new Map<Appearance["place"], Set<FbSymbol>>();
  /** The type whose details stand on the page of its file or group, with its members after them. */
  private inlined: Topic | undefined;

  constructor(
    private readonly context: Context,
    private readonly topic: Topic,
    private readonly known: Known,
  ) {
    this.declarations = context.declarations;
  }

  /** Undefined for a declaration in C. */
  match(entry: Appearance): Match | undefined {
    const match = this.byIdOrText(entry);
    if (match === undefined) return undefined;
    const { symbol } = match;
    remembered(this.taken, entry.place, () => new Set<FbSymbol>()).add(symbol);
    if (entry.place === "heading" && symbol.declaration.kind === "structure") this.inlined = { kind: "scope", symbol };
    // As in a build, a procedure is shown by its `Declare`, but for the page of another file that defines it.
    const isFilesOwn =
      this.topic.kind === "file" && symbol.home.owner === undefined && symbol.module !== symbol.primary.module;
    return symbol.declaration.kind === "procedure" && !isFilesOwn ? { ...match, symbol: symbol.primary } : match;
  }

  private byIdOrText(entry: Appearance): Match | undefined {
    const knownOf = (name: Mention | undefined): ReturnType<Known> => name?.target && this.known(name.target.id);
    const only = entry.names.length === 1 ? entry.names[0] : undefined;
    const linked = knownOf(only);
    // In LaTeX, the one name in the row of an unnamed enum may be that of its member.
    const mayBeOther = entry.place === "row" && linked?.symbol.declaration.kind === "enumerator";
    if (linked !== undefined && (entry.place === "tooltip" || (linked.isSure && !mayBeOther)))
      return { symbol: linked.symbol, name: only };
    const found = this.byText(entry);
    const name = found === undefined ? only : found.name;
    const known = knownOf(name);
    // The id tells an inherited member from its namesake. The text tells apart the `#if` branches that share an id.
    const isAgreed = known === undefined || (found && !known.isSure && pathOf(found.symbol) === pathOf(known.symbol));
    return isAgreed ? found : { symbol: known.symbol, name };
  }

  private byText(entry: Appearance): Match | undefined {
    const { topic, inlined } = this;
    if (topic.kind === "foreign") return undefined;
    const text = entry.text();
    const shown = wordsOf(text);
    // A tooltip may speak of anything, so its words alone must say that it is FreeBASIC.
    if (entry.place === "tooltip" && !this.context.sources.onlyFreeBasic && !/\bBy(?:Val|Ref)/.test(text))
      return undefined;
    const own = entry.place === "tooltip" ? [] : entry.place === "heading" ? [topic, inlined] : [inlined, topic];
    // `\relates` and `\memberof` bring an entry to another page, and a group's title may look like that of a file.
    for (const place of new Set([...own, ANY])) {
      const candidates = place === undefined ? [] : this.candidates(entry, shown, place);
      if (candidates.length > 0) return this.best(candidates, entry, text, shown);
      const unnamed = place !== undefined && shown.includes("enum") ? this.unnamedEnum(entry, place) : undefined;
      if (unnamed !== undefined) return unnamed;
    }
    return undefined;
  }

  private candidates(entry: Appearance, shown: readonly string[], place: Topic): Match[] {
    const isStrict = place === ANY;
    // These lists show no types but those of parameters.
    const isBare = entry.place === "list" || entry.place === "item";
    return entry.names.flatMap((name) => {
      if (name.target?.external !== undefined && entry.place === "item") return [];
      const { qualifier, key } = splitShownName(name.text);
      const belongs = this.belonging(place, qualifier);
      return this.declarations
        .named(key)
        .filter((symbol) => belongs(symbol) && (isBare || fits(symbol.declaration, shown, isStrict)))
        .map((symbol) => ({ symbol, name }));
    });
  }

  private best(
    candidates: readonly Match[],
    entry: Appearance,
    text: string,
    shown: readonly string[],
  ): Match | undefined {
    if (candidates.length === 1) return candidates[0];
    const scope = this.inlined ?? this.topic;
    const lineage = scope.kind === "scope" ? this.declarations.lineageOf(scope.symbol).map((type) => type.primary) : [];
    const dotted = text.replaceAll("::", ".").toLowerCase();
    const scores = candidates.map(({ symbol }) => {
      const owner = symbol.primary.home.owner?.primary;
      // The page's own type comes before those that it extends, and those before a namesake in another program.
      const nearness = owner === undefined || !lineage.includes(owner) ? 0 : 0.2 + 0.2 / (1 + lineage.indexOf(owner));
      const isSpelled = owner !== undefined && dotted.includes(pathOf(symbol));
      const isFresh = !this.taken.get(entry.place)?.has(symbol);
      return likeness(symbol.declaration, shown) + (isSpelled ? 3 : 0) + (isFresh ? 0.5 : 0) + nearness;
    });
    return candidates[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
  }

  /** It is known by its members. */
  private unnamedEnum(entry: Appearance, place: Topic): Match | undefined {
    const belongs = this.belonging(place, "");
    const first = /\{\s*([\w:]+)/.exec(entry.text())?.slice(1) ?? [];
    for (const name of [...first, ...entry.links().map(({ text }) => text)]) {
      for (const member of this.declarations.named(splitShownName(name).key)) {
        const parent = this.declarations.parentsOf(member).at(-1);
        if (parent?.kind === "enum" && parent.name === "" && belongs(member))
          return { symbol: this.context.sources.program.symbolOf(parent), name: undefined };
      }
    }
    return undefined;
  }

  /** Tests whether a symbol can be shown with this qualifier on a page about `place`. */
  private belonging(place: Topic, qualifier: string): (symbol: FbSymbol) => boolean {
    const { declarations } = this;
    if (place.kind === "scope") {
      const paths = declarations.lineageOf(place.symbol).map(pathOf);
      const scopes = qualifier === "" ? paths : [qualifier, ...paths.map((path) => `${path}.${qualifier}`)];
      return (symbol) => scopes.includes(declarations.scopeOf(symbol));
    }
    return (symbol) => {
      if (place.kind === "file" && !place.modules.includes(symbol.module)) return false;
      if (qualifier !== "" && !`.${declarations.scopeOf(symbol)}`.endsWith(`.${qualifier}`)) return false;
      // A file's page lists what is in its namespaces, and the types in its types, but no other member of a type.
      const isInType = symbol.primary.home.owner?.declaration.kind === "structure";
      return place.kind !== "file" || !isInType || isScope(symbol.declaration);
    };
  }
}
