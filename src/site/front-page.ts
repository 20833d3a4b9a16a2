// Ends the front page with the way into the reference, whatever its author has written above.
import { escapeHtml } from "../highlight/html.js";
import type { Contents, Documented } from "./contents.js";
import { CONTENTS, endOfElement } from "./elements.js";
import { kindOf, type Section } from "./kinds.js";
import { DEPRECATED } from "./labels.js";

/** Doxygen's index pages. It writes each only when there is something to list. */
const INDEXES = [
  [["topics", "modules"], "Topics", "The entries, as the author has grouped them"],
  [["annotated"], "Types", "Each Type and Union, with its fields and procedures"],
  [["namespaces"], "Namespaces", "Each namespace, with its members"],
  [["files"], "Files", "Each source file, with what it declares and its listing"],
  [["globals"], "Global names", "Procedures, constants, variables and macros, from A to Z"],
  [["namespacemembers"], "Names in namespaces", "Procedures, constants and variables, from A to Z"],
  [["examples"], "Examples", "Whole programs that use the library"],
] as const;

/** A longer list is no overview. The indexes lead to those entries. */
const MOST_LISTED = 40;

export function withReference(html: string, contents: Contents, extension: string): string {
  const cards = INDEXES.flatMap(([names, title, text]) => {
    const href = names.map((name) => name + extension).find((path) => contents.hasPage(path));
    return href === undefined ? [] : `<li><a href="${href}">${title}</a> <span>${text}</span></li>\n`;
  });
  const reference =
    sectionHtml("Reference", `<ul class="fb-cards">\n${cards.join("")}</ul>`) +
    listHtml("Types", contents) +
    listHtml("Procedures", contents);
  // A page whose own tags do not close is ended by Doxygen's comment.
  const end = endOfElement(html, html.indexOf(CONTENTS), "div") ?? html.lastIndexOf("<!-- contents -->");
  const at = html.lastIndexOf("</div>", end - 1);
  return html.slice(0, at) + reference + html.slice(at);
}

function listHtml(section: Section, contents: Contents): string {
  const isListed = ({ symbol }: Documented): boolean =>
    symbol.name !== "" && symbol.declaration.access === "public" && kindOf(symbol).section === section;
  // The first overload stands for all, unless it is the deprecated one.
  const byName = new Map<string, Documented>();
  for (const documented of contents.declarations().filter(isListed)) {
    const name = documented.symbol.path.join(".");
    if (byName.get(name)?.isDeprecated !== false) byName.set(name, documented);
  }
  if (byName.size === 0 || byName.size > MOST_LISTED) return "";
  const items = [...byName]
    .sort(([a], [b]) => Number(a.startsWith("_")) - Number(b.startsWith("_")) || a.localeCompare(b, "en"))
    .map(([name, { href, brief, isDeprecated }]) => {
      const link = `<a class="el${isDeprecated ? " fb-struck" : ""}" href="${href}">${escapeHtml(name)}</a>`;
      return `<dt>${link}${isDeprecated ? DEPRECATED : ""}</dt><dd>${escapeHtml(brief)}</dd>\n`;
    });
  return sectionHtml(section, `<dl class="fb-list">\n${items.join("")}</dl>`);
}

function sectionHtml(title: string, body: string): string {
  return `<div class="fb-summary" id="fb-${title.toLowerCase()}"><h2 class="groupheader">${title}</h2>\n${body}</div>\n`;
}
