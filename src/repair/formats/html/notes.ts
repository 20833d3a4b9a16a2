import { escapeHtml } from "../../../highlight/html.js";
import { plainText } from "../../../doxygen/markup.js";
import { runsOf, topOf, type IndexLine, type Mention, type NoteMarkup, type NotePart } from "../format.js";
import type { PageLinks } from "./links.js";

const CONTENTS = /<div class="contents">\n?/;
/** <p><code>#include &quot;<a class="el" href="a_8bi_source.html">a.bi</a>&quot;</code></p> */
const INCLUDE_LINE = /^<p><code>#include .*<\/code><\/p>\n/m;

export function notesIn(html: string, links: PageLinks): NoteMarkup {
  const partHtml = ({ text, target, url }: NotePart): string => {
    if (url !== undefined) return `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`;
    return target === undefined ? escapeHtml(text) : links.linkTo(target, escapeHtml(text));
  };
  return {
    linksOut: true,
    top: (isType) => topOf(html, CONTENTS, isType ? INCLUDE_LINE : undefined),
    write: ({ kind, parts }) =>
      `<p class="fb-note fb-${kind}">${runsOf(parts, partHtml, (code) => `<code>${code}</code>`)}</p>\n`,
  };
}

/** <li>Show()&#160;:&#160;<a class="el" href="structA.html#a1f">A</a>, <a ...>B</a> (b.bas)</li> */
const INDEX_LINE =
  /<li>(?<name>[^<>]*)\(\)(?<colon>(?:&#160;|\n):(?:&#160;| ))(?<places><a class="el".*?)\s*<\/li>\n/gs;
/** <a class="el" href="structA.html#a1f">A</a> (a.bas) */
const PLACE = /<a class="el" href="(?<href>[^"]*)"[^<>]*>(?<text>[^<]*)<\/a>(?<file> \([^<>]*\))?/g;

/** The lines of the procedures in an index of members. */
export function indexLinesIn(html: string, links: PageLinks): IndexLine[] {
  return Array.from(html.matchAll(INDEX_LINE), ({ 0: line, index, groups: { name, colon, places = "" } = {} }) => {
    const files = new Map<string | undefined, string>();
    const pageOf = (id: string | undefined): string | undefined => id?.replace(/#.*/, "");
    const placeHtml = ({ text, target }: Mention): string =>
      (target ? links.linkTo(target, escapeHtml(text)) : escapeHtml(text)) + (files.get(pageOf(target?.id)) ?? "");
    return {
      start: index,
      end: index + line.length,
      places: Array.from(places.matchAll(PLACE), ({ groups: { href = "", text = "", file = "" } = {} }) => {
        files.set(pageOf(links.idOf(href)), file);
        return { text: plainText(text), target: { id: links.idOf(href) } };
      }),
      write: (mark, own) => `<li>${name}${escapeHtml(mark || "()")}${colon}${own.map(placeHtml).join(", ")}</li>\n`,
    };
  });
}
