// A `Unit` is one run of the compiler: a module and all that it includes. A header is not read anew for each.
//
// Whatever a file defines goes into a `Slot`, one for each name, which all units share. An entry there belongs to one
// `Reading` of one file, and a unit sees the entries of the readings that it holds. A reading remembers what it
// needed from outside. So a later unit that offers the same can adopt it, with all that it includes, in one step.
import { append } from "../source/lists.js";
import type { Branch } from "./branch.js";
import { DEFAULT_MODE, type Mode } from "./mode.js";

export interface Entry<T> {
  readonly value: T;
  /** Equal for two entries that make no difference to the code that uses them. */
  readonly identity: unknown;
  readonly branch: Branch;
}

interface Timed<T> extends Entry<T> {
  readonly reading: Reading;
  /** Counted from the start of its reading. */
  readonly time: number;
}

/** All that one name has stood for, in any unit. */
export class Slot<T> {
  readonly entries: Timed<T>[] = [];
  /** Until something is entered, the readings for which it mattered that there was nothing. */
  missedBy: Reading[] | undefined;
  everFilled = false;
}

/** One pass over one file. */
export class Reading {
  /** For each slot that it looked into, the identities of what had been entered before it began. */
  readonly needs = new Map<Slot<unknown>, readonly unknown[]>();
  readonly includers: Reading[] = [];
  /** The readings that it includes, each with the time at which it starts. */
  readonly parts = new Map<Reading, number>();
  duration = 0;
  /** True once it has ended, if other units can see all its parts. */
  adoptable = false;
  private contents: Map<Reading, number> | undefined;

  constructor(
    /** False when only its own unit will see it. Its entries then stay out of the shared slots. */
    readonly shared: boolean,
  ) {}

  /** The time at which a reading starts inside this one, at any depth. */
  timeOf(other: Reading): number | undefined {
    if (this.contents === undefined) {
      this.contents = new Map(this.parts);
      for (const [part, start] of this.contents) {
        for (const [inner, time] of part.parts) if (!this.contents.has(inner)) this.contents.set(inner, start + time);
      }
    }
    return this.contents.get(other);
  }

  needEmpty(slot: Slot<unknown>): void {
    if (this.needs.has(slot)) return;
    this.needs.set(slot, []);
    for (const includer of this.includers) includer.needEmpty(slot);
  }
}

export class Unit {
  /** The dialect and the `Option`s, which last from file to file. */
  mode: Mode = DEFAULT_MODE;

  /** The innermost of the readings under way. */
  reading = new Reading(false);

  private clock = 0;
  /** The readings under way, the module's first. */
  private readonly open: Reading[] = [];
  private readonly starts = new Map<Reading, number>();
  /** The adopted readings that include others. Those others get into `starts` only when something asks for them. */
  private readonly adopted: Reading[] = [];
  private readonly unshared = new Map<Slot<unknown>, Timed<unknown>[]>();
  private readonly views = new Map<Slot<unknown>, Timed<unknown>[]>();

  holds(reading: Reading): boolean {
    return this.startOf(reading) !== undefined;
  }

  /** Runs `action` as `reading`. */
  read<T>(reading: Reading, action: () => T): T {
    const start = this.place(reading);
    const outer = this.reading;
    this.open.push((this.reading = reading));
    try {
      const result = action();
      reading.adoptable = reading.shared && [...reading.parts.keys()].every((part) => part.adoptable);
      return result;
    } finally {
      this.open.pop();
      this.reading = outer;
      reading.duration = this.clock - start;
    }
  }

  /** Takes over a reading of another unit, if that would come out the same here. */
  adopt(reading: Reading): boolean {
    if (!reading.adoptable) return false;
    for (const [slot, identities] of reading.needs) {
      const here = this.lookIn(slot, true);
      if (here.length !== identities.length || here.some(({ identity }, at) => identity !== identities[at]))
        return false;
    }
    this.place(reading);
    this.clock += reading.duration;
    if (reading.parts.size > 0) this.adopted.push(reading);
    this.views.clear();
    return true;
  }

  /** With `supersedes`, the slot's last entry goes if this one hides it from all code to come. */
  enter<T>(slot: Slot<T>, { value, identity, branch }: Entry<T>, supersedes = false): void {
    const { reading } = this;
    const entry = { value, identity, branch, reading, time: this.clock++ - (this.starts.get(reading) as number) };
    const kept = reading.shared ? slot.entries : this.unshared.get(slot);
    const last = kept?.at(-1);
    if (supersedes && last?.reading === reading && last.branch === branch) {
      kept?.pop();
      this.views.delete(slot);
    }
    if (kept === undefined) append(this.unshared, slot, entry);
    else kept.push(entry);
    this.views.get(slot)?.push(entry);
    slot.everFilled = true;
    for (const other of slot.missedBy ?? []) other.needEmpty(slot);
    slot.missedBy = undefined;
  }

  /** What has been entered so far, in order. The readings under way come to depend on it; on nothing, only if `needsMiss`. */
  lookIn<T>(slot: Slot<T>, needsMiss = false): readonly Entry<T>[] {
    const entries = this.peekIn(slot) as readonly Timed<T>[];
    const { reading } = this;
    if (!slot.everFilled) {
      if (needsMiss && reading.shared && slot.missedBy?.at(-1) !== reading) (slot.missedBy ??= []).push(reading);
    } else if (this.open.length > 1 && (entries.length > 0 || needsMiss)) {
      const earliest = entries[0] === undefined ? -1 : this.timeOf(entries[0]);
      for (let level = this.open.length - 1; level > 0; level--) {
        const open = this.open[level] as Reading;
        const start = this.starts.get(open) as number;
        if (start <= earliest || open.needs.has(slot)) break;
        const before = entries.filter((entry) => this.timeOf(entry) < start);
        open.needs.set(
          slot,
          before.map(({ identity }) => identity),
        );
      }
    }
    return entries;
  }

  /** Like `lookIn`, for a question whose answer changes nothing that a reading defines. */
  peekIn<T>(slot: Slot<T>): readonly Entry<T>[] {
    if (!slot.everFilled) return slot.entries;
    let view = this.views.get(slot);
    if (view === undefined) {
      view = [...slot.entries.filter(({ reading }) => this.holds(reading)), ...(this.unshared.get(slot) ?? [])];
      this.views.set(
        slot,
        view.sort((a, b) => this.timeOf(a) - this.timeOf(b)),
      );
    }
    return view as Timed<T>[];
  }

  /** Frees what only reading needs. `holds` still answers. */
  finish(): void {
    this.views.clear();
    this.unshared.clear();
  }

  private place(reading: Reading): number {
    const start = this.clock++;
    const includer = this.open.at(-1);
    includer?.parts.set(reading, start - (this.starts.get(includer) as number));
    if (includer?.shared === true) reading.includers.push(includer);
    this.starts.set(reading, start);
    return start;
  }

  private timeOf({ reading, time }: Timed<unknown>): number {
    return (this.startOf(reading) as number) + time;
  }

  private startOf(reading: Reading): number | undefined {
    let start = this.starts.get(reading);
    for (let index = 0; start === undefined && index < this.adopted.length; index++) {
      const holder = this.adopted[index] as Reading;
      const time = holder.timeOf(reading);
      if (time !== undefined) this.starts.set(reading, (start = (this.starts.get(holder) as number) + time));
    }
    return start;
  }
}
