import { remembered } from "../source/lists.js";
import { Branch } from "./branch.js";

export interface SlotEntry<T> {
  readonly value: T;
  /** Equal for two entries that make no difference to the code that uses them. */
  readonly identity: unknown;
  readonly branch: Branch;
}

export interface ReadEntry<T> extends SlotEntry<T> {
  readonly reading: Reading;
  /** Counted from the start of its reading. */
  readonly time: number;
}

/** All that one name has stood for, in any unit. */
export class Slot<T> {
  entries: ReadEntry<T>[] | undefined;
  /** Until something is entered, the readings for which it mattered that there was nothing. */
  missedBy: Reading[] | undefined;
  everFilled = false;

  noteMiss(reading: Reading): void {
    if (this.missedBy === undefined) this.missedBy = [reading];
    else if (this.missedBy.at(-1) !== reading) this.missedBy.push(reading);
  }
}

/** A file that many `#if` branches include counts only in the first few. */
const MOST_PLACINGS = 8;

/** When a reading starts, and in which branch its `#include` stands. */
export class Placing {
  private readonly moved = new Map<Branch, Branch>();

  constructor(
    readonly reading: Reading,
    readonly time: number,
    readonly branch: Branch,
  ) {}

  /** What a branch of the reading is at this place. */
  branchOf(inner: Branch): Branch {
    return inner.moved(this.reading.base, this.branch, this.moved);
  }

  /** Where something that is placed inside the reading comes to stand. */
  placeOf({ reading, time, branch }: Placing): Placing {
    return new Placing(reading, this.time + time, this.branchOf(branch));
  }

  /** Adds it to the other placings of its reading, unless one of those makes it needless. */
  joins(others: Placing[]): boolean {
    const isNeedless =
      others.length >= MOST_PLACINGS || others.some(({ branch }) => this.branch.distanceTo(branch) === 0);
    return !isNeedless && others.push(this) > 0;
  }
}

/** One pass over one file. */
export class Reading {
  /** For each slot that it looked into, the identities of what had been entered before it began. */
  readonly needs = new Map<Slot<unknown>, readonly unknown[]>();
  readonly includers: Reading[] = [];
  /** The readings that it includes itself. */
  readonly parts: Placing[] = [];
  duration = 0;
  /** True once it has ended, if other units can see all its parts. */
  adoptable = false;
  private contents: Map<Reading, Placing[]> | undefined;

  constructor(
    /** False when only its own unit will see it. Its entries then stay out of the shared slots. */
    readonly shared: boolean,
    /** The branch in which it is read. */
    readonly base = Branch.OUTSIDE,
  ) {}

  /** Where another reading stands inside this one, at any depth. */
  placingsOf(other: Reading): readonly Placing[] {
    if (this.contents === undefined) {
      const contents = (this.contents = new Map<Reading, Placing[]>());
      const visit = (placing: Placing): void => {
        if (placing.joins(remembered(contents, placing.reading, () => [])))
          for (const part of placing.reading.parts) visit(placing.placeOf(part));
      };
      this.parts.forEach(visit);
    }
    return this.contents.get(other) ?? [];
  }

  needEmpty(slot: Slot<unknown>): void {
    if (this.needs.has(slot)) return;
    this.needs.set(slot, []);
    for (const includer of this.includers) includer.needEmpty(slot);
  }
}
