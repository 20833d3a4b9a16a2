import { resolve } from "node:path";

/** Whether the usual file systems of this platform take `A.BI` for `a.bi`. */
export const FILE_NAMES_IGNORE_CASE = process.platform === "win32" || process.platform === "darwin";

/** For a map of files: one text for all the spellings of a path. It follows no links, and is not for showing. */
export function pathKey(path: string): string {
  return FILE_NAMES_IGNORE_CASE ? resolve(path).toLowerCase() : resolve(path);
}
