import type { Diagnostic } from "../source/diagnostics.js";
import type { PlainCall } from "./plain-call.js";
import { Reporter } from "./reporter.js";
import { writeStdout } from "./streams.js";

/** All that a plain filter call prints, whether it is fresh or comes from the cache. */
export interface FilterResult {
  readonly output: Buffer;
  readonly diagnostics: readonly Diagnostic[];
}

export interface FreshResult extends FilterResult {
  /** Each path at which a header was looked for, and the file that was there. */
  readonly includes: ReadonlyMap<string, string | undefined>;
}

export function printResult({ flags }: PlainCall, { output, diagnostics }: FilterResult): void {
  const reporter = new Reporter(flags);
  try {
    diagnostics.forEach(reporter.report);
    writeStdout(output);
  } finally {
    reporter.flush();
  }
}
