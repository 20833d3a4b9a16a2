// What the docs show of a piece of code: the author's own text where there is one, and else what the macros made.
import type { Cursor } from "../lex/cursor.js";
import { shareUse, textOf, type Token } from "../lex/token.js";
import { tokensOf } from "../preprocess/input.js";
import { countLineBreaks } from "../source/source.js";

/** Comments become one blank, and so do continuations unless `keepLines` is set. The line ends of a `#macro` stay. */
export function withoutComments(text: string, { escapes = false, keepLines = false }): string {
  if (!text.includes("\n") && !text.includes("/'")) return text;
  let result = "";
  let end = 0;
  for (const token of tokensOf(text, escapes)) {
    const gap = text.slice(end, token.start);
    if (keepLines && gap.includes("\n"))
      result += "\n".repeat(countLineBreaks(gap)) + (/\n([ \t]*)$/.exec(gap)?.[1] ?? " ");
    else if (token.kind !== "newline") result += /\S/.test(gap) ? " " : gap;
    result += token.text;
    end = token.end;
  }
  return result;
}

/** Whether the code from `first` to the cursor begins or ends in the middle of what one macro brought. */
function cutsUse(tokens: Cursor, first: Token): boolean {
  const [before] = first.expansion === undefined ? [] : tokens.since(first);
  return (before !== undefined && shareUse(before, first)) || shareUse(tokens.previous, tokens.current);
}

/** The code from `first` to the cursor, on one line. */
export function textFrom(tokens: Cursor, first: Token, escapes: boolean): string {
  const made = cutsUse(tokens, first) ? tokens.since(first).slice(1) : [];
  if (made.length > 0) return textOf(made);
  return withoutComments(tokens.source.text.slice(first.start, tokens.previous.end), { escapes });
}

/** The same, but only when it holds whole uses of macros, and so differs from the tokens. */
export function macroTextFrom(tokens: Cursor, first: Token): string | undefined {
  const usesMacro = tokens.since(first).some((token, index) => index > 0 && token.expansion !== undefined);
  return usesMacro && !cutsUse(tokens, first) ? textFrom(tokens, first, false) : undefined;
}
