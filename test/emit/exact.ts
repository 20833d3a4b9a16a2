import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { runProgram, STRICT_C } from "./programs.js";

export interface Header {
  readonly text: string;
  readonly warnings: string[];
  readonly folder: string;
}

/** Converts `lib.bi` to `lib.h`, for 64-bit Linux unless `flags` name a target. */
export function headerOf(source: string | Record<string, string>, ...flags: string[]): Header {
  const folder = folderWith(typeof source === "string" ? { "lib.bi": source } : source);
  const target = flags.includes("--target") ? [] : ["--target", "linux-x86_64"];
  const { status, stdout, stderr } = fb2c(["-c", "--exact-types", ...target, ...flags, "lib.bi"], { cwd: folder });
  if (status !== 0) throw new Error(stderr);
  writeFileSync(join(folder, "lib.h"), stdout);
  return { text: stdout, warnings: stderr.split("\n").filter((line) => line !== ""), folder };
}

/** Compiles the header with every warning on, and has gcc check each of `claims`. */
export function assertInC({ folder }: Header, claims: readonly string[], ...flags: string[]): void {
  const asserts = claims.map((claim) => `_Static_assert(${claim}, ${JSON.stringify(claim)});`);
  writeFileSync(join(folder, "claims.c"), ['#include "lib.h"', '#include "lib.h"', ...asserts, ""].join("\n"));
  runProgram("gcc", [...STRICT_C, ...flags, "-fsyntax-only", "claims.c"], folder);
}

/** Builds and runs a program that includes the header. `others` are further C files, which do not. */
export function runInC({ folder }: Header, body: string, others = "typedef int unused;"): string {
  writeFileSync(
    join(folder, "main.c"),
    `#include <stdio.h>\n#include <string.h>\n#include "lib.h"\nint main(void) {\n${body}\n}\n`,
  );
  writeFileSync(join(folder, "others.c"), `#include <stdint.h>\n${others}\n`);
  runProgram("gcc", [...STRICT_C, "main.c", "others.c", "-o", "main"], folder);
  return runProgram(join(folder, "main"), [], folder);
}
