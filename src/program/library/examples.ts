// The example programs of a library, and which entries each of them uses.
import { basename } from "node:path";
import type { Module } from "../../parse/model.js";
import { append } from "../../source/lists.js";
import { isLabel } from "../docs/labels.js";
import type { FbSymbol, Program } from "../program.js";
import type { FileRoles } from "./file-roles.js";

export interface Example {
  readonly module: Module;
  /** Its path below the folder that holds all examples: `house.bas`, `games/snake.bas`. */
  readonly name: string;
  /** The label of its page, which is also the name that Doxygen gives to the page of an `\example`. */
  readonly label: string;
}

export class Examples {
  private readonly found: readonly Example[];
  private readonly users = new Map<FbSymbol, Example[]>();

  constructor(
    private readonly program: Program,
    roles: FileRoles,
  ) {
    const modules = program.isPublicOnly ? roles.filesThatAre("example") : [];
    const paths = modules.map((module) => [...roles.foldersTo(module), basename(module.source.path)]);
    const [first = []] = paths;
    const depth = first.findIndex((part, at) => at === first.length - 1 || paths.some((path) => path[at] !== part));
    const labels = new Set<string>();
    this.found = modules
      .map((module, at) => ({ module, name: paths[at]?.slice(depth).join("/") ?? "" }))
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
      .map((example) => ({ ...example, label: unusedLabel(example.name, labels) }));
    for (const example of this.found)
      for (const entry of usedBy(example.module, program)) append(this.users, entry, example);
  }

  /** By name. */
  get all(): Example[] {
    return this.found.filter(this.needsPage);
  }

  using({ primary }: FbSymbol): Example[] {
    return (this.users.get(primary) ?? []).filter(this.needsPage);
  }

  /** One that its author has named with `\example` is Doxygen's to show. */
  private readonly needsPage = ({ module }: Example): boolean => !isLabel(basename(module.source.path), this.program);
}

function unusedLabel(name: string, taken: Set<string>): string {
  let stem = name.toLowerCase().replaceAll(".", "_8").replaceAll("/", "_2").replace(/\W/g, "_").replace(/^\d/, "_$&");
  while (taken.has(stem)) stem += "_";
  taken.add(stem);
  return `${stem}-example`;
}

/** The entries that a file names, and the constructors that it runs. Nobody looks for examples of a destructor or namespace. */
function usedBy(module: Module, program: Program): Set<FbSymbol> {
  const used = new Set<FbSymbol>();
  for (const use of program.findingsOf(module).uses) {
    if (!("symbol" in use) || use.made === true || use.role === "declaration") continue;
    const { declaration, primary } = use.symbol;
    const isConstructor = declaration.kind === "procedure" && declaration.form === "constructor";
    if (use.role === "implied" ? isConstructor : declaration.kind !== "namespace") used.add(primary);
  }
  return used;
}
