// Doxygen filters the files of a folder one after another, each in a new process. Most of such a run goes into compiling
// fb2c's code and reading the same headers. So a call that is one of a series also translates the files that will be next.
import { readdirSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import type { PlainCall } from "./plain-call.js";

/** Bounds on the work of one call. */
const MOST_FILES = 500;
const MOST_BYTES_IN_A_FILE = 1024 * 1024;

/** So many files on either side are asked whether they have just been filtered. */
const WITNESSES = 8;

/** The calls for the other files of the folder, if `isRecent` holds for one of the nearest. Those next by name come first. */
export function neighboursOf(call: PlainCall, isRecent: (call: PlainCall) => boolean): PlainCall[] {
  // Doxygen names a file by its whole path, as its last argument. People seldom do.
  if (!isAbsolute(call.path) || call.args.at(-1) !== call.path) return [];
  const names = namesAfter(call);
  const folder = call.path.slice(0, -basename(call.path).length);
  const callFor = (name: string): PlainCall => ({
    ...call,
    args: [...call.args.slice(0, -1), folder + name],
    path: folder + name,
  });
  if (![...names.slice(-WITNESSES), ...names.slice(0, WITNESSES)].map(callFor).some(isRecent)) return [];
  const isSmall = ({ path }: PlainCall): boolean => {
    const stats = statusOf(path);
    return stats !== undefined && stats.isFile() && stats.size <= MOST_BYTES_IN_A_FILE;
  };
  return names.slice(0, MOST_FILES).map(callFor).filter(isSmall);
}

/** The FreeBASIC files in the call's folder, from the one after its own round to the one before. */
function namesAfter({ path, flags }: PlainCall): string[] {
  const { extensions } = optionsOfFlags(flags);
  try {
    const names = readdirSync(dirname(path))
      .filter((name) => isFreeBasic(name, extensions))
      .sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    const own = names.indexOf(basename(path));
    return [...names.slice(own + 1), ...names.slice(0, Math.max(own, 0))];
  } catch {
    // A folder that cannot be listed may still be passed through.
    return [];
  }
}
