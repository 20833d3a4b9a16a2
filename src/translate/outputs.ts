import { statSync } from "node:fs";
import { FileError } from "../source/diagnostics.js";
import { writeOutput } from "../source/write-file.js";
import type { Backups } from "./backups.js";
import { identityOf } from "./inputs.js";

/** One name for a file, whatever leads to it. Hard links differ in their real paths, and share a file number. */
function fileAt(path: string): string {
  try {
    const { dev, ino, nlink } = statSync(path, { bigint: true });
    return nlink > 1 && ino !== 0n ? `${dev} ${ino}` : identityOf(path);
  } catch {
    return identityOf(path);
  }
}

/** Writes the files of one run, and refuses to replace an input or an earlier output. */
export class Outputs {
  private readonly inputs: ReadonlySet<string>;
  /** For each file that is written, what it was made from. */
  private readonly origins = new Map<string, string>();

  constructor(
    inputs: readonly string[],
    private readonly backups?: Backups,
  ) {
    this.inputs = new Set(inputs.map(fileAt));
  }

  /** The file system is asked about each path as it comes, so links and letter case cannot hide a clash. */
  write(path: string, content: string | Uint8Array, origin: string): void {
    const identity = fileAt(path);
    const earlier = this.origins.get(identity);
    if (this.inputs.has(identity)) throw new FileError(origin, `not written: that would overwrite the input ${path}`);
    if (earlier !== undefined) throw new FileError(origin, `not written: ${path} is already the output of ${earlier}`);
    this.backups?.keep(path, content);
    writeOutput(path, content);
    this.origins.set(fileAt(path), origin);
  }
}
