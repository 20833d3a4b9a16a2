import { escapeHtml } from "../highlight/html.js";
import type { Piece } from "../highlight/lines.js";
import { UnknownMarkup, type Block, type Code, type Entry, type Format, type ListedLine, type Mention, type Page, type Target } from "./format.js";
import { between, plainText } from "./markup.js";

/** Only code changes in XML. Its declarations are read for their ids, and stay as tools expect them. */
export const XML_FORMAT: Format = {
  name: "xml",
  extension: ".xml",
  mark: "<!-- repaired by fb2c -->",
  read: readPage,
  respell: (markup) => markup,
};

const COMPOUND = /<compounddef id="([^"]*)" kind="(\w+)"/;
const MEMBER = /<memberdef kind="(\w+)" id="([^"]*)"[^<>]*>(.*?)<briefdescription>/gs;
const ENUMERATOR = /<enumvalue id="([^"]*)"[^<>]*>\s*<name>([^<]*)/g;
const LISTING_START = /<programlisting[^<>]*>\n?/g;
const LINE = /<codeline([^<>]*)>(.*?)<\/codeline>/gs;
const LINK = /<ref refid="([^"]*)" kindref="(\w+)"(?: external="([^"]*)")?[^<>]*>([^<]*)/g;
const COMPOUND_KINDS = new Set(["file", "namespace", "struct", "union", "compound"]);

function readPage(text: string): Page {
  const [, id = "", kind = ""] = COMPOUND.exec(text) ?? [];
  // A file's own listing and its location end the page.
  const location = text.lastIndexOf("<location file=");
  return {
    id,
    kind: /^(?:group|page|example|dir|)$/.test(kind) ? "other" : "compound",
    title: plainText(between(text, "<compoundname>", "</compoundname>") ?? ""),
    longTitle: kind === "file" ? plainText(between(text.slice(location), '"', '"') ?? "") : "",
    entries: Array.from(text.matchAll(MEMBER), (match) => entryOf(match, text)),
    blocks: Array.from(text.matchAll(LISTING_START), (match) => blockOf(match, text, kind === "file")),
  };
}

function entryOf(match: RegExpExecArray, text: string): Entry {
  const [, kind = "", id = "", fields = ""] = match;
  const field = (name: string): string => between(fields, `<${name}>`, `</${name}>`) ?? "";
  return {
    place: "heading",
    start: match.index,
    end: match.index,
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
    links: () => (isListing && !xml.includes(' external="') ? [] : linksIn(xml)),
    write: (code) => writeLines(code, numbers),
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

function writeLines({ lines, declared }: Code, numbers: boolean): string {
  const written = lines.map(({ number, pieces }) => {
    const target = declared?.get(number);
    const reference = target === undefined ? "" : ` refid="${target.id}" refkind="${referenceKind(target)}"`;
    return `<codeline${numbers ? ` lineno="${number}"${reference}` : ""}>${highlights(pieces)}</codeline>\n`;
  });
  return written.join("");
}

function highlights(pieces: readonly Piece<Target>[]): string {
  let open = pieces[0]?.style;
  let xml = `<highlight class="${open ?? "normal"}">`;
  for (const { text, style, target } of pieces) {
    if (style !== open) xml += `</highlight><highlight class="${style ?? "normal"}">`;
    open = style;
    if (target === undefined) xml += escapeCode(text);
    else {
      // The schema allows no element inside a link, so its spaces stay spaces.
      const external = target.external === undefined ? "" : ` external="${target.external}"`;
      xml += `<ref refid="${target.id}" kindref="${referenceKind(target)}"${external}>${escapeHtml(text)}</ref>`;
    }
  }
  return `${xml}</highlight>`;
}

function referenceKind({ kind = "" }: Target): string {
  return COMPOUND_KINDS.has(kind) ? "compound" : "member";
}

/** The schema has an element for a space, and for each control character, which XML itself cannot hold. */
function escapeCode(text: string): string {
  return text.replace(/[\0- ]|[^\0- \w]+/g, (part) => {
    return part > " " ? escapeHtml(part) : part === " " ? "<sp/>" : `<sp value="${part.charCodeAt(0)}"/>`;
  });
}
