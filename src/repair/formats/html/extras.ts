import { escapeHtml } from "../../../highlight/html.js";
import type { Extra, ExtraContext } from "../format.js";
import { plainText } from "../../../doxygen/markup.js";
import { isGraphWithoutSource, patchGraph } from "./drawn-graphs.js";
import { rewriteHelpIndex, rewriteSearchIndex } from "./indexes.js";
import { respellText } from "./respell.js";

/** `graphFiles` is the files of the folder, where its graphs are as Doxygen drew them. */
export function extraFor(path: string, graphFiles: ReadonlySet<string> | undefined): Extra | undefined {
  if (graphFiles && isGraphWithoutSource(path, graphFiles)) return (svg, context) => patchGraph(svg, context, path);
  if (path === "search/search.idx")
    return (bytes, context) => rewriteSearchIndex(Buffer.from(bytes, "latin1"), context).toString("latin1");
  if (/^(?:index\.(?:qhp|hh[ck])|(?:toc|Nodes|Tokens)\.xml)$/.test(path)) return rewriteHelpIndex;
  if (path === "search/searchdata.js") return rewriteSearchMenu;
  if (path.endsWith(".js")) return path.startsWith("search/") ? rewriteSearchData : rewriteNavigation;
  return undefined;
}

const TREE_ITEM = /(\[ "|\{text:")((?:[^"\\\n]|\\.)*)(",(?: |url:)"([^"]*)")/g;
const INDEX_PAGE = /^(?:annotated|classes|hierarchy|inherits|functions|globals|namespacemembers)\w*\.\w+$/;

/** The side panel and the menu. */
function rewriteNavigation(script: string, { spelling, overloadMarkAt }: ExtraContext): string {
  if (!/^var \w+ ?=\s*(?:\[|\{children)/m.test(script)) return script;
  return script.replace(TREE_ITEM, (_, before: string, label: string, after: string, address: string) => {
    if (INDEX_PAGE.test(address)) return before + spelling.heading(label) + after;
    if (label === "~") return before + spelling.heading(label) + after;
    const mark = label.endsWith(")") ? "" : (overloadMarkAt(address) ?? "");
    if (mark === "" && !spelling.mayHoldNames(label)) return before + label + after;
    // Newer versions hold HTML here and older ones text. No sign of an operator starts a tag, so text suits both.
    const text = plainText(label.replaceAll("<", "&lt;")).replace(/\\(.)/g, "$1");
    const changed = spelling.names(text) + mark;
    return (
      before + (changed === text ? label : changed.replace(/["\\]/g, "\\$&").replace(/<(?=[\w/!?])/g, "&lt;")) + after
    );
  });
}

function rewriteSearchMenu(script: string, { spelling }: ExtraContext): string {
  return script.replace(/^( +\d+: ")([A-Z][\w ]*)(",?)$/gm, (_, before: string, label: string, after: string) => {
    return before + spelling.heading(label) + after;
  });
}

const SEARCH_NAME = /^( {2}\['[^']*',\[')([^']*)/gm;
const SEARCH_HIT = /(\['(?:\.\.\/)?([^']*)',[01],')(.*?)(?='\](?:,\[|\]\]))/g;

/** Each name is followed by its hits. A hit shows a scope, or among overloads `name(parameters):&#160;file`. */
function rewriteSearchData(script: string, { spelling, parametersOf }: ExtraContext): string {
  if (!script.startsWith("var searchData")) return script;
  const respell = (html: string): string =>
    spelling.mayHoldNames(html) ? inScript(respellText(html.replaceAll("\\\\", "\\"), spelling.names), html) : html;
  return script
    .replace(SEARCH_NAME, (_, before: string, name: string) => before + respell(name))
    .replace(SEARCH_HIT, (_, before: string, id: string, label: string) => {
      const [, name, old, file = ""] = /^([^(]*)(\(.*?)(:&#160;.*)?$/s.exec(label) ?? [];
      const parameters =
        old === undefined || old === "()" ? undefined : parametersOf(id, plainText(name ?? ""), plainText(old));
      if (name === undefined || parameters === undefined) return before + respell(label);
      return before + respell(name) + inScript(escapeHtml(parameters)) + file;
    });
}

/** HTML for a string in single quotes, or `old` when that says the same. */
function inScript(html: string, old?: string): string {
  return html === old?.replaceAll("\\\\", "\\") ? old : html.replaceAll("\\", "&#92;");
}
