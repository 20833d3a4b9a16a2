// Doxygen shows each name as the pseudo-C spells it: `geo::Box::~Box`, `operator!=`, `module_code_of_main_bas_3fa2c1`.
// This file reads that spelling, and turns it back into FreeBASIC's, for pages, graphs and messages alike.
import { basename } from "node:path";
import type { Module, Procedure } from "../parse/model.js";
import { forEachDeclaration, isContainer } from "../parse/walk.js";
import {
  fileOfModuleCode,
  fromDoxygenName,
  fromDoxygenOperator,
  moduleCodeName,
  toDoxygenOperator,
} from "../program/spelling/doxygen-names.js";
import type { Program } from "../program/program.js";
import { walkBody, type Use } from "../program/questions/names-in-code.js";
import { append } from "../source/lists.js";

/** A name as a page shows it, taken apart. */
export interface ShownName {
  /** Dotted, in lower case. */
  readonly qualifier: string;
  /** How many names the qualifier has. */
  readonly depth: number;
  /** The declaration's own name, in lower case. */
  readonly key: string;
}

/** Takes Doxygen's spelling, and that of a page that is repaired already. */
export function splitShownName(shown: string): ShownName {
  const simple = /^\w+(?=(?:\(\))?$)/.exec(shown)?.[0];
  if (simple !== undefined && !simple.includes("__")) return { qualifier: "", depth: 0, key: simple.toLowerCase() };
  const [, scopes = "", own = ""] =
    /^(?:(?:Destructor|Operator) )?((?:\w+(?:::|\.))*)~?(.*?)(?:\(\))?$/s.exec(shown) ?? [];
  const names = scopes.split(/::|\./).slice(0, -1);
  const sign = /^(?:operator(?=\W)|(?=Cast(?:\(\))? As ))\s*(Cast\b|.+)/s.exec(own)?.[1];
  const key = sign === undefined ? fromDoxygenName(own) : fromDoxygenOperator(sign.replaceAll(" ", ""));
  return { qualifier: names.join(".").toLowerCase(), depth: names.length, key: key.toLowerCase() };
}

/** `geo::Box::Area()` gives `geo.box.area`. */
export function dottedPathOf(shown: string): string {
  const { qualifier, key } = splitShownName(shown);
  return qualifier === "" ? key : `${qualifier}.${key}`;
}

export function isModuleCode(shown: string): boolean {
  return shown.startsWith("module_code_of_") && fileOfModuleCode(shown.replace("()", "")) !== undefined;
}

/** A page shows inherited members, also those from another project's header. This adds the files that declare them. */
export function withTheirBases(program: Program, modules: readonly Module[]): Set<Module> {
  const all = new Set(modules);
  for (const module of all) {
    forEachDeclaration(module.members, (declaration) => {
      const base = declaration.kind === "structure" ? program.lookup.baseOf(program.symbolOf(declaration)) : undefined;
      if (base !== undefined) all.add(base.module);
    });
  }
  return all;
}

/** Pages also name what the included headers declare: inherited members, and the entries of a tag file. */
function withTheirHeaders(program: Program, modules: readonly Module[]): Set<Module> {
  const all = new Set(modules);
  for (const module of all) {
    for (const include of module.includes) {
      const header = program.includedModule(module, include);
      if (header !== undefined) all.add(header);
    }
  }
  return all;
}

/** Matches text that may hold a name in Doxygen's spelling: `a::b`, `operator+`, `~Box`, or `clasS` for a name that C++ reserves. */
const SIGNS_OF_A_NAME = /::|operator|~\w|module_code_of_|__dot__|[a-z_][A-Z]\b/;

/** `operator Cast As ZString Ptr()`: Doxygen takes the type for a part of the name. */
const CAST = /(?<name>\boperator Cast)(?<type> As [\w: ]+(?:<[^()]*>[\w ]*)?)\(\)/g;

/** Gives FreeBASIC's spelling to the project's names in any text. Those of other languages stay. */
export class ShownNames {
  /** The names of types, enums and namespaces, in lower case. */
  private readonly scopes = new Set<string>();
  private readonly types = new Set<string>();
  /** `constructor box`, `destructor box` */
  private readonly specials = new Set<string>();
  /** By their names in lower case. */
  private readonly procedures = new Map<string, Procedure[]>();
  private readonly pattern: RegExp;
  private files: ReadonlyMap<string, Module> | undefined;

  constructor(
    private readonly program: Program,
    private readonly modules: readonly Module[],
  ) {
    const signs = new Set<string>();
    for (const module of withTheirHeaders(program, modules)) {
      forEachDeclaration(module.members, (declaration) => {
        const key = declaration.name.toLowerCase();
        if (isContainer(declaration)) this.scopes.add(key);
        if (declaration.kind === "structure") this.types.add(key);
        if (declaration.kind !== "procedure") return;
        append(this.procedures, key, declaration);
        // The name of a Cast holds its type, which may be from a header that is not at hand: `FB.IMAGE`.
        const { result } = declaration.signature;
        if (key === "cast" && result?.kind === "named" && result.name.includes("."))
          this.scopes.add(result.name.replace(/\..*/, "").toLowerCase());
        if (declaration.form === "operator") signs.add(toDoxygenOperator(declaration.name));
        else if (declaration.form.endsWith("structor")) this.specials.add(`${declaration.form} ${key}`);
      });
    }
    const operators = [...signs]
      .sort((a, b) => b.length - a.length)
      .map((sign) => sign.replace(/(?<=\w)(?=\W)/, " ?").replace(/[^\w ?]/g, "\\$&"));
    const operator = String.raw`operator(${operators.join("|") || "(?!)"})(?![\w=<>+*/-])`;
    this.pattern = new RegExp(String.raw`(?<![\w:])((?:\w+::)*)(?:${operator}|(~?)(\w+))(\(\))?`, "g");
  }

  readonly mayHold = (text: string): boolean => SIGNS_OF_A_NAME.test(text);

  readonly restore = (text: string): string =>
    this.mayHold(text) ? text.replace(CAST, "$<name>()$<type>").replace(this.pattern, this.restoreName) : text;

  /** For text about another language, where `a::b` is right: restores only the names that fb2c has made up. */
  readonly restoreMadeUp = (text: string): string => text.replace(/\bmodule_code_of_\w+(?:\(\))?/g, this.restore);

  /** The file whose module-level code bears this name. */
  moduleOf(shown: string): Module | undefined {
    this.files ??= new Map(this.modules.map((module) => [moduleCodeName(module.source), module]));
    return this.files.get(shown.replace("()", ""));
  }

  /** Whether a name, as Doxygen spells it, belongs to procedures none of whose bodies use that name. */
  readonly neverRecurs = (shown: string): boolean => {
    if (isModuleCode(shown)) return true;
    const { key } = splitShownName(shown);
    let recurs = false;
    const use = ({ symbol: { declaration } }: Use): void => {
      recurs ||= declaration.kind === "procedure" && declaration.name.toLowerCase() === key;
    };
    for (const procedure of this.procedures.get(key) ?? []) walkBody(this.program, procedure, { use });
    return this.procedures.has(key) && !recurs;
  };

  private readonly restoreName = (
    whole: string,
    scopes: string,
    sign?: string,
    tilde?: string,
    word = "",
    brackets = "",
  ): string => {
    const path = scopes.split("::").slice(0, -1).map(fromDoxygenName);
    if (path[0] !== undefined && !this.scopes.has(path[0].toLowerCase())) return whole;
    // Nobody writes the namespace of an operator.
    const owners = this.types.has(path.at(-1)?.toLowerCase() ?? "") ? path : [];
    if (sign !== undefined)
      return `Operator ${[...owners, fromDoxygenOperator(sign.replaceAll(" ", ""))].join(".")}${brackets}`;
    if (isModuleCode(word)) return `module-level code of ${this.fileOf(word)}`;
    const name = fromDoxygenName(word);
    const form = tilde === "~" ? "Destructor" : path.at(-1) === name ? "Constructor" : undefined;
    if (form !== undefined && this.specials.has(`${form} ${name}`.toLowerCase()))
      return `${form} ${path.join(".") || name}${brackets}`;
    return [...path, tilde + name].join(".") + brackets;
  };

  /** The made-up name has lost the file's other characters. */
  private fileOf(name: string): string | undefined {
    const module = this.moduleOf(name);
    return module === undefined ? fileOfModuleCode(name) : basename(module.source.path);
  }
}
