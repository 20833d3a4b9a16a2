import { markupOf, type Bytes, type Markup } from "../../highlight/bytes.js";
import { escapeHtml, HtmlLines, LINE_END, LINE_START } from "../../highlight/html.js";
import { fiveDigits, UnknownMarkup, type Code, type ListedLine, type Target, type Tooltip } from "../format.js";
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

/** The markup for one target, which is the same on all pages at one depth. */
interface LinkMarkup {
  readonly start: Markup;
  readonly tooltip: { readonly id: string; readonly html: Uint8Array } | undefined;
}

/** What the pages of one output share. */
export class CodeLinks {
  /** "Definition", in the language of the pages. */
  definitionLabel: string | undefined;
  private readonly byRoot = new Map<string, WeakMap<Target, LinkMarkup>>();

  /** Without tooltips, a link has a title. */
  constructor(private readonly tooltips: boolean) {}

  for(links: PageLinks): (target: Target) => LinkMarkup {
    const known = this.byRoot.get(links.root) ?? new WeakMap<Target, LinkMarkup>();
    this.byRoot.set(links.root, known);
    return (target) => {
      let markup = known.get(target);
      if (markup === undefined) known.set(target, (markup = this.markupOf(target, links)));
      return markup;
    };
  }

  private markupOf(target: Target, links: PageLinks): LinkMarkup {
    const href = links.hrefOf(target);
    const tooltip = target.tooltip?.();
    const colour =
      target.external !== undefined
        ? "Ref"
        : target.kind === undefined || target.kind === "file"
          ? ""
          : ` hl_${target.kind}`;
    const title = this.tooltips || tooltip?.brief === undefined ? "" : ` title="${escapeHtml(tooltip.brief)}"`;
    const start = markupOf(`<a class="code${colour}" href="${href}"${title}>`);
    if (!this.tooltips || tooltip === undefined) return { start, tooltip: undefined };
    // Doxygen's script works out the same id from the link.
    const id = `a${href.slice(href.lastIndexOf("/") + 1).replace(/\W/g, "_")}`;
    return {
      start,
      tooltip: {
        id,
        html: Buffer.from(`<div class="ttc" id="${id}">${this.tooltipHtml(tooltip, href, links)}</div>\n`),
      },
    };
  }

  private tooltipHtml({ name, declaration, brief, definition }: Tooltip, href: string, links: PageLinks): string {
    let html = `<div class="ttname"><a href="${href}">${escapeHtml(name)}</a></div>`;
    if (declaration !== undefined) html += `<div class="ttdeci">${escapeHtml(declaration)}</div>`;
    if (brief !== undefined) html += `<div class="ttdoc">${escapeHtml(brief)}</div>`;
    if (definition === undefined) return html;
    const place = escapeHtml(definition.text);
    const link = definition.id === undefined ? place : `<a href="${links.hrefOf({ id: definition.id })}">${place}</a>`;
    return `${html}<div class="ttdef"><b>${this.definitionLabel ?? "Definition"}</b> ${link}</div>`;
  }
}

const [ANCHOR_ID, ANCHOR_NAME, ANCHOR_END, NUMBER_START, NUMBER_END] = [
  '<a id="l',
  '" name="l',
  '"></a>',
  '<span class="lineno">',
  "</span>",
].map(markupOf) as [Markup, Markup, Markup, Markup, Markup];

/** Writes the code of one page. */
export class CodeWriter {
  /** The element ids of the page's tooltips, because each may stand on it only once. */
  readonly tooltipIds = new Set<string>();
  private readonly markupOf: (target: Target) => LinkMarkup;

  constructor(
    private readonly links: PageLinks,
    shared: CodeLinks,
  ) {
    this.markupOf = shared.for(links);
  }

  write(
    out: Bytes,
    { listing, links, declared, folds }: Code,
    { numbers, anchors, folding, replaced = "" }: CodeStyle,
  ): void {
    const count = listing.numbers.length;
    const kept = /<a id="_?a/.test(replaced) ? exampleAnchors(replaced, count) : [];
    const used = links.map((target) => target && this.markupOf(target));
    const lines = new HtmlLines(
      out,
      listing,
      used.map((markup) => markup?.start),
    );
    const openFolds: number[] = [];
    for (let index = 0; index < count; index++) {
      const number = listing.numbers[index] as number;
      const fold = folding ? folds?.get(number) : undefined;
      if (fold !== undefined) {
        openFolds.push(fold.last);
        out.text(
          `<div class="foldopen" id="foldopen${fiveDigits(number)}" data-start="" data-end=" ${fold.closer}">\n`,
        );
      }
      out.put(LINE_START);
      if (anchors) this.writeAnchor(out, number);
      if (numbers) this.writeNumber(out, number, anchors ? declared?.get(number) : undefined);
      else lines.fillIfEmpty(index);
      if (index < kept.length) out.text(kept[index] ?? "");
      lines.write(index);
      out.put(LINE_END);
      for (
        ;
        openFolds.length > 0 && (openFolds.at(-1) ?? 0) < (listing.numbers[index + 1] ?? Infinity);
        openFolds.pop()
      )
        out.put(LINE_END);
    }
    for (const markup of used) {
      if (markup?.tooltip === undefined || this.tooltipIds.has(markup.tooltip.id)) continue;
      this.tooltipIds.add(markup.tooltip.id);
      out.copy(markup.tooltip.html);
    }
  }

  /** A whole block, where Doxygen has none. */
  writeFragment(out: Bytes, code: Code, style: CodeStyle): void {
    out.text(FRAGMENT_START);
    this.write(out, code, style);
    out.text(FRAGMENT_END);
  }

  private writeAnchor(out: Bytes, number: number): void {
    out.put(ANCHOR_ID);
    out.number(number, 5);
    out.put(ANCHOR_NAME);
    out.number(number, 5);
    out.put(ANCHOR_END);
  }

  private writeNumber(out: Bytes, number: number, target: Target | undefined): void {
    out.put(NUMBER_START);
    if (target === undefined) out.number(number, 5, 32);
    else out.text(`<a class="line" href="${this.links.hrefOf(target)}">${String(number).padStart(5)}</a>`);
    out.put(NUMBER_END);
  }
}

/** The anchors of each line. Those past the new last line move to it. */
function exampleAnchors(html: string, count: number): string[] {
  const anchors = Array.from(html.matchAll(LINE), ([line]) => line.match(EXAMPLE_ANCHOR)?.join("") ?? "");
  return [...anchors.slice(0, count - 1), anchors.slice(count - 1).join("")];
}
