import { basename } from "node:path";

/** Doxygen writes every path with forward slashes. */
export function withSlashes(path: string, platform: NodeJS.Platform = process.platform): string {
  return platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** Doxygen takes the file systems of Windows and macOS to ignore letter case. */
export const SYSTEM_IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** Doxygen's wildcards are not globs: `*` and `?` match slashes too, and braces mean nothing. */
export function wildcard(pattern: string, ignoreCase: boolean): RegExp {
  const source = pattern.replace(/\[[^\]]+\]|\*+|[^\w]/g, (part) => {
    if (part.startsWith("*")) return ".*";
    if (part === "?") return ".";
    return part.length > 1 ? part.replaceAll("\\", "\\\\") : `\\${part}`;
  });
  try {
    return new RegExp(`^${source}$`, ignoreCase ? "is" : "s");
  } catch {
    // Like Doxygen's, a range such as [z-a] matches nothing.
    return /(?!)/;
  }
}

/** Tests a file as FILE_PATTERNS and EXCLUDE_PATTERNS do: by its name and by its absolute path. */
export function fileMatcher(patterns: readonly string[], ignoreCase: boolean): (path: string) => boolean {
  const expressions = patterns.map((pattern) => wildcard(pattern.replace(/=.*/, ""), ignoreCase));
  return (path) =>
    expressions.some((expression) => expression.test(basename(path)) || expression.test(withSlashes(path)));
}

/** Splits an item such as `*.bas=fb2c`. */
export function splitPair(item: string): [key: string, value: string] {
  const at = item.indexOf("=");
  return at < 0 ? [item, ""] : [item.slice(0, at), item.slice(at + 1)];
}
