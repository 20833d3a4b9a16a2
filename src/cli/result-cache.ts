// The entry of dist/recall.cjs. Doxygen filters each file several times, and only the first run needs to translate it.
import { mkdirSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { statusOf } from "../source/find-files.js";
import { fingerprintOf } from "../source/fingerprint.js";
import { IncludeFinder } from "../source/includes.js";
import { writeFileAtomically } from "../source/write-file.js";
import { cacheFolder } from "./cache-folder.js";
import { fail } from "./messages.js";
import { writeStdout } from "./streams.js";

/** A run has one slot, which it takes from whoever had it. So the cache needs no cleaning. */
const SLOTS = 8192;
/** Characters. */
const LARGEST_RESULT = 2_000_000;
/** Milliseconds. Some file systems count time in steps this long, so a younger file could change again and look the same. */
const LEAST_AGE = 2000;

/** The first line of a slot. The output follows it. */
interface Entry {
  readonly run: string;
  /** Of this build of fb2c. */
  readonly program: string;
  readonly files: readonly (readonly [path: string, stamp: string])[];
  /** Each path that an `#include` was looked for at, and the file that was there. */
  readonly includes: readonly (readonly [path: string, found: string | null])[];
  readonly bytes: number;
}

function stampOf(stats: Stats | undefined): string {
  return stats === undefined ? "" : `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function programStamp(): string {
  return stampOf(statusOf(`${import.meta.dirname}/filter.cjs`));
}

function slotFor(
  args: readonly string[],
): { readonly run: string; readonly folder: string; readonly file: string } | undefined {
  const folder = cacheFolder(process.platform, process.env);
  if (folder === undefined) return undefined;
  const run = JSON.stringify([process.cwd(), ...args]);
  return { run, folder, file: join(folder, `${parseInt(fingerprintOf({ path: "", text: run }), 16) % SLOTS}.result`) };
}

function keptOutput(args: readonly string[]): Buffer | undefined {
  try {
    const slot = slotFor(args);
    if (slot === undefined || statusOf(slot.file) === undefined) return undefined;
    const content = readFileSync(slot.file);
    const start = content.indexOf("\n") + 1;
    const { run, program, files, includes, bytes } = JSON.parse(content.toString("utf8", 0, start)) as Entry;
    if (run !== slot.run || program !== programStamp() || bytes !== content.length - start) return undefined;
    const finder = new IncludeFinder([]);
    const holds =
      files.every(([path, stamp]) => stampOf(statusOf(path)) === stamp) &&
      includes.every(([path, found]) => (finder.fileAt(path) ?? null) === found);
    return holds ? content.subarray(start) : undefined;
  } catch {
    // A damaged slot is as good as an empty one.
    return undefined;
  }
}

/** Prints what an earlier run with these arguments printed, if nothing that it read has changed. */
export function replay(args: readonly string[]): boolean {
  const output = keptOutput(args);
  try {
    if (output !== undefined) writeStdout(output);
  } catch (error) {
    fail(error);
  }
  return output !== undefined;
}

export type Keep = typeof keep;

/** Keeps the output of a run that read `source`, looked for `includes`, and had nothing to report. */
export function keep(
  args: readonly string[],
  source: string,
  includes: ReadonlyMap<string, string | undefined>,
  output: string,
): void {
  try {
    const slot = slotFor(args);
    if (slot === undefined || output.length > LARGEST_RESULT) return;
    const paths = new Set([source, ...includes.values()].filter((path) => path !== undefined));
    const states = Array.from(paths, (path) => [path, statusOf(path)] as const);
    // Counted from the start of the run, this also finds a file that was saved during it.
    const settled = Date.now() - 1000 * process.uptime() - LEAST_AGE;
    if (states.some(([, stats]) => stats === undefined || Math.max(stats.mtimeMs, stats.ctimeMs) > settled)) return;
    const files = states.map(([path, stats]) => [path, stampOf(stats)] as const);
    const looked = Array.from(includes, ([path, found]) => [path, found ?? null] as const);
    const entry: Entry = {
      run: slot.run,
      program: programStamp(),
      files,
      includes: looked,
      bytes: Buffer.byteLength(output),
    };
    mkdirSync(slot.folder, { recursive: true, mode: 0o700 });
    writeFileAtomically(slot.file, `${JSON.stringify(entry)}\n${output}`, String(process.pid));
  } catch {
    // Without a cache the filter works as well, and only more slowly.
  }
}
