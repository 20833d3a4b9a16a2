// Constant expressions with the names that are declared so far: for `Const`, Enums, `#if` and `__FB_EVAL__`.
import { builtinValueType, bytesOf } from "../../evaluate/builtin-types.js";
import {
  type Environment,
  evaluate,
  isTrue,
  NotConstant,
  sourceOf,
  textValue,
  type Value as Constant,
} from "../../evaluate/evaluate.js";
import { BUILTIN_TYPES } from "../../lex/keywords.js";
import { Doubt, type Token } from "../../lex/token.js";
import { builtinType } from "../../parse/builtin-types.js";
import { parseArgument } from "../../parse/expression.js";
import { readAll } from "../../parse/token-reader.js";
import type { Chain, Name, Selection, Tree } from "../../parse/tree.js";
import { tokensOf } from "../../preprocess/input.js";
import type { MacroOptions } from "../../preprocess/macros.js";
import { wordsOf } from "./expressions.js";
import { placeFor } from "./suffixes.js";
import type { Meanings } from "./meanings.js";
import { typeText } from "../types/type-text.js";
import { builtinOf, isPointer, Unresolved, type ValueType } from "../types/value-type.js";

type ConstantType = ReturnType<typeof builtinValueType>;

export class Constants {
  /** The width of an Integer. */
  readonly bits: number;
  private readonly wideCharacterSize: number;

  constructor(
    private readonly meanings: Meanings,
    bits: number,
    options: MacroOptions = {},
  ) {
    const isFor = (system: string): boolean => typeof options.configuration?.get(`__fb_${system}__`) === "string";
    this.bits = bits;
    this.wideCharacterSize = isFor("dos") ? 1 : isFor("win32") || isFor("cygwin") ? 2 : 4;
  }

  /** Undefined for what is not constant, or not known. With `inCondition`, any other name stands for its own text. */
  valueOf(tree: Tree, inCondition = false): Constant | undefined {
    const { meanings, bits } = this;
    const environment: Environment = {
      bits,
      escapes: meanings.mode.options.includes("escape"),
      valueOf: (name) => this.named(name, inCondition),
      typeOf: (type) => this.constantTypeOf(meanings.settle(meanings.resolve(type))),
      sizeOf: (operand) => this.sizeOf(operand),
    };
    try {
      return meanings.quietly(() => evaluate(inCondition ? this.withTypesAsText(tree) : tree, environment));
    } catch (error) {
      if (error instanceof NotConstant) return undefined;
      throw error;
    }
  }

  /** The value of expanded tokens, as FreeBASIC text. */
  textOf(tokens: readonly Token[]): string | undefined {
    const tree = readAll(tokens, this.meanings.mode, parseArgument);
    const value = tree && this.valueOf(tree);
    return value && sourceOf(value);
  }

  /** Whether a condition holds, and whether that is so whatever has more doubt than `tolerance`. */
  decide(tokens: readonly Token[], tolerance: Doubt): { holds: boolean; sure: boolean } {
    const tree = readAll(tokens, this.meanings.mode, parseArgument);
    const certain = tree && this.certainTruthOf(tree, tolerance);
    if (tree === undefined || certain !== undefined) return { holds: certain ?? false, sure: certain !== undefined };
    const value = this.valueOf(tree, true);
    return { holds: value !== undefined && isTrue(value), sure: false };
  }

  constantTypeOf(type: ValueType | undefined): ConstantType {
    const { bits } = this;
    if (type !== undefined && isPointer(type)) return { kind: "pointer", bits };
    const name = BUILTIN_TYPES.get(builtinOf(type) ?? "");
    return name === undefined ? undefined : builtinValueType(builtinType(name), bits, bits);
  }

  /** One side that is certain can settle a logical operator. */
  private certainTruthOf(tree: Tree, tolerance: Doubt): boolean | undefined {
    const value = isTrusted(tree, tolerance) ? this.valueOf(tree, true) : undefined;
    if (value !== undefined) return isTrue(value);
    if (tree.kind === "group" && tree.items.length === 1) return this.certainTruthOf(tree.items[0] as Tree, tolerance);
    return tree.kind === "chain" ? this.certainTruthOfChain(tree, tolerance) : undefined;
  }

  private certainTruthOfChain({ first, rest }: Chain, tolerance: Doubt): boolean | undefined {
    const firstLogical = rest.findIndex(({ operator }) => /^(?:and|or|andalso|orelse)$/.test(operator.key));
    if (firstLogical < 0) return undefined;
    let truth = this.certainTruthOf(
      firstLogical === 0 ? first : { kind: "chain", first, rest: rest.slice(0, firstLogical) },
      tolerance,
    );
    for (const { operator, operand } of rest.slice(firstLogical)) {
      const sides = [truth, this.certainTruthOf(operand, tolerance)];
      const { key } = operator;
      if (key === "or" || key === "orelse")
        truth = sides.includes(true) || (sides.includes(undefined) ? undefined : false);
      else if (key !== "and" && key !== "andalso") truth = undefined;
      // Two numbers that are not 0 may have no bit in common.
      else truth = sides.includes(false) ? false : key === "and" || sides.includes(undefined) ? undefined : true;
    }
    return truth;
  }

  private named(name: Name | Selection, inCondition: boolean): Constant | undefined {
    const { lookup, mode } = this.meanings;
    const place = placeFor(this.meanings, name.word);
    const isGlobal = name.kind === "selection" && name.owner === "global";
    const keys = (isGlobal ? [name.word] : (wordsOf(name) ?? [])).map((word) => word.name);
    const [dotted] = keys.length > 1 && mode.dialect !== "fb" ? lookup.find(keys.join("."), "value", place) : [];
    const symbol = dotted ?? lookup.findParts(keys, "value", place, isGlobal)[keys.length - 1];
    const isConstant =
      symbol?.declaration.kind === "enumerator" ||
      (symbol?.declaration.kind === "variable" && symbol.declaration.storage === "const");
    if (isConstant || !inCondition || /^(?:true|false)$/.test(keys[0] ?? "")) return symbol?.constant;
    return textValue(keys.join(".").toUpperCase());
  }

  private sizeOf(operand: Tree): number | undefined {
    const { type, names, rank } = this.meanings.valueOf(operand);
    const constantType = rank === undefined ? this.constantTypeOf(type) : undefined;
    if (constantType !== undefined) return bytesOf(constantType);
    const isBare = operand.kind === "type" && operand.type.kind === "named" && operand.type.size === undefined;
    if (isBare && builtinOf(type) === "wstring") return this.wideCharacterSize;
    if (builtinOf(type) === undefined || (names !== undefined && operand.kind !== "type"))
      throw new NotConstant("its size is not known");
    return undefined;
  }

  /** In a condition, `TypeOf(x)` and `Integer` stand for the type's name. */
  private withTypesAsText(tree: Tree): Tree {
    const { meanings } = this;
    if (tree.kind === "group") return { ...tree, items: tree.items.map((item) => this.withTypesAsText(item)) };
    if (tree.kind === "unary") return { ...tree, operand: this.withTypesAsText(tree.operand) };
    if (tree.kind === "chain") {
      const rest = tree.rest.map(({ operator, operand }) => ({ operator, operand: this.withTypesAsText(operand) }));
      return { ...tree, first: this.withTypesAsText(tree.first), rest };
    }
    if (tree.kind !== "type") return tree;
    const type = meanings.settle(meanings.resolve(tree.type));
    if (type === undefined || type.base instanceof Unresolved) throw new NotConstant("its type is not known");
    const [literal] = tokensOf(`$"${typeText(meanings.lookup, type, meanings.place).toUpperCase()}"`);
    return { kind: "string", tokens: [literal as Token] };
  }
}

/** Whether no build can give `tree` another value, but for what has no more doubt than `tolerance`. */
function isTrusted(tree: Tree, tolerance: Doubt): boolean {
  const allows = ({ expansion }: Token): boolean => (expansion?.doubt ?? Doubt.None) <= tolerance;
  switch (tree.kind) {
    case "number":
    case "string":
      return tree.tokens.every(allows);
    case "name":
      return allows(tree.word) && (tolerance > Doubt.None || tree.word.name === "true" || tree.word.name === "false");
    case "unary":
      return isTrusted(tree.operand, tolerance);
    case "chain":
      return isTrusted(tree.first, tolerance) && tree.rest.every(({ operand }) => isTrusted(operand, tolerance));
    case "group":
      return tree.items.every((item) => isTrusted(item, tolerance));
    default:
      return tolerance > Doubt.None;
  }
}
