import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { basename, resolve } from "node:path";

/** Doxygen tells a filter nothing of its settings, and the filter needs them only for text that is not UTF-8. */
export function needsEncoding(bytes: Buffer): boolean {
  return !isUtf8(bytes) || bytes.includes(0);
}

export interface Caller {
  readonly doxyfile: string;
  /** The Doxygen program, when it is known. */
  readonly doxygen?: string;
}

/** Doxygen, its shell, and room for a wrapper such as npx. */
const MOST_ANCESTORS = 5;

/** Only Linux shows the arguments of the Doxygen that started this process. */
function runningDoxygen(): { program: string; folder: string; args: string[] } | undefined {
  try {
    for (let step = 0, id = String(process.ppid); step < MOST_ANCESTORS; step++) {
      const [, name = "", parent = ""] = /\((.*)\) \S+ (\d+)/s.exec(readFileSync(`/proc/${id}/stat`, "utf8")) ?? [];
      if (name.startsWith("doxygen") && basename(readlinkSync(`/proc/${id}/exe`)).startsWith("doxygen")) {
        const args = readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0").slice(1, -1);
        return { program: readlinkSync(`/proc/${id}/exe`), folder: readlinkSync(`/proc/${id}/cwd`), args };
      }
      id = parent;
    }
  } catch {
    // There is no such process, or no /proc.
  }
  return undefined;
}

/** The Doxyfile of the Doxygen run that this filter is a part of, or else the one that Doxygen takes by default. */
export function callingDoxyfile(): Caller | undefined {
  const running = runningDoxygen();
  const named = running?.args.findLast((argument) => argument === "-" || !argument.startsWith("-"));
  const doxyfile = (named === undefined ? ["Doxyfile", "doxyfile"] : [named])
    .map((name) => resolve(running?.folder ?? "", name))
    .find(existsSync);
  return doxyfile === undefined ? undefined : { doxyfile, doxygen: running?.program };
}
