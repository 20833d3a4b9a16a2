import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Report } from "../source/diagnostics.js";
import { filesIn, isFreeBasic, statusOf } from "../source/find-files.js";
import { pathKey } from "../source/path-key.js";
import { parsePattern, placeBelow } from "./paths.js";

/** One file to translate. */
export interface Input {
  readonly path: string;
  /** Its path below an output folder, before the extension changes. */
  readonly place: string;
  /** False for a file that passes through as it is. */
  readonly freeBasic: boolean;
  /** What a Doxyfile says of this file. `--encoding` wins over it. */
  readonly encoding?: string;
  /** The content, when it is already read. */
  readonly bytes?: Buffer;
}

export interface SearchOptions {
  readonly recursive: boolean;
  readonly extensions?: readonly string[] | undefined;
  readonly report: Report;
  /** Takes the place of the search of a folder by extension. */
  readonly sourcesIn?: (folder: string) => readonly string[];
}

/** One name for a file, whichever links or letter case lead to it. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The files that one argument stands for: itself, the FreeBASIC files of a folder, or the matches of a pattern. */
function expand(operand: string, { recursive, extensions, report, sourcesIn }: SearchOptions): Input[] {
  const inputAt = (path: string, place: string): Input => ({ path, place, freeBasic: isFreeBasic(path, extensions) });
  const search = (folder: string, deep: boolean): Input[] =>
    filesIn(folder, {
      recursive: deep,
      report,
      skip: (path, isFolder) => isFolder && basename(path).startsWith("."),
    }).map((path) => inputAt(path, relative(folder, path)));

  const status = statusOf(operand);
  if (status?.isDirectory() && sourcesIn !== undefined)
    return sourcesIn(operand).map((path) => ({ path, place: relative(operand, path), freeBasic: true }));
  if (status?.isDirectory()) return search(operand, recursive).filter((input) => input.freeBasic);
  const pattern = status === undefined ? parsePattern(operand, recursive) : undefined;
  if (pattern === undefined) return [inputAt(operand, placeBelow(operand))];
  return search(pattern.folder, pattern.deep).filter((input) => pattern.matches(input.place));
}

/** Expands the arguments in order. A file that several of them name is taken once. */
export function findInputs(operands: readonly string[], options: SearchOptions): Input[] {
  const found = operands.map((operand) => expand(operand, options));
  const inputs = new Map<string, Input>();
  for (const input of found.flat()) {
    // A link to a file has a name of its own, which others may include.
    const identity = pathKey(join(identityOf(dirname(input.path)), basename(input.path)));
    if (!inputs.has(identity)) inputs.set(identity, input);
  }
  // `"*.bas" "*.bi"` is a fair request in a folder without headers, so only finding nothing at all is an error.
  for (const [index, operand] of operands.entries()) {
    if (found[index]?.length !== 0) continue;
    const message = `no FreeBASIC files found${options.recursive ? "" : "; -r searches subfolders too"}`;
    options.report({ severity: inputs.size === 0 ? "error" : "warning", file: operand, message, id: "no-files" });
  }
  return [...inputs.values()];
}
