// What made-up names cost the details on an HTML page. Doxygen takes a renamed constructor for a method, and does not
// number overloads that it does not know to be such.
import { replaceGroups } from "../../doxygen/markup.js";
import type { Marks } from "./marks.js";

/** <h2 class="memtitle">PERMALINK Show() <span class="overload">[1/2]</span></h2> */
const TITLE =
  /(?<start><h2 class="memtitle">(?:<span class="permalink">.*?<\/span>)?)(?<name>[^<]*?)(?: <span class="overload">[^<]*<\/span>)?(?=<\/h2>)/g;
/** <a id="a1f"></a><h2 class="memtitle">PERMALINK Show */
const DETAILS =
  /<a id="[^"]*"[^<>]*><\/a>\s*<h2 class="memtitle">(?:<span class="permalink">.*?<\/span>)?(?<name>[^<(]*)/g;
/** A heading that is followed by another, or by the end of the contents. */
const EMPTY_SECTION =
  /(?:<a name="doc-[\w-]*"[^<>]*><\/a>)?<h2 [^<>]*class="groupheader">[^<>]*<\/h2>\n\0+(?=(?:<a name="doc-[\w-]*"[^<>]*><\/a>)?<h2 [^<>]*class="groupheader">|<hr\/>|<\/div>)/;

/** Moves the details of renamed constructors behind those of the first. Call it while the page still has its marks. */
export function gatherConstructors(html: string, marks: Marks): string {
  const all = [...html.matchAll(DETAILS)];
  const strays = all.filter(({ groups: { name = "" } = {} }) => {
    const declaration = marks.symbolOf(name)?.declaration;
    return declaration?.kind === "procedure" && declaration.form === "constructor";
  });
  const nameOf = ({ groups: { name = "" } = {} }: RegExpExecArray): string => marks.restore(name, "markup");
  const [stray] = strays;
  const first = stray && all.find((details) => details.index < stray.index && nameOf(details) === nameOf(stray));
  if (first === undefined) return html;

  let from = endOfDetails(html, first.index);
  let [gathered, rest] = [html.slice(0, from), ""];
  for (const { index } of strays) {
    // A null character stands for what has moved.
    rest += `${html.slice(from, index)}\0`;
    from = endOfDetails(html, index);
    gathered += html.slice(index, from);
  }
  return gathered + (rest + html.slice(from)).replace(EMPTY_SECTION, "").replaceAll("\0", "");
}

/** The details of a member are a title and one `div`. */
function endOfDetails(html: string, start: number): number {
  const tags = /<div\b|<\/div>\n?/g;
  tags.lastIndex = start;
  let depth = 0;
  for (let tag = tags.exec(html); tag !== null; tag = tags.exec(html)) {
    depth += tag[0] === "<div" ? 1 : -1;
    if (depth === 0) return tags.lastIndex;
  }
  return html.length;
}

/** Puts `[1/2]` and `[2/2]` after titles that are the same. */
export function numberOverloads(html: string): string {
  const totals = new Map<string, number>();
  for (const { groups: { name = "" } = {} } of html.matchAll(TITLE)) totals.set(name, (totals.get(name) ?? 0) + 1);
  const counts = new Map<string, number>();
  return replaceGroups(html, TITLE, ({ start, name = "" }, title) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return totals.get(name) === 1
      ? title
      : `${start}${name} <span class="overload">[${count}/${totals.get(name)}]</span>`;
  });
}
