// Folds each graph. HTML_DYNAMIC_SECTIONS does that too, but not for the keyboard, and it loads every picture at once.
import { plainText } from "../doxygen/markup.js";
import { escapeHtml } from "../highlight/html.js";
import { elementsAt, replaced } from "./elements.js";

/** `<div class="dynheader">Inheritance diagram for Box:</div> <div class="dyncontent">` */
const GRAPH = /(?<header><div class="dynheader">(?<caption>[^<]*)<\/div>\s*)<div class="dyncontent">/g;
/** `<iframe scrolling="no" src="box_cgraph.svg">`, or an `<img>`. */
const PICTURE = /<(?<tag>iframe|img)(?<attributes> [^<>]*>)/g;

/** Doxygen's English captions, as the titles of a row of folds. */
const TITLES: readonly (readonly [RegExp, string])[] = [
  [/^Here is the call graph /, "Call graph"],
  [/^Here is the caller graph /, "Caller graph"],
  [/^This graph shows which files directly or indirectly include /, "Graph of the files that include this one"],
  [/^Include dependency graph /, "Graph of the included files"],
];

export function withFoldedGraphs(html: string): string {
  return replaced(html, elementsAt(html, GRAPH, "div"), ({ start, end, groups: { header = "", caption = "" } }) => {
    const text = plainText(caption).trim().replace(/:$/, "");
    const title = escapeHtml(TITLES.find(([pattern]) => pattern.test(text))?.[1] ?? text);
    const graph = html.slice(start + header.length, end).replace(PICTURE, (_, tag: string, attributes: string) => {
      const loading = attributes.includes(" loading=") ? "" : ' loading="lazy"';
      return `<${tag} title="${title}"${loading}${attributes}`;
    });
    return `<details class="fb-graph"><summary>${title}</summary>${graph}</details>`;
  });
}
