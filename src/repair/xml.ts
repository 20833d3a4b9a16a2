import { escapesOf, type Bytes } from "../highlight/bytes.js";
import { escapeHtml } from "../highlight/html.js";
import type { Piece } from "../highlight/lines.js";
import { byStyle } from "../highlight/styles.js";
import { UnknownMarkup } from "./format.js";
import type { Block, Code, Format, ListedLine, Mention, Page, Region, Shown, Target } from "./format.js";
import { between, plainText } from "./markup.js";

/** Only code changes in XML. Its declarations are read for their ids, and stay as tools expect them. */
export const XML_FORMAT: Format = {
  name: "xml",
  extension: ".xml",
  mark: "<!-- repaired by fb2c -->",
  read: readPage,
  listingIn,
};

const COMPOUND = /<compounddef id="([^<>]*?)" kind="(\w+)"/;
const MEMBER = /<memberdef kind="(\w+)" id="([^"]*)"[^<>]*>(.*?)<briefdescription>/gs;
const ENUMERATOR = /<enumvalue id="([^"]*)"[^<>]*>\s*<name>([^<]*)/g;
const LISTING_START = /<programlisting[^<>]*>\n?/g;
const LINE = /<codeline([^<>]*)>(.*?)<\/codeline>/gs;
const LINK = /<ref refid="([^"]*)" kindref="(\w+)"(?: external="([^"]*)")?[^<>]*>([^<]*)/g;
const COMPOUND_KINDS = new Set(["file", "namespace", "struct", "union", "compound"]);

/** A file's listing is the last thing before its location, and only it is indented. */
function listingIn(bytes: Buffer): Region | undefined {
  const [opening, closing] = ["\n    <programlisting>\n", "    </programlisting>\n    <location "];
  const tail = Math.max(0, bytes.length - 4096);
  const end = bytes.indexOf(closing, tail);
  const start = end < 0 ? -1 : bytes.lastIndexOf(opening, end);
  return start < 0 ? undefined : { start: start + opening.length, end };
}

function readPage(text: string): Page {
  const [, id = "", kind = ""] = COMPOUND.exec(text) ?? [];
  // A file's own listing and its location end the page.
  const location = text.lastIndexOf("<location file=");
  return {
    // Doxygen does not escape a quotation mark in a file's name.
    id: id.replaceAll('"', "&quot;"),
    kind: /^(?:group|page|example|dir|)$/.test(kind) ? "other" : "compound",
    title: plainText(between(text, "<compoundname>", "</compoundname>") ?? ""),
    longTitle: kind === "file" ? plainText(between(text.slice(location), '"', '"') ?? "") : "",
    entries: [],
    fields: () => Array.from(text.matchAll(MEMBER), (match) => fieldsOf(match, text)),
    blocks: Array.from(text.matchAll(LISTING_START), (match) => blockOf(match, text, kind === "file")),
  };
}

function fieldsOf(match: RegExpExecArray, text: string): Shown {
  const [, kind = "", id = "", fields = ""] = match;
  const field = (name: string): string => between(fields, `<${name}>`, `</${name}>`) ?? "";
  return {
    place: "heading",
    names: [{ text: plainText(field("name")), target: { id } }],
    text: () => {
      const macroParameters = kind === "define" ? (fields.match(/<defname>[^<]*/g) ?? []) : [];
      return plainText([kind, field("type"), field("name"), field("argsstring"), ...macroParameters, field("initializer")].join(" "));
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

const HIGHLIGHT_STARTS = byStyle((style) => Buffer.from(`<highlight class="${style}">`));
const [NORMAL_START, HIGHLIGHT_END, LINE_START, NUMBER_START, QUOTE, TAG_END, LINE_END, LINK_END] = [
  ...['<highlight class="normal">', "</highlight>", "<codeline", ' lineno="', '"', ">", "</codeline>\n", "</ref>"],
].map((markup) => Buffer.from(markup)) as [Buffer, Buffer, Buffer, Buffer, Buffer, Buffer, Buffer, Buffer];

/** The schema has an element for a space, and for each control character, which XML itself cannot hold. */
const ESCAPES = escapesOf((character) => (character > " " ? escapeHtml(character) : character === " " ? "<sp/>" : `<sp value="${character.charCodeAt(0)}"/>`));
/** It allows no element inside a link. */
const LINK_ESCAPES = escapesOf(escapeHtml);

const linkStarts = new WeakMap<Target, Buffer>();

function writeLines(out: Bytes, { lines, targetOf, declared }: Code, numbers: boolean): void {
  for (const { number, pieces } of lines) {
    out.put(LINE_START);
    if (numbers) {
      out.put(NUMBER_START);
      out.number(number);
      out.put(QUOTE);
      const target = declared?.get(number);
      if (target !== undefined) out.text(` refid="${target.id}" refkind="${referenceKind(target)}"`);
    }
    out.put(TAG_END);
    writePieces(out, pieces, targetOf);
    out.put(LINE_END);
  }
}

function writePieces(out: Bytes, pieces: readonly Piece<object>[], targetOf: Code["targetOf"]): void {
  let open = pieces[0]?.style;
  out.put(open === undefined ? NORMAL_START : HIGHLIGHT_STARTS[open]);
  for (const { text, style, target: referent } of pieces) {
    if (style !== open) {
      out.put(HIGHLIGHT_END);
      out.put(style === undefined ? NORMAL_START : HIGHLIGHT_STARTS[style]);
      open = style;
    }
    const target = referent && targetOf(referent);
    if (target === undefined) out.escaped(text, ESCAPES);
    else {
      out.put(linkStart(target));
      out.escaped(text, LINK_ESCAPES);
      out.put(LINK_END);
    }
  }
  out.put(HIGHLIGHT_END);
}

function linkStart(target: Target): Buffer {
  let start = linkStarts.get(target);
  if (start === undefined) {
    const external = target.external === undefined ? "" : ` external="${target.external}"`;
    linkStarts.set(target, (start = Buffer.from(`<ref refid="${target.id}" kindref="${referenceKind(target)}"${external}>`)));
  }
  return start;
}

function referenceKind({ kind = "" }: Target): string {
  return COMPOUND_KINDS.has(kind) ? "compound" : "member";
}
