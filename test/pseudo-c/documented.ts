import { join } from "node:path";
import { expect } from "vitest";
import { type PseudoCOptions, writePseudoC } from "../../src/emit/pseudo-c/index.js";
import { formatDiagnostic } from "../../src/source/diagnostics.js";
import { sourceFromText } from "../../src/source/source.js";
import { Program } from "../../src/program/program.js";
import { configure, type ConfigurationOptions } from "../../src/preprocess/configuration.js";
import { type Entry, readEntries, runDoxygen } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";

export interface Options extends Partial<PseudoCOptions>, ConfigurationOptions {
  /** Translates each file in a project of its own, as the filter does. */
  readonly alone?: boolean;
  readonly settings?: Record<string, string>;
}

const DEFAULTS: PseudoCOptions = { style: "words", plainComments: false, asterisks: false };

export function pseudoC(text: string, options: Options = {}): string {
  const program = new Program({ configuration: configure(options) });
  return writePseudoC(program.add(sourceFromText("a.bas", text)), program, { ...DEFAULTS, ...options });
}

/** What the real Doxygen makes of FreeBASIC files. */
export function documented(source: string | Record<string, string>, options: Options = {}) {
  const files = typeof source === "string" ? { "a.bas": source } : source;
  const input = folderWith(files);
  const warnings: string[] = [];
  const newProject = () =>
    new Program({ configuration: configure(options), report: (said) => warnings.push(formatDiagnostic(said)) });
  const shared = newProject();
  const names = Object.keys(files);
  if (!options.alone) for (const name of names) shared.load(join(input, name));
  const translated = names.map((name) => {
    const program = options.alone ? newProject() : shared;
    const text = writePseudoC(program.load(join(input, name)), program, { ...DEFAULTS, ...options });
    expect(text.split("\n").length).toBe(files[name].split("\n").length);
    return [name, text];
  });
  const folder = folderWith(Object.fromEntries(translated));
  warnings.push(...runDoxygen(folder, options.settings).split("\n").filter(Boolean));
  const entries = readEntries(join(folder, "xml"));
  const all = (name: string) => entries.filter((entry) => entry.name === name);
  return {
    folder,
    warnings,
    entries,
    all,
    /** The only entry of that name. */
    one(name: string): Entry {
      expect(all(name), `entries called ${name}`).toHaveLength(1);
      return all(name)[0];
    },
    /** The names of all that is neither a file nor a folder. */
    names: entries
      .filter(({ kind }) => kind !== "file" && kind !== "dir")
      .map(({ name }) => name)
      .sort(),
    uses(name: string): string[] {
      expect(all(name), `entries called ${name}`).not.toHaveLength(0);
      return [...new Set(all(name).flatMap(({ references }) => references.map((target) => target.name)))].sort();
    },
  };
}
