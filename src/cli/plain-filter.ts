// The entry of dist/filter.cjs. It holds the pseudo-C printer and none of the other commands or emitters.
import type { Program } from "../program/program.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { readBytes, readSource } from "../source/source.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import { Openings } from "../translate/openings.js";
import { pseudoCTranslator, type TranslatorOptions } from "../translate/translator.js";
import { callingDoxyfile, needsEncoding } from "./calling-doxyfile.js";
import { printResult, type FreshResult } from "./filter-result.js";
import { asUsage, fail } from "./messages.js";
import { neighboursOf } from "./neighbours.js";
import type { PlainCall } from "./plain-call.js";
import { printTranslations } from "./print.js";
import type { ResultCache } from "./result-cache.js";

/** Of the processor's time, so that a busy machine does as much. No neighbour is begun after them. */
const MOST_SECONDS = 15;

/** False when a Doxyfile must be asked for the file's encoding, which the whole command does. Nothing is written then. */
export function runFilter(call: PlainCall, cache: ResultCache): boolean {
  try {
    const isKeepable = call.freeBasic && !dependsOnDoxyfile(call);
    if (call.freeBasic && !isKeepable && callingDoxyfile()) return false;
    const filter = new Filter(call);
    const result = filter.translate(call);
    printResult(call, result);
    // What stands against keeping this result, such as a header that was just saved, mostly holds for its neighbours.
    if (isKeepable && cache.keep(call, result)) filter.fill(neighboursOf(call, cache.isRecent), cache);
  } catch (error) {
    fail(error);
  }
  return true;
}

function dependsOnDoxyfile({ path, flags }: PlainCall): boolean {
  return flags.encoding === undefined && needsEncoding(readBytes(path));
}

/** For the work on a neighbour, whose own call will say what is wrong with it. */
function unlessFailing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Translates files one by one, under the options of one call. */
class Filter {
  private readonly options: TranslatorOptions;
  private diagnostics: Diagnostic[] = [];

  constructor({ flags }: PlainCall) {
    this.options = { ...optionsOfFlags(flags), report: (diagnostic) => void this.diagnostics.push(diagnostic) };
  }

  translate({ path, freeBasic }: PlainCall, program?: Program): FreshResult {
    const diagnostics: Diagnostic[] = (this.diagnostics = []);
    const parts: Buffer[] = [];
    const translator = asUsage(() => pseudoCTranslator(this.options, program));
    printTranslations(
      [{ path, place: path, freeBasic }],
      translator,
      true,
      (part) => void parts.push(Buffer.from(part)),
    );
    return { output: Buffer.concat(parts), diagnostics, includes: translator.program.includesFound };
  }

  fill(neighbours: readonly PlainCall[], cache: ResultCache): void {
    const { encoding } = this.options;
    const end = secondsWorked() + MOST_SECONDS;
    const missing = neighbours.filter((call) => unlessFailing(() => !cache.holds(call) && !dependsOnDoxyfile(call)));
    const sources = missing.flatMap(({ path }) => unlessFailing(() => readSource(path, { encoding })) ?? []);
    const openings = new Openings(sources, this.options);
    for (const call of missing) {
      if (secondsWorked() > end) return;
      unlessFailing(() => cache.keep(call, this.translate(call, openings.programFor(call.path))));
    }
  }
}

function secondsWorked(): number {
  return process.cpuUsage().user / 1e6;
}
