import { escapeHtml } from "../../../highlight/html.js";
import type { Spelling } from "../format.js";
import { plainText, replaceGroups } from "../../../doxygen/markup.js";

/** Text after a tag. Scripts, styles and verbatim blocks are matched so that they are passed over. */
const TEXT = /<(?<element>script|style|pre)\b.*?<\/\k<element>>|(?<=>)[^<>]+|(?<= (?:title|alt)=")[^"<>]+/gs;

/** The places of Doxygen's own words, such as `<th colspan="3">` before `Data Fields`. */
const HEADINGS = new RegExp(
  `(?<place>${[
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
  ].join("|")})(?<words>[^<]+)`,
  "g",
);

/** <span class="mlabel">inline</span> */
const LABEL = /<span class="mlabel[^"]*">(?<word>inline|pure virtual)<\/span>/g;
/** <code>#include &lt;<a href="a_8bi_source.html">a.bi</a>&gt; */
const INCLUDE = /(?<start><code>#include )&lt;(?<file>(?:<a [^<>]*>)?[^<>]*\.(?:bi|bas)(?:<\/a>)?)&gt;/gi;
const ICON = /<span class="icon">C<\/span>/g;

export function respellHtml(html: string, spelling: Spelling): string {
  const reworded = rewordHtml(html, spelling);
  if (!spelling.mayHoldNames(reworded)) return reworded;
  return replaceGroups(reworded, TEXT, ({ element }, text) =>
    element !== undefined || !spelling.mayHoldNames(text) ? text : respellText(text, spelling.names),
  );
}

function rewordHtml(html: string, spelling: Spelling): string {
  const headed = replaceGroups(html, HEADINGS, ({ place, words = "" }) => place + respellText(words, spelling.heading));
  return replaceGroups(headed, LABEL, ({ word = "" }, label) => {
    const text = spelling.heading(word);
    return text === "" ? "" : label.replace(`>${word}<`, `>${text}<`);
  })
    .replace(INCLUDE, "$<start>&quot;$<file>&quot;")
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
