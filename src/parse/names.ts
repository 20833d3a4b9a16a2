import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import { isReserved } from "../lex/keywords.js";
import { nameOf, suffixOf, type Token } from "../lex/token.js";

/** The words of `a.b.c`. There is at least one. */
export type Path = readonly Token[];

export function lastOf(path: Path): Token {
  return path.at(-1) as Token;
}

export function textOfPath(path: Path): string {
  return path.map(nameOf).join(".");
}

export function expectName(tokens: Cursor): Token {
  if (tokens.is("as") && tokens.peek().kind === "word" && tokens.peek().key !== "as") {
    throw new SyntaxProblem(tokens.current, 'expected a name before "As"');
  }
  return tokens.expectKind("word", "a name");
}

/** One word for several, with the dots between them as letters. */
export function joinedWord(path: Path, name = textOfPath(path)): Token {
  const last = lastOf(path);
  const key = name.toLowerCase();
  return { ...(path[0] as Token), end: last.end, text: name + suffixOf(last), name: key, key };
}

/** `a.b.c`. With `dotted`, as in QuickBASIC, the dots are letters of one word. */
export function parsePath(tokens: Cursor, dotted: boolean): Path {
  const path = [expectName(tokens)];
  while (tokens.is(".") && tokens.peek().kind === "word") {
    tokens.advance();
    path.push(tokens.advance());
  }
  if (!dotted) return path;
  // `a.1` is lexed as a word and a number.
  let name = textOfPath(path);
  while (!tokens.current.blank && /^\.?\w/.test(tokens.current.text)) name += tokens.advance().text;
  return name === nameOf(lastOf(path)) ? path : [joinedWord(path, name)];
}

/** Skips an unknown macro that stands for a keyword, as in `Extern DLL_IMPORT name As Long`. Capitals tell it from a slip. */
export function skipMacroModifier(tokens: Cursor): void {
  const { kind, key, text } = tokens.current;
  if (kind !== "word" || text === key || isReserved(key) || /[a-z]/.test(text)) return;
  if (tokens.peek().kind === "word" && !isReserved(tokens.peek().key)) tokens.advance();
}
