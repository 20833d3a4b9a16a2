import { resolve } from "node:path";
import { doxyfileIn } from "../doxygen/doxyfile.js";
import { inputFiles, withFreeBasic } from "../doxygen/inputs.js";
import type { ProgramOptions } from "../doxygen/program.js";
import { readSettings } from "../doxygen/read-settings.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { searchList, type FoundFiles, type SelectionOptions } from "../translate/project/search.js";
import { optionsOfDoxyfile, optionsOfFile, type TranslationOptions } from "./doxyfile-options.js";
import { planFolder } from "./folder.js";
import type { MainPage } from "./main-page.js";

/** What one build is to do, in terms of the user's real files. */
export interface Plan {
  readonly settings: Settings;
  /** Absent for a folder. */
  readonly doxyfile: string | undefined;
  readonly options: TranslationOptions;
  /** The options for one file, since a Doxyfile may give each pattern a filter of its own. */
  readonly optionsFor: (path: string) => TranslationOptions;
  /** The main page that fb2c has picked or is to write. A Doxyfile names its own. */
  readonly mainPage?: MainPage;
  readonly files: FoundFiles;
  /** Every file that Doxygen is to parse, FreeBASIC or not. Those of `files.others` that a source includes join them. */
  readonly inputs: readonly string[];
  readonly notes: readonly string[];
}

export type PlanOptions = TranslationOptions & SelectionOptions;

export async function planBuild(input: string, options: PlanOptions, program: ProgramOptions): Promise<Plan> {
  const stats = statusOf(input);
  if (stats === undefined) throw new FileError(input, "no such folder or Doxyfile");
  if (stats.isDirectory()) {
    const doxyfile = doxyfileIn(input);
    if (doxyfile === undefined) return planFolder(resolve(input), options, program);
    return planDoxyfile(doxyfile, await readSettings(doxyfile, { ...program, namedByFolder: true }), options);
  }
  if (isFreeBasic(input, options.extensions))
    throw new FileError(input, "build takes a folder or a Doxyfile, not a source file");
  return planDoxyfile(input, await readSettings(input, program), options);
}

function planDoxyfile(doxyfile: string, settings: Settings, given: PlanOptions): Plan {
  const options = optionsOfDoxyfile(settings, given);
  const completed = withFreeBasic(settings, options.extensions);
  const selected = inputFiles(completed, given.report);
  const files = searchList(selected, settings.folder, { ...options, exclude: given.exclude });
  const excluded = new Set(files.skipped.map(({ path }) => path));
  if (files.sources.length === 0) {
    throw new FileError(
      doxyfile,
      `selects no FreeBASIC file from ${settings.folder}; check INPUT, RECURSIVE, FILE_PATTERNS and EXCLUDE`,
    );
  }
  return {
    settings: completed,
    files,
    inputs: selected.filter((path) => !excluded.has(path)),
    doxyfile,
    options,
    optionsFor: (path) => optionsOfFile(settings, path, given),
    notes: [],
  };
}
