import type { DataType, Declaration, Dialect, Dimension, Parameter, Signature } from "../../parse/model.js";
import type { EmitContext } from "../emitter.js";
import { cTextOf } from "../exact/c-value.js";
import { noteComment } from "./comments.js";
import type { Expressions } from "./expressions.js";

/** As fbdoc has them. They are for reading: only `--exact-types` gives an Integer its true width. */
const C_TYPES: Readonly<Record<string, string>> = {
  Any: "void",
  Boolean: "bool",
  Byte: "signed char",
  UByte: "unsigned char",
  Short: "short",
  UShort: "unsigned short",
  Integer: "int",
  UInteger: "unsigned int",
  Long: "int",
  ULong: "unsigned int",
  LongInt: "long long",
  ULongInt: "unsigned long long",
  Single: "float",
  Double: "double",
  String: "char",
  ZString: "char",
  WString: "wchar_t",
};

const INTEGER_OF_WIDTH: Readonly<Record<string, string>> = { 8: "Byte", 16: "Short", 32: "Long", 64: "LongInt" };

/** Spells FreeBASIC types in C. Each method's `from` is the declaration that they stand in. */
export class Declarators {
  constructor(
    private readonly dialect: Dialect,
    private readonly context: EmitContext,
    private readonly expressions: Expressions,
  ) {}

  /** The declaration of `name` with `type`, or of a Sub without one. `name` may have brackets and stars already. */
  declare(type: DataType | undefined, name: string, from: Declaration): string {
    if (type === undefined) return `void ${name}`;
    const declarator = type.pointers.map((pointer) => (pointer === "ptr" ? "*" : "*const ")).join("") + name;
    if (type.kind === "procedure") {
      const parameters = type.signature.parameters.map((parameter) => this.parameter(parameter, from));
      return this.function(type.signature, `(*${declarator})`, parameters.join(", "), from);
    }
    const spelled = (base: string, rest: string): string => `${type.constant ? "const " : ""}${base} ${rest}`.trimEnd();
    if (type.kind === "typeof") return spelled(`typeof (${type.operand.text.replace(/\W+/g, "_")})`, declarator);
    if (!type.builtin) return spelled(type.name.replace(/\(.*/s, "").replace(/.*\./, ""), declarator);
    const width = type.size && INTEGER_OF_WIDTH[type.size.text];
    const base =
      C_TYPES[width && type.name.endsWith("Integer") ? type.name.replace("Integer", width) : type.name] ?? type.name;
    if (type.size === undefined || !type.name.endsWith("String"))
      return spelled(base, type.name === "String" ? `*${declarator}` : declarator);
    return spelled(
      base,
      `${declarator.startsWith("*") ? `(${declarator})` : declarator}[${this.count(type.size.text)}]`,
    );
  }

  function({ result, resultByRef }: Signature, name: string, parameters: string, from: Declaration): string {
    return this.declare(result, `${resultByRef ? "*" : ""}${name} (${parameters || "void"})`, from);
  }

  parameter(parameter: Parameter, from: Declaration): string {
    const { type, name = "", rank } = parameter;
    if (type === undefined) return "...";
    return this.declare(
      type,
      rank !== undefined ? `${name}[]` : this.isByRef(parameter, from) ? `*${name}` : name,
      from,
    );
  }

  /** The brackets of an array. C's always start at 0. */
  bounds(dimensions: readonly Dimension[]): string {
    const counts = dimensions.map(({ lower, upper }) => {
      if (/^(?:any|\.\.\.)$/i.test(upper.text)) return "";
      if (lower?.text === "1") return this.count(upper.text);
      const fromZero = lower === undefined || lower.text === "0";
      const lessOne = fromZero ? /^([\w.]+)\s*-\s*1$/.exec(upper.text)?.[1] : undefined;
      return this.count(lessOne ?? (fromZero ? `(${upper.text}) + 1` : `(${upper.text}) - (${lower.text}) + 1`));
    });
    return `[${counts.join("][")}]`;
  }

  count(text: string): string {
    const value = this.expressions.translate(text);
    return value === undefined ? noteComment(text) : value.kind === "whole" ? String(value.value) : cTextOf(value);
  }

  /** A String is a pointer in any case. */
  private isByRef({ mode, type }: Parameter, from: Declaration): boolean {
    if (type?.kind === "named" && type.name === "String" && type.pointers.length === 0) return false;
    if (mode !== undefined || this.dialect !== "fb") return mode !== "byval";
    if (type?.kind !== "named" || type.pointers.length > 0) return false;
    return type.builtin ? type.name.endsWith("String") : this.context.findType(type.name, from)?.kind === "structure";
  }
}
