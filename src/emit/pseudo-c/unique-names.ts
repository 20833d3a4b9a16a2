// Doxygen links a call by its name alone, keeps one reference for each name, and merges types of one name. So in
// `fb2c build`, where two entries of a scope share a name, all but the first get a mark: `Show`, `Show0qfb1`,
// `Show0qfb2`. Doxygen cannot link most operators at all, so each of them becomes a plain name: `operator0qfb3`.
// A mark has only digits and small letters, which no output format escapes, and it starts with a zero so that it sorts
// right after the bare name. src/repair/disguise takes the marks out of Doxygen's output again.
import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { doxygenNameOf, doxygenPathOf, DoxygenNames, type Renaming } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { isField, type Scope } from "../../program/names/scope.js";
import { append, remembered } from "../../source/lists.js";
import { privateProceduresIn } from "./private-procedures.js";

export interface UniqueNames {
  readonly names: DoxygenNames;
  /** What each mark starts with: a text that no source has. */
  readonly stem: string;
  /** Matches a mark, and captures its number. It is global. */
  readonly mark: RegExp;
  /** The primary symbol of each entry. */
  readonly documented: ReadonlySet<FbSymbol>;
  /** The entry that each number was made for. A method shares its number with those that override it. */
  readonly marked: readonly FbSymbol[];
  /** Each set of entries that nothing but their files tells apart, such as the types called Player of two programs. */
  readonly twins: readonly (readonly FbSymbol[])[];
}

/** Among namesakes, the name stays with the kind that docs link to most. The blocks of a namespace cannot be renamed. */
const RIGHT_TO_A_NAME: readonly Declaration["kind"][] = [
  "namespace",
  "structure",
  "enum",
  "alias",
  "procedure",
  "variable",
  "enumerator",
  "macro",
];

export function isOperator({ declaration }: FbSymbol): boolean {
  return declaration.kind === "procedure" && declaration.form === "operator";
}

/**
 * Names for the entries of the files that are documented together. `showsPrivate` is EXTRACT_STATIC.
 * A type whose name is among the `foreignTypes`, which Doxygen reads in another language, leaves the name to that.
 */
export function makeUniqueNames(
  program: Program,
  modules: readonly Module[],
  showsPrivate: boolean,
  foreignTypes: ReadonlySet<string>,
): UniqueNames {
  const { exposed, definedPrivately } = privateProceduresIn(program, showsPrivate ? modules : []);
  const documented = primariesIn(program, modules);
  const entries = byScopeAndName(documented);
  const yielding = new Set(
    [...documented].filter(
      (symbol) => symbol.declaration.kind === "structure" && foreignTypes.has(doxygenPathOf(symbol)),
    ),
  );
  const numbering = new Numbering(program, entries, yielding);
  for (const scope of entries.keys()) numbering.number(scope);

  const { numbers, marked } = numbering;
  const stem = unusedStem(modules);
  const digits = String(marked.length).length;
  const madeUp = new Map<FbSymbol, string>();
  for (const [symbol, number] of numbers) {
    const name = isOperator(symbol) ? "operator" : doxygenNameOf(symbol);
    madeUp.set(symbol, name + stem + String(number).padStart(digits, "0"));
  }
  const namesakes = [...entries.values()].flatMap((byName) => [...byName.values()].filter(({ length }) => length > 1));
  return {
    names: new DoxygenNames({ madeUp, documented, byName: entries, exposed, definedPrivately }),
    stem,
    mark: new RegExp(`${stem}(\\d{${digits}})`, "g"),
    marked,
    documented,
    twins: [...Array.from(yielding, (type) => [type]), ...namesakes.flatMap((symbols) => twinsAmong(program, symbols))],
  };
}

function twinsAmong(program: Program, namesakes: readonly FbSymbol[]): FbSymbol[][] {
  const alike = new Map<string, FbSymbol[]>();
  for (const symbol of namesakes) append(alike, signatureOf(program, symbol), symbol);
  return [...alike.values()].filter(({ length }) => length > 1);
}

/** The same for two procedures that cannot overload each other, and for any two entries of another kind. */
function signatureOf(program: Program, symbol: FbSymbol): string {
  const { declaration } = symbol;
  if (declaration.kind !== "procedure") return declaration.kind;
  return program.entries.overloadKeyOf(symbol);
}

function unusedStem(modules: readonly Module[]): string {
  let stem = "0qfb";
  while (modules.some(({ source }) => source.text.includes(stem))) stem += "q";
  return stem;
}

type Entries = Renaming["byName"];

function primariesIn(program: Program, modules: readonly Module[]): Set<FbSymbol> {
  const primaries = new Set<FbSymbol>();
  for (const { members } of modules) {
    forEachDeclaration(members, (declaration) => {
      if (declaration.name === "" || isField(declaration)) return;
      const symbol = program.symbolOf(declaration);
      if (program.entries.knowsQualifier(symbol)) primaries.add(symbol.primary);
    });
  }
  return primaries;
}

function byScopeAndName(primaries: ReadonlySet<FbSymbol>): Entries {
  const rank = ({ declaration }: FbSymbol): number => RIGHT_TO_A_NAME.indexOf(declaration.kind);
  const entries = new Map<Scope, Map<string, FbSymbol[]>>();
  for (const symbol of [...primaries].sort((a, b) => rank(a) - rank(b))) {
    const byName = remembered(entries, symbol.home, () => new Map<string, FbSymbol[]>());
    append(byName, doxygenNameOf(symbol), symbol);
  }
  return entries;
}

/** The methods of a type: by name, then by signature. */
type Methods = ReadonlyMap<string, ReadonlyMap<string, FbSymbol>>;

/** Decides which entries get a mark. Doxygen knows an override by its name, so that takes the mark of what it overrides. */
class Numbering {
  readonly numbers = new Map<FbSymbol, number>();
  readonly marked: FbSymbol[] = [];
  /** The own methods of each scope that is done. */
  private readonly methods = new Map<Scope, Methods>();

  constructor(
    private readonly program: Program,
    private readonly entries: Entries,
    private readonly yielding: ReadonlySet<FbSymbol>,
  ) {}

  /** Numbers the entries of a scope, after those of the types that it extends. */
  number(scope: Scope): void {
    if (this.methods.has(scope)) return;
    const bases: Methods[] = [];
    for (const link of this.chainOf(scope).reverse())
      bases.push(remembered(this.methods, link, () => this.numberOwn(link, bases)));
  }

  /** A scope, then those of its bases. */
  private chainOf(scope: Scope): Scope[] {
    const chain = [scope];
    for (let type = scope.owner; type !== undefined;) {
      type = this.program.lookup.baseOf(type);
      if (type?.members !== undefined) chain.push(type.members);
    }
    return chain;
  }

  private numberOwn(scope: Scope, bases: readonly Methods[]): Methods {
    const methods = new Map<string, Map<string, FbSymbol>>();
    for (const [name, namesakes] of this.entries.get(scope) ?? []) {
      const inherited = bases.flatMap((base) => base.get(name) ?? []);
      for (const [index, symbol] of namesakes.entries()) {
        const signature = isMethod(symbol) ? signatureOf(this.program, symbol) : undefined;
        const overridden = inherited.map((known) => known.get(signature ?? "")).findLast(Boolean);
        const own = signature === undefined ? undefined : remembered(methods, name, () => new Map());
        if (overridden !== undefined && !own?.has(signature)) this.share(symbol, overridden);
        else if (index > 0 || inherited.length > 0 || isOperator(symbol) || this.yielding.has(symbol))
          this.numbers.set(symbol, this.marked.push(symbol) - 1);
        own?.set(signature, symbol);
      }
    }
    return methods;
  }

  private share(symbol: FbSymbol, overridden: FbSymbol): void {
    const number = this.numbers.get(overridden);
    if (number !== undefined) this.numbers.set(symbol, number);
  }
}

function isMethod({ declaration, home }: FbSymbol): boolean {
  return declaration.kind === "procedure" && home.owner?.declaration.kind === "structure";
}
