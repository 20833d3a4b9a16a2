// Prints a page's tree as LaTeX, for the PDF. All text is escaped, and a picture is shown by its description.
import { CHARACTER_MACRO, escapeCode, escapeLatex } from "../../repair/formats/latex/text.js";
import { attributeOf, elementsIn, isElement, levelOf, textOf, type Element, type Node } from "./markdown.js";
import type { Gap } from "./outline.js";

/** LaTeX stops at lists that lie deeper. */
const DEEPEST_LIST = 4;

const FONTS: readonly (readonly [tags: RegExp, declaration: string])[] = [
  [/^(?:b|strong|th|dt|summary)$/, "\\bfseries"],
  [/^(?:i|em|cite|dfn|var|blockquote)$/, "\\itshape"],
  [/^(?:code|tt|kbd|samp)$/, "\\ttfamily"],
];
const BLOCK = /^(?:p|div|blockquote|center|details|summary|figure|figcaption|caption|li|dt|dd|hr|br)$/;

/** What an outline has Doxygen write in the place of a gap, and around the questions that only the HTML needs answered. */
export const LATEX_MARKS = { gap: (number: number) => `FB2CGAP${number}X`, questions: "FB2CQUESTIONS", end: "FB2CEND" };

/** FB2CGAP12X, or FB2CQUESTIONS ... FB2CEND */
const MARKED = /FB2CGAP(?<number>\d+)X|FB2CQUESTIONS.*?FB2CEND/gs;

export function filledLatex(latex: string, gaps: readonly Gap[]): string {
  const filled = latex.replace(MARKED, (_, number?: string) => latexOf(gaps[Number(number)]?.nodes ?? []));
  const lacksMacro = filled.includes("\\FbCharacter") && !filled.includes(CHARACTER_MACRO);
  return lacksMacro ? `${CHARACTER_MACRO}\n${filled}` : filled;
}

function latexOf(nodes: readonly Node[], depth = 0): string {
  const wordsOf = (node: Node): string => textOf(node).split(/\s+/).map(escapeLatex).join("\n");
  return nodes.map((node) => (isElement(node) ? elementOf(node, depth) : wordsOf(node))).join("");
}

function paragraph(latex: string): string {
  return `\\par ${latex}\\par\n`;
}

function elementOf(element: Element, depth: number): string {
  const { tagName, childNodes } = element;
  if (tagName === "img") return escapeLatex(attributeOf(element, "alt") ?? "");
  if (tagName === "pre") return codeOf(textOf(element));
  if (tagName === "tr") return rowOf(childNodes.filter(isElement));
  const items = childNodes.filter(({ nodeName }) => nodeName === "li");
  if (/^[ou]l$/.test(tagName) && items.length > 0 && depth < DEEPEST_LIST) {
    const list = tagName === "ol" ? "enumerate" : "itemize";
    const lines = items.map((item) => `\\item{} ${latexOf((item as Element).childNodes, depth + 1)}\n`);
    return `\\begin{${list}}\n${lines.join("")}\\end{${list}}\n`;
  }
  const content = latexOf(childNodes, depth);
  if (levelOf(element) > 0) return paragraph(`\\medskip{\\bfseries ${content}}`);
  const font = FONTS.find(([tags]) => tags.test(tagName))?.[1];
  const styled = font === undefined ? content + addressAfter(element) : `{${font} ${content}}`;
  return BLOCK.test(tagName) ? paragraph(styled) : styled;
}

/** Paper has no links. A badge is of no use there. */
function addressAfter(element: Element): string {
  const href = attributeOf(element, "href") ?? "";
  const isShown = /^https?:/.test(href) && !href.endsWith(textOf(element).trim());
  const isBadge = elementsIn([element]).some(({ tagName }) => tagName === "img");
  return isShown && !isBadge ? ` ({\\ttfamily ${escapeLatex(href).replaceAll("/", "/\\allowbreak{}")}})` : "";
}

function codeOf(text: string): string {
  const lines = text.trimEnd().replaceAll("\t", "    ").split("\n");
  return paragraph(
    `{\\ttfamily\\small\\parskip=0pt\n${lines.map((line) => `\\mbox{}${escapeCode(line)}\\par\n`).join("")}}`,
  );
}

/** Each row is a line of boxes, so that a long table can go on over the page. */
function rowOf(cells: readonly Element[]): string {
  const width = (0.94 / cells.length).toFixed(3);
  const boxes = cells.map((cell) => `\\parbox[t]{${width}\\linewidth}{\\raggedright ${latexOf([cell], DEEPEST_LIST)}}`);
  return paragraph(boxes.join("\\hfill%\n"));
}
