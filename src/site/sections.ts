// Sorts the entries of a Type, namespace, file or group by what they are in FreeBASIC.
//
// To Doxygen a constructor, a property and an operator are all member functions, and a constant is a variable, so no
// layout file can part them. This deals the rows of its summaries into new sections, and the details below into the
// same. The markup of each entry stays as it is, with its anchor.
import { escapeHtml } from "../highlight/html.js";
import type { FbSymbol } from "../program/program.js";
import { append } from "../source/lists.js";
import type { SitePage } from "./contents.js";
import { elementsAt, replaced } from "./elements.js";
import { kindOf, SECTIONS, SECTIONS_OF_A_TYPE, type Section } from "./kinds.js";
import { DEPRECATED, labelsOf } from "./labels.js";
import { readSummary, SUMMARY, type Row, type Summary } from "./summaries.js";

/** Doxygen's own tables, by their ids, and the section for a row that is no FreeBASIC declaration, such as one of a C file. */
const STANDARD: readonly (readonly [RegExp, Section])[] = [
  [/^namespaces$/, "Namespaces"],
  [/^nested-classes$/, "Types"],
  [/^(?:enum-members|(?:pub|pro|pri)-types)$/, "Enums"],
  [/^typedef-members$/, "Aliases"],
  [/^(?:inherited|(?:pub|pro|pri)-(?:static-)?methods)$/, "Methods"],
  [/^func-members$/, "Procedures"],
  [/^(?:pub|pro|pri)-(?:static-)?attribs$/, "Fields"],
  [/^var-members$/, "Variables"],
  [/^define-members$/, "Macros"],
];

/** `<a id="a1f" name="a1f"></a> <h2 class="memtitle">…</h2> <div class="memitem">` */
const DETAILS =
  /<a (?:name="[^"]*" )?id="(?<anchor>[^"]+)"[^<>]*><\/a>\s*<h2 class="memtitle">.*?<\/h2>\s*<div class="memitem">/g;
/** `<a name="doc-func-members" id="doc-func-members"></a><h2 class="groupheader">Procedure Documentation</h2>` */
const DETAILS_TITLE =
  /(?:<a name="doc-[^<>]*><\/a>)?<h2 [^<>]*class="groupheader">[^<]*<\/h2>(?=\s*<a [^<>]*><\/a>\s*<h2 class="memtitle">)/g;

/** A section as it is written. */
interface Block extends Summary {
  /** For the title of its details, which has no links. */
  readonly detailsTitle: string;
}

export function withSections(html: string, page: SitePage): string {
  const tables = elementsAt(html, SUMMARY, "table");
  const [first] = tables;
  if (first === undefined) return html;
  const blocks = arranged(
    tables.map(({ start, end }) => readSummary(html.slice(start, end), page)),
    page,
  );
  const summaries = blocks.map(summaryHtml).join("");
  return withSortedDetails(
    replaced(html, tables, (table) => (table === first ? summaries : "")),
    blocks,
  );
}

/** An author's groups, then the kinds, then what is inherited, and what is private last. */
function arranged(summaries: readonly Summary[], page: SitePage): Block[] {
  const order = page.contents.at(page.path)?.symbol.declaration.kind === "structure" ? SECTIONS_OF_A_TYPE : SECTIONS;
  const groups: Summary[] = [];
  const sorted: { readonly row: Row; readonly section: Section; readonly isPrivate: boolean }[] = [];
  for (const summary of summaries) {
    const standard = STANDARD.find(([id]) => id.test(summary.id))?.[1];
    if (standard === undefined) groups.push({ ...summary, rows: summary.rows.filter((row) => row.base === undefined) });
    for (const row of summary.rows) {
      const symbol = row.documented?.symbol;
      const isPrivate = symbol?.declaration.access === "private" || summary.id.startsWith("pri-");
      const section = symbol === undefined ? (standard ?? "Methods") : kindOf(symbol).section;
      if (standard !== undefined || row.base !== undefined) sorted.push({ row, section, isPrivate });
    }
  }
  sorted.sort((a, b) => order.indexOf(a.section) - order.indexOf(b.section));

  const isHidden = hiddenAmong(
    summaries.flatMap(({ rows }) => rows),
    page,
  );
  const [own, inherited, unusable] = [new Map<string, Row[]>(), new Map<string, Row[]>(), new Map<string, Row[]>()];
  for (const { row, section, isPrivate } of sorted) {
    if (row.base === undefined) append(isPrivate ? unusable : own, isPrivate ? "Private" : section, row);
    else if (section !== "Constructors" && !isPrivate && !isHidden(row))
      append(inherited, `Inherited from ${row.base}`, row);
  }
  const blocksOf = (rowsByTitle: Map<string, Row[]>, idOf: (title: string, index: number) => string): Summary[] =>
    Array.from(rowsByTitle, ([title, rows], index) => ({ id: idOf(title, index), title, preface: "", rows }));
  const byTitle = (title: string): string => `fb-${title.toLowerCase()}`;
  return [
    ...groups.map((group, index) => ({ ...group, id: group.id || `fb-group-${index}` })),
    ...blocksOf(own, byTitle),
    ...blocksOf(inherited, (_, index) => `fb-inherited-${index}`),
    ...blocksOf(unusable, byTitle),
  ].map((summary) => ({
    ...summary,
    detailsTitle: `${summary.id === "fb-private" ? "Private entries" : summary.title} in detail`,
  }));
}

/** A member hides those of its name in the Types that its own extends. Doxygen lists them as inherited all the same. */
function hiddenAmong(rows: readonly Row[], page: SitePage): (row: Row) => boolean {
  const lineage = new Set<FbSymbol | undefined>();
  for (let type = page.contents.at(page.path)?.symbol; type && !lineage.has(type.primary); type = type.base)
    lineage.add(type.primary);
  const owners = [...lineage];
  const distanceOf = ({ home }: FbSymbol): number => owners.indexOf(home.owner?.primary);
  const nearest = new Map<string, number>();
  for (const symbol of rows.flatMap(({ documented }) => documented?.symbol ?? [])) {
    const name = symbol.name.toLowerCase();
    if (name === "" || distanceOf(symbol) < 0 || kindOf(symbol).section === "Operators") continue;
    nearest.set(name, Math.min(distanceOf(symbol), nearest.get(name) ?? Infinity));
  }
  return ({ documented }) =>
    documented !== undefined &&
    distanceOf(documented.symbol) > (nearest.get(documented.symbol.name.toLowerCase()) ?? Infinity);
}

function summaryHtml({ id, title, preface, rows }: Block): string {
  const isInherited = rows[0]?.base !== undefined;
  const labels = isInherited ? [] : labelsOf(rows.map(({ documented }) => documented?.symbol));
  const body = preface + rows.map((row, index) => rowHtml(row, labels[index])).join("");
  const table = `<table class="memberdecls" role="presentation">\n${body}</table>`;
  const heading = `<h2 class="groupheader">${title}</h2>`;
  // A link inside the control that unfolds them would take its clicks.
  const content = isInherited
    ? `${heading}<details><summary>${rows.length} member${rows.length === 1 ? "" : "s"}</summary>${table}</details>`
    : heading + table;
  return `<div class="fb-summary" id="${id}">${content}</div>\n`;
}

/** `label` is its name in the page's outline. */
function rowHtml({ html, documented }: Row, label: string | undefined): string {
  if (documented === undefined) return html;
  const { symbol, isDeprecated } = documented;
  const badges =
    (symbol.declaration.access === "protected" ? ' <span class="fb-label">protected</span>' : "") +
    (isDeprecated ? DEPRECATED : "");
  const attributes = `${isDeprecated ? " fb-deprecated" : ""}"${label ? ` data-label="${escapeHtml(label)}"` : ""}`;
  const classEnd = html.indexOf('"', '<tr class="'.length);
  return html.slice(0, classEnd) + attributes + html.slice(classEnd + 1).replace("</td></tr>", `${badges}$&`);
}

function withSortedDetails(page: string, blocks: readonly Block[]): string {
  const html = page.replace(DETAILS_TITLE, "");
  const details = elementsAt(html, DETAILS, "div");
  const [first] = details;
  // The `#if` branches of a macro share one anchor.
  const left = new Map<string | undefined, string>();
  for (const { start, end, groups } of details)
    left.set(groups["anchor"], `${left.get(groups["anchor"]) ?? ""}${html.slice(start, end)}\n`);
  const take = ({ anchor }: Row): string => {
    const text = left.get(anchor) ?? "";
    left.delete(anchor);
    return text;
  };
  const titled = (title: string, text: string): string =>
    text === "" ? "" : `<h2 class="groupheader fb-details">${title}</h2>\n${text}`;
  const sorted =
    blocks.map(({ detailsTitle, rows }) => titled(detailsTitle, rows.map(take).join(""))).join("") +
    titled("Other entries in detail", [...left.values()].join(""));
  return replaced(html, details, (element) => (element === first ? sorted : ""));
}
