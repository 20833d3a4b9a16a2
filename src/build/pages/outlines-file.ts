// The file in which Doxygen gets the outlines of a folder's pages. It is fb2c's own, so no reader should find it.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ignoreDiagnostics } from "../../source/diagnostics.js";
import { filesIn } from "../../source/find-files.js";
import { overwriteFile } from "../../source/write-file.js";
import { TAG_FILE } from "../defaults.js";

export const OUTLINES = "fb2c-pages.dox";

/** The empty page that Doxygen makes for it. */
const PAGE = "fb2c-pages_8dox.html";

/** What has a line for each file's page: the lists of search results, and newer versions' list for crawlers. */
const LIST = /[\\/](?:search[\\/](?:all|files)_\w+\.js|doxygen_crawl\.html)$/;

/** <compound kind="file"> <name>fb2c-pages.dox</name> ... </compound> */
const TAG = /^ *<compound kind="file">\s*<name>fb2c-pages\.dox<[^]*?<\/compound>\r?\n/m;

export function removeOutlinesPage(htmlFolder: string): void {
  rmSync(join(htmlFolder, PAGE), { force: true });
  const tagFile = join(htmlFolder, TAG_FILE);
  if (existsSync(tagFile)) overwriteFile(tagFile, readFileSync(tagFile, "utf8").replace(TAG, ""));
  const lists = filesIn(htmlFolder, { recursive: true, report: ignoreDiagnostics }).filter((path) => LIST.test(path));
  for (const file of lists) {
    const lines = readFileSync(file, "utf8").split("\n");
    const kept = lines.filter((line) => !line.includes(PAGE));
    if (kept.length < lines.length) overwriteFile(file, kept.join("\n"));
  }
}
