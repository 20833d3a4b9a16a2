import { basename, dirname, join } from "node:path";
import { FileError } from "../source/diagnostics.js";
import { readBytes, readSource } from "../source/source.js";
import { PAGE, README, type FoundFiles } from "../translate/project/search.js";
import { elementsIn, levelOf, parseMarkdown, textOf } from "./pages/markdown.js";

export interface MainPage {
  readonly projectName: string;
  /** A README, or a page that fb2c is to write. Undefined when the author has written a `\mainpage`. */
  readonly path: string | undefined;
}

/** Names of a main page, best first. The last is for one such as `README_en.md`. */
const NAMES = [
  /^read_?me\.(md|markdown)$/i,
  README,
  /^read_?me[._-]en\w*\.md$/i,
  /^read_?me\b.*\.md$|^read_?me_.*\.md$/i,
];
const OWN_MAIN_PAGE = /(?:^|[\s'*!])[\\@]mainpage\b/;

/** The main page of a folder: its README, or else a table of contents, since Doxygen would leave the page empty. */
export function mainPageOf(folder: string, { sources, others }: FoundFiles, encoding: string | undefined): MainPage {
  const readme = [folder, join(folder, "docs"), join(folder, "doc")]
    .flatMap((home) =>
      NAMES.flatMap((name) => others.filter((path) => dirname(path) === home && name.test(basename(path)))),
    )
    .at(0);
  const isMarkdown = readme !== undefined && PAGE.test(readme) && dirname(readme) === folder;
  const title = isMarkdown ? titleOf(unlessUnreadable(() => readSource(readme, { encoding }).text)) : undefined;
  const hasOwn = [...sources, ...others.filter((path) => /\.dox$/i.test(path))].some((path) =>
    OWN_MAIN_PAGE.test(unlessUnreadable(() => readBytes(path).toString("latin1"))),
  );
  return {
    projectName: title ?? nameOf(folder),
    path: hasOwn ? undefined : (readme ?? join(folder, "fb2c-overview.md")),
  };
}

/** The failure is reported when the file is read as an input. */
function unlessUnreadable(read: () => string): string {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}

/** "src" is no project's name. */
function nameOf(folder: string): string {
  const name = basename(folder);
  return (/^(src|sources?|inc|include|lib|bas|code)$/i.test(name) && nameOf(dirname(folder))) || name;
}

/** The first heading, when it is short and plain enough to be a name. */
function titleOf(markdown: string): string | undefined {
  const heading = elementsIn(parseMarkdown(markdown.slice(0, 2000))).find((element) => levelOf(element) === 1);
  const title =
    heading &&
    textOf(heading)
      .replace(/\{#\w+\}$/, "")
      .trim();
  return title !== undefined &&
    /^[\p{L}\p{N}][\p{L}\p{N} ._+-]{0,29}$/u.test(title) &&
    !/^(read ?me|welcome|about|introduction|overview)/i.test(title)
    ? title
    : undefined;
}
