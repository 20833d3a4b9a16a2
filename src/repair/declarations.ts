import { append } from "../source/lists.js";
import type { FbSymbol } from "../program/program.js";
import type { DataType, Declaration, Module, Parameter } from "../parse/model.js";
import { printDimension, printType } from "../parse/print.js";
import { forEachDeclaration, type Container } from "../parse/walk.js";
import type { Mention, Shown } from "./format.js";
import { splitShownName, withTheirBases } from "../doxygen/shown-names.js";
import { dottedName } from "./names.js";
import type { Sources } from "./sources.js";

/** What a page is about. */
export type Subject =
  | { readonly kind: "file"; readonly modules: readonly Module[] }
  /** A type or namespace, by its dotted path in lower case. */
  | { readonly kind: "scope"; readonly path: string }
  /** Something in another language. */
  | { readonly kind: "foreign" }
  | { readonly kind: "any" };

export function isAboutFreeBasic({ kind }: Subject): boolean {
  return kind === "file" || kind === "scope";
}

export interface Match {
  readonly symbol: FbSymbol;
  /** The name that matched. */
  readonly name: Mention | undefined;
}

export function pathOf(symbol: FbSymbol): string {
  return symbol.path.join(".").toLowerCase();
}

/** Finds the declaration that one of Doxygen's entries shows. */
export class Declarations {
  private readonly byKey = new Map<string, FbSymbol[]>();
  private readonly scopes = new Map<string, FbSymbol>();
  private readonly paths = new Map<FbSymbol, string>();
  private readonly parents = new Map<Declaration, readonly Container[]>();
  private readonly definitions = new Map<FbSymbol, FbSymbol[]>();

  constructor(private readonly sources: Sources) {
    for (const module of withTheirBases(sources.program, sources.modules)) this.add(module);
  }

  private add(module: Module): void {
    forEachDeclaration(module.members, (declaration, parents) => {
      const symbol = this.sources.program.symbolOf(declaration);
      this.parents.set(declaration, parents);
      if (declaration.name === "") return;
      append(this.byKey, (dottedName(symbol) ?? declaration.name).toLowerCase(), symbol);
      if (isScope(declaration) && !this.scopes.has(pathOf(symbol))) this.scopes.set(pathOf(symbol), symbol);
      if (declaration.kind === "procedure" && declaration.body !== undefined)
        append(this.definitions, symbol.primary, symbol);
    });
  }

  /** The type or namespace with a dotted path in lower case. */
  scopeAt(path: string): FbSymbol | undefined {
    return this.scopes.get(path);
  }

  /** The type or namespace that Doxygen shows by this name. With HIDE_SCOPE_NAMES, that is its last part. */
  scopeShownAs(shown: string): FbSymbol | undefined {
    const { qualifier, key } = splitShownName(shown);
    const named = this.byKey.get(key)?.filter((symbol) => isScope(symbol.declaration)) ?? [];
    return named.find((symbol) => this.scopeOf(symbol) === qualifier) ?? (qualifier === "" ? named[0] : undefined);
  }

  parentsOf({ declaration }: FbSymbol): readonly Container[] {
    return this.parents.get(declaration) ?? [];
  }

  /** The procedures with a body that belong to the same `Declare`; `symbol` first if it is one. */
  definitionsOf(symbol: FbSymbol): FbSymbol[] {
    return (this.definitions.get(symbol.primary) ?? []).toSorted((a, b) => Number(b === symbol) - Number(a === symbol));
  }

  /** Whether another entry has the same path: an overload, or the same name in another `#if` branch or program. */
  hasNamesake(symbol: FbSymbol): boolean {
    const { primary, home, declaration } = symbol;
    const isVariant = (other: FbSymbol): boolean => other.primary !== primary || declaration.kind !== "procedure";
    return (
      this.byKey
        .get(declaration.name.toLowerCase())
        ?.some((other) => other !== symbol && other.home === home && isVariant(other)) ?? true
    );
  }

  /** Among equally good declarations, the first that is not in `taken` wins. */
  match(entry: Shown, subject: Subject, taken?: ReadonlySet<FbSymbol>): Match | undefined {
    if (subject.kind === "foreign") return undefined;
    const shown = wordsOf(entry.text());
    const matches = entry.names.flatMap((name) => {
      const { qualifier, key } = splitShownName(name.text);
      const candidates = (this.byKey.get(key) ?? []).filter((symbol) => this.belongs(symbol, subject, qualifier));
      // The list of all members shows no types.
      return candidates
        .filter(({ declaration }) => entry.place === "list" || fits(declaration, shown))
        .map((symbol) => ({ symbol, name }));
    });
    if (matches.length <= 1)
      return matches[0] ?? (shown.includes("enum") ? this.unnamedEnum(entry, subject) : undefined);
    const scores = matches.map(({ symbol }) => likeness(symbol.declaration, shown) + (taken?.has(symbol) ? 0 : 0.5));
    return matches[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
  }

  /** It is known by its members. */
  private unnamedEnum(entry: Shown, subject: Subject): Match | undefined {
    const first = /\{\s*([\w:]+)/.exec(entry.text())?.slice(1) ?? [];
    for (const name of [...first, ...entry.links().map(({ text }) => text)]) {
      for (const member of this.byKey.get(splitShownName(name).key) ?? []) {
        const parent = this.parentsOf(member).at(-1);
        if (parent?.kind !== "enum" || parent.name !== "" || !this.belongs(member, subject, "")) continue;
        return { symbol: this.sources.program.symbolOf(parent), name: undefined };
      }
    }
    return undefined;
  }

  private belongs(symbol: FbSymbol, subject: Subject, qualifier: string): boolean {
    if (subject.kind === "file" && !subject.modules.includes(symbol.module)) return false;
    const scope = this.scopeOf(symbol);
    if (subject.kind === "scope")
      return (
        scope === (qualifier === "" ? subject.path : `${subject.path}.${qualifier}`) ||
        (qualifier !== "" && scope === qualifier)
      );
    if (qualifier !== "" && !`.${scope}`.endsWith(`.${qualifier}`)) return false;
    if (subject.kind !== "file") return true;
    // A file's page lists what is in its namespaces, and the types in its types, but no other member of a type.
    return this.scopes.get(scope)?.declaration.kind !== "structure" || isScope(symbol.declaration);
  }

  private scopeOf({ primary }: FbSymbol): string {
    const { owner } = primary.home;
    let path = owner === undefined ? "" : this.paths.get(owner);
    if (path === undefined && owner !== undefined) this.paths.set(owner, (path = pathOf(owner)));
    return path ?? "";
  }
}

export function isScope({ kind }: Declaration): boolean {
  return kind === "structure" || kind === "namespace";
}

/** An underscore parts words too, so the joined style and Doxygen's spacing make no difference. */
function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/~(?=\w)/, "destructor ")
      .match(/[a-z\d]+/g) ?? []
  );
}

/** Whether the words, of pseudo-C or of a repaired page, can be this declaration rather than a namesake in C. */
function fits(declaration: Declaration, shown: readonly string[]): boolean {
  const has = (...words: string[]): boolean => words.some((word) => shown.includes(word));
  const hasType = (type: DataType | undefined): boolean =>
    type?.kind !== "named" || !type.builtin || has(type.name.toLowerCase());
  switch (declaration.kind) {
    case "procedure": {
      // The joined style has no word for a constructor.
      const hasForm =
        declaration.form === "constructor"
          ? !has("destructor", "struct", "union", "type") || has("constructor")
          : has(declaration.form);
      return hasForm && declaration.signature.parameters.every(({ type }) => hasType(type));
    }
    case "variable":
      return hasType(declaration.type) && shown[0] !== "define" && shown[0] !== "typedef";
    case "alias":
      return has("typedef", "type") && hasType(declaration.type);
    case "macro":
      return has("define", "macro");
    case "structure":
      return has("struct", "union", "type");
    case "enum":
    case "namespace":
      return has(declaration.kind);
    case "enumerator":
      return false;
  }
}

/** Enough to tell overloads apart, and it bounds the comparison. */
const MOST_WORDS = 300;

/** Higher when the declaration has more of the words, in order, and fewer others. */
function likeness(declaration: Declaration, shown: readonly string[]): number {
  const words = shown.slice(0, MOST_WORDS);
  const scores = [true, false].map((typeFirst) => {
    const own = wordsOf(outlineOf(declaration, typeFirst)).slice(0, MOST_WORDS);
    return 2 * commonLength(own, words) - own.length;
  });
  return Math.max(...scores);
}

/** The words of a declaration in the order of C, or in that of FreeBASIC. */
function outlineOf(declaration: Declaration, typeFirst: boolean): string {
  const typed = (name: string, type: DataType | undefined): string => {
    const words = type === undefined ? "" : printType(type);
    return typeFirst ? `${words} ${name}` : `${name} ${words}`;
  };
  const parameter = ({ mode, name = "", type, defaultValue }: Parameter): string =>
    `${mode ?? ""} ${typed(name, type)} ${defaultValue?.text ?? ""}`;
  switch (declaration.kind) {
    case "procedure": {
      const { form, name, signature, modifiers } = declaration;
      const rest = `${name} ${signature.parameters.map(parameter).join(" ")}`;
      const constant = modifiers.includes("const") ? "const" : "";
      return typeFirst
        ? `${form} ${typed(rest, signature.result)} ${constant}`
        : `${constant} ${form} ${typed(rest, signature.result)}`;
    }
    case "variable": {
      const bounds = declaration.dimensions?.map(printDimension).join(" ") ?? "";
      return `${typed(`${declaration.name} ${bounds}`, declaration.type)} ${declaration.value?.text ?? ""}`;
    }
    case "alias":
      return `typedef ${typed(declaration.name, declaration.type)}`;
    case "macro":
      return `define ${declaration.name} ${declaration.parameters?.join(" ") ?? ""} ${declaration.value.text}`;
    case "enum":
      return `enum ${declaration.name} ${declaration.members.map((member) => ("name" in member ? member.name : "")).join(" ")}`;
    default:
      return declaration.name;
  }
}

/** The length of the longest common subsequence. */
function commonLength(first: readonly string[], second: readonly string[]): number {
  const row = new Uint16Array(second.length + 1);
  for (const word of first) {
    let diagonal = 0;
    for (let at = 1; at <= second.length; at++) {
      const above = row[at] ?? 0;
      row[at] = word === second[at - 1] ? diagonal + 1 : Math.max(above, row[at - 1] ?? 0);
      diagonal = above;
    }
  }
  return row[second.length] ?? 0;
}
