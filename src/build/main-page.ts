import { basename, dirname, join } from "node:path";
import { commandsIn } from "../comments/markup.js";
import { FileError } from "../source/diagnostics.js";
import { readBytes, readSource, type Source } from "../source/source.js";
import { PAGE, README, type FoundFiles } from "../translate/project/search.js";
import { elementsIn, isForDoxygen, levelOf, parseMarkdown, textOf } from "./pages/markdown.js";
import { isLikeName, isTitle } from "./pages/outline.js";
import { isPage } from "./pages/page.js";

export interface MainPage {
  readonly projectName: string;
  /** A README, or a page that fb2c is to write. Undefined when the author has written a `\mainpage`. */
  readonly path: string | undefined;
  /** The same path, when that page is in Doxygen's own Markdown and so one of its inputs. */
  readonly forDoxygen: string | undefined;
}

/** Names of a main page, best first. The last is for one such as `README_en.md`. */
const NAMES = [
  /^read_?me\.(md|markdown)$/i,
  README,
  /^read_?me[._-]en\w*\.md$/i,
  /^read_?me\b.*\.md$|^read_?me_.*\.md$/i,
];

/**
 * The main page of a folder: its README, or else one with only a title. The site adds the way into the reference.
 * `named` is the page that the settings ask for.
 */
export function mainPageOf(
  folder: string,
  { sources, others }: FoundFiles,
  encoding: string | undefined,
  named?: string,
): MainPage {
  const readme =
    others.find((path) => path === named && isPage(path)) ??
    [folder, join(folder, "docs"), join(folder, "doc")]
      .flatMap((home) =>
        NAMES.flatMap((name) => others.filter((path) => dirname(path) === home && name.test(basename(path)))),
      )
      .at(0);
  const hasOwn = [...sources, ...others.filter((path) => path !== readme && PAGE.test(path))].some(hasMainPage);
  const path = hasOwn ? undefined : (readme ?? join(folder, "fb2c-overview.md"));
  const markdown = readme && PAGE.test(readme) ? unlessRefused(() => readSource(readme, { encoding })) : undefined;
  const isAtTop = markdown !== undefined && dirname(markdown.path) === folder;
  const title = isAtTop ? unlessRefused(() => titleOf(markdown, nameOf(folder))) : undefined;
  const forDoxygen = markdown !== undefined && isForDoxygen(markdown.text) ? path : undefined;
  return { projectName: title ?? nameOf(folder), path, forDoxygen };
}

function hasMainPage(path: string): boolean {
  const text = unlessRefused(() => readBytes(path).toString("latin1")) ?? "";
  return text.includes("mainpage") && commandsIn(text).some(({ name }) => name === "mainpage");
}

/** The failure is reported when the file is read as an input. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** "src" is no project's name. */
function nameOf(folder: string): string {
  const name = basename(folder);
  return (/^(src|sources?|inc|include|lib|bas|code)$/i.test(name) && nameOf(dirname(folder))) || name;
}

/** The headings of a README's sections. No project is called so. */
const SECTION =
  /^(?:read ?me|welcome|about|introduction|overview)|^(?:licen[cs](?:e|ing)|copyright|install(?:ation|ing)?|usage|build(?:ing)?|compiling|description|features|examples?|contents|requirements|getting started|documentation|credits|authors?|contributing|changelog|to ?do|notes?)$/i;

/** Five words in a row that end a sentence. A logo or a choice of languages has none. */
const SENTENCE = /(?:\p{L}+,? ){4}\p{L}+[.!:]|。/u;

/** The first heading, when it is short and plain enough to be a name. Below the start of the text it must be the folder's. */
function titleOf(markdown: Source, folderName: string): string | undefined {
  const elements = elementsIn(parseMarkdown(markdown));
  const headings = elements.filter((element) => levelOf(element) === 1);
  const [first] = headings;
  if (first === undefined || !isTitle(first, headings, folderName)) return undefined;
  const above = elements.slice(0, elements.indexOf(first)).filter(({ tagName }) => tagName === "p");
  if (above.some((paragraph) => SENTENCE.test(textOf(paragraph))) && !isLikeName(first, folderName)) return undefined;
  const title = textOf(first)
    .replace(/\{#\w+\}$/, "")
    .trim();
  return /^[\p{L}\p{N}][\p{L}\p{N} ._+-]{0,29}$/u.test(title) && !SECTION.test(title) ? title : undefined;
}
