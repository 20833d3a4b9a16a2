import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FileError, UserError } from "../source/diagnostics.js";
import { isFreeBasic } from "../source/find-files.js";
import { decodeDoxyfile, parseListing, readDoxyfile } from "./doxyfile.js";
import { inputFiles, withFreeBasic } from "./inputs.js";
import { askDoxygen, type ProgramOptions } from "./program.js";
import { type Defaults, Settings } from "./settings.js";
import { quirksOf } from "./versions.js";

export interface SettingsOptions extends ProgramOptions {
  /** The folder that Doxygen runs in. By default it is worked out: see `readSettings`. */
  readonly folder?: string | undefined;
  /** Doxygen has run already, so the folder that holds its output is the one it ran in. */
  readonly afterRun?: boolean;
  /** The user has named the Doxyfile's folder, so Doxygen is to run there rather than in the current folder. */
  readonly namedByFolder?: boolean;
}

/** The settings of an empty Doxyfile. */
export async function defaultSettings(folder: string, options: ProgramOptions = {}): Promise<Settings> {
  return new Settings(resolve(folder), "", new Map(), await readDefaults(options));
}

/**
 * Reads a Doxyfile as `doxygen DOXYFILE` would, with its relative paths starting from the current folder. Some Doxyfiles
 * are written to be run from their own folder, so that is taken where the current one gives no FreeBASIC.
 */
export async function readSettings(doxyfile: string, options: SettingsOptions = {}): Promise<Settings> {
  const text = readDoxyfile(doxyfile);
  if (!/^\s*@?[A-Z][A-Z0-9_]*\s*\+?=/m.test(text) && /^\s*[^#\s]/m.test(text)) {
    throw new FileError(doxyfile, "not a Doxyfile: it has no line of the form NAME = value");
  }
  const defaults = await readDefaults(options);
  const readings: Settings[] = [];
  let failure: UserError | undefined;
  for (const folder of foldersFor(doxyfile, options)) {
    try {
      readings.push(new Settings(folder, text, await valuesOf(text, folder, options), defaults));
    } catch (error) {
      // An @INCLUDE may be found from one folder alone.
      if (!(error instanceof UserError)) throw error;
      failure ??= error;
    }
  }
  const [preferred, other] = readings;
  if (preferred === undefined) throw new FileError(doxyfile, failure?.message ?? "cannot read");
  return other !== undefined && fitsBetter(other, preferred, options) ? other : preferred;
}

/** The settings with more lines of a Doxyfile after their own. Doxygen reads them, so `+=` and `@INCLUDE` are its own. */
export async function withLines(settings: Settings, lines: string, options: ProgramOptions): Promise<Settings> {
  if (lines === "") return settings;
  const text = `${settings.with({}).text}${lines}`;
  return settings.ofDoxyfile(text, await valuesOf(text, settings.folder, options));
}

async function valuesOf(text: string, folder: string, options: ProgramOptions): Promise<Map<string, string[]>> {
  const listing = await askDoxygen(["-x", "-"], { ...options, folder, input: Buffer.from(`${text}\n`) });
  return parseListing(decodeDoxyfile(listing));
}

/** Where Doxygen may be meant to run, the likelier folder first. A process sees its folder without links. */
function foldersFor(doxyfile: string, { folder, namedByFolder }: SettingsOptions): string[] {
  const own = dirname(doxyfile);
  const folders = folder !== undefined ? [folder] : namedByFolder ? [own, "."] : [".", own];
  return [...new Set(folders.map((path) => realpathSync(path)))];
}

function fitsBetter(other: Settings, preferred: Settings, { afterRun }: SettingsOptions): boolean {
  const hasOutput = (settings: Settings): boolean => settings.outputFolders().some(existsSync);
  if (afterRun && hasOutput(other) !== hasOutput(preferred)) return hasOutput(other);
  const selectsFreeBasic = (settings: Settings): boolean =>
    inputFiles(withFreeBasic(settings)).some((path) => isFreeBasic(path));
  // The sources may have extensions that only the caller knows.
  const inputsFound = (settings: Settings): number => settings.paths("INPUT").filter(existsSync).length;
  return !selectsFreeBasic(preferred) && (selectsFreeBasic(other) || inputsFound(other) > inputsFound(preferred));
}

async function readDefaults(options: ProgramOptions): Promise<Defaults> {
  const listing = (await askDoxygen(["-s", "-g", "-"], { ...options, folder: resolve() })).toString();
  const version = /^# Doxyfile (\d[\d.]*)/m.exec(listing)?.[1];
  if (version === undefined)
    throw new UserError("the program run as Doxygen did not answer as Doxygen does; check DOXYGEN");
  return { version, quirks: quirksOf(version), values: parseListing(listing) };
}
