import { escapesOf, markupOf, type Bytes, type Markup } from "../highlight/bytes.js";
import { escapeHtml } from "../highlight/html.js";
import { styleIn, targetIn, type Listing } from "../highlight/listing.js";
import { STYLES } from "../highlight/styles.js";
import { UnknownMarkup } from "./format.js";
import type { Block, Code, Format, ListedLine, Mention, Page, Region, Shown, Target } from "./format.js";
import { between, plainText } from "./markup.js";

/** Only code changes in XML. Its declarations are read for their ids, and stay as tools expect them. */
export function xmlFormat(addsListings: boolean): Format {
  const read = (text: string): Page => readPage(text, addsListings);
  return {
    name: "xml",
    extension: ".xml",
    mark: "<!-- repaired by fb2c -->",
    read,
    ...(!addsListings && { listingIn }),
  };
}

const COMPOUND = /<compounddef id="([^<>]*?)" kind="(\w+)"/;
const MEMBER = /<memberdef kind="(\w+)" id="([^"]*)"[^<>]*>(.*?)<briefdescription>/gs;
const ENUMERATOR = /<enumvalue id="([^"]*)"[^<>]*>\s*<name>([^<]*)/g;
const LISTING_START = /<programlisting[^<>]*>\n?/g;
const LINE = /<codeline([^<>]*)>(.*?)<\/codeline>/gs;
const LINK = /<ref refid="([^"]*)" kindref="(\w+)"(?: external="([^"]*)")?[^<>]*>([^<]*)/g;
const COMPOUND_KINDS = new Set(["file", "namespace", "struct", "union", "compound"]);

/** A file's listing is the last thing before its location, and only it is indented. */
const [LISTING_OPENING, LISTING_CLOSING, LOCATION] = [
  "    <programlisting>\n",
  "    </programlisting>\n",
  "    <location file=",
];

function listingIn(bytes: Buffer): Region | undefined {
  const [opening, closing] = [`\n${LISTING_OPENING}`, LISTING_CLOSING + LOCATION];
  const tail = Math.max(0, bytes.length - 4096);
  const end = bytes.indexOf(closing, tail);
  const start = end < 0 ? -1 : bytes.lastIndexOf(opening, end);
  return start < 0 ? undefined : { start: start + opening.length, end };
}

function readPage(text: string, addsListing: boolean): Page {
  const [, id = "", kind = ""] = COMPOUND.exec(text) ?? [];
  // A file's own listing and its location end the page.
  const location = text.lastIndexOf(LOCATION);
  const blocks = Array.from(text.matchAll(LISTING_START), (match) => blockOf(match, text, kind === "file"));
  return {
    // Doxygen does not escape a quotation mark in a file's name.
    id: id.replaceAll('"', "&quot;"),
    kind: /^(?:group|page|example|dir|)$/.test(kind) ? "other" : "compound",
    title: plainText(between(text, "<compoundname>", "</compoundname>") ?? ""),
    longTitle: kind === "file" ? plainText(between(text.slice(location), '"', '"') ?? "") : "",
    entries: [],
    fields: () => Array.from(text.matchAll(MEMBER), (match) => fieldsOf(match, text)),
    blocks: addsListing && kind === "file" && location >= 0 ? [...blocks, missingListing(location)] : blocks,
  };
}

function missingListing(at: number): Block {
  const write = (out: Bytes, code: Code): void => {
    out.text(LISTING_OPENING);
    writeLines(out, code, true);
    out.text(LISTING_CLOSING);
  };
  return { role: "listing", start: at, end: at, lines: () => [], links: () => [], write };
}

function fieldsOf(match: RegExpExecArray, text: string): Shown {
  const [, kind = "", id = "", fields = ""] = match;
  const field = (name: string): string => between(fields, `<${name}>`, `</${name}>`) ?? "";
  return {
    place: "heading",
    names: [{ text: plainText(field("name")), target: { id } }],
    text: () => {
      const macroParameters = kind === "define" ? (fields.match(/<defname>[^<]*/g) ?? []) : [];
      return plainText(
        [kind, field("type"), field("name"), field("argsstring"), ...macroParameters, field("initializer")].join(" "),
      );
    },
    links: () => {
      const member = kind === "enum" ? text.slice(match.index, text.indexOf("</memberdef>", match.index)) : "";
      return Array.from(member.matchAll(ENUMERATOR), ([, id = "", name = ""]) => ({ text: name, target: { id } }));
    },
  };
}

function blockOf(match: RegExpExecArray, text: string, isFile: boolean): Block {
  const start = match.index + match[0].length;
  const close = text.indexOf("</programlisting>", start);
  if (close < 0) throw new UnknownMarkup("listing");
  const xml = text.slice(start, close).replace(/(?<=^|\n) {1,8}$/, "");
  const isListing = isFile && /^<\/programlisting>\s*<location /.test(text.slice(close, close + 60));
  const numbers = isListing || xml.startsWith("<codeline lineno");
  return {
    role: isListing ? "listing" : "excerpt",
    start,
    end: start + xml.length,
    lines: () => readLines(xml),
    links: () => linksIn(xml),
    write: (out, code) => writeLines(out, code, numbers),
  };
}

function readLines(xml: string): ListedLine[] {
  if (xml.replace(LINE, "").trim() !== "") throw new UnknownMarkup("listing");
  return Array.from(xml.matchAll(LINE), ([, attributes = "", content = ""]) => {
    const number = between(attributes, 'lineno="', '"');
    const text = plainText(content.replaceAll("<sp/>", " ").replace(/<sp value="(\d+)"\/>/g, "&#$1;"));
    return { number: number === undefined ? undefined : Number(number), text };
  });
}

function linksIn(xml: string): Mention[] {
  return Array.from(xml.matchAll(LINK), ([, id = "", kind = "", external, text = ""]) => ({
    text: plainText(text),
    target: { id, kind, external },
  }));
}

const HIGHLIGHT_STARTS = STYLES.map((style) => markupOf(`<highlight class="${style ?? "normal"}">`));
const HIGHLIGHT_END = markupOf("</highlight>");
const PLAIN_LINE_START = markupOf("<codeline>");
const NUMBER_START = markupOf('<codeline lineno="');
const NUMBER_END = markupOf('">');
const LINE_END = markupOf("</highlight></codeline>\n");
const LINK_END = markupOf("</ref>");

/** The schema has an element for a space, and for each control character, which XML itself cannot hold. */
const ESCAPES = escapesOf((character) =>
  character > " " ? escapeHtml(character) : character === " " ? "<sp/>" : `<sp value="${character.charCodeAt(0)}"/>`,
);
/** It allows no element inside a link. */
const LINK_ESCAPES = escapesOf(escapeHtml);

const linkStarts = new WeakMap<Target, Markup>();

function writeLines(out: Bytes, { listing, links, declared }: Code, numbers: boolean): void {
  const starts = links.map((target) => target && linkStart(target));
  for (let index = 0; index < listing.numbers.length; index++) {
    if (numbers) {
      const number = listing.numbers[index] as number;
      const target = declared?.get(number);
      out.put(NUMBER_START);
      out.number(number);
      if (target !== undefined) out.text(`" refid="${target.id}" refkind="${referenceKind(target)}`);
    }
    out.put(numbers ? NUMBER_END : PLAIN_LINE_START);
    writePieces(out, listing, index, starts);
    out.put(LINE_END);
  }
}

/** It leaves the last `highlight` open. Even an empty line has one. */
function writePieces(
  out: Bytes,
  listing: Listing<object>,
  index: number,
  linkStarts: readonly (Markup | undefined)[],
): void {
  const { text, ends, looks } = listing;
  const first = listing.lineStart(index);
  const last = listing.lineEnds[index] as number;
  let open = first < last ? styleIn(looks[first] as number) : 0;
  out.put(HIGHLIGHT_STARTS[open] as Markup);
  for (let piece = first, start = listing.startOf(first); piece < last; piece++) {
    const look = looks[piece] as number;
    const end = ends[piece] as number;
    if (styleIn(look) !== open) {
      open = styleIn(look);
      out.put(HIGHLIGHT_END);
      out.put(HIGHLIGHT_STARTS[open] as Markup);
    }
    const link = targetIn(look) < 0 ? undefined : linkStarts[targetIn(look)];
    if (link !== undefined) out.put(link);
    out.escaped(text, start, end, link === undefined ? ESCAPES : LINK_ESCAPES);
    if (link !== undefined) out.put(LINK_END);
    start = end;
  }
}

function linkStart(target: Target): Markup {
  let start = linkStarts.get(target);
  if (start === undefined) {
    const external = target.external === undefined ? "" : ` external="${target.external}"`;
    linkStarts.set(
      target,
      (start = markupOf(`<ref refid="${target.id}" kindref="${referenceKind(target)}"${external}>`)),
    );
  }
  return start;
}

function referenceKind({ kind = "" }: Target): string {
  return COMPOUND_KINDS.has(kind) ? "compound" : "member";
}
