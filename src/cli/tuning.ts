// V8's defaults suit a server that runs for days. These suit one pass over some files, and change no result.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Os from "node:os";
import type * as V8 from "node:v8";
import { statusOf } from "../source/find-files.js";
import { LARGE_FILE } from "../syntax/stored-signature.js";

/** V8 complains of a flag that it does not know, and other versions may not know the less common ones. */
const IS_NODE_20 = process.versions.v8.startsWith("11.3.");

/** Node's own modules take time to load too. */
const load = createRequire(import.meta.url);

function setV8Flag(flag: string): void {
  (load("node:v8") as typeof V8).setFlagsFromString(flag);
}

/** V8 lets a heap double between collections, which for a very large file is a tenth of the peak. */
function collectSoonerFor(paths: readonly string[]): boolean {
  const isLarge = paths.some((path) => (statusOf(path)?.size ?? 0) > LARGE_FILE);
  if (isLarge) setV8Flag("--heap-growing-percent=30");
  return isLarge;
}

/** These steps cost the optimiser more time than they save. */
function optimiseCheaply(): void {
  setV8Flag("--no-turbo-inlining");
  if (IS_NODE_20) setV8Flag("--no-turbo-loop-peeling --no-turbo-store-elimination --no-turbo-move-optimization --no-regexp-tier-up");
}

export function tuneForFile(path: string): void {
  if (!collectSoonerFor([path])) optimiseCheaply();
}

export function tuneForCommand(args: readonly string[]): void {
  if (collectSoonerFor(args)) return;
  optimiseCheaply();
  lowerHelperThreads();
}

/** A build needs nearly all that it keeps until its end, so a full collection frees little. */
export function tuneForBuild(): void {
  setV8Flag("--heap-growing-percent=400");
}

/** Node gives V8 four helper threads however few cores there are. Linux can make them give way to the work itself, and to Doxygen. */
function lowerHelperThreads(): void {
  const os = load("node:os") as typeof Os;
  if (process.platform !== "linux" || os.availableParallelism() > 4) return;
  try {
    const priority = Math.min(19, os.getPriority() + 10);
    for (const thread of readdirSync("/proc/self/task").map(Number)) if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // They keep their priority, which costs a little time.
  }
}
