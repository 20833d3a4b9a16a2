// A program may be compiled with `-lang` and not say so. QuickBASIC's editor puts the signs of it at the top.
import { BUILTIN_TYPES, isNewerThanQb } from "../lex/keywords.js";
import { endsStatement, suffixOf, textOf, type Token } from "../lex/token.js";
import { tokensOf } from "./input.js";
import type { Dialect } from "./mode.js";

const TOP = 20_000;

/** `DefInt A-Z`, `Declare Sub gfx.start` */
const OLD_STATEMENT = /\b(?:def(?:int|lng|sng|dbl|str)[ \t]+[a-z]\b|declare[ \t]+(?:sub|function)[ \t]+\w+\.\w)/i;

function startsOldStatement(word: Token, index: number, tokens: readonly Token[]): boolean {
  const before = tokens[index - 1];
  const isFirst = before === undefined || endsStatement(before) || before.kind === "number";
  return isFirst && word.key.startsWith("de") && textOf(tokens.slice(index, index + 5)).search(OLD_STATEMENT) === 0;
}

/** Whether a newer keyword stands where no name of a QuickBASIC program could. */
function isNewerSyntax(word: Token, index: number, tokens: readonly Token[]): boolean {
  const { key } = word;
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  if (!isNewerThanQb(key) || suffixOf(word) !== "") return false;
  if (before?.key === "end" || (before?.key === "as" && BUILTIN_TYPES.has(key))) return true;
  if (key === "ptr" || key === "pointer") return tokens[index - 2]?.key === "as";
  if (key === "private" || key === "public") return after?.key === "sub" || after?.key === "function";
  if (key === "shl" || key === "shr") return after?.kind === "number" || (after?.kind === "word" && after.key !== "as");
  if (key === "overload") return tokens[index - 2]?.key === "sub" || tokens[index - 2]?.key === "function";
  return (
    /^(?:cast|cptr|sizeof|typeof)$/.test(key) && after?.key === "(" && !/^(?:sub|function)$/.test(before?.key ?? "")
  );
}

/** The dialect of a module that names none. Comments and strings have no say. */
export function likelyDialect(text: string): Dialect {
  const top = text.slice(0, TOP);
  const tokens = OLD_STATEMENT.test(top) ? tokensOf(top) : [];
  return !tokens.some(startsOldStatement) ? "fb" : tokens.some(isNewerSyntax) ? "fblite" : "qb";
}
