// A `Unit` is one run of the compiler: a module and all that it includes. A header is not read anew for each.
//
// Whatever a file defines goes into a `Slot`, one for each name, which all units share. An entry there belongs to one
// `Reading` of one file, and a unit sees the entries of the readings that it holds. A reading remembers what it
// needed from outside. So a later unit that offers the same can adopt it, with all that it includes, in one step.
import type { Branch } from "./branch.js";
import { DEFAULT_MODE, type Mode } from "./mode.js";
import { type SlotEntry, Placing, type ReadEntry, Reading, type Slot } from "./reading.js";

export { type SlotEntry, Reading, Slot } from "./reading.js";

/** An entry as this unit has it. Its time is counted from the start of the unit. */
interface Seen<T> extends SlotEntry<T> {
  readonly time: number;
}

const NOTHING: readonly never[] = [];

function identitiesOf(entries: readonly SlotEntry<unknown>[]): unknown[] {
  return entries
    .map(({ identity }) => identity)
    .filter((identity, index, all) => index === 0 || identity !== all[index - 1]);
}

export class Unit {
  /** The dialect and the `Option`s, which last from file to file. */
  mode: Mode = DEFAULT_MODE;
  /** The innermost of the readings under way. */
  reading = new Reading(false);

  private clock = 0;
  /** The readings under way, the module's first. */
  private readonly open: Placing[] = [];
  /** The adopted readings that include others. Those others are looked for only when something asks for them. */
  private readonly adopted: Placing[] = [];
  /** Where each reading stands, and how many of `adopted` have been searched for it. */
  private readonly placings = new Map<Reading, { readonly all: Placing[]; searched: number }>();
  private readonly unshared = new Map<Slot<unknown>, ReadEntry<unknown>[]>();
  private readonly views = new Map<Slot<unknown>, Seen<unknown>[]>();

  holds(reading: Reading): boolean {
    return this.placingsOf(reading).length > 0;
  }

  /** Runs `action` as `reading`. */
  read<T>(reading: Reading, action: () => T): T {
    const placing = this.place(reading, reading.base);
    const outer = this.reading;
    this.open.push(placing);
    this.reading = reading;
    try {
      const result = action();
      reading.adoptable = reading.shared && reading.parts.every((part) => part.reading.adoptable);
      return result;
    } finally {
      this.open.pop();
      this.reading = outer;
      reading.duration = this.clock - placing.time;
    }
  }

  /** Takes over an earlier reading for an `#include` in `branch`, if that would come out the same here. */
  adopt(reading: Reading, branch: Branch): boolean {
    if (!reading.adoptable) return false;
    for (const [slot, needed] of reading.needs) {
      // What another branch has defined is not there for this one.
      const here = identitiesOf(this.lookIn(slot, true).filter((entry) => branch.distanceTo(entry.branch) < Infinity));
      if (here.length !== needed.length || here.some((identity, index) => identity !== needed[index])) return false;
    }
    const placing = this.place(reading, branch);
    this.clock += reading.duration;
    if (reading.parts.length > 0) this.adopted.push(placing);
    this.views.clear();
    return true;
  }

  /** With `supersedes`, the slot's last entry goes if this one hides it from all code to come. */
  enter<T>(slot: Slot<T>, { value, identity, branch }: SlotEntry<T>, supersedes = false): void {
    const { reading } = this;
    const time = this.clock++;
    const entry = { value, identity, branch, reading, time: time - (this.open.at(-1) as Placing).time };
    const kept = reading.shared ? slot.entries : this.unshared.get(slot);
    const last = kept?.at(-1);
    if (supersedes && last?.reading === reading && last.branch === branch) {
      kept?.pop();
      this.views.delete(slot);
    }
    if (kept !== undefined) kept.push(entry);
    else if (reading.shared) slot.entries = [entry];
    else this.unshared.set(slot, [entry]);
    this.views.get(slot)?.push({ value, identity, branch, time });
    slot.everFilled = true;
    for (const other of slot.missedBy ?? []) other.needEmpty(slot);
    slot.missedBy = undefined;
  }

  /** What has been entered so far, in order. The readings under way come to depend on it; on nothing, only if `needsMiss`. */
  lookIn<T>(slot: Slot<T>, needsMiss = false): readonly SlotEntry<T>[] {
    const entries = this.peekIn(slot) as readonly Seen<T>[];
    const { reading, open } = this;
    if (!slot.everFilled) {
      if (needsMiss && reading.shared) slot.noteMiss(reading);
    } else if (entries.length > 0 || needsMiss) {
      for (let level = open.length - 1; level > 0; level--) {
        const { reading: inner, time, branch } = open[level] as Placing;
        if (time <= (entries[0]?.time ?? -1) || inner.needs.has(slot)) break;
        const before = entries.filter((entry) => entry.time < time && branch.distanceTo(entry.branch) < Infinity);
        inner.needs.set(slot, identitiesOf(before));
      }
    }
    return entries;
  }

  /** Like `lookIn`, for a question whose answer changes nothing that a reading defines. */
  peekIn<T>(slot: Slot<T>): readonly SlotEntry<T>[] {
    if (!slot.everFilled) return NOTHING;
    let view = this.views.get(slot);
    if (view === undefined) {
      view = [];
      const entries = [...(slot.entries ?? []), ...(this.unshared.get(slot) ?? [])];
      for (const { value, identity, branch, reading, time } of entries) {
        for (const placing of this.placingsOf(reading))
          view.push({ value, identity, branch: placing.branchOf(branch), time: placing.time + time });
      }
      this.views.set(
        slot,
        view.sort((a, b) => a.time - b.time),
      );
    }
    return view as Seen<T>[];
  }

  /** Frees what only reading needs. `holds` still answers. */
  finish(): void {
    this.views.clear();
    this.unshared.clear();
  }

  private place(reading: Reading, branch: Branch): Placing {
    const placing = new Placing(reading, this.clock++, branch);
    const includer = this.open.at(-1);
    includer?.reading.parts.push(new Placing(reading, placing.time - includer.time, branch));
    if (includer?.reading.shared === true) reading.includers.push(includer.reading);
    const known = this.placings.get(reading);
    if (known === undefined) this.placings.set(reading, { all: [placing], searched: 0 });
    else known.all.push(placing);
    return placing;
  }

  private placingsOf(reading: Reading): readonly Placing[] {
    const { adopted } = this;
    const known = this.placings.get(reading) ?? { all: [], searched: 0 };
    for (; known.searched < adopted.length; known.searched++) {
      const holder = adopted[known.searched] as Placing;
      for (const inner of holder.reading.placingsOf(reading)) holder.placeOf(inner).joins(known.all);
    }
    if (known.all.length > 0) this.placings.set(reading, known);
    return known.all;
  }
}
