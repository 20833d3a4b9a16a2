// Free text, which is what every convention has left once its labels and tags are read. Its first sentences become the
// brief description. Line breaks stay only where the author meant them, and an indented example becomes code.
import type { Description, Paragraph } from "../doc-comment.js";
import { dedented, isBlank, joined, paragraphsOf, trimmed } from "../lines.js";
import { indentOf } from "../markup.js";
import { headsCode, isCode, opensBlock, withoutCode } from "../noise/code.js";
import { canDescribe, startsAside } from "../noise/words.js";

const LIST_MARK = /^(?:[-+*]|\d+[.)])(?=\s|$)/;
const FENCE = /^\s*(?:```|\((?:start |begin )?code\)$|\(end(?: code)?\)$)/i;
const ANNOUNCES_EXAMPLE = /\b(?:examples?|usage|synopsis|syntax|like this|like so|e\.g\.)\s*:$/i;
/** A line of a table or a diagram. */
const DRAWN = /(?:^|\s)\|.*\|$|[\u2500-\u257f]/;
const FIELD = /^[A-Z][A-Za-z]+(?: \w+){0,2}\s*: /;
/** Words that start a sentence, where the one before has no full stop. */
const STARTS_SENTENCE =
  /^(?:It(?:'s)?|This|These|The|If|Returns?|Used?|You|We|An?|Note|When|Each|Must|Can|Will|Only|Do(?:n't| not)|[A-Z][a-z]+s (?:an?|the)|[\u0410-\u042f][\u0430-\u044f]+) /;
/** No sentence ends, or starts, with one of these. */
const ENDS_OPEN = /(?:,|\b(?:the|a|an|of|to|and|or|in|for|with|that|is|if))$/;
const STARTS_OPEN = /^(?:is|are|and|or|of|that|which|will) /;
/** A line with a year or an address, such as `A. Maker 2004`. */
const STAMP = /\b(?:19|20)\d\d\b|^\S+(?::\/\/|@)\S+$/;
/** A brief description longer than this ends with its sentence. */
const BRIEF_LENGTH = 100;

/** Whether the author ended the line before on purpose, and did not just run out of room. */
function breaksBefore(line: string, previous: string, width: number): boolean {
  const text = line.trim();
  if (LIST_MARK.test(text) || previous.endsWith(":") || startsAside(text) || FIELD.test(text)) return true;
  if (STARTS_SENTENCE.test(text) && /[a-z\u0430-\u044f)']$/.test(previous) && !ENDS_OPEN.test(previous)) return true;
  if (ENDS_OPEN.test(previous) && !/^[|>]/.test(text)) return false;
  if ([previous.trim(), text].some((own) => STAMP.test(own) && !canDescribe(own))) return true;
  if (/^(?!\*+\w)[!#-&*+-/:-@[-^{-~]/.test(text)) return true;
  if (STARTS_OPEN.test(text) && /\w$/.test(previous)) return false;
  if (Math.abs(indentOf(line) - indentOf(previous)) > 1 && !LIST_MARK.test(previous.trim())) return true;
  return previous.length + (text.split(" ", 1)[0] as string).length < width * 0.6;
}

function proseParagraphs(lines: readonly string[], width: number): Paragraph[] {
  return paragraphsOf(withoutCode(lines)).map((paragraph) => {
    const isDrawing = paragraph.filter((line) => DRAWN.test(line)).length > Math.max(1, paragraph.length / 2);
    if (isDrawing) return { kind: "code", lines: dedented(paragraph) };
    const runs: string[][] = [];
    for (const [at, line] of paragraph.entries()) {
      if (at === 0 || breaksBefore(line, paragraph[at - 1] as string, width)) runs.push([]);
      runs.at(-1)?.push(line);
    }
    return { kind: "prose", lines: runs.map(joined) };
  });
}

/** An example that is announced needs no indent. It ends at the first paragraph that starts as prose does. */
function endOfFlushExample(lines: readonly string[], start: number, above: string): number | undefined {
  const startsCode = (line: string): boolean => isCode(line) || opensBlock(line);
  if (!ANNOUNCES_EXAMPLE.test(above) || !startsCode(lines[start] as string)) return undefined;
  const isProse = (at: number): boolean => {
    const line = lines[at] as string;
    return (
      isBlank(lines[at - 1]) &&
      !isBlank(line) &&
      indentOf(line) <= indentOf(lines[start] as string) &&
      !startsCode(line)
    );
  };
  let end = start + 1;
  while (end < lines.length && !isProse(end)) end++;
  return end;
}

/** Where the example that starts at a line ends, or undefined if none starts there. `above` is the last line of prose. */
function endOfExample(lines: readonly string[], start: number, above: string | undefined): number | undefined {
  const first = lines[start] as string;
  let end = start + 1;
  if (FENCE.test(first)) {
    while (end < lines.length && !FENCE.test(lines[end] as string)) end++;
    return end + 1;
  }
  if (above?.endsWith(":") && !isCode(above) && indentOf(first) < indentOf(above) + 2)
    return endOfFlushExample(lines, start, above);
  // Code that is commented out has no prose above it, or is no further right than that.
  if (above === undefined || indentOf(first) < indentOf(above) + 2 || LIST_MARK.test(first.trim())) return undefined;
  while (end < lines.length && (isBlank(lines[end]) || indentOf(lines[end] as string) >= indentOf(above) + 2)) end++;
  const filled = lines.slice(start, end).filter((line) => !isBlank(line));
  const share = filled.filter(isCode).length / filled.length;
  const isSetApart = above.endsWith(":") || isBlank(lines[start - 1]);
  const isExample = ANNOUNCES_EXAMPLE.test(above) || share >= (isSetApart ? 0.25 : 0.5);
  return isExample && !headsCode(above) ? end : undefined;
}

export function paragraphsIn(lines: readonly string[]): Paragraph[] {
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const paragraphs: Paragraph[] = [];
  let done = 0;
  let above: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    if (isBlank(lines[at])) continue;
    const end = endOfExample(lines, at, above);
    if (end === undefined) {
      above = lines[at];
      continue;
    }
    const code = trimmed(dedented(lines.slice(at, end).filter((line) => !FENCE.test(line))));
    paragraphs.push(...proseParagraphs(lines.slice(done, at), width));
    if (code.length > 0) paragraphs.push({ kind: "code", lines: code });
    done = end;
    at = end - 1;
  }
  return [...paragraphs, ...proseParagraphs(lines.slice(done), width)];
}

/** A long text ends after the last sentence that fits, or else after its first. */
function endOfBrief(text: string): number {
  const ends = Array.from(
    text.matchAll(/(?<!\b(?:e\.?g|i\.?e|etc|vs|cf|approx|No|[A-Z]))[.!?] (?=[^a-z])/g),
    ({ index }) => index + 1,
  );
  return text.length <= BRIEF_LENGTH
    ? text.length
    : (ends.findLast((end) => end <= BRIEF_LENGTH) ?? ends[0] ?? text.length);
}

/** The same text with no brief description. */
export function withoutBrief(description: Description): Description {
  const { brief, details } = description;
  return brief === ""
    ? description
    : { ...description, brief: "", details: [{ kind: "prose", lines: [brief] }, ...details] };
}

function tellsNothing(lines: readonly string[]): boolean {
  const isForm = lines.length > 1 && lines.every((line) => FIELD.test(line));
  return isForm || !canDescribe(lines[0] ?? "");
}

/** Takes the brief description from the first paragraph that says what the thing is. */
export function withBrief(paragraphs: readonly Paragraph[]): Pick<Description, "brief" | "details"> {
  const at = paragraphs.findIndex(({ kind, lines }) => kind === "code" || !tellsNothing(lines));
  const lead = paragraphs[at];
  if (lead?.kind !== "prose" || (at > 0 && paragraphs[at - 1]?.lines.at(-1)?.endsWith(":")))
    return { brief: "", details: paragraphs };
  const [first = "", ...rest] = lead.lines;
  const end = endOfBrief(first);
  if (!canDescribe(first.slice(0, end))) return { brief: "", details: paragraphs };
  const lines = [first.slice(end).trim(), ...rest].filter((line) => line !== "");
  return {
    brief: first.slice(0, end),
    details: paragraphs.toSpliced(at, 1, ...(lines.length > 0 ? [{ ...lead, lines }] : [])),
  };
}
