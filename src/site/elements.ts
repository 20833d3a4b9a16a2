// Finding the elements of a page in its text. Parsing each page into a tree would take longer than Doxygen does.

/** What opens the text of every page. */
export const CONTENTS = '<div class="contents">';

/** Where the element that starts at `start` ends, past its end tag. Undefined when it is not closed. */
export function endOfElement(html: string, start: number, name: "div" | "table"): number | undefined {
  const tags = name === "div" ? /<(?<slash>\/?)div\b[^<>]*>/g : /<(?<slash>\/?)table\b[^<>]*>/g;
  tags.lastIndex = start;
  let depth = 0;
  for (let tag = tags.exec(html); tag !== null; tag = tags.exec(html)) {
    depth += tag.groups?.["slash"] === "" ? 1 : -1;
    if (depth === 0) return tags.lastIndex;
  }
  return undefined;
}

export interface Element {
  readonly start: number;
  readonly end: number;
  /** Those of the pattern that found it. */
  readonly groups: Readonly<Record<string, string | undefined>>;
}

/** Each stretch that starts with a match of `opening`, whose last tag opens a `name`, and ends with that element. */
export function elementsAt(html: string, opening: RegExp, name: "div" | "table"): Element[] {
  const found: Element[] = [];
  for (const { 0: text, index, groups = {} } of html.matchAll(opening)) {
    if (index < (found.at(-1)?.end ?? 0)) continue;
    const end = endOfElement(html, index + text.lastIndexOf("<"), name);
    if (end !== undefined) found.push({ start: index, end, groups });
  }
  return found;
}

/** The text with each of the stretches, which are in order, replaced. */
export function replaced(html: string, elements: readonly Element[], by: (element: Element) => string): string {
  let [result, done] = ["", 0];
  for (const element of elements) {
    result += html.slice(done, element.start) + by(element);
    done = element.end;
  }
  return result + html.slice(done);
}
