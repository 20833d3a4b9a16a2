import { LIMITS } from "../source/limits.js";
import { Cursor } from "../syntax/cursor.js";
import { DialectState } from "../syntax/dialect.js";
import { BUILTIN_TYPES, isIntrinsicDefine, isReserved, KEYWORDS } from "../syntax/keywords.js";
import { nameOf, type Token } from "../syntax/lexer.js";
import type { DataType, Expression, Procedure, Span } from "../syntax/model.js";
import { parseType } from "../syntax/parse-type.js";
import { Parser } from "../syntax/parser.js";
import type { Meanings } from "./meanings.js";
import { FbSymbol, type Place, type Scope } from "./scope.js";
import { builtin, data, UNKNOWN, type Value } from "./value.js";
import { membersOf, type ValueType, withPointers } from "./value-type.js";

const [INTEGER, DOUBLE, STRING] = ["integer", "double", "string"].map(builtin) as [Value, Value, Value];
const BINARY = new Set("+ - * / \\ ^ & = <> < > <= >= mod shl shr and or xor eqv imp andalso orelse".split(" "));
const ENDS_EXPRESSION = new Set([",", ")", "]", "}", ":", "then", "else"]);
const NO_ARGUMENTS: readonly Value[] = [];

/** Walks an expression that the parser kept as a span of the file `from`. */
export function walkExpression(meanings: Meanings, expression: Span, from: Place = meanings.place): Value {
  const { source, dialect } = from.module;
  const parser = new Parser(new Cursor(source, expression), new DialectState(dialect), { between: () => false, warn: () => undefined });
  return new ExpressionWalker(parser, meanings).expression();
}

/** Notes the names in a type as written, which starts on `line`. */
export function walkType(meanings: Meanings, type: DataType | undefined, line: number): void {
  if (type === undefined || meanings.listener === undefined) return;
  const walk = (expression: Expression | undefined): unknown => expression && walkExpression(meanings, expression);
  if (type.kind === "typeof") walk(type.operand);
  else if (type.kind === "procedure") {
    for (const parameter of type.signature.parameters) walkType(meanings, parameter.type, parameter.line);
    walkType(meanings, type.signature.result, line);
  } else {
    if (!type.builtin) notePath(meanings, type.name, type.nameAt, line, "type");
    walk(type.size);
  }
}

/** Notes each part of a name with dots that is written at `start`. */
export function notePath(meanings: Meanings, name: string, start: number, line: number, wanted: "type" | "scope"): void {
  const { text } = meanings.place.module.source;
  const parts = name.replace(/^\.+/, "").split(".");
  let end = start;
  for (const [index, symbol] of meanings.lookup.findParts(name, wanted, meanings.place).entries()) {
    const part = parts[index] as string;
    const at = text.indexOf(part, end);
    end = at + part.length;
    meanings.note({ start: at, end, line }, symbol, symbol.declaration.kind === "macro" ? "reference" : "type");
  }
}

/** Finds the names in expressions and works out their types. It takes any tokens: what it does not know, it steps over. */
export class ExpressionWalker {
  private readonly tokens: Cursor;
  private depth = 0;
  /** The offset of the current statement, which tells `Name = result` from `other.Name = x`. */
  private statementStart = -1;

  constructor(
    private readonly parser: Parser,
    private readonly meanings: Meanings,
  ) {
    this.tokens = parser.tokens;
  }

  /** Walks to the next comma or closing bracket, or to the end of the statement. */
  expression(startsStatement = false): Value {
    const { tokens } = this;
    let value: Value | undefined;
    let operator: string | undefined;
    if (startsStatement) this.statementStart = tokens.current.start;
    while (!this.atExpressionEnd()) {
      if (value !== undefined && operator === undefined && BINARY.has(tokens.current.key)) {
        operator = tokens.advance().key;
        continue;
      }
      const operand = this.operand(startsStatement);
      startsStatement = false;
      if (operand === undefined) continue;
      value = value === undefined || operator === undefined ? operand : this.combine(operator, value, operand);
      operator = undefined;
    }
    return value ?? UNKNOWN;
  }

  /** Expressions with commas between them. */
  list(): readonly Value[] {
    if (this.atExpressionEnd() && !this.tokens.is(",")) return NO_ARGUMENTS;
    const values = [this.expression()];
    while (this.tokens.accept(",")) values.push(this.expression());
    return values;
  }

  /** Reads and notes a type. */
  type(): ValueType | undefined {
    const { line } = this.tokens.current;
    const type = parseType(this.parser);
    walkType(this.meanings, type, line);
    return this.meanings.resolve(type);
  }

  private atExpressionEnd(): boolean {
    return ENDS_EXPRESSION.has(this.tokens.current.key) || this.tokens.atLineEnd();
  }

  /** The inside of the bracket at the cursor. Past the nesting limit, the rest of the statement is left out. */
  private bracketed(): readonly Value[] {
    const { tokens } = this;
    tokens.advance();
    if (this.depth >= LIMITS.nesting) tokens.skipStatement();
    this.depth++;
    try {
      return this.list();
    } finally {
      this.depth--;
      if (tokens.is(")") || tokens.is("]") || tokens.is("}")) tokens.advance();
    }
  }

  /** Precedence is ignored: pointers and user types carry through a chain of operators in any order. */
  private combine(operator: string, left: Value, right: Value): Value {
    const [a, b] = [left, right].map((value) => (value.kind === "data" ? value.type : undefined));
    if (membersOf(a) !== undefined || membersOf(b) !== undefined) {
      const isEnum = [a, b].every((type) => !(type?.base instanceof FbSymbol) || type.base.declaration.kind === "enum");
      return isEnum ? INTEGER : this.meanings.applyOperator(operator, [a, b]);
    }
    if (operator === "&") return STRING;
    if (operator !== "+" && operator !== "-") return operator === "/" || (operator === "*" && right === DOUBLE) ? DOUBLE : operator === "*" ? left : INTEGER;
    return b !== undefined && b.pointers > 0 ? (operator === "+" ? right : INTEGER) : left;
  }

  /** Undefined for a token that is no operand, such as a keyword. It always moves on. */
  private operand(startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    let prefixes = "";
    while (tokens.is("*") || tokens.is("@")) prefixes = tokens.advance().key + prefixes;
    if (prefixes !== "" && this.atExpressionEnd()) return undefined;
    let value = this.primary(startsStatement && prefixes === "");
    if (value === undefined) return undefined;
    value = this.postfixes(value, startsStatement && prefixes === "");
    for (const prefix of prefixes) {
      const type = meanings.typeOf(value);
      value = prefix === "*" && membersOf(type) !== undefined ? meanings.applyOperator("*", [type]) : data(withPointers(type, prefix === "@" ? 1 : -1));
    }
    return value;
  }

  private primary(startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    const token = tokens.current;
    if (token.key === "(") return this.bracketed()[0] ?? UNKNOWN;
    if (token.key === "{" || token.key === "[") return this.bracketed() && UNKNOWN;
    tokens.advance();
    if (token.kind === "string") return STRING;
    if (token.kind === "number") return /^\d*\.|^\d+[ed]/i.test(token.text) ? DOUBLE : INTEGER;
    if (token.kind === "word") return isReserved(token.key) ? this.keyword(token, startsStatement) : this.name(token, startsStatement);
    if (token.key !== ".") return undefined;
    const subject = tokens.accept(".") ? undefined : meanings.locals.subject;
    return this.member(subject === undefined ? { kind: "name", scope: meanings.place.scope.global, type: undefined } : subject.value, ".", startsStatement);
  }

  private postfixes(first: Value, startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    for (let value = first; ; ) {
      const { key, start } = tokens.current;
      // Inside With, the dot of `Show .x` starts a new operand.
      if (key === "->" || (key === "." && (start === tokens.previous.end || (meanings.locals.subject === undefined && tokens.peek().key !== ".")))) {
        tokens.advance();
        value = this.member(value, key, startsStatement);
      } else if (key === "[") {
        const type = meanings.typeOf(value);
        const index = this.bracketed()[0] ?? UNKNOWN;
        value = type?.pointers === 0 ? meanings.applyOperator("[]", [type, meanings.typeOf(index)]) : data(withPointers(type, -1));
      } else if (key === "(") value = this.applied(value, tokens.previous, this.bracketed());
      else return value;
    }
  }

  /** `value(args)`: an array's element, a temporary of a type, or a call through a pointer. */
  private applied(value: Value, at: Token, args: readonly Value[]): Value {
    const { meanings } = this;
    const forced = meanings.force(value);
    const { type } = forced;
    if (forced.kind === "name") {
      meanings.construct(at, type, args);
      return data(type);
    }
    if (forced.array) return data(type);
    const callable = typeof type?.base === "object" && !(type.base instanceof FbSymbol) ? type.base : undefined;
    const result = callable?.signature.result;
    return result === undefined ? UNKNOWN : data(meanings.resolve(result, callable?.place));
  }

  /** The name after `.` or `->`. */
  private member(owner: Value, sign: string, startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    const word = tokens.acceptKind("word");
    if (word === undefined) return UNKNOWN;
    const forced = meanings.force(owner);
    let { type } = forced;
    if (sign === "->") type = type?.pointers === 0 ? meanings.typeOf(meanings.applyOperator("->", [type])) : withPointers(type, -1);
    const scope: Scope | undefined = forced.kind === "name" ? forced.scope : membersOf(type);
    if (scope === undefined) return UNKNOWN;
    const found = meanings.lookup.findIn(scope, word.key, tokens.is(".") && forced.kind === "name" ? "qualifier" : "value", meanings.place);
    return found.length > 0 ? this.symbol(word, found, startsStatement) : this.lifetimeCall(word, type, startsStatement);
  }

  /** `x.Constructor(...)`, `x.Destructor()` and `x.Base` */
  private lifetimeCall(word: Token, type: ValueType | undefined, startsStatement: boolean): Value {
    const { meanings } = this;
    if (word.key === "constructor") meanings.construct(word, type, this.arguments(startsStatement), "call");
    else if (word.key === "destructor") meanings.destruct(word, type, "call");
    const base = word.key === "base" && type?.base instanceof FbSymbol ? meanings.lookup.baseOf(type.base) : undefined;
    return data(base && { base, pointers: 0 });
  }

  private name(word: Token, startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    const { self, place } = meanings;
    if (word.key === "this" && self !== undefined) return data({ base: self, pointers: 0 });
    const key = place.module.dialect === "qb" ? this.dottedKey(word) : word.key;
    const local = meanings.locals.get(key);
    if (local !== undefined) return local;
    const found = meanings.lookup.find(key, tokens.is(".") && tokens.current.start === word.end ? "qualifier" : "value", place);
    const kind = found[0]?.declaration.kind;
    const isLabel = startsStatement && tokens.is(":") && kind !== "procedure" && kind !== "macro";
    if (isLabel) return undefined;
    if (kind !== undefined) return this.symbol({ ...word, end: tokens.previous.end }, found, startsStatement);
    if (KEYWORDS.has(key)) return this.builtinCall(key);
    const called = tokens.is("(") || (startsStatement && (tokens.atLineEnd() || tokens.current.kind !== "symbol"));
    if (called && !isIntrinsicDefine(key) && place.scope.global.get(key).length === 0) meanings.listener?.unknownCall?.(nameOf(word), word.line);
    return tokens.is("(") || tokens.current.start === word.end ? UNKNOWN : undefined;
  }

  /** In QuickBASIC `a.b` is one name, unless `a` is a variable. */
  private dottedKey(word: Token): string {
    const { tokens, meanings } = this;
    let { key } = word;
    const isVariable = (): boolean => meanings.locals.get(key) !== undefined || meanings.lookup.find(key, "value", meanings.place)[0]?.declaration.kind === "variable";
    while (tokens.is(".") && tokens.peek().kind === "word" && !isVariable()) {
      tokens.advance();
      key += `.${tokens.advance().key}`;
    }
    return key;
  }

  private symbol(word: Token, found: readonly FbSymbol[], startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    const symbol = found[0] as FbSymbol;
    const { declaration } = symbol;
    if (declaration.kind === "procedure") return this.call(word, found, startsStatement);
    if (declaration.kind === "macro" && declaration.parameters !== undefined) {
      meanings.note(word, symbol, "reference");
      return tokens.is("(") ? { kind: "lazy", symbol, args: this.bracketed() } : UNKNOWN;
    }
    const value = meanings.valueOf(symbol);
    meanings.note(word, symbol, value.kind === "name" ? "type" : "reference");
    return value;
  }

  /** In brackets, or else the rest of a statement that is a call. */
  private arguments(startsStatement: boolean): readonly Value[] {
    const { tokens } = this;
    if (tokens.is("(")) {
      const args = this.bracketed();
      return startsStatement && tokens.accept(",") ? [...args, ...this.list()] : args;
    }
    const continues = tokens.is("->") || tokens.is("[") || (tokens.is(".") && tokens.current.start === tokens.previous.end);
    return startsStatement && !continues && !this.atAssignment() ? this.list() : NO_ARGUMENTS;
  }

  private atAssignment(): boolean {
    const { tokens } = this;
    return tokens.is("=") || tokens.is("=>") || (BINARY.has(tokens.current.key) && tokens.peek().key === "=");
  }

  private call(word: Token, overloads: readonly FbSymbol[], startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    const own = meanings.procedure?.primary;
    const first = overloads[0] as FbSymbol;
    const { form } = first.declaration as Procedure;
    const assigns = (): boolean => startsStatement && this.atAssignment();
    const isResult = assigns() && tokens.previous.start === this.statementStart && (own?.declaration as Procedure | undefined)?.signature.result !== undefined;
    if (isResult && overloads.some(({ primary }) => primary === own)) return UNKNOWN;
    let args = this.arguments(startsStatement);
    let candidates = overloads;
    if (form === "property") {
      const sets = assigns();
      const fitting = overloads.filter(({ declaration }) => ((declaration as Procedure).signature.result === undefined) === sets);
      if (fitting.length > 0) candidates = fitting;
      if (sets && tokens.accept("=")) args = [...args, this.expression()];
    }
    const chosen = meanings.choose(candidates, args);
    meanings.note(word, chosen, "call");
    return meanings.resultOf(chosen);
  }

  private builtinCall(key: string): Value | undefined {
    const { tokens, meanings } = this;
    if (!tokens.is("(")) return undefined;
    if (key === "peek" && tokens.peek().kind === "word" && tokens.peek(2).key === ",") return this.cast();
    const [first = UNKNOWN] = this.bracketed();
    if (key === "varptr") return data(withPointers(meanings.typeOf(first), 1));
    return /^(?:w?str|[lr]?trim|left|mid|right|[lu]case|w?chr|hex|space)$/.test(key) ? STRING : UNKNOWN;
  }

  /** `(type, value)` */
  private cast(): Value {
    const { tokens } = this;
    if (!tokens.is("(") || this.depth >= LIMITS.nesting) return UNKNOWN;
    tokens.advance();
    const type = this.type();
    if (tokens.is(",")) this.bracketed();
    return data(type);
  }

  private keyword(word: Token, startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    const self = meanings.self && { base: meanings.self, pointers: 0 };
    switch (word.key) {
      case "cast":
      case "cptr":
        return this.cast();
      case "iif":
        return tokens.is("(") ? (this.bracketed().slice(1).find((value) => value !== UNKNOWN && value !== INTEGER) ?? UNKNOWN) : undefined;
      case "new":
        return this.allocation();
      case "delete":
        if (tokens.is("[")) this.bracketed();
        meanings.destruct(word, withPointers(meanings.typeOf(this.expression()), -1));
        return undefined;
      case "type":
        return this.temporary(word);
      case "constructor":
        return this.lifetimeCall(word, self, startsStatement);
      case "base": {
        const base = this.lifetimeCall(word, self, false);
        if (tokens.is(".")) return base;
        meanings.construct(word, meanings.typeOf(base), this.arguments(startsStatement), "call");
        return undefined;
      }
      default:
        return undefined;
    }
  }

  /** `New [(address)] type [(arguments) | [count]]` */
  private allocation(): Value {
    const { tokens, meanings } = this;
    if (tokens.is("(")) this.bracketed();
    const first = tokens.current;
    const named = BUILTIN_TYPES.has(first.key) || first.key === "const" ? data(this.type()) : this.typeName();
    let type = meanings.typeOf(named);
    while (tokens.accept("ptr") || tokens.accept("pointer")) type = withPointers(type, 1);
    if (tokens.is("[")) this.bracketed();
    meanings.construct(first, type, tokens.is("(") ? this.bracketed() : NO_ARGUMENTS);
    return data(withPointers(type, 1));
  }

  /** A name with dots, without the brackets after it. */
  private typeName(): Value {
    const { tokens, meanings } = this;
    const { start, line } = tokens.current;
    let name = "";
    while (tokens.is(".") || (tokens.isKind("word") && (name === "" || name.endsWith(".")))) name += tokens.advance().text;
    const bound = meanings.locals.get(name.toLowerCase());
    if (bound?.kind === "name") return bound;
    notePath(meanings, name, start, line, "type");
    const symbol = meanings.lookup.findPath(name, "type", meanings.place);
    return symbol === undefined ? UNKNOWN : meanings.valueOf(symbol);
  }

  /** `Type<name>(arguments)` */
  private temporary(word: Token): Value {
    const { tokens } = this;
    if (!tokens.accept("<")) return UNKNOWN;
    const type = this.type();
    tokens.accept(">");
    this.meanings.construct(word, type, tokens.is("(") ? this.bracketed() : NO_ARGUMENTS);
    return data(type);
  }
}
