import { fingerprintOf } from "../source/fingerprint.js";
import { Lines, type Source } from "../source/source.js";

/**
 * A listing of pseudo-C does not show what it was made from. A stamp is a comment in it that names
 * the source's fingerprint and the line that the stamp is on.
 */
export interface Stamp {
  readonly fingerprint: string;
  readonly line: number;
}

const STAMP = /\/\/ fb2c ([\da-f]{8}):(\d+)/;

/** `[name]` in a comment: the mark on either side of what `\snippet` shows. */
const SNIPPET_MARK = /^[ \t]*(?:\/?'|rem\b)[^\n[\w]*\[[^\]\n]+\][^\n\w]*$/gim;

/** What opens or closes a comment in C. Strings are matched so that marks inside them are passed over. */
const C_MARKS = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\*|\/\/[/!]?/g;

/** Stamps the first line that can take a comment. With `forSnippets`, also the first such line after each snippet mark. */
export function stamped(pseudoC: string, source: Source, forSnippets = true): string {
  const marks = snippetMarks(forSnippets ? source.text : "");
  const lastMark = [...marks].at(-1) ?? 0;
  const fingerprint = fingerprintOf(source);
  const scanner = new CommentScanner();
  let result = "";
  let start = 0;
  let wanted = true;
  for (let line = 1; start < pseudoC.length && (wanted || line <= lastMark); line++) {
    const lineEnd = pseudoC.indexOf("\n", start);
    const end = lineEnd < 0 ? pseudoC.length : lineEnd;
    const text = pseudoC.slice(start, end);
    // Doxygen copies no part of a mark's own line into a snippet.
    const takesStamp: boolean = scanner.takesComment(text) && wanted && !marks.has(line);
    result +=
      (takesStamp ? `${text}${text === "" ? "" : " "}// fb2c ${fingerprint}:${line}` : text) + pseudoC.charAt(end);
    wanted = marks.has(line) || (wanted && !takesStamp);
    start = end + 1;
  }
  return result + pseudoC.slice(start);
}

export function findStamp(text: string): Stamp | undefined {
  const [, fingerprint, line] = STAMP.exec(text) ?? [];
  return fingerprint === undefined ? undefined : { fingerprint, line: Number(line) };
}

function snippetMarks(text: string): Set<number> {
  if (!text.includes("]")) return new Set();
  const offsets = Array.from(text.matchAll(SNIPPET_MARK), (mark) => mark.index);
  const lines = new Lines(offsets.length > 0 ? text : "");
  return new Set(offsets.map((offset) => lines.positionOf(offset).line));
}

class CommentScanner {
  private inBlock = false;
  private continued = false;
  private inStatement = false;

  /** Whether a comment at the end of this line changes no declaration and no doc text. Lines must come in order. */
  takesComment(line: string): boolean {
    let code = "";
    let isDoc = false;
    let at = 0;
    while (at < line.length) {
      if (this.inBlock) {
        const close = line.indexOf("*/", at);
        this.inBlock = close < 0;
        at = close < 0 ? line.length : close + 2;
        continue;
      }
      C_MARKS.lastIndex = at;
      const mark = C_MARKS.exec(line);
      code += line.slice(at, mark?.index);
      if (mark === null || mark[0].startsWith("//")) {
        isDoc = mark?.[0].length === 3;
        break;
      }
      this.inBlock = mark[0] === "/*";
      at = C_MARKS.lastIndex;
    }
    const isDirective = this.continued || code.trimStart().startsWith("#");
    this.continued = line.endsWith("\\");
    if (!isDirective && code.trim() !== "") this.inStatement = !/[;{}]$/.test(code.trimEnd());
    return !this.inBlock && !isDoc && !isDirective && !this.continued && !this.inStatement;
  }
}
