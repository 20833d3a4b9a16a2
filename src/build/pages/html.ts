// Prints a page's tree as HTML. Only known tags and attributes come out, so nothing in a page can run or change the rest.
import { anchorsOf, attributeOf, isElement, TAGS, textOf, type Element, type Node } from "./markdown.js";

/** Each gives an address in the docs, or undefined when there is none. */
export interface Addresses {
  /** For the address of a link or a picture. */
  ofLink(href: string): string | undefined;
  /** For a word that may name an entry or a source file. */
  ofName(name: string): string | undefined;
}

const ATTRIBUTES = /^(?:align|alt|border|colspan|dir|height|lang|open|rowspan|start|title|valign|width)$/;
const WITHOUT_END = /^(?:br|hr|img|wbr)$/;
/** `Canvas`, `Canvas.Show()` */
const NAME = /^[a-z_]\w{0,80}(?:\.\w{1,80}){0,4}(?:\(\))?$/i;
const FILE_NAME = /(?<![\w./-])\w[\w./-]{0,200}\.(?:bas|bi|inc|frm|bm)\b/gi;
/** The classes under which Doxygen's stylesheet knows these tags. */
const CLASSES: Readonly<Record<string, string>> = { table: "doxtable", pre: "fragment", blockquote: "doxtable" };

export function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

export function anchorTags(names: readonly string[]): string {
  return names.map((name) => `<a id="${escaped(name)}"></a>`).join("");
}

export function htmlOf(nodes: readonly Node[], addresses: Addresses): string {
  return nodes.map((node) => (isElement(node) ? elementOf(node, addresses) : textWithLinks(node, addresses))).join("");
}

function elementOf(element: Element, addresses: Addresses): string {
  const { tagName } = element;
  const anchors = anchorTags(anchorsOf(element));
  const content = contentOf(element, addresses);
  if (tagName === "a") return anchors + linked(content, addresses.ofLink(attributeOf(element, "href") ?? ""), element);
  if (tagName === "img") {
    const src = addresses.ofLink(attributeOf(element, "src") ?? "");
    if (src === undefined) return anchors + escaped(attributeOf(element, "alt") ?? "");
    return `${anchors}<img src="${escaped(src)}"${attributesOf(element)}/>`;
  }
  if (!TAGS.has(tagName)) return anchors + content;
  if (WITHOUT_END.test(tagName)) return `${anchors}<${tagName}${attributesOf(element)}/>`;
  // A browser drops a line break that follows the tag of a `pre`.
  return `<${tagName}${attributesOf(element)}>${tagName === "pre" ? "\n" : ""}${anchors}${content}</${tagName}>`;
}

/** Outside links and blocks of code, the names of source files become links, and so do names that are written as code. */
function textWithLinks(node: Node, addresses: Addresses): string {
  const around: string[] = [];
  for (let parent = node.parentNode; parent !== null && "tagName" in parent; parent = parent.parentNode)
    around.push(parent.tagName);
  const text = textOf(node);
  if (around.includes("a") || around.includes("pre")) return escaped(text);
  if (around[0] === "code" && NAME.test(text)) return linked(text, addresses.ofName(text));
  return escaped(text).replace(FILE_NAME, (name) => linked(name, addresses.ofName(name)));
}

function contentOf(element: Element, addresses: Addresses): string {
  // The `code` inside a block of code would get a font of its own.
  if (element.tagName === "pre" && element.childNodes[0]?.nodeName === "code") return escaped(textOf(element));
  const content = htmlOf(element.childNodes, addresses);
  // GitHub's task lists, and its alerts: `> [!NOTE]`.
  if (element.tagName === "li")
    return content.replace(/^(\s*(?:<p>)?)\[([ x])\] /i, (_, start, mark) => `${start}${mark === " " ? "☐" : "☑"} `);
  if (element.tagName !== "blockquote") return content;
  return content.replace(
    /^(\s*<p>)\[!([A-Z])([A-Z]+)\]/,
    (_, start, first, rest: string) => `${start}<b>${first}${rest.toLowerCase()}</b><br/>`,
  );
}

function linked(content: string, href: string | undefined, link?: Element): string {
  return href === undefined ? content : `<a href="${escaped(href)}"${link ? attributesOf(link) : ""}>${content}</a>`;
}

function attributesOf(element: Element): string {
  const kept = element.attrs.filter(({ name }) => ATTRIBUTES.test(name));
  // This is how the Markdown parser writes the alignment of a column.
  const alignment = /^text-align: ?(left|center|right)/.exec(attributeOf(element, "style") ?? "")?.[1];
  if (alignment !== undefined) kept.push({ name: "style", value: `text-align:${alignment}` });
  const className = CLASSES[element.tagName];
  if (className !== undefined) kept.push({ name: "class", value: className });
  return kept.map(({ name, value }) => ` ${name}="${escaped(value)}"`).join("");
}
