// The docs read every `#if` branch that is not known to be false, so one name may have a definition in each of
// several branches. A `Branch` says where something stands, and `nearest` picks what a place of use should see.
import { remembered } from "../source/lists.js";

/** A condition in a normal form, and whether it is true. */
export type Term = readonly [condition: string, holds: boolean];

/** Far less than 1, the distance of a branch that the reference platform does not take. */
const SURMISED = 1 / 1024;

/** An undecided branch of an `#if`, inside its parent. The one without a parent stands for code outside any. */
export class Branch {
  static readonly OUTSIDE = new Branch(undefined, {}, [], true, undefined);

  /** True when the reference platform takes this branch and all around it. */
  readonly taken: boolean;
  /** All that is known inside it: each condition's value, each open `#if`'s branch, and where a name is not defined. */
  private known: Map<unknown, boolean | Branch> | undefined;

  constructor(
    readonly parent: Branch | undefined,
    /** Shared by the branches of one `#if`. */
    private readonly fork: object,
    private readonly terms: readonly Term[],
    /** Whether the reference platform takes it, once it has come to the `#if`. */
    private readonly chosen: boolean,
    /** The `name` of `#ifndef name`. */
    private readonly lacks: string | undefined,
  ) {
    this.taken = chosen && (parent?.taken ?? true);
  }

  /**
   * How far what stands in `other` is from being there for code in this branch. It is 0 when it must be there, below 1
   * when it is on the reference platform, and infinite when the two exclude each other.
   */
  distanceTo(other: Branch): number {
    let distance = 0;
    for (let branch = other; branch !== this && branch.parent !== undefined; branch = branch.parent) {
      const { facts } = this;
      const sibling = facts.get(branch.fork);
      if (sibling !== undefined) return sibling === branch ? distance : Infinity;
      if (branch.terms.some(([condition, holds]) => facts.get(condition) === !holds)) return Infinity;
      if (!branch.terms.every(([condition]) => facts.has(condition))) distance += branch.chosen ? SURMISED : 1;
    }
    return distance;
  }

  /** What this branch would be if the code around it, which stands in `from`, stood in `to`. */
  moved(from: Branch, to: Branch, known: Map<Branch, Branch>): Branch {
    const { parent, fork, terms, chosen, lacks } = this;
    if (this === from) return to;
    if (from === to || parent === undefined) return this;
    return remembered(known, this, () => new Branch(parent.moved(from, to, known), fork, terms, chosen, lacks));
  }

  /** Inside `#ifndef name`, only what that branch itself defines can be called `name`. */
  hides(name: string, definedIn: Branch): boolean {
    const lacking = this.parent && this.facts.get(`lacks ${name}`);
    return lacking instanceof Branch && definedIn.facts.get(lacking.fork) !== lacking;
  }

  /** `distanceTo` as it counts for a choice: in a branch that is taken, all that is taken is equally near. */
  rankOf(other: Branch): number {
    const distance = this.distanceTo(other);
    return this.taken ? Math.floor(distance) : distance;
  }

  private get facts(): ReadonlyMap<unknown, boolean | Branch> {
    if (this.known === undefined) {
      this.known = new Map([...(this.parent?.facts ?? []), ...this.terms]).set(this.fork, this);
      if (this.lacks !== undefined) this.known.set(`lacks ${this.lacks}`, this);
    }
    return this.known;
  }
}

/** The item that code in `from` should see: the last among the nearest. Undefined when all are excluded. */
export function nearest<T extends { readonly branch: Branch }>(items: readonly T[], from: Branch): T | undefined {
  let best: T | undefined;
  let bestRank = Infinity;
  for (let index = items.length - 1; index >= 0 && bestRank > 0; index--) {
    const item = items[index] as T;
    const rank = from.rankOf(item.branch);
    if (rank < bestRank) [best, bestRank] = [item, rank];
  }
  return best;
}
