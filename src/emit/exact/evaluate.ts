import { sourceFromText } from "../../source/source.js";
import { Lexer, nameOf, type Token } from "../../lex/lexer.js";
import type { DataType } from "../../parse/model.js";
import { parse } from "../../parse/parse.js";
import { LEVEL_OF } from "../../parse/precedence.js";
import type { CType } from "./c-type.js";
import { applyFunction, CONVERSIONS } from "./functions.js";
import { checkDepth, Inexpressible } from "./inexpressible.js";
import { readNumber, readString } from "./literals.js";
import { applyBinary, applyUnary, openParameter, wholeOperandText } from "./operators.js";
import { convert, whole, wholeType, type Value } from "./values.js";

/** What the names in an expression mean. */
export interface Environment {
  /** The width of an Integer. */
  readonly bits: number;
  /** True under `Option Escape`. */
  readonly escapes: boolean;
  /** `name` may have dots. */
  valueOf(name: string): Value | undefined;
  typeOf(type: DataType): CType;
}

/** The loosest operator that a prefix takes into its operand: `Not a = b` is `Not (a = b)`, and `-a ^ b` is `-(a ^ b)`. */
const PREFIXES: ReadonlyMap<string, number | undefined> = new Map([
  ["not", LEVEL_OF.get("=")],
  ["-", LEVEL_OF.get("^")],
  ["+", LEVEL_OF.get("^")],
]);

/** The value that fbc gives an expression whose macros are expanded. Throws Inexpressible when it is not constant. */
export function evaluate(text: string, environment: Environment): Value {
  return new Evaluator(text, environment).all();
}

/** The type that `text` spells, as it would after `As`. */
export function readType(text: string): DataType {
  let clean = true;
  const [alias, more] = parse(sourceFromText("", `Type T As ${text}`), { report: () => (clean = false) }).members;
  if (!clean || alias?.kind !== "alias" || more !== undefined) throw new Inexpressible(`${text} is not a known type`);
  return alias.type;
}

class Evaluator {
  private readonly lexer: Lexer;
  private token: Token;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly environment: Environment,
  ) {
    this.lexer = new Lexer(text);
    this.lexer.escapes = environment.escapes;
    this.token = this.lexer.next();
  }

  all(): Value {
    const value = this.expression(0);
    if (this.token.kind !== "end" || this.lexer.unclosed !== undefined) throw this.unreadable();
    return value;
  }

  private expression(loosest: number): Value {
    checkDepth(++this.depth);
    let value = this.operand();
    for (
      let level = LEVEL_OF.get(this.token.key);
      level !== undefined && level >= loosest;
      level = LEVEL_OF.get(this.token.key)
    ) {
      value = applyBinary(this.next().key, value, this.expression(level + 1), this.environment.bits);
    }
    this.depth--;
    return value;
  }

  private operand(): Value {
    const { bits, escapes } = this.environment;
    const token = this.next();
    const level = PREFIXES.get(token.key);
    if (level !== undefined) return applyUnary(token.key, this.expression(level), bits);
    if (token.kind === "number") return readNumber(token.text, bits);
    if (token.kind === "string") {
      let text: Value = readString(token, escapes);
      while (this.token.kind === "string") text = applyBinary("&", text, readString(this.next(), escapes), bits);
      return text;
    }
    if (token.key === "(") return this.closed(this.expression(0));
    if (token.kind !== "word") throw this.unreadable();
    return this.accept("(") ? this.closed(this.call(token)) : this.named(token);
  }

  private named(first: Token): Value {
    let name = nameOf(first);
    while (this.accept(".")) name += `.${nameOf(this.next())}`;
    const value = this.environment.valueOf(name);
    if (value !== undefined) return value;
    if (first.key === "true" || first.key === "false") return { kind: "boolean", value: first.key === "true" };
    throw new Inexpressible(`${name} is not a known constant`);
  }

  private call({ key, text }: Token): Value {
    const { bits } = this.environment;
    if (key === "sizeof" || key === "len") return whole(wholeType(bits), BigInt(this.size(key)));
    if (key === "cast" || key === "cptr") {
      const type = this.type(this.argumentText());
      if (!this.accept(",")) throw this.unreadable();
      return cast(this.expression(0), type);
    }
    const values = [this.expression(0)];
    while (this.accept(",")) values.push(this.expression(0));
    const conversion = CONVERSIONS.get(key);
    const result = conversion && values[0] ? cast(values[0], this.type(conversion)) : applyFunction(key, values, bits);
    if (result === undefined) throw new Inexpressible(`it calls ${text}`);
    return result;
  }

  /** The operand of `SizeOf` or `Len` is a type, or a text. */
  private size(key: string): number {
    const named = this.environment.valueOf(nameOf(this.token));
    if (this.token.kind === "string" || named?.kind === "text") {
      const text = this.expression(0);
      if (text.kind !== "text" || text.wide) throw this.unreadable();
      return text.value.length + (key === "sizeof" ? 1 : 0);
    }
    const written = this.argumentText();
    const size = this.type(written).layout?.size;
    if (size === undefined) throw new Inexpressible(`the size of ${written} is not known`);
    return size;
  }

  private type(written: string): CType {
    return this.environment.typeOf(readType(written));
  }

  /** Passes over one argument. */
  private argumentText(): string {
    const { start } = this.token;
    for (let depth = 0; depth > 0 || (this.token.key !== "," && this.token.key !== ")");) {
      const { kind, key } = this.next();
      if (kind === "end") throw this.unreadable();
      depth += key === "(" ? 1 : key === ")" ? -1 : 0;
    }
    return this.text.slice(start, this.token.start).trim();
  }

  private closed(value: Value): Value {
    if (!this.accept(")")) throw this.unreadable();
    return value;
  }

  private accept(key: string): boolean {
    return this.token.key === key && this.next() !== undefined;
  }

  private next(): Token {
    const { token } = this;
    this.token = this.lexer.next();
    return token;
  }

  private unreadable(): Inexpressible {
    return new Inexpressible("it is not a constant expression");
  }
}

export function cast(value: Value, type: CType): Value {
  const { valueType } = type;
  if (valueType === undefined) throw new Inexpressible("it is not a number or a text");
  if (value.kind !== "open") return convert(value, valueType);
  const name = type.declare("");
  if (valueType.kind === "real") return { kind: "open", c: `((${name})${value.c})` };
  if (valueType.kind === "whole") return openParameter(`(${name})${wholeOperandText(value)}`);
  throw new Inexpressible(`it converts an argument to ${name}`);
}
