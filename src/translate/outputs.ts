import { FileError } from "../source/diagnostics.js";
import { writeFileAtomically } from "../source/write-file.js";
import { identityOf } from "./inputs.js";

/** Writes the files of one run, and refuses to replace an input or an earlier output. */
export class Outputs {
  private readonly inputs: ReadonlySet<string>;
  /** For each file that is written, what it was made from. */
  private readonly origins = new Map<string, string>();

  constructor(inputs: readonly string[]) {
    this.inputs = new Set(inputs.map(identityOf));
  }

  /** The file system is asked about each path as it comes, so links and letter case cannot hide a clash. */
  write(path: string, content: string | Uint8Array, origin: string): void {
    const identity = identityOf(path);
    const earlier = this.origins.get(identity);
    if (this.inputs.has(identity)) throw new FileError(origin, `not written: that would overwrite the input ${path}`);
    if (earlier !== undefined) throw new FileError(origin, `not written: ${path} is already the output of ${earlier}`);
    writeFileAtomically(path, content);
    this.origins.set(identityOf(path), origin);
  }
}
