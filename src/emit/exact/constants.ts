import { dottedName } from "../../evaluate/evaluate.js";
import { toBigInt, whole, wholeType } from "../../evaluate/values.js";
import type { Enum, Enumerator, Macro, Variable } from "../../parse/model.js";
import type { Tree } from "../../parse/tree.js";
import type { Place } from "../../program/names/scope.js";
import { expressionOf, typeOf } from "../../program/questions/loose-text.js";
import { cast, converted, openParameter, plain } from "./c-arithmetic.js";
import { freeName, prefixOf, type CNames } from "./c-names.js";
import { cTextOf, fitsInt, type CValue, type Known } from "./c-value.js";
import { attempt, Inexpressible } from "./inexpressible.js";
import type { Symbols } from "./symbols.js";
import type { TypeResolver } from "./types.js";

/** `value` as other expressions see it once C knows it as `name`. */
function referenceTo(value: CValue, name: string): CValue {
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
    private readonly symbols: Symbols,
  ) {}

  constant(constant: Variable, place: Place): string {
    const { types } = this;
    const { name, type, value } = constant;
    const result = attempt(() => {
      const written = types.evaluate(value?.tree, place);
      return type === undefined || written.kind === "text" ? written : cast(written, types.resolve(type, place));
    });
    types.values.set(constant, result);
    if (result instanceof Inexpressible) throw result;
    const cName = this.names.claim(constant, prefixOf(place.scope) + name, "macro");
    types.values.set(constant, referenceTo(result, cName));
    return `#define ${cName} ${cTextOf(result)}`;
  }

  /** `place` is that of the Enum itself. */
  enumerators({ name, members, explicit }: Enum, place: Place): Enumerated[] {
    const { types, names } = this;
    const integer = wholeType(types.target.bits);
    const prefix = prefixOf(place.scope);
    let previous: Known | Inexpressible = whole(integer, -1n);
    return members.flatMap((member): Enumerated[] => {
      if (member.kind !== "enumerator") return [];
      const before = previous;
      const value = attempt((): Known => {
        if (member.value !== undefined) return converted(plain(types.evaluate(member.value.tree, place)), integer);
        if (before instanceof Inexpressible) throw new Inexpressible("the value before it is not known");
        return { ...whole(integer, toBigInt(before) + 1n), hex: before.hex };
      });
      previous = value;
      types.values.set(member, value);
      if (value instanceof Inexpressible) return [{ member, c: value }];
      // Two Enums may have members of the same name.
      const isQualified = name !== "" && (explicit || names.has(prefix + member.name));
      const inEnum = fitsInt(toBigInt(value));
      const cName = names.claim(
        member,
        prefix + (isQualified ? `${name}_` : "") + member.name,
        inEnum ? "type" : "macro",
      );
      types.values.set(member, referenceTo(value, cName));
      const line = inEnum ? `${cName} = ${cTextOf(value)},` : `#define ${cName} ${cTextOf(value)}`;
      return [{ member, c: { inEnum, line } }];
    });
  }

  /** A macro that stands for a value or a symbol. FreeBASIC binds its names late, so all else is translated by now. */
  macro(macro: Macro, place: Place): string {
    const { name, parameters, value } = macro;
    const { file } = this.types;
    if (parameters?.some((parameter) => parameter.endsWith("...")) === true)
      throw new Inexpressible("it takes any number of arguments");
    const cParameters = new Map(
      parameters?.map((parameter) => [parameter.toLowerCase(), freeName(parameter, (free) => this.names.has(free))]),
    );
    const body = expressionOf(file.expand(value.text, parameters), file.mode);
    const open = new Map([...cParameters].map(([key, parameter]) => [key, openParameter(parameter)]));
    const symbol = body === undefined || parameters !== undefined ? undefined : this.symbolNamedBy(body, place);
    const c = symbol ?? cTextOf(this.types.evaluate(body, place, open));
    // `#define Open OpenFile` says nothing new when the Alias of OpenFile is "Open".
    if (c === prefixOf(place.scope) + name) return "";
    const list = parameters === undefined ? "" : `(${[...cParameters.values()].join(", ")})`;
    return `#define ${this.names.claim(macro, name, "macro")}${list} ${c}`;
  }

  /** The C type that a macro without parameters stands for, if it does. */
  typeMacro(macro: Macro, place: Place): string | undefined {
    const { name, parameters, value } = macro;
    const { types } = this;
    if (parameters !== undefined) return undefined;
    const type = attempt(() => {
      const written = typeOf(types.file.expand(value.text), types.file.mode);
      return written && types.resolve(written, place);
    });
    // Any word reads as the name of a type, and a pointer to it as `void *`.
    const guessed = types.notes.size > 0;
    types.notes.clear();
    if (type === undefined || type instanceof Inexpressible || guessed) return undefined;
    return `typedef ${type.declare(this.names.claim(macro, name, "type"))};`;
  }

  /** The C name of the procedure or variable that `tree` names. */
  private symbolNamedBy(tree: Tree, place: Place): string | undefined {
    const name = dottedName(tree);
    const symbol = name === undefined ? undefined : this.types.file.symbolFor(name, undefined, "value", place);
    return symbol && this.symbols.cNames.get(symbol.declaration);
  }
}
