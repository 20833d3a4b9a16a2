import { KEYWORDS } from "./keywords.js";

export interface Word {
  readonly text: string;
  /** In lower case, without a type suffix. */
  readonly key: string;
  readonly length: number;
  /** `Rem` and `Escape` can change how the text after them is read. */
  readonly steersLexer: boolean;
}

const LAST_SLOT = 0x1fff;
const NO_WORD: Word = { text: "", key: "", length: 0, steersLexer: false };

/** The words seen lately, by hash. Most words repeat, and a hit makes no new string. */
const recent = new Array<Word>(LAST_SLOT + 1).fill(NO_WORD);

const DIGIT_OR_UNDERSCORE = 1;
const LETTER = 2;
/** By character code. */
const CLASSES = new Uint8Array(128)
  .fill(DIGIT_OR_UNDERSCORE, 48, 58)
  .fill(DIGIT_OR_UNDERSCORE, 95, 96)
  .fill(LETTER, 65, 91)
  .fill(LETTER, 97, 123);

export function startsWord(code: number, next: number): boolean {
  return code === 95 ? continuesWord(next) : code < 128 && CLASSES[code] === LETTER;
}

function continuesWord(code: number): boolean {
  return code < 128 && CLASSES[code] !== 0;
}

/** `a&"x"`, `a&b`, `Print#1` and `a##b` hold operators, not suffixes. */
function isSuffix(code: number, next: number): boolean {
  if (code === 37) return true;
  if (next === 34) return false;
  return code === 36 || code === 33 || ((code === 38 || code === 35) && next !== 35 && !continuesWord(next));
}

/** V8 compares property names by address, which speeds up the parser's many tests for keywords. */
function asPropertyName(key: string): string {
  return Object.keys({ [key]: true })[0] as string;
}

/** The word that starts at `start` with the character `first`, with its type suffix. */
export function wordAt(source: string, start: number, first: number): Word {
  const { length } = source;
  let end = start;
  let hash = 0;
  let code = first;
  do {
    hash = (hash * 31 + code) & LAST_SLOT;
    code = ++end < length ? source.charCodeAt(end) : 0;
  } while (code >= 97 ? code <= 122 : code >= 48 && CLASSES[code] !== 0);
  const nameEnd = end;
  if (code < 39 && code > 32 && isSuffix(code, source.charCodeAt(end + 1))) end++;
  const known = recent[hash] as Word;
  return known.length === end - start && source.startsWith(known.text, start)
    ? known
    : (recent[hash] = wordOf(source.slice(start, end), nameEnd - start));
}

function wordOf(text: string, nameLength: number): Word {
  const lower = (text.length === nameLength ? text : text.slice(0, -1)).toLowerCase();
  const key = nameLength < 12 && KEYWORDS.has(lower) ? asPropertyName(lower) : lower;
  return { text, key, length: text.length, steersLexer: key === "rem" || key === "escape" };
}
