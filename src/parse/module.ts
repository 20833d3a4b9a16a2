import { blockChange, thenOpensBlock } from "./code-blocks.js";
import type { Cursor } from "../lex/cursor.js";
import { contentOf, keywordOf, nameOf, type Token } from "../lex/lexer.js";
import type { Access, Member, Namespace, Using } from "./model.js";
import { parseEnum } from "./enum.js";
import { parseExpression } from "./expression.js";
import { parseDeclare, parseDefinition, skipAsmBlock, startsProcedure } from "./procedure.js";
import { parseTypeStatement } from "./structure.js";
import { parseQuoted } from "./type.js";
import { isStorage, parseVariables } from "./variable.js";
import { Parser } from "./parser.js";

/** Keywords that QuickBASIC does not have, so that they are plain names there. */
const NOT_IN_QB = new Set(["var", "namespace", "using", "property", "operator", "constructor", "destructor"]);

/** `Namespace a.b [Alias "name"]`, members, `End Namespace` */
function parseNamespace(parser: Parser): Namespace {
  const { tokens } = parser;
  const opener = tokens.expect("namespace");
  const words: Token[] = [];
  parser.attempt(() => {
    while (tokens.isKind("word") && !tokens.is("alias")) {
      if (words.length > 0) tokens.enter();
      words.push(tokens.advance());
      if (!tokens.accept(".")) break;
    }
    parseQuoted(tokens, "alias");
    tokens.expectStatementEnd();
  });
  const condition = parser.conditions.text;
  const members: Member[] = [];
  const body = parser.parseBlock(opener, members, (list) => parseModuleStatement(parser, list));
  words.slice(1).forEach(() => tokens.leave());
  const around = (inner: readonly Member[], word: Token | undefined): Namespace => ({
    kind: "namespace",
    start: opener.start,
    end: tokens.previous.end,
    line: opener.line,
    name: word === undefined ? "" : nameOf(word),
    nameAt: (word ?? opener).start,
    access: "public",
    condition,
    members: inner,
    body,
  });
  const innermost = around(members, words.pop());
  return words.reduceRight((inner, word) => around([inner], word), innermost);
}

/** `Extern "C" [Lib "name"]`, members, `End Extern` */
function parseExternBlock(parser: Parser, members: Member[]): void {
  const { tokens, linkage, library } = parser;
  const opener = tokens.expect("extern");
  parser.linkage = contentOf(tokens.advance()).toLowerCase();
  parser.attempt(() => {
    parser.library = parseQuoted(tokens, "lib") ?? library;
    tokens.expectStatementEnd();
  });
  parser.parseBlock(opener, members, (list) => parseModuleStatement(parser, list));
  parser.linkage = linkage;
  parser.library = library;
}

/** `Using a, b.c` */
export function parseUsing(tokens: Cursor): Using[] {
  const usings: Using[] = [];
  do {
    tokens.advance();
    const { start, end, line, text } = parseExpression(tokens);
    usings.push({ kind: "using", start, end, line, namespace: text.replace(/\s/g, "") });
  } while (tokens.is(","));
  return usings;
}

/** Skips one statement that runs, and gives the number of blocks that it opens (above 0) or closes (below 0). */
function skipCodeStatement(parser: Parser): number {
  const { tokens } = parser;
  if (skipAsmBlock(parser)) return 0;
  let change: number = blockChange(tokens);
  if (tokens.is("if")) {
    while (!tokens.atStatementEnd() && !tokens.is("then")) tokens.advance();
    if (tokens.accept("then") && thenOpensBlock(tokens, parser.dialect.name)) return 1;
    tokens.skipLine();
  } else if (tokens.is("next")) {
    while (!tokens.atStatementEnd()) if (tokens.advance().key === ",") change--;
  } else if (tokens.is("data") && parser.dialect.name === "qb") tokens.skipLine();
  tokens.skipStatement();
  return change;
}

/** What no block of code may hold. It shows that a macro has closed the block. */
function needsModuleLevel(parser: Parser): boolean {
  const { tokens } = parser;
  const closer = parser.closerHere();
  if (closer !== undefined) return closer !== "type" && closer !== "union" && closer !== "enum";
  const next = tokens.peek();
  return (
    (tokens.is("namespace") && next.kind === "word") ||
    next.key === "shared" ||
    (next.kind === "word" && startsProcedure(tokens))
  );
}

/** One statement that runs, or a whole block of them. What a block declares is local, and stays out unless it has docs. */
function parseCode(parser: Parser, members: Member[]): void {
  const { tokens, conditions } = parser;
  const first = tokens.current;
  const outerBlocks = conditions.blocks;
  let end: number;
  const documented: Member[] = [];
  do {
    const statement = tokens.current;
    const change = skipCodeStatement(parser);
    if (statement !== first && isStorage(statement.key) && parser.host.isDocumented?.(statement)) {
      const again = new Parser(tokens.fork(statement), parser.dialect, parser.host);
      again.attempt(() => parseDeclaration(again, statement, "public", documented));
    }
    end = tokens.previous.end;
    if (change !== 0 && !conditions.repeats(change > 0 ? 1 : -1)) conditions.blocks += change;
  } while (conditions.blocks > outerBlocks && parser.nextStatement([]) && !needsModuleLevel(parser));
  conditions.blocks = outerBlocks;
  const before = members.at(-1);
  const { start, line } = before?.kind === "code" ? (members.pop() as Member) : first;
  members.push({ kind: "code", start, end, line });
  for (const variable of documented) members.push(variable);
}

/** False when the statement at the cursor declares nothing. `first` may be a `Private` before it. */
function parseDeclaration(parser: Parser, first: Token, access: Access, members: Member[]): boolean {
  const { tokens } = parser;
  const { key } = tokens.current;
  if (parser.dialect.name === "qb" && NOT_IN_QB.has(key)) return false;
  if (key === "declare") members.push(parseDeclare(parser, first, access));
  else if (startsProcedure(tokens)) {
    const definition = parseDefinition(parser, first, access);
    if (definition !== undefined) members.push(definition);
  } else if (tokens.peek().key === "=") return false;
  else if (key === "type" || key === "union") {
    // `Type<Vec>(1, 2).Draw()` makes a temporary.
    if (tokens.peek().key === "<" || tokens.peek().key === "(") return false;
    parseTypeStatement(parser, first, access, members);
  } else if (key === "enum") members.push(parseEnum(parser, first, access));
  else if (key === "namespace") {
    if (!parser.skipRepeatedHeader()) members.push(parseNamespace(parser));
  } else if (key === "extern" && tokens.peek().kind === "string") {
    if (!parser.skipRepeatedHeader()) parseExternBlock(parser, members);
  } else if (key === "using") members.push(...parseUsing(tokens));
  else if (isStorage(key) && !(key === "redim" && resizesOnly(tokens))) {
    tokens.advance();
    parseVariables(parser, first, key, access, members);
  } else return false;
  return true;
}

/** `ReDim Preserve a(9)`, `ReDim p->a(9)` and `ReDim (a)(9)` run; only one with `As` or `Shared` must be a declaration. */
export function resizesOnly(tokens: Cursor): boolean {
  const ahead = tokens.fork();
  ahead.advance();
  const preserves = ahead.accept("preserve");
  if (ahead.is("shared") || ahead.is("as")) return false;
  if (!ahead.isKind("word") || ahead.peek().key !== "(") return true;
  let typed = false;
  for (; !ahead.atStatementEnd(); ahead.advance()) {
    if (ahead.previous.key === ")" && (ahead.is(".") || ahead.is("->"))) return true;
    typed ||= ahead.is("as");
  }
  return preserves && !typed;
}

/** One statement of a file, a namespace or an `Extern` block. */
export function parseModuleStatement(parser: Parser, members: Member[]): boolean {
  const { tokens } = parser;
  const first = tokens.current;
  const keyword = keywordOf(first);
  const visibility = (keyword === "private" || keyword === "public") && tokens.peek().kind === "word";
  if (visibility) tokens.advance();
  if (parseDeclaration(parser, first, visibility && keyword === "private" ? "private" : "public", members)) return true;
  if (visibility) tokens.fail("a declaration");
  if (parser.dialect.parseDefault(tokens) || first.key === "option") tokens.skipStatement();
  else parseCode(parser, members);
  return true;
}
