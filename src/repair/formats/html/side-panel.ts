// The scripts from which Doxygen's side panel and menu are drawn.
import { plainText } from "../../../doxygen/markup.js";
import type { ExtraContext } from "../format.js";

/** `[ "Plot", "structCanvas.html#a1f", null ]` in the panel, and `{text:"Files",url:"files.html"}` in the menu. */
const ITEM = /(?<opening>\[ "|\{text:")(?<label>(?:[^"\\\n]|\\.)*)(?<middle>",(?: |url:)")(?<href>[^"]*)/g;
/** `"vec_8bi.html#a1f":[4,0,2],` in navtreeindex0.js: the way to an item. */
const WAY = /^"(?<href>[^"]*)":\[[\d,]*\],?\r?\n/gm;
const INDEX_PAGE = /^(?:annotated|classes|hierarchy|inherits|functions|globals|namespacemembers)\w*\.\w+$/;

export function rewriteNavigation(script: string, context: ExtraContext): string {
  const { liveId, exists } = context;
  if (script.startsWith("var NAVTREEINDEX"))
    return script.replace(WAY, (line, href: string) =>
      exists(href.replace(/#.*/, "")) && liveId(href) === href ? line : "",
    );
  if (!/^var \w+ ?=\s*(?:\[|\{children)/m.test(script)) return script;
  return script.replace(ITEM, (_, opening: string, label: string, middle: string, old: string) => {
    const href = liveId(old);
    return opening + respelled(label, href, context) + middle + href;
  });
}

function respelled(label: string, href: string, { spelling, overloadMarkAt }: ExtraContext): string {
  if (INDEX_PAGE.test(href) || label === "~") return spelling.heading(label);
  const mark = label.endsWith(")") ? "" : (overloadMarkAt(href) ?? "");
  if (mark === "" && !spelling.mayHoldNames(label)) return label;
  const text = plainText(label.replaceAll("<", "&lt;")).replace(/\\(.)/g, "$1");
  const changed = spelling.names(text) + mark;
  return changed === text ? label : inScript(changed);
}

/** Newer versions hold HTML in a label and older ones text. No sign of an operator starts a tag, so text suits both. */
function inScript(text: string): string {
  return text.replace(/["\\]/g, "\\$&").replace(/<(?=[\w/!?])/g, "&lt;");
}
