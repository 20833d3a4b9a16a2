// V8's defaults suit a server that runs for days. These suit one pass over some files, and change no result.
import { readdirSync } from "node:fs";
import type * as Os from "node:os";
import type * as V8 from "node:v8";
import { statusOf } from "../source/find-files.js";
import { lazy } from "../source/lazy.js";
import { loadModule } from "../source/load-module.js";
import type { Source } from "../source/source.js";
import { LARGE_FILE } from "../parse/stored-signature.js";

/** V8 complains of a flag that it does not know, and other versions may not know the less common ones. */
const IS_NODE_20 = process.versions.v8.startsWith("11.3.");

/** Characters of source. A run with fewer is over before optimised code has paid for its making. */
const LEAST_TO_OPTIMISE = 60_000;

type Flags = Pick<typeof V8, "setFlagsFromString">;

/** `node:v8` loads all of Node's streams, in a tenth of a filter run. Node 20 still has a deprecated way to what lies under it. */
const v8Flags = lazy((): Flags => {
  const node = process as { noDeprecation?: boolean | undefined; binding?: (name: string) => Flags };
  const { noDeprecation } = node;
  try {
    node.noDeprecation = true;
    if (IS_NODE_20 && node.binding !== undefined) return node.binding("v8");
  } catch {
    // Node's own flags can make the one read-only, and forbid the other.
  } finally {
    Reflect.set(node, "noDeprecation", noDeprecation);
  }
  return loadModule("node:v8") as Flags;
});

function setV8Flag(flag: string): void {
  v8Flags().setFlagsFromString(flag);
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
  if (IS_NODE_20)
    setV8Flag("--no-turbo-loop-peeling --no-turbo-store-elimination --no-turbo-move-optimization --no-regexp-tier-up");
}

/** For one run of the filter. The function that it gives is to be told of each source before that is parsed. */
export function tuneForFile(path: string): ((source: Source) => void) | undefined {
  if (collectSoonerFor([path])) return undefined;
  optimiseCheaply();
  if (!IS_NODE_20) return undefined;
  // Baseline code is cheap to make, so a function gets it early and singly. None passes the optimiser's filter "~".
  setV8Flag("--interrupt-budget-factor-for-feedback-allocation=1 --no-baseline-batch-compilation --turbo-filter=~");
  let characters = 0;
  return ({ text }) => {
    if (characters < LEAST_TO_OPTIMISE && (characters += text.length) >= LEAST_TO_OPTIMISE)
      setV8Flag("--turbo-filter=*");
  };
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
  const os = loadModule("node:os") as typeof Os;
  if (process.platform !== "linux" || os.availableParallelism() > 4) return;
  try {
    const priority = Math.min(19, os.getPriority() + 10);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // They keep their priority, which costs a little time.
  }
}
