// Doxygen filters each file several times, and only the first run needs to translate it.
//
// A result is one file: a line of JSON that says what it was made from and has the warnings, then the output. The files
// lie in a fixed number of folders, and each folder has its share of the byte limit.
// So a run that adds a result looks at one small folder.
import { mkdirSync, readdirSync, readFileSync, rmSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { fingerprintOf } from "../source/fingerprint.js";
import { IncludeFinder } from "../source/includes.js";
import { writeFileAtomically } from "../source/write-file.js";
import { cacheFolder } from "./cache-folder.js";
import { printResult, type FilterResult, type FreshResult } from "./filter-result.js";
import { fail } from "./messages.js";
import type { PlainCall } from "./plain-call.js";

/** Set by the build: a hash of dist/filter.cjs. */
declare const FB2C_FILTER_HASH: string;

const MOST_BYTES = 64 * 1024 * 1024;
const FOLDERS = 32;
const BYTES_IN_A_FOLDER = MOST_BYTES / FOLDERS;
/** A file takes whole blocks of the disk. */
const BLOCK = 4096;
/** Milliseconds. Some file systems count time in steps this long. */
const LEAST_AGE = 2000;
/** Milliseconds. A result that is younger belongs to a series of calls that is still going on. */
const RECENT = 5000;

/** A path at which a header or fbc was looked for, the file that was there, and the stamp of the folder if that had settled. */
type Search = readonly [path: string, found: string | null, folder: string | null];

/** The first line of a result. */
interface Origin {
  readonly run: string;
  readonly program: string;
  readonly files: readonly (readonly [path: string, stamp: string])[];
  readonly searches: readonly Search[];
  readonly diagnostics: readonly Diagnostic[];
  readonly bytes: number;
}

function stampOf(stats: Stats | undefined): string {
  return stats === undefined ? "" : `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** What tells this call from others, and the file for its result. Two calls may share a file, and then take turns. */
function slotFor({ args }: PlainCall): { readonly run: string; readonly file: string } | undefined {
  const folder = cacheFolder(process.platform, process.env);
  if (folder === undefined) return undefined;
  // Headers are also looked for in the working folder, and beside the fbc that is on the PATH.
  const run = JSON.stringify([process.cwd(), process.env.PATH, ...args]);
  const name = fingerprintOf({ path: "", text: run });
  return { run, file: join(folder, String(parseInt(name, 16) % FOLDERS), `${name}.result`) };
}

/** A folder that has not changed need not be listed again for the name in another letter case. */
function endsAlike([path, found, folder]: Search, finder: IncludeFinder): boolean {
  const isStillMissing = found === null && statusOf(path) === undefined && stampOf(statusOf(dirname(path))) === folder;
  return isStillMissing || (finder.fileAt(path) ?? null) === found;
}

/** Undefined for what is missing, or so young that it could change again and look the same. */
function settledStampOf(path: string): string | undefined {
  const stats = statusOf(path);
  // Counted from the start of the run, this also finds a file that was saved during it.
  const settled = Date.now() - 1000 * process.uptime() - LEAST_AGE;
  return stats !== undefined && Math.max(stats.mtimeMs, stats.ctimeMs) <= settled ? stampOf(stats) : undefined;
}

function kept(call: PlainCall): FilterResult | undefined {
  try {
    const slot = slotFor(call);
    if (slot === undefined) return undefined;
    const content = readFileSync(slot.file);
    const start = content.indexOf("\n") + 1;
    const { run, program, files, searches, diagnostics, bytes } = JSON.parse(
      content.toString("utf8", 0, start),
    ) as Origin;
    if (run !== slot.run || program !== FB2C_FILTER_HASH || bytes !== content.length - start) return undefined;
    const finder = new IncludeFinder([]);
    const holds =
      files.every(([path, stamp]) => stampOf(statusOf(path)) === stamp) &&
      searches.every((search) => endsAlike(search, finder));
    return holds ? { output: content.subarray(start), diagnostics } : undefined;
  } catch {
    // There is no result, or a damaged one.
    return undefined;
  }
}

function isRecent(call: PlainCall): boolean {
  const file = slotFor(call)?.file;
  return file !== undefined && Math.abs(Date.now() - (statusOf(file)?.mtimeMs ?? 0)) < RECENT;
}

/** Prints what an earlier run with these arguments printed, if nothing that it read has changed. */
export function replay(call: PlainCall): boolean {
  const result = kept(call);
  try {
    if (result !== undefined) printResult(call, result);
  } catch (error) {
    fail(error);
  }
  return result !== undefined;
}

/** Deletes the oldest results in `folder`, and what killed runs left there, until `bytes` more fit. */
function makeRoom(folder: string, bytes: number): void {
  const onDisk = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;
  const newestFirst = readdirSync(folder)
    .filter((name) => /^\.?[\da-f]{8}\.result/.test(name))
    .map((name) => join(folder, name))
    .flatMap((path) => {
      const stats = statusOf(path);
      return stats === undefined ? [] : [{ path, stats }];
    })
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let total = onDisk(bytes);
  for (const { path, stats } of newestFirst) {
    total += onDisk(stats.size);
    if (total > BYTES_IN_A_FOLDER) rmSync(path, { force: true });
  }
}

/** False when the result is not kept. An error may be gone by the next run, with no file changed. */
function keep(call: PlainCall, { output, diagnostics, includes }: FreshResult): boolean {
  try {
    const slot = slotFor(call);
    if (slot === undefined || diagnostics.some(({ severity }) => severity === "error")) return false;
    const paths = new Set([call.path, ...includes.values()].filter((path) => path !== undefined));
    const files: [string, string][] = [];
    for (const path of paths) {
      const stamp = settledStampOf(path);
      if (stamp === undefined) return false;
      files.push([path, stamp]);
    }
    const origin: Origin = {
      run: slot.run,
      program: FB2C_FILTER_HASH,
      files,
      searches: Array.from(includes, ([path, found]) => [path, found ?? null, settledStampOf(dirname(path)) ?? null]),
      diagnostics,
      bytes: output.length,
    };
    const firstLine = `${JSON.stringify(origin)}\n`;
    const bytes = Buffer.byteLength(firstLine) + origin.bytes;
    if (bytes > BYTES_IN_A_FOLDER) return false;
    mkdirSync(dirname(slot.file), { recursive: true, mode: 0o700 });
    makeRoom(dirname(slot.file), bytes);
    writeFileAtomically(slot.file, Buffer.concat([Buffer.from(firstLine), output]), String(process.pid));
    return true;
  } catch {
    // Without a cache the filter works as well, and only more slowly.
    return false;
  }
}

/** What dist/filter.cjs is handed. It cannot import this file, which holds that bundle's hash. */
export const cache = { keep, isRecent, holds: (call: PlainCall): boolean => kept(call) !== undefined };
export type ResultCache = typeof cache;
