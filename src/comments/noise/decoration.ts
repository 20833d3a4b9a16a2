// What only decorates an ordinary comment: rulers, the sides of a box, and marks such as `''` and `//`.
import { lazy } from "../../source/lazy.js";
import type { CommentBlock } from "../blocks.js";
import { dedented, isBlank } from "../lines.js";

/** A line without a letter or digit. */
const ruler = lazy(() => /^[^\p{L}\p{N}]*$/u);
/** A line of an example may be signs alone. */
const CLOSES_CODE = /^\s*(?:[)}\]]{1,2}[,;]?|[{(]|\.\.\.|```)$/;
/** ROBODoc's first line: `****f* Library/Name`. */
const ROBODOC_MARK = /^\s*\*{4}\w{1,2}\* /;
/** The characters that the side of a box is drawn with, those of the PC's code page too. */
const SIDE = "[*#|!:;=%/\u2500-\u259f]";
const LEFT_SIDE = new RegExp(String.raw`^\s*(${SIDE})\1*(?=\s|$)`);
const BOTH_SIDES = new RegExp(String.raw`^(\s*)(${SIDE})\2*(\s.*\S)\s+\2+$`);
/** Longer lines are prose or data, and not worth the patterns' time. */
const LONGEST_DECORATED = 300;

/** Bindings keep the comments of the C header: `LPCSTR url; // where to go`, or a text between C's marks. */
function withoutC(line: string): string {
  if (line.length > LONGEST_DECORATED) return line;
  return line
    .replace(/^'* ?(?:[\w*]+ +)+\**\w+(?:\[\w*\])?; *(?=\/[/*])/, " ")
    .replace(/^'* ?\/\*+ (.*?)(?: *\*\/)? *$/, " $1");
}

/** A title may be spaced out: `T e a   T i m e`. */
function closedUp(text: string): string {
  if (!/^ *[A-Z](?: {1,3}[A-Za-z]){5,}$/.test(text) || !/\S {2,3}\S/.test(text)) return text;
  return text.replace(/(?<=\S) +/g, (gap) => (gap === " " ? "" : " "));
}

function bare(line: string): string {
  const text = withoutC(line)
    .replace(/^[ \t]*'+/, "")
    .replaceAll("\t", "    ")
    .trimEnd();
  if (text.length > LONGEST_DECORATED || CLOSES_CODE.test(text)) return text;
  if (ruler().test(text) || ROBODOC_MARK.test(text)) return "";
  return closedUp(text)
    .replace(/^\s*(?:\/\/+!?<?|[-=*:#~+]{2,}(?=\s)|[-=*:#~_]{3,}(?![a-z_]\w*_\b)|(?:[-=*] ){3,})/i, "")
    .replace(/\s[-=*:#~/'+]{2,}$|[-=*#~]{3,}$|\.{6,}$|(?: [-=*]){3,}$/, "")
    .trimEnd();
}

/** Whether a comment is one line of text, with a ruler beside it or below it. */
export function isBanner({ text }: CommentBlock): boolean {
  return (
    text.split("\n").filter((line) => !ruler().test(line)).length === 1 &&
    /([-=*#~/_])\1{4}\W*$/.test(text.slice(-LONGEST_DECORATED))
  );
}

/** The lines of an ordinary comment without its decoration, and without the indent that they share. */
export function undecorated({ text, block }: CommentBlock): string[] {
  const written = text.split("\n");
  let lines = written.map(bare);
  const isFramed = (line: string): boolean => line.length <= LONGEST_DECORATED && BOTH_SIDES.test(line);
  const framed = lines.filter(isFramed);
  // Bars on both sides of only some lines are those of a table.
  const isBox =
    framed.length === lines.filter((line) => !isBlank(line)).length || !framed.some((line) => line.endsWith("|"));
  if (isBox) lines = lines.map((line) => (isFramed(line) ? line.replace(BOTH_SIDES, "$1 $3") : line));
  const sides = new Set(lines.filter((line) => !isBlank(line)).map((line) => LEFT_SIDE.exec(line)?.[1]));
  if (sides.size === 1 && !sides.has(undefined)) lines = lines.map((line) => line.replace(LEFT_SIDE, ""));
  // The lid of a box tells a left side from the marks of a list, where not every line has it.
  else if (/^[\s']*####/.test(text)) lines = lines.map((line) => line.replace(/^\s*#(?=\s)/, " "));
  if (/^[\s']*'{6}/.test(text)) lines = lines.map((line) => line.replace(/\s'$/, "").trimEnd());
  // The first line of a `/' '/` starts after the mark, so its indent says nothing.
  return block ? [(lines[0] ?? "").trim(), ...dedented(lines.slice(1))] : dedented(lines);
}
