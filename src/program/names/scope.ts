// Symbols, their types and their scopes. Each of the three refers to the other two.
import type { Value as Constant } from "../../evaluate/values.js";
import type { Declaration, Member, Module } from "../../parse/model.js";
import type { Branch } from "../../preprocess/branch.js";
import { Slot } from "../../preprocess/unit.js";
import { append, remembered } from "../../source/lists.js";

/** The answers about a symbol that depend on other files. */
export interface Identities {
  /** It grows when a file is added, which may change them. */
  age: number;
  primaryOf(symbol: FbSymbol): FbSymbol;
  spellingOf(symbol: FbSymbol): string;
}

/** What code sees while its unit is being read: only what has been declared before it. */
export interface View {
  /** Nearest first, where `#if` branches make a difference. */
  symbolsIn(scope: Scope, key: string): readonly FbSymbol[];
  /** False when all that the unit includes has been found, so that no other header can hold a name. */
  readonly isIncomplete: boolean;
}

/** Where a name is written. */
export interface Place {
  readonly module: Module;
  readonly scope: Scope;
  /** Inside a procedure, module-level variables are hidden unless they are shared. */
  readonly inProcedure?: boolean | undefined;
  /** Absent for a question that is asked after all is read. */
  readonly view?: View | undefined;
  /** Present where the way in which the name is written rules out some of the symbols that have it. */
  readonly accepts?: ((symbol: FbSymbol) => boolean) | undefined;
}

/** One declaration in one file. As a place, it is where the declaration is written. */
export class FbSymbol implements Place {
  /** What a Type, Union, Enum or Namespace holds. All blocks of one namespace share it. */
  members: Scope | undefined;
  /** The scope that it belongs to: for `Sub Box.Draw`, that of Box. */
  home: Scope;
  /** False for `Sub Box.Draw` when Box is not known. */
  knowsHome = true;
  /** False for a local, and for what only a reading of a header inside another namespace declares. */
  listed = false;
  /** That of a variable, constant or alias. A procedure has that of a pointer to it. */
  type: ValueType | undefined;
  constant: Constant | undefined;
  /** What the initial value of a field calls. Each constructor of its Type makes these calls. */
  initialCalls: readonly FbSymbol[] | undefined;
  /** What the `Extends` of a Type names, even if that is the Type itself. */
  namedBase: FbSymbol | undefined;
  /** The `Declare` or `Extern` that a definition had before it. */
  announcement: FbSymbol | undefined;
  /** The definitions that have this as their announcement. */
  definitions: FbSymbol[] | undefined;

  /** The age of the identities when the next two were asked for. */
  private age = 0;
  private knownPrimary: FbSymbol | undefined;
  private knownName: string | undefined;

  constructor(
    readonly declaration: Declaration,
    readonly module: Module,
    readonly scope: Scope,
    readonly branch: Branch,
  ) {
    this.home = scope;
  }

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

  /** The names of its namespaces and types, then its own. */
  get path(): string[] {
    return [...(this.home.owner?.path ?? []), this.name];
  }

  /** The type that a Type extends. */
  get base(): FbSymbol | undefined {
    return this.namedBase === this ? undefined : this.namedBase;
  }

  private forget(): void {
    this.age = this.scope.identities.age;
    this.knownPrimary = this.knownName = undefined;
  }
}

/** A type with its aliases resolved. */
export interface ValueType {
  /** A Type, Union or Enum; a procedure pointer; a name that is not known; or a built-in type's name in lower case. */
  readonly base: FbSymbol | Callable | Unresolved | string;
  readonly pointers: number;
  /** Bit 0 is set when the value is `Const`, bit 1 when what it points to is, and so on. */
  readonly consts: number;
}

export interface Formal {
  readonly type: ValueType | undefined;
  /** For an array: the number of dimensions, or 0 for any. */
  readonly rank: number | undefined;
  /** Absent where the type decides. */
  readonly byRef: boolean | undefined;
  readonly optional: boolean;
  /** What its default value calls. A caller that leaves the argument out makes these calls. */
  readonly defaultCalls: readonly FbSymbol[];
}

/** The signature of a procedure. */
export class Callable {
  constructor(
    /** Without the `...`. */
    readonly formals: readonly Formal[],
    readonly variadic: boolean,
    readonly result: ValueType | undefined,
    readonly resultByRef: boolean,
  ) {}
}

/** The name of a type that is declared later, or in a header that is not at hand. */
export class Unresolved {
  constructor(
    /** The parts of the name, in lower case. */
    readonly keys: readonly string[],
    readonly scope: Scope,
  ) {}
}

const NO_SYMBOLS: readonly FbSymbol[] = [];

/** The names of the whole program, of a namespace, of a type, or of a block of code. */
export class Scope {
  /** The fields of a Type, in order. */
  readonly fields: FbSymbol[] = [];
  /** The namespaces that `Using` opens in it, each with the file that says so. */
  readonly usings: { readonly namespace: FbSymbol; readonly module: Module }[] = [];

  private readonly symbols = new Map<string, FbSymbol[]>();
  private namespaces: Map<string, Scope> | undefined;
  private slots: Map<string, Slot<FbSymbol | undefined>> | undefined;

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

  /** True for the global scope and for a namespace: any file may add to them, and sees only a part. */
  get isOpen(): boolean {
    return !this.local && (this.owner === undefined || this.owner.declaration.kind === "namespace");
  }

  /** Whether `other` is this scope or lies inside it. */
  holds(other: Scope | undefined): boolean {
    return other !== undefined && (other === this || this.holds(other.parent));
  }

  /** The symbols of all files that have the lower-case name `key`. */
  get(key: string): readonly FbSymbol[] {
    return this.symbols.get(key) ?? NO_SYMBOLS;
  }

  add(symbol: FbSymbol): void {
    append(this.symbols, keyOf(symbol.declaration), symbol);
  }

  /** The members of a namespace inside it. All blocks of one name share those of the first. */
  membersOf(namespace: FbSymbol): Scope {
    const key = keyOf(namespace.declaration);
    return remembered((this.namespaces ??= new Map()), key, () => new Scope(this.identities, this, namespace));
  }

  remove(key: string): void {
    this.symbols.delete(key);
  }

  /** For an open scope, what each unit has under `key`. An entry without a symbol is an `#undef`. */
  slotOf(key: string): Slot<FbSymbol | undefined> {
    return remembered((this.slots ??= new Map()), key, () => new Slot());
  }

  findSlot(key: string): Slot<FbSymbol | undefined> | undefined {
    return this.slots?.get(key);
  }
}

export const CONSTRUCTOR = "constructor()";
export const DESTRUCTOR = "destructor()";
/** Under this key a view has the namespaces that `Using` has opened. */
export const USING = "using()";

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

/** The `$` of a variable that is declared as `name$`. */
export function typeSuffixOf({ declaration }: FbSymbol): string | undefined {
  return declaration.kind === "variable" ? declaration.suffix : undefined;
}

export function isField(member: Member): boolean {
  return member.kind === "variable" && member.storage === "field";
}

/** True for `Declare`, `Extern`, `Common` and a static member: they say that a definition exists elsewhere. */
export function onlyAnnounces({ declaration, scope }: FbSymbol): boolean {
  if (declaration.kind === "procedure") return declaration.body === undefined;
  if (declaration.kind !== "variable") return false;
  const { storage } = declaration;
  return (
    storage === "extern" ||
    storage === "common" ||
    (storage === "static" && scope.owner?.declaration.kind === "structure")
  );
}

export function isHeader({ source }: Pick<Module, "source">): boolean {
  return !/\.bas$/i.test(source.path);
}
