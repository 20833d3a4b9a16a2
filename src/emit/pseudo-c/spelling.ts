import { type DoxygenNames, REAL_NAMES, toDoxygenName } from "../../program/spelling/doxygen-names.js";
import type { Program } from "../../program/program.js";
import type { Place } from "../../program/names/scope.js";
import { KEYWORDS, spell } from "../../lex/keywords.js";
import type { DataType, NamedType, Parameter, Procedure, Signature } from "../../parse/model.js";
import { inBrackets } from "./values.js";

/** How the words of a type are put together. `place` is where the type's names are looked up. */
export interface Spelling {
  /** Every name of a symbol that goes to Doxygen comes from here. */
  readonly names: DoxygenNames;
  type(type: DataType, place: Place): string;
  /** What stands before the name of a procedure. */
  head(procedure: Procedure, place: Place): string;
  /** What stands before the name of a parameter. */
  parameter(parameter: Parameter, type: DataType, place: Place): string;
  /** What stands between a procedure's name and its bracket. */
  readonly gap: string;
}

export function modeOf({ mode }: Parameter): string[] {
  return mode === undefined ? [] : [spell(mode)];
}

export function bracketsOf({ rank }: Parameter): string {
  return rank === undefined ? "" : rank === 0 ? "[]" : "[Any]".repeat(rank);
}

/** The name of a type under its one spelling, qualified as far as Doxygen needs to find it from `place`. */
export function typeName(program: Program, names: DoxygenNames, { builtin, name }: NamedType, place: Place): string {
  if (builtin) return name;
  const { lookup } = program;
  const symbol = lookup.findPath(name, "type", place);
  if (symbol === undefined) {
    if (place.module.dialect === "qb") return toDoxygenName(name);
    const path = /^[\w.]*/.exec(name)?.[0] ?? "";
    const parts = path.split(".").filter((part) => part !== "");
    const spelled = parts
      .map((part) => (/^(?:object|cva_list)$/i.test(part) ? spell(part.toLowerCase()) : toDoxygenName(part)))
      .join("::");
    return path === name ? spelled : `${spelled}<${inBrackets({ text: name.slice(path.length) })}>`;
  }
  if (symbol.scope.parent === undefined) return names.nameOf(symbol);
  const near = REAL_NAMES.pathOf(symbol, place.scope).replaceAll("::", ".");
  // A nearer name may hide the short form.
  const isHidden = lookup.findPath(near, "type", place)?.primary !== symbol.primary;
  return names.pathOf(symbol, isHidden ? undefined : place.scope);
}

export function pointerWords({ pointers }: DataType): string {
  if (pointers.length === 1 && pointers[0] === "ptr") return " Ptr";
  return pointers.length === 0 ? "" : pointers.map((pointer) => (pointer === "ptr" ? " Ptr" : " Const Ptr")).join("");
}

const MACRO_AND_POINTERS = /^(const\s+)?(\w+)((?:\s+(?:const\s+)?(?:ptr|pointer))*)$/i;

/** A macro that only renames a type stays as the author wrote it, so that an anchor does not depend on an `#if`. */
export function asWritten(type: DataType): DataType {
  const [, constant, name, pointers = ""] = MACRO_AND_POINTERS.exec(type.written ?? "") ?? [];
  if (name === undefined || KEYWORDS.has(name.toLowerCase())) return type;
  return {
    kind: "named",
    name,
    builtin: false,
    nameAt: -1,
    size: undefined,
    constant: constant !== undefined,
    pointers: Array.from(pointers.matchAll(/(const\s+)?p\w+/gi), ([, isConstant]) =>
      isConstant ? "const ptr" : "ptr",
    ),
  };
}

/** A convention that a macro gives is left out for the same reason. */
export function conventionOf({ convention, writtenConvention }: Signature): string | undefined {
  return writtenConvention === undefined ? convention : undefined;
}

/** Types stay separate words, so that Doxygen links them: `Function Vec Ptr Mid(ByVal Any Ptr p)`. */
export class Words implements Spelling {
  readonly gap = "";

  constructor(
    private readonly program: Program,
    readonly names = REAL_NAMES,
  ) {}

  type(given: DataType, place: Place): string {
    const type = asWritten(given);
    return (type.constant ? "Const " : "") + this.bareType(type, place) + pointerWords(type);
  }

  head({ form, name, signature }: Procedure, place: Place): string {
    const { resultByRef, result } = signature;
    const convention = conventionOf(signature);
    // The type of a Cast is part of its name, which keeps its overloads apart.
    const returned =
      result === undefined || (form === "operator" && name === "Cast") ? "" : ` ${this.type(result, place)}`;
    return spell(form) + (convention === undefined ? "" : ` ${convention}`) + (resultByRef ? " ByRef" : "") + returned;
  }

  parameter({ mode }: Parameter, type: DataType, place: Place): string {
    return (mode === undefined ? "" : mode === "byval" ? "ByVal " : "ByRef ") + this.type(type, place);
  }

  /** Brackets after a name would make a function of a variable, so what needs them is written like a C++ template. */
  private bareType(type: DataType, place: Place): string {
    if (type.kind === "typeof") return `TypeOf<${inBrackets(type.operand)}>`;
    if (type.kind === "named")
      return (
        typeName(this.program, this.names, type, place) + (type.size === undefined ? "" : `<${inBrackets(type.size)}>`)
      );
    const { parameters, result, resultByRef } = type.signature;
    const convention = conventionOf(type.signature);
    const parts = parameters.map((parameter) => {
      if (parameter.type === undefined) return "...";
      const name = parameter.name === undefined ? "" : ` ${toDoxygenName(parameter.name)}`;
      return this.parameter(parameter, parameter.type, place) + name + bracketsOf(parameter);
    });
    if (convention !== undefined) parts.unshift(convention);
    if (result !== undefined) parts.push(`${resultByRef ? "ByRef " : ""}As ${this.type(result, place)}`);
    const inside = parts.join(", ");
    return `${result === undefined ? "Sub" : "Function"}<${inside}${inside.endsWith(">") ? " " : ""}>`;
  }
}
