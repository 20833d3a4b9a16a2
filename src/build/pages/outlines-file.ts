// The file in which Doxygen gets the outlines of a folder's pages. It is fb2c's own, so no reader should find it.
import { basename } from "node:path";
import { TAG_FILE } from "../defaults.js";

export const OUTLINES = "fb2c-pages.dox";

/** The empty page that Doxygen makes for it. */
const PAGE = "fb2c-pages_8dox.html";

/** What has a line for each file's page: the lists of search results, and newer versions' list for crawlers. */
const LIST = /[\\/](?:search[\\/](?:all|files)_\w+\.js|doxygen_crawl\.html)$/;

/** <compound kind="file"> <name>fb2c-pages.dox</name> ... </compound> */
const TAG = /^ *<compound kind="file">\s*<name>fb2c-pages\.dox<[^]*?<\/compound>\r?\n/m;

export function withoutOutlinesPage(file: string, text: string): string | undefined {
  if (basename(file) === PAGE) return undefined;
  if (basename(file) === TAG_FILE) return text.replace(TAG, "");
  if (!LIST.test(file)) return text;
  return text
    .split("\n")
    .filter((line) => !line.includes(PAGE))
    .join("\n");
}
