// Lets one build at a time publish into a folder. The lock is a file with the id of the process that holds it.
import { rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileError } from "../../source/diagnostics.js";
import { statusOf } from "../../source/find-files.js";
import { isRunning } from "../../source/processes.js";
import { contentAt } from "./manifest.js";

export const LOCK = ".fb2c-lock";

/** Milliseconds. The id of a killed build may be that of another process by now, so a holder also renews the file's time. */
const [RETRY, RENEWAL, LIFETIME] = [100, 2_000, 30_000];

/** Resolves to the function that releases the lock. `folder` must exist. */
export async function lock(folder: string, signal: AbortSignal | undefined): Promise<() => void> {
  const file = join(folder, LOCK);
  while (!create(file)) {
    if (isAbandoned(file)) rmSync(file, { force: true });
    else await delay(RETRY);
    signal?.throwIfAborted();
  }
  const timer = setInterval(() => statusOf(file) && utimesSync(file, new Date(), new Date()), RENEWAL).unref();
  return () => {
    clearInterval(timer);
    rmSync(file, { force: true });
  };
}

function create(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    rmSync(file, { force: true });
    throw fileError(file, "write", error);
  }
}

function isAbandoned(file: string): boolean {
  // A lock that is being written is empty for a moment.
  const holder = contentAt(file)?.toString();
  const age = Math.abs(Date.now() - (statusOf(file)?.mtimeMs ?? 0));
  return age > LIFETIME || (Boolean(holder) && !isRunning(Number(holder)));
}
