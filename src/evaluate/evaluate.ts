// The value and type that fbc gives a constant expression, for `#if`, `__FB_EVAL__`, Enums, bounds and C headers alike.
//
// `compute` walks the tree and leaves each step to an `Arithmetic`. That of `evaluate` works on plain values. A caller
// that wants more than the value, such as the same expression in C, brings its own and builds it on the plain one.
import { nameOf, type Token } from "../lex/token.js";
import type { DataType } from "../parse/model.js";
import type { Call, Name, Selection, Tree } from "../parse/tree.js";
import { builtinValueType, bytesOf } from "./builtin-types.js";
import { applyFunction } from "./functions.js";
import { readNumber, readString } from "./literals.js";
import { NotConstant } from "./not-constant.js";
import { applyBinary, applyUnary } from "./operators.js";
import { convert, isTrue, toNumber, whole, wholeType, type Value, type ValueType } from "./values.js";

export { sourceOf } from "./literals.js";
export { NotConstant } from "./not-constant.js";
export { isTrue, textValue, type Value, type ValueType } from "./values.js";

/** What the names in an expression mean. Each method may throw `NotConstant`. */
export interface Environment<V = Value> {
  /** The width of a pointer and of an Integer. */
  readonly bits: number;
  /** True under `Option Escape`. */
  readonly escapes: boolean;
  /** Also asked about `True` and `False`, which a program may define anew. */
  valueOf(name: Name | Selection): V | undefined;
  /** What a `Cast` to `type` gives. Pointers and built-in types need no answer. */
  typeOf?(type: DataType): ValueType | undefined;
  /** The bytes of what stands in `SizeOf` or `Len`. Pointers, built-in types and constants need no answer. */
  sizeOf?(operand: Tree): number | undefined;
}

/** The steps of a computation, on values of the kind `V`. Operators and functions are named by their keys. */
export interface Arithmetic<V> {
  /** `literal` is the token that spells the value, if one does. */
  of(value: Value, literal?: Token): V;
  /** Throws `NotConstant` where `value` stands for no one constant. */
  plain(value: V): Value;
  unary(operator: string, operand: V): V;
  binary(operator: string, left: V, right: V): V;
  convert(operand: V, type: ValueType, written: DataType): V;
  /** `IIf` */
  choose(condition: V, then: V, otherwise: V): V;
}

export function plainArithmetic(bits: number): Arithmetic<Value> {
  return {
    of: (value) => value,
    plain: (value) => value,
    unary: (operator, operand) => applyUnary(operator, operand, bits),
    binary: (operator, left, right) => applyBinary(operator, left, right, bits),
    convert,
    choose: (condition, then, otherwise) => (holds(condition) ? then : otherwise),
  };
}

/** Whether `IIf` takes its second argument. */
export function holds(condition: Value): boolean {
  if (condition.kind === "text") throw new NotConstant("the condition of its IIf is text");
  return isTrue(condition);
}

/** Throws `NotConstant` for anything that fbc does not work out while it compiles. */
export function evaluate(tree: Tree, environment: Environment): Value {
  return compute(tree, environment, plainArithmetic(environment.bits));
}

export function compute<V>(tree: Tree, environment: Environment<V>, arithmetic: Arithmetic<V>): V {
  return new Computation(environment, arithmetic).valueOf(tree);
}

/** `a.b.c` as text, with two dots in front for the global scope. Undefined for anything but names and dots. */
export function dottedName(tree: Tree): string | undefined {
  const words: string[] = [];
  let part: Selection["owner"] = tree;
  for (; typeof part !== "string" && part.kind === "selection" && part.operator.key !== "->"; part = part.owner)
    words.push(nameOf(part.word));
  if (typeof part === "string") words.push(part === "global" ? "." : "");
  else if (part.kind === "name") words.push(nameOf(part.word));
  else return undefined;
  return words.reverse().join(".");
}

const PREFIXES = new Set(["+", "-", "not"]);

class Computation<V> {
  constructor(
    private readonly environment: Environment<V>,
    private readonly arithmetic: Arithmetic<V>,
  ) {}

  valueOf(tree: Tree): V {
    const { arithmetic } = this;
    const { bits, escapes } = this.environment;
    switch (tree.kind) {
      case "number":
        return arithmetic.of(readNumber(tree.tokens[0].text, bits), tree.tokens[0]);
      case "string":
        return tree.tokens
          .map((token) => arithmetic.of(readString(token, escapes), token))
          .reduce((text, more) => arithmetic.binary("&", text, more));
      case "name":
      case "selection":
        return this.named(tree);
      case "unary":
        if (PREFIXES.has(tree.operator.key)) return arithmetic.unary(tree.operator.key, this.valueOf(tree.operand));
        break;
      case "chain":
        return tree.rest.reduce(
          (left, { operator, operand }) => arithmetic.binary(operator.key, left, this.valueOf(operand)),
          this.valueOf(tree.first),
        );
      case "group":
        if (tree.items[0] !== undefined && tree.items.length === 1) return this.valueOf(tree.items[0]);
        break;
      case "cast":
        return arithmetic.convert(this.valueOf(tree.operand), this.typeOf(tree.type), tree.type);
      case "call":
        return this.call(tree);
      case "loose":
        // Its first part often shows best what is wrong.
        if (tree.items[0] !== undefined) this.valueOf(tree.items[0]);
    }
    throw new NotConstant("it is not a constant expression");
  }

  private named(name: Name | Selection): V {
    const value = this.environment.valueOf(name);
    if (value !== undefined) return value;
    const word = name.kind === "name" ? name.word.name : "";
    if (word === "true" || word === "false") return this.arithmetic.of({ kind: "boolean", value: word === "true" });
    throw new NotConstant(`${dottedName(name) ?? name.word.text} is not a known constant`);
  }

  private call({ callee, args }: Call): V {
    const { arithmetic } = this;
    const { bits } = this.environment;
    // The qb dialect hides the newer keywords behind `__`.
    const key = callee.kind === "name" ? callee.word.key.replace(/^__/, "") : "";
    if ((key === "sizeof" || key === "len") && args[0] !== undefined)
      return arithmetic.of(whole(wholeType(bits), BigInt(this.size(args[0], key))));
    const values = args.map((argument) => this.valueOf(argument));
    const [first, second, third] = values;
    if (key === "iif" && first && second && third) return arithmetic.choose(first, second, third);
    const result = applyFunction(key, values.map(arithmetic.plain), bits);
    if (result === undefined) throw new NotConstant(`it calls ${dottedName(callee) ?? "a procedure"}`);
    return arithmetic.of(result);
  }

  private size(operand: Tree, key: "sizeof" | "len"): number {
    const known = this.environment.sizeOf?.(operand);
    if (known !== undefined) return known;
    if (operand.kind === "type") return this.sizeOfType(operand.type);
    const value = this.arithmetic.plain(this.valueOf(operand));
    if (value.kind !== "text") return bytesOf(value);
    if (key === "len") return value.value.length;
    if (value.wide) throw new NotConstant("the size of wide text depends on the platform");
    return value.value.length + 1;
  }

  private sizeOfType(type: DataType): number {
    if (type.kind !== "named" || type.pointers.length > 0 || !type.builtin || !/^Z?String$/.test(type.name))
      return bytesOf(this.typeOf(type));
    // A String is a pointer, a length and a capacity.
    return this.countOf(type) ?? (type.name === "String" ? (3 * this.environment.bits) / 8 : 1);
  }

  private typeOf(type: DataType): ValueType {
    const { bits } = this.environment;
    const result = this.environment.typeOf?.(type) ?? builtinValueType(type, bits, this.countOf(type) ?? bits);
    if (result === undefined) throw new NotConstant("it needs a type that is not a known number or pointer");
    if (result.kind === "whole" && ![8, 16, 32, 64].includes(result.bits))
      throw new NotConstant(`no integer has ${result.bits} bits`);
    return result;
  }

  /** The `32` of `String * 32` or of `Integer<32>`. */
  private countOf(type: DataType): number | undefined {
    if (type.kind !== "named" || type.size === undefined) return undefined;
    if (type.size.tree === undefined) throw new NotConstant(`${type.size.text} is not a known constant`);
    return toNumber(this.arithmetic.plain(this.valueOf(type.size.tree)));
  }
}
