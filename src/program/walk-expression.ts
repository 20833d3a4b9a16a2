import { LIMITS } from "../source/limits.js";
import { Cursor, SyntaxProblem } from "../lex/cursor.js";
import { isIntrinsicDefine, isReserved, KEYWORDS } from "../lex/keywords.js";
import { nameOf, type Token } from "../lex/lexer.js";
import type { Macro, Procedure, Span } from "../parse/model.js";
import { skipExpression } from "../parse/expression.js";
import { parseType } from "../parse/type.js";
import { type Parser, quietParser } from "../parse/parser.js";
import { LEVEL_OF } from "../parse/precedence.js";
import type { Meanings } from "./meanings.js";
import { FbSymbol, isField, type Place, type Scope } from "./scope.js";
import { data, DOUBLE, INTEGER, STRING, UNKNOWN, type Value } from "./value.js";
import { membersOf, type ValueType, withPointers } from "./value-type.js";
import { walkBuiltinCall, walkKeyword, walkLifetimeCall } from "./walk-keywords.js";
import { walkType } from "./walk-type.js";

/** What a token does after an operand, by its key. */
const PARTS = new Map<string, "end" | "operator">();
for (const key of LEVEL_OF.keys()) PARTS.set(key, "operator");
for (const key of [",", ")", "]", "}", ":", "then", "else"]) PARTS.set(key, "end");

const POSTFIXES = new Set(["->", ".", "[", "("]);
const UNDEFINABLE = new Set(["iif", "abs", "sgn", "fix", "frac", "int"]);
const NO_ARGUMENTS: readonly Value[] = [];

/** Walks an expression that the parser kept as a span of the file `from`. */
export function walkExpression(meanings: Meanings, expression: Span, from: Place): Value {
  const { source, dialect } = from.module;
  const parser = quietParser(new Cursor(source, expression), dialect);
  try {
    return new ExpressionWalker(parser, meanings).expression();
  } catch (error) {
    if (error instanceof SyntaxProblem) return UNKNOWN;
    throw error;
  }
}

const textParameters = new WeakMap<Macro, ReadonlySet<number>>();

/** The positions of the parameters that a macro only pastes or quotes, so that their arguments name nothing. */
function textParametersOf(macro: Macro): ReadonlySet<number> {
  let positions = textParameters.get(macro);
  if (positions === undefined) {
    const text = macro.value.text.toLowerCase();
    const [pasted, plain] = [/(?<=#)\w+|\b\w+(?=##)/g, /(?<![#\w])\w+\b(?!##)/g].map(
      (pattern) => new Set(text.match(pattern)),
    );
    const keys = (macro.parameters ?? []).map((name) => name.toLowerCase());
    positions = new Set(keys.flatMap((key, index) => (pasted?.has(key) && !plain?.has(key) ? index : [])));
    textParameters.set(macro, positions);
  }
  return positions;
}

/** The setters or the getters of a property, or all if it has none such. */
function accessorsAmong(overloads: readonly FbSymbol[], sets: boolean): readonly FbSymbol[] {
  const fitting = overloads.filter(
    ({ declaration }) => ((declaration as Procedure).signature.result === undefined) === sets,
  );
  return fitting.length > 0 ? fitting : overloads;
}

/** Finds the names in expressions and works out their types. It takes any tokens: what it does not know, it steps over. */
export class ExpressionWalker {
  readonly tokens: Cursor;
  private depth = 0;
  /** The offset of the current statement, which tells `Name = result` from `other.Name = x`. */
  private statementStart = -1;
  /** The options of `Put` and `Palette` are keywords, even where a member has such a name. */
  private inGraphicsStatement = false;

  constructor(
    private readonly parser: Parser,
    readonly meanings: Meanings,
  ) {
    this.tokens = parser.tokens;
  }

  /** Walks to the next comma or closing bracket, or to the end of the statement. */
  expression(startsStatement = false): Value {
    const { tokens } = this;
    let value: Value | undefined;
    let operator: string | undefined;
    if (startsStatement) {
      this.statementStart = tokens.current.start;
      this.inGraphicsStatement = false;
    }
    for (;;) {
      const { key } = tokens.current;
      const part = key === "" ? (tokens.atLineEnd() ? "end" : undefined) : PARTS.get(key);
      if (part === "end") return value ?? UNKNOWN;
      if (part === "operator" && value !== undefined && operator === undefined) {
        operator = key;
        tokens.advance();
        continue;
      }
      const operand = key === "*" || key === "@" ? this.prefixed() : this.operand(startsStatement);
      startsStatement = false;
      if (operand === undefined) continue;
      value = value === undefined || operator === undefined ? operand : this.combine(operator, value, operand);
      operator = undefined;
    }
  }

  /** Expressions with commas between them. Those at the `skipped` positions are mere text. */
  private list(skipped?: ReadonlySet<number>): readonly Value[] {
    if (this.atExpressionEnd() && !this.tokens.is(",")) return NO_ARGUMENTS;
    let values: Value[] | undefined;
    do {
      if (skipped?.has(values?.length ?? 0)) skipExpression(this.tokens);
      const value = this.expression();
      // An empty array would grow to seventeen places at once.
      if (values === undefined) values = [value];
      else values.push(value);
    } while (this.tokens.accept(","));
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
    const { key } = this.tokens.current;
    return key === "" ? this.tokens.atLineEnd() : PARTS.get(key) === "end";
  }

  /** The inside of the bracket at the cursor. Past the nesting limit, the rest of the statement is left out. */
  bracketed(skipped?: ReadonlySet<number>): readonly Value[] {
    const { tokens } = this;
    tokens.advance();
    if (this.depth >= LIMITS.nesting) tokens.skipStatement();
    this.depth++;
    try {
      return this.list(skipped);
    } finally {
      this.depth--;
      const { key } = tokens.current;
      if (key === ")" || key === "]" || key === "}") tokens.advance();
    }
  }

  /** Precedence is ignored: pointers and user types carry through a chain of operators in any order. */
  private combine(operator: string, left: Value, right: Value): Value {
    const a = left.kind === "data" ? left.type : undefined;
    const b = right.kind === "data" ? right.type : undefined;
    if (membersOf(a) !== undefined || membersOf(b) !== undefined) {
      const isEnum = [a, b].every((type) => !(type?.base instanceof FbSymbol) || type.base.declaration.kind === "enum");
      return isEnum ? INTEGER : this.meanings.applyOperator(operator, [a, b]);
    }
    if (operator === "&") return STRING;
    if (operator !== "+" && operator !== "-")
      return operator === "/" || (operator === "*" && right === DOUBLE) ? DOUBLE : operator === "*" ? left : INTEGER;
    return b !== undefined && b.pointers > 0 ? (operator === "+" ? right : INTEGER) : left;
  }

  /** An operand after `*` or `@`. */
  private prefixed(): Value | undefined {
    const { tokens, meanings } = this;
    let prefixes = "";
    while (tokens.is("*") || tokens.is("@")) prefixes = tokens.advance().key + prefixes;
    let value = this.atExpressionEnd() ? undefined : this.operand(false);
    if (value === undefined) return undefined;
    const procedure = prefixes === "@" && value.kind === "data" ? value.resultOf : undefined;
    const signature = (procedure?.declaration as Procedure | undefined)?.signature;
    if (procedure !== undefined && signature?.resultByRef === false)
      return data({ base: { signature, place: procedure }, pointers: 0 });
    for (const prefix of prefixes) {
      const type = meanings.typeOf(value);
      value =
        prefix === "*" && membersOf(type) !== undefined
          ? meanings.applyOperator("*", [type])
          : data(withPointers(type, prefix === "@" ? 1 : -1));
    }
    return value;
  }

  /** Undefined for a token that is no operand, such as a keyword. It always moves on. */
  private operand(startsStatement: boolean): Value | undefined {
    const { tokens } = this;
    const token = tokens.current;
    let value: Value | undefined;
    if (token.kind === "word") {
      tokens.advance();
      value =
        isReserved(token.key) && !this.isRedefined(token)
          ? walkKeyword(this, token, startsStatement)
          : this.name(token, startsStatement);
    } else value = this.wordless(token, startsStatement);
    return value !== undefined && POSTFIXES.has(tokens.current.key) ? this.postfixes(value, startsStatement) : value;
  }

  private wordless({ kind, key, text }: Token, startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    if (key === "(") return this.bracketed()[0] ?? UNKNOWN;
    if (key === "{" || key === "[") return this.bracketed() && UNKNOWN;
    tokens.advance();
    if (kind === "string") return STRING;
    if (kind === "number") return text.length > 1 && /^\d*\.|^\d+[ed]/i.test(text) ? DOUBLE : INTEGER;
    if (key !== ".") return undefined;
    const subject = tokens.accept(".") ? undefined : meanings.locals.subject;
    return this.member(
      subject === undefined ? { kind: "name", scope: meanings.place.scope.global, type: undefined } : subject.value,
      ".",
      startsStatement,
    );
  }

  /** After `#undef IIf`, a program may have its own. */
  private isRedefined({ key }: Token): boolean {
    const { meanings } = this;
    return (
      UNDEFINABLE.has(key) && meanings.lookup.find(key, "value", meanings.place)[0]?.declaration.kind === "procedure"
    );
  }

  private postfixes(first: Value, startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    for (let value = first; ;) {
      const { key, start } = tokens.current;
      // Inside With, the dot of `Show .x` starts a new operand.
      if (
        key === "->" ||
        (key === "." &&
          (start === tokens.previous.end || (meanings.locals.subject === undefined && tokens.peek().key !== ".")))
      ) {
        tokens.advance();
        value = this.member(value, key, startsStatement);
      } else if (key === "[") {
        const type = meanings.typeOf(value);
        const index = this.bracketed()[0] ?? UNKNOWN;
        value =
          type?.pointers === 0
            ? meanings.applyOperator("[]", [type, meanings.typeOf(index)])
            : data(withPointers(type, -1));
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
    let pointers = sign === "->" ? 1 : 0;
    if (pointers === 1 && type?.pointers === 0) {
      type = meanings.typeOf(meanings.applyOperator("->", [type]));
      pointers = 0;
    }
    const isName = forced.kind === "name";
    const scope: Scope | undefined = isName ? forced.scope : membersOf(type, pointers);
    if (scope === undefined) return UNKNOWN;
    const found = meanings.lookup.findIn(
      scope,
      word.key,
      isName && tokens.is(".") ? "qualifier" : "value",
      meanings.place,
    );
    return found.length > 0
      ? this.symbol(word, found, startsStatement)
      : walkLifetimeCall(this, word, withPointers(type, -pointers), startsStatement);
  }

  private name(word: Token, startsStatement: boolean): Value | undefined {
    const { tokens, meanings } = this;
    const { place } = meanings;
    const self = word.key === "this" ? meanings.self : undefined;
    if (self !== undefined) return data({ base: self, pointers: 0 });
    const key = place.module.dialect === "qb" ? this.dottedKey(word) : word.key;
    const local = meanings.locals.get(key);
    if (local !== undefined) return local;
    if (startsStatement) this.inGraphicsStatement = key === "put" || key === "palette";
    else if (this.inGraphicsStatement && KEYWORDS.has(key) && !tokens.is("(")) return undefined;
    const next = tokens.current;
    const found = meanings.lookup.find(key, next.key === "." && next.start === word.end ? "qualifier" : "value", place);
    const kind = found.length === 0 ? undefined : (found[0] as FbSymbol).declaration.kind;
    const isLabel = startsStatement && next.key === ":" && kind !== "procedure" && kind !== "macro";
    if (isLabel) return undefined;
    if (kind !== undefined)
      return this.symbol(
        tokens.previous === word ? word : { ...word, end: tokens.previous.end },
        found,
        startsStatement,
      );
    if (KEYWORDS.has(key)) return walkBuiltinCall(this, key, startsStatement);
    const called = tokens.is("(") || (startsStatement && (tokens.atLineEnd() || tokens.current.kind !== "symbol"));
    if (called && !isIntrinsicDefine(key) && place.scope.global.get(key).length === 0)
      meanings.listener?.unknownCall?.(nameOf(word), word.line);
    return tokens.is("(") || tokens.current.start === word.end ? UNKNOWN : undefined;
  }

  /** In QuickBASIC `a.b` is one name, unless `a` is a variable. */
  private dottedKey(word: Token): string {
    const { tokens, meanings } = this;
    let { key } = word;
    const isVariable = (): boolean =>
      meanings.locals.get(key) !== undefined ||
      meanings.lookup.find(key, "value", meanings.place)[0]?.declaration.kind === "variable";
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
    const { kind } = declaration;
    if (kind === "procedure") return this.call(word, found, startsStatement);
    if (meanings.listener?.skipsFields && isField(declaration)) return meanings.valueOf(symbol);
    if (kind === "macro" && declaration.parameters !== undefined) {
      meanings.note(word, symbol, "reference");
      return tokens.is("(") ? { kind: "lazy", symbol, args: this.bracketed(textParametersOf(declaration)) } : UNKNOWN;
    }
    const value = meanings.valueOf(symbol);
    meanings.note(word, symbol, value.kind === "name" ? "type" : "reference");
    return value;
  }

  /** In brackets, or else the rest of a statement that is a call. */
  arguments(startsStatement: boolean): readonly Value[] {
    const { tokens } = this;
    if (tokens.is("(")) {
      const args = this.bracketed();
      return startsStatement && tokens.accept(",") ? [...args, ...this.list()] : args;
    }
    const continues =
      tokens.is("->") || tokens.is("[") || (tokens.is(".") && tokens.current.start === tokens.previous.end);
    return startsStatement && !continues && !this.atAssignment() ? this.list() : NO_ARGUMENTS;
  }

  private atAssignment(): boolean {
    const { tokens } = this;
    return tokens.is("=") || tokens.is("=>") || (LEVEL_OF.has(tokens.current.key) && tokens.peek().key === "=");
  }

  /** A function's own name stands for its result. */
  private namesResult(overloads: readonly FbSymbol[]): boolean {
    const own = this.meanings.procedure?.primary;
    return (
      (own?.declaration as Procedure | undefined)?.signature.result !== undefined &&
      overloads.some(({ primary }) => primary === own)
    );
  }

  private call(word: Token, overloads: readonly FbSymbol[], startsStatement: boolean): Value {
    const { tokens, meanings } = this;
    if (
      startsStatement &&
      tokens.previous.start === this.statementStart &&
      this.atAssignment() &&
      this.namesResult(overloads)
    )
      return UNKNOWN;
    let args = this.arguments(startsStatement);
    let candidates = overloads;
    if (((overloads[0] as FbSymbol).declaration as Procedure).form === "property") {
      const sets = startsStatement && this.atAssignment();
      candidates = accessorsAmong(overloads, sets);
      if (sets && tokens.accept("=")) args = [...args, this.expression()];
    }
    const chosen = meanings.choose(candidates, args);
    meanings.note(word, chosen, "call");
    return meanings.resultOf(chosen);
  }
}
