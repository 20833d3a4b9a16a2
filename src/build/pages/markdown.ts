// Reads Markdown as GitHub does, into a tree of HTML. Tags that the author wrote are then no different from those that
// Markdown stands for.
import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { piecesOf, type Piece } from "../../comments/markup.js";
import { FileError } from "../../source/diagnostics.js";
import { LIMITS } from "../../source/limits.js";
import type { Source } from "../../source/source.js";

export type Node = Tree.ChildNode;
export type Element = Tree.Element;

/** The tags that a page may have. Any other is shown as text: it is a script, or a stand-in such as `<filename>`. */
export const TAGS: ReadonlySet<string> = new Set(
  `a abbr b bdo big blockquote br caption center cite code dd del details dfn div dl dt em figcaption figure h1 h2 h3 h4
  h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp small span strike strong sub summary sup table tbody td
  tfoot th thead time tr tt u ul var wbr`.split(/\s+/),
);

/** Tags that GitHub drops, keeping what is inside them. */
const DROPPED = /^(?:html|head|body|meta|link|font|picture|source|section|article|col|colgroup|nobr|svg|path|g)$/i;

const parser = new MarkdownIt({ html: true, linkify: true });
// As on GitHub, `www.example.org` is a link and `README.md` is none.
parser.linkify.set({ fuzzyLink: false }).add("www.", {
  validate: (text: string, at: number) =>
    /^[\w-]+(?:\.[\w-]+)+(?:\/[^\s<]*[\w/])?/.exec(text.slice(at))?.[0].length ?? 0,
  normalize: (match: { url: string }) => void (match.url = `http://${match.url}`),
});
parser.renderer.rules.html_block = parser.renderer.rules.html_inline = (tokens, index) =>
  (tokens[index]?.content ?? "").replace(/<(?=\/?([a-z][^\s/>]*))/gi, (sign, name: string) =>
    TAGS.has(name.toLowerCase()) || DROPPED.test(name) ? sign : "&lt;",
  );

/** Whether the text uses Doxygen's commands outside its code. Such a page is left to Doxygen. */
export function isForDoxygen(markdown: string): boolean {
  const texts = parser.parse(markdown, {}).flatMap(({ type, content }) => (type === "inline" ? content : []));
  return texts.some((text) => /\{#[\w-]+\}$/.test(text) || piecesOf(text).some((piece) => isMeant(piece, text)));
}

/** `C:\code` is a path, and `@param` or `@author` is also how people write for GitHub. */
function isMeant(piece: Piece, text: string): boolean {
  if (!/^[\s(|]?$/.test(text.charAt(piece.start - 1))) return false;
  if (piece.kind === "block") return piece.form === "command" && piece.closed;
  // Markdown escapes a brace as `\{`, and `\include` may be a folder.
  if (piece.kind !== "command" || !/^.\w+(?:[\s{]|$)/.test(text.slice(piece.start, piece.start + 30))) return false;
  if (piece.command.shows) return piece.argument.includes(".");
  const { argument, documents, links, borrows } = piece.command;
  const needsDoxygen = Boolean(links ?? borrows) || documents === "other" || argument === "label";
  return needsDoxygen || piece.text.startsWith("\\") || ["subpage", "image", "tableofcontents"].includes(piece.name);
}

/** The blocks of a page. Each heading has the id that GitHub gives it. */
export function parseMarkdown({ path, text: markdown }: Source): Node[] {
  const frontMatter = /^---\n(?:\w[\w-]*:.*\n(?:[ \t-].*\n)*?)+---\n/;
  const { childNodes } = parseFragment(parser.render(markdown.replace(frontMatter, "")));
  let level: Node[] = childNodes;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LIMITS.nesting) throw new FileError(path, `its tags go past the nesting limit of ${LIMITS.nesting}`);
    level = level.filter(isElement).flatMap((element) => element.childNodes);
  }
  const slugger = new GithubSlugger();
  for (const heading of elementsIn(childNodes).filter(levelOf)) {
    heading.attrs.push({ name: "name", value: slugger.slug(textOf(heading)) });
  }
  return childNodes.filter((node) => isElement(node) || textOf(node).trim() !== "");
}

export function isElement(node: Node): node is Element {
  return "tagName" in node;
}

/** All elements at and below `nodes`, in the order of the text. */
export function elementsIn(nodes: readonly Node[]): Element[] {
  return nodes.filter(isElement).flatMap((element) => [element, ...elementsIn(element.childNodes)]);
}

export function textOf(node: Node): string {
  if (isElement(node)) return node.childNodes.map(textOf).join("");
  return "value" in node ? node.value : "";
}

export function attributeOf(element: Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

/** 1 to 6 for a heading, and 0 for anything else. */
export function levelOf(node: Node): number {
  return Number(/^h([1-6])$/.exec(node.nodeName)?.[1] ?? 0);
}

/** The names by which a link can lead to this element. */
export function anchorsOf({ attrs }: Element): string[] {
  const names = attrs.filter(({ name }) => name === "id" || name === "name").map(({ value }) => value);
  return [...new Set(names)].filter((name) => name !== "");
}
