// The statements of a file, a namespace or an `Extern` block.
import { contentOf, textOf, type Token } from "../lex/token.js";
import { parseDefaultTypes } from "./dialect.js";
import { parseEnum } from "./enum.js";
import { parseDeclare, startsProcedure } from "./header.js";
import type { Access, Code, Draft, Member, Namespace } from "./model.js";
import { type Parser, UNREAD } from "./parser.js";
import { parseDefinition } from "./procedure.js";
import { parseCodeStatement, parseUsing } from "./statement.js";
import { parseTypeStatement, startsTypeStatement } from "./structure.js";
import { parseQuoted } from "./type.js";
import { parseVariables, startsVariables } from "./variable.js";

/** `Namespace a.b [Alias "name"]`, members, `End Namespace`. It is given as `b` inside `a`. */
function parseNamespace(parser: Parser, first: Token, members: Member[]): void {
  const { tokens } = parser;
  const opener = tokens.expect("namespace");
  const words: Token[] = [];
  parser.attempt(() => {
    while (tokens.isKind("word") && !tokens.is("alias")) {
      words.push(tokens.advance());
      if (!tokens.accept(".")) break;
    }
    parseQuoted(parser, "alias");
    tokens.expectStatementEnd();
  });
  const parseLevel = (outer: Member[], [word, ...further]: readonly Token[]): Namespace["body"] => {
    const inner: Member[] = [];
    const namespace: Draft<Namespace> = {
      kind: "namespace",
      ...parser.basics(first, word, "public"),
      members: inner,
      body: UNREAD,
    };
    parser.add(outer, namespace, first, word === undefined ? [] : [word]);
    namespace.body = parser.listener.inside(namespace, () =>
      further.length > 0
        ? tokens.nested(() => parseLevel(inner, further))
        : parser.parseMemberBlock(opener, inner, (list) => parseModuleStatement(parser, list)),
    );
    namespace.end = tokens.previous.end;
    return namespace.body;
  };
  parseLevel(members, words);
}

/** `Extern "C" [Lib "name"]`, members, `End Extern` */
function parseExternBlock(parser: Parser, members: Member[]): void {
  const { tokens, linked } = parser;
  const opener = tokens.expect("extern");
  const linkage = contentOf(tokens.advance()).toLowerCase();
  const library = parser.attempt(() => {
    const named = parseQuoted(parser, "lib");
    tokens.expectStatementEnd();
    return named;
  });
  parser.linked = { linkage, library: library ?? linked.library };
  parser.parseMemberBlock(opener, members, (list) => parseModuleStatement(parser, list));
  parser.linked = linked;
}

/** What no block of code may hold. It shows that an unknown macro has closed the block. */
function needsModuleLevel(parser: Parser): boolean {
  const { tokens } = parser;
  const closer = parser.closerHere();
  if (closer !== undefined) return closer !== "type" && closer !== "union" && closer !== "enum";
  const next = tokens.peek();
  return next.kind === "word" && (tokens.is("namespace") || next.key === "shared" || startsProcedure(tokens));
}

/** One statement that runs, or a whole block of them. What a block declares is local, and stays out unless it has docs. */
function parseCode(parser: Parser, members: Member[]): void {
  const { tokens, blocks, listener } = parser;
  const { start, line } = tokens.current;
  const documented: Member[] = [];
  let end = start;
  parser.unknownMacros.noteStatement(members);
  parser.repeat([], () => {
    const locals: Member[] = [];
    if (end > start && !(blocks.inCode && parser.nextStatement([]) && blocks.inCode && !needsModuleLevel(parser)))
      return true;
    const first = tokens.current;
    end = first.end;
    parseCodeStatement(parser, locals);
    end = Math.max(end, tokens.previous.end);
    if (tokens.atLineEnd()) blocks.endLine();
    if (locals[0]?.kind === "variable" && parser.isDocumented(first)) documented.push(...locals);
    return undefined;
  });
  blocks.closeAll();
  const before = members.at(-1);
  const code: Draft<Code> = before?.kind === "code" ? before : { kind: "code", start, end, line };
  code.end = end;
  if (code !== before) members.push(code);
  listener.code(code);
  for (const variable of documented) {
    if (variable.kind === "variable") listener.expose(variable);
    members.push(variable);
  }
}

/** False when the statement at the cursor declares nothing. `first` may be a `Private` before it. */
function parseDeclaration(parser: Parser, first: Token, access: Access, members: Member[]): boolean {
  const { tokens } = parser;
  const { key } = tokens.current;
  if (key === "declare") parseDeclare(parser, first, access, members);
  else if (startsProcedure(tokens)) parseDefinition(parser, first, access, members);
  else if (tokens.peek().key === "=") return false;
  else if (startsTypeStatement(tokens)) parseTypeStatement(parser, first, access, members);
  else if (key === "enum") parseEnum(parser, first, access, members);
  else if (key === "namespace") {
    if (!parser.skipRepeatedHeader()) parseNamespace(parser, first, members);
  } else if (key === "extern" && tokens.peek().kind === "string") {
    if (!parser.skipRepeatedHeader()) parseExternBlock(parser, members);
  } else if (key === "using") parseUsing(parser, members);
  else if (startsVariables(tokens)) parseVariables(parser, first, access, members);
  else return false;
  return true;
}

/** `Option ...` and `DefInt ...`. False for another statement. */
function parseSetting(parser: Parser): boolean {
  const { tokens, preprocessor } = parser;
  const mode = parseDefaultTypes(tokens, parser.mode);
  if (mode !== undefined) preprocessor.unit.mode = mode;
  else if (!tokens.accept("option")) return false;
  const words: Token[] = [];
  while (!tokens.atStatementEnd()) words.push(tokens.advance());
  if (mode === undefined) preprocessor.directives.setOption(textOf(words).toLowerCase());
  return true;
}

export function parseModuleStatement(parser: Parser, members: Member[]): boolean {
  const { tokens } = parser;
  const first = tokens.current;
  parser.unknownMacros.skipPrefix();
  const { key } = tokens.current;
  const visibility = (key === "private" || key === "public") && tokens.peek().kind === "word";
  if (visibility) {
    tokens.advance();
    parser.unknownMacros.skipPrefix();
  }
  const isPrivate = visibility ? key === "private" : parser.mode.options.includes("private") && startsProcedure(tokens);
  if (parseDeclaration(parser, first, isPrivate ? "private" : "public", members)) return true;
  if (visibility) tokens.fail("a declaration");
  if (!parseSetting(parser)) parseCode(parser, members);
  return true;
}
