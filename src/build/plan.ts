import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { inputFiles, withFreeBasic } from "../doxygen/inputs.js";
import type { ProgramOptions } from "../doxygen/program.js";
import { readSettings, type Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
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
  /** Every file that Doxygen is to parse, FreeBASIC or not. */
  readonly inputs: readonly string[];
  readonly notes: readonly string[];
}

export async function planBuild(input: string, options: TranslationOptions, program: ProgramOptions): Promise<Plan> {
  const stats = statusOf(input);
  if (stats === undefined) throw new FileError(input, "no such folder or Doxyfile");
  if (stats.isDirectory()) {
    const doxyfile = join(input, "Doxyfile");
    if (!existsSync(doxyfile)) return planFolder(resolve(input), options, program);
    return planDoxyfile(doxyfile, options, program);
  }
  if (isFreeBasic(input, options.extensions))
    throw new FileError(input, "build takes a folder or a Doxyfile, not a source file");
  return planDoxyfile(input, options, program);
}

async function planDoxyfile(doxyfile: string, given: TranslationOptions, program: ProgramOptions): Promise<Plan> {
  const settings = await readSettings(doxyfile, program);
  const options = optionsOfDoxyfile(settings, given);
  const completed = withFreeBasic(settings, options.extensions);
  const inputs = inputFiles(completed, given.report);
  if (!inputs.some((path) => isFreeBasic(path, options.extensions))) {
    throw new FileError(
      doxyfile,
      `selects no FreeBASIC file from ${settings.folder}; check INPUT, RECURSIVE, FILE_PATTERNS and EXCLUDE`,
    );
  }
  return {
    settings: completed,
    inputs,
    doxyfile,
    options,
    optionsFor: (path) => optionsOfFile(settings, path, given),
    notes: [],
  };
}
