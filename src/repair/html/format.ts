import { basename } from "node:path/posix";
import { escapeHtml } from "../../highlight/html.js";
import { countBefore } from "../../source/source.js";
import {
  fiveDigits,
  kindOfPage,
  UnknownMarkup,
  type Block,
  type Entry,
  type Format,
  type Mention,
  type Page,
} from "../format.js";
import { between, countOf, plainText } from "../markup.js";
import { withoutLinksTo } from "../references.js";
import { CodeLinks, CodeWriter, FRAGMENT_END, FRAGMENT_START, readLines } from "./code.js";
import { Entries } from "./entries.js";
import { extraFor } from "./extras.js";
import { PageLinks } from "./links.js";
import { respellHtml } from "./respell.js";

export interface HtmlSettings {
  readonly extension: string;
  readonly tooltips: boolean;
  readonly inlineSources: boolean;
}

const TITLE = /<div class="title">(.*?)(?:<\/?div|<span class="mlabels)/s;
const TOOLTIP_START = '<div class="ttc" id="';
const REFERENCES = /<p class="reference">.*?<\/p>/g;
const LINK = /(<a [^<>]*>[^<]*<\/a>)/;
const DEFINITION_LABEL = '<div class="ttdef"><b>';
/** The body of a member goes after the paragraph that says where it is defined, or else before its graphs or the end of its details. */
const DEFINITION = /<p class="definition">.*\n/;
const AFTER_DETAILS =
  /<p class="reference">|<div [^<>]*class="dynheader|\n<\/div>\n<\/div>\n(?=<a |<h2|<hr|<\/div><!-- contents|\s*<\/td>)/;

export function htmlFormat(settings: HtmlSettings): Format {
  const shared = new CodeLinks(settings.tooltips);
  return {
    name: "html",
    extension: settings.extension,
    mark: "<!-- repaired by fb2c -->",
    read: (text, path) => readPage(text, path, settings, shared),
    listingIn(bytes, path) {
      if (kindOfPage(basename(path, settings.extension)) !== "listing") return undefined;
      const [start, end] = [bytes.indexOf(FRAGMENT_START), bytes.lastIndexOf(FRAGMENT_END)];
      const label = shared.definitionLabel === undefined ? bytes.indexOf(DEFINITION_LABEL) : -1;
      if (label >= 0)
        shared.definitionLabel = between(bytes.toString("utf8", label, label + 200), DEFINITION_LABEL, "</b>");
      return start < 0 || end < start ? undefined : { start: start + FRAGMENT_START.length, end };
    },
    respell: respellHtml,
    withoutReferencesTo: (name, html) =>
      html.includes(`>${escapeHtml(name)}</a>`)
        ? html.replace(REFERENCES, (list) => withoutLinksTo(name, list.split(LINK), plainText))
        : html,
    extraFor,
    lineId: (listing, line) => `${listing}#l${fiveDigits(line)}`,
  };
}

function readPage(text: string, path: string, settings: HtmlSettings, shared: CodeLinks): Page {
  const stem = basename(path, settings.extension);
  const isUserPage =
    text.endsWith("<div>", text.indexOf('<div class="header">')) ||
    text.endsWith('<div class="PageDoc">', text.indexOf('<div class="header">'));
  const kind = isUserPage ? "other" : kindOfPage(stem);
  const links = new PageLinks(path);
  const code = new CodeWriter(links, shared);
  const reader = new Entries(text, links, code);
  const [rows, headings] = kind === "listing" ? [[], []] : [reader.rows(), reader.headings()];
  // A tooltip in the block of an initial value goes with that block.
  const tooltips = reader.tooltips().filter((tooltip) => !isInside(tooltip.start, headings));
  for (const { start } of tooltips)
    code.tooltipIds.add(between(text.slice(text.lastIndexOf(TOOLTIP_START, start), start), 'id="', '"') ?? "");
  const isRead =
    rows.length === countOf(text, '<tr class="memitem') && headings.length === countOf(text, '<div class="memproto');
  return {
    id: path,
    kind,
    title: plainText(TITLE.exec(text)?.[1] ?? "").trim(),
    longTitle: plainText(between(text, "<title>", "</title>") ?? ""),
    entries: [...headings, ...rows, ...(stem.endsWith("-members") ? reader.listLines() : []), ...tooltips],
    blocks: readBlocks(text, { isListing: kind === "listing", settings, headings, links, code }),
    unread: isRead ? undefined : "list of members",
  };
}

function lastBefore(offset: number, headings: readonly Entry[]): Entry | undefined {
  return headings[countBefore(headings, (heading) => heading.start <= offset) - 1];
}

function isInside(offset: number, headings: readonly Entry[]): boolean {
  return offset < (lastBefore(offset, headings)?.end ?? 0);
}

interface BlockContext {
  readonly isListing: boolean;
  readonly settings: HtmlSettings;
  readonly headings: readonly Entry[];
  readonly links: PageLinks;
  readonly code: CodeWriter;
}

function readBlocks(
  text: string,
  { isListing, settings: { inlineSources }, headings, links, code }: BlockContext,
): Block[] {
  const blocks: Block[] = [];
  for (let at = text.indexOf(FRAGMENT_START); at >= 0; at = text.indexOf(FRAGMENT_START, at + 1)) {
    const start = at + FRAGMENT_START.length;
    const end = text.indexOf(FRAGMENT_END, start);
    if (end < 0) throw new UnknownMarkup("listing");
    if (isInside(at, headings)) continue;
    const [html = ""] = text.slice(start, end).split(TOOLTIP_START, 1);
    const numbers = isListing || html.includes('<span class="lineno">');
    const anchors = isListing || html.includes('<a id="l0');
    const owner = numbers && !anchors ? lastBefore(at, headings) : undefined;
    blocks.push({
      role: isListing ? "listing" : owner === undefined ? "excerpt" : "body",
      owner,
      start,
      end: start + html.length,
      lines: () => readLines(html),
      links: () => withTooltips(links.in(html), text.slice(start + html.length, end)),
      write: (out, content) =>
        code.write(out, content, { numbers, anchors, folding: isListing && text.includes("codefold"), replaced: html }),
    });
  }
  const owners = new Set(blocks.map((block) => block.owner));
  const places = headings.flatMap((owner, index): Block[] => {
    if (owners.has(owner) || !inlineSources) return [];
    const details = text.slice(owner.end, headings[index + 1]?.start);
    const definition = DEFINITION.exec(details);
    const offset = definition === null ? details.search(AFTER_DETAILS) : definition.index + definition[0].length;
    if (offset < 0) return [];
    const start = owner.end + offset;
    const write: Block["write"] = (out, content) => code.writeFragment(out, content, { numbers: true });
    return [{ role: "body", owner, start, end: start, lines: () => [], links: () => [], write }];
  });
  return [...blocks, ...places];
}

/** Only Doxygen knows what to say of a symbol of another project. */
function withTooltips(mentions: Mention[], tooltips: string): Mention[] {
  return mentions.map((mention) => {
    const { target } = mention;
    const html =
      target?.external === undefined
        ? undefined
        : between(tooltips, `<div class="ttname"><a href="${target.external}">`, "\n");
    if (target === undefined || html === undefined) return mention;
    const brief = between(html, '<div class="ttdoc">', "</div>");
    return {
      ...mention,
      target: { ...target, tooltip: () => ({ name: mention.text, brief: brief && plainText(brief) }) },
    };
  });
}
