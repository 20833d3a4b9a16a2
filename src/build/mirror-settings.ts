import { existsSync } from "node:fs";
import { basename, extname, isAbsolute, resolve } from "node:path";
import { ownArguments } from "../doxygen/filters.js";
import { strippedFolders } from "../doxygen/inputs.js";
import { withAllowedListings } from "../doxygen/listings.js";
import { splitPair, wildcard, withSlashes } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { statusOf } from "../source/find-files.js";
import { VERSION_SUFFIX, type Mirror } from "./mirror.js";
import type { MirrorPaths } from "./mirror-paths.js";
import { realHeaderPatterns } from "./real-headers.js";

/** The settings under which Doxygen reads the mirror and gives the docs that it would give for the real files. */
export function readingMirror(settings: Settings, mirror: Mirror, paths: MirrorPaths): Settings {
  const place = (path: string): string => paths.place("in", path);
  const mirrored = (name: string): string[] => settings.paths(name).map(place).filter(existsSync);
  const patterns = (name: string): string[] =>
    settings.list(name).map((item) => (isAbsolute(item) ? place(item) : item));
  const sources = mirror.files.filter((path) => mirror.isSource(path));
  const sourcePatterns = [...new Set(sources.map((path) => `*${extname(path) || `/${basename(path)}`}`))];
  // Doxygen complains of an item with nothing after its `=`, but removes these quotes.
  const noFilter = settings.quirks.abortsOnEmptyFilter ? "" : '""';
  const filters = (name: string): string[] => [
    ...sourcePatterns.map((pattern) => `${pattern}=${noFilter}`),
    ...patterns(name)
      .map(splitPair)
      .map(([pattern, command]) => `${pattern}=${ownArguments(command) ? noFilter : command}`),
  ];
  const { inputs } = mirror;
  const mainPage = settings.paths("USE_MDFILE_AS_MAINPAGE").find((path) => inputs.includes(path));
  return withAllowedListings(settings, mirror.program).with({
    INPUT: inputs.map(place),
    EXCLUDE: [],
    ...mirror.edges.namedSettings(settings),
    EXTENSION_MAPPING: withParserFor(sources, settings.list("EXTENSION_MAPPING")),
    // These still hide headers from the preprocessor, and one such as */tmp/* would hide the whole mirror.
    EXCLUDE_PATTERNS: [
      ...patterns("EXCLUDE_PATTERNS").filter((pattern) => !wildcard(pattern, true).test(paths.sideOf("in"))),
      ...realHeaderPatterns(mirror.program, settings.folder),
    ],
    INCLUDE_PATH: [...mirrored("INCLUDE_PATH"), ...settings.list("INCLUDE_PATH")],
    INPUT_FILE_ENCODING: patterns("INPUT_FILE_ENCODING"),
    FILTER_PATTERNS: filters("FILTER_PATTERNS"),
    FILTER_SOURCE_PATTERNS: filters("FILTER_SOURCE_PATTERNS"),
    STRIP_FROM_PATH: prefixes(strippedFolders(settings), paths),
    ...(settings.isSet("STRIP_FROM_INC_PATH") && {
      STRIP_FROM_INC_PATH: prefixes(settings.paths("STRIP_FROM_INC_PATH"), paths),
    }),
    ...(ownArguments(settings.string("INPUT_FILTER")) && { INPUT_FILTER: "" }),
    ...(mainPage !== undefined && { USE_MDFILE_AS_MAINPAGE: place(mainPage) }),
    ...(settings.isSet("FILE_VERSION_FILTER") && { FILE_VERSION_FILTER: VERSION_READER }),
    ...(settings.flag("FILTER_SOURCE_FILES") && {
      // The real folders serve what the patterns leave out. Doxygen 1.9.4 takes the first folder that has a file, and 1.18 the last.
      EXAMPLE_PATH: [...mirrored("EXAMPLE_PATH"), ...settings.list("EXAMPLE_PATH"), ...mirrored("EXAMPLE_PATH")],
      EXAMPLE_PATTERNS: [`*${paths.mark}*`],
    }),
  });
}

/** An included file may have any extension, such as `.inc`, which Doxygen would read as PHP. */
function withParserFor(sources: readonly string[], mappings: readonly string[]): string[] {
  const keyOf = (extension: string): string => extension.replace(/^\./, "").toLowerCase() || "no_extension";
  const inC = mappings.map(splitPair).filter(([, language]) => /^c(\+\+)?$/i.test(language));
  const needed = new Set(sources.map((path) => keyOf(extname(path))));
  for (const [extension] of inC) needed.delete(keyOf(extension));
  return [...mappings, ...[...needed].map((extension) => `${extension}=C++`)];
}

/**
 * The user's own command may ask version control about a file, so it has run on the real one already. This prints its answer.
 * Windows' shell takes the first and last quote off a line that starts with one, and passes over an `@`.
 */
const VERSION_READER =
  `${process.platform === "win32" ? "@" : ""}"${process.execPath}" ` +
  `-p "f=process.argv[1]+'${VERSION_SUFFIX}';fs.existsSync(f)?fs.readFileSync(f,'utf8'):''"`;

/** The prefixes to strip from mirror paths, so that what remains is what would remain of the real ones. */
function prefixes(real: readonly string[], paths: MirrorPaths): string[] {
  const own = real.map(
    (path) => withSlashes(path) + (statusOf(path)?.isDirectory() && !/[\\/]$/.test(path) ? "/" : ""),
  );
  // A path that no prefix fits keeps the mark, which is taken out of the text afterwards, but not out of a bitmap.
  // Doxygen compares prefixes in any case, and adds no slash to one that is not a folder. So where the file system
  // tells capitals apart, the mark in capitals leaves exactly the real path.
  const capitals = resolve(paths.sideOf("in"), paths.mark.toUpperCase());
  const exact = process.platform === "win32" || existsSync(capitals) ? [] : [capitals];
  return [...own.map((path) => paths.place("in", path)), ...own, paths.sideOf("in"), ...exact];
}
