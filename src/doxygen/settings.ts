import { resolve } from "node:path";
import { formatSettings, itemsOf, type Values } from "./doxyfile.js";
import type { Quirks } from "./versions.js";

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

  /** Every setting that this Doxygen has. */
  get names(): string[] {
    return [...this.defaults.values.keys()];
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

  /** The settings of an empty Doxyfile in the same folder. */
  blank(): Settings {
    return this.ofDoxyfile("", new Map());
  }

  /** The settings of another Doxyfile in the same folder, with the values that Doxygen has read from it. */
  ofDoxyfile(text: string, values: ReadonlyMap<string, readonly string[]>): Settings {
    return new Settings(this.folder, text, values, this.defaults);
  }

  /** A copy with some settings replaced. Those that this Doxygen does not have are left out. */
  with(changes: Values): Settings {
    const known = Object.entries(changes).filter(([name]) => this.knows(name));
    const values = new Map([...this.values, ...known.map(([name, value]) => [name, itemsOf(value)] as const)]);
    // The blank line ends a last line that ends in a backslash, and an included file may have changed the encoding.
    const text = `${this.text}\n\nDOXYFILE_ENCODING = UTF-8\n${formatSettings(Object.fromEntries(known))}`;
    return this.ofDoxyfile(text, values);
  }
}
