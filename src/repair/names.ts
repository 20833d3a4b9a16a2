import { basename } from "node:path";
import {
  fileOfModuleCode,
  fromDoxygenName,
  fromDoxygenOperator,
  moduleCodeName,
  toDoxygenOperator,
} from "../program/doxygen-names.js";
import type { FbSymbol } from "../program/program.js";
import type { Module, ProcedureForm } from "../parse/model.js";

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
  const sign = /^(?:operator(?=\W)|(?=Cast As ))\s*(Cast\b|.+)/s.exec(own)?.[1];
  const key = sign === undefined ? fromDoxygenName(own) : fromDoxygenOperator(sign.replaceAll(" ", ""));
  return { qualifier: names.join(".").toLowerCase(), depth: names.length, key: key.toLowerCase() };
}

/** The name with up to `depth` of the names around it. A constructor or destructor bears that of its type. */
export function shownName(symbol: FbSymbol, depth: number): string {
  const { path } = symbol.primary;
  if (symbol.declaration.name === "") return "";
  const own = formOf(symbol)?.endsWith("structor") && path.length > 1 ? path.slice(0, -1) : path;
  return dottedName(symbol) ?? own.slice(Math.max(0, own.length - 1 - depth)).join(".");
}

/** In the older dialects a dot may be a letter of a variable's name. */
export function dottedName({ declaration, home, scope, module }: FbSymbol): string | undefined {
  const isDotted =
    declaration.kind === "variable" && declaration.qualifier !== "" && home === scope && module.dialect !== "fb";
  return isDotted ? `${declaration.qualifier}.${declaration.name}` : undefined;
}

export function isModuleCode(shown: string): boolean {
  return shown.startsWith("module_code_of_") && fileOfModuleCode(shown.replace("()", "")) !== undefined;
}

function formOf({ declaration }: FbSymbol): ProcedureForm | undefined {
  return declaration.kind === "procedure" ? declaration.form : undefined;
}

/** The last sign is a reserved word of C++ whose last letter has changed case. */
const SIGNS_OF_A_NAME = /::|operator|~\w|module_code_of_|__dot__|[a-z_][A-Z]\b/;

/** Gives FreeBASIC's spelling to the project's names in any text. Those of other languages stay. */
export class Names {
  /** The names of types, enums and namespaces, in lower case. */
  private readonly scopes = new Set<string>();
  /** `constructor box`, `destructor box` */
  private readonly specials = new Set<string>();
  private readonly pattern: RegExp;
  private files: ReadonlyMap<string, string> | undefined;

  constructor(
    symbols: readonly FbSymbol[],
    private readonly modules: readonly Module[],
  ) {
    const signs = new Set<string>();
    for (const symbol of symbols) {
      const { name } = symbol.declaration;
      const form = formOf(symbol);
      if (symbol.members !== undefined) this.scopes.add(name.toLowerCase());
      if (form === "operator") signs.add(toDoxygenOperator(name));
      else if (form?.endsWith("structor")) this.specials.add(`${form} ${name.toLowerCase()}`);
    }
    const operators = [...signs]
      .sort((a, b) => b.length - a.length)
      .map((sign) => sign.replace(/(?<=\w)(?=\W)/, " ?").replace(/[^\w ?]/g, "\\$&"));
    const operator = String.raw`operator(${operators.join("|") || "(?!)"})(?![\w=<>+*/-])`;
    this.pattern = new RegExp(String.raw`(?<![\w:])((?:\w+::)*)(?:${operator}|(~?)(\w+))(\(\))?`, "g");
  }

  readonly mayHold = (text: string): boolean => SIGNS_OF_A_NAME.test(text);

  readonly restore = (text: string): string =>
    this.mayHold(text) ? text.replace(this.pattern, this.restoreName) : text;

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
    if (sign !== undefined)
      return `Operator ${[...path, fromDoxygenOperator(sign.replaceAll(" ", ""))].join(".")}${brackets}`;
    if (isModuleCode(word)) return `module-level code of ${this.fileOf(word)}`;
    const name = fromDoxygenName(word);
    const form = tilde === "~" ? "Destructor" : path.at(-1) === name ? "Constructor" : undefined;
    if (form !== undefined && this.specials.has(`${form} ${name}`.toLowerCase()))
      return `${form} ${path.join(".") || name}${brackets}`;
    return [...path, tilde + name].join(".") + brackets;
  };

  /** The made-up name has lost the file's other characters. */
  private fileOf(name: string): string | undefined {
    this.files ??= new Map(this.modules.map(({ source }) => [moduleCodeName(source), basename(source.path)]));
    return this.files.get(name) ?? fileOfModuleCode(name);
  }
}
