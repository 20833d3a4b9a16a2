import { indentOf } from "./markup.js";

/** Characters. Docs that go to Doxygen on one line are cut here, since it gives up on a line of a quarter of a million. */
export const LONGEST_DESCRIPTION = 20_000;

export function isBlank(line: string | undefined): boolean {
  return line === undefined || line.trim() === "";
}

/** Without the blank lines at both ends. */
export function trimmed(lines: readonly string[]): string[] {
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
}

/** Without the indent that the lines share. */
export function dedented(lines: readonly string[]): string[] {
  const shared = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line) => (isBlank(line) ? "" : " ".repeat(indentOf(line) - shared) + line.trim()));
}

/** The runs of lines between blank ones. */
export function paragraphsOf(lines: readonly string[]): string[][] {
  const paragraphs: string[][] = [];
  for (const [at, line] of lines.entries()) {
    if (isBlank(line)) continue;
    if (isBlank(lines[at - 1])) paragraphs.push([]);
    paragraphs.at(-1)?.push(line);
  }
  return paragraphs;
}

/** All on one line, with single blanks. */
export function joined(lines: readonly string[]): string {
  return lines.join(" ").replace(/\s+/g, " ").trim();
}

/** The text of a doc comment as a reader wants it. The first line of a `/' '/` has no indent of its own. */
export function readableText(text: string, isBlock: boolean): string {
  const [first = "", ...rest] = text.split("\n");
  const lines = isBlock ? [first, ...dedented(rest)] : [first, ...rest].map((line) => line.replace(/^ /, "").trimEnd());
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}
