import { toDoxygenName } from "../../program/spelling/doxygen-names.js";
import { isField, type Scope } from "../../program/names/scope.js";
import type { Alias, Enumerator, Expression, Variable } from "../../parse/model.js";
import { withoutComments } from "../../parse/written.js";
import type { Output } from "./output.js";
import { qualifiedName } from "./prototype.js";
import { enclosed, inBrackets, toDoxygenCode } from "./values.js";

function specifiersOf({ storage, byRef, type }: Variable, inType: boolean): string {
  const word =
    storage === "const" ? "const " : storage === "extern" ? "extern " : storage === "static" && inType ? "static " : "";
  // C needs a word where FreeBASIC infers the type.
  return word + (byRef ? "ByRef " : "") + (type === undefined && storage !== "const" ? "Var " : "");
}

/** A table of values keeps its lines, so that Doxygen can tell a long one and leave it out of the summary. */
function writeValue(out: Output, { made }: Variable, value: Expression): void {
  const written = out.module.source.text.slice(value.start, value.end);
  if (made !== undefined || !written.includes("\n") || value.line < out.line)
    return out.put(out.line, `= ${toDoxygenCode(value.text)}`);
  out.comments.take(out.comments.within(value).filter(({ role }) => role !== "doc-after"));
  out.put(out.line, "=");
  out.put(value.line, toDoxygenCode(withoutComments(written, { keepLines: true })).replace(/\\$/gm, "\\ "));
}

/** `scope` is that of the enclosing block. */
export function writeVariable(out: Output, variable: Variable, scope: Scope): void {
  const { program, spelling, module } = out;
  // A field has one spelling anyway, and symbols for all those of a large header would take much memory.
  const symbol = isField(variable) && variable.qualifier === "" ? undefined : program.symbolOf(variable);
  // A `ReDim` of an array that exists declares nothing.
  if (
    variable.storage === "redim" &&
    symbol?.primary !== symbol &&
    symbol?.primary.module === module &&
    variable.qualifier === ""
  )
    return;
  const line = out.lineAt(variable, variable.nameAt);
  // In `Const _`, the comments for the first name may follow the keyword.
  out.comments.flush(variable.nameAt, line);
  out.begin(variable, line);
  const inType = scope.owner?.declaration.kind === "structure";
  const type =
    variable.type === undefined ? "" : `${spelling.type(variable.type, { module, scope: symbol?.home ?? scope })} `;
  const { dimensions, bits, value } = variable;
  const bounds = dimensions
    ?.map(({ lower, upper }) => `[${lower === undefined ? "" : `${inBrackets(lower)} To `}${inBrackets(upper)}]`)
    .join("");
  const suffix = (bounds === "" ? "[]" : (bounds ?? "")) + (bits === undefined ? "" : ` : ${inBrackets(bits)}`);
  const name =
    symbol === undefined ? toDoxygenName(variable.name) : qualifiedName(program, spelling.names, symbol, scope);
  out.put(line, specifiersOf(variable, inType) + type + name + suffix);
  if (value !== undefined) writeValue(out, variable, value);
  out.join(line, ";");
}

export function writeEnumerator(out: Output, enumerator: Enumerator): void {
  const { line, value } = enumerator;
  out.begin(enumerator, line);
  out.put(
    line,
    `${out.spelling.names.nameOf(out.program.symbolOf(enumerator))}${value === undefined ? "" : ` = ${enclosed(value)}`},`,
  );
}

export function writeAlias(out: Output, alias: Alias): void {
  const symbol = out.program.symbolOf(alias);
  const line = out.lineAt(alias, alias.nameAt);
  out.begin(alias, line);
  out.put(line, `typedef ${out.spelling.type(alias.type, symbol)} ${out.spelling.names.nameOf(symbol)};`);
}
