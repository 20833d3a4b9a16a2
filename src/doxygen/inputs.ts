import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Report } from "../source/diagnostics.js";
import { patternsIgnoreCase, searchFiles } from "./file-search.js";
import { fileMatcher, splitPair, wildcard, withSlashes } from "./patterns.js";
import type { Settings } from "./settings.js";

/** The files that Doxygen parses, FreeBASIC or not, as absolute paths in its order. */
export function inputFiles(settings: Settings, report?: Report): string[] {
  const search = { patterns: settings.list("FILE_PATTERNS"), recursive: settings.flag("RECURSIVE") };
  // EXCLUDE stands for the files that it would select as INPUT, and for no others below its folders.
  const barred = settings
    .list("EXCLUDE")
    .map((path) => (settings.quirks.trimsExcludedPaths ? withoutFinalSlash(path) : path));
  const excluded = new Set(searchFiles(settings, { ...search, roots: barred }));
  if (report !== undefined) reportMisspelledExclusions(settings, report);
  const roots = settings.isSet("INPUT") ? settings.list("INPUT").map(withoutFinalSlash) : [settings.folder];
  const exclusions = [
    ...settings.list("EXCLUDE_PATTERNS"),
    ...settings.outputFolders().map((path) => withSlashes(path)),
  ];
  return searchFiles(settings, { ...search, roots, exclusions, report }).filter((path) => !excluded.has(path));
}

/** A Doxyfile from Windows may say `Src\Old` for `src/old`. Elsewhere Doxygen then publishes that folder without a word. */
function reportMisspelledExclusions(settings: Settings, report: Report): void {
  for (const item of settings.list("EXCLUDE")) {
    if (existsSync(resolve(settings.folder, item))) continue;
    const meant = pathInAnyCase(resolve(settings.folder, item.replaceAll("\\", "/")));
    if (meant === undefined) continue;
    const message = `not excluded: EXCLUDE spells it "${item}", and this system wants forward slashes and its letter case`;
    report({ severity: "warning", file: meant, message, id: "misspelled-exclude" });
  }
}

function pathInAnyCase(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : pathInAnyCase(dirname(path));
  if (folder === undefined) return undefined;
  try {
    const name = readdirSync(folder).find((entry) => entry.toLowerCase() === basename(path).toLowerCase());
    return name && join(folder, name);
  } catch {
    // It is no folder, or may not be listed.
    return undefined;
  }
}

function withoutFinalSlash(path: string): string {
  return path.replace(/(?<=[^:])[\\/]$/, "");
}

/** The files that `\include`, `\snippet` and `\example` find by name. */
export function exampleFiles(settings: Settings): string[] {
  return searchFiles(settings, {
    roots: settings.list("EXAMPLE_PATH"),
    patterns: settings.list("EXAMPLE_PATTERNS"),
    recursive: settings.flag("RECURSIVE") || settings.flag("EXAMPLE_RECURSIVE"),
  });
}

/** The encoding that the settings name for a file. */
export function encodingOf(settings: Settings, path: string): string {
  const named = settings
    .list("INPUT_FILE_ENCODING")
    .find((item) => fileMatcher([item], patternsIgnoreCase(settings))(path));
  return named === undefined ? settings.string("INPUT_ENCODING") : splitPair(named)[1];
}

/** The folders that Doxygen removes from the start of the paths that it shows. */
export function strippedFolders(settings: Settings): string[] {
  return settings.isSet("STRIP_FROM_PATH") ? settings.paths("STRIP_FROM_PATH") : [settings.folder];
}

/**
 * Adds what Doxygen needs to read FreeBASIC: the file patterns, unless the settings choose FreeBASIC files
 * themselves, and a parser for each extension that has none.
 */
export function withFreeBasic(settings: Settings, extraExtensions: readonly string[] = []): Settings {
  const extras = extraExtensions.map((extension) => extension.replace(/^\*?\./, "").toLowerCase());
  const extensions = [...new Set(["bas", "bi", ...extras])];
  const patterns = settings.list("FILE_PATTERNS");
  const added = (patterns.some(namesFreeBasic) ? extras : extensions).map((extension) => `*.${inAnyCase(extension)}`);
  const mappings = settings.list("EXTENSION_MAPPING");
  const mapped = new Set(mappings.map((item) => splitPair(item)[0].replace(/^\./, "").toLowerCase()));
  return settings.with({
    FILE_PATTERNS: [...patterns, ...added],
    EXTENSION_MAPPING: [...mappings, ...extensions.filter((name) => !mapped.has(name)).map((name) => `${name}=C++`)],
  });
}

/** True for `*.bas`, `main.BI` and `*.b*`. */
function namesFreeBasic(pattern: string): boolean {
  const extension = wildcard(extname(splitPair(pattern)[0]), true);
  return extension.test(".bas") || extension.test(".bi");
}

/** `bi` gives `[bB][iI]`. */
function inAnyCase(word: string): string {
  return word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}
