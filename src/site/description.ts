// The top of the page of a Type, namespace, file or group. The layout file has put the description there.
import { escapeHtml } from "../highlight/html.js";
import type { Documented, SitePage } from "./contents.js";
import { CONTENTS } from "./elements.js";
import { DEPRECATED } from "./labels.js";

/** `<a name="details" id="details"></a><h2 class="groupheader">Detailed Description</h2>` */
const HEADING = /(?<=<a name="details" id="details"><\/a>)\s*<h2 [^<>]*>[^<]*<\/h2>/;
/** `<div class="summary"><a href="#pub-methods">…</a> | <a href="structBox-members.html">List of all members</a></div>` */
const SECTION_LINKS = /<div class="summary">.*?(?<members><a href="[^"#]*-members\.\w+">[^<]*<\/a>)?\s*<\/div>/s;
/** `<a class="el" href="structBox.html" target="_self">Box</a>`, in the list of Types. */
const LISTED = /<a class="el" href="(?<href>[^"]*)" target="_self">.*?<\/a>/g;

/** The description needs no heading, and the page's outline takes the place of Doxygen's links to the sections. */
export function withDescriptionFirst(html: string, page: SitePage): string {
  const subject = page.contents.at(page.path);
  const declaration = subject?.symbol.declaration.kind === "structure" ? declarationHtml(subject, page) : "";
  return html
    .replace(HEADING, "")
    .replace(SECTION_LINKS, (_, members?: string) => (members ? `<div class="summary">${members}</div>` : ""))
    .replace(CONTENTS, () => CONTENTS + declaration);
}

/** `Type Box Extends Shape`, which Doxygen shows only as a graph. */
function declarationHtml({ symbol, signature }: Documented, { contents, root }: SitePage): string {
  const base = symbol.base && contents.of(symbol.base);
  const html = escapeHtml(signature).replace(/(?<= Extends )\S+/i, (name) =>
    base === undefined ? name : `<a class="el" href="${root}${base.href}">${name}</a>`,
  );
  return `\n<div class="fb-declaration">${html}</div>`;
}

export function withDeprecatedTypes(html: string, page: SitePage): string {
  return html.replace(LISTED, (link, href: string) =>
    page.follow(href)?.isDeprecated ? `<span class="fb-struck">${link}</span>${DEPRECATED}` : link,
  );
}
