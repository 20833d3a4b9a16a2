import type { ProcedureForm } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";

/** The name with up to `depth` of the names around it. A constructor or destructor bears that of its type. */
export function shownName(symbol: FbSymbol, depth: number): string {
  const { path } = symbol.primary;
  if (symbol.declaration.name === "") return "";
  // An operator is found wherever its operands are, and nobody writes `geo.+`.
  if (formOf(symbol) === "operator" && symbol.primary.home.isOpen) return symbol.primary.name;
  const own = formOf(symbol)?.endsWith("structor") && path.length > 1 ? path.slice(0, -1) : path;
  return dottedName(symbol) ?? own.slice(Math.max(0, own.length - 1 - depth)).join(".");
}

/** In the older dialects a dot may be a letter of a variable's name. */
export function dottedName({ declaration, home, scope, module }: FbSymbol): string | undefined {
  const isDotted =
    declaration.kind === "variable" && declaration.qualifier !== "" && home === scope && module.dialect !== "fb";
  return isDotted ? `${declaration.qualifier}.${declaration.name}` : undefined;
}

function formOf({ declaration }: FbSymbol): ProcedureForm | undefined {
  return declaration.kind === "procedure" ? declaration.form : undefined;
}
