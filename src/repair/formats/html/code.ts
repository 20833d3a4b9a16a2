import { escapeHtml, piecesHtml } from "../../../highlight/html.js";
import { remembered } from "../../../source/lists.js";
import {
  fiveDigits,
  UnknownMarkup,
  type ColouredCode,
  type ListedLine,
  type Address,
  type Tooltip,
} from "../format.js";
import { plainText } from "../../../doxygen/markup.js";
import type { PageLinks } from "./links.js";

export const FRAGMENT_START = '<div class="fragment">';
export const FRAGMENT_END = "</div><!-- fragment -->";

/** <div class="line">CONTENT</div> */
const LINE = /<div class="line">(?<content>.*?)<\/div>/gs;
/** <div class="foldopen" id="foldopen00007">, and its </div> */
const BETWEEN_LINES = /<div class="foldopen"[^<>]*>|<\/div>|\s+/g;
/** <span class="lineno"><a class="line" href="a.html#a1f">    7</a></span> */
const LINE_NUMBER = /<span class="lineno">(?:<a [^<>]*>)?\s*(?<digits>\d+)(?:<\/a>)?<\/span>/;
/** <a id="_a3" name="_a3"></a> */
const EXAMPLE_ANCHOR = /<a (?:id="_?a\d+" )?name="_?a\d+"><\/a>/g;

export function readLines(html: string): ListedLine[] {
  if (html.replace(LINE, "").replace(BETWEEN_LINES, "") !== "") throw new UnknownMarkup("listing");
  return Array.from(html.matchAll(LINE), ({ groups: { content = "" } = {} }) => {
    const number = LINE_NUMBER.exec(content);
    if (number === null) return { number: undefined, text: plainText(content) };
    // 1.9.1 puts a space after the number.
    const rest = content.slice(number.index + number[0].length).replace(/^&#160;/, "");
    return { number: Number(number.groups?.digits), text: plainText(rest) };
  });
}

export interface CodeStyle {
  readonly numbers?: boolean;
  readonly anchors?: boolean;
  readonly folding?: boolean;
  /** The markup that the code replaces. Other pages link to anchors in an example. */
  readonly replaced?: string;
}

export interface TooltipStyle {
  /** Without tooltips, a link has a title. */
  readonly tooltips: boolean;
  /** "Definition", in the language of the pages. */
  definitionLabel?: string | undefined;
}

/** Writes the code of one page. */
export class CodeWriter {
  /** The element ids of the page's tooltips, because each may stand on it only once. */
  readonly tooltipIds = new Set<string>();

  constructor(
    private readonly links: PageLinks,
    private readonly style: TooltipStyle,
  ) {}

  /** The lines, and after them the tooltips of their links. */
  write(
    { lines, linkOf, declared, folds }: ColouredCode,
    { numbers, anchors, folding, replaced = "" }: CodeStyle,
  ): string {
    const kept = /<a (?:id|name)="_?a/.test(replaced) ? exampleAnchors(replaced, lines.length) : [];
    const linkStarts = new Map<Address, string>();
    const linkTo = (referent: object): string | undefined => {
      const target = linkOf(referent);
      return target && remembered(linkStarts, target, this.linkStart);
    };
    const openFolds: number[] = [];
    const written = lines.map(({ number, pieces }, index) => {
      const id = fiveDigits(number);
      const fold = folding ? folds?.get(number) : undefined;
      let html = fold ? `<div class="foldopen" id="foldopen${id}" data-start="" data-end=" ${fold.closer}">\n` : "";
      if (fold !== undefined) openFolds.push(fold.last);
      html += `<div class="line">${anchors ? `<a id="l${id}" name="l${id}"></a>` : ""}`;
      if (numbers) html += this.lineNumber(number, anchors ? declared?.get(number) : undefined);
      // A line without any content would have no height.
      html += `${kept[index] ?? ""}${piecesHtml(pieces, linkTo) || (numbers ? "" : " ")}</div>\n`;
      const next = lines[index + 1]?.number ?? Infinity;
      for (; (openFolds.at(-1) ?? Infinity) < next; openFolds.pop()) html += "</div>\n";
      return html;
    });
    return written.join("") + (this.style.tooltips ? [...linkStarts.keys()].map(this.newTooltip).join("") : "");
  }

  /** A whole block, where Doxygen has none. */
  writeFragment(code: ColouredCode, style: CodeStyle): string {
    return FRAGMENT_START + this.write(code, style) + FRAGMENT_END;
  }

  private lineNumber(number: number, target: Address | undefined): string {
    const text = String(number).padStart(5);
    const html = target === undefined ? text : `<a class="line" href="${this.links.hrefOf(target)}">${text}</a>`;
    return `<span class="lineno">${html}</span>`;
  }

  private readonly linkStart = (target: Address): string => {
    const { external, kind = "file" } = target;
    const colour = external !== undefined ? "Ref" : kind === "file" ? "" : ` hl_${kind}`;
    const brief = this.style.tooltips ? undefined : target.tooltip?.().brief;
    const title = brief === undefined ? "" : ` title="${escapeHtml(brief)}"`;
    return `<a class="code${colour}" href="${this.links.hrefOf(target)}"${title}>`;
  };

  /** Empty when the page has it already. */
  private readonly newTooltip = (target: Address): string => {
    const href = this.links.hrefOf(target);
    // Doxygen's script works out the same id from the link.
    const id = `a${href.slice(href.lastIndexOf("/") + 1).replace(/\W/g, "_")}`;
    if (target.tooltip === undefined || this.tooltipIds.has(id)) return "";
    this.tooltipIds.add(id);
    return `<div class="ttc" id="${id}">${this.tooltipHtml(target.tooltip(), href)}</div>\n`;
  };

  private tooltipHtml({ name, declaration, brief, definition }: Tooltip, href: string): string {
    let html = `<div class="ttname"><a href="${href}">${escapeHtml(name)}</a></div>`;
    if (declaration !== undefined) html += `<div class="ttdeci">${escapeHtml(declaration)}</div>`;
    if (brief !== undefined) html += `<div class="ttdoc">${escapeHtml(brief)}</div>`;
    if (definition === undefined) return html;
    const { id, text } = definition;
    const place =
      id === undefined ? escapeHtml(text) : `<a href="${this.links.hrefOf({ id })}">${escapeHtml(text)}</a>`;
    return `${html}<div class="ttdef"><b>${this.style.definitionLabel ?? "Definition"}</b> ${place}</div>`;
  }
}

/** The anchors of each line. Those past the new last line move to it. */
function exampleAnchors(html: string, count: number): string[] {
  const anchors = Array.from(html.matchAll(LINE), ([line]) => line.match(EXAMPLE_ANCHOR)?.join("") ?? "");
  return [...anchors.slice(0, count - 1), anchors.slice(count - 1).join("")];
}
