// Splits a page in two. Doxygen gets its outline: the title, the headings and the blocks of code, of which it makes the
// navigation and the listings. All text between those is a gap in the outline, to be filled when Doxygen is done.
import { anchorsOf, attributeOf, elementsIn, isElement, levelOf, textOf, type Element, type Node } from "./markdown.js";

export interface Gap {
  readonly nodes: Node[];
  /** Those of the heading that follows. */
  readonly anchors: string[];
}

export interface Outline {
  /** That of the heading with which the page begins, if it does. */
  readonly title: string | undefined;
  /** Markdown for Doxygen, and gaps. */
  readonly parts: readonly (string | Gap)[];
}

/** Text that every Doxygen shows as it is in a heading and in the navigation. */
const PLAIN_HEADING = /^(?!.*(?:--|::|\b_|_\b|''))[^\\@&$#<>%"*`[\]{}|~]{1,200}$/;
/** What would end Doxygen's block of code, or the comment in which it keeps the page. */
const UNSAFE_CODE = /endi?code|ilinebr|~~~|\/\*|\*\/|^\s*\*|[^\n]{2000}/m;
/** Doxygen would colour any other language as C. Repair then colours what is FreeBASIC. */
const KNOWN_LANGUAGE = /^language-(c|cpp|cs|java|js|php|py|python|sql|xml)$/;
/** Doxygen has sections to this depth in all versions. */
const DEEPEST_SECTION = 4;

export interface MainPageRules {
  /** With more outermost headings than this, the navigation gets none of them. */
  readonly mostSections?: number;
  /** The project's. The first of several equal headings is the title only when it has that name in it. */
  readonly name?: string;
}

export function outlineOf(blocks: readonly Node[], { mostSections = Infinity, name = "" }: MainPageRules): Outline {
  // A logo or a choice of languages may stand above the project's name.
  const heading = blocks.find(levelOf);
  const first = heading !== undefined && lineOf(heading) === name ? heading : blocks[0];
  const title = first !== undefined && isTitle(first, blocks, name) ? lineOf(first) || undefined : undefined;
  const body = blocks.filter((block) => title === undefined || block !== first);
  const levels = depthsOf(body.filter(levelOf));
  const depths = depthsOf(body.filter(isSection));
  if ([...depths.values()].filter((depth) => depth === 1).length > mostSections) depths.clear();

  let gap: Gap = title === undefined ? { nodes: [], anchors: [] } : restOfTitle(first as Element);
  const parts: (string | Gap)[] = [gap];
  if (title !== undefined) parts.push((gap = { nodes: [], anchors: [] }));
  for (const block of body) {
    const depth = depths.get(block) ?? Infinity;
    const markdown = depth <= DEEPEST_SECTION ? `${"#".repeat(depth)} ${lineOf(block)}` : markdownOf(block);
    // Doxygen shows the outermost sections as `h1`, so the other headings must move up too.
    if (markdown === undefined)
      gap.nodes.push(isElement(block) && levels.has(block) ? { ...block, tagName: `h${levels.get(block)}` } : block);
    else {
      gap.anchors.push(...elementsIn([block]).flatMap(anchorsOf));
      parts.push(markdown, (gap = { nodes: [], anchors: [] }));
    }
  }
  return {
    title,
    parts: parts.filter((part) => typeof part === "string" || part.nodes.length + part.anchors.length > 0),
  };
}

/** Signs that Doxygen would take for markup in a title. No way to escape them works in all versions. */
const MARKUP_IN_TITLE = /[\\@%<>*`[\]{}|~]|[#&$](?=[\w(])|\b_|_\b|(?<!\w):(?=:)/g;
/** From an ASCII sign to its full-width form, which looks alike. */
const FULL_WIDTH = 0xfee0;

/** A title as Doxygen can be given it. */
export function safeTitle(title: string): string {
  return title
    .slice(0, 200)
    .replace(MARKUP_IN_TITLE, (sign) => String.fromCharCode(sign.charCodeAt(0) + FULL_WIDTH))
    .replace(/"([^"]*)"?/g, "“$1”");
}

/** A README may begin with "# Community", one section among others. */
export function isTitle(heading: Node, blocks: readonly Node[], name: string): boolean {
  const hasPeer = blocks.some((block) => block !== heading && levelOf(block) > 0 && levelOf(block) <= levelOf(heading));
  return levelOf(heading) > 0 && (!hasPeer || isLikeName(heading, name));
}

export function isLikeName(heading: Node, name: string): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const [own, expected] = [letters(textOf(heading)), letters(name)];
  return own.includes(expected) || expected.includes(own);
}

function lineOf(heading: Node): string {
  return textOf(heading).replace(/\s+/g, " ").trim();
}

/** A title is text alone, so its badges go below it. */
function restOfTitle(heading: Element): Gap {
  const hasPicture = (node: Node): boolean => elementsIn([node]).some(({ tagName }) => tagName === "img");
  return { nodes: heading.childNodes.filter(hasPicture), anchors: elementsIn([heading]).flatMap(anchorsOf) };
}

/** A heading that loses nothing as Doxygen's. */
function isSection(block: Node): boolean {
  const hasAddress = (element: Element): boolean =>
    element.tagName === "img" || attributeOf(element, "href") !== undefined;
  return levelOf(block) > 0 && PLAIN_HEADING.test(lineOf(block)) && !elementsIn([block]).some(hasAddress);
}

/** How deep each heading lies. Authors skip levels, and Doxygen warns of that. */
function depthsOf(headings: readonly Node[]): Map<Node, number> {
  let open: number[] = [];
  return new Map(
    headings.map((heading) => {
      open = [...open.filter((level) => level < levelOf(heading)), levelOf(heading)];
      return [heading, open.length];
    }),
  );
}

/** The Markdown of a block of code, or of a table of contents. */
function markdownOf(block: Node): string | undefined {
  const text = textOf(block);
  if (block.nodeName === "p" && /^\[TOC\]$/i.test(text)) return "[TOC]";
  const code = isElement(block) && block.tagName === "pre" ? block.childNodes[0] : undefined;
  if (code?.nodeName !== "code" || text.trim() === "" || UNSAFE_CODE.test(text)) return undefined;
  const language = KNOWN_LANGUAGE.exec(attributeOf(code as Element, "class") ?? "")?.[1] ?? "unparsed";
  return `~~~{.${language}}\n${text.trimEnd()}\n~~~`;
}
