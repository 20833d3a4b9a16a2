// What each file is to the users of a library. The names of folders count only below the folder that holds all the
// files, so a project that is itself kept under `examples` is a library like any other.
import { dirname, resolve, sep } from "node:path";
import type { Include, Module } from "../../parse/model.js";
import { append } from "../../source/lists.js";
import { isHeader } from "../names/scope.js";
import type { Program } from "../program.js";

/** A "support" file belongs to the examples or the tests, and is no example itself. */
export type FileRole = "header" | "module" | "example" | "support";

/** One `#include` of a file. */
export interface Inclusion {
  readonly from: Module;
  readonly include: Include;
}

const EXAMPLES = /^(?:\w+[-_ ])?(?:examples?|samples?|demos?|tutorials?|beispiele?|exemples?|ejemplos?)$/i;
const TESTS = /^(?:unit[-_ ]?)?tests?$/i;

export class FileRoles {
  private readonly inclusions = new Map<Module, Inclusion[]>();
  private readonly roles = new Map<Module, FileRole>();
  /** How many folders the paths of all files start with. */
  private readonly depth: number;

  constructor(program: Program) {
    const { files } = program;
    this.depth = commonLength(files.map(foldersOf));
    const all = new Set(files);
    const includedBy = (from: Module): [Module, Include][] =>
      from.includes.flatMap((include) => {
        const included = program.namedModule(from, include);
        return included === undefined || included === from || !all.has(included) ? [] : [[included, include]];
      });
    for (const from of files)
      for (const [included, include] of includedBy(from)) append(this.inclusions, included, { from, include });

    const isIn = (module: Module, folder: RegExp): boolean => this.foldersTo(module).some((name) => folder.test(name));
    // A set's loop reaches what is added to it, so what the library includes is a part of it, wherever it lies.
    const own = new Set(files.filter((module) => !isIn(module, EXAMPLES) && !isIn(module, TESTS)));
    for (const module of own) for (const [included] of includedBy(module)) own.add(included);
    for (const module of files) {
      const isIncluded = isHeader(module) || this.inclusions.has(module);
      if (own.has(module) || own.size === 0) this.roles.set(module, isIncluded ? "header" : "module");
      else this.roles.set(module, isIncluded || isIn(module, TESTS) ? "support" : "example");
    }
  }

  /** Undefined for a file that is only included, and not a part of the project. */
  of(module: Module): FileRole | undefined {
    return this.roles.get(module);
  }

  filesThatAre(role: FileRole): Module[] {
    return [...this.roles].flatMap(([module, own]) => (own === role ? [module] : []));
  }

  inclusionsOf(module: Module): readonly Inclusion[] {
    return this.inclusions.get(module) ?? [];
  }

  /** The folders on the way to a file of the project, from the one that holds them all. */
  foldersTo(module: Module): string[] {
    return foldersOf(module).slice(this.depth);
  }
}

function foldersOf({ source }: Module): string[] {
  return dirname(resolve(source.path)).split(sep);
}

function commonLength([first = [], ...others]: readonly (readonly string[])[]): number {
  const parting = first.findIndex((name, at) => others.some((other) => other[at] !== name));
  return parting < 0 ? first.length : parting;
}
