import { lstatSync } from "node:fs";
import { basename, sep } from "node:path";
import { ignoreDiagnostics, type Report } from "../source/diagnostics.js";
import { filesIn, isFreeBasic, statusOf } from "../source/find-files.js";
import { fileMatcher, splitPair, SYSTEM_IGNORES_CASE } from "./patterns.js";
import { FORMATS, type Settings } from "./settings.js";

/** The files that Doxygen parses, FreeBASIC or not, as absolute paths in its order. */
export function inputFiles(settings: Settings, report: Report = ignoreDiagnostics): string[] {
  const excluded = settings.paths("EXCLUDE");
  const matchesExclusion = fileMatcher(settings.list("EXCLUDE_PATTERNS"), ignoresCase(settings));
  const recursive = settings.flag("RECURSIVE");
  // Without RECURSIVE, excluding a folder excludes only the files directly in it.
  const isExcluded = (path: string): boolean =>
    excluded.some(
      (item) => path === item || (recursive ? path.startsWith(item + sep) : path === item + sep + basename(path)),
    );
  const roots = settings.isSet("INPUT") ? settings.paths("INPUT") : [settings.folder];
  const outputs = FORMATS.map((format) => settings.outputFolder(format));
  const skip = (path: string): boolean => matchesExclusion(path) || outputs.includes(path);
  const search = { patterns: settings.list("FILE_PATTERNS"), recursive, report, skip };
  return find(settings, roots, search).filter((path) => !isExcluded(path));
}

/** The files that `\include`, `\snippet` and `\example` find by name. */
export function exampleFiles(settings: Settings): string[] {
  const recursive = settings.flag("RECURSIVE") || settings.flag("EXAMPLE_RECURSIVE");
  const search = { patterns: settings.list("EXAMPLE_PATTERNS"), recursive, report: ignoreDiagnostics };
  return find(settings, settings.paths("EXAMPLE_PATH"), search);
}

/** The encoding that the settings name for a file. */
export function encodingOf(settings: Settings, path: string): string {
  const named = settings.list("INPUT_FILE_ENCODING").find((item) => fileMatcher([item], ignoresCase(settings))(path));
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
  const chosen = patterns.filter((pattern) => isFreeBasic(splitPair(pattern)[0]));
  const added = [...chosen, ...(chosen.length > 0 ? extras : extensions).map((extension) => `*.${extension}`)];
  const mappings = settings.list("EXTENSION_MAPPING");
  const mapped = new Set(mappings.map((item) => splitPair(item)[0].replace(/^\./, "").toLowerCase()));
  return settings.with({
    FILE_PATTERNS: [...patterns, ...added.map(withExtensionInAnyCase)],
    EXTENSION_MAPPING: [...mappings, ...extensions.filter((name) => !mapped.has(name)).map((name) => `${name}=C++`)],
  });
}

/** `*.bi` gives `*.[bB][iI]`. */
function withExtensionInAnyCase(pattern: string): string {
  const inAnyCase = (letter: string): string => `[${letter.toLowerCase()}${letter.toUpperCase()}]`;
  return splitPair(pattern)[0].replace(/\.\w+$/, (extension) => extension.replace(/[a-z]/gi, inAnyCase));
}

interface Search {
  readonly patterns: readonly string[];
  readonly recursive: boolean;
  readonly report: Report;
  readonly skip?: (path: string) => boolean;
}

function find(settings: Settings, roots: readonly string[], { patterns, recursive, report, skip }: Search): string[] {
  const matches = fileMatcher(patterns, ignoresCase(settings));
  const isBarredLink = (path: string): boolean => settings.flag("EXCLUDE_SYMLINKS") && lstatSync(path).isSymbolicLink();
  const leaveOut = (path: string, isFolder: boolean): boolean =>
    (isFolder ? basename(path).startsWith(".") : !matches(path)) || (skip?.(path) ?? false) || isBarredLink(path);
  const files = roots.flatMap((root) => {
    const stats = statusOf(root);
    if (stats === undefined) report({ severity: "warning", file: root, message: "this INPUT does not exist" });
    if (stats === undefined || isBarredLink(root)) return [];
    // A file that is named outright is read whatever the patterns say.
    return stats.isFile() ? [root] : filesIn(root, { recursive, report, skip: leaveOut }).sort(compareInAnyCase);
  });
  return [...new Set(files)];
}

function compareInAnyCase(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return Number(first > second) - Number(first < second);
}

function ignoresCase(settings: Settings): boolean {
  return SYSTEM_IGNORES_CASE || /^(no|false|0)$/i.test(settings.string("CASE_SENSE_NAMES"));
}
