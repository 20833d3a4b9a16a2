import { escapeHtml, piecesHtml } from "../../highlight/html.js";
import { fiveDigits, UnknownMarkup, type Code, type ListedLine, type Target } from "../format.js";
import { plainText } from "../markup.js";
import type { PageLinks } from "./links.js";

export const FRAGMENT_START = '<div class="fragment">';
export const FRAGMENT_END = "</div><!-- fragment -->";

const LINE = /<div class="line">(.*?)<\/div>/gs;
const BETWEEN_LINES = /<div class="foldopen"[^<>]*>|<\/div>|\s+/g;
const LINE_NUMBER = /<span class="lineno">(?:<a [^<>]*>)?\s*(\d+)(?:<\/a>)?<\/span>/;
const EXAMPLE_ANCHOR = /<a id="_?a\d+" name="_?a\d+"><\/a>/g;

export function readLines(html: string): ListedLine[] {
  if (html.replace(LINE, "").replace(BETWEEN_LINES, "") !== "") throw new UnknownMarkup("listing");
  return Array.from(html.matchAll(LINE), ([, content = ""]) => {
    const number = LINE_NUMBER.exec(content);
    if (number === null) return { number: undefined, text: plainText(content) };
    return { number: Number(number[1]), text: plainText(content.slice(number.index + number[0].length)) };
  });
}

export interface CodeStyle {
  readonly numbers?: boolean;
  readonly anchors?: boolean;
  readonly folding?: boolean;
  /** The markup that the code replaces. Other pages link to anchors in an example. */
  readonly replaced?: string;
}

/** Writes the code of one page. Each tooltip stands once on a page. */
export class CodeWriter {
  /** Start tags by id. */
  private readonly tags = new Map<string, string>();
  private newTooltips = "";

  constructor(
    private readonly links: PageLinks,
    /** The element ids of the page's tooltips; undefined when links have a title instead. */
    private readonly tooltips: Set<string> | undefined,
    /** "Definition", in the language of the page. */
    private readonly definitionLabel: string,
  ) {}

  write({ lines, declared, folds }: Code, { numbers, anchors, folding, replaced = "" }: CodeStyle): string {
    const kept = replaced.includes('a id="a') || replaced.includes('a id="_a') ? exampleAnchors(replaced, lines.length) : [];
    const openFolds: number[] = [];
    const html = lines.map(({ number, pieces }, index) => {
      let line = "";
      const fold = folding ? folds?.get(number) : undefined;
      if (fold !== undefined) {
        openFolds.push(fold.last);
        line += `<div class="foldopen" id="foldopen${fiveDigits(number)}" data-start="" data-end=" ${fold.closer}">\n`;
      }
      line += '<div class="line">';
      if (anchors) line += `<a id="l${fiveDigits(number)}" name="l${fiveDigits(number)}"></a>`;
      if (numbers) line += this.lineNumber(number, anchors ? declared?.get(number) : undefined);
      // A line without any content would have no height.
      line += `${kept[index] ?? ""}${piecesHtml(pieces, this.link) || (numbers ? "" : " ")}</div>\n`;
      const next = lines[index + 1]?.number ?? Infinity;
      for (; (openFolds.at(-1) ?? Infinity) < next; openFolds.pop()) line += "</div>\n";
      return line;
    });
    html.push(this.newTooltips);
    this.newTooltips = "";
    return html.join("");
  }

  private lineNumber(number: number, target: Target | undefined): string {
    const digits = String(number).padStart(5);
    const content = target === undefined ? digits : `<a class="line" href="${this.links.hrefOf(target)}">${digits}</a>`;
    return `<span class="lineno">${content}</span>`;
  }

  private readonly link = (html: string, target: Target): string => {
    let tag = this.tags.get(target.id);
    if (tag === undefined) this.tags.set(target.id, (tag = this.startTag(target)));
    return `${tag}${html}</a>`;
  };

  private startTag(target: Target): string {
    const href = this.links.hrefOf(target);
    if (target.external !== undefined) return `<a class="codeRef" href="${href}">`;
    const brief = this.tooltips === undefined ? target.tooltip?.().brief : undefined;
    const colour = target.kind === undefined || target.kind === "file" ? "" : ` hl_${target.kind}`;
    this.addTooltip(target, href);
    return `<a class="code${colour}" href="${href}"${brief === undefined ? "" : ` title="${escapeHtml(brief)}"`}>`;
  }

  private addTooltip(target: Target, href: string): void {
    // Doxygen's script works out the same id from the link.
    const id = `a${href.slice(href.lastIndexOf("/") + 1).replace(/\W/g, "_")}`;
    if (this.tooltips === undefined || this.tooltips.has(id) || target.tooltip === undefined) return;
    this.tooltips.add(id);
    const { name, declaration, brief, definition } = target.tooltip();
    let html = `<div class="ttname"><a href="${href}">${escapeHtml(name)}</a></div>`;
    if (declaration !== undefined) html += `<div class="ttdeci">${escapeHtml(declaration)}</div>`;
    if (brief !== undefined) html += `<div class="ttdoc">${escapeHtml(brief)}</div>`;
    if (definition !== undefined) {
      const place = escapeHtml(definition.text);
      const link = definition.id === undefined ? place : `<a href="${this.links.hrefOf({ id: definition.id })}">${place}</a>`;
      html += `<div class="ttdef"><b>${this.definitionLabel}</b> ${link}</div>`;
    }
    this.newTooltips += `<div class="ttc" id="${id}">${html}</div>\n`;
  }
}

/** The anchors of each line. Those past the new last line move to it. */
function exampleAnchors(html: string, count: number): string[] {
  const anchors = Array.from(html.matchAll(LINE), ([line]) => line.match(EXAMPLE_ANCHOR)?.join("") ?? "");
  return [...anchors.slice(0, count - 1), anchors.slice(count - 1).join("")];
}
