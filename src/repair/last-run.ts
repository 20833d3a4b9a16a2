// Doxygen removes nothing from its output folder, and people keep other things in it. This finds the files that the
// last run wrote, so that repair neither changes another file nor links to one.
//
// Only Doxygen's own subfolders are entered, and never through a link. A page counts when a reader can reach it from
// the index. Where the index may miss some, as in HTML without menus, a page also counts when it is no older
// than the start of the run.
import { readdirSync, type Dirent } from "node:fs";
import { join, sep } from "node:path";
import { readOutput } from "../doxygen/output.js";
import { fileError } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import type { FolderLayout } from "./formats/format.js";

/** What CREATE_SUBDIRS makes. */
const HASHED_FOLDER = /^d[\da-f](?:\/d[\da-f]{2})?$/;

/** Paths below the folder, with forward slashes. */
export interface OutputFiles {
  readonly pages: readonly string[];
  /** The regular files that are no pages. */
  readonly others: readonly string[];
}

/** For a caller that knows all `files` of the run, by their absolute paths. */
export function filesAmong(files: readonly string[], folder: string, layout: FolderLayout): OutputFiles {
  const start = join(folder, sep);
  const paths = files
    .flatMap((file) => (file.startsWith(start) ? file.slice(start.length).replaceAll(sep, "/") : []))
    .filter((path) => !path.includes("/") || isDoxygensFolder(path.slice(0, path.lastIndexOf("/")), layout))
    .sort();
  return { pages: paths.filter(layout.isPage), others: paths.filter((path) => !layout.isPage(path)) };
}

function isDoxygensFolder(path: string, { subfolders = [] }: FolderLayout): boolean {
  return HASHED_FOLDER.test(path) || subfolders.includes(path);
}

export function filesOfLastRun(folder: string, layout: FolderLayout): OutputFiles {
  const entries = new Map(entriesIn(folder, "", layout));
  const paths = [...entries.keys()].sort();
  const isLink = (path: string): boolean => entries.get(path)?.isSymbolicLink() ?? false;
  const timeOf = (path: string): number | undefined => statusOf(join(folder, path))?.mtimeMs;
  const roots = paths.filter((path) => layout.roots?.test(path));
  let found: ReadonlySet<string> | undefined;
  const reached = (): ReadonlySet<string> => (found ??= reachedFrom(roots, folder, entries, layout));
  const oldest = (): number => [...reached()].reduce((time, path) => Math.min(time, timeOf(path) ?? time), Infinity);
  const start = !layout.hasStrays ? undefined : (layout.firstFile && timeOf(layout.firstFile)) || oldest();
  const isOfLastRun = (path: string): boolean => {
    const isRecent = start === undefined ? undefined : (timeOf(path) ?? 0) >= start;
    // A link may lead out of the folder, so it takes every sign that Doxygen has written through it.
    if (isLink(path)) return reached().has(path) && isRecent !== false;
    return roots.length === 0 || isRecent === true || reached().has(path);
  };
  return {
    pages: paths.filter((path) => layout.isPage(path) && isOfLastRun(path)),
    others: paths.filter((path) => !layout.isPage(path) && !isLink(path)),
  };
}

function entriesIn(folder: string, below: string, layout: FolderLayout): [string, Dirent][] {
  let entries: Dirent[];
  try {
    entries = readdirSync(join(folder, below), { withFileTypes: true });
  } catch (error) {
    throw fileError(join(folder, below), "read", error);
  }
  return entries.flatMap((entry): [string, Dirent][] => {
    const path = below + entry.name;
    if (entry.isDirectory()) return isDoxygensFolder(path, layout) ? entriesIn(folder, `${path}/`, layout) : [];
    const isFile = entry.isSymbolicLink() ? statusOf(join(folder, path))?.isFile() : entry.isFile();
    return isFile ? [[path, entry]] : [];
  });
}

function reachedFrom(
  roots: readonly string[],
  folder: string,
  present: ReadonlyMap<string, unknown>,
  { leadsTo }: FolderLayout,
): Set<string> {
  const reached = new Set(roots);
  for (const path of reached) {
    for (const next of leadsTo?.(path, () => readOutput(join(folder, path)).toString()) ?? [])
      if (present.has(next)) reached.add(next);
  }
  return reached;
}
