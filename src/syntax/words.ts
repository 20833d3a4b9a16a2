import { KEYWORDS } from "./keywords.js";

export interface Word {
  readonly text: string;
  /** In lower case, without a type suffix. */
  readonly key: string;
}

const CACHE_SIZE = 1 << 14;
const NO_WORD: Word = { text: "", key: "" };

/** The words seen lately, by hash. Most words repeat, and a hit makes no new string. */
const recent = new Array<Word>(CACHE_SIZE).fill(NO_WORD);

const [DIGIT_OR_UNDERSCORE, LETTER] = [1, 2];
/** By character code. */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const isLetter = (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
  return isLetter ? LETTER : (code >= 48 && code <= 57) || code === 95 ? DIGIT_OR_UNDERSCORE : 0;
});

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

/** The word that starts at `start`, with its type suffix. */
export function wordAt(source: string, start: number): Word {
  let end = start;
  let hash = 0;
  let code = source.charCodeAt(end);
  while (code < 128 && CLASSES[code] !== 0) {
    hash = (Math.imul(hash, 31) + code) | 0;
    code = ++end < source.length ? source.charCodeAt(end) : 0;
  }
  const nameLength = end - start;
  if (code > 32 && code < 39 && isSuffix(code, source.charCodeAt(end + 1))) end++;
  const slot = (hash ^ (hash >>> 14)) & (CACHE_SIZE - 1);
  const known = recent[slot] as Word;
  if (known.text.length === end - start && source.startsWith(known.text, start)) return known;
  const text = source.slice(start, end);
  const key = (text.length === nameLength ? text : text.slice(0, -1)).toLowerCase();
  return (recent[slot] = { text, key: nameLength < 12 && KEYWORDS.has(key) ? asPropertyName(key) : key });
}
