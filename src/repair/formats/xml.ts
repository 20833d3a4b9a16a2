// Only code and references change in XML. Its declarations are read for their ids, and stay as tools expect them.
import { escapeHtml } from "../../highlight/html.js";
import type { Stretch } from "../../highlight/listing.js";
import { placeInId, UnknownMarkup } from "./format.js";
import type {
  Block,
  ColouredCode,
  Appearance,
  Format,
  ListedLine,
  Mention,
  Page,
  ReferenceList,
  Address,
} from "./format.js";
import { between, plainText } from "../../doxygen/markup.js";

/** `addsListings` is for pages that Doxygen has written without the listings of their files. */
export function xmlFormat(addsListings: boolean): Format {
  return {
    name: "xml",
    layout: {
      isPage: (path) => path.endsWith(".xml"),
      roots: /^index\.xml$/,
      leadsTo: (path, read) =>
        path === "index.xml"
          ? Array.from(read().matchAll(INDEXED), ({ groups }) => `${plainText(groups?.id ?? "")}.xml`)
          : [],
    },
    mark: "<!-- repaired by fb2c -->",
    read: (text) => readPage(text, addsListings),
    placeOf: (id) => placeInId(id, "_1"),
    linkInto: ({ tagFile, file, anchor }) => ({
      id: escapeHtml(file.replace(/\.\w+$/, "") + (anchor ? `_1${anchor}` : "")),
      external: escapeHtml(tagFile),
    }),
  };
}

/** <compound refid="structBox" kind= */
const INDEXED = /<compound refid="(?<id>[^<>]*?)" kind=/g;
/** <compounddef id="structBox" kind="struct" */
const COMPOUND = /<compounddef id="(?<id>[^<>]*?)" kind="(?<kind>\w+)"/;
/** <memberdef kind="function" id="structBox_1a1f">FIELDS<briefdescription> */
const MEMBER = /<memberdef kind="(?<kind>\w+)" id="(?<id>[^"]*)"[^<>]*>(?<fields>.*?)<briefdescription>/gs;
/** <enumvalue id="a_8bi_1a1fa2e"><name>NAME */
const ENUMERATOR = /<enumvalue id="(?<id>[^"]*)"[^<>]*>\s*<name>(?<name>[^<]*)/g;
const LISTING_START = /<programlisting[^<>]*>\n?/g;
/** <codeline lineno="7">CONTENT</codeline> */
const LINE = /<codeline(?<attributes>[^<>]*)>(?<content>.*?)<\/codeline>/gs;
/** <ref refid="structBox" kindref="compound" external="library.tag">TEXT */
const LINK =
  /<ref refid="(?<id>[^"]*)" kindref="(?<kind>\w+)"(?: external="(?<external>[^"]*)")?[^<>]*>(?<text>[^<]*)/g;
const COMPOUND_KINDS = new Set(["file", "namespace", "struct", "union", "compound"]);

/** <references refid="a_8bi_1a1f">NAME</references> */
const REFERENCE = / *<(?<element>references|referencedby) [^<>]*>(?<name>[^<]*)<\/\k<element>>\n/g;

function readPage(text: string, addsListing: boolean): Page {
  const { id = "", kind = "" } = COMPOUND.exec(text)?.groups ?? {};
  // A file's own listing and its location end the page.
  const location = text.lastIndexOf("<location file=");
  return {
    // Doxygen does not escape a quotation mark in a file's name.
    id: id.replaceAll('"', "&quot;"),
    kind: /^(?:group|page|example|dir|)$/.test(kind) ? "other" : "compound",
    title: plainText(between(text, "<compoundname>", "</compoundname>") ?? ""),
    longTitle: kind === "file" ? plainText(between(text.slice(location), '"', '"') ?? "") : "",
    entries: Array.from(text.matchAll(MEMBER), (match) => entryOf(match, text)),
    blocks: [
      ...Array.from(text.matchAll(LISTING_START), (match) => blockOf(match, text, kind === "file")),
      ...(addsListing && kind === "file" ? [listingAt(location)] : []),
    ],
  };
}

function listingAt(start: number): Block {
  const write: Block["write"] = (code) => `<programlisting>\n${linesXml(code, true)}    </programlisting>\n    `;
  return { role: "listing", start, end: start, lines: () => [], links: () => [], write };
}

function entryOf(match: RegExpExecArray, text: string): Appearance {
  const { kind = "", id = "", fields = "" } = match.groups ?? {};
  const field = (name: string): string => between(fields, `<${name}>`, `</${name}>`) ?? "";
  const member = (): string => text.slice(match.index, text.indexOf("</memberdef>", match.index));
  return {
    place: "heading",
    start: match.index,
    end: match.index + match[0].length,
    names: [{ text: plainText(field("name")), target: { id } }],
    text: () => {
      const macroParameters = kind === "define" ? (fields.match(/<defname>[^<]*/g) ?? []) : [];
      return plainText(
        [kind, field("type"), field("name"), field("argsstring"), ...macroParameters, field("initializer")].join(" "),
      );
    },
    links: () =>
      Array.from(kind === "enum" ? member().matchAll(ENUMERATOR) : [], ({ groups: { id = "", name = "" } = {} }) => ({
        text: name,
        target: { id },
      })),
    details: () => {
      const end = match.index + member().length;
      return { start: match.index + match[0].length, end, notesAt: end };
    },
    references: () => (kind === "function" ? [referencesIn(member(), match.index)] : []),
  };
}

/** Both lists as one. They end the member, and the schema wants the outgoing references first. */
function referencesIn(member: string, offset: number): ReferenceList {
  const items = Array.from(member.matchAll(REFERENCE), ({ 0: xml, groups: { element, name = "" } = {}, index }) => {
    return { xml, element, name: plainText(name), index };
  });
  const end = member.lastIndexOf("\n") + 1;
  const added = ({ text, target }: Mention): string =>
    `        <references refid="${target?.id}">${escapeHtml(text.replace(/\(\)$/, ""))}</references>\n`;
  return {
    start: offset + (items[0]?.index ?? end),
    end: offset + end,
    isOutgoing: true,
    names: items.map(({ name }) => name),
    write: (dropped, more) => {
      const kept = (wanted: string): string[] =>
        items.filter(({ element, name }) => element === wanted && !dropped.includes(name)).map(({ xml }) => xml);
      return [...kept("references"), ...more.map(added), ...kept("referencedby")].join("");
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
    role: isListing ? "listing" : "fragment",
    start,
    end: start + xml.length,
    lines: () => readLines(xml),
    links: () => linksIn(xml),
    write: (code) => linesXml(code, numbers),
  };
}

function readLines(xml: string): ListedLine[] {
  if (xml.replace(LINE, "").trim() !== "") throw new UnknownMarkup("listing");
  return Array.from(xml.matchAll(LINE), ({ groups: { attributes = "", content = "" } = {} }) => {
    const number = between(attributes, 'lineno="', '"');
    const text = plainText(content.replaceAll("<sp/>", " ").replace(/<sp value="(?<code>\d+)"\/>/g, "&#$<code>;"));
    return { number: number === undefined ? undefined : Number(number), text };
  });
}

function linksIn(xml: string): Mention[] {
  return Array.from(xml.matchAll(LINK), ({ groups: { id = "", kind = "", external, text = "" } = {} }) => ({
    text: plainText(text),
    target: { id, kind, external },
  }));
}

function linesXml({ lines, linkOf, declared }: ColouredCode, numbers: boolean): string {
  const written = lines.map(({ number, pieces }) => {
    const target = declared?.get(number);
    const reference = target === undefined ? "" : ` refid="${target.id}" refkind="${referenceKind(target)}"`;
    return `<codeline${numbers ? ` lineno="${number}"${reference}` : ""}>${piecesXml(pieces, linkOf)}</codeline>\n`;
  });
  return written.join("");
}

/** Pieces of one colour share a `highlight`. Even an empty line has one. */
function piecesXml(pieces: readonly Stretch<object>[], linkOf: ColouredCode["linkOf"]): string {
  let open = pieces[0]?.style;
  let xml = `<highlight class="${open ?? "normal"}">`;
  for (const { text, style, target } of pieces) {
    if (style !== open) xml += `</highlight><highlight class="${style ?? "normal"}">`;
    open = style;
    const link = target && linkOf(target);
    xml += link === undefined ? escapeCode(text) : linkTo(link, text);
  }
  return `${xml}</highlight>`;
}

/** The schema has an element for a space, and for each control character, which XML itself cannot hold. */
function escapeCode(text: string): string {
  return text.replace(/ +|[^!#-%(-;=?-~\x80-\uffff]/g, (found) => {
    if (found.startsWith(" ")) return "<sp/>".repeat(found.length);
    return found < " " ? `<sp value="${found.charCodeAt(0)}"/>` : escapeHtml(found);
  });
}

/** The schema allows no element inside a link. */
function linkTo(target: Address, text: string): string {
  const external = target.external === undefined ? "" : ` external="${target.external}"`;
  return `<ref refid="${target.id}" kindref="${referenceKind(target)}"${external}>${escapeHtml(text)}</ref>`;
}

function referenceKind({ kind = "" }: Address): string {
  return COMPOUND_KINDS.has(kind) ? "compound" : "member";
}
