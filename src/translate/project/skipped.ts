import { extname, relative, resolve, sep } from "node:path";

/** A file that is not in the docs, or a folder with all below it. */
export interface Skipped {
  readonly path: string;
  readonly reason: "excluded" | "ignored" | "binary" | "other-language" | "other-extension" | "broken-link" | "failed";
}

const REASONS: Readonly<Record<Skipped["reason"], (paths: readonly string[]) => string>> = {
  excluded: () => "named by --exclude",
  ignored: () => "named by .gitignore (undo: --no-gitignore)",
  binary: () => "binary (UTF-16 and UTF-32 need a byte-order mark or --encoding)",
  "other-language": () => "not recognised as FreeBASIC, and included by nothing",
  "other-extension": (paths) => `like FreeBASIC, but taken only with --extension ${extensionsOf(paths).join(",")}`,
  "broken-link": () => "a symbolic link that leads nowhere",
  failed: () => "could not be read",
};

/** Paths that a line names before it only counts. */
const MOST_NAMED = 3;

/** One line for each reason, such as `Skipped old, a.bas: named by --exclude`. Paths are shown from `folder`. */
export function describeSkipped(skipped: readonly Skipped[], folder: string): string[] {
  return Object.entries(REASONS).flatMap(([reason, explain]) => {
    const paths = skipped.filter((item) => item.reason === reason).map(({ path }) => path);
    return paths.length === 0 ? [] : [`Skipped ${listOf(paths.sort(), folder)}: ${explain(paths)}.`];
  });
}

/** `a.bas, b.bas, c.bas and 12 more` */
function listOf(paths: readonly string[], folder: string): string {
  const named = paths.slice(0, MOST_NAMED).map((path) => shownFrom(folder, path));
  return named.join(", ") + (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "");
}

/** A path outside the folder stays whole, which is shorter to read than `../../..`. */
function shownFrom(folder: string, path: string): string {
  const below = relative(folder, path);
  return below.split(sep)[0] === ".." ? resolve(path) : below;
}

function extensionsOf(paths: readonly string[]): string[] {
  return [...new Set(paths.map((path) => extname(path).slice(1).toLowerCase()))];
}
