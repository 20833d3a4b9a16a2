// Gives each declaration its symbol, and enters that into its scope.
//
// A header may be read several times, in different surroundings. A later reading finds the symbol that each
// declaration had before, so that all units speak of the same things, and makes symbols only for what is new.
import type { Declaration, Module, Procedure } from "../../parse/model.js";
import { printSignature, printType } from "../../parse/print.js";
import type { Branch } from "../../preprocess/branch.js";
import { append } from "../../source/lists.js";
import type { Shared } from "./context.js";
import type { File, Findings } from "./files.js";
import { FbSymbol, isField, keyOf, qualifierOf, Scope } from "../names/scope.js";
import type { UnitView } from "./unit-view.js";

/** The same in each reading of a file, and for the text of that file when it is read in place of an `#include`. */
function placeKey(declaration: Declaration, scope: Scope): string {
  const { name, start, made } = declaration;
  // With other macros, one line may declare another overload.
  const parameters = declaration.kind === "procedure" ? declaration.signature.parameters : [];
  const types = parameters.map(({ type }) => type && printType(type)).join();
  const place =
    made === undefined ? start : made.macro === undefined ? made.origin.start : `${start} ${made.origin.start}`;
  return `${qualifierOf(declaration)}.${name}(${types}) ${scope.isOpen ? "" : scope.owner?.declaration.name} ${place}`;
}

function repeats({ declaration: a, module, branch }: FbSymbol, earlier: FbSymbol): boolean {
  const b = earlier.declaration;
  if (a.kind !== "variable" || b.kind !== "variable" || a === b) return false;
  const isAlike = a.storage === b.storage && a.shared === b.shared && a.suffix === b.suffix;
  return isAlike && module === earlier.module && branch === earlier.branch;
}

function symbolsByPlace(file: File): Map<string, FbSymbol[]> {
  if (file.symbolsByPlace !== undefined) return file.symbolsByPlace;
  const index = new Map<string, FbSymbol[]>();
  for (const symbol of file.findings?.symbols ?? []) append(index, placeKey(symbol.declaration, symbol.scope), symbol);
  return (file.symbolsByPlace = index);
}

export class SymbolMaker {
  /** One use of a macro may declare several things of one name from one line of its body. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly shared: Shared,
    private readonly file: File,
    private readonly view: UnitView,
    private readonly isFirst: boolean,
    /** Where new symbols are listed. Absent in a reading inside another namespace than the file's page shows. */
    private readonly findings: Findings | undefined,
    private readonly module: Module,
  ) {}

  /** The symbol that an earlier reading has made for this declaration. */
  earlier(declaration: Declaration, scope: Scope): FbSymbol | undefined {
    const { made, kind } = declaration;
    if (scope.local) return undefined;
    if (!this.isFirst && (kind !== "namespace" || this.findings !== undefined)) {
      const key = placeKey(declaration, scope);
      const count = this.counts.get(key) ?? 0;
      this.counts.set(key, count + 1);
      const known = symbolsByPlace(this.file).get(key)?.[count];
      if (known !== undefined && (kind !== "namespace" || known.scope === scope)) return known;
    }
    if (kind === "namespace" || made === undefined || made.macro !== undefined) return undefined;
    const spliced = this.shared.files.of(made.origin.source);
    const [twin] =
      spliced?.findings && spliced !== this.file
        ? (symbolsByPlace(spliced).get(placeKey(declaration, scope)) ?? [])
        : [];
    const signatureOf = (other: Declaration): string =>
      other.kind === "procedure" ? printSignature(other.signature) : "";
    return twin?.scope === scope && signatureOf(twin.declaration) === signatureOf(declaration) ? twin : undefined;
  }

  make(declaration: Declaration, scope: Scope, branch: Branch): FbSymbol {
    const symbol = new FbSymbol(declaration, this.findings?.module ?? this.module, scope, branch);
    if (!scope.local) this.list(symbol);
    if (!("members" in declaration) || (declaration.name === "" && declaration.kind !== "enum")) return symbol;
    symbol.members =
      declaration.kind === "namespace" ? scope.membersOf(symbol) : new Scope(scope.identities, scope, symbol);
    return symbol;
  }

  list(symbol: FbSymbol): void {
    if (this.findings === undefined) return;
    symbol.listed = true;
    this.findings.symbols.push(symbol);
    this.shared.symbols.set(symbol.declaration, symbol);
    const index = this.file.symbolsByPlace;
    if (index !== undefined) append(index, placeKey(symbol.declaration, symbol.scope), symbol);
  }

  /** Enters a symbol where its name is looked for. A new one is also kept for the questions that come after reading. */
  enter(symbol: FbSymbol, scope: Scope, isNew: boolean): void {
    const { declaration } = symbol;
    if (declaration.name === "" || qualifierOf(declaration) !== "") return;
    if (isNew && (symbol.listed || !scope.isOpen)) scope.add(symbol);
    if (isNew && isField(declaration)) scope.fields.push(symbol);
    if (!scope.isOpen || declaration.kind === "macro") return;
    const key = keyOf(declaration);
    // The first of two equal variables is the one that is found, and thousands of them would slow each search.
    if (declaration.kind === "variable" && this.view.symbolsIn(scope, key).some((other) => repeats(symbol, other)))
      return;
    // Its `Declare` stands for a definition, and one block of a namespace for all.
    const standIn =
      declaration.kind === "namespace"
        ? symbol.members?.owner
        : declaration.kind === "procedure"
          ? symbol.announcement
          : undefined;
    if (standIn !== undefined && this.view.has(scope, key, standIn)) return;
    this.view.enter(scope, key, standIn?.listed === true ? standIn : symbol);
    if (scope.parent !== undefined && (declaration as Procedure).form === "operator")
      this.view.enter(scope.global, key, symbol);
  }
}
