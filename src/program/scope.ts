import type { Declaration, Member, Module, Using } from "../parse/model.js";
import { isDeclaration } from "../parse/walk.js";

/** The answers about a symbol that depend on other files. */
export interface Identities {
  /** It grows when a file is added, which may change them. */
  age: number;
  primaryOf(symbol: FbSymbol): FbSymbol;
  spellingOf(symbol: FbSymbol): string;
  homeOf(symbol: FbSymbol): Scope;
}

/** Where a name is written. */
export interface Place {
  readonly module: Module;
  readonly scope: Scope;
  /** Inside a procedure, module-level variables are hidden unless they are shared. */
  readonly inProcedure?: boolean | undefined;
  /** An offset. What a namespace declares after it does not hide an outer name yet. */
  readonly before?: number | undefined;
  /** The namespaces that `Using` has opened inside the procedure. */
  readonly opened?: readonly Scope[] | undefined;
}

/** Gives the places that code is walked in one shape, which keeps V8's compiled form of the walk valid. */
export function placeOf(module: Module, scope: Scope, rest?: Omit<Place, "module" | "scope">): Place {
  return { module, scope, inProcedure: rest?.inProcedure, before: rest?.before, opened: rest?.opened };
}

/** One declaration in one file. As a place, it is where the declaration is written. */
export class FbSymbol implements Place {
  /** What a Type, Union, Enum or Namespace holds. All blocks of one namespace share it. */
  members: Scope | undefined;
  /** The age of the identities when the next two were asked for. */
  private age = 0;
  private knownPrimary: FbSymbol | undefined;
  private knownName: string | undefined;

  constructor(
    readonly declaration: Declaration,
    readonly module: Module,
    readonly scope: Scope,
  ) {}

  /** The declaration that stands for the entry in the docs: the `Declare` of a definition, and mostly itself. */
  get primary(): FbSymbol {
    if (this.age !== this.scope.identities.age) this.forget();
    return (this.knownPrimary ??= this.scope.identities.primaryOf(this));
  }

  /** The one spelling that the docs use. */
  get name(): string {
    if (this.age !== this.scope.identities.age) this.forget();
    return (this.knownName ??= this.scope.identities.spellingOf(this));
  }

  /** The scope that it belongs to: for `Sub Box.Draw`, that of Box. */
  get home(): Scope {
    return qualifierOf(this.declaration) === "" ? this.scope : this.scope.identities.homeOf(this);
  }

  /** The names of its namespaces and types, then its own. */
  get path(): string[] {
    return [...(this.home.owner?.path ?? []), this.name];
  }

  private forget(): void {
    this.age = this.scope.identities.age;
    this.knownPrimary = this.knownName = undefined;
  }
}

const NO_SYMBOLS: readonly FbSymbol[] = [];

/** The names of the program, of a namespace or of a type, over all files. */
export class Scope {
  usings: { readonly using: Using; readonly module: Module }[] | undefined;
  /** True when an `#include` stands inside it. The included file is documented as global, and found there. */
  includesFiles = false;
  /** False when no name in it can be that of a type or namespace. */
  holdsTypes = false;

  // Most names have one symbol, and an array for each would double the table's size.
  private entries: Map<string, FbSymbol | FbSymbol[]> | undefined;
  /** Symbols that are not in `entries` yet. Most types of a header are never looked into. */
  private waiting: FbSymbol[] | undefined;
  private onField: ((symbol: FbSymbol) => void) | undefined;

  constructor(
    readonly identities: Identities,
    readonly parent: Scope | undefined,
    readonly owner: FbSymbol | undefined,
    /** True for what is declared inside a procedure, and so is not in the docs. */
    readonly local: boolean = parent?.local ?? false,
  ) {}

  get global(): Scope {
    return this.parent?.global ?? this;
  }

  /** Whether `other` is this scope or lies inside it. */
  holds(other: Scope | undefined): boolean {
    return other !== undefined && (other === this || this.holds(other.parent));
  }

  /** `key` is a name in lower case. */
  get(key: string): readonly FbSymbol[] {
    if (this.onField !== undefined) this.declareFields();
    if (this.waiting !== undefined) this.enterWaiting();
    const found = this.entries?.get(key);
    return found === undefined ? NO_SYMBOLS : Array.isArray(found) ? found : [found];
  }

  /** Leaves the fields of its owner without symbols for now. `made` gets each once it has one. */
  putOffFields(made: (symbol: FbSymbol) => void): void {
    this.onField = made;
  }

  declareFields(): void {
    const { owner, onField } = this;
    this.onField = undefined;
    if (onField !== undefined && owner?.declaration.kind === "structure")
      declare(owner.declaration.members, owner.module, this, onField);
  }

  add(symbol: FbSymbol): void {
    if (this.waiting === undefined) this.waiting = [symbol];
    else this.waiting.push(symbol);
    const { kind } = symbol.declaration;
    this.holdsTypes ||= kind !== "variable" && kind !== "procedure" && kind !== "enumerator";
  }

  private enterWaiting(): void {
    const entries = (this.entries ??= new Map<string, FbSymbol | FbSymbol[]>());
    for (const symbol of this.waiting ?? []) {
      const key = keyOf(symbol.declaration);
      const found = entries.get(key);
      if (Array.isArray(found)) found.push(symbol);
      else entries.set(key, found === undefined ? symbol : [found, symbol]);
    }
    this.waiting = undefined;
  }
}

export const CONSTRUCTOR = "constructor()";
export const DESTRUCTOR = "destructor()";

export function operatorKey(sign: string): string {
  return `operator ${sign.toLowerCase()}`;
}

/** The name under which a scope holds a declaration. */
export function keyOf(declaration: Declaration): string {
  if (declaration.kind === "procedure") {
    if (declaration.form === "constructor") return CONSTRUCTOR;
    if (declaration.form === "destructor") return DESTRUCTOR;
    if (declaration.form === "operator") return operatorKey(declaration.name);
  }
  return declaration.name.toLowerCase();
}

export function qualifierOf(declaration: Declaration): string {
  return declaration.kind === "procedure" || declaration.kind === "variable" ? declaration.qualifier : "";
}

export function isField(member: Member): boolean {
  return member.kind === "variable" && member.storage === "field";
}

/** Enters `members` into `scope`, and hands each new symbol to `made`. */
export function declare(
  members: readonly Member[],
  module: Module,
  scope: Scope,
  made?: (symbol: FbSymbol) => void,
): void {
  for (const member of members) {
    if (member.kind === "using") (scope.usings ??= []).push({ using: member, module });
    if (member.kind === "include" && scope.parent !== undefined) scope.includesFiles = true;
    if (!isDeclaration(member)) continue;
    const symbol = new FbSymbol(member, module, member.kind === "macro" && !scope.local ? scope.global : scope);
    made?.(symbol);
    if (member.kind === "namespace" && member.name !== "") {
      symbol.members = scope.get(keyOf(member)).find((other) => other.declaration.kind === "namespace")?.members;
    }
    // In the older dialects a dot may be a letter of a variable's name, but such a variable is never looked up.
    if (member.name !== "" && qualifierOf(member) === "") symbol.scope.add(symbol);
    if (!("members" in member)) continue;
    if (member.name !== "") symbol.members ??= new Scope(scope.identities, scope, symbol);
    const inner = symbol.members ?? scope;
    if (made !== undefined && inner !== scope && member.kind === "structure" && member.members.every(isField))
      inner.putOffFields(made);
    else if (member.kind !== "enum" || member.explicit || inner === scope) declare(member.members, module, inner, made);
    else {
      // The members of an open enum belong to the scope around it, and can be reached through its name too.
      declare(member.members, module, scope, (enumerator) => {
        inner.add(enumerator);
        made?.(enumerator);
      });
    }
  }
}
