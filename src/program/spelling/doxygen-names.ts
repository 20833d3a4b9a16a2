import { basename } from "node:path";
import { fingerprintOf } from "../../source/fingerprint.js";
import type { Source } from "../../source/source.js";
import type { FbSymbol, Scope } from "../names/scope.js";

/** Words that Doxygen's C++ scanner takes for its own. FreeBASIC may use many of them as names. */
const RESERVED: ReadonlySet<string> = new Set(
  `abstract alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default
  delete do double dynamic_cast else enum exception explicit export extern false final finally float for foreach friend
  gcnew goto if import inline int internal long module mutable namespace new noexcept not not_eq nullptr operator or
  or_eq override private protected public register reinterpret_cast requires return self short signals signed size_t
  sizeof slots static static_assert static_cast struct switch template this thread_local throw throws true try typedef
  typeid typename union unsigned using virtual void volatile wchar_t while xor xor_eq
  Q_OBJECT Q_PROPERTY Q_SIGNALS Q_SLOTS __attribute__ __declspec`.split(/\s+/),
);

/** In QuickBASIC a dot is a letter. Two underscores in a row are rare, and this is rarer. */
const DOT = "__dot__";

function flipLastLetter(name: string): string {
  return name.replace(/[a-z](?=[^a-z]*$)/i, (letter) =>
    letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase(),
  );
}

/** A FreeBASIC name as Doxygen must see it. To FreeBASIC, `chaR` is the same name as `char`. */
export function toDoxygenName(name: string): string {
  return RESERVED.has(name) ? flipLastLetter(name) : name.includes(".") ? name.replaceAll(".", DOT) : name;
}

/** The inverse of `toDoxygenName`. Any other word is returned as it is. */
export function fromDoxygenName(name: string): string {
  const flipped = flipLastLetter(name);
  return RESERVED.has(flipped) ? flipped : name.replaceAll(DOT, ".");
}

const SIGNS: ReadonlyMap<string, string> = new Map([
  ["<>", "!="],
  ["=", "=="],
]);

/** What follows `operator` in the pseudo-C, with a blank before a word. */
export function toDoxygenOperator(sign: string): string {
  return /^\w/.test(sign) ? ` ${sign}` : (SIGNS.get(sign) ?? sign);
}

export function fromDoxygenOperator(sign: string): string {
  return [...SIGNS].find(([, spelled]) => spelled === sign)?.[0] ?? sign;
}

/** The last part of a symbol's name in the pseudo-C: `chaR`, `~Box`, `operator!=`. That of a Cast is followed by its type. */
export function doxygenNameOf({ declaration, name }: FbSymbol): string {
  const form = declaration.kind === "procedure" ? declaration.form : undefined;
  if (form === "operator") return `operator${toDoxygenOperator(name)}`;
  return form === "destructor" ? `~${toDoxygenName(name)}` : toDoxygenName(name);
}

/** `geo::Box::Area`, without the scopes that `from` is inside of. */
export function doxygenPathOf(symbol: FbSymbol, from?: Scope, nameOf = doxygenNameOf): string {
  let path = nameOf(symbol);
  for (let scope = symbol.home; scope.owner !== undefined && !scope.holds(from); scope = scope.owner.home) {
    path = `${nameOf(scope.owner)}::${path}`;
  }
  return path;
}

/** What `fb2c build` knows of the names in all its files. Each symbol is the primary one of its entry. */
export interface Renaming {
  readonly documented: ReadonlySet<FbSymbol>;
  /** The same by scope, and by the name that Doxygen would see if none were made up. */
  readonly byName: ReadonlyMap<Scope, ReadonlyMap<string, readonly FbSymbol[]>>;
  readonly madeUp: ReadonlyMap<FbSymbol, string>;
  /** The Private procedures that other files can call. Doxygen 1.18 links to none that is `static`. */
  readonly exposed: ReadonlySet<FbSymbol>;
  /** Each `Declare` whose Private definition is in another file. Doxygen would list the two apart. */
  readonly definedPrivately: ReadonlySet<FbSymbol>;
}

/** The names that one run of Doxygen sees. The filter gives the real ones, and `fb2c build` makes some up. */
export class DoxygenNames {
  constructor(private readonly renaming?: Renaming) {}

  /** True when no two entries of a scope share a name, so that Doxygen can link each call exactly. */
  get areUnique(): boolean {
    return this.renaming !== undefined;
  }

  isMadeUp(symbol: FbSymbol): boolean {
    return this.renaming?.madeUp.has(symbol.primary) ?? false;
  }

  isExposed(symbol: FbSymbol): boolean {
    return this.renaming?.exposed.has(symbol.primary) ?? false;
  }

  isDefinedPrivately(symbol: FbSymbol): boolean {
    return this.renaming?.definedPrivately.has(symbol) ?? false;
  }

  /** Whether a documented entry is known to have this name. */
  isTaken(scope: Scope, name: string): boolean {
    return this.renaming?.byName.get(scope)?.has(name) ?? false;
  }

  /** The documented entries that have the scope and the real name of `symbol`. */
  namesakesOf(symbol: FbSymbol): readonly FbSymbol[] {
    return this.renaming?.byName.get(symbol.home)?.get(doxygenNameOf(symbol)) ?? [];
  }

  /** True for a symbol of a file that is not documented, when Doxygen knows its name from one that is. */
  meansAnother(symbol: FbSymbol): boolean {
    return this.renaming?.documented.has(symbol.primary) === false && this.namesakesOf(symbol).length > 0;
  }

  readonly nameOf = (symbol: FbSymbol): string => {
    const own = this.renaming?.madeUp.get(symbol.primary);
    if (own !== undefined) return own;
    const form = symbol.declaration.kind === "procedure" ? symbol.declaration.form : undefined;
    const type = form === "constructor" || form === "destructor" ? symbol.home.owner : undefined;
    if (type === undefined || !this.isMadeUp(type)) return doxygenNameOf(symbol);
    return `${form === "destructor" ? "~" : ""}${this.nameOf(type)}`;
  };

  pathOf(symbol: FbSymbol, from?: Scope): string {
    return doxygenPathOf(symbol, from, this.nameOf);
  }
}

export const REAL_NAMES = new DoxygenNames();

const MODULE_CODE = /^module_code_of_(\w*?)_([A-Za-z0-9]*)_[0-9a-f]{6}$/;

/** The function that stands for a file's module-level code. The hash keeps apart two programs called `main.bas`. */
export function moduleCodeName(source: Source): string {
  const name = basename(source.path).replace(/\W/g, "_");
  return `module_code_of_${name.includes("_") ? name : `${name}_`}_${fingerprintOf(source).slice(0, 6)}`;
}

/** The name of the file whose module-level code `name` stands for, with `_` for other than letters and digits. */
export function fileOfModuleCode(name: string): string | undefined {
  const match = MODULE_CODE.exec(name);
  return match === null ? undefined : match[2] === "" ? match[1] : `${match[1]}.${match[2]}`;
}
