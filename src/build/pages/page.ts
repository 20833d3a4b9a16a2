import { basename } from "node:path";
import type { Source } from "../../source/source.js";
import { README } from "../../translate/project/search.js";
import { escaped } from "./html.js";
import { anchorsOf, elementsIn, isForDoxygen, parseMarkdown, type Node } from "./markdown.js";

export const MARKDOWN = /\.(md|markdown)$/i;

export interface Page {
  readonly source: Source;
  /** The name under which Doxygen knows it. */
  readonly label: string;
  /** Undefined for a page in Doxygen's own Markdown, which Doxygen reads itself. */
  readonly blocks: readonly Node[] | undefined;
  readonly anchors: ReadonlySet<string>;
}

/** Whether a file is Markdown, or a README in plain text. */
export function isPage(path: string): boolean {
  return MARKDOWN.test(path) || README.test(basename(path));
}

export function contentOf({ path, text }: Source): Pick<Page, "blocks" | "anchors"> {
  const isMarkdown = MARKDOWN.test(path);
  if (isMarkdown && isForDoxygen(text)) return { blocks: undefined, anchors: new Set() };
  const blocks = parseMarkdown({ path, text: isMarkdown ? text : `<pre>\n${escaped(text.trimEnd())}</pre>` });
  return { blocks, anchors: new Set(elementsIn(blocks).flatMap(anchorsOf)) };
}
