import type { Cursor } from "../lex/cursor.js";
import { suffixType } from "./dialect.js";
import type { Token } from "../lex/lexer.js";
import type { Access, DataType, Dimension, Expression, Member, Storage } from "./model.js";
import { parseExpression, parseInitializer, parseQualifiedName, skipMacroModifier } from "./expression.js";
import { builtinType, parseQuoted, parseType } from "./type.js";
import type { Parser } from "./parser.js";

const STORAGES: ReadonlySet<string> = new Set<Storage>(["dim", "redim", "var", "static", "common", "extern", "const"]);

export function isStorage(key: string): key is Storage {
  return STORAGES.has(key);
}

/** `([lower To] upper, ...)` */
function parseDimensions(tokens: Cursor): Dimension[] | undefined {
  if (!tokens.accept("(")) return undefined;
  const dimensions: Dimension[] = [];
  if (tokens.accept(")")) return dimensions;
  do {
    const bound = parseExpression(tokens, "to");
    dimensions.push(
      tokens.accept("to") ? { lower: bound, upper: parseExpression(tokens) } : { lower: undefined, upper: bound },
    );
  } while (tokens.accept(","));
  tokens.expect(")");
  return dimensions;
}

/** The `: 3` of a bit field. Any other colon ends the statement. */
function parseBits(tokens: Cursor): Expression | undefined {
  if (!tokens.is(":") || (tokens.peek().kind !== "number" && tokens.peek().key !== "(")) return undefined;
  tokens.advance();
  const first = tokens.current;
  return parseExpression(tokens, first.kind === "number" && tokens.peek().key === "=" ? "=" : "as");
}

/** What may stand between the keyword and the first name. Tells whether `Shared` is among it. */
function parseOptions(tokens: Cursor, storage: Storage): boolean {
  if (storage === "field") return false;
  if (storage === "redim") tokens.accept("preserve");
  if (storage === "extern") tokens.accept("import");
  skipMacroModifier(tokens);
  const shared = tokens.accept("shared");
  if (storage === "redim") tokens.accept("preserve");
  // QuickBASIC names its common blocks: `Common Shared /name/ x`.
  if (storage === "common" && tokens.accept("/")) {
    tokens.acceptKind("word");
    tokens.expect("/");
  }
  return shared;
}

/**
 * `As type name, name...` or `name As type, name As type...`, after the keyword that gave `storage`.
 * `first` is the first token of the statement.
 */
export function parseVariables(
  parser: Parser,
  first: Token,
  storage: Storage,
  access: Access,
  members: Member[],
): void {
  const { tokens, dialect } = parser;
  const shared = parseOptions(tokens, storage);
  const leadingByRef = storage !== "field" && tokens.accept("byref");
  const commonType =
    tokens.is("as") && tokens.peek().key !== "as" && tokens.accept("as") ? parseType(parser, true) : undefined;
  let start: Token | undefined = first;
  do {
    const byRef =
      start === undefined && commonType === undefined && storage !== "field" ? tokens.accept("byref") : leadingByRef;
    start ??= tokens.current;
    const { qualifier, name, nameAt, last } = parseQualifiedName(tokens, dialect.name === "qb");
    const dimensions = parseDimensions(tokens);
    const bits = storage === "field" ? parseBits(tokens) : undefined;
    let alias = parseQuoted(tokens, "alias");
    let type: DataType | undefined = commonType ?? (tokens.accept("as") ? parseType(parser) : undefined);
    alias ??= parseQuoted(tokens, "alias");
    if (type === undefined) {
      if (storage === "field") tokens.fail('"As" and a type');
      const inferred = storage === "var" || storage === "const" || (storage === "redim" && dialect.name === "fb");
      const implied = inferred ? suffixType(last) : dialect.impliedType(last);
      type = implied === undefined ? undefined : builtinType(implied);
    }
    const value = parseInitializer(tokens);
    if (value === undefined && (storage === "const" || storage === "var")) tokens.fail('"=" and a value');
    if (!tokens.is(",")) tokens.expectStatementEnd();
    members.push({
      kind: "variable",
      start: start.start,
      end: tokens.previous.end,
      line: start.line,
      name,
      nameAt,
      access,
      condition: parser.conditions.text,
      qualifier,
      alias,
      linkage: parser.linkage,
      library: parser.library,
      storage,
      shared,
      byRef,
      type,
      dimensions,
      bits,
      value,
    });
    start = undefined;
  } while (tokens.accept(","));
}
