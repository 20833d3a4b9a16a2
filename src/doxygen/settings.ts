import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FileError, UserError } from "../source/diagnostics.js";
import { isFreeBasic } from "../source/find-files.js";
import { decodeDoxyfile, formatSettings, itemsOf, parseListing, readDoxyfile, type Values } from "./doxyfile.js";
import { inputFiles, withFreeBasic } from "./inputs.js";
import { askDoxygen, type ProgramOptions } from "./program.js";
import { quirksOf, type Quirks } from "./versions.js";

export const FORMATS = ["html", "latex", "xml", "rtf", "man", "docbook", "sqlite3"] as const;
export type Format = (typeof FORMATS)[number];

/** What Doxygen knows without a Doxyfile. */
export interface Defaults {
  /** Such as "1.9.4". */
  readonly version: string;
  readonly quirks: Quirks;
  readonly values: ReadonlyMap<string, readonly string[]>;
}

/** Every setting of one Doxygen run, with includes, variables and the defaults of that Doxygen filled in. */
export class Settings {
  constructor(
    /** The absolute path of the folder that Doxygen runs in, which relative paths start from. */
    readonly folder: string,
    /** A Doxyfile that gives these settings. */
    readonly text: string,
    private readonly values: ReadonlyMap<string, readonly string[]>,
    private readonly defaults: Defaults,
  ) {}

  get version(): string {
    return this.defaults.version;
  }

  get quirks(): Quirks {
    return this.defaults.quirks;
  }

  /** Whether this Doxygen has the setting. */
  knows(name: string): boolean {
    return this.defaults.values.has(name);
  }

  /** Whether the setting has another value than its default. */
  isSet(name: string): boolean {
    return (this.values.get(name)?.length ?? 0) > 0;
  }

  /** As in Doxygen, an empty setting has its default. */
  list(name: string): readonly string[] {
    return (this.isSet(name) ? this.values : this.defaults.values).get(name) ?? [];
  }

  string(name: string): string {
    return this.list(name).join(" ");
  }

  flag(name: string): boolean {
    return /^(yes|true|1|all)$/i.test(this.string(name));
  }

  number(name: string): number {
    const value = Number(this.string(name));
    return Number.isInteger(value) ? value : Number(this.defaults.values.get(name));
  }

  /** The items as absolute paths. */
  paths(name: string): string[] {
    return this.list(name).map((path) => resolve(this.folder, path));
  }

  /** The absolute folder of a format, or undefined when it is not generated. */
  outputFolder(format: Format): string | undefined {
    const name = format.toUpperCase();
    if (!this.flag(`GENERATE_${name}`)) return undefined;
    return resolve(this.folder, this.string("OUTPUT_DIRECTORY"), this.string(`${name}_OUTPUT`));
  }

  /** The folders of all formats that are generated. */
  outputFolders(): string[] {
    return FORMATS.flatMap((format) => this.outputFolder(format) ?? []);
  }

  /** A copy with some settings replaced. Those that this Doxygen does not have are left out. */
  with(changes: Values): Settings {
    const known = Object.entries(changes).filter(([name]) => this.knows(name));
    const values = new Map([...this.values, ...known.map(([name, value]) => [name, itemsOf(value)] as const)]);
    // The blank line ends a last line that ends in a backslash, and an included file may have changed the encoding.
    const text = `${this.text}\n\nDOXYFILE_ENCODING = UTF-8\n${formatSettings(Object.fromEntries(known))}`;
    return new Settings(this.folder, text, values, this.defaults);
  }
}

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
      const listing = await askDoxygen(["-x", "-"], { ...options, folder, input: Buffer.from(`${text}\n`) });
      readings.push(new Settings(folder, text, parseListing(decodeDoxyfile(listing)), defaults));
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
