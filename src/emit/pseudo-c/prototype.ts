import { type DoxygenNames, toDoxygenName } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { qualifierOf, type Scope } from "../../program/names/scope.js";
import type { Parameter, Procedure } from "../../parse/model.js";
import { bracketsOf, type Spelling } from "./spelling.js";
import { enclosed } from "./values.js";

/** A procedure's header in pieces, so that each parameter can go on its own line. */
export interface Prototype {
  /** What stands before the name, with a blank at its end unless it is empty. */
  readonly head: string;
  /** The end of the name of a Cast operator. */
  readonly cast: string;
  /** Up to and with the opening bracket. */
  readonly opening: string;
  readonly parameters: readonly string[];
  /** From the closing bracket on. */
  readonly closing: string;
}

/** The name of a definition or declaration as seen from `from`. An unknown `Box.` before it stays as written. */
export function qualifiedName(
  program: Program,
  names: DoxygenNames,
  symbol: FbSymbol,
  from: Scope | undefined,
): string {
  const { declaration } = symbol;
  const path = names.pathOf(symbol, from);
  const qualifier = qualifierOf(declaration);
  if (qualifier === "" || program.entries.knowsQualifier(symbol)) return path;
  return `${qualifier.split(".").map(toDoxygenName).join("::")}::${path}`;
}

/** The ` As String` that ends the name of a Cast operator and keeps its overloads apart. Empty for anything else. */
export function castSuffixOf(program: Program, spelling: Spelling, symbol: FbSymbol): string {
  const { declaration } = symbol;
  if (declaration.kind !== "procedure" || declaration.form !== "operator" || declaration.name !== "Cast") return "";
  const { result } = declaration.signature;
  return result === undefined ? "" : ` As ${spelling.type(result, program.entries.placeOfHeader(symbol))}`;
}

function getsWith({ declaration }: FbSymbol, setter: Procedure): boolean {
  const signature = declaration.kind === "procedure" ? declaration.signature : undefined;
  return signature?.result !== undefined && signature.parameters.length === setter.signature.parameters.length;
}

/** A definition takes its types from its `Declare`, word for word, because Doxygen joins the two only then. */
export function prototypeOf(
  program: Program,
  spelling: Spelling,
  symbol: FbSymbol,
  from: Scope | undefined,
  parameterNames: readonly string[] = [],
): Prototype {
  const own = symbol.declaration as Procedure;
  const { primary } = symbol;
  const model = primary.declaration as Procedure;
  const place = program.entries.placeOfHeader(primary);
  const head = `${spelling.head(model, place)} `.trimStart();
  const { result } = model.signature;
  const cast = spelling.names.isMadeUp(primary) ? "" : castSuffixOf(program, spelling, primary);
  // Doxygen tells overloads apart by their parameters alone.
  const marksValue =
    model.form === "property" &&
    result === undefined &&
    program.entries.namesakesOf(primary).some((other) => getsWith(other, model));
  const parameters = own.signature.parameters.map((parameter, index) => {
    const modelled: Parameter = model.signature.parameters[index] ?? parameter;
    if (modelled.type === undefined) return "...";
    // Without a name, Doxygen would take the type's last word for one.
    const name = toDoxygenName(parameter.name ?? (parameterNames[index] || "_"));
    const value = parameter.defaultValue === undefined ? "" : ` = ${enclosed(parameter.defaultValue)}`;
    return `${marksValue ? "Let " : ""}${spelling.parameter(modelled, modelled.type, place)} ${name}${bracketsOf(modelled)}${value}`;
  });
  return {
    head,
    cast,
    opening: `${head}${qualifiedName(program, spelling.names, symbol, from)}${cast}${spelling.gap}(`,
    parameters,
    closing: model.modifiers.includes("const") ? ") const" : ")",
  };
}
