// The entry of dist/filter.cjs. It holds the pseudo-C printer and none of the other commands or emitters.
import type { Diagnostic } from "../source/diagnostics.js";
import { readBytes } from "../source/source.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import { pseudoCTranslator } from "../translate/translator.js";
import { callingDoxyfile, needsEncoding } from "./calling-doxyfile.js";
import { printResult, type FreshResult } from "./filter-result.js";
import { asUsage, fail } from "./messages.js";
import { neighboursOf } from "./neighbours.js";
import type { PlainCall } from "./plain-call.js";
import { printTranslations } from "./print.js";
import type { ResultCache } from "./result-cache.js";

/** False when a Doxyfile must be asked for the file's encoding, which the whole command does. Nothing is written then. */
export function runFilter(call: PlainCall, cache: ResultCache): boolean {
  try {
    const isKeepable = call.freeBasic && !dependsOnDoxyfile(call);
    if (call.freeBasic && !isKeepable && callingDoxyfile()) return false;
    const result = translate(call);
    printResult(call, result);
    // What stands against keeping this result, such as a header that was just saved, mostly holds for its neighbours.
    if (isKeepable && cache.keep(call, result)) fillAhead(call, cache);
  } catch (error) {
    fail(error);
  }
  return true;
}

function dependsOnDoxyfile({ path, flags }: PlainCall): boolean {
  return flags.encoding === undefined && needsEncoding(readBytes(path));
}

/** Each file gets a program of its own, so its result cannot depend on what was translated before it. */
function translate({ path, flags, freeBasic }: PlainCall): FreshResult {
  const diagnostics: Diagnostic[] = [];
  const parts: Buffer[] = [];
  const options = { ...optionsOfFlags(flags), report: (diagnostic: Diagnostic) => void diagnostics.push(diagnostic) };
  const translator = asUsage(() => pseudoCTranslator(options));
  printTranslations([{ path, place: path, freeBasic }], translator, true, (part) => void parts.push(Buffer.from(part)));
  return { output: Buffer.concat(parts), diagnostics, includes: translator.program.includesFound };
}

function fillAhead(call: PlainCall, cache: ResultCache): void {
  for (const neighbour of neighboursOf(call, cache.isRecent)) {
    try {
      if (!cache.holds(neighbour) && !dependsOnDoxyfile(neighbour)) cache.keep(neighbour, translate(neighbour));
    } catch {
      // Its own call will say what is wrong with it.
    }
  }
}
