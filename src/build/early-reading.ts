import { setImmediate as nextTurn, setTimeout as delay } from "node:timers/promises";
import { readBytes } from "../repair/page-file.js";
import { FileError, ignoreDiagnostics } from "../source/diagnostics.js";
import { filesIn, statusOf } from "../source/find-files.js";

/** Milliseconds. */
const SHORTEST_PAUSE = 15;
const LONGEST_TURN = 10;

function stampOf(file: string): string | undefined {
  const stats = statusOf(file);
  // Doxygen makes a file before it has anything to write to it.
  return stats === undefined || stats.size === 0 ? undefined : `${stats.size} ${stats.mtimeMs}`;
}

/**
 * Hands each file that appears below `folder` to `take`, until `ended` says that the program which writes there is over.
 * A file may be caught half-written, or be written again. So the result is those that `take` accepted and that are still as it saw them.
 */
export async function readWhileWritten(
  folder: string,
  ended: AbortSignal,
  take: (file: string, bytes: Buffer) => boolean,
): Promise<Set<string>> {
  const stamps = new Map<string, string | undefined>();
  while (!ended.aborted) {
    let turnStart = performance.now();
    const fresh = filesIn(folder, { recursive: true, report: ignoreDiagnostics }).filter((file) => !stamps.has(file));
    // Looking must not take the processor from the program.
    const next = performance.now() + Math.max(SHORTEST_PAUSE, 8 * (performance.now() - turnStart));
    for (const file of fresh) {
      const stamp = stampOf(file);
      const bytes = stamp === undefined ? undefined : bytesIfThere(file);
      if (bytes !== undefined) stamps.set(file, take(file, bytes) ? stamp : undefined);
      if (performance.now() - turnStart < LONGEST_TURN) continue;
      await nextTurn();
      if (ended.aborted) break;
      turnStart = performance.now();
    }
    await delay(Math.max(0, next - performance.now()), undefined, { signal: ended }).catch(() => undefined);
  }
  return new Set(
    [...stamps].filter(([file, stamp]) => stamp !== undefined && stamp === stampOf(file)).map(([file]) => file),
  );
}

function bytesIfThere(file: string): Buffer | undefined {
  try {
    return readBytes(file);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
