import type { CType } from "./c-type.js";
import type { Inexpressible } from "./inexpressible.js";
import type { Value } from "./values.js";

/** A name that was left out keeps its reason, so that it still hides the same name further out. */
interface Meanings {
  readonly types: CType | Inexpressible;
  readonly values: Value | Inexpressible;
  /** The C name of a procedure or variable. */
  readonly symbols: string;
  readonly scopes: Scope;
}

type Tables = { readonly [Table in keyof Meanings]: Map<string, Meanings[Table]> };

/** The names that a file, namespace, Type or Enum has declared so far. FreeBASIC ignores their letter case. */
export class Scope {
  /** Scopes whose names are visible here too: by `Using`, as a base Type, or as an Enum that is not Explicit. */
  readonly imports: Scope[] = [];

  private readonly tables: Tables = { types: new Map(), values: new Map(), symbols: new Map(), scopes: new Map() };

  /** `prefix` starts the C names of its members, because C has one scope for all. */
  constructor(
    readonly parent: Scope | undefined = undefined,
    readonly prefix = "",
  ) {}

  set<Table extends keyof Meanings>(table: Table, name: string, meaning: Meanings[Table]): void {
    this.tables[table].set(name.toLowerCase(), meaning);
  }

  own<Table extends keyof Meanings>(table: Table, name: string): Meanings[Table] | undefined {
    return this.tables[table].get(name.toLowerCase());
  }

  /** The scope called `name` in this one. A namespace may be opened more than once. */
  child(name: string): Scope {
    const child = this.own("scopes", name) ?? new Scope(this, name === "" ? this.prefix : `${this.prefix}${name}_`);
    if (name !== "") this.set("scopes", name, child);
    return child;
  }

  /** `name` may be qualified with dots, and may start with them for the global scope. */
  find<Table extends keyof Meanings>(table: Table, name: string): Meanings[Table] | undefined {
    if (name.startsWith("."))
      return this.parent?.find(table, name) ?? (this.parent ? undefined : this.find(table, name.replace(/^\.+/, "")));
    const dot = name.lastIndexOf(".");
    if (dot >= 0) return this.find("scopes", name.slice(0, dot))?.member(table, name.slice(dot + 1), new Set());
    return this.member(table, name, new Set()) ?? this.parent?.find(table, name);
  }

  private member<Table extends keyof Meanings>(
    table: Table,
    name: string,
    seen: Set<Scope>,
  ): Meanings[Table] | undefined {
    let meaning = this.own(table, name);
    seen.add(this);
    for (const imported of this.imports) {
      if (meaning !== undefined) break;
      if (!seen.has(imported)) meaning = imported.member(table, name, seen);
    }
    return meaning;
  }
}
