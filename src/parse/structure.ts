import type { Cursor } from "../lex/cursor.js";
import type { Token } from "../lex/token.js";
import { parseEnum } from "./enum.js";
import { parseValue } from "./expression.js";
import { parseDeclare, startsProcedure } from "./header.js";
import type { Access, Alias, Draft, Member, Structure } from "./model.js";
import { parsePath, parseUnqualified } from "./names.js";
import { type Parser, UNREAD } from "./parser.js";
import { parseQuoted, parseType } from "./type.js";
import { parseVariables } from "./variable.js";

/** `Type<Vec>(1, 2).Draw()` makes a temporary. fbc only reserves `Class`, so in code that compiles it is a macro for `Type`. */
export function startsTypeStatement(tokens: Cursor): boolean {
  return (
    (tokens.is("type") || tokens.is("union") || (tokens.is("class") && tokens.peek().kind === "word")) &&
    !/^[<(=]$/.test(tokens.peek().key)
  );
}

/** `Type name As type, ...` or `Type As type name, ...`, after `Type`. */
function parseAliases(parser: Parser, first: Token, access: Access, members: Member[]): void {
  const { tokens } = parser;
  const commonType = tokens.accept("as") ? parseType(parser, true) : undefined;
  let start: Token | undefined = first;
  do {
    const word = parseUnqualified(parser);
    start ??= word;
    if (commonType === undefined) tokens.expect("as");
    const type = commonType ?? parseType(parser);
    if (!tokens.is(",")) tokens.expectStatementEnd();
    const alias: Alias = { kind: "alias", ...parser.basics(start, word, access), type, linkage: parser.linked.linkage };
    parser.add(members, alias, start, [word]);
    start = undefined;
  } while (tokens.accept(","));
}

/** `Type` or `Union` with its block, or the one-line `Type ... As ...`. */
export function parseTypeStatement(parser: Parser, first: Token, access: Access, members: Member[]): void {
  const { tokens } = parser;
  const next = tokens.peek();
  let afterName = 2;
  while (parser.mode.dialect !== "fb" && tokens.peek(afterName).key === ".") afterName += 2;
  if (tokens.is("type") && (next.key === "as" || (next.kind === "word" && tokens.peek(afterName).key === "as"))) {
    tokens.advance();
    parseAliases(parser, first, access, members);
  } else if (!parser.skipRepeatedHeader()) parseStructure(parser, first, access, members);
}

/** `Type [name] [Alias "name"] [Extends base] [Field = n]`, members, `End Type` */
function parseStructure(parser: Parser, first: Token, access: Access, outer: Member[]): void {
  const { tokens } = parser;
  const opener = tokens.advance();
  const named = tokens.isKind("word") && !(tokens.is("field") && tokens.peek().key.startsWith("="));
  let path: readonly Token[] = [];
  let base: Structure["base"];
  let packing: Structure["packing"];
  parser.attempt(() => {
    if (named) path = parsePath(tokens, true);
    parseQuoted(parser, "alias");
    if (tokens.accept("extends")) base = parseType(parser);
    if (tokens.accept("field")) {
      if (!tokens.accept("=>")) tokens.expect("=");
      packing = parseValue(parser);
    }
    tokens.expectStatementEnd();
  });
  const members: Member[] = [];
  const basics = { ...parser.basics(first, path[0], access), nameAt: (path[0] ?? opener).start };
  const form = opener.key === "union" ? "union" : "type";
  const structure: Draft<Structure> = { kind: "structure", ...basics, form, base, packing, members, body: UNREAD };
  parser.add(outer, structure, first, path);
  const { section } = parser;
  parser.section = { access: named ? "public" : access };
  const read = (): Structure["body"] =>
    parser.parseMemberBlock(opener, members, (list) => parseMember(parser, structure.name, list));
  structure.body = parser.listener.inside(structure, () => parser.conditions.within(read));
  structure.end = tokens.previous.end;
  parser.section = section;
}

/** A keyword can name a field: `Type As Long` is a field, and `Type As Long Id` an alias. */
function namesField(parser: Parser): boolean {
  const { tokens } = parser;
  const next = tokens.peek();
  if (next.key === "(") return true;
  if (next.key === ":") return tokens.peek(2).kind === "number";
  if (next.key !== "as") return false;
  const ahead = parser.ahead();
  ahead.tokens.advance();
  ahead.type();
  return !ahead.tokens.isKind("word");
}

function parseMember(parser: Parser, owner: string, members: Member[]): boolean {
  const { tokens, section } = parser;
  const { access } = section;
  const first = tokens.current;
  parser.unknownMacros.skipPrefix();
  const { key } = tokens.current;
  switch (key) {
    case "public":
    case "private":
    case "protected":
      if (tokens.peek().key !== ":" || namesField(parser)) break;
      section.access = key;
      tokens.advance();
      return true;
    case "declare":
      if (namesField(parser)) break;
      parseDeclare(parser, first, access, members, owner);
      return true;
    case "type":
    case "union":
      if (namesField(parser)) break;
      parseTypeStatement(parser, first, access, members);
      return true;
    case "enum":
      if (namesField(parser)) break;
      if (!parser.skipRepeatedHeader()) parseEnum(parser, first, access, members);
      return true;
    case "dim":
    case "redim":
    case "static":
    case "const":
      if (startsProcedure(tokens) && tokens.peek(2).kind === "word") return false;
      if (tokens.peek().key === "shared") return false;
      if (namesField(parser)) break;
      tokens.advance();
      parseVariables(parser, first, access, members, key === "static" || key === "const" ? key : "field");
      return true;
  }
  const next = tokens.peek();
  const opensModuleBlock =
    key === "extern" ? next.kind === "string" : key === "namespace" && next.kind === "word" && next.key !== "as";
  if (opensModuleBlock) return parser.skipRepeatedHeader();
  if (next.kind === "word" && startsProcedure(tokens)) return false;
  if (key === "as" || !parser.unknownMacros.skipMemberMaker()) parseVariables(parser, first, access, members, "field");
  return true;
}
