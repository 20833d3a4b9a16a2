import { readdirSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { statusOf } from "./find-files.js";

/** Finds the files that `#include` names, with either slash and in any letter case. */
export class IncludeFinder {
  private readonly listings = new Map<string, ReadonlyMap<string, string>>();
  /** Each answer of `fileAt`. */
  readonly found = new Map<string, string | undefined>();

  constructor(private readonly includeFolders: readonly string[]) {}

  /** The absolute path of `name`: beside the file `from`, or else in an include folder. */
  find(name: string, from: string): string | undefined {
    const relative = name.replaceAll("\\", "/");
    for (const folder of [dirname(from), ...this.includeFolders]) {
      const file = this.fileAt(resolve(folder, relative));
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** The file that has the absolute `path`, in whatever letter case. */
  fileAt(path: string): string | undefined {
    if (!this.found.has(path)) this.found.set(path, isFile(path) ? path : this.findInAnyCase(path));
    return this.found.get(path);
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
