import { dirname, resolve, sep } from "node:path";

/** The items whose paths have most folders in common with `from`. The names of the files have no part in it. */
export function nearestByFolder<T>(items: readonly T[], pathOf: (item: T) => string, from: string): T[] {
  const foldersOf = (path: string): string[] => [...resolve(dirname(path)).split(sep), ""];
  const own = foldersOf(from);
  // Both lists end in "", so the same folder is nearer than one below it.
  const shared = items.map((item) => {
    const count = foldersOf(pathOf(item)).findIndex((folder, index) => folder !== own[index]);
    return count < 0 ? own.length : count;
  });
  const most = shared.reduce((a, b) => Math.max(a, b), 0);
  return items.filter((_, index) => shared[index] === most);
}
