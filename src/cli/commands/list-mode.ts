import { join } from "node:path";
import { LFN_HEADING } from "../../emit/function-names.js";
import { FileError } from "../../source/diagnostics.js";
import { isFreeBasic } from "../../source/find-files.js";
import type { Input } from "../../translate/inputs.js";
import { openTranslator } from "../../translate/open-translator.js";
import { Outputs } from "../../translate/outputs.js";
import { prepare, translateFile } from "../../translate/translator.js";
import { sourcesAndDoxyfiles } from "../doxyfile-operands.js";
import { interruptible } from "../interrupt.js";
import type { Job } from "../job.js";

async function sourcesOf(doxyfile: string, { options }: Job): Promise<Input[]> {
  const { readSettings } = await import("../../doxygen/read-settings.js");
  const { encodingOf, inputFiles, withFreeBasic } = await import("../../doxygen/inputs.js");
  const settings = withFreeBasic(await readSettings(doxyfile), options.extensions);
  const paths = inputFiles(settings, options.report).filter((path) => isFreeBasic(path, options.extensions));
  if (paths.length === 0) throw new FileError(doxyfile, "its INPUT holds no FreeBASIC file");
  return paths.map((path) => ({ path, place: path, freeBasic: true, encoding: encodingOf(settings, path) }));
}

/** `fb2c -l [-L FILE] [DOXYFILE | FILE...]` */
export async function run(job: Job): Promise<void> {
  const { emitter = "FunctionNames", outpath = ".", "list-file": listFile = join(outpath, "fbdoc.lfn") } = job.flags;
  if (isFreeBasic(listFile, job.options.extensions))
    throw new FileError(listFile, "-L names the list to write, not a source");
  const translator = await openTranslator(emitter, job.options);
  const { sources, doxyfiles } = sourcesAndDoxyfiles(job);
  for (const doxyfile of doxyfiles) sources.push(...(await sourcesOf(doxyfile, job)));
  const files = prepare(sources, translator);
  // Each failure is reported already, and an earlier list is better than an empty one.
  if (files.length === 0) return;
  const names = files.map((file) => translateFile(file, translator)?.content ?? "").join("");
  await interruptible(async () => new Outputs(doxyfiles).write(listFile, LFN_HEADING + names, listFile));
}
