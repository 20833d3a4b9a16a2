// Reads the tables that sum up the entries of a page.
import { plainText } from "../doxygen/markup.js";
import type { Documented, SitePage } from "./contents.js";

/** One entry in a table. */
export interface Row {
  /** Its `<tr>`s: the signature, and the brief. */
  readonly html: string;
  /** The anchor of its details, which may be on another page. */
  readonly anchor: string;
  readonly documented: Documented | undefined;
  /** For an inherited entry, the link to the Type that declares it. */
  readonly base: string | undefined;
}

export interface Summary {
  /** Doxygen's name for the table, such as `pub-methods`. */
  readonly id: string;
  /** As HTML. */
  readonly title: string;
  /** The `<tr>`s above the first entry, with what an author says of a group. */
  readonly preface: string;
  readonly rows: readonly Row[];
}

/** `<table class="memberdecls">` */
export const SUMMARY = /<table class="memberdecls">/g;

const BEFORE_ROW = /(?=<tr class="(?:memitem:|inherit_header ))/;
/** `<tr class="heading"><td colspan="2"><h2 class="groupheader"><a name="pub-methods"></a> Public Types</h2></td></tr>` */
const HEADING =
  /<tr class="heading"><td[^<>]*><h2[^<>]*>(?:<a [^<>]*name="(?<id>[^"]*)"[^<>]*><\/a>)?(?<title>.*?)<\/h2><\/td><\/tr>/s;
/** `<tr class="inherit_header pub_methods_structA"><td>Methods inherited from <a class="el" href="structA.html">A</a></td></tr>` */
const INHERITED = /^<tr class="inherit_header .*(?<base><a class="el.*?<\/a>)[^<]*<\/td><\/tr>/s;
/** `<tr class="memitem:a1f"><td class="memItemLeft">Sub</td><td class="memItemRight"><a class="el" href="a.html#a1f">` */
const ENTRY =
  /^<tr class="memitem:(?<anchor>[^" ]*)(?:.*?<td class="mem\w*ItemRight"[^<>]*>\s*<a class="el\w*"[^<>]* href="(?<href>[^"]*)")?/s;
/** `<tr class="separator:a1f"><td class="memSeparator" colspan="2">&#160;</td></tr>` */
const SEPARATOR = /<tr class="separator:.*?<\/tr>\n?/gs;
/** `A brief. <a href="a.html#a1f">More...</a><br /></td>`. The name above it has the same link. */
const MORE = /\s*(?:<a href="[^"]*#[^"]*">[^<]*\.\.\.<\/a>)?<br ?\/>\s*(?=<\/td><\/tr>\s*$)/;
/** `<tr class="memitem:a1f inherit pub_methods_structA">`. By the further classes Doxygen hides an inherited entry. */
const ROW_CLASSES = /(?<=<tr class="mem(?:item|desc):[^" ]*) [^"]*/g;

export function readSummary(table: string, page: SitePage): Summary {
  const [head = "", ...parts] = table.slice(table.indexOf(">") + 1, table.lastIndexOf("<")).split(BEFORE_ROW);
  const { id = "", title = "" } = HEADING.exec(head)?.groups ?? {};
  const rows: Row[] = [];
  let base: string | undefined;
  for (const part of parts) {
    const { anchor, href } = ENTRY.exec(part)?.groups ?? {};
    if (anchor === undefined) base = INHERITED.exec(part)?.groups?.["base"] ?? plainText(part);
    else {
      const html = part.replace(SEPARATOR, "").replace(MORE, "");
      const documented = page.follow(href ?? `#${anchor}`);
      rows.push({ html: base === undefined ? html : html.replace(ROW_CLASSES, ""), anchor, documented, base });
    }
  }
  return { id, title: title.trim(), preface: head.replace(HEADING, "").trim(), rows };
}
