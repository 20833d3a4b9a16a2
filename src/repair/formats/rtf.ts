// All pages stand in refman.rtf. Paragraphs are known by what Doxygen writes around them, since a style sheet may
// give them other styles.
import { replaceGroups } from "../../doxygen/markup.js";
import type { Style } from "../../highlight/styles.js";
import { decode } from "../../source/decode.js";
import type { Format, Page } from "./format.js";
import { linkCheckOf, PrintPage, respellIn, type Notation } from "./notation.js";

const BOOKMARK = String.raw`\{\\bkmkstart (?<id>\w+)\}\n?\{\\bkmkend \w+\}\n?`;
const STYLE = String.raw`\\pard\\plain (?:\\[a-z]+-?\d* ?)+`;
/** Text without markup. */
const RUN = String.raw`(?:[^\\{}\n]|\\[\\{}])`;

/** A page starts with its title. Its entries for the contents and the index follow, or at least its bookmark. */
const PAGE_START = /^(?=.*\\par \\pard\\plain \n(?:\{\\tc\\tcl\d \\v .*\n\{\\xe \\v |\{\\bkmkstart ))/m;
const PAGE = new RegExp(
  String.raw`^(?<title>.*)\\par \\pard\\plain \n(?:.*\n\{\\xe \\v (?<name>.*)\}\n)?(?:${BOOKMARK})?(?<next>(?:.*\n){0,6})`,
);
/** What follows the title of a listing: perhaps a link to the file's page, and then numbered lines. */
const LISTING =
  /^(?:.*\n){0,2}?.*\{\n(?:\\par\n)?\\pard\\plain \\s4\d\\.*cgrid (?:\d+[ \\]|\{\\bkmkstart|\{\\field|\})/;

/** Places in Doxygen's table of colours. */
const COLOURS: Readonly<Record<Style, number>> = {
  keyword: 17,
  keywordtype: 18,
  keywordflow: 19,
  comment: 20,
  preprocessor: 21,
  stringliteral: 22,
};

/** `hyperlinks` is false when the document has none. */
export function rtfFormat(hyperlinks: boolean): Format {
  let codePage = "cp1252";
  const notation = notationOf(hyperlinks, (bytes) => decode(bytes, codePage).text);
  return {
    name: "rtf",
    // Doxygen leaves behind the lists that the document does not include.
    layout: { isPage: (path) => /^(?:refman|annotated|hierarchy|namespaces)\.rtf$/.test(path) },
    // It holds the brace that ends the document.
    mark: String.raw`{\*\fbrepaired repaired by fb2c}}`,
    finish: (text) => text.replace(/\}\s*$/, ""),
    split(text) {
      codePage = `cp${/\\ansicpg(125\d|9[345]\d|874)/.exec(text)?.[1] ?? 1252}`;
      return text.split(PAGE_START);
    },
    read(text): Page {
      const { title = "", name, id = "", next = "" } = PAGE.exec(text)?.groups ?? {};
      // The title of a listing is the name of its file and no more.
      const isListing = LISTING.test(next) && (name?.endsWith(title) ?? true) && /^\S+$|\.\w+$/.test(title);
      const kind = isListing ? "listing" : name === undefined ? "other" : "compound";
      return new PrintPage(text, notation).read({ id, kind, title: notation.plainText(name ?? title), longTitle: "" });
    },
    links: linkCheckOf(notation),
    respell: (markup, spelling) => respellIn(notation, markup.replace(INCLUDE, '$<start>"$<file>"'), spelling),
  };
}

/** {\f2 #include <a.bi> */
const INCLUDE = /(?<start>\{\\f2 #include )<(?<file>[^<>\n]*\.(?:bi|bas))>/gi;

/** A bookmark or field, `\'e4`, `\u228?`, `\{`, a command, or a brace */
const TOKEN =
  /\{\\(?:bkmk|xe |tc\b|\*\\fldinst \{ HYPERLINK[^{}]*\}\{\})[^{}]*\}|(?<bytes>(?:\\'[\da-f]{2})+)|\\u(?<unit>-?\d+)\??|\\(?<sign>[\\{}~])|\\[a-z]+-?\d* ?|\\.|[{}\n]/gi;

function notationOf(hyperlinks: boolean, decodeBytes: (bytes: Buffer) => string): Notation {
  const pattern = (source: string): RegExp => new RegExp(source, "dgm");
  const link = String.raw`\{\\field \{\\\*\\fldinst \{ HYPERLINK +\\\\l "(?<id>\w+)" \}\{\}\}\{\\fldrslt \{\\cs37\\ul\\cf2 (?<text>${RUN}*)\}\}\}\n?`;
  return {
    // \pard\plain \s61\fi-360...{\bkmkstart AAB}{\bkmkend AAB}DECLARATION\par
    row: pattern(
      String.raw`\\pard\\plain \\s\d+\\fi-360.*\n(?:\{\\bkmkstart (?<id>\w+)\}\n.*\n)?(?<own>(?:(?!\\par\b|\\pard|^\{$|^\}$)[^])+)`,
    ),
    // {\xe \v NAME\:Box} STYLE{ {\b DECLARATION}} \par BOOKMARK
    heading: pattern(
      String.raw`^(?:\{\\xe \\v (?<name>.*?)(?:\\:.*)?\}\n(?:\{\\xe .*\n)?)?${STYLE}\{\n\{\\b \n(?<own>[^]*?)\}\}\n\\par\n(?:${BOOKMARK})?`,
    ),
    // BOOKMARK STYLE struct Box\par
    inlinedType: pattern(String.raw`${BOOKMARK}${STYLE}\n(?<own>(?:struct|union) [\w:]+)\\par$`),
    // {\qr TYPE BOOKMARK\cell }{NAME\cell
    field: pattern(
      String.raw`\{\\qr (?<own>(?<type>(?:(?!\\cell|\\par\b)[^])*?)(?<joint>${BOOKMARK}\\cell \}\{)(?<name>.*?))\\cell `,
    ),
    // {\s5...\keepn... DECLARATION\par } {STYLE{\bkmkstart
    item: pattern(String.raw`^\{\\s\d+\\.*\\keepn.*\n(?<own>(?:(?!\\par\b)[^])*)\\par\n\}\n\{${STYLE}\{\\bkmkstart`),
    // { \pard\plain \s41...\cgrid LINES}, perhaps after {\b Initial value:}
    block: pattern(
      String.raw`(?<value>^\{\\b [^{}\n]*\}(?=\{\n))?\{\n(?:\\par\n)?\\pard\\plain \\s4\d\\(?:\\?[a-z]+-?\d* ?)+?\\cgrid (?<own>[^]*?)(?<=^|\\cgrid )(?:\\par)?\}`,
    ),
    afterDetails:
      /^\}\n(?=\{\\xe |\{\\pard\\widctlpar\\brdrb|\\par \\pard|\\pard\\plain \\s\d\\|\n|[^\\{}]|$(?![^]))/gm,
    // { \ql References {\b NAME}.}\par
    references:
      /^\{\n\\ql\n(?<sentence>[^{}\n]+ \{\\(?:b|field) (?:(?!\\par\b)[^])*|Reference(?:s|d by) [^{}\n]*)\}\\par\n/gm,
    mention: new RegExp(String.raw`${link}|\{\\b (?<bold>${RUN}*)\}`, "g"),
    text: new RegExp(
      String.raw`\\fldinst[^{}]*(?:\{[^{}]*\})?|(?<words>(?<=\\keepn.*\n|\\tc(?:\\tcl\d)? \\v )${RUN}+|(?:Here (?:is|are) |The documentation for )${RUN}+)|\\(?:[a-z]+-?\d* ?|'..|[^\\{}])|(?<text>${RUN}+)`,
      "g",
    ),
    opening: new RegExp(BOOKMARK),
    includeLine: /^\{\n\{\\f2 #include .*\}\\par\n/m,
    anchor: new RegExp(BOOKMARK, "g"),
    lineEnd: "\\par\n",
    digits: 5,
    plainText: (markup) =>
      replaceGroups(markup, TOKEN, ({ bytes, unit, sign }) => {
        if (bytes !== undefined) return decodeBytes(Buffer.from(bytes.replaceAll("\\'", ""), "hex"));
        return unit !== undefined ? String.fromCharCode(Number(unit) & 0xffff) : sign === "~" ? " " : (sign ?? "");
      }),
    // RTF counts in signed units of UTF-16, and a control character is shown by its picture.
    escape: (text) =>
      text.replace(/[\\{}]|[^ -~]/g, (character) => {
        const code = character.charCodeAt(0);
        if (/[ -~]/.test(character)) return `\\${character}`;
        return `\\u${code < 0x20 ? 0x2400 + code : code > 0x7fff ? code - 0x10000 : code}?`;
      }),
    bold: (markup) => `{\\b ${markup}}`,
    link: !hyperlinks
      ? undefined
      : ({ id }, markup) =>
          String.raw`{\field {\*\fldinst { HYPERLINK  \\l "${id}" }{}}{\fldrslt {\cs37${"\\ul"}\cf2 ${markup}}}}`,
    coloured: (style, markup) => `{\\cf${COLOURS[style]} ${markup}}`,
    code: (markup) => `{\\f2 ${markup}}`,
    label: (markup) => `{\\f2  ${markup}}`,
    paragraph: (markup) => `{\n\\ql\n${markup}}\\par\n`,
    fragment: (lines) =>
      `{\n\\pard\\plain \\s41\\li360\\widctlpar\\adjustright \\shading1000\\cbpat8 \\f2\\fs16\\cgrid ${lines}}\n`,
  };
}
