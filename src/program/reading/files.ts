import { basename, resolve } from "node:path";
import type { Code, Include, Module, Procedure, Span, Variable } from "../../parse/model.js";
import type { Mode } from "../../preprocess/mode.js";
import { type Reading, Slot, type Unit } from "../../preprocess/unit.js";
import { type Diagnostic, FileError } from "../../source/diagnostics.js";
import { IncludeFinder } from "../../source/includes.js";
import { append } from "../../source/lists.js";
import { pathKey } from "../../source/path-key.js";
import { columnOf, readSource, type Source } from "../../source/source.js";
import { type FbSymbol, isHeader, type Scope } from "../names/scope.js";
import type { UnknownCall, Use } from "../names/use.js";

export interface FileOptions {
  readonly includeFolders?: readonly string[] | undefined;
  /** Where fbc would run. It looks for included files there too. The default is the process's own. */
  readonly workingFolder?: string | undefined;
  readonly encoding?: string | undefined;
}

/** What the first reading of a file has found. That reading is the one in the docs. */
export interface Findings {
  readonly module: Module;
  readonly unit: Unit;
  /** The scope in which it was included. */
  readonly scope: Scope;
  readonly symbols: FbSymbol[];
  readonly uses: readonly (Use | UnknownCall)[];
  /** The part of `uses` that each body and each piece of module-level code has. */
  readonly owners: Map<Procedure | Code | Variable, { from: number; to: number }>;
  /** The file that each `#include` names, and whether it was read at that place. */
  readonly included: Map<Include, { readonly file: File; readonly isRead: boolean }>;
}

export function newFindings(module: Module, unit: Unit, scope: Scope, uses: Findings["uses"]): Findings {
  return { module, unit, scope, symbols: [], uses, owners: new Map(), included: new Map() };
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

const INCLUDE = /^[ \t]*(?:#[ \t]*|(?:'|rem\s)\s*\$)include\b[^"'\n]*["']([^"'\n]+)/gim;

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Of several paths, the first of those that have most in common with `from`. */
export function nearestPath<T>(items: readonly T[], pathOf: (item: T) => string, from: string): T | undefined {
  return items.toSorted((a, b) => sharedPrefixLength(pathOf(b), from) - sharedPrefixLength(pathOf(a), from))[0];
}

/** The files of a program: those that the user has named, and those that they include. */
export class Files {
  readonly finder: IncludeFinder;
  private readonly byPath = new Map<string, File | undefined>();
  private readonly bySource = new Map<Source, File>();
  private readonly namedByName = new Map<string, File[]>();

  constructor(private readonly options: FileOptions) {
    this.finder = new IncludeFinder([options.workingFolder ?? "", ...(options.includeFolders ?? [])]);
  }

  /** The file for a source that the user has named. */
  register(source: Source): File {
    const known = this.byPath.get(pathKey(source.path));
    const file = known?.source.text === source.text ? known : this.make(source);
    this.byPath.set(pathKey(source.path), file);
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
    return this.byPath.get(pathKey(path));
  }

  of(source: Source): File | undefined {
    return this.bySource.get(source);
  }

  /** The file that `#include "name"` means in `from`, while the module `root` is compiled. */
  find(name: string, from: File, root: File): File | undefined {
    const { finder } = this;
    const path =
      finder.find(name, from.source.path) ?? (root === from ? undefined : finder.find(name, root.source.path));
    return path === undefined
      ? (this.findAmongNamed(name, from) ?? this.open(finder.findWithCompiler(name)))
      : this.open(path);
  }

  /** The files in the order in which to compile them: a file that another includes is read there, and headers come last. */
  inOrder(files: readonly File[]): File[] {
    const included = new Set<File | undefined>();
    for (const file of files.length > 1 ? files : [])
      for (const [, name = ""] of file.source.text.matchAll(INCLUDE)) included.add(this.find(name, file, file));
    const rankOf = (file: File): number => 2 * Number(included.has(file)) + Number(isHeader(file));
    return files.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** Stands in for the include folders that the project's own build names: the nearest file whose path ends so. */
  private findAmongNamed(name: string, from: File): File | undefined {
    const ending = `/${name.replaceAll("\\", "/").toLowerCase()}`;
    const pathOf = ({ source }: File): string => resolve(source.path).replaceAll("\\", "/");
    const files = this.namedByName.get(ending.slice(ending.lastIndexOf("/") + 1)) ?? [];
    const fitting = files.filter((file) => file !== from && pathOf(file).toLowerCase().endsWith(ending));
    return nearestPath(fitting, pathOf, pathOf(from));
  }

  private open(path: string | undefined): File | undefined {
    if (path === undefined) return undefined;
    const key = pathKey(path);
    try {
      if (!this.byPath.has(key)) this.byPath.set(key, this.make(readSource(path, { encoding: this.options.encoding })));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.byPath.set(key, undefined);
    }
    return this.byPath.get(key);
  }
}
