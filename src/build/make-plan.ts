import { assignmentLines } from "../doxygen/assignments.js";
import { doxyfileIn } from "../doxygen/doxyfile.js";
import { inputFiles, withFreeBasic } from "../doxygen/inputs.js";
import type { ProgramOptions } from "../doxygen/program.js";
import { defaultSettings, withLines } from "../doxygen/read-settings.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { searchList } from "../translate/project/search.js";
import { optionsOfDoxyfile, optionsOfFile, readDoxyfileSettings, type TranslationOptions } from "./doxyfile-options.js";
import { planFolder } from "./folder.js";
import { isDeclaredForeign } from "./other-languages.js";
import type { Plan } from "./plan.js";

export interface PlanOptions extends TranslationOptions {
  /** Settings of Doxygen, each as `KEY=VALUE` or `KEY+=VALUE`. */
  readonly set?: readonly string[] | undefined;
}

/** `init` writes the opposite, since `fb2c repair` draws the graphs again from their sources. A build has no use for them. */
const CLEAN_UP = "DOT_CLEANUP = YES";

export async function planBuild(input: string, given: PlanOptions, program: ProgramOptions): Promise<Plan> {
  const stats = statusOf(input);
  if (stats === undefined) throw new FileError(input, "no such folder or Doxyfile");
  if (!stats.isDirectory() && isFreeBasic(input, given.extensions))
    throw new FileError(input, "build takes a folder or a Doxyfile, not a source file");
  const doxyfile = stats.isDirectory() ? doxyfileIn(input) : input;
  const own =
    doxyfile === undefined
      ? await defaultSettings(input, program)
      : await readDoxyfileSettings(doxyfile, { ...program, namedByFolder: stats.isDirectory() });
  const changes = assignmentLines(given.set ?? [], own);
  const settings = await withLines(own, changes, program);
  const options = optionsOfDoxyfile(settings, given);
  if (doxyfile !== undefined && !options.defaults) return planDoxyfile(doxyfile, settings, given);
  const lines = doxyfile === undefined ? changes : [own.text, CLEAN_UP, changes].join("\n\n");
  return planFolder({ blank: own.blank(), lines, doxyfile, options }, program);
}

function planDoxyfile(doxyfile: string, settings: Settings, given: PlanOptions): Plan {
  const options = optionsOfDoxyfile(settings, given);
  const completed = withFreeBasic(settings, options.extensions);
  const selected = inputFiles(completed, given.report);
  const files = searchList(selected, settings.folder, options);
  const excluded = new Set(files.skipped.map(({ path }) => path));
  if (files.sources.length === 0) {
    throw new FileError(
      doxyfile,
      `selects no FreeBASIC file from ${settings.folder}; check INPUT, RECURSIVE, FILE_PATTERNS and EXCLUDE`,
    );
  }
  return {
    settings: completed,
    files: { ...files, others: files.others.filter((path) => !isDeclaredForeign(path, settings)) },
    inputs: selected.filter((path) => !excluded.has(path)),
    doxyfile,
    options,
    optionsFor: (path) => optionsOfFile(settings, path, given),
    notes: [],
  };
}
