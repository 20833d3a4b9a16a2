import type { Configuration } from "../preprocess/configuration.js";
import { Cursor, SyntaxProblem } from "../lex/cursor.js";
import { contentOf, type Token } from "../lex/lexer.js";
import { LEVEL_OF } from "./precedence.js";

/** Undefined is "cannot be decided". */
type Value = bigint | string | undefined;

const truth = (holds: boolean): bigint => (holds ? -1n : 0n);

/** `Not` takes a whole comparison for its operand. */
const COMPARISON_LEVEL = LEVEL_OF.get("=") as number;

/** Macros that name each other must end. */
const MOST_EXPANSIONS = 100;

function compare(operator: string, left: bigint | string, right: bigint | string): Value {
  if (typeof left !== typeof right) return undefined;
  const holds = left === right ? operator.includes("=") : operator.includes(left < right ? "<" : ">");
  return truth(holds);
}

function apply(operator: string, left: Value, right: Value): Value {
  // One known side can settle a logical operator.
  if ((operator === "and" || operator === "andalso") && (left === 0n || right === 0n)) return 0n;
  if (operator === "or" && (left === -1n || right === -1n)) return -1n;
  if (operator === "orelse" && [left, right].some((side) => typeof side === "bigint" && side !== 0n)) return -1n;
  if (left === undefined || right === undefined) return undefined;
  if (LEVEL_OF.get(operator) === COMPARISON_LEVEL) return compare(operator, left, right);
  if (typeof left === "string" || typeof right === "string") return undefined;
  const result = calculate(operator, left, right);
  return result === undefined ? undefined : BigInt.asIntN(64, result);
}

function calculate(operator: string, left: bigint, right: bigint): bigint | undefined {
  if (operator === "andalso") return -1n;
  if (operator === "orelse") return 0n;
  if (operator === "and") return left & right;
  if (operator === "or") return left | right;
  if (operator === "xor") return left ^ right;
  if (operator === "eqv") return ~(left ^ right);
  if (operator === "imp") return ~left | right;
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  if (operator === "shl") return left << (right & 63n);
  if (operator === "shr") return left >> (right & 63n);
  if (right === 0n || operator === "&" || operator === "^") return undefined;
  if (operator === "mod") return left % right;
  return operator === "\\" || left % right === 0n ? left / right : undefined;
}

function integerOf(literal: Token): Value {
  const match = /^(\d+|&h[\da-f]+|&o[0-7]+|&b[01]+)[ul%&]*$/.exec(literal.text.toLowerCase());
  return match?.[1] === undefined ? undefined : BigInt(match[1].replace("&h", "0x").replace("&", "0"));
}

class Evaluator {
  private expansions = 0;

  constructor(private readonly known: Configuration) {}

  valueOf(text: string): Value {
    if (++this.expansions > MOST_EXPANSIONS || text.length > 4000) return undefined;
    const tokens = new Cursor({ path: "", text });
    try {
      const value = this.binary(tokens, 0, 0);
      return tokens.isKind("end") ? value : undefined;
    } catch (error) {
      if (error instanceof SyntaxProblem) return undefined;
      throw error;
    }
  }

  private binary(tokens: Cursor, loosest: number, depth: number): Value {
    let left = this.operand(tokens, depth + 1);
    for (let level = LEVEL_OF.get(tokens.current.key); level !== undefined && level >= loosest;) {
      const operator = tokens.advance().key;
      left = apply(operator, left, this.binary(tokens, level + 1, depth + 1));
      level = LEVEL_OF.get(tokens.current.key);
    }
    return left;
  }

  private operand(tokens: Cursor, depth: number): Value {
    if (depth > 40) tokens.fail("a simpler condition");
    const token = tokens.advance();
    if (token.kind === "number") return integerOf(token);
    if (token.kind === "string") return contentOf(token);
    if (token.key === "not") return apply("xor", this.binary(tokens, COMPARISON_LEVEL, depth), -1n);
    if (token.key === "-" || token.key === "+") return apply(token.key, 0n, this.operand(tokens, depth + 1));
    if (token.key === "(") {
      const value = this.binary(tokens, 0, depth);
      tokens.expect(")");
      return value;
    }
    return token.kind === "word" ? this.name(token.key, tokens) : tokens.fail("a value");
  }

  private name(key: string, tokens: Cursor): Value {
    if (tokens.accept("(")) {
      const argument = tokens.peek().key === ")" ? this.known.get(tokens.current.key) : undefined;
      for (let open = 1; open > 0 && !tokens.isKind("end"); tokens.advance()) {
        open += Number(tokens.is("(")) - Number(tokens.is(")"));
      }
      return key === "defined" && argument !== undefined ? truth(argument !== false) : undefined;
    }
    if (key === "true" || key === "false") return truth(key === "true");
    const value = this.known.get(key);
    // fbc reads a name that is not defined as text, which is false.
    return value === false ? 0n : value === undefined ? undefined : this.valueOf(value);
  }
}

/** Whether the condition of an `#if` holds, or undefined when `known` does not settle it. */
export function evaluateCondition(condition: string, known: Configuration): boolean | undefined {
  const value = new Evaluator(known).valueOf(condition);
  return typeof value === "bigint" ? value !== 0n : undefined;
}
