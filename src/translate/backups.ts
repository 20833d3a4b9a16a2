import { constants, copyFileSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileError } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { remembered } from "../source/lists.js";
import { identityOf } from "./inputs.js";

/**
 * Keeps a copy of what may be hand-written before an output replaces it: a FreeBASIC file, or any file in a folder that
 * has FreeBASIC files, such as `foo.h` beside `foo.bi`. The copies are numbered as `cp --backup=numbered` does it.
 */
export class Backups {
  private readonly isSourceFolder = new Map<string, boolean>();

  constructor(
    private readonly extensions: readonly string[] | undefined,
    private readonly onBackup: (path: string, backup: string) => void,
  ) {}

  /** Call this before `path` gets `content`. It throws when the copy fails, so that nothing is written then. */
  keep(path: string, content: string | Uint8Array): void {
    if (!statusOf(path)?.isFile()) return;
    try {
      // A link is written into, so the file that it leads to counts as well.
      if (![path, identityOf(path)].some((place) => this.liesAmongSources(place))) return;
      if (readFileSync(path).equals(Buffer.from(content))) return;
      const backup = `${path}.~${lastNumberOf(path) + 1}~`;
      copyFileSync(path, backup, constants.COPYFILE_EXCL);
      this.onBackup(path, backup);
    } catch (error) {
      throw fileError(path, "keep a backup, so it is not replaced", error);
    }
  }

  private liesAmongSources(path: string): boolean {
    const isSource = (name: string): boolean => isFreeBasic(name, this.extensions);
    return (
      isSource(path) || remembered(this.isSourceFolder, dirname(path), (folder) => readdirSync(folder).some(isSource))
    );
  }
}

function lastNumberOf(path: string): number {
  const own = basename(path).toLowerCase();
  return readdirSync(dirname(path)).reduce((last, name) => {
    const [, original, number] = /^(.*)\.~(\d+)~$/s.exec(name.toLowerCase()) ?? [];
    return original === own ? Math.max(last, Number(number)) : last;
  }, 0);
}
