import { openTranslator } from "../../translate/open-translator.js";
import { sourcesAndDoxyfiles } from "../doxyfile-operands.js";
import type { Job } from "../job.js";
import { printTranslations, stdinInput } from "../print.js";

/** `fb2c -s [DOXYFILE | FILE...]` */
export async function run(job: Job): Promise<void> {
  const fromStdin = job.operands.length === 1 && job.operands[0] === "-";
  const { sources, doxyfiles } = fromStdin ? { sources: [stdinInput()], doxyfiles: [] } : sourcesAndDoxyfiles(job);
  printTranslations(sources, await openTranslator(job.flags.emitter ?? "SyntaxHighlighting", job.options));
  for (const doxyfile of doxyfiles) await (await import("./repair.js")).repairOutputOf(doxyfile, job);
}
