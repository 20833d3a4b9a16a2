// What `fb2c check` reads: the files and the options that `fb2c build` would take.
import { readFileSync } from "node:fs";
import { basename, isAbsolute, relative, resolve } from "node:path";
import type { Plan } from "../build/plan.js";
import type { OtherTargets } from "../check/references.js";
import { doxyfileIn } from "../doxygen/doxyfile.js";
import { encodingOf } from "../doxygen/inputs.js";
import { splitPair } from "../doxygen/patterns.js";
import { FileError, UserError } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { readSource, type Source } from "../source/source.js";
import { loadFiles, loadProject, type LoadedProject } from "../translate/project/load-project.js";
import { PAGE, type FoundFiles } from "../translate/project/search.js";
import type { Job } from "./job.js";

export interface CheckedProject extends LoadedProject {
  readonly plainComments: boolean | undefined;
  readonly targets: OtherTargets;
}

export async function checkedProject(job: Job): Promise<CheckedProject> {
  const operands = job.operands.length > 0 ? job.operands : ["."];
  const plan = await planFor(operands, job);
  if (plan === undefined) {
    const loaded = loadProject(operands, job.options);
    const targets = { pages: pagesAmong(loaded.others), files: loaded.others, foreign: [] };
    return { ...loaded, plainComments: job.options.plainComments, targets };
  }
  const { settings, options, inputs } = plan;
  const shown = (path: string): string => (operands.some(isAbsolute) ? path : relative("", path));
  const encoding = options.encoding ?? settings.string("INPUT_ENCODING");
  const named = (path: string): string => options.encoding ?? encodingOf(settings, resolve(path));
  const loaded = loadFiles(respelled(plan.files, shown), { ...options, encoding, report: job.options.report }, named);
  const sources = new Set(loaded.modules.map(({ source }) => resolve(source.path)));
  const tagFiles = settings.list("TAGFILES").map((item) => resolve(settings.folder, splitPair(item)[0]));
  const foreign = [...tagFiles, ...inputs.filter((path) => !sources.has(path) && !PAGE.test(path))]
    .filter((path) => statusOf(path)?.isFile() && !/^read_?me/i.test(basename(path)))
    .map((path) => readFileSync(path, "latin1"));
  const targets = { pages: pagesAmong(inputs.map(shown)), files: loaded.others, foreign };
  return { ...loaded, plainComments: options.plainComments, targets };
}

/** The plan of the Doxyfile that the one operand names or holds. Only Doxygen can read one, and a folder needs none. */
async function planFor(
  [operand = "", ...more]: readonly string[],
  { options, status }: Job,
): Promise<Plan | undefined> {
  const isDoxyfile = /doxy|\.(cfg|conf)$/i.test(basename(operand)) && !isFreeBasic(operand, options.extensions);
  const doxyfile = doxyfileIn(operand) ?? (isDoxyfile && statusOf(operand)?.isFile() ? operand : undefined);
  if (doxyfile === undefined || more.length > 0) return undefined;
  const { planBuild } = await import("../build/make-plan.js");
  const { withPreprocessing } = await import("../build/doxyfile-options.js");
  try {
    const plan = await planBuild(operand, options, {});
    return { ...plan, options: withPreprocessing(plan.settings, plan.options) };
  } catch (error) {
    if (!(error instanceof UserError) || doxyfile === operand) throw error;
    const reason = error instanceof FileError ? error.diagnostic.message : error.message;
    status.say(`fb2c: the whole folder is checked, without ${doxyfile}: ${reason}\n`);
    return undefined;
  }
}

function respelled({ sources, others, skipped }: FoundFiles, shown: (path: string) => string): FoundFiles {
  return {
    sources: sources.map(shown),
    others: others.map(shown),
    skipped: skipped.map((item) => ({ ...item, path: shown(item.path) })),
  };
}

/** A page that cannot be read is the build's affair. */
function pagesAmong(paths: readonly string[]): Source[] {
  return paths
    .filter((path) => PAGE.test(path))
    .flatMap((path) => {
      try {
        return readSource(path, {});
      } catch (error) {
        if (error instanceof FileError) return [];
        throw error;
      }
    });
}
