import { escapeHtml } from "../../../highlight/html.js";
import type { Spelling } from "../format.js";
import { plainText } from "../../../doxygen/markup.js";

/** Text after a tag. Scripts, styles and verbatim blocks are matched so that they are passed over. */
const TEXT = /<(script|style|pre)\b.*?<\/\1>|(?<=>)[^<>]+|(?<= (?:title|alt)=")[^"<>]+/gs;

/** The places of Doxygen's own words; the first group is kept. */
const HEADINGS = new RegExp(
  `(${[
    String.raw`<title>(?:[^<]*: )?`,
    String.raw`(?<!<div><div class="header">\s*<div class="headertitle">)<div class="title">`,
    String.raw`class="groupheader">(?:<a [^<>]*></a>\n?)?`,
    String.raw`<a href="#(?:nested-classes|[a-z-]+-(?:members|methods|attribs|types))">`,
    String.raw`<tr class="inherit_header[^<>]*><td[^<>]*>(?:<img[^<>]*>|<span[^<>]*>(?:<span[^<>]*></span>)?</span>)?(?:&#160;)?`,
    String.raw`<a href="[./]*(?:annotated|classes|hierarchy|inherits|functions|globals|namespacemembers)\w*\.\w+"><span>`,
    String.raw`<div class="contents">\n<div class="textblock">(?=Here )`,
    String.raw`class="dynheader[^<>]*>(?:<span[^<>]*>(?:<span[^<>]*></span>)?</span>|\s*<img[^<>]*>)?\s*(?=Here )`,
    String.raw`<a href="[./]*(?:hierarchy|inherits)\.\w+">(?=Go to )`,
    String.raw`id="index__?7[eE]"[^<>]*></a>|class="qindex" href="[^"]*">(?=[~&])|#index__?7[eE]">(?:<span>)?`,
    String.raw`<th colspan="3">`,
    String.raw`<hr/>(?=The documentation for )`,
  ].join("|")})([^<]+)`,
  "g",
);

const LABEL = /<span class="mlabel[^"]*">(inline|pure virtual)<\/span>/g;
const INCLUDE = /(<code>#include )&lt;((?:<a [^<>]*>)?[^<>]*\.(?:bi|bas)(?:<\/a>)?)&gt;/gi;
const ICON = /<span class="icon">C<\/span>/g;

export function respellHtml(html: string, spelling: Spelling): string {
  const reworded = rewordHtml(html, spelling);
  if (!spelling.mayHoldNames(reworded)) return reworded;
  return reworded.replace(TEXT, (text, element?: string) =>
    element !== undefined || !spelling.mayHoldNames(text) ? text : respellText(text, spelling.names),
  );
}

function rewordHtml(html: string, spelling: Spelling): string {
  return html
    .replace(HEADINGS, (_, place: string, text: string) => place + respellText(text, spelling.heading))
    .replace(LABEL, (label, word: string) => {
      const text = spelling.heading(word);
      return text === "" ? "" : label.replace(`>${word}<`, `>${text}<`);
    })
    .replace(INCLUDE, "$1&quot;$2&quot;")
    .replace(ICON, () => `<span class="icon">${spelling.heading("Classes").charAt(0)}</span>`);
}

/** Changes text that holds entities. Those that `plainText` would not give back stay as they are. */
export function respellText(html: string, change: (text: string) => string): string {
  return html.replace(/(?:[^&]|&(?:lt|gt|amp|quot|#45);|&#160;(?=[A-Z]))+|&[^;]*;?/g, (stretch) => {
    const text = plainText(stretch);
    const changed = change(text);
    return changed === text ? stretch : escapeHtml(changed);
  });
}
