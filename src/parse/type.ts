import type { Cursor } from "../lex/cursor.js";
import { BUILTIN_TYPES, isReserved, spell } from "../lex/keywords.js";
import { contentOf, keywordOf, nameOf, type Token } from "../lex/lexer.js";
import type { DataType, Expression, NamedType, Parameter, Signature } from "./model.js";
import {
  expressionFrom,
  parseExpression,
  parseInitializer,
  parseQualifiedName,
  skipBrackets,
  skipMacroModifier,
} from "./expression.js";
import type { Parser } from "./parser.js";

type Pointers = DataType["pointers"];

const NO_POINTERS: Pointers = [];
const PLAIN_POINTERS: readonly Pointers[] = [NO_POINTERS, ["ptr"], ["ptr", "ptr"]];
const NO_PARAMETERS: readonly Parameter[] = [];
const CONVENTIONS = new Set(["cdecl", "stdcall", "pascal", "__thiscall", "__fastcall"]);

/** Most types in a header are the same few, so each is stored once: by its name, then by its `Const` and `Ptr`s. */
const commonBuiltins = new Map<string, NamedType[]>();

export function builtinType(name: string, constant = false, pointers = NO_POINTERS): NamedType {
  let types = commonBuiltins.get(name);
  if (types === undefined) commonBuiltins.set(name, (types = []));
  const make = (): NamedType => ({
    kind: "named",
    name,
    builtin: true,
    nameAt: -1,
    size: undefined,
    constant,
    pointers,
  });
  const index = PLAIN_POINTERS.indexOf(pointers);
  return index < 0 ? make() : (types[index * 2 + Number(constant)] ??= make());
}

function isPointerWord(token: Token): boolean {
  const key = keywordOf(token);
  return key === "ptr" || key === "pointer";
}

function parsePointers(tokens: Cursor): Pointers {
  let pointers: ("ptr" | "const ptr")[] | undefined;
  let plain = 0;
  for (;;) {
    const constant = tokens.is("const") && isPointerWord(tokens.peek());
    if (constant) tokens.advance();
    else if (!isPointerWord(tokens.current)) break;
    tokens.advance();
    if (pointers === undefined && !constant && plain + 1 < PLAIN_POINTERS.length) plain++;
    else (pointers ??= [...(PLAIN_POINTERS[plain] as Pointers)]).push(constant ? "const ptr" : "ptr");
  }
  return pointers?.slice() ?? (PLAIN_POINTERS[plain] as Pointers);
}

/** The length after `String *`. In `As String * 8 name`, two operands in a row show where it ends. */
function parseLength(tokens: Cursor): Expression {
  const first = tokens.current;
  for (;;) {
    const isNumber = tokens.acceptKind("number") !== undefined;
    if (!isNumber && !tokens.is("(")) tokens.expectKind("word", "a length");
    if (!isNumber && tokens.is("(")) skipBrackets(tokens);
    if (!/^(?:[-+*/\\^.]|shl|shr|mod)$/.test(tokens.current.key)) return expressionFrom(tokens, first);
    tokens.advance();
  }
}

function parseBuiltin(tokens: Cursor, name: string, constant: boolean): NamedType {
  let size: Expression | undefined;
  if (tokens.is("*") && name.endsWith("String") && tokens.accept("*")) size = parseLength(tokens);
  else if (tokens.is("<") && name.endsWith("Integer") && tokens.accept("<")) {
    size = parseExpression(tokens, ">");
    tokens.expect(">");
  }
  // `Long Alias "long"` changes only the mangled name.
  if (tokens.is("alias")) parseQuoted(tokens, "alias");
  const pointers = parsePointers(tokens);
  if (size === undefined) return builtinType(name, constant, pointers);
  return { kind: "named", name, builtin: true, nameAt: -1, size, constant, pointers };
}

/** What follows `As`. `nameFollows` is true for the form `Dim As type name`. */
export function parseType(parser: Parser, nameFollows = false): DataType {
  const { tokens } = parser;
  const constant = tokens.accept("const");
  const key = keywordOf(tokens.current);
  if (key === "unsigned") {
    tokens.advance();
    const signed = BUILTIN_TYPES.get(keywordOf(tokens.current));
    if (signed !== undefined) tokens.advance();
    return parseBuiltin(tokens, `U${(signed ?? "Integer").replace(/^U/, "")}`, constant);
  }
  const builtin = BUILTIN_TYPES.get(parser.dialect.name === "qb" ? key : tokens.current.key);
  if (builtin !== undefined) {
    tokens.advance();
    return parseBuiltin(tokens, builtin, constant);
  }
  if (tokens.is("sub") || tokens.is("function")) {
    const isFunction = tokens.advance().key === "function";
    const convention = parseConvention(tokens);
    if (convention === undefined && isMacroConvention(tokens, nameFollows && !isFunction)) tokens.advance();
    const signature = parseSignature(parser, convention, isFunction);
    return { kind: "procedure", signature, constant, pointers: parsePointers(tokens) };
  }
  if (tokens.accept("typeof")) {
    tokens.expect("(");
    const operand = parseExpression(tokens);
    tokens.expect(")");
    return { kind: "typeof", operand, constant, pointers: parsePointers(tokens) };
  }
  return parseNamedType(parser, constant);
}

/** A word after the `Sub` of a type is a macro such as WINAPI, or else the name in `Dim As Sub name`. */
function isMacroConvention(tokens: Cursor, nameFollows: boolean): boolean {
  if (!tokens.isKind("word") || isReserved(tokens.current.key)) return false;
  return !nameFollows || (tokens.peek().key === "(" && /^(?:byval|byref|as)$/.test(tokens.peek(2).key));
}

function parseNamedType(parser: Parser, constant: boolean): NamedType {
  const { tokens } = parser;
  const first = tokens.current;
  let prefix = "";
  while (tokens.accept(".")) prefix = "..";
  if (!tokens.isKind("word")) tokens.fail("a type");
  const { qualifier, name: last } = parseQualifiedName(tokens, parser.dialect.name === "qb");
  let name = prefix + (qualifier === "" ? last : `${qualifier}.${last}`);
  if (tokens.is("(")) {
    // Only a macro can put brackets after the name of a type.
    skipBrackets(tokens);
    name = expressionFrom(tokens, first).text;
  }
  if (tokens.is("alias") && tokens.peek().kind === "string") parseQuoted(tokens, "alias");
  // A macro may stand for a string type.
  const size = tokens.accept("*") ? parseLength(tokens) : undefined;
  return { kind: "named", name, builtin: false, nameAt: first.start, size, constant, pointers: parsePointers(tokens) };
}

/** The text of `Alias "text"` or `Lib "text"`, if the cursor is at `keyword`. */
export function parseQuoted(tokens: Cursor, keyword: string): string | undefined {
  if (!tokens.accept(keyword)) return undefined;
  if (tokens.isKind("string")) return contentOf(tokens.advance());
  // A macro stands for the text.
  tokens.expectKind("word", "a string");
  if (tokens.is("(") && tokens.current.start === tokens.previous.end && /^(?:word|string)$/.test(tokens.peek().kind)) {
    const isParameterList = /^by(?:val|ref)$/.test(tokens.peek().key) || tokens.peek(2).key === "as";
    if (!isParameterList) skipBrackets(tokens);
  }
  return undefined;
}

export function parseConvention(tokens: Cursor): string | undefined {
  const { key } = tokens.current;
  if (CONVENTIONS.has(key)) return spell(tokens.advance().key);
  return key === "__stdcall" || key === "__pascal" ? spell(keywordOf(tokens.advance())) : undefined;
}

/** `[(parameters)] [[ByRef] As type]`. A Sub has no result, so an `As` after it is not its own. */
export function parseSignature(parser: Parser, convention: string | undefined, hasResult: boolean): Signature {
  const { tokens } = parser;
  tokens.enter();
  try {
    const parameters = tokens.is("(") ? parseParameters(parser) : NO_PARAMETERS;
    const resultByRef = hasResult && tokens.accept("byref");
    const result = hasResult && tokens.accept("as") ? parseType(parser) : undefined;
    // `Option("SSE")` chooses the register for the result.
    if (result !== undefined && tokens.is("option") && tokens.peek().key === "(") {
      tokens.advance();
      skipBrackets(tokens);
    }
    return { convention, parameters, result, resultByRef };
  } finally {
    tokens.leave();
  }
}

function parseParameters(parser: Parser): readonly Parameter[] {
  const { tokens } = parser;
  tokens.expect("(");
  if (tokens.accept(")")) return NO_PARAMETERS;
  const parameters: Parameter[] = [];
  do parameters.push(parseParameter(parser));
  while (tokens.accept(","));
  if (!tokens.accept(")")) tokens.fail('"," or ")"');
  // A copy has no spare capacity, which adds up in a large header.
  return parameters.slice();
}

/** `[ByVal|ByRef] [name] [(Any, ...)] [As type] [= value]`, or `...` */
function parseParameter(parser: Parser): Parameter {
  const { tokens } = parser;
  const { start, line } = tokens.current;
  skipMacroModifier(tokens);
  const mode = tokens.accept("byval") ? "byval" : tokens.accept("byref") ? "byref" : undefined;
  let word: Token | undefined;
  let rank: number | undefined;
  let type: DataType | undefined;
  if (!tokens.accept("...")) {
    if (tokens.isKind("word") && (!tokens.is("as") || tokens.peek().key === "as")) {
      word = parser.dialect.name === "qb" ? parseQualifiedName(tokens, true).last : tokens.advance();
    }
    if (tokens.accept("(")) {
      for (rank = 0; tokens.accept("any"); rank++) tokens.accept(",");
      tokens.expect(")");
    }
    if (tokens.accept("as")) type = parseType(parser);
    else type = word === undefined ? tokens.fail("a parameter") : builtinType(parser.dialect.impliedType(word));
  }
  const defaultValue = parseInitializer(tokens);
  return { start, end: tokens.previous.end, line, name: word && nameOf(word), mode, type, rank, defaultValue };
}
