// What the names in comments mean. They are FreeBASIC names: letter case does not matter, the scope around the comment
// is searched first, and parameters pick an overload. Unlike code, a comment may name anything in the project.
import { signatureOf } from "../../comments/parameters.js";
import type { Reference, WrittenType } from "../../comments/reference.js";
import type { DataType, Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { append, remembered } from "../../source/lists.js";
import { fromDoxygenOperator } from "../spelling/doxygen-names.js";
import type { Program } from "../program.js";
import { CONSTRUCTOR, DESTRUCTOR, type FbSymbol, keyOf, operatorKey, type Place, type Scope } from "../names/scope.js";

export class References {
  private readonly declarations = new Map<Module, Map<string, Declaration[]>>();

  constructor(private readonly program: Program) {}

  /** The entries that fit a reference best: one, or the overloads that it does not tell apart. A page has no `place`. */
  find(reference: Reference, place: Place | undefined): FbSymbol[] {
    for (const reading of readingsOf(reference)) {
      const found = this.visible(reading, place);
      if (found.length > 0) return bestFits(found, reference, place);
    }
    return [];
  }

  /** The same for `\fn` and its kin, which may leave out the namespaces and types of what their file declares. */
  findSubject(reference: Reference, place: Place): FbSymbol[] {
    const found = this.find(reference, place);
    if (found.some(({ module }) => module === place.module)) return found;
    const own = readingsOf(reference).flatMap((reading) => this.endingIn(reading, [place.module]));
    if (found.length > 0 && !own.some((symbol) => !found.includes(symbol.primary))) return found;
    const others =
      found.length + own.length > 0
        ? []
        : readingsOf(reference).flatMap((reading) => this.endingIn(reading, this.program.files));
    return bestFits([...found, ...own, ...others], reference, place);
  }

  private visible({ scopes, key }: Reading, place: Place | undefined): readonly FbSymbol[] {
    const { lookup, globalScope } = this.program;
    if (place !== undefined) {
      const owner = scopes.length === 0 ? undefined : lookup.findPath(scopes.join("."), "scope", place);
      const scope = owner && lookup.scopeOf(owner);
      const found = scope
        ? lookup.findIn(scope, key, "value", place)
        : scopes.length === 0
          ? lookup.find(key, "value", place)
          : [];
      if (found.length > 0) return found;
    }
    const inner = (outer: readonly Scope[], name: string): Scope[] => [
      ...new Set(outer.flatMap((scope) => scope.get(name)).flatMap(({ members }) => members ?? [])),
    ];
    return scopes.reduce(inner, [globalScope]).flatMap((scope) => scope.get(key));
  }

  private endingIn({ scopes, key }: Reading, modules: readonly Module[]): FbSymbol[] {
    const ending = ["", ...scopes].join(".");
    return modules
      .flatMap((module) => remembered(this.declarations, module, declarationsByKey).get(key) ?? [])
      .map((declaration) => this.program.symbolOf(declaration))
      .filter(({ path }) => ["", ...path.slice(0, -1)].join(".").toLowerCase().endsWith(ending));
  }
}

/** A name as scopes hold it. */
interface Reading {
  readonly scopes: readonly string[];
  readonly key: string;
}

/** What a reference may mean, the likeliest first. `Box.Cast` is an operator and `Box(n As Long)` a constructor. */
function readingsOf({ scopes, name, form, parameters }: Reference): Reading[] {
  if (form === "operator") return [{ scopes, key: operatorKey(fromDoxygenOperator(name)) }];
  if (form === "constructor" || form === "destructor")
    return [{ scopes, key: form === "constructor" ? CONSTRUCTOR : DESTRUCTOR }];
  const constructor = name === scopes.at(-1) ? [scopes] : parameters === undefined ? [] : [[...scopes, name]];
  const operator = scopes.length > 0 || parameters !== undefined ? [{ scopes, key: operatorKey(name) }] : [];
  return [...constructor.map((type) => ({ scopes: type, key: CONSTRUCTOR })), { scopes, key: name }, ...operator];
}

function declarationsByKey({ members }: Module): Map<string, Declaration[]> {
  const byKey = new Map<string, Declaration[]>();
  forEachDeclaration(members, (declaration) => append(byKey, keyOf(declaration), declaration));
  return byKey;
}

function bestFits(symbols: readonly FbSymbol[], reference: Reference, place: Place | undefined): FbSymbol[] {
  if (reference.parameters === undefined && reference.result === undefined)
    return [...new Set(symbols.map(({ primary }) => primary))];
  const fits = symbols.map(
    (symbol) => fitOf(symbol.declaration, reference) * 2 + Number(symbol.module === place?.module),
  );
  const best = fits.reduce((most, fit) => Math.max(most, fit), 0);
  return [...new Set(symbols.filter((_, at) => fits[at] === best).map(({ primary }) => primary))];
}

/** The number of parameters counts most, then their types, then the result. */
function fitOf(declaration: Declaration, { parameters, result }: Reference): number {
  const signature = signatureOf(declaration);
  const resultFit =
    result === undefined
      ? Number(parameters !== undefined && signature?.result === undefined)
      : typeFit(signature?.result, result);
  const count = declaration.kind === "macro" ? declaration.parameters?.length : signature?.parameters.length;
  if (parameters === undefined || parameters.length !== count) return resultFit;
  return parameters.reduce((sum, written, at) => {
    const parameter = signature?.parameters[at];
    const fit = typeFit(parameter?.type, written) + Number(written.array === (parameter?.rank !== undefined)) * 2;
    return sum + (fit + Number(parameter?.name?.toLowerCase() === written.name) * 4) * 16;
  }, 1e6 + resultFit);
}

function typeFit(type: DataType | undefined, written: WrittenType): number {
  if (type === undefined) return 0;
  const name =
    type.kind === "named"
      ? type.name.toLowerCase().replace(/.*\./, "")
      : type.kind === "typeof"
        ? "typeof"
        : type.signature.result
          ? "function"
          : "sub";
  return (
    Number(name === written.name) * 8 +
    Number(type.pointers.length === written.pointers) * 4 +
    Number(type.constant === written.constant)
  );
}
