import { escapeCode, escapeHtml } from "../../../highlight/html.js";
import { cellsOf, partsOf, textOf, type Appearance, type Mention, type Part, type Signature } from "../format.js";
import { between, plainText } from "../../../doxygen/markup.js";
import { referenceSentences, type SentenceMarkup } from "../references.js";
import { FRAGMENT_END, type CodeWriter } from "./code.js";
import type { PageLinks } from "./links.js";

/** <tr class="memitem:a1f"><td class="memItemLeft">TYPE</td><td class="memItemRight">NAME (PARAMETERS)</td></tr> */
const ROW =
  /(?<opening><tr class="memitem:[^<>]*><td [^<>]*>)(?<left>.*?)<\/td>(?:(?<rightTag><td [^<>]*>)(?<right>.*?)<\/td>)?<\/tr>/gs;
/** <tr class="memdesc:a1f"><td>&#160;</td><td>BRIEF <a href="#a1f">More...</a><br /></td> */
const BRIEF =
  /\s*<tr class="memdesc:[^<>]*><td [^<>]*>[^<]*<\/td><td [^<>]*>(?<brief>.*?)(?:<a href="[^"]*">[^<]*<\/a>)?<br ?\/>\s*<\/td>/sy;
/** <a id="a1f" name="a1f"></a> */
const ANCHOR = /<a (?:id|name)="[^"]*"[^<>]*><\/a>\n?/g;
/** <a class="el" href="#a1f">NAME</a>, or <b>NAME</b> */
const LEADING_NAME = /^\s*(?:<a [^<>]*>[^<]*<\/a>|<b>(?<bold>[^<]*)<\/b>)/;

/** <a id="a1f"></a><h2 class="memtitle">PERMALINK NAME()</h2><div class="memitem"><div class="memproto"> */
const HEADING =
  /<a (?:name="[^"]*" )?id="(?<anchor>[^"]+)"[^<>]*><\/a>\s*<h2 class="memtitle">(?:<span class="permalink">.*?<\/span>)?(?<name>[^<]*).*?<\/h2>\s*<div class="memitem">\s*<div class="memproto">/g;
const DETAILS_START = '</div><div class="memdoc">';
/** <b>Initial value:</b><div class="fragment"> */
const VALUE_START = /\s*(?<label><b>[^<]*<\/b>)<div class="fragment">/y;
/** <td class="fieldname"><a id="a1fa2e"></a>NAME</td><td class="fielddoc"><p>DOCS</p> */
const ENUMERATOR =
  /<td class="fieldname"><a id="(?<anchor>[^"]+)"[^<>]*><\/a>(?<name>[^<]*)(?:<\/td>(?:<td class="fieldinit">.*?<\/td>)?<td class="fielddoc"><p ?>(?<docs>.*?)<\/p>)?/gs;
/**
 * Labels that the signature does not already say.
 * <span class="mlabel">inherited</span>
 */
const KEPT_LABEL = /<span class="mlabel[^"]*">(?:inherited|related)<\/span>/g;

/** What follows the text of the details: their lists of references, their graphs, or their end. */
export const AFTER_DETAILS =
  /<p class="reference">|<div [^<>]*class="dynheader|\n<\/div>\n<\/div>\n(?=<a |<h2|<hr|<\/div><!-- contents|\s*<\/td>|$)/;

/**
 * INLINE_SIMPLE_STRUCTS gives the type and the name of a field a cell each.
 * <td class="fieldtype"><a id="a1f"></a>TYPE</td><td class="fieldname">NAME</td>
 */
const FIELD =
  /(?<opening><td class="fieldtype">\s*<a (?:id|name)="(?<anchor>[^"]*)"[^<>]*><\/a>)(?<type>.*?)<\/td>\s*<td class="fieldname">(?<name>.*?)<\/td>/gs;

/**
 * The to-do, bug, test and deprecated lists, and those of `\xrefitem`.
 * <dt>Member <a class="el" href="a.html#a1f">NAME</a> (PARAMETERS)</dt><dd><a class="anchor" id="_todo000001"
 */
const ITEM =
  /<dt>[^<>]*(?<content><a class="el".*?)(?=<\/dt>\s*<dd>(?:<p[^<>]*>)?<a class="anchor" (?:id|name)="_\w+\d{6}")/g;

/** <tr><td class="entry"><a class="el">NAME</a>(PARAMETERS) (defined in <a class="el">TYPE</a>)</td><td class="entry"> */
const LIST_LINE =
  /(?<opening><tr[^<>]*><td class="entry">)(?<content>(?:<a class="el|<b>).*?)(?: \([^()<]* <a class="el[^<]*<\/a>\))?<\/td><td class="entry">/g;

/** <div class="ttc" id="aa_html"><div class="ttname"><a href="a.html">NAME</a></div><div class="ttdeci">DECLARATION</div> */
const TOOLTIP =
  /(?<opening><div class="ttc" id="[^"]*"><div class="ttname">(?:<a href="(?<href>[^"]*)"[^<>]*>)?(?<name>[^<]*)(?:<\/a>)?<\/div>)(?:<div class="ttdeci">(?<declaration>[^<]*)<\/div>)?/g;

/** Reads and writes the declarations on one page. */
export class PageDeclarations {
  constructor(
    private readonly text: string,
    private readonly links: PageLinks,
    private readonly code: CodeWriter,
  ) {}

  private readonly sentences: SentenceMarkup = {
    list: /<p class="reference">(?<sentence>.*?)<\/p>/g,
    link: /(<a [^<>]*>[^<]*<\/a>)/,
    plainText,
    linkTo: ({ text, target }) => (target ? this.links.linkTo(target, escapeHtml(text)) : escapeHtml(text)),
    paragraphOf: (sentence) => `<p class="reference">${sentence}</p>\n`,
  };

  rows(): Appearance[] {
    return Array.from(this.text.matchAll(ROW), (match): Appearance => {
      const [row] = match;
      const { opening = "", left = "", rightTag, right = "" } = match.groups ?? {};
      const cells = `${left} ${right}`;
      return {
        place: "row",
        start: match.index + opening.length,
        end: match.index + row.length,
        names: this.leadingName(right),
        text: () => plainText(cells),
        links: () => this.links.in(cells),
        brief: () => {
          BRIEF.lastIndex = match.index + row.length;
          return plainText(BRIEF.exec(this.text)?.groups?.brief ?? "").trim();
        },
        write: (signature) => {
          const { lead, members } = signature;
          const rest = this.partsHtml(partsOf({ ...signature, lead: [] }), true);
          const more = members.map((line) => `<br />\n&#160;&#160;${this.partsHtml(line, true)}`).join("");
          const anchors = left.match(ANCHOR)?.join("") ?? "";
          const before = anchors + this.partsHtml(lead, true) + (lead.length > 0 ? "&#160;" : "");
          return `${before}</td>${rightTag ?? "<td>"}${rest}${more}</td></tr>`;
        },
      };
    });
  }

  headings(): Appearance[] {
    const matches = [...this.text.matchAll(HEADING)];
    return matches.flatMap((match, index): Appearance[] => {
      const start = match.index + match[0].length;
      const section = this.text.slice(start, matches[index + 1]?.index);
      const headingLength = section.indexOf(DETAILS_START);
      if (headingLength < 0) return [];
      const heading = section.slice(0, headingLength);
      VALUE_START.lastIndex = headingLength + DETAILS_START.length;
      const valueLabel = VALUE_START.exec(section)?.groups?.label;
      const valueEnd = valueLabel === undefined ? -1 : section.indexOf(FRAGMENT_END);
      const length = valueEnd < 0 ? headingLength + DETAILS_START.length : valueEnd + FRAGMENT_END.length;
      const entry: Appearance = {
        place: "heading",
        start,
        end: start + length,
        names: [
          {
            text: plainText(match.groups?.name ?? "").trim(),
            target: { id: this.links.idOf(`#${match.groups?.anchor}`) },
          },
        ],
        text: () => plainText(between(heading, '<table class="memname">', "</table>") ?? ""),
        links: () => [...this.links.in(heading), ...this.enumerators(section)],
        hasValueBlock: valueEnd >= 0,
        details: () => {
          const details = section.slice(length);
          const end = start + length + Math.max(0, details.search(AFTER_DETAILS));
          const definition = details.indexOf('<p class="definition">');
          return { start: start + length, end, notesAt: definition < 0 ? end : start + length + definition };
        },
        references: () => {
          const details = section.slice(length);
          return referenceSentences(details, start + length, details.search(AFTER_DETAILS), this.sentences);
        },
        write: (signature) => {
          const html = this.headingHtml(signature, heading.match(KEPT_LABEL) ?? []) + DETAILS_START;
          const { value } = signature;
          return value ? `${html}\n${valueLabel ?? "<b>Value:</b>"}${this.code.writeFragment(value, {})}` : html;
        },
      };
      return [entry];
    });
  }

  fields(): Appearance[] {
    return Array.from(this.text.matchAll(FIELD), (match): Appearance => {
      const { opening = "", anchor, type = "", name = "" } = match.groups ?? {};
      const text = plainText(`${type} ${name}`);
      return {
        place: "field",
        start: match.index + opening.length,
        end: match.index + match[0].length,
        names: [{ text: /\w+/.exec(plainText(name))?.[0] ?? "", target: { id: this.links.idOf(`#${anchor}`) } }],
        text: () => text,
        links: () => this.links.in(type),
        write: (signature) => {
          const [left, right] = cellsOf(signature).map((parts) => this.partsHtml(parts, false));
          return `${left}</td>\n<td class="fieldname">${right}</td>`;
        },
      };
    });
  }

  items(): Appearance[] {
    return Array.from(this.text.matchAll(ITEM), ({ 0: whole, groups: { content = "" } = {}, index }): Appearance => {
      return {
        place: "item",
        start: index + "<dt>".length,
        end: index + whole.length,
        names: this.leadingName(content),
        text: () => plainText(content),
        links: () => this.links.in(content),
        write: (signature) => this.partsHtml(partsOf(signature), true),
      };
    });
  }

  /** The lines of a type's list of all members. */
  listLines(): Appearance[] {
    return Array.from(this.text.matchAll(LIST_LINE), (match): Appearance => {
      const { opening = "", content = "" } = match.groups ?? {};
      const start = match.index + opening.length;
      return {
        place: "list",
        start,
        end: start + content.length,
        names: this.leadingName(content),
        text: () => plainText(content),
        links: () => [],
        write: (signature) => this.partsHtml(partsOf(signature), true),
      };
    });
  }

  tooltips(): Appearance[] {
    return Array.from(this.text.matchAll(TOOLTIP), (match): Appearance => {
      const { opening = "", href, name = "", declaration = "" } = match.groups ?? {};
      return {
        place: "tooltip",
        start: match.index + opening.length,
        end: match.index + match[0].length,
        names: [{ text: plainText(name), target: href === undefined ? undefined : { id: this.links.idOf(href) } }],
        text: () => plainText(declaration),
        links: () => [],
        write: (signature) => `<div class="ttdeci">${escapeHtml(textOf(partsOf(signature)))}</div>`,
      };
    });
  }

  private leadingName(html: string): Mention[] {
    const { 0: markup, groups: { bold } = {} } = LEADING_NAME.exec(html) ?? {};
    if (markup === undefined) return [];
    return bold === undefined ? this.links.in(markup) : [{ text: plainText(bold), target: undefined }];
  }

  private enumerators(section: string): Mention[] {
    return Array.from(section.matchAll(ENUMERATOR), ({ groups: { anchor, name = "", docs = "" } = {} }) => ({
      text: plainText(name).trim(),
      target: { id: this.links.idOf(`#${anchor}`) },
      brief: plainText(docs).trim(),
    }));
  }

  /** One parameter in each row, as Doxygen has it. No blanks stand between the cells, so copied text is exact. */
  private headingHtml(signature: Signature, keptLabels: readonly string[]): string {
    const { parameters, tail } = signature;
    const name = this.partsHtml(
      partsOf({ ...signature, parameters: [], tail: parameters.length > 0 ? [] : tail }),
      false,
    );
    const cells = parameters.map((parts, index) => {
      const html = this.partsHtml(index === parameters.length - 1 ? [...parts, ...tail] : parts, false);
      return `<td class="paramtype">${html}</td>`;
    });
    const rows = cells.join('</tr><tr><td class="paramkey"></td>');
    const table = `<table class="memname"><tr><td class="memname">${name}</td>${rows}</tr></table>`;
    const labels = [
      ...signature.labels.map((label) => `<span class="mlabel">${escapeHtml(label)}</span>`),
      ...keptLabels,
    ];
    if (labels.length === 0) return `\n${table}\n`;
    const right = `<td class="mlabels-right"><span class="mlabels">${labels.join("")}</span></td>`;
    return `\n<table class="mlabels"><tr><td class="mlabels-left">${table}</td>\n${right}</tr></table>\n`;
  }

  private partsHtml(parts: readonly Part[], inTable: boolean): string {
    let html = "";
    for (const { text, role, target } of parts) {
      const content = escapeCode(text);
      if (target !== undefined && (inTable || role !== "name")) html += this.links.linkTo(target, content);
      else if (role === "name" && inTable) html += `<b>${content}</b>`;
      else if (role === "parameter" && !inTable) html += `<span class="paramname"><em>${content}</em></span>`;
      else html += content;
    }
    return html;
  }
}
