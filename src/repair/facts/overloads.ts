// Doxygen's lists name a procedure as `Show()`, whichever overload is meant. These say `Show(Long)`.
import { dottedPathOf, splitShownName } from "../../doxygen/shown-names.js";
import type { FbSymbol } from "../../program/program.js";
import { overloadMarkOf, overloadsOf } from "../../program/questions/overloads.js";
import { append, remembered } from "../../source/lists.js";
import type { Address, IndexLine, Mention } from "../formats/format.js";
import { type Declarations, pathOf } from "../project/declarations.js";
import { isSymbol, type Referent as Owner, type Sources } from "../project/sources.js";
import { walkOwner } from "../project/uses.js";

/** What `Addresses` knows of one format. */
interface Places {
  of(symbol: FbSymbol): Address | undefined;
  symbolAt(id: string | undefined): FbSymbol | undefined;
}

export class Overloads {
  private readonly sets = new Map<FbSymbol, readonly FbSymbol[]>();
  private readonly byName = new Map<string, readonly FbSymbol[]>();
  private readonly used = new Map<Owner, ReadonlySet<FbSymbol>>();

  constructor(
    private readonly sources: Sources,
    private readonly declarations: Declarations,
  ) {}

  /** `(Long)` for a procedure that has overloads. */
  markOf(symbol: FbSymbol | undefined): string | undefined {
    return symbol !== undefined && this.setOf(symbol).length > 1 ? overloadMarkOf(symbol.primary) : undefined;
  }

  /**
   * The overloads that a name stands for in the list of what `owner` uses, or of what uses it. Doxygen's own link does
   * not tell, since behind the filter it goes by the name alone. The list is empty for a name that has no overloads.
   */
  meantIn(owner: Owner, name: string, isOutgoing: boolean): FbSymbol[] {
    const candidates = remembered(this.byName, name, this.overloadsNamed);
    if (candidates.length === 0) return [];
    if (isOutgoing)
      return this.nearest(
        candidates.filter((other) => this.usedBy(owner).has(other)),
        name,
        owner,
      );
    if (!isSymbol(owner)) return [];
    return this.nearest(
      candidates.filter((other) => this.usedBy(other).has(owner.primary)),
      name,
      owner,
    );
  }

  /** One line of an index as a line for each overload, by its mark. The line "" has the other entries of that name. */
  linesFor({ places }: IndexLine, addresses: Places): Map<string, Mention[]> {
    const lines = new Map<string, Mention[]>();
    const listed = new Set<FbSymbol>();
    for (const place of places) {
      const symbol = addresses.symbolAt(place.target?.id);
      const overloads = symbol === undefined ? [] : this.setOf(symbol);
      if (overloads.length < 2) append(lines, "", place);
      for (const overload of overloads.length < 2 ? [] : overloads.filter((one) => !listed.has(one))) {
        const target = addresses.of(overload);
        // A global's overload in another file has a place of its own in the line.
        if (target === undefined || pageOf(target.id) !== pageOf(place.target?.id)) continue;
        listed.add(overload);
        append(lines, overloadMarkOf(overload), { text: place.text, target });
      }
    }
    return lines;
  }

  private setOf({ primary }: FbSymbol): readonly FbSymbol[] {
    return remembered(this.sets, primary, () => overloadsOf(this.sources.program, primary));
  }

  private readonly overloadsNamed = (name: string): FbSymbol[] => {
    const path = `.${dottedPathOf(name)}`;
    const named = new Set(this.declarations.named(splitShownName(name).key).map(({ primary }) => primary));
    // `~Box()` has the key of the constructors.
    const fits = (symbol: FbSymbol): boolean => !name.includes("~") && `.${pathOf(symbol)}`.endsWith(path);
    return [...named].filter((symbol) => this.setOf(symbol).length > 1 && fits(symbol));
  };

  /** Doxygen leaves out the scope of the list's owner, and with HIDE_SCOPE_NAMES any scope. */
  private nearest(found: readonly FbSymbol[], name: string, owner: Owner): FbSymbol[] {
    const path = dottedPathOf(name);
    const inOwnScope = isSymbol(owner) ? `${this.declarations.scopeOf(owner)}.${path}` : path;
    const exact = found.filter((symbol) => [path, inOwnScope].includes(pathOf(symbol)));
    return exact.length > 0 || name.includes("::") ? [...(exact.length > 0 ? exact : found)] : [];
  }

  private usedBy(owner: Owner): ReadonlySet<FbSymbol> {
    return remembered(this.used, owner, () => {
      const used = new Set<FbSymbol>();
      walkOwner(owner, this.sources.program, this.declarations, { use: ({ symbol }) => used.add(symbol.primary) });
      return used;
    });
  }
}

function pageOf(id = ""): string {
  return id.replace(/#.*/, "");
}
