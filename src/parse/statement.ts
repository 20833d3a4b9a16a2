// The statements inside a procedure or a block of module-level code.
import type { Cursor } from "../lex/cursor.js";
import { changed, endsStatement, type Token } from "../lex/token.js";
import { parseEnum } from "./enum.js";
import {
  NOTHING,
  parseArgument,
  parseArguments,
  parseBracketed,
  parseChain,
  parsePostfixes,
  parsePrimary,
} from "./expression.js";
import type { Member } from "./model.js";
import { parsePath } from "./names.js";
import type { Parser } from "./parser.js";
import { LEVEL_OF } from "./precedence.js";
import { parseTypeStatement, startsTypeStatement } from "./structure.js";
import type { Tree } from "./tree.js";
import { parseVariables, startsVariables } from "./variable.js";

/** Statements whose words are labels, data or options. */
const NAMELESS = new Set([
  "goto",
  "gosub",
  "restore",
  "resume",
  "exit",
  "continue",
  "declare",
  "shared",
  "data",
  "option",
]);
const CLOSED_BY_END = new Set(["scope", "select", "with", "if"]);

/** Skips a statement, which in a one-line `If` may end at `Else`. */
function skipClause(tokens: Cursor): void {
  while (!tokens.atStatementEnd() && !tokens.is("else")) tokens.advance();
}

/** `Using a, b.c` */
export function parseUsing(parser: Parser, members: Member[]): void {
  const { tokens } = parser;
  do {
    tokens.advance();
    const { start, line } = tokens.current;
    let dots = "";
    while (tokens.accept(".")) dots += ".";
    const path = parsePath(tokens, false);
    const namespace = dots + path.map(({ text }) => text).join(".");
    members.push({ kind: "using", start, end: tokens.previous.end, line, namespace });
    parser.listener.using(path, dots !== "");
  } while (tokens.is(","));
}

/** One statement. What it declares goes into `locals`. */
export function parseCodeStatement(parser: Parser, locals: Member[]): void {
  const { tokens } = parser;
  const first = tokens.current;
  parser.unknownMacros.noteCode();
  parser.attempt(() => {
    if (startsVariables(tokens)) parseVariables(parser, first, "public", locals);
    else if (startsTypeStatement(tokens)) parseTypeStatement(parser, first, "public", locals);
    else if (tokens.is("enum")) parseEnum(parser, first, "public", locals);
    else if (tokens.is("using") && (tokens.peek().kind === "word" || tokens.peek().key === "."))
      parseUsing(parser, locals);
    else parseRunning(parser);
  }, true);
  if (tokens.current === first) tokens.advance();
}

/** One statement that declares nothing. It may open or close a block. */
export function parseRunning(parser: Parser): void {
  const { tokens, blocks } = parser;
  const { key } = tokens.current;
  if (key === "" || tokens.peek().key === "=") return parseSimple(parser);
  if (NAMELESS.has(key) && !/^[.[]|^->/.test(tokens.peek().key) && parser.listener.kindOf(tokens.current) === undefined)
    return key === "data" && parser.mode.dialect === "qb" ? tokens.skipLine() : skipClause(tokens);
  switch (key) {
    case "if":
      return parseIf(parser);
    case "for":
      return parseFor(parser);
    case "asm":
      return skipAsm(parser);
    case "with": {
      const keyword = tokens.advance();
      const subject = parseArgument(parser);
      blocks.begin(keyword);
      return parser.listener.statement({ kind: "with", subject });
    }
    case "scope":
    case "do":
    case "while":
    case "select": {
      const keyword = tokens.advance();
      if (key === "select" && tokens.accept("case") && tokens.accept("as")) tokens.accept("const");
      blocks.begin(keyword);
      return parseTest(parser);
    }
    case "else":
      blocks.next();
      return void tokens.advance();
    case "elseif":
    case "case":
      blocks.next();
      tokens.advance();
      parseTest(parser);
      return void (tokens.accept("then") || tokens.accept("else"));
    case "loop":
    case "wend":
    case "endif":
      tokens.advance();
      blocks.end();
      return parseTest(parser);
    case "next":
      blocks.end();
      while (!tokens.atStatementEnd() && !tokens.is("else")) if (tokens.advance().key === ",") blocks.end();
      return;
    case "end":
      tokens.advance();
      if (CLOSED_BY_END.has(tokens.current.key)) blocks.end();
      else if (!tokens.isKind("word") || parser.listener.kindOf(tokens.current) !== undefined) return parseTest(parser);
      return skipClause(tokens);
    case "return":
      return parser.listener.statement({ kind: "return", keyword: tokens.advance(), value: parseArgument(parser) });
    case "delete": {
      const keyword = tokens.advance();
      const many = tokens.accept("[") && tokens.accept("]");
      return parser.listener.statement({ kind: "delete", keyword, many, value: parseArgument(parser) });
    }
    case "call":
    case "let":
      // `Let(a, b) = pair` assigns to each.
      if (tokens.peek().key !== "(") tokens.advance();
      return parseSimple(parser);
    default:
      return parseSimple(parser);
  }
}

function parseTest(parser: Parser): void {
  const values = parseArguments(parser);
  if (values.length > 0) parser.listener.statement({ kind: "test", values });
}

/** `If condition Then`, or the start of `If condition Then statement [Else statement]` */
function parseIf(parser: Parser): void {
  const { tokens, blocks } = parser;
  const keyword = tokens.advance();
  parser.attempt(() => parser.listener.statement({ kind: "test", values: [parseArgument(parser, "goto")] }), true);
  // After a condition that could not be read, the cursor is past the `Then`.
  const hasThen = tokens.accept("then") || tokens.previous.key === "then";
  const opensBlock = parser.mode.dialect === "qb" ? tokens.atLineEnd() : tokens.atStatementEnd();
  if (hasThen && opensBlock) blocks.begin(keyword);
  else blocks.beginLine(keyword);
}

/** `For counter [As type] = start To end [Step step]` */
function parseFor(parser: Parser): void {
  const { tokens } = parser;
  const keyword = tokens.advance();
  parser.blocks.begin(keyword);
  const counter = parseChain(parser, Infinity);
  const type = tokens.accept("as") ? parser.type() : undefined;
  const bounds: Tree[] = [];
  while (["=", "=>", "to", "step"].some((key) => tokens.accept(key))) bounds.push(parseArgument(parser, "to", "step"));
  parser.listener.statement({ kind: "for", keyword, counter, type, bounds });
}

/** Skips `Asm instruction`, or the lines up to `End Asm`: they can look like anything. */
function skipAsm(parser: Parser): void {
  const { tokens } = parser;
  tokens.advance();
  if (!tokens.atStatementEnd()) return tokens.skipStatement();
  while (parser.nextStatement([]) && !(tokens.is("end") && tokens.peek().kind === "word")) tokens.skipStatement();
  if (tokens.is("end") && tokens.peek().key === "asm") tokens.skipStatement();
}

/** Whether the token at `distance` is the `=` of an assignment, or the `+` of `+=`. */
function assignsAt(tokens: Cursor, distance: number): boolean {
  const { key } = distance === 0 ? tokens.current : tokens.peek(distance);
  return key === "=" || key === "=>" || (LEVEL_OF.has(key) && /^=>?$/.test(tokens.peek(distance + 1).key));
}

/**
 * At a round bracket in the first operand of a statement: whether it belongs to that operand, as in `a(1).b = 2`,
 * and does not start the arguments of a call without brackets, as in `Plot (x + 1) * 2, y`.
 */
function continuesTarget(tokens: Cursor): boolean {
  let distance = tokens.pastBrackets(0);
  const after = tokens.peek(distance);
  if (endsStatement(after) || after.key === "else" || assignsAt(tokens, distance)) return true;
  if (!/^(?:[.([]|->)$/.test(after.key)) return false;
  if (!tokens.current.blank && !/^(?:l?print|write|\?)$/.test(tokens.previous.key)) return true;
  for (let key = after.key; /^(?:[.([]|->)$/.test(key); key = tokens.peek(distance).key)
    distance = key === "." || key === "->" ? distance + 2 : tokens.pastBrackets(distance);
  return assignsAt(tokens, distance);
}

function parseTarget(parser: Parser): Tree {
  const { tokens } = parser;
  if (tokens.is("*") || tokens.is("@")) return parseChain(parser, Infinity);
  if (tokens.is("?")) return { kind: "name", word: changed(tokens.advance(), { name: "print", key: "print" }) };
  if (tokens.is("let"))
    return tokens.advance() && { kind: "loose", items: tokens.is("(") ? parseBracketed(parser) : [] };
  const primary = parsePrimary(parser);
  return primary === NOTHING ? primary : parsePostfixes(parser, primary, () => continuesTarget(tokens));
}

function isLabel({ tokens, listener }: Parser, word: Token): boolean {
  return (
    tokens.peek().key === ":" &&
    tokens.previous.kind === "newline" &&
    word.kind === "word" &&
    listener.kindOf(word) !== "procedure"
  );
}

/** An assignment, or a call with or without brackets. */
function parseSimple(parser: Parser): void {
  const { tokens, listener } = parser;
  if (isLabel(parser, tokens.current)) return void tokens.advance();
  const target = parseTarget(parser);
  if (assignsAt(tokens, 0)) {
    const operator = tokens.advance();
    if (operator.key !== "=" && operator.key !== "=>") tokens.advance();
    listener.statement({ kind: "assign", target, operator, value: parseArgument(parser) });
  } else listener.statement({ kind: "call", target, args: parseArguments(parser) });
  skipClause(tokens);
}
