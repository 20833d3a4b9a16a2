import { resolve } from "node:path";
import { readSource, type Source } from "../source/source.js";
import type { Declaration, Include, Module, Procedure } from "../parse/model.js";
import { Entries } from "./entries.js";
import { Lookup } from "./lookup.js";
import { ModuleGraph, type ProgramOptions } from "./module-graph.js";
import { declare, type FbSymbol, isField, Scope } from "./scope.js";
import type { Use } from "./use.js";

export type { ProgramOptions } from "./module-graph.js";
export type { FbSymbol } from "./scope.js";

/** The files that are documented together, with the files that they include, and their symbols. */
export class Program {
  /** The uses in each body that has been walked. They are kept only for an owner who sets this, and will ask again. */
  walked: Map<Procedure, readonly Use[]> | undefined;
  private readonly graph: ModuleGraph;
  private readonly symbols = new Map<Declaration, FbSymbol>();
  private readonly fragmentScopes = new Map<Module, Scope>();
  /** Those whose fields may have no symbols yet. */
  private readonly types: FbSymbol[] = [];
  private answers: { readonly lookup: Lookup; readonly entries: Entries } | undefined;
  private readonly root = new Scope(
    {
      age: 0,
      primaryOf: (symbol) => this.entries.primaryOf(symbol),
      spellingOf: (symbol) => this.entries.spellingOf(symbol),
      homeOf: (symbol) => this.entries.homeOf(symbol),
    },
    undefined,
    undefined,
  );

  constructor(private readonly options: ProgramOptions = {}) {
    this.graph = new ModuleGraph(options);
  }

  /** Names the files that `add` will get, so that each header is read where it is included. */
  announce(sources: readonly Source[]): void {
    void sources;
  }

  /** Parses a file into the project. Add all files before asking about any, so that each sees the others. */
  add(source: Source): Module {
    this.answers = undefined;
    this.root.identities.age++;
    this.walked?.clear();
    return this.graph.add(source);
  }

  /** Reads and adds a file, unless it is already added. */
  load(path: string): Module {
    return this.graph.addedAt(path) ?? this.add(readSource(path, this.options));
  }

  /** Parses a fragment, such as a code block of the docs. It sees the project's names, and adds none to them. */
  attach(source: Source): Module {
    const module = this.graph.attach(source);
    const scope = new Scope(this.root.identities, this.globalScope, undefined, true);
    declare(module.members, module, scope, this.register);
    this.fragmentScopes.set(module, scope);
    return module;
  }

  /** The scope that holds the top-level declarations of `module`. */
  scopeOf(module: Module): Scope {
    return this.fragmentScopes.get(module) ?? this.globalScope;
  }

  /** The files that were added, in that order. */
  get files(): readonly Module[] {
    return [...this.graph.added];
  }

  get lookup(): Lookup {
    return this.settle().lookup;
  }

  get entries(): Entries {
    return this.settle().entries;
  }

  get globalScope(): Scope {
    this.settle();
    return this.root;
  }

  /** Each path at which an included file was looked for, and the file that is there. */
  get includesFound(): ReadonlyMap<string, string | undefined> {
    return this.graph.finder.found;
  }

  /** The absolute path of the file that an `#include` names, if it is found. */
  includedPath(module: Module, include: Include): string | undefined {
    this.settle();
    const included = this.graph.includedBy(module, include);
    return included && resolve(included.source.path);
  }

  symbolOf(declaration: Declaration): FbSymbol {
    this.settle();
    if (isField(declaration) && !this.symbols.has(declaration))
      for (const type of this.types.splice(0)) type.members?.declareFields();
    const symbol = this.symbols.get(declaration);
    if (symbol === undefined) throw new RangeError(`"${declaration.name}" is not a declaration of this project`);
    return symbol;
  }

  /** The Type, Union, Enum or alias that `name` means in the declaration `from`. */
  findType(name: string, from: Declaration): FbSymbol | undefined {
    const symbol = this.lookup.findPath(name, "type", this.entries.placeOfHeader(this.symbolOf(from)));
    return symbol?.declaration.kind === "macro" ? undefined : symbol;
  }

  private readonly register = (symbol: FbSymbol): void => {
    this.symbols.set(symbol.declaration, symbol);
    if (symbol.declaration.kind === "structure") this.types.push(symbol);
  };

  private settle(): { readonly lookup: Lookup; readonly entries: Entries } {
    if (this.answers === undefined) {
      for (const module of this.graph.follow()) {
        declare(module.members, module, this.root, this.register);
      }
      const lookup = new Lookup(this.graph);
      this.answers = { lookup, entries: new Entries(this.graph, lookup) };
    }
    return this.answers;
  }
}
