import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { extname, join } from "node:path";
import { fileError, type Report } from "./diagnostics.js";

/** Whether `path` names FreeBASIC source. `extraExtensions` may be given with or without the dot. */
export function isFreeBasic(path: string, extraExtensions: readonly string[] = []): boolean {
  const extension = extname(path).slice(1).toLowerCase();
  return (
    extension === "bas" ||
    extension === "bi" ||
    extraExtensions.some((extra) => extra.replace(/^\*?\./, "").toLowerCase() === extension)
  );
}

/** Undefined when nothing is at `path`, or it cannot be reached. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A folder's path without links. One that does not exist keeps its path. */
export function realFolder(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export interface WalkOptions {
  readonly recursive: boolean;
  readonly report: Report;
  /** Leaves out a file, or a folder with all below it. */
  readonly skip?: (path: string, isFolder: boolean) => boolean;
}

/** The regular files in `folder`, sorted. Symbolic links are followed, and each real folder is entered once. */
export function filesIn(folder: string, { recursive, report, skip }: WalkOptions): string[] {
  const files: string[] = [];
  const entered = new Set<string>();
  const attempt = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      report({ ...fileError(path, "read", error).diagnostic, severity: "warning", id: "unreadable" });
    }
  };
  const enter = (current: string): void => {
    const real = realpathSync(current);
    if (entered.has(real)) {
      report({
        severity: "warning",
        file: current,
        message: "skipped: it links to a folder that is already read",
        id: "folder-link",
      });
      return;
    }
    entered.add(real);
    // Real folders come first, so that a link to one never takes its place.
    const entries = readdirSync(current, { withFileTypes: true }).sort(
      (a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()),
    );
    for (const entry of entries) {
      const path = join(current, entry.name);
      attempt(path, () => {
        const kind = entry.isSymbolicLink() ? statSync(path) : entry;
        if (skip?.(path, kind.isDirectory())) return;
        if (kind.isFile()) files.push(path);
        else if (kind.isDirectory() && recursive) enter(path);
      });
    }
  };
  attempt(folder, () => enter(folder));
  return files.sort();
}
