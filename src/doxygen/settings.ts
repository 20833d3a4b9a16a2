import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { FileError, ignoreDiagnostics, UserError } from "../source/diagnostics.js";
import { filesIn, isFreeBasic } from "../source/find-files.js";
import { decodeDoxyfile, formatSettings, itemsOf, parseListing, readDoxyfile, type Values } from "./doxyfile.js";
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
 * Some Doxyfiles are written to be run from their own folder, and some from a project's root. Of the current folder
 * and the Doxyfile's, this takes the one that its relative paths fit.
 */
export async function readSettings(doxyfile: string, options: SettingsOptions = {}): Promise<Settings> {
  const text = readDoxyfile(doxyfile);
  if (!/^\s*@?[A-Z][A-Z0-9_]*\s*\+?=/m.test(text) && /^\s*[^#\s]/m.test(text)) {
    throw new FileError(doxyfile, "not a Doxyfile: it has no line of the form NAME = value");
  }
  const folders = [
    ...new Set(options.folder === undefined ? [resolve(), dirname(resolve(doxyfile))] : [resolve(options.folder)]),
  ];
  const ask = (folder: string): Promise<Buffer> =>
    askDoxygen(["-x", "-"], { ...options, folder, input: Buffer.from(`${text}\n`) });
  // Only through an include can the folder change what the settings are.
  const shared = text.includes("@INCLUDE") ? undefined : ask(folders[0] as string);
  // Each start of Doxygen takes a tenth of a second, so all questions are asked at once.
  const [asked, ...listings] = await Promise.allSettled([
    readDefaults(options),
    ...folders.map((folder) => shared ?? ask(folder)),
  ]);
  if (asked.status === "rejected") throw asked.reason;
  const readings: Settings[] = [];
  let failure: UserError | undefined;
  for (const [index, listing] of listings.entries()) {
    if (listing.status === "fulfilled")
      readings.push(
        new Settings(folders[index] as string, text, parseListing(decodeDoxyfile(listing.value)), asked.value),
      );
    else if (listing.reason instanceof UserError) failure = listing.reason;
    else throw listing.reason;
  }
  const [here, beside] = readings;
  if (here === undefined) throw new FileError(doxyfile, failure?.message ?? "cannot read");
  return beside !== undefined && fitsBetter(beside, here, options.afterRun ?? false) ? beside : here;
}

function fitsBetter(beside: Settings, here: Settings, afterRun: boolean): boolean {
  const inputsFound = (settings: Settings): number => settings.paths("INPUT").filter(existsSync).length;
  const outputsFound = (settings: Settings): number =>
    FORMATS.filter((format) => afterRun && existsSync(settings.outputFolder(format) ?? "")).length;
  const lead = inputsFound(beside) - inputsFound(here) || outputsFound(beside) - outputsFound(here);
  if (lead !== 0) return lead > 0;
  if (beside.isSet("INPUT") && beside.list("INPUT").every(isAbsolute)) return false;
  // Inputs such as "." exist everywhere.
  const walk = { recursive: beside.flag("RECURSIVE"), report: ignoreDiagnostics };
  const inputs = beside.isSet("INPUT") ? beside.paths("INPUT") : [beside.folder];
  return inputs.some((input) => [input, ...filesIn(input, walk)].some((path) => isFreeBasic(path)));
}

async function readDefaults(options: ProgramOptions): Promise<Defaults> {
  const listing = (await askDoxygen(["-s", "-g", "-"], { ...options, folder: resolve() })).toString();
  const version = /^# Doxyfile (\d[\d.]*)/m.exec(listing)?.[1];
  if (version === undefined)
    throw new UserError("the program run as Doxygen did not answer as Doxygen does; check DOXYGEN");
  return { version, quirks: quirksOf(version), values: parseListing(listing) };
}
