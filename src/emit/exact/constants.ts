import type { Enum, Enumerator, Macro, Variable } from "../../parse/model.js";
import { freeName, type CNames } from "./c-names.js";
import { cast, readType } from "./evaluate.js";
import { attempt, Inexpressible } from "./inexpressible.js";
import { cTextOf } from "./literals.js";
import type { Macros } from "./macros.js";
import { applyBinary, openParameter } from "./operators.js";
import type { Scope } from "./scope.js";
import type { TypeResolver } from "./types.js";
import { convertToWhole, fitsInt, whole, wholeType, type Value, type Whole } from "./values.js";

/** `value` as other expressions see it once C knows it as `name`. */
function referenceTo(value: Value, name: string): Value {
  const hasPlainType = (value.kind === "whole" && fitsInt(value.value)) || (value.kind === "real" && !value.single);
  return hasPlainType ? { ...value, c: name } : value;
}

export interface Enumerated {
  readonly member: Enumerator;
  /** A line of C's `enum`, or a `#define` for a value that `int` cannot hold. */
  readonly c: { readonly line: string; readonly inEnum: boolean } | Inexpressible;
}

/** Translates `Const`, the members of an Enum, and macros. */
export class Constants {
  constructor(
    private readonly types: TypeResolver,
    private readonly names: CNames,
  ) {}

  constant(constant: Variable, scope: Scope): string {
    const { name, type, value } = constant;
    const result = attempt(() => {
      const written = this.types.evaluate(value?.text ?? "", scope);
      return type === undefined || written.kind === "text" ? written : cast(written, this.types.resolve(type, scope));
    });
    if (result instanceof Inexpressible) {
      scope.set("values", name, result);
      throw result;
    }
    const cName = this.names.claim(constant, scope.prefix + name, "macro");
    scope.set("values", name, referenceTo(result, cName));
    return `#define ${cName} ${cTextOf(result)}`;
  }

  /** `scope` is the Enum's own. */
  enumerators({ members, explicit }: Enum, scope: Scope): Enumerated[] {
    const { bits } = this.types.target;
    let previous: Whole | Inexpressible = whole(wholeType(bits), -1n);
    return members.flatMap((member): Enumerated[] => {
      if (member.kind !== "enumerator") return [];
      const before = previous;
      const value = attempt(() => {
        if (member.value !== undefined)
          return convertToWhole(this.types.evaluate(member.value.text, scope), wholeType(bits));
        if (before instanceof Inexpressible) throw new Inexpressible("the value before it is not known");
        return convertToWhole(applyBinary("+", { ...before, c: undefined }, whole(before, 1n), bits), before);
      });
      previous = value;
      scope.set("values", member.name, value);
      if (value instanceof Inexpressible) return [{ member, c: value }];
      // Two Enums may have members of the same name.
      const plain = (scope.parent?.prefix ?? "") + member.name;
      const inEnum = fitsInt(value.value);
      const cName = this.names.claim(
        member,
        explicit || this.names.has(plain) ? scope.prefix + member.name : plain,
        inEnum ? "type" : "macro",
      );
      scope.set("values", member.name, referenceTo(value, cName));
      return [
        {
          member,
          c: { inEnum, line: inEnum ? `${cName} = ${cTextOf(value)},` : `#define ${cName} ${cTextOf(value)}` },
        },
      ];
    });
  }

  /** A macro that stands for a value, a type or a symbol. FreeBASIC binds its names late, so `scope` is complete by now. */
  macro(macro: Macro, macros: Macros, scope: Scope): string {
    const { name, parameters, value } = macro;
    if (parameters?.some((parameter) => parameter.endsWith("...")) === true)
      throw new Inexpressible("it takes any number of arguments");
    const cParameters = new Map(
      parameters?.map((parameter) => [parameter.toLowerCase(), freeName(parameter, (free) => this.names.has(free))]),
    );
    const body = macros.expand(value.text, new Set(cParameters.keys())).trim();
    const open = new Map([...cParameters].map(([key, parameter]) => [key, openParameter(parameter)]));
    const result = attempt(() => cTextOf(this.types.evaluate(body, scope, open)));
    const c =
      result instanceof Inexpressible && parameters === undefined ? (scope.find("symbols", body) ?? result) : result;
    if (c instanceof Inexpressible) throw c;
    // `#define Open OpenFile` says nothing new when the Alias of OpenFile is "Open".
    if (c === scope.prefix + name) return "";
    return `#define ${this.names.claim(macro, name, "macro")}${parameters === undefined ? "" : `(${[...cParameters.values()].join(", ")})`} ${c}`;
  }

  /** The C type that a macro without parameters stands for, if it does. */
  typeMacro(macro: Macro, macros: Macros, scope: Scope): string | undefined {
    const { name, parameters, value } = macro;
    const type =
      parameters === undefined
        ? attempt(() => this.types.resolve(readType(macros.expand(value.text)), scope))
        : undefined;
    // Any word reads as the name of a type, and a pointer to it as `void *`.
    const guessed = this.types.notes.size > 0;
    this.types.notes.clear();
    if (type === undefined || type instanceof Inexpressible || guessed) return undefined;
    return `typedef ${type.declare(this.names.claim(macro, name, "type"))};`;
  }
}
