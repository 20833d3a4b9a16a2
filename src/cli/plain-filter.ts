// The entry of dist/filter.cjs. It holds the pseudo-C printer and none of the other commands or emitters.
import { readBytes } from "../source/source.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import { pseudoCTranslator } from "../translate/translator.js";
import { callingDoxyfile, needsEncoding } from "./calling-doxyfile.js";
import { asUsage, fail } from "./messages.js";
import type { PlainCall } from "./plain-call.js";
import { printTranslations } from "./print.js";
import { Reporter } from "./reporter.js";
import type { keep } from "./result-cache.js";
import { writeStdout } from "./streams.js";

/** False when a Doxyfile must be asked for the file's encoding, which the whole command does. Nothing is written then. */
export function runFilter(call: PlainCall, keepResult: typeof keep): boolean {
  const { path, flags, freeBasic } = call;
  const reporter = new Reporter(flags);
  try {
    const asksDoxyfile = freeBasic && flags.encoding === undefined && needsEncoding(readBytes(path));
    if (asksDoxyfile && callingDoxyfile()) return false;
    const translator = asUsage(() => pseudoCTranslator({ ...optionsOfFlags(flags), report: reporter.report }));
    let output = "";
    printTranslations([{ path, place: path, freeBasic }], translator, true, (content) => {
      writeStdout(content);
      if (typeof content === "string") output += content;
    });
    if (freeBasic && reporter.count === 0 && !asksDoxyfile) keepResult(call, translator.program.includesFound, output);
    reporter.flush();
  } catch (error) {
    reporter.flush();
    fail(error);
  }
  return true;
}
