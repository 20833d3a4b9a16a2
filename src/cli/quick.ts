// The entry of dist/filter.cjs. It takes the runs that Doxygen starts, and leaves every other to main.ts.
import { readQuickly, sortArguments } from "../options/read.js";
import type { Flags, OptionName } from "../options/table.js";
import type { Report } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { readBytes } from "../source/source.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import { pseudoCTranslator } from "../translate/translator.js";
import { callingDoxyfile, needsEncoding } from "./calling-doxyfile.js";
import { asUsage, fail, reporter } from "./messages.js";
import { printTranslations } from "./print.js";
import type { Keep } from "./result-cache.js";
import { writeStdout } from "./streams.js";
import { tuneForFile } from "./tuning.js";

const QUICK_FLAGS: readonly string[] = [
  ...["include", "define", "undefine", "target", "encoding", "extension", "strict"],
  ...["plain-comments", "style", "asterisk", "list-file", "doc-comments", "keyword-case", "recursive"],
] as const satisfies readonly OptionName[];

/** False when the run is not one for the quick path. Nothing is written then. */
export function runQuickly(args: readonly string[], keep: Keep): boolean {
  const { command, flags, operands, wellFormed } = readQuickly(sortArguments(args));
  const [path] = operands;
  const isPlain = wellFormed && command === "filter" && Object.keys(flags).every((name) => QUICK_FLAGS.includes(name));
  if (!isPlain || path === undefined || path === "-" || operands.length > 1 || !statusOf(path)?.isFile()) return false;
  try {
    return filter(args, path, flags, keep);
  } catch (error) {
    fail(error);
    return true;
  }
}

function filter(args: readonly string[], path: string, flags: Flags, keep: Keep): boolean {
  const print = reporter(flags.strict);
  let isQuiet = true;
  const report: Report = (diagnostic) => {
    isQuiet = false;
    print(diagnostic);
  };
  const options = { ...optionsOfFlags(flags), report };
  const input = { path, place: path, freeBasic: isFreeBasic(path, options.extensions) };
  const asksDoxyfile = input.freeBasic && flags.encoding === undefined && needsEncoding(readBytes(path));
  if (asksDoxyfile && callingDoxyfile()) return false;
  const beforeParsing = input.freeBasic ? tuneForFile(path) : undefined;
  const translator = asUsage(() => pseudoCTranslator(options, beforeParsing));
  let output = "";
  printTranslations([input], translator, true, (content) => {
    writeStdout(content);
    if (typeof content === "string") output += content;
  });
  if (input.freeBasic && isQuiet && !asksDoxyfile) keep(args, path, translator.program.includesFound, output);
  return true;
}
