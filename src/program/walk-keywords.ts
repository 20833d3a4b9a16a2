import { BUILTIN_TYPES } from "../lex/keywords.js";
import type { Token } from "../lex/lexer.js";
import { FbSymbol } from "./scope.js";
import { data, INTEGER, STRING, UNKNOWN, type Value } from "./value.js";
import { type ValueType, withPointers } from "./value-type.js";
import type { ExpressionWalker } from "./walk-expression.js";
import { notePath } from "./walk-type.js";

const GIVES_STRING = /^(?:w?str|[lr]?trim|left|mid|right|[lu]case|w?chr|hex|space)$/;

/** The rest of an expression that starts with a reserved word. Undefined for a word that gives no value. */
export function walkKeyword(walker: ExpressionWalker, word: Token, startsStatement: boolean): Value | undefined {
  const { tokens, meanings } = walker;
  const self = (): ValueType | undefined => meanings.self && { base: meanings.self, pointers: 0 };
  switch (word.key) {
    case "cast":
    case "cptr":
      return walkCast(walker);
    case "iif":
      // A literal 0 may stand for a pointer.
      return tokens.is("(")
        ? (walker
            .bracketed()
            .slice(1)
            .find((value) => value !== UNKNOWN && value !== INTEGER) ?? UNKNOWN)
        : undefined;
    case "typeof":
      return tokens.is("(") ? meanings.withoutRunning(() => walker.bracketed()[0]) : undefined;
    case "new":
      return walkNew(walker);
    case "delete":
      if (tokens.is("[")) walker.bracketed();
      if (startsStatement) meanings.destruct(word, withPointers(meanings.typeOf(walker.expression()), -1));
      return undefined;
    case "type":
      return walkTemporary(walker, word);
    case "constructor":
      return walkLifetimeCall(walker, word, self(), startsStatement);
    case "base": {
      const base = walkLifetimeCall(walker, word, self(), false);
      if (tokens.is(".")) return base;
      if (startsStatement) meanings.construct(word, meanings.typeOf(base), walker.arguments(true), "call");
      return undefined;
    }
    default:
      return undefined;
  }
}

/** The same for a procedure of the runtime library. */
export function walkBuiltinCall(walker: ExpressionWalker, key: string, startsStatement: boolean): Value | undefined {
  const { tokens, meanings } = walker;
  // The bracket of `Print (*p).x` belongs to the argument.
  if (!tokens.is("(") || (startsStatement && key !== "varptr" && key !== "peek")) return undefined;
  if (key === "sizeof") return meanings.withoutRunning(() => walker.bracketed()) && INTEGER;
  const [first = UNKNOWN, second] = walker.bracketed();
  if (key === "varptr") return data(withPointers(meanings.typeOf(first), 1));
  if (key === "peek" && second !== undefined && first.kind === "name") return data(first.type);
  return GIVES_STRING.test(key) ? STRING : UNKNOWN;
}

/** `x.Constructor(...)`, `x.Destructor()` and `x.Base`, where `x` has `type`. */
export function walkLifetimeCall(
  walker: ExpressionWalker,
  word: Token,
  type: ValueType | undefined,
  startsStatement: boolean,
): Value {
  const { meanings } = walker;
  if (word.key === "constructor") meanings.construct(word, type, walker.arguments(startsStatement), "call");
  else if (word.key === "destructor") meanings.destruct(word, type, "call");
  const base = word.key === "base" && type?.base instanceof FbSymbol ? meanings.lookup.baseOf(type.base) : undefined;
  return data(base && { base, pointers: 0 });
}

/** `(type, value)` */
function walkCast(walker: ExpressionWalker): Value {
  if (!walker.tokens.accept("(")) return UNKNOWN;
  const type = walker.type();
  // The comma serves as the opening bracket of the rest.
  if (walker.tokens.is(",")) walker.bracketed();
  return data(type);
}

/** `New [(address)] type [(arguments) | [count]]` */
function walkNew(walker: ExpressionWalker): Value {
  const { tokens, meanings } = walker;
  if (tokens.is("(")) walker.bracketed();
  const first = tokens.current;
  let type =
    BUILTIN_TYPES.has(first.key) || first.key === "typeof" ? walker.type() : meanings.typeOf(walkTypeName(walker));
  while (tokens.accept("ptr") || tokens.accept("pointer")) type = withPointers(type, 1);
  if (tokens.is("[")) walker.bracketed();
  meanings.construct(first, type, walker.arguments(false));
  return data(withPointers(type, 1));
}

/** A name with dots, without the brackets after it. */
function walkTypeName({ tokens, meanings }: ExpressionWalker): Value {
  tokens.accept("const");
  const { start, line } = tokens.current;
  let name = "";
  while (tokens.is(".") || (tokens.isKind("word") && (name === "" || name.endsWith("."))))
    name += tokens.advance().text;
  const bound = meanings.locals.get(name.toLowerCase());
  if (bound?.kind === "name") return bound;
  notePath(meanings, name, start, line, "type");
  const symbol = meanings.lookup.findPath(name, "type", meanings.place);
  return symbol === undefined ? UNKNOWN : meanings.valueOf(symbol);
}

/** `Type<name>(arguments)` */
function walkTemporary(walker: ExpressionWalker, word: Token): Value {
  if (!walker.tokens.accept("<")) return UNKNOWN;
  const type = walker.type();
  walker.tokens.accept(">");
  walker.meanings.construct(word, type, walker.arguments(false));
  return data(type);
}
