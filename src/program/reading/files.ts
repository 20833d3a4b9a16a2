import { basename, dirname, join, resolve } from "node:path";
import type { Code, Include, Module, Procedure, Span, Variable } from "../../parse/model.js";
import type { Mode } from "../../preprocess/mode.js";
import { type Reading, Slot, type Unit } from "../../preprocess/unit.js";
import { type Diagnostic, FileError } from "../../source/diagnostics.js";
import { isCompilersHeader } from "../../source/compiler-headers.js";
import { realFolder } from "../../source/find-files.js";
import { IncludeFinder } from "../../source/includes.js";
import { append, remembered } from "../../source/lists.js";
import { nearestByFolder } from "../../source/nearest-path.js";
import { pathKey } from "../../source/path-key.js";
import { columnOf, readSource, type Source } from "../../source/source.js";
import type { FbSymbol, Scope } from "../names/scope.js";
import type { UnknownCall, Use } from "../names/use.js";

export interface FileOptions {
  readonly includeFolders?: readonly string[] | undefined;
  /** Where fbc would run. It looks for included files there too. The default is the process's own. */
  readonly workingFolder?: string | undefined;
  readonly encoding?: string | undefined;
}

/** What has code that runs. */
export type Owner = Procedure | Code | Variable;

/** What the first reading of a file has found, and what later ones have added to it. */
export interface Findings {
  readonly module: Module;
  readonly unit: Unit;
  /** The units of the later readings that have added declarations. */
  readonly laterUnits: Unit[];
  /** The scope in which it was included. */
  readonly scope: Scope;
  readonly symbols: FbSymbol[];
  readonly uses: (Use | UnknownCall)[];
  /** The part of `uses` that each body and each piece of module-level code has. */
  readonly owners: Map<Owner, (Use | UnknownCall)[]>;
  /** The file that each `#include` names, and whether it was read at that place. */
  readonly included: Map<Include, { readonly file: File; readonly isRead: boolean }>;
}

export function newFindings(module: Module, unit: Unit, scope: Scope, uses: Findings["uses"]): Findings {
  return { module, unit, laterUnits: [], scope, symbols: [], uses, owners: new Map(), included: new Map() };
}

export class File {
  findings: Findings | undefined;
  /** Each with the surroundings that it was read in, and the mode that it left. */
  readonly readings: { readonly reading: Reading; readonly context: string; mode: Mode }[] = [];
  /** Has an entry in each unit that has included it. */
  readonly seen = new Slot<true>();
  readonly warnings: Diagnostic[] = [];
  /** True when the user has named it, so that it is in the docs. */
  named = false;
  failure: FileError | undefined;
  /** The macro of an include guard around its whole text. */
  guard: string | undefined;
  /** True after `#pragma once`, and for a file that would include itself without end. */
  once = false;
  /** True when it has been read in place of an `#include`, as a part of a Type or a body. */
  spliced = false;
  /** Made when a later reading first asks for the symbols of the earlier ones. */
  symbolsByPlace: Map<string, FbSymbol[]> | undefined;

  constructor(readonly source: Source) {}
}

/** A file with more is not FreeBASIC, and the rest would only bury other messages. */
const MOST_WARNINGS = 50;

export function warn(file: File, { start, line }: Span, id: string, message: string): void {
  const { warnings, source } = file;
  if (warnings.length > MOST_WARNINGS) return;
  const said =
    warnings.length === MOST_WARNINGS
      ? { id: "too-many", message: "further warnings for this file are left out" }
      : { id, message };
  warnings.push({ severity: "warning", file: source.path, line, column: columnOf(source.text, start), ...said });
}

/** The files of a program: those that the user has named, and those that they include. */
export class Files {
  readonly finder: IncludeFinder;
  private readonly byPath = new Map<string, File | undefined>();
  private readonly bySource = new Map<Source, File>();
  private readonly realFolders = new Map<string, string>();
  private readonly namedByName = new Map<string, File[]>();

  constructor(private readonly options: FileOptions) {
    this.finder = new IncludeFinder([options.workingFolder ?? "", ...(options.includeFolders ?? [])]);
  }

  /** The file for a source that the user has named. */
  register(source: Source): File {
    const known = this.at(source.path);
    const file = known?.source.text === source.text ? known : this.make(source);
    this.byPath.set(this.keyOf(source.path), file);
    if (!file.named) append(this.namedByName, basename(source.path).toLowerCase(), file);
    file.named = true;
    return file;
  }

  /** A file that no `#include` can find. */
  make(source: Source): File {
    const file = new File(source);
    this.bySource.set(source, file);
    return file;
  }

  at(path: string): File | undefined {
    return this.byPath.get(this.keyOf(path));
  }

  of(source: Source): File | undefined {
    return this.bySource.get(source);
  }

  /** The file that `#include "name"` means in `from`, while the module `root` is compiled with the `#cmdline` `folders`. */
  find(name: string, from: File, root: File, folders: readonly string[] = []): File | undefined {
    const { finder } = this;
    // fbc takes them from where it runs, which is mostly the module's folder.
    const starts = [dirname(root.source.path), this.options.workingFolder ?? ""];
    const further = folders.flatMap((folder) => starts.map((start) => resolve(start, folder.replaceAll("\\", "/"))));
    const path = finder.find(name, from.source.path) ?? finder.findIn([...further, dirname(root.source.path)], name);
    if (path !== undefined) return this.open(path);
    return this.nearestNamed(name, from) ?? this.open(finder.findWithCompiler(name)) ?? this.installedAs(name, from);
  }

  /** The named files that `#include "name"` could mean: those whose paths have the longest ending in common with it. */
  candidatesFor(name: string, from: File): readonly File[] {
    const parts = name.split(/[\\/]+/);
    const fitting = parts.map((_, index) => this.endingIn(parts.slice(index).join("/"), from));
    return fitting.find(({ length }) => length > 0) ?? [];
  }

  /** Stands in for the include folders that the project's own build names: the nearest file whose path ends so. */
  private nearestNamed(name: string, from: File): File | undefined {
    const nearest = nearestByFolder(this.endingIn(name, from), ({ source }) => source.path, from.source.path);
    return nearest.every(({ source }) => source.text === nearest[0]?.source.text) ? nearest[0] : undefined;
  }

  /** A library's users write `garden/pump.bi` for what is `lib/pump.bi` until it is installed. */
  private installedAs(name: string, from: File): File | undefined {
    const candidates = isCompilersHeader(name) ? [] : this.candidatesFor(name, from);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  private endingIn(name: string, from: File): File[] {
    const ending = `/${name.replaceAll("\\", "/").toLowerCase()}`;
    const files = this.namedByName.get(ending.slice(ending.lastIndexOf("/") + 1)) ?? [];
    const pathOf = ({ source }: File): string => resolve(source.path).replaceAll("\\", "/").toLowerCase();
    return files.filter((file) => file !== from && pathOf(file).endsWith(ending));
  }

  /** The same for each way to a file through links to folders. A link to a file is a file of its own. */
  private keyOf(path: string): string {
    return pathKey(join(remembered(this.realFolders, resolve(dirname(path)), realFolder), basename(path)));
  }

  private open(path: string | undefined): File | undefined {
    if (path === undefined) return undefined;
    const key = this.keyOf(path);
    try {
      if (!this.byPath.has(key)) this.byPath.set(key, this.make(readSource(path, { encoding: this.options.encoding })));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.byPath.set(key, undefined);
    }
    return this.byPath.get(key);
  }
}
