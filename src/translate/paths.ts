import nativePaths, { type PlatformPath } from "node:path";

// Each function takes the platform's path rules, so that those of Windows can be tested anywhere.

function partsOf(path: string, paths: PlatformPath): string[] {
  return path.split(paths.sep === "/" ? "/" : /[\\/]/);
}

/** Where `path` goes below an output folder. It never climbs out, and an absolute path keeps its last part only. */
export function placeBelow(path: string, paths: PlatformPath = nativePaths): string {
  if (paths.parse(path).root !== "") return paths.basename(path);
  return paths.join(...partsOf(paths.normalize(path), paths).filter((part) => part !== ".."));
}

export interface Pattern {
  /** The part before the first wildcard. */
  readonly folder: string;
  /** Whether it can match in a subfolder of `folder`. */
  readonly deep: boolean;
  /** Tests a path relative to `folder`. */
  matches(path: string): boolean;
}

const WILDCARD = /[*?]/;

function expressionOf(part: string): string {
  if (part === "**") return "(?:[^/]+/)*";
  return `${part
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, "[^/]*")
    .replaceAll("?", "[^/]")}/`;
}

/** Reads `*`, `?` and `**`, which match in any letter case. With `recursive`, the last part also matches in subfolders. */
export function parsePattern(text: string, recursive: boolean, paths: PlatformPath = nativePaths): Pattern | undefined {
  // The root is kept apart, because that of a long Windows path holds a question mark.
  const root = WILDCARD.test(paths.parse(text).root.replace("\\\\?\\", "")) ? "" : paths.parse(text).root;
  const parts = partsOf(text.slice(root.length), paths).filter((part) => part !== "");
  const first = parts.findIndex((part) => WILDCARD.test(part));
  if (first < 0) return undefined;
  const wild = parts.slice(first);
  if (wild.at(-1) === "**") wild.push("*");
  else if (recursive) wild.splice(-1, 0, "**");
  const expression = new RegExp(`^${wild.map(expressionOf).join("")}$`, "iu");
  return {
    folder: root + parts.slice(0, first).join(paths.sep) || ".",
    deep: wild.length > 1,
    matches: (path) => expression.test(`${partsOf(path, paths).join("/")}/`),
  };
}
