import { type Cursor, SyntaxProblem } from "../lex/cursor.js";
import { isReserved } from "../lex/keywords.js";
import { changed, nameOf, shareUse, suffixOf, type Token } from "../lex/token.js";
import type { Reader } from "./reader.js";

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
  return writtenName(tokens) ?? tokens.expectKind("word", "a name");
}

/** A name that is declared in one `#if` branch may be a macro for a value in another: `Const TRUE = -1`. */
function writtenName(tokens: Cursor): Token | undefined {
  const first = tokens.current;
  if (first.expansion === undefined || shareUse(tokens.previous, first)) return undefined;
  const text = tokens.source.text.slice(first.start, Math.min(first.end, first.start + 200));
  if ((first.kind === "word" && !isReserved(first.key)) || !/^\w+$/.test(text)) return undefined;
  while (shareUse(tokens.current, first) && !tokens.atStatementEnd()) tokens.advance();
  const name = text.toLowerCase();
  return changed(first, { kind: "word", text, name, key: name, expansion: undefined, origin: undefined });
}

/** One word for several, with the dots between them as letters. */
export function joinedWord(path: Path, name = textOfPath(path)): Token {
  const last = lastOf(path);
  const key = name.toLowerCase();
  return changed(path[0] as Token, { end: last.end, text: name + suffixOf(last), name: key, key });
}

/** `a.b.c`. With `dotted`, the dots are letters of one word. */
export function parsePath(tokens: Cursor, dotted: boolean): Path {
  const path = [expectName(tokens)];
  while (tokens.is(".") && tokens.peek().kind === "word") {
    tokens.advance();
    path.push(tokens.advance());
  }
  if (!dotted) return path;
  // `a.1` is lexed as a word and a number.
  let name = textOfPath(path);
  while (!tokens.current.blank && suffixOf(tokens.previous) === "" && /^\.?\w/.test(tokens.current.text))
    name += tokens.advance().text;
  return name === nameOf(lastOf(path)) ? path : [joinedWord(path, name)];
}

/** A name that cannot have a qualifier. */
export function parseUnqualified({ tokens, mode }: Reader): Token {
  return mode.dialect === "fb" ? expectName(tokens) : lastOf(parsePath(tokens, true));
}

/** Skips an unknown macro that stands for a keyword, as in `Extern DLL_IMPORT name As Long`. Capitals tell it from a slip. */
export function skipMacroModifier(tokens: Cursor): void {
  const { kind, key, text } = tokens.current;
  if (kind !== "word" || text === key || isReserved(key) || /[a-z]/.test(text)) return;
  if (tokens.peek().kind === "word" && !isReserved(tokens.peek().key)) tokens.advance();
}
