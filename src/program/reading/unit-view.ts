import type { Conditions } from "../../preprocess/conditions.js";
import type { Branch } from "../../preprocess/branch.js";
import type { SlotEntry, Unit } from "../../preprocess/unit.js";
import type { FbSymbol, Scope, View } from "../names/scope.js";

const NONE: readonly FbSymbol[] = [];

/** What the code at the parser's position sees: the symbols of its unit so far, but for those that its `#if`s exclude. */
export class UnitView implements View {
  private readonly unit: Unit;

  constructor(
    private readonly compilation: { readonly unit: Unit; readonly isIncomplete: boolean },
    private readonly conditions: Conditions,
  ) {
    this.unit = compilation.unit;
  }

  get isIncomplete(): boolean {
    return this.compilation.isIncomplete;
  }

  symbolsIn(scope: Scope, key: string): readonly FbSymbol[] {
    if (!scope.isOpen) return this.nearestFirst(scope.get(key));
    const slot = scope.findSlot(key);
    if (slot === undefined) return NONE;
    const { branch } = this.conditions;
    const entries = this.unit.peekIn(slot);
    let first = entries.length;
    // An `#undef` hides all before it.
    for (; first > 0; first--) {
      const entry = entries[first - 1] as SlotEntry<FbSymbol | undefined>;
      if (entry.value === undefined && branch.distanceTo(entry.branch) < 1) break;
    }
    const symbols: FbSymbol[] = [];
    for (const { value } of this.nearestFirst(first === 0 ? entries : entries.slice(first)))
      if (value !== undefined) symbols.push(value);
    // A header may stand in several branches.
    return symbols.length > 1 ? [...new Set(symbols)] : symbols;
  }

  /** Whether `symbol` is sure to be seen here already. The file then needs that of its includer. */
  has(scope: Scope, key: string, symbol: FbSymbol): boolean {
    const { branch } = this.conditions;
    const isIt = (entry: SlotEntry<FbSymbol | undefined>): boolean =>
      entry.value === symbol && branch.distanceTo(entry.branch) === 0;
    return this.unit.lookIn(scope.slotOf(key)).some(isIt);
  }

  /** Makes `symbol` seen from here on. Without one, the name is undefined. */
  enter(scope: Scope, key: string, symbol: FbSymbol | undefined): void {
    this.unit.enter(scope.slotOf(key), { value: symbol, identity: symbol, branch: this.conditions.branch });
  }

  private nearestFirst<T extends { readonly branch: Branch }>(items: readonly T[]): readonly T[] {
    const from = this.conditions.branch;
    if (items.length === 0 || items.every(({ branch }) => branch.parent === undefined)) return items;
    return items
      .filter(({ branch }) => from.rankOf(branch) < Infinity)
      .sort((a, b) => from.rankOf(a.branch) - from.rankOf(b.branch));
  }
}
