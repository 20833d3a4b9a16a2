import { escapeHtml } from "../../highlight/html.js";
import { fiveDigits, kindOfPage, placeInId, type Format, type Page } from "./format.js";
import { between, plainText } from "../../doxygen/markup.js";
import { linkCheckOf, PrintPage, respellIn, type Notation } from "./notation.js";

/** <computeroutput>#include &lt;<link linkend="_a_8bi">a.bi</link>&gt; */
const INCLUDE =
  /(?<start><computeroutput>#include )&lt;(?<file>(?:<link [^<>]*>)?[^<>]*\.(?:bi|bas)(?:<\/link>)?)&gt;/gi;

export function docbookFormat(): Format {
  return {
    name: "docbook",
    layout: {
      isPage: (path) => path.endsWith(".xml"),
      roots: /^index\.xml$/,
      hasStrays: true,
      leadsTo: (_, read) =>
        Array.from(read().matchAll(/<xi:include href="(?<path>[^"]*)"/g), ({ groups }) =>
          plainText(groups?.path ?? ""),
        ),
    },
    mark: "<!-- repaired by fb2c -->",
    read(text, path): Page {
      const id = /<section [^<>]*xml:id="(?<id>[^"]*)"/.exec(text)?.groups?.id;
      const isOurs = id?.startsWith("_") ?? text.includes("<book ");
      const kind = !isOurs ? "alien" : id === undefined ? "other" : kindOfPage(path.replace(/^.*\/|\.xml$/g, ""), text);
      const title = plainText(between(text, "<title>", "</title>") ?? "").trim();
      const longTitle = plainText(between(text, "<primary>", "</primary>") ?? "");
      return new PrintPage(text, NOTATION).read({ id: id ?? path, kind, title, longTitle });
    },
    links: { ...linkCheckOf(NOTATION), anchorsIn: (xml) => xml.match(/(?<= xml:id=")[^"]*/g) ?? [] },
    respell: (markup, spelling) =>
      respellIn(NOTATION, markup.replace(INCLUDE, "$<start>&quot;$<file>&quot;"), spelling),
    placeOf: (id) => placeInId(id.slice(1), "_1"),
  };
}

const ANCHOR = String.raw`<anchor xml:id="(?<id>[^"]*)"/>`;
/** Text in which `plainText` knows each entity. */
const RUN = String.raw`(?:[^<>&]|&(?:lt|gt|amp|quot|apos|#\d+);)`;

const pattern = (source: string): RegExp => new RegExp(source, "dg");

const NOTATION: Notation = {
  // <listitem><para><anchor xml:id="_a_1a1f"/>DECLARATION</para>
  row: pattern(String.raw`(?<=\n {12})<listitem><para>(?:${ANCHOR})?(?<own>[^]*?)</para>`),
  // ANCHOR<section><title>NAME</title><para><computeroutput>DECLARATION</computeroutput></para>
  heading: pattern(
    String.raw`${ANCHOR}\s*<section>\s*<title>(?<name>[^<]*).*</title>\s*(?:<indexterm>.*\s*)*<para><computeroutput>(?<own>[^]*?)</computeroutput></para>`,
  ),
  // <section><title>struct Box</title>
  inlinedType: pattern(String.raw`<section>\s*<title>(?<own>(?:struct|union|Type|Union) [\w:.]+)</title>`),
  // ANCHOR TYPE</entry><entry>NAME</entry>. 1.9.1 writes no table, and nothing between the type and the name.
  field: pattern(
    String.raw`(?<!</indexterm>\n)${ANCHOR}(?<own>(?<type>(?:${RUN}|</?link[^<>]*>)+?)(?<joint></entry><entry>)(?<name>\w.*?))</entry>`,
  ),
  // <varlistentry><term>DECLARATION</term><listitem><para><anchor xml:id="_todo000001"
  item: pattern(
    String.raw`<varlistentry><term>(?<own>.*?)</term>(?=(?:</varlistentry>)?\s*<listitem>\s*<para><anchor xml:id="\w+\d{6}")`,
  ),
  // <programlisting>LINES</programlisting>, perhaps after <emphasis>Initial value:</emphasis>
  block: pattern(
    String.raw`(?:(?<value></para><emphasis role="\w+">[^<]*</emphasis>)?<programlisting[^<>]*>|(?<quoted><literallayout><computeroutput>))(?<own>[^]*?)</(?:programlisting|computeroutput></literallayout)>`,
  ),
  afterDetails: /<\/section>\s*(?=<anchor |<\/section>|<para>\nThe doc|<para>\n[^<]*:<\/para>)/g,
  // <para>References LINK, and LINK.</para>
  references: /<para>\n(?<sentence>(?:References|Referenced by) .*?)<\/para>\n?/g,
  // <link linkend="_a_1a1f">NAME</link>, or <emphasis role="strong">NAME</emphasis>
  mention:
    /<link linkend="(?<id>[^"]*)">(?<text>[^<]*)<\/link>|<emphasis role="(?:strong|bold)">(?<bold>[^<]*)<\/emphasis>/g,
  text: new RegExp(
    String.raw`<[^<>]*>|(?<words>(?<=(?<!<section xml:id="[^<>]*>\s*)<title>)${RUN}+|(?:Here (?:is|are) |The documentation for )${RUN}+)|(?<text>(?:(?!\n)${RUN})+)`,
    "g",
  ),
  opening: /<\/title>\n(?:<indexterm>.*\n)*/,
  includeLine: /^<para>\n<computeroutput>#include .*\n<\/para>\n/m,
  anchor: new RegExp(ANCHOR, "g"),
  lineAnchor: (page, line) => `<anchor xml:id="${page}_1l${fiveDigits(line)}"/>`,
  lineEnd: "\n",
  digits: 5,
  plainText,
  escape: escapeHtml,
  bold: (markup) => `<emphasis role="strong">${markup}</emphasis>`,
  link: ({ id }, markup) => `<link linkend="${id}">${markup}</link>`,
  coloured: (style, markup) => `<emphasis role="${style}">${markup}</emphasis>`,
  code: (markup) => `<computeroutput>${markup}</computeroutput>`,
  label: (markup) => ` <computeroutput>${markup}</computeroutput>`,
  paragraph: (markup) => `<para>\n${markup}</para>\n`,
  fragment: (lines) => `<programlisting linenumbering="unnumbered">${lines}</programlisting>`,
};
