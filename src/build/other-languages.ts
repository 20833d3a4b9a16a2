// What a build needs to know of the inputs that are not FreeBASIC.
import { extname } from "node:path";
import { splitPair } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { contentAt } from "./publishing/manifest.js";

/** `struct Point {`, `class Point : Base {`, or the end of `typedef struct { ... } Point;` */
const TYPE = /\b(?:struct|union|class)\s+(?<tag>\w+)\s*(?::[^;{}()]*)?\{|\}\s*(?<alias>\w+)\s*;/g;

/** The names that may be those of types in these files. Doxygen would give a FreeBASIC namesake the same page. */
export function typeNamesIn(paths: readonly string[]): Set<string> {
  const found = paths.flatMap((path) => [...(contentAt(path)?.toString("latin1").matchAll(TYPE) ?? [])]);
  return new Set(found.map(({ groups }) => groups?.tag ?? groups?.alias ?? ""));
}

/**
 * Whether the user has declared a file to be in another language, which holds even if FreeBASIC includes it. `C++` is
 * also how one declares FreeBASIC to Doxygen, so then the file's comments tell.
 */
export function isDeclaredForeign(path: string, settings: Settings): boolean {
  const keyOf = (extension: string): string => extension.trim().replace(/^\./, "").toLowerCase() || "no_extension";
  const pairs = settings.list("EXTENSION_MAPPING").map(splitPair);
  const language = pairs.findLast(([extension]) => keyOf(extension) === keyOf(extname(path)))?.[1].trim();
  if (language === undefined) return false;
  return language.toLowerCase() !== "c++" || /^\s*(?:\/\*[*!]|\/\/[/!])/m.test(contentAt(path)?.toString() ?? "");
}
