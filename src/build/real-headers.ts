import { dirname, resolve } from "node:path";
import { withSlashes } from "../doxygen/patterns.js";
import { findableName } from "../emit/pseudo-c/index.js";
import type { Program } from "../program/program.js";
import { statusOf } from "../source/find-files.js";

/**
 * EXCLUDE_PATTERNS that keep Doxygen's preprocessor out of real FreeBASIC. For a header that is not beside its includer,
 * it looks in the working `folder` before anywhere else, and so past the mirror. Read as C, a line such as
 * `#define MARK "\"` opens a string that swallows the includer.
 */
export function realHeaderPatterns(program: Program, folder: string): string[] {
  const paths = new Set<string>();
  for (const module of program.files) {
    for (const include of module.includes) {
      const name = findableName(program, module, include);
      if (statusOf(resolve(dirname(module.source.path), name)) === undefined) paths.add(resolve(folder, name));
    }
  }
  // A pattern has no way to quote a sign, but `?` fits it.
  return [...paths]
    .filter((path) => statusOf(path)?.isFile())
    .map((path) => withSlashes(path).replace(/[^\w/.: \u0080-\uffff-]/g, "?"));
}
