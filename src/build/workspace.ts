import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import tmp from "tmp";
import { fileError } from "../source/diagnostics.js";
import { MirrorPaths } from "./mirror-paths.js";

/** Runs `work` with a temporary folder, which is gone afterwards however the work ends. */
export async function inWorkspace<T>(work: (paths: MirrorPaths) => Promise<T>): Promise<T> {
  const root = makeFolder();
  // On Windows, a Doxygen that was just stopped may leave a dot running for a moment, which still writes.
  const remove = (): void => rmSync(root, { recursive: true, force: true, maxRetries: 10 });
  // A program that exits at once runs no finally block.
  process.once("exit", remove);
  try {
    return await work(new MirrorPaths(root, `fb2c${randomBytes(3).toString("hex")}`));
  } finally {
    process.off("exit", remove);
    remove();
  }
}

function makeFolder(): string {
  try {
    return tmp.dirSync({ template: "fb2c-XXXXXX", keep: true }).name;
  } catch (error) {
    throw fileError(tmpdir(), "make a temporary folder", error);
  }
}
