// Gives meaning to one file while the parser reads it: it declares the symbols, and notes what each name refers to.
// As in fbc there is one pass, so a name means what was declared before it.
import { type Doubt, type Token, withKey, writtenAt } from "../../lex/token.js";
import type { Linkage, Listener } from "../../parse/listener.js";
import type { Code, Declaration, Include, Macro, Module, Procedure, Span, Variable } from "../../parse/model.js";
import { lastOf, type Path } from "../../parse/names.js";
import type { Statement, Tree } from "../../parse/tree.js";
import type { Conditions } from "../../preprocess/conditions.js";
import type { Definition } from "../../preprocess/definition.js";
import { append } from "../../source/lists.js";
import type { Source } from "../../source/source.js";
import type { UnitContext } from "./context.js";
import { Constants } from "../binding/constants.js";
import { describe, describeEnumerator, noteBounds } from "../binding/declarations.js";
import { valueOf } from "../binding/expressions.js";
import { type File, type Findings, newFindings, type Owner, warn } from "./files.js";
import { LaterReading } from "./later-reading.js";
import { construct, noteParts } from "../binding/lifetimes.js";
import { Locals } from "../binding/locals.js";
import { Meanings } from "../binding/meanings.js";
import { noteOtherBranches } from "./other-branches.js";
import { answer, fullNameOf } from "./macro-queries.js";
import { CONSTRUCTOR, DESTRUCTOR, FbSymbol, keyOf, type Scope, USING } from "../names/scope.js";
import { bindStatement, constructsBase } from "../binding/statements.js";
import { placeFor } from "../binding/suffixes.js";
import { SymbolMaker } from "./symbol-maker.js";
import { UnitView } from "./unit-view.js";

export class Binder implements Listener {
  private readonly view: UnitView;
  private readonly meanings: Meanings;
  private readonly constants: Constants;
  private readonly symbols: SymbolMaker;
  private readonly locals: Locals;
  /** What this reading finds. That of the file's first reading is the file's. */
  private readonly findings: Findings;
  /** Present in a later reading that can add to the first. */
  private readonly later: LaterReading | undefined;

  /** The last declaration, whose inside may follow. */
  private last: { readonly symbol: FbSymbol; readonly word: Token | undefined } | undefined;
  /** The Enum that is being read, and its last member. */
  private enumeration: { readonly symbol: FbSymbol; previous?: FbSymbol } | undefined;
  private hasConstructedBase = false;
  /** The number of uses that belong to earlier declarations and code. */
  private claimed = 0;

  constructor(
    private readonly compilation: UnitContext,
    private readonly file: File,
    private readonly module: Module,
    scope: Scope,
    private readonly conditions: Conditions,
  ) {
    const { unit, shared } = compilation;
    const view = (this.view = new UnitView(compilation, conditions));
    const place = { module, scope, inProcedure: false, view };
    this.meanings = new Meanings(shared.lookup, place, unit, shared.bindings, valueOf);
    this.constants = new Constants(this.meanings, shared.macros.bits, shared.macros.options);
    this.locals = new Locals(this.meanings, conditions);
    this.findings = newFindings(module, unit, scope, this.meanings.uses);
    const first = (file.findings ??= this.findings);
    const listing = first.scope === scope ? first : undefined;
    if (!this.isFirst && listing !== undefined)
      this.later = new LaterReading(first, this.findings, (declaration) => shared.symbols.has(declaration));
    this.symbols = new SymbolMaker(shared, file, view, this.isFirst, listing, module);
  }

  /** The whole file has been read. */
  finish(): void {
    this.later?.merge();
  }

  get lacksHeaders(): boolean {
    return this.compilation.lacksHeaders;
  }

  get procedure(): string | undefined {
    const { procedure } = this.meanings;
    return procedure && fullNameOf(procedure);
  }

  get ids(): Map<string, string[]> {
    return this.compilation.ids;
  }

  declare(declaration: Declaration, path: Path): boolean {
    const { meanings, symbols } = this;
    const word = path.at(-1);
    if (declaration.kind === "variable" && this.resizes(declaration, path)) return false;
    const scope = this.locals.scopeToDeclareIn();
    const earlier = symbols.earlier(declaration, scope);
    const symbol = earlier ?? symbols.make(declaration, scope, this.conditions.branch);
    if (earlier === undefined) this.describe(symbol, path);
    else if (earlier.module.source === this.module.source) this.later?.twins.set(declaration, earlier.declaration);
    symbols.enter(symbol, scope, earlier === undefined);
    // The members of an open Enum belong to the scope around it, and can be reached through its name too.
    const listing = declaration.kind === "enumerator" ? this.enumeration?.symbol.members : undefined;
    if (listing !== undefined && listing !== scope && earlier === undefined) listing.add(symbol);
    if (word !== undefined && declaration.name !== "" && earlier === undefined)
      meanings.note(word, symbol, "declaration");
    this.last = { symbol, word };
    if (!meanings.place.scope.local) this.claim(declaration.kind === "variable" ? declaration : undefined);
    return earlier === undefined;
  }

  inside<T>(declaration: Declaration, rule: () => T): T {
    const { meanings, enumeration } = this;
    const { place, procedure } = meanings;
    const { symbol, word } = this.last as NonNullable<Binder["last"]>;
    try {
      if (declaration.kind === "procedure") return this.body(symbol, declaration, word as Token, rule);
      if (declaration.kind === "enum") this.enumeration = { symbol };
      const isOwnScope = declaration.kind !== "enum" || (declaration.explicit && declaration.name !== "");
      if (isOwnScope && symbol.members !== undefined) meanings.place = { ...place, scope: symbol.members };
      return this.locals.apart(rule);
    } finally {
      meanings.place = place;
      meanings.procedure = procedure;
      this.enumeration = enumeration;
    }
  }

  define(macro: Macro, definition: Definition): boolean {
    const { symbols, meanings, compilation } = this;
    const { scope } = compilation;
    if (meanings.place.scope.local || this.locals.inBlock) return true;
    const earlier = symbols.earlier(macro, scope);
    const symbol = earlier ?? symbols.make(macro, scope, this.conditions.branch);
    symbols.enter(symbol, scope, earlier === undefined);
    compilation.shared.macroSymbols.set(definition, symbol);
    if (earlier === undefined) meanings.note(definition.word, symbol, "declaration");
    this.claim(undefined);
    return earlier === undefined;
  }

  macroOf(definition: object | undefined): Macro | undefined {
    const symbol = definition && this.compilation.shared.macroSymbols.get(definition);
    return symbol?.listed ? (symbol.declaration as Macro) : undefined;
  }

  noteUse(word: Token, definition: Definition, args: readonly (readonly Token[])[]): boolean {
    const symbol = this.compilation.shared.macroSymbols.get(definition);
    if (symbol === undefined) return false;
    if (writtenAt(word) !== undefined) this.meanings.note(word, symbol, "reference");
    if (symbol.branch.parent !== undefined) noteOtherBranches(this.meanings, word, definition, args);
    return true;
  }

  undeclare(name: string): void {
    const { lookup, place } = this.meanings;
    const found = lookup.find(name, "value", place);
    const scope = found[0]?.scope;
    if (scope === undefined) return;
    if (scope.isOpen) this.view.enter(scope, name, undefined);
    else if (scope.local) scope.remove(name);
    for (const symbol of found) this.compilation.shared.undefined.add(symbol);
  }

  include(include: Include, from: Source, linked: Linkage | undefined): Source | undefined {
    let { scope } = this.meanings.place;
    while (scope.local && scope.parent !== undefined) scope = scope.parent;
    const site = linked && { scope, branch: this.conditions.branch, linked };
    const includer = this.compilation.shared.files.of(from) ?? this.file;
    const { file, isRead = false, text } = this.compilation.include(includer, include, this.conditions, site);
    if (file !== undefined) this.findings.included.set(include, { file, isRead });
    return text;
  }

  once(source: Source): void {
    (this.compilation.shared.files.of(source) ?? this.file).once = true;
  }

  using(path: Path, isGlobal: boolean): void {
    const { meanings, module, view } = this;
    const named = meanings.findPath(path, "scope", isGlobal);
    const namespace = named && meanings.lookup.scopeOf(named, meanings.place)?.owner;
    const scope = this.locals.scopeToDeclareIn();
    if (!scope.local) this.claim(undefined);
    if (namespace === undefined || (scope.isOpen && view.has(scope, USING, namespace))) return;
    scope.usings.push({ namespace, module });
    if (scope.isOpen) view.enter(scope, USING, namespace);
  }

  statement(statement: Statement): void {
    this.hasConstructedBase ||= constructsBase(statement);
    bindStatement(this.meanings, statement, (loop) => this.locals.declareCounter(loop));
  }

  openBlock(scoped: boolean): void {
    this.locals.open(scoped);
  }

  closeBlock(): void {
    this.locals.close();
  }

  code(code: Code): void {
    this.claim(code);
  }

  expose(variable: Variable): void {
    if (!this.isFirst) return;
    const symbol = new FbSymbol(variable, this.module, this.meanings.place.scope, this.conditions.branch);
    this.symbols.list(symbol);
    symbol.scope.add(symbol);
  }

  kindOf({ name }: Token): Declaration["kind"] | undefined {
    const { lookup, place } = this.meanings;
    return lookup.find(name, "value", place)[0]?.declaration.kind;
  }

  qualifies(owner: Token, member: Token): boolean {
    const { lookup, place } = this.meanings;
    const [first, second] = lookup.findParts([owner.name, member.name], "value", place);
    return first?.declaration.kind === "namespace" || second !== undefined;
  }

  declares(path: readonly Token[]): boolean {
    const { lookup, place } = this.meanings;
    const keys = path.map(({ name }) => name);
    const view = { isIncomplete: false, symbolsIn: this.view.symbolsIn.bind(this.view) };
    const found = lookup.findParts(keys, "value", { ...place, view })[keys.length - 1];
    return found !== undefined && this.conditions.branch.distanceTo(found.branch) < 1;
  }

  decide(tokens: readonly Token[], tolerance: Doubt): { holds: boolean; sure: boolean } {
    return this.constants.decide(tokens, tolerance);
  }

  evaluate(tokens: readonly Token[]): string | undefined {
    return this.constants.textOf(tokens);
  }

  query(question: number, tokens: readonly Token[]): string {
    return answer(this.meanings, question, tokens);
  }

  warn(at: Span, id: string, message: string): void {
    if (this.isFirst) warn(this.file, at, id, message);
  }

  private get isFirst(): boolean {
    return this.file.findings === this.findings;
  }

  private describe(symbol: FbSymbol, path: Path): void {
    const { meanings, constants, enumeration } = this;
    const { place } = meanings;
    const { declaration } = symbol;
    if (declaration.kind === "enumerator") {
      describeEnumerator(meanings, constants, symbol, enumeration?.symbol, enumeration?.previous);
      if (enumeration !== undefined) enumeration.previous = symbol;
      return;
    }
    if (path.length > 1) {
      // `Constructor Box` has one word for the type and for the constructor, which gets it.
      const find = (): FbSymbol | undefined => meanings.findPath(path.slice(0, -1), "scope");
      const owner = path.at(-2) === lastOf(path) && path.length === 2 ? meanings.quietly(find) : find();
      const home = owner && meanings.lookup.scopeOf(owner, place);
      symbol.knowsHome = home !== undefined;
      symbol.home = home ?? symbol.scope;
      meanings.place = { ...place, scope: symbol.home };
    }
    describe(meanings, constants, symbol, path.at(-1));
    meanings.place = place;
    if (symbol.namedBase === symbol) this.warn(declaration, "extends-itself", `"${declaration.name}" extends itself`);
  }

  /** Whether a `ReDim` inside a block of code names an array that exists. */
  private resizes(variable: Variable, path: Path): boolean {
    const { meanings } = this;
    const { lookup, place } = meanings;
    if (variable.storage !== "redim" || !(this.locals.inBlock || place.inProcedure)) return false;
    const word = path[0] as Token;
    if (
      path.length === 1 &&
      lookup.find(word.name, "value", placeFor(meanings, word))[0]?.declaration.kind !== "variable"
    )
      return false;
    const target = path
      .slice(1)
      .reduce<Tree>((owner, field) => ({ kind: "selection", owner, operator: withKey(field, "."), word: field }), {
        kind: "name",
        word,
      });
    const { type } = meanings.valueOf(target);
    noteBounds(meanings, variable);
    if (variable.type !== undefined) meanings.resolve(variable.type);
    construct(meanings, word, type, []);
    return true;
  }

  private body<T>(symbol: FbSymbol, procedure: Procedure, word: Token, rule: () => T): T {
    const { meanings } = this;
    meanings.procedure = symbol;
    meanings.place = { ...meanings.place, scope: symbol.home, inProcedure: true };
    this.hasConstructedBase = false;
    const result = this.locals.withParameters(symbol, procedure, rule);
    const [key, { self }] = [keyOf(procedure), meanings];
    if (self !== undefined && (key === CONSTRUCTOR || key === DESTRUCTOR))
      noteParts(meanings, word, self, key, this.hasConstructedBase);
    this.claim(procedure);
    return result;
  }

  /** The uses since the last claim belong to `owner`. */
  private claim(owner: Owner | undefined): void {
    const { uses, owners } = this.findings;
    if (owner !== undefined) for (const use of uses.slice(this.claimed)) append(owners, owner, use);
    this.claimed = uses.length;
  }
}
