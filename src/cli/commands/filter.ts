import { resolve } from "node:path";
import { builtinName } from "../../emit/emitters.js";
import { UserError } from "../../source/diagnostics.js";
import { statusOf } from "../../source/find-files.js";
import type { Input } from "../../translate/inputs.js";
import { bytesOf } from "../../translate/load.js";
import { openTranslator } from "../../translate/open-translator.js";
import { callingDoxyfile, needsEncoding } from "../calling-doxyfile.js";
import { inputsOf, type Job } from "../job.js";
import { printTranslations, stdinInput } from "../print.js";

/** What the Doxyfile's INPUT_ENCODING says of a file that is not UTF-8. */
async function encodingFromDoxyfile(input: Input): Promise<string | undefined> {
  // A pipe can be read only once.
  if (!input.freeBasic || !statusOf(input.path)?.isFile()) return undefined;
  const caller = needsEncoding(bytesOf(input)) ? callingDoxyfile() : undefined;
  if (caller === undefined) return undefined;
  // The Doxygen that runs this filter need not be the one on the PATH.
  if (caller.doxygen !== undefined) process.env.DOXYGEN = caller.doxygen;
  const { readSettings } = await import("../../doxygen/read-settings.js");
  const { encodingOf } = await import("../../doxygen/inputs.js");
  try {
    return encodingOf(await readSettings(caller.doxyfile, { folder: "." }), resolve(input.path));
  } catch (error) {
    // The file is then read as Windows-1252, with a warning that says how to name its encoding.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** `-` stands for stdin, in its place among the files. */
function inputsWithStdin(job: Job): Input[] {
  const at = job.operands.indexOf("-");
  if (at < 0) return inputsOf(job, job.operands);
  const after = job.operands.slice(at).filter((operand) => operand !== "-");
  return [...inputsOf(job, job.operands.slice(0, at)), stdinInput(), ...inputsOf(job, after)];
}

/** `fb2c FILE...` */
export async function run(job: Job): Promise<void> {
  const { emitter = "C_Source" } = job.flags;
  const inputs = inputsWithStdin(job);
  const forDoxygen = builtinName(emitter) === "C_Source" && !job.options.exactTypes;
  const [sole] = forDoxygen && inputs.length === 1 ? inputs : [];
  const encoding = job.options.encoding ?? (sole && (await encodingFromDoxyfile(sole)));
  printTranslations(inputs, await openTranslator(emitter, { ...job.options, encoding }), forDoxygen);
}
