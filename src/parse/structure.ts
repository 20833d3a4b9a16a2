import { type Cursor, endsStatement } from "../lex/cursor.js";
import { keywordOf, nameOf, type Token } from "../lex/lexer.js";
import type { Access, DataType, Expression, Member, Structure } from "./model.js";
import { parseEnum } from "./enum.js";
import { expectName, parseExpression, parseQualifiedName, skipBrackets } from "./expression.js";
import { parseDeclare, startsProcedure } from "./procedure.js";
import { parseQuoted, parseType } from "./type.js";
import { parseVariables } from "./variable.js";
import { type Parser, quietParser } from "./parser.js";

/** `Type name As type, ...` or `Type As type name, ...`, after `Type`. */
function parseAliases(parser: Parser, first: Token, access: Access, members: Member[]): void {
  const { tokens } = parser;
  const commonType = tokens.accept("as") ? parseType(parser, true) : undefined;
  let start: Token | undefined = first;
  do {
    const word = expectName(tokens);
    start ??= word;
    if (commonType === undefined) tokens.expect("as");
    const type = commonType ?? parseType(parser);
    if (!tokens.is(",")) tokens.expectStatementEnd();
    const condition = parser.conditions.text;
    members.push({
      kind: "alias",
      start: start.start,
      end: tokens.previous.end,
      line: start.line,
      name: nameOf(word),
      nameAt: word.start,
      access,
      condition,
      type,
      linkage: parser.linkage,
    });
    start = undefined;
  } while (tokens.accept(","));
}

/** `Type` or `Union` with its block, or the one-line `Type ... As ...`. */
export function parseTypeStatement(parser: Parser, first: Token, access: Access, members: Member[]): void {
  const { tokens } = parser;
  const next = tokens.peek();
  if (tokens.is("type") && (next.key === "as" || (next.kind === "word" && tokens.peek(2).key === "as"))) {
    tokens.advance();
    parseAliases(parser, first, access, members);
  } else if (!parser.skipRepeatedHeader()) members.push(parseStructure(parser, first, access));
}

/** `Type [name] [Alias "name"] [Extends base] [Field = n]`, members, `End Type` */
function parseStructure(parser: Parser, first: Token, access: Access): Structure {
  const { tokens } = parser;
  const opener = tokens.advance();
  const named = tokens.isKind("word") && !(tokens.is("field") && tokens.peek().key.startsWith("="));
  const { name, nameAt } = named ? parseQualifiedName(tokens, true) : { name: "", nameAt: opener.start };
  let base: DataType | undefined;
  let packing: Expression | undefined;
  parser.attempt(() => {
    parseQuoted(tokens, "alias");
    if (tokens.accept("extends")) base = parseType(parser);
    if (tokens.accept("field")) {
      if (!tokens.accept("=>")) tokens.expect("=");
      packing = parseExpression(tokens);
    }
    tokens.expectStatementEnd();
  });
  const condition = parser.conditions.text;
  const outerAccess = parser.access;
  parser.access = named ? "public" : access;
  const members: Member[] = [];
  const body = parser.conditions.within(() =>
    parser.parseBlock(opener, members, (list) => parseMember(parser, name, list)),
  );
  parser.access = outerAccess;
  const form = keywordOf(opener) === "union" ? "union" : "type";
  return {
    kind: "structure",
    start: first.start,
    end: tokens.previous.end,
    line: first.line,
    name,
    nameAt,
    access,
    condition,
    form,
    base,
    packing,
    members: members.slice(),
    body,
  };
}

/** A keyword can name a field: `Type As Long` is a field, and `Type As Long Id` an alias. */
function namesField(parser: Parser): boolean {
  const { tokens } = parser;
  const next = tokens.peek();
  if (next.key === "(") return true;
  if (next.key === ":") return tokens.peek(2).kind === "number";
  if (next.key !== "as") return false;
  const ahead = quietParser(tokens.fork(), parser.dialect.name);
  ahead.tokens.advance();
  ahead.tokens.advance();
  parseType(ahead);
  return !ahead.tokens.isKind("word");
}

/** A name alone, or with arguments, is a macro that makes members. */
function skipMacroUse(tokens: Cursor): boolean {
  if (!tokens.isKind("word")) return false;
  const next = tokens.peek();
  if (next.key === "(") {
    const ahead = tokens.fork();
    ahead.advance();
    skipBrackets(ahead);
    if (!ahead.atStatementEnd()) return false;
  } else if (!endsStatement(next) || (next.key === ":" && tokens.peek(2).kind === "number")) return false;
  tokens.skipStatement();
  return true;
}

function parseMember(parser: Parser, owner: string, members: Member[]): boolean {
  const { tokens, access } = parser;
  const first = tokens.current;
  switch (first.key) {
    case "public":
    case "private":
    case "protected":
      if (tokens.peek().key !== ":" || namesField(parser)) break;
      parser.access = first.key;
      tokens.advance();
      return true;
    case "declare":
      if (namesField(parser)) break;
      members.push(parseDeclare(parser, first, access, owner));
      return true;
    case "type":
    case "union":
    case "__union":
      if (namesField(parser)) break;
      parseTypeStatement(parser, first, access, members);
      return true;
    case "enum":
      if (namesField(parser)) break;
      if (!parser.skipRepeatedHeader()) members.push(parseEnum(parser, first, access));
      return true;
    case "dim":
    case "redim":
    case "static":
    case "const":
      if (startsProcedure(tokens) && tokens.peek(2).kind === "word") return false;
      if (tokens.peek().key === "shared") return false;
      if (namesField(parser)) break;
      tokens.advance();
      parseVariables(
        parser,
        first,
        first.key === "static" || first.key === "const" ? first.key : "field",
        access,
        members,
      );
      return true;
  }
  const next = tokens.peek();
  const opensModuleBlock =
    first.key === "extern"
      ? next.kind === "string"
      : first.key === "namespace" && next.kind === "word" && next.key !== "as";
  if (opensModuleBlock) return parser.skipRepeatedHeader();
  if (next.kind === "word" && startsProcedure(tokens)) return false;
  if (first.key === "as" || !skipMacroUse(tokens)) parseVariables(parser, first, "field", access, members);
  return true;
}
