// Which files a build from the defaults documents. fb2c's own search finds them, so `.gitignore` holds and a source is
// known by its look. INPUT, EXCLUDE and their like then narrow or widen that choice.
import { join, sep } from "node:path";
import { inputFiles } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import { statusOf } from "../source/find-files.js";
import { identityOf } from "../translate/inputs.js";
import { PAGE, searchFolder, searchList, type FoundFiles, type SearchOptions } from "../translate/project/search.js";
import { PORTABLE_DEFAULTS } from "./defaults.js";
import { isPage } from "./pages/page.js";

export const PICTURE = /\.(png|jpe?g|gif|svg|webp)$/i;

export interface ChosenFiles {
  readonly files: FoundFiles;
  /** The sources and the pages, and the files in other languages that FILE_PATTERNS or INPUT ask for. */
  readonly inputs: readonly string[];
}

const isProse = (path: string): boolean => PAGE.test(path) || isPage(path);

/** `found` is the search of the settings' folder. */
export function chooseFiles(found: FoundFiles, settings: Settings, options: SearchOptions): ChosenFiles {
  const patterns = settings.list("FILE_PATTERNS");
  const hasUsualPatterns = PORTABLE_DEFAULTS.FILE_PATTERNS.every((pattern) => patterns.includes(pattern));
  const isUsual =
    hasUsualPatterns &&
    patterns.length === PORTABLE_DEFAULTS.FILE_PATTERNS.length &&
    settings.flag("RECURSIVE") &&
    !["INPUT", "EXCLUDE", "EXCLUDE_PATTERNS", "EXCLUDE_SYMLINKS"].some((name) => settings.isSet(name));
  if (isUsual) return { files: found, inputs: [...found.sources, ...found.others.filter(isProse)] };

  const all = withInputs(found, settings, options);
  const matching = new Set(inputFiles(settings, options.report).map(identityOf));
  const allowed = new Set(inputFiles(settings.with({ FILE_PATTERNS: ["*"] })).map(identityOf));
  const isChosen = (path: string, isOurs: boolean): boolean =>
    (isOurs && hasUsualPatterns ? allowed : matching).has(identityOf(path));
  const sources = all.sources.filter((path) => isChosen(path, true));
  const foreign = new Set(all.skipped.map(({ path }) => path));
  // The main page and the pictures need not be inputs.
  const others = all.others.filter((path) => allowed.has(identityOf(path)) || isProse(path) || PICTURE.test(path));
  return {
    files: { sources, others, skipped: all.skipped },
    inputs: [...sources, ...others.filter((path) => !foreign.has(path) && isChosen(path, isProse(path)))],
  };
}

/** Adds what INPUT names and the search has not met: it may lie outside the folder, or be ignored by git. */
function withInputs(found: FoundFiles, settings: Settings, options: SearchOptions): FoundFiles {
  const met = [...found.sources, ...found.others];
  const roots = settings
    .paths("INPUT")
    .filter((root) => statusOf(root) && !met.some((path) => path === root || path.startsWith(join(root, sep))));
  const paths = roots.flatMap((root) => {
    if (!statusOf(root)?.isDirectory()) return [root];
    const { sources, others } = searchFolder(root, { ...options, exclude: [] });
    return [...sources, ...others];
  });
  const added = searchList([...new Set(paths)], settings.folder, options);
  return {
    sources: [...found.sources, ...added.sources],
    others: [...found.others, ...added.others],
    skipped: [...found.skipped.filter(({ path }) => !roots.includes(path)), ...added.skipped],
  };
}
