// Code that is commented out. statements.ts judges one line, and this file adds what the lines around it tell.
import { KEYWORDS } from "../../lex/keywords.js";
import { isBlank } from "../lines.js";
import { verdictOn } from "./statements.js";
import { isSpelledAsCode } from "./words.js";

const BLOCK_OPENER =
  /^(?:(?:private|public)\s+)?(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)\b/i;
const BLOCK_CLOSER = /^end\s+(?:sub|function|type|union|enum|namespace|property|constructor|destructor|operator)$/i;
const OLD_HEADER = /^(?:(?:private|public) )?(?:sub|function) (?:\w+\.)*(\w+) ?(?:\(|$)/i;

export function isCode(line: string): boolean {
  return verdictOn(line) === "code";
}

/** The same for a line that the next is indented under, such as `With pot`. */
export function headsCode(line: string): boolean {
  const verdict = verdictOn(line);
  return verdict === "code" || (verdict === "either" && startsAsCode(line));
}

/** `Type Box` is code only where code is expected. Elsewhere it may be the title of a comment. */
export function opensBlock(line: string): boolean {
  return BLOCK_OPENER.test(line.trim()) && line.trim().split(/\s+/).length <= 3;
}

/** Whether it starts with a keyword, or with a name that is no word. */
export function startsAsCode(line: string): boolean {
  const start = /^\s*([\w.]*)/.exec(line)?.[1] ?? "";
  return KEYWORDS.has(start.toLowerCase()) || isSpelledAsCode(start);
}

/** Whether a line is code, or can be and has only the words of the code around it: `Return ticks / rate`. */
export function isCodeAmong(line: string, isWordOfCode: (word: string) => boolean): boolean {
  const verdict = verdictOn(line);
  if (verdict !== "either") return verdict === "code";
  const words = line.replace(/"[^"]*"|'.*|&h\w+/gi, "").match(/\b[a-z_]\w*/gi) ?? [];
  return words.every((word) => KEYWORDS.has(word.toLowerCase()) || isSpelledAsCode(word) || isWordOfCode(word));
}

/** Where a procedure other than `name` is commented out, the text above it is its own. This gives what is below it. */
export function belowOldProcedure(lines: readonly string[], name: string): readonly string[] {
  const end = lines.findLastIndex((line) => /^end (?:sub|function)$/i.test(line));
  const headers = lines.slice(0, Math.max(end, 0)).map((line) => OLD_HEADER.exec(line)?.[1]);
  const start = headers.findLastIndex((header) => header !== undefined);
  if (start < 0 || headers[start]?.toLowerCase() === name.toLowerCase()) return lines;
  const isExample = lines.slice(0, start).some((line) => /:$|```|code\)$/.test(line));
  return isExample ? lines : lines.slice(end + 1);
}

/** Blanks every line of code, and what can be code among such lines. A commented-out block goes as a whole. */
export function withoutCode(lines: readonly string[]): string[] {
  const verdicts = lines.map(verdictOn);
  const [firstCode, lastCode] = [verdicts.indexOf("code"), verdicts.lastIndexOf("code")];
  const kept = [...lines];
  let opener = -1;
  for (const [at, line] of lines.entries()) {
    const text = line.trim();
    if (opener < 0 && BLOCK_OPENER.test(text)) opener = at;
    if (BLOCK_CLOSER.test(text)) {
      kept.fill("", Math.max(opener, 0), at + 1);
      opener = -1;
    }
    const followsCode = at > 0 && !isBlank(lines[at - 1]) && kept[at - 1] === "";
    const isAmongCode =
      (followsCode && at > firstCode && at < lastCode) ||
      ((followsCode || verdicts[at + 1] === "code") && startsAsCode(text));
    const isContinued = followsCode && /[\s,(]_$/.test(lines[at - 1] as string);
    // A grammar rule goes on with `|`.
    const isOwnCode = verdicts[at] === "code" && !/^\s*\|/.test(lines[at + 1] ?? "");
    if (isOwnCode || isContinued || (verdicts[at] === "either" && isAmongCode)) kept[at] = "";
  }
  return kept;
}
