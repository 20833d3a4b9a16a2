import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { fb2c, inputFilter, type RunOptions } from "../support/cli.js";
import { folderWith } from "../support/files.js";

export type Files = Record<string, string | Uint8Array>;

/** The stdout of a run that must succeed and say nothing on stderr. */
export function outputOf(args: readonly string[], options: RunOptions): string {
  const { status, stdout, stderr } = fb2c(args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** What the filter makes of one file. */
export function filtered(source: string | Uint8Array, ...args: string[]): string {
  return outputOf([...args, "a.bas"], { cwd: folderWith({ "a.bas": source }) });
}

export function textOf(...path: string[]): string {
  return readFileSync(join(...path), "utf8");
}

/** Every file below a folder, hidden ones too. */
export function filesBelow(...path: string[]): string[] {
  const folder = join(...path);
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .sort();
}

/** A Doxyfile for the files in `src`, with this checkout as its filter. */
export function doxyfile(more = "", ...filterArgs: string[]): string {
  return `INPUT = src
FILE_PATTERNS = *.bas *.bi *.BAS *.md
EXTENSION_MAPPING = bas=C++ bi=C++
INPUT_FILTER = ${inputFilter(...filterArgs)}
EXTRACT_ALL = YES
SOURCE_BROWSER = YES
STRIP_CODE_COMMENTS = NO
CASE_SENSE_NAMES = YES
GENERATE_XML = YES
GENERATE_LATEX = NO
HAVE_DOT = NO
QUIET = YES
${more}
`;
}

/** Runs plain Doxygen, as a user of the filter does. */
export function runDoxygenIn(cwd: string, ...args: string[]): void {
  execFileSync(process.env.DOXYGEN || "doxygen", args, { cwd, stdio: "pipe" });
}
