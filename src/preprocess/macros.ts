import { Doubt } from "../lex/token.js";
import { remembered } from "../source/lists.js";
import { type Branch, nearest } from "./branch.js";
import { type Configuration, isPlatformMacro, REFERENCE } from "./configuration.js";
import { type Definition, fingerprintOf } from "./definition.js";
import { predefined, plainDefinition } from "./builtins.js";
import { type SlotEntry, Slot, type Unit } from "./unit.js";

/** What a name is to the preprocessor at one place. */
export interface Meaning {
  /** Absent for a name that `#undef`, `-U` or the target has said to be no macro. */
  readonly definition: Definition | undefined;
  readonly doubt: Doubt;
  /** See `Branch.distanceTo`. From 1 on, it is a macro only in a branch that the reference platform does not take. */
  readonly distance: number;
  /** Equal for two meanings that are the same. */
  readonly identity: unknown;
}

export interface MacroOptions {
  readonly configuration?: Configuration | undefined;
  /** Reads one configuration, as fbc does: what is not defined is known not to be. */
  readonly settled?: boolean | undefined;
}

const UNDEFINED = "#undef";

/** The macros of all units. Names are in lower case. */
export class Macros {
  private readonly slots = new Map<string, Slot<Definition | undefined>>();
  private readonly given = new Map<string, Meaning>();

  constructor(readonly options: MacroOptions) {
    for (const [name, value] of [...REFERENCE, ...(options.configuration ?? [])]) {
      const doubt = options.configuration?.has(name) ? Doubt.None : Doubt.Platform;
      const definition = value === false ? undefined : plainDefinition(name, value);
      this.given.set(name, { definition, doubt, distance: 0, identity: value });
    }
  }

  /** The width of an Integer on the target. */
  get bits(): number {
    return this.given.get("__fb_64bit__")?.definition === undefined ? 32 : 64;
  }

  define(unit: Unit, branch: Branch, definition: Definition): void {
    unit.enter(
      this.slotOf(definition.word.name),
      { value: definition, identity: fingerprintOf(definition), branch },
      true,
    );
  }

  undefine(unit: Unit, branch: Branch, name: string): void {
    unit.enter(this.slotOf(name), { value: undefined, identity: UNDEFINED, branch }, true);
  }

  /** Undefined when nothing has been said of the name. With `quietly`, the file does not come to depend on the answer. */
  find(unit: Unit, branch: Branch, name: string, quietly = false): Meaning | undefined {
    const slot = unit.reading.shared && !quietly ? this.slotOf(name) : this.slots.get(name);
    const entries = slot && (quietly ? unit.peekIn(slot) : unit.lookIn(slot, true));
    const found = entries === undefined || entries.length === 0 ? undefined : this.choose(entries, branch, name);
    if (found !== undefined && found.distance < 1) return found;
    return this.given.get(name) ?? predefined(name, unit.mode) ?? found;
  }

  private choose(
    entries: readonly SlotEntry<Definition | undefined>[],
    branch: Branch,
    name: string,
  ): Meaning | undefined {
    const counts = (entry: (typeof entries)[number]): boolean =>
      !branch.hides(name, entry.branch) && (entry.value !== undefined || branch.distanceTo(entry.branch) < 1);
    const entry = nearest(entries.every(counts) ? entries : entries.filter(counts), branch);
    if (entry === undefined) return undefined;
    const distance = branch.distanceTo(entry.branch);
    // Only a run for one configuration trusts the code's own macros: else `#define DEBUG 0` would hide code.
    const trusted = this.options.configuration !== undefined && distance === 0 && entry === entries.at(-1);
    const doubt = trusted ? Doubt.None : isPlatformMacro(name) ? Doubt.Platform : Doubt.Adjustable;
    return { definition: entry.value, doubt, distance, identity: entry.identity };
  }

  private slotOf(name: string): Slot<Definition | undefined> {
    return remembered(this.slots, name, () => new Slot());
  }
}
