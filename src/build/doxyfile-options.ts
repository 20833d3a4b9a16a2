import { dirname, resolve } from "node:path";
import { filterOf, ownArguments } from "../doxygen/filters.js";
import { splitPair } from "../doxygen/patterns.js";
import { readSettings, type SettingsOptions } from "../doxygen/read-settings.js";
import type { Settings } from "../doxygen/settings.js";
import { readFilterOptions, sortArguments } from "../options/read.js";
import { FileError } from "../source/diagnostics.js";
import { identityOf } from "../translate/inputs.js";
import { optionsOfFilter } from "../translate/filter-options.js";
import type { ListingOptions, PseudoCOptions, ReadingOptions } from "../translate/options.js";
import type { SelectionOptions } from "../translate/project/search.js";

export type TranslationOptions = ReadingOptions & PseudoCOptions & ListingOptions & SelectionOptions;

/** Reads a Doxyfile. One that starts from the defaults belongs to the folder that it lies in, wherever it is named from. */
export async function readDoxyfileSettings(doxyfile: string, options: SettingsOptions): Promise<Settings> {
  const settings = await readSettings(doxyfile, options);
  if (!optionsOfDoxyfile(settings, {}).defaults) return settings;
  checkFilter(doxyfile, settings);
  const isElsewhere = !options.namedByFolder && settings.folder !== identityOf(dirname(doxyfile));
  return isElsewhere ? readSettings(doxyfile, { ...options, namedByFolder: true }) : settings;
}

/** A slip in `--public` or `--exclude` would publish too much without a word. */
function checkFilter(doxyfile: string, settings: Settings): void {
  const { options, operands } = sortArguments(ownArguments(settings.string("INPUT_FILTER")) ?? []);
  const wrong = options.find((option) => !readFilterOptions([option]).wellFormed) ?? operands[0];
  if (wrong !== undefined)
    throw new FileError(doxyfile, `INPUT_FILTER cannot give fb2c "${wrong}"; see "fb2c build --help"`);
}

/** The options of all the Doxyfile's filters that run fb2c or fbdoc. Those in `given` win. */
export function optionsOfDoxyfile(settings: Settings, given: TranslationOptions): TranslationOptions {
  const commands = [
    settings.string("INPUT_FILTER"),
    ...settings.list("FILTER_PATTERNS").map((item) => splitPair(item)[1]),
  ];
  return merged([...commands.map((command) => optionsOfCommand(settings, command)), given]);
}

/** The same for the filter of one file. */
export function optionsOfFile(settings: Settings, path: string, given: TranslationOptions): TranslationOptions {
  return merged([optionsOfCommand(settings, filterOf(settings, path)), given]);
}

/**
 * Adds PREDEFINED as if by `-D`, and INCLUDE_PATH as if by `-I`, since Doxygen's own preprocessor never sees FreeBASIC's
 * `#if` lines. Macros with parameters are there for other languages.
 */
export function withPreprocessing(settings: Settings, options: TranslationOptions): TranslationOptions {
  if (!settings.flag("ENABLE_PREPROCESSING")) return options;
  const macros = settings.list("PREDEFINED").map((item) => item.replace(/\s*:?=\s*/, "="));
  const folders = settings.flag("SEARCH_INCLUDES") ? settings.paths("INCLUDE_PATH") : [];
  return {
    ...options,
    // The last definition of a name wins, and the first folder that has a file.
    define: [...macros.filter((macro) => /^[a-z_]\w*(=|$)/i.test(macro)), ...(options.define ?? [])],
    includeFolders: [...(options.includeFolders ?? []), ...folders],
  };
}

function optionsOfCommand(settings: Settings, command: string): TranslationOptions {
  const options = optionsOfFilter(ownArguments(command) ?? []);
  return { ...options, includeFolders: options.includeFolders?.map((folder) => resolve(settings.folder, folder)) };
}

/** Lists are joined, and of other options the last one given wins. */
function merged(all: readonly TranslationOptions[]): TranslationOptions {
  const result: Record<string, unknown> = {};
  for (const [name, value] of all.flatMap((options) => Object.entries(options))) {
    const earlier = result[name];
    if (Array.isArray(earlier) && Array.isArray(value)) result[name] = [...new Set([...earlier, ...value])];
    else if (value !== undefined) result[name] = value;
  }
  return result;
}
