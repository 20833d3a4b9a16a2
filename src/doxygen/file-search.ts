// Finds files as Doxygen does for INPUT, EXCLUDE and EXAMPLE_PATH. Its rules are not those of a glob library:
// - A file that is named outright is taken whatever the patterns say.
// - In a folder, a file must match a pattern and no exclusion. Hidden folders are passed over, hidden files are not.
// - A link to a folder is replaced by its target, so the files in it get their real paths. A link to a file keeps its name.
// test/doxygen/same-files.test.ts compares this with the real program, on random trees.
import { lstatSync, readdirSync, realpathSync } from "node:fs";
import { basename, isAbsolute, join, resolve, sep } from "node:path";
import { fileError, type Report } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { fileMatcher, SYSTEM_IGNORES_CASE } from "./patterns.js";
import type { Settings } from "./settings.js";

export interface Search {
  /** Files and folders, as the Doxyfile has them. */
  readonly roots: readonly string[];
  readonly patterns: readonly string[];
  /** Patterns for files and folders to leave out. */
  readonly exclusions?: readonly string[];
  readonly recursive: boolean;
  readonly report?: Report;
}

/** Absolute paths, in Doxygen's order. */
export function searchFiles(settings: Settings, search: Search): string[] {
  const finder = new Finder(settings, search);
  return [...new Set(search.roots.flatMap((root) => finder.filesAt(root)))];
}

export function patternsIgnoreCase(settings: Settings): boolean {
  const value = settings.string("CASE_SENSE_NAMES");
  if (/^(no|false|0)$/i.test(value)) return true;
  return SYSTEM_IGNORES_CASE && (settings.quirks.systemOverridesCaseSense || !settings.flag("CASE_SENSE_NAMES"));
}

class Finder {
  private readonly matches: (path: string) => boolean;
  private readonly isExcluded: (path: string) => boolean;
  private readonly visited = new Set<string>();

  constructor(
    private readonly settings: Settings,
    private readonly search: Search,
  ) {
    this.matches = fileMatcher(search.patterns, patternsIgnoreCase(settings));
    this.isExcluded = fileMatcher(search.exclusions ?? [], patternsIgnoreCase(settings));
  }

  filesAt(root: string): string[] {
    const path = resolve(this.settings.folder, root);
    const stats = statusOf(path);
    if (stats === undefined) {
      this.search.report?.({ severity: "warning", file: path, message: "this INPUT does not exist", id: "no-input" });
      return [];
    }
    // As written, since "link/." is no link.
    const isLink = this.isLink(isAbsolute(root) ? root : this.settings.folder + sep + root);
    if (isLink && this.settings.flag("EXCLUDE_SYMLINKS")) return [];
    if (stats.isFile()) return [path];
    this.visited.clear();
    const files = stats.isDirectory() ? this.filesIn(path, isLink, []) : [];
    return this.settings.quirks.parsesAsFound ? files : files.sort(compareInAnyCase);
  }

  /** `around` has the real paths of the folders that the search is inside of. */
  private filesIn(path: string, isLink: boolean, around: readonly string[]): string[] {
    try {
      const real = realpathSync(path);
      const folder = isLink ? real : path;
      // A Doxygen that overlooks links goes round such a loop until the system stops it, and lists each file 40 times.
      if (this.visited.has(folder) || (this.settings.quirks.overlooksLinks && around.includes(real))) return [];
      this.visited.add(folder);
      const names = readdirSync(folder).sort().sort(compareInAnyCase);
      return names.flatMap((name) => this.filesOfEntry(join(folder, name), [...around, real]));
    } catch (error) {
      this.reportUnreadable(fileError(path, "read", error).diagnostic.message, path);
      return [];
    }
  }

  private filesOfEntry(path: string, around: readonly string[]): string[] {
    if (this.isExcluded(path)) return [];
    const isLink = this.isLink(path);
    if (isLink && this.settings.flag("EXCLUDE_SYMLINKS")) return [];
    const stats = statusOf(path);
    if (stats?.isDirectory())
      return this.search.recursive && !basename(path).startsWith(".") ? this.filesIn(path, isLink, around) : [];
    if (!this.matches(path)) return [];
    if (stats === undefined) this.reportUnreadable("cannot read: its link leads nowhere, or in a loop", path);
    return stats?.isFile() ? [path] : [];
  }

  private isLink(path: string): boolean {
    return (
      !this.settings.quirks.overlooksLinks && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true
    );
  }

  private reportUnreadable(message: string, file: string): void {
    this.search.report?.({ severity: "warning", file, message, id: "unreadable-input" });
  }
}

function compareInAnyCase(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return Number(first > second) - Number(first < second);
}
