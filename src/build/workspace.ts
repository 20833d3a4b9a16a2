import { createHash, randomBytes } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import tmp from "tmp";
import { fileError } from "../source/diagnostics.js";
import { isRunning } from "../source/processes.js";
import { MirrorPaths } from "./mirror-paths.js";

/** Runs `work` with a temporary folder, which is gone afterwards however the work ends. */
export async function inWorkspace<T>(work: (paths: MirrorPaths) => Promise<T>): Promise<T> {
  const root = makeFolder();
  // On Windows, a Doxygen that was just stopped may leave a dot running for a moment, which still writes.
  const everything = { recursive: true, force: true, maxRetries: 10 };
  const remove = (): void => rmSync(root, everything);
  // A program that exits at once runs no finally block.
  process.once("exit", remove);
  try {
    return await work(new MirrorPaths(root, `fb2c${randomBytes(3).toString("hex")}`));
  } finally {
    await rm(root, everything);
    process.off("exit", remove);
  }
}

/** Its name tells whose it is, so that a later build can remove the folder of one that was killed. */
function makeFolder(): string {
  const start = `fb2c-${createHash("sha256").update(hostname()).digest("hex").slice(0, 4)}-`;
  try {
    const folder = tmp.dirSync({ template: `${start}${process.pid}-XXXXXX`, keep: true }).name;
    removeAbandoned(start);
    return folder;
  } catch (error) {
    throw fileError(tmpdir(), "make a temporary folder", error);
  }
}

function removeAbandoned(start: string): void {
  try {
    for (const name of readdirSync(tmpdir())) {
      const pid = name.startsWith(start) ? /^(\d+)-\w{6}$/.exec(name.slice(start.length))?.[1] : undefined;
      if (pid !== undefined && !isRunning(Number(pid))) rmSync(join(tmpdir(), name), { recursive: true, force: true });
    }
  } catch {
    // It is another user's.
  }
}
