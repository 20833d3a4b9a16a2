import { resolve } from "node:path";
import type { Token } from "../lex/token.js";
import type { Declaration, Include, Module } from "../parse/model.js";
import { commentsOnly } from "../parse/parse.js";
import type { Definition } from "../preprocess/definition.js";
import { Macros } from "../preprocess/macros.js";
import type { Mode } from "../preprocess/mode.js";
import { Slot, Unit } from "../preprocess/unit.js";
import type { Diagnostic, Report } from "../source/diagnostics.js";
import { readSource, type Source } from "../source/source.js";
import { Compilation, type Opening } from "./reading/compilation.js";
import type { CompilationOptions, Shared } from "./reading/context.js";
import { Entries } from "./names/entries.js";
import { type File, type FileOptions, Files, type Findings, newFindings } from "./reading/files.js";
import { inOrder } from "./reading/order.js";
import { Lookup } from "./names/lookup.js";
import { type FbSymbol, isHeader, Scope } from "./names/scope.js";

export type { FbSymbol } from "./names/scope.js";

export interface ProgramOptions extends FileOptions, CompilationOptions {
  /** Gets the warnings about the files that are added. Those that are only included stay quiet. */
  readonly report?: Report | undefined;
  /** The docs are to have only what the library's users can use. `libraryIn` tells what that is. */
  readonly isPublicOnly?: boolean | undefined;
}

/** All that fb2c knows of the files that are documented together, and of those that they include. */
export class Program {
  readonly globalScope = new Scope(
    {
      age: 0,
      primaryOf: (symbol) => this.entries.primaryOf(symbol),
      spellingOf: (symbol) => this.entries.spellingOf(symbol),
    },
    undefined,
    undefined,
  );

  /** The names of pages, sections and groups, and the files that have been searched for them. See `docs/labels.ts`. */
  readonly labels = { names: new Set<string>(), read: new Set<Module>() };

  private readonly shared: Shared;
  private readonly added = new Set<File>();
  private readonly fragments = new Set<Module>();
  private waiting: File[] = [];
  private opening: Opening | undefined;
  private answers: { readonly lookup: Lookup; readonly entries: Entries } | undefined;

  constructor(private readonly options: ProgramOptions = {}) {
    this.shared = {
      options,
      files: new Files(options),
      macros: new Macros(options),
      lookup: this.newLookup(),
      symbols: new Map(),
      macroSymbols: new WeakMap(),
      undefined: new Set(),
      bindings: options.settled === true ? new WeakMap() : undefined,
      gaps: new Slot(),
      missing: new Set(),
    };
  }

  /** Names the files that `add` will get, so that each header is read where it is included, and not on its own. */
  announce(sources: readonly Source[]): void {
    for (const source of sources) this.waiting.push(this.shared.files.register(source));
  }

  /**
   * Reads `#include` lines ahead, in an empty program. The one module that is added next must lie in the same folder,
   * and start with those lines. False when they cannot be read ahead, and the program is then of no use.
   */
  open(lines: Source): boolean {
    const { shared, globalScope } = this;
    this.opening = new Compilation(shared, shared.files.make(lines), globalScope, false).open();
    return this.opening !== undefined;
  }

  /** Gives the model of a file, and reports its warnings. The first call after `announce` reads all those files. */
  add(source: Source): Module {
    const file = this.shared.files.register(source);
    if (file.findings === undefined) this.readAll([...this.waiting.splice(0), file]);
    if (file.failure !== undefined) throw file.failure;
    if (!this.added.has(file)) {
      for (const warning of file.warnings) this.options.report?.({ ...warning, file: source.path });
      this.added.add(file);
      this.forgetAnswers();
    }
    return this.findingsOfFile(file).module;
  }

  /** Reads and adds a file, unless it is already added. */
  load(path: string): Module {
    const known = this.shared.files.at(path);
    return this.add(known !== undefined && this.added.has(known) ? known.source : readSource(path, this.options));
  }

  /** Reads a fragment, such as a code block of the docs. It sees the program's names, adds none, and raises no warning. */
  attach(source: Source): Module {
    const { shared, globalScope } = this;
    const file = shared.files.make(source);
    const scope = new Scope(globalScope.identities, globalScope, undefined);
    const lookup = new Lookup(() => true);
    new Compilation({ ...shared, lookup, options: { skipsInclude: () => true } }, file, scope, true).run();
    if (file.failure !== undefined) throw file.failure;
    const { module } = this.findingsOfFile(file);
    this.fragments.add(module);
    return module;
  }

  get isPublicOnly(): boolean {
    return this.options.isPublicOnly ?? false;
  }

  /** The files that were added, in that order. */
  get files(): readonly Module[] {
    return [...this.added].map((file) => this.findingsOfFile(file).module);
  }

  /** A new object whenever a file has been added. */
  get lookup(): Lookup {
    return this.settle().lookup;
  }

  get entries(): Entries {
    return this.settle().entries;
  }

  /** Each path at which an included file was looked for, and the file that is there. */
  get includesFound(): ReadonlyMap<string, string | undefined> {
    return this.shared.files.finder.found;
  }

  /** The scope that holds the top-level declarations of `module`: a namespace, if it is included inside one. */
  scopeOf(module: Module): Scope {
    return this.findingsOf(module).scope;
  }

  /** The model of a file that is added or included. */
  moduleOf(source: Source): Module | undefined {
    const file = this.shared.files.of(source);
    return file && this.findingsOfFile(file).module;
  }

  /** The absolute path of the file that an `#include` names, if it is found. */
  includedPath(module: Module, include: Include): string | undefined {
    const included = this.findingsOf(module).included.get(include);
    return included && resolve(included.file.source.path);
  }

  /** The file that an `#include` names, wherever that was read. */
  namedModule(module: Module, include: Include): Module | undefined {
    return this.findingsOf(module).included.get(include)?.file.findings?.module;
  }

  /** The file that an `#include` has read. Undefined when it is missing, was read before, or is a part of a Type. */
  includedModule(module: Module, include: Include): Module | undefined {
    const included = this.findingsOf(module).included.get(include);
    return included?.isRead === true ? included.file.findings?.module : undefined;
  }

  /** The warnings about a file, also about one that is only included. */
  warningsOf(module: Module): readonly Diagnostic[] {
    const file = this.shared.files.of(module.source);
    return [...(file?.warnings ?? []), ...(file?.failure === undefined ? [] : [file.failure.diagnostic])];
  }

  /** The dialect and the `Option`s at the end of the module that `module` is compiled with. */
  modeOf(module: Module): Mode {
    return this.findingsOf(module).unit.mode;
  }

  symbolOf(declaration: Declaration): FbSymbol {
    const symbol = this.shared.symbols.get(declaration);
    if (symbol === undefined) throw new RangeError(`"${declaration.name}" is not a declaration of this program`);
    return symbol;
  }

  /** What a word in a type or expression means. Only a settled program keeps that. */
  symbolNamedBy(word: Token): FbSymbol | undefined {
    return this.shared.bindings?.get(word);
  }

  get macros(): Macros {
    return this.shared.macros;
  }

  /** The declaration of one of `macros`. Undefined for fbc's own, and for a local one. */
  macroFor(definition: Definition): Declaration | undefined {
    return this.shared.macroSymbols.get(definition)?.declaration;
  }

  /** Whether an `#undef` has removed a declaration that is no macro. */
  isUndefined(declaration: Declaration): boolean {
    return this.shared.undefined.has(this.symbolOf(declaration));
  }

  /** The Type, Union, Enum or alias that `name` means in the declaration `from`. */
  findType(name: string, from: Declaration): FbSymbol | undefined {
    const symbol = this.lookup.findPath(name, "type", this.entries.placeOfHeader(this.symbolOf(from)));
    return symbol?.declaration.kind === "macro" ? undefined : symbol;
  }

  /** For the other files of this folder. */
  findingsOf(module: Module): Findings {
    const file = this.shared.files.of(module.source);
    if (file === undefined) throw new RangeError(`${module.source.path} is not a file of this program`);
    return this.findingsOfFile(file);
  }

  /** A file that is only a part of a Type or body declares nothing of its own. */
  private findingsOfFile(file: File): Findings {
    return (file.findings ??= newFindings(commentsOnly(file.source), new Unit(), this.globalScope, []));
  }

  private readAll(files: readonly File[]): void {
    const { shared, globalScope } = this;
    for (const file of inOrder([...new Set(files)], shared.files)) {
      if (file.findings === undefined && !file.spliced)
        new Compilation(shared, file, globalScope, isHeader(file), this.opening).run();
    }
    this.forgetAnswers();
  }

  private forgetAnswers(): void {
    this.answers = undefined;
    this.globalScope.identities.age++;
  }

  private newLookup(): Lookup {
    return new Lookup((from, to) => {
      if (from === to || this.fragments.has(from)) return true;
      const [findings, file] = [this.shared.files.of(from.source)?.findings, this.shared.files.of(to.source)];
      if (findings === undefined || file === undefined) return false;
      const holdsIt = (unit: Unit): boolean => file.readings.some(({ reading }) => unit.holds(reading));
      return holdsIt(findings.unit) || findings.laterUnits.some(holdsIt);
    });
  }

  private settle(): { readonly lookup: Lookup; readonly entries: Entries } {
    if (this.answers === undefined) {
      const lookup = this.newLookup();
      this.answers = { lookup, entries: new Entries(lookup) };
    }
    return this.answers;
  }
}
