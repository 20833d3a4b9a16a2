import { countLineBreaks } from "../source/source.js";
import { Cursor, SyntaxProblem } from "../lex/cursor.js";
import { isReserved } from "../lex/keywords.js";
import { nameOf, type Token } from "../lex/lexer.js";
import type { Expression } from "./model.js";

/** The code from `first` to the cursor, on one line. */
export function expressionFrom(tokens: Cursor, first: Token): Expression {
  const { start, line } = first;
  const end = Math.max(start, tokens.previous.end);
  const written = tokens.source.text.slice(start, end);
  const plain = tokens.previous.line === line && !written.includes("/'");
  return { start, end, line, text: plain ? written : withoutComments(written, { escapes: tokens.lexer.escapes }) };
}

/** Comments become one blank, and so do continuations unless `keepLines` is set. The line ends of a `#macro` stay. */
export function withoutComments(text: string, { escapes = false, keepLines = false }): string {
  const tokens = new Cursor({ path: "", text });
  tokens.lexer.escapes = escapes;
  let result = "";
  while (!tokens.isKind("end")) {
    const gap = text.slice(tokens.previous.end, tokens.current.start);
    if (keepLines && gap.includes("\n"))
      result += "\n".repeat(countLineBreaks(gap)) + (/\n([ \t]*)$/.exec(gap)?.[1] ?? " ");
    else if (!tokens.isKind("newline")) result += /\S/.test(gap) ? " " : gap;
    result += tokens.advance().text;
  }
  return result;
}

/** Skips to a comma, a closing bracket or `stop` that lies outside all brackets, or to the end of the statement. */
export function skipExpression(tokens: Cursor, stop = ","): void {
  for (const closers: string[] = []; ; tokens.advance()) {
    const { key } = tokens.current;
    const ends = key === ")" || key === "]" || key === "}" || tokens.atStatementEnd();
    if (key === "(" || key === "[" || key === "{") closers.push(key === "(" ? ")" : key === "[" ? "]" : "}");
    else if (closers.length === 0 && (ends || key === "," || key === stop)) return;
    else if (ends && closers.pop() !== key) tokens.fail("a closing bracket");
  }
}

export function parseExpression(tokens: Cursor, stop?: string): Expression {
  const first = tokens.current;
  skipExpression(tokens, stop);
  return tokens.current === first ? tokens.fail("a value") : expressionFrom(tokens, first);
}

/** `= value` or `=> value`, if there is one. */
export function parseInitializer(tokens: Cursor): Expression | undefined {
  return tokens.accept("=") || tokens.accept("=>") ? parseExpression(tokens) : undefined;
}

/** Skips `( ... )` with all that is inside. */
export function skipBrackets(tokens: Cursor): void {
  tokens.expect("(");
  do skipExpression(tokens);
  while (tokens.accept(","));
  tokens.expect(")");
}

/** Skips a macro that stands for a keyword, as in `Extern DLL_IMPORT name As Long`. Capitals tell it from a slip. */
export function skipMacroModifier(tokens: Cursor): void {
  const { kind, key, text } = tokens.current;
  if (kind !== "word" || text === key || isReserved(key) || /[a-z]/.test(text)) return;
  if (tokens.peek().kind === "word" && !isReserved(tokens.peek().key)) tokens.advance();
}

export function expectName(tokens: Cursor): Token {
  if (tokens.is("as") && tokens.peek().kind === "word" && tokens.peek().key !== "as") {
    throw new SyntaxProblem(tokens.current, 'expected a name before "As"');
  }
  return tokens.expectKind("word", "a name");
}

export interface QualifiedName {
  readonly qualifier: string;
  readonly name: string;
  readonly nameAt: number;
  /** The last word, which carries the type suffix. */
  readonly last: Token;
}

/** `a.b.c`. With `dotted`, as in QuickBASIC, the dots are letters of one name. */
export function parseQualifiedName(tokens: Cursor, dotted: boolean): QualifiedName {
  const first = expectName(tokens);
  let last = first;
  let qualifier = "";
  while (tokens.is(".") && tokens.peek().kind === "word") {
    qualifier += (qualifier === "" ? "" : ".") + nameOf(last);
    tokens.advance();
    last = tokens.advance();
  }
  if (!dotted) return { qualifier, name: nameOf(last), nameAt: last.start, last };
  // `a.1` is lexed as a word and a number.
  let name = qualifier === "" ? nameOf(last) : `${qualifier}.${nameOf(last)}`;
  while (tokens.current.start === tokens.previous.end && /^\.?\w/.test(tokens.current.text))
    name += tokens.advance().text;
  const suffix = last.text.slice(last.key.length);
  return {
    qualifier: "",
    name,
    nameAt: first.start,
    last: { ...last, text: name + suffix, name: name.toLowerCase(), key: name.toLowerCase() },
  };
}
