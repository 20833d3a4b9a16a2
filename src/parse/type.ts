import type { Cursor } from "../lex/cursor.js";
import { BUILTIN_TYPES, isReserved, spell } from "../lex/keywords.js";
import { contentOf, nameOf, type Token } from "../lex/token.js";
import { builtinType, NO_POINTERS, type Pointers } from "./builtin-types.js";
import { impliedType } from "./dialect.js";
import { parseBracketed, parseInitializer, parseSum, parseValue, parseWidth } from "./expression.js";
import { type DataType, type NamedType, type Parameter, type Signature, withHidden } from "./model.js";
import { lastOf, parsePath, skipMacroModifier, textOfPath } from "./names.js";
import type { Reader } from "./reader.js";
import { macroTextFrom, textFrom } from "./written.js";

/** A calling convention, and the macro that it is written as. */
export type Convention = Pick<Signature, "convention" | "writtenConvention">;

export const NO_CONVENTION: Convention = { convention: undefined };

const CONVENTIONS = new Set(["cdecl", "stdcall", "pascal", "__thiscall", "__fastcall"]);

function isPointerWord({ key }: Token): boolean {
  return key === "ptr" || key === "pointer";
}

/** `[Const] Ptr`, any number of times. */
function parsePointers(tokens: Cursor): Pointers {
  let pointers = NO_POINTERS;
  while (isPointerWord(tokens.current) || (tokens.is("const") && isPointerWord(tokens.peek()))) {
    // fbc allows eight.
    if (pointers.length >= 100) tokens.fail("fewer pointers");
    pointers = [...pointers, tokens.accept("const") ? "const ptr" : "ptr"];
    tokens.advance();
  }
  return pointers;
}

function parseBuiltin(reader: Reader, name: string, constant: boolean): NamedType {
  const { tokens } = reader;
  const length = name.endsWith("String") && tokens.accept("*") ? parseSum(reader) : undefined;
  const size = name.endsWith("Integer") ? parseWidth(reader) : length;
  // `Long Alias "long"` changes only the mangled name.
  parseQuoted(reader, "alias");
  return { kind: "named", name, builtin: true, nameAt: -1, size, constant, pointers: parsePointers(tokens) };
}

/** What follows `As`. `nameFollows` is true for the form `Dim As type name`. */
export function parseType(reader: Reader, nameFollows = false): DataType {
  const first = reader.tokens.current;
  const type = parseExpandedType(reader, nameFollows);
  const written =
    type.kind === "procedure" && first.expansion === undefined ? undefined : macroTextFrom(reader.tokens, first);
  return written === undefined ? type : Object.assign(type, { written });
}

function parseExpandedType(reader: Reader, nameFollows: boolean): DataType {
  const { tokens } = reader;
  const constant = tokens.accept("const");
  const unsigned = tokens.accept("unsigned");
  const builtin = BUILTIN_TYPES.get(tokens.current.key);
  if (builtin !== undefined) tokens.advance();
  if (unsigned) return parseBuiltin(reader, `U${(builtin ?? "Integer").replace(/^U/, "")}`, constant);
  if (builtin !== undefined) return parseBuiltin(reader, builtin, constant);
  if (tokens.is("sub") || tokens.is("function")) {
    const isFunction = tokens.advance().key === "function";
    const convention = parseConvention(tokens);
    if (convention === undefined && isMacroConvention(tokens, nameFollows && !isFunction)) tokens.advance();
    const signature = parseSignature(reader, convention ?? NO_CONVENTION, isFunction);
    return { kind: "procedure", signature, constant, pointers: parsePointers(tokens) };
  }
  if (tokens.accept("typeof")) {
    tokens.expect("(");
    const operand = parseValue(reader);
    tokens.expect(")");
    return { kind: "typeof", operand, constant, pointers: parsePointers(tokens) };
  }
  return parseNamedType(reader, constant);
}

/** A word after the `Sub` of a type is an unknown macro such as WINAPI, or else the name in `Dim As Sub name`. */
function isMacroConvention(tokens: Cursor, nameFollows: boolean): boolean {
  if (!tokens.isKind("word") || isReserved(tokens.current.key)) return false;
  return !nameFollows || (tokens.peek().key === "(" && /^(?:byval|byref|as)$/.test(tokens.peek(2).key));
}

function parseNamedType(reader: Reader, constant: boolean): NamedType {
  const { tokens } = reader;
  const isNew = tokens.previous.key === "new" || tokens.previous.key === ")";
  const first = tokens.current;
  let prefix = "";
  while (tokens.accept(".")) prefix = "..";
  if (!tokens.isKind("word")) tokens.fail("a type");
  const words = parsePath(tokens, reader.atDottedName());
  let name = prefix + textOfPath(words);
  if (tokens.is("(") && !isNew) {
    // Only an unknown macro can put brackets after the name of a type.
    parseBracketed(reader);
    name = textFrom(tokens, first, false);
  }
  if (tokens.is("alias") && tokens.peek().kind === "string") parseQuoted(reader, "alias");
  // An unknown macro may stand for a string type.
  const size = !isNew && tokens.accept("*") ? parseSum(reader) : undefined;
  const pointers = parsePointers(tokens);
  const type: NamedType = { kind: "named", name, builtin: false, nameAt: first.start, size, constant, pointers };
  return withHidden(type, "words", words);
}

/** The text of `Alias "text"` or `Lib "text"`, if the cursor is at `keyword`. */
export function parseQuoted(reader: Reader, keyword: string): string | undefined {
  const { tokens } = reader;
  if (!tokens.accept(keyword)) return undefined;
  if (tokens.isKind("string")) {
    let text = "";
    while (tokens.isKind("string")) text += contentOf(tokens.advance());
    return text;
  }
  // An unknown macro stands for the text.
  tokens.expectKind("word", "a string");
  if (tokens.is("(") && !tokens.current.blank && /^(?:word|string)$/.test(tokens.peek().kind)) {
    const isParameterList = /^by(?:val|ref)$/.test(tokens.peek().key) || tokens.peek(2).key === "as";
    if (!isParameterList) parseBracketed(reader);
  }
  return undefined;
}

export function parseConvention(tokens: Cursor): Convention | undefined {
  if (!CONVENTIONS.has(tokens.current.key)) return undefined;
  const word = tokens.advance();
  const [convention, writtenConvention] = [spell(word.key), macroTextFrom(tokens, word)];
  return writtenConvention === undefined ? { convention } : { convention, writtenConvention };
}

/** `[(parameters)] [[ByRef] As type]`. A Sub has no result, so an `As` after it is not its own. */
export function parseSignature(reader: Reader, convention: Convention, hasResult: boolean): Signature {
  const { tokens } = reader;
  return tokens.nested(() => {
    const parameters = tokens.is("(") ? parseParameters(reader) : [];
    const resultByRef = hasResult && tokens.accept("byref");
    const result = hasResult && tokens.accept("as") ? parseType(reader) : undefined;
    // `Option("SSE")` chooses the register for the result.
    if (result !== undefined && tokens.is("option") && tokens.peek().key === "(") {
      tokens.advance();
      parseBracketed(reader);
    }
    const signature = { convention: convention.convention, parameters, result, resultByRef };
    return convention.writtenConvention === undefined ? signature : Object.assign(signature, convention);
  });
}

function parseParameters(reader: Reader): readonly Parameter[] {
  const { tokens } = reader;
  const parameters: Parameter[] = [];
  tokens.expect("(");
  if (tokens.accept(")")) return parameters;
  do parameters.push(parseParameter(reader));
  while (tokens.accept(","));
  if (!tokens.accept(")")) tokens.fail('"," or ")"');
  // A copy has no spare capacity, which adds up in a large header.
  return parameters.slice();
}

/** `[ByVal|ByRef] [name] [(Any, ...)] [As type] [= value]`, or `...` */
function parseParameter(reader: Reader): Parameter {
  const { tokens } = reader;
  const { start, line } = tokens.current;
  skipMacroModifier(tokens);
  const mode = tokens.accept("byval") ? "byval" : tokens.accept("byref") ? "byref" : undefined;
  let word: Token | undefined;
  let rank: number | undefined;
  let type: DataType | undefined;
  if (!tokens.accept("...")) {
    if (tokens.isKind("word") && (!tokens.is("as") || tokens.peek().key === "as"))
      word = reader.mode.dialect === "fb" ? tokens.advance() : lastOf(parsePath(tokens, true));
    if (tokens.accept("(")) {
      for (rank = 0; tokens.accept("any"); rank++) tokens.accept(",");
      tokens.expect(")");
    }
    if (tokens.accept("as")) type = parseType(reader);
    else type = word === undefined ? tokens.fail("a parameter") : builtinType(impliedType(word, reader.mode));
  }
  const defaultValue = parseInitializer(reader);
  return { start, end: tokens.previous.end, line, name: word && nameOf(word), mode, type, rank, defaultValue };
}
