// The index of the site's search: the declarations of the Program, and the titles and headings of the other pages.
import { plainText } from "../doxygen/markup.js";
import type { Documented } from "./contents.js";
import { kindOf, SECTIONS } from "./kinds.js";
import { SEARCH_VARIABLE, type SearchRow } from "./search-data.js";

/** A macro's text or an array's values can be pages long, and a result shows two lines of them. */
const LONGEST_TEXT = 300;

/** `<div class="title">Guide <div class="ingroups">…</div></div>` */
const TITLE = /<div class="title">(?<title>.*?)(?:<div|<\/div>)/s;
/** `<h1><a class="anchor" id="autotoc_md1"></a> Usage</h1>`, or `<h2 id="usage">Usage</h2>` */
const HEADING = /<h(?<level>[1-6])(?![^<>]*class="(?:groupheader|memtitle))(?<rest>\b.*?)<\/h\k<level>>/gs;
const ANCHOR = / (?:id|name)="(?<anchor>[^"]+)"/;

export class SearchIndex {
  private readonly pages: SearchRow[] = [];

  /** Notes a page that is text, and its headings. */
  addText(path: string, html: string, kind: "Page" | "Topic" | "Example"): void {
    const title = lineOf(TITLE.exec(html)?.groups?.["title"] ?? "");
    if (title !== "") this.pages.push([title, "", kind, "", "", path, 0]);
    for (const { 0: heading } of html.matchAll(HEADING)) {
      const [text, anchor] = [lineOf(heading), ANCHOR.exec(heading)?.groups?.["anchor"]];
      const href = anchor === undefined ? path : `${path}#${encodeURIComponent(plainText(anchor))}`;
      if (text !== "") this.pages.push([text, "", "Heading", title, "", href, 0]);
    }
  }

  addFile(href: string, shownPath: string, brief: string): void {
    const name = shownPath.slice(shownPath.lastIndexOf("/") + 1);
    this.pages.push([name, "", "File", name === shownPath ? "" : shownPath, brief, href, 0]);
  }

  /** The text of the script. Short names come first, and among names of one length a Type before its constructor. */
  script(declarations: readonly Documented[]): string {
    const ranked = [
      ...declarations.filter(({ symbol }) => symbol.name !== "").map((each) => [rowOf(each), rankOf(each)] as const),
      ...this.pages.map((row) => [row, Infinity] as const),
    ].sort(
      ([a, first], [b, second]) =>
        a[0].length - b[0].length || first - second || compare(a[1], b[1]) || compare(a[0], b[0]),
    );
    // A browser reads JSON much faster than the same text as code. In ASCII, it needs no charset from the server.
    const json = JSON.stringify(JSON.stringify(ranked.map(([row]) => row)));
    const ascii = json.replace(/[^ -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return `var ${SEARCH_VARIABLE} = JSON.parse(${ascii});\n`;
  }
}

function rowOf({ symbol, href, signature, brief, isDeprecated }: Documented): SearchRow {
  const scope = symbol.path.slice(0, -1).filter((name) => name !== "");
  return [symbol.name, scope.join("."), kindOf(symbol).word, cut(signature), cut(brief), href, isDeprecated ? 1 : 0];
}

/** What a program should not use comes after all else of its name. */
function rankOf({ symbol, isDeprecated }: Documented): number {
  const { section } = kindOf(symbol);
  const isShunned = section !== "Types" && (isDeprecated || symbol.declaration.access === "private");
  return (section === "Types" ? 0 : 1 + SECTIONS.indexOf(section)) + (isShunned ? SECTIONS.length : 0);
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** A copy, since a string that is cut from a page keeps all of the page in memory. */
function lineOf(html: string): string {
  return structuredClone(plainText(html).replace(/\s+/g, " ").trim());
}
