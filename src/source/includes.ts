import { readdirSync, realpathSync } from "node:fs";
import { delimiter, dirname, join, parse, resolve } from "node:path";
import { statusOf } from "./find-files.js";
import { FILE_NAMES_IGNORE_CASE } from "./path-key.js";

const COMPILERS = process.platform === "win32" ? ["fbc.exe", "fbc64.exe", "fbc32.exe"] : ["fbc"];
/** Where fbc's headers lie, seen from its folder: in a standalone set-up, in an installed one, and in its source tree. */
const HEADER_FOLDERS = ["inc", "../include/freebasic", "../inc"];

/** Finds the files that `#include` names, with either slash and in any letter case. */
export class IncludeFinder {
  private readonly listings = new Map<string, ReadonlyMap<string, string>>();
  /** Each answer of `fileAt`. */
  readonly found = new Map<string, string | undefined>();

  private compilerFolders: readonly string[] | undefined;

  constructor(private readonly includeFolders: readonly string[]) {}

  /** The absolute path of `name`: beside the file `from`, or else in an include folder. */
  find(name: string, from: string): string | undefined {
    return this.findIn([dirname(from), ...this.includeFolders], name);
  }

  /** The absolute path of `name` among the headers of the fbc that is on the PATH. */
  findWithCompiler(name: string): string | undefined {
    if (this.compilerFolders === undefined) {
      const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
      const compiler = folders
        .flatMap((folder) => COMPILERS.map((program) => resolve(folder, program)))
        .find((path) => {
          this.found.set(path, isFile(path) ? this.fileAt(path) : undefined);
          return this.found.get(path) !== undefined;
        });
      this.compilerFolders =
        compiler === undefined ? [] : HEADER_FOLDERS.map((folder) => resolve(realpathSync(compiler), "..", folder));
    }
    return this.findIn(this.compilerFolders, name);
  }

  /** The file that has the absolute `path`, in whatever letter case. */
  fileAt(path: string): string | undefined {
    if (!this.found.has(path))
      this.found.set(path, isFile(path) && !FILE_NAMES_IGNORE_CASE ? path : this.findInAnyCase(path));
    return this.found.get(path);
  }

  findIn(folders: readonly string[], name: string): string | undefined {
    for (const folder of folders) {
      const file = this.fileAt(resolve(folder, name.replaceAll("\\", "/")));
      if (file !== undefined) return file;
    }
    return undefined;
  }

  private findInAnyCase(path: string): string | undefined {
    const { root } = parse(path);
    let current = root;
    for (const part of path.slice(root.length).split(/[\\/]/)) {
      const listing = this.list(current);
      const entry = listing.get(part) ?? listing.get(part.toLowerCase());
      // A folder that cannot be listed may still be passed through.
      current = join(current, entry ?? part);
    }
    return isFile(current) ? current : undefined;
  }

  /** The entries of a folder, by their own name and by their lower-case name. */
  private list(folder: string): ReadonlyMap<string, string> {
    let listing = this.listings.get(folder);
    if (listing === undefined) {
      const names = namesIn(folder);
      listing = new Map([
        ...names.map((name) => [name.toLowerCase(), name] as const),
        ...names.map((name) => [name, name] as const),
      ]);
      this.listings.set(folder, listing);
    }
    return listing;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isFile(path: string): boolean {
  return statusOf(path)?.isFile() ?? false;
}
