import { type Cursor, endsStatement } from "../lex/cursor.js";
import type { Dialect } from "./model.js";

const OPENERS = new Set(["scope", "for", "do", "while", "select", "with"]);
const CLOSERS = new Set(["next", "loop", "wend", "endif"]);
const CLOSED_BY_END = new Set(["scope", "select", "with", "if"]);

/** 1 when the statement at the cursor opens a block of code, -1 when it closes one, and else 0. `If` is not counted. */
export function blockChange(tokens: Cursor): 1 | 0 | -1 {
  const { key } = tokens.current;
  if (OPENERS.has(key)) return tokens.peek().key === "=" ? 0 : 1;
  return CLOSERS.has(key) || (key === "end" && CLOSED_BY_END.has(tokens.peek().key)) ? -1 : 0;
}

/** Just after the `Then` of an `If`: whether a block follows, and not the rest of a one-line `If`. */
export function thenOpensBlock(tokens: Cursor, dialect: Dialect): boolean {
  return dialect === "qb" ? tokens.atLineEnd() : endsStatement(tokens.current);
}
