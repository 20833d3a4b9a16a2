// `fb2c build`, step by step. All work is done in a temporary folder: the inputs are translated into a mirror of their
// tree, Doxygen turns the mirror into staged docs, those are repaired, and only then do they replace the user's docs.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { ProgramOptions } from "../doxygen/program.js";
import { FORMATS, type Format, type Settings } from "../doxygen/settings.js";
import { outdatedGraphFiles } from "../graphs/earlier.js";
import { withGraphs, type GraphOptions } from "../graphs/step.js";
import { repair } from "../repair/repair.js";
import { FileError, UserError, type Report } from "../source/diagnostics.js";
import type { ListingOptions, PseudoCOptions, ReadingOptions } from "../translate/options.js";
import type { SelectionOptions } from "../translate/project/search.js";
import { packageFile, stylesheet } from "./assets.js";
import { completePlan } from "./complete-plan.js";
import { logging, runDoxygenStep, type DoxygenContext } from "./doxygen-step.js";
import { Mirror } from "./mirror.js";
import type { MirrorPaths } from "./mirror-paths.js";
import { readingMirror } from "./mirror-settings.js";
import { planBuild, type Plan } from "./plan.js";
import { rewording } from "./reword-warnings.js";
import { Staging } from "./staging.js";
import type { Summary } from "./summary.js";
import { inWorkspace } from "./workspace.js";

export interface BuildProgress {
  readonly step: "translate" | "doxygen" | "repair";
  /** What Doxygen is doing, in a few words. */
  readonly detail?: string;
  readonly done?: number;
  readonly total?: number;
}

export interface BuildOptions extends ReadingOptions, PseudoCOptions, ListingOptions, SelectionOptions {
  /** A folder or a Doxyfile; the current folder by default. A folder that holds a `Doxyfile` stands for that file. */
  readonly input?: string | undefined;
  /** Takes the place of `FOLDER/fb2c-docs`, or of a Doxyfile's OUTPUT_DIRECTORY. */
  readonly outputFolder?: string | undefined;
  /** Stops the build. The docs that were there stay as they are, and the promise rejects. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: BuildProgress) => void) | undefined;
  /** Gets each line of Doxygen's warnings, and of those of the Doxyfile's other filters. */
  readonly onDoxygenMessage?: ((line: string) => void) | undefined;
  /** Gets Doxygen's own warnings, each whole and with an id, in place of `onDoxygenMessage`. Not under a WARN_FORMAT. */
  readonly onDoxygenWarning?: Report | undefined;
}

export interface BuildResult extends Summary {
  /** The page to open, when HTML is generated. */
  readonly page: string | undefined;
  readonly outputs: readonly { readonly format: Format; readonly folder: string }[];
  /** The Doxyfile that was obeyed, if any. */
  readonly doxyfile: string | undefined;
  /** Advice for the user, such as how to get graphs. */
  readonly notes: readonly string[];
}

/** Translates, runs Doxygen and repairs. A file that cannot be read is reported as an error and left out. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { input = ".", outputFolder, signal } = options;
  const program = { signal, env: { FB2C_STYLESHEET: `"${stylesheet()}"` } };
  const plan = await completePlan(await planBuild(input, options, program), outputFolder);
  return inWorkspace((paths) => runSteps({ plan, paths, program, options }));
}

/** What the steps of one build share. */
interface Run {
  readonly plan: Plan;
  readonly paths: MirrorPaths;
  readonly program: ProgramOptions;
  readonly options: BuildOptions;
}

async function runSteps(run: Run): Promise<BuildResult> {
  const { plan, paths, options } = run;
  const staging = new Staging(plan.settings, paths);
  const mirror = await translate(run);
  const warningsAreErrors = await document(run, mirror, staging);
  const notes = await repairPages(run, mirror, staging);
  mirror.finishPages(staging.settings);
  options.signal?.throwIfAborted();
  publish(plan, staging);
  if (warningsAreErrors) reportError(run, "Doxygen gave warnings, and WARN_AS_ERROR is set");
  return {
    ...outputsOf(plan.settings),
    ...mirror.summary(),
    doxyfile: plan.doxyfile,
    notes: [...mirror.notes, ...mirror.edges.notes, ...plan.notes, ...notes],
  };
}

async function translate(run: Run): Promise<Mirror> {
  const { signal, onProgress, onDoxygenMessage } = run.options;
  const mirror = new Mirror(run.plan, run.paths, {
    folder: run.plan.settings.folder,
    signal,
    report: reporterOf(run),
    onMessage: (line) => onDoxygenMessage?.(line),
    onProgress: (done, total) => onProgress?.({ step: "translate", done, total }),
  });
  await mirror.fill();
  return mirror;
}

/** Has Doxygen turn the mirror into staged docs. Resolves to whether its warnings fail the build. */
async function document(run: Run, mirror: Mirror, staging: Staging): Promise<boolean> {
  const { paths, options } = run;
  options.onProgress?.({ step: "doxygen" });
  const reading = readingMirror(staging.settings, mirror, paths);
  const settings = mirror.edges.withTagFile(logging(reading, paths), paths.scratch("tags"));
  const warningsAreErrors = await withGraphs(settings, graphOptions(run, mirror), async (used, env) => {
    const failed = await runDoxygenStep(used, doxygenContext(run, mirror, env)).finally(() => staging.checkSpace());
    staging.restoreSettingsList(used);
    return failed;
  });
  staging.restorePaths();
  mirror.edges.restoreOutput(staging.files());
  return warningsAreErrors;
}

function doxygenContext(run: Run, mirror: Mirror, env: ProgramOptions["env"]): DoxygenContext {
  const { plan, paths, program, options } = run;
  return {
    plan,
    paths,
    env: { ...program.env, ...env },
    signal: options.signal,
    reword: rewording(plan, mirror),
    onMessage: options.onDoxygenMessage,
    onWarning: options.onDoxygenWarning,
    onProgress: (detail) => options.onProgress?.({ step: "doxygen", detail }),
  };
}

function graphOptions(run: Run, mirror: Mirror): GraphOptions {
  const { paths, options } = run;
  return {
    code: mirror,
    folder: paths.scratch("graphs"),
    scripts: packageFile("assets/dot"),
    restore: (text) => mirror.edges.restoreText(paths.restore(text)),
    disguise: {
      restore: (text) => mirror.edges.restoreNames(paths.restore(text)),
      symbolOf: (name) => mirror.edges.symbolOf(name),
    },
    signal: options.signal,
    report: reporterOf(run),
    onProgress: (done, total) => options.onProgress?.({ step: "doxygen", detail: "drawing graphs", done, total }),
  };
}

/** Resolves to notes for the user. */
async function repairPages(run: Run, mirror: Mirror, staging: Staging): Promise<string[]> {
  const { plan, paths, options } = run;
  try {
    const { failed } = await repair(staging.settings, {
      ...plan.options,
      parsed: { program: mirror.program, modules: mirror.modules },
      identities: mirror.edges.identities,
      sourceLineOf: mirror.edges.sourceLineOf,
      signal: options.signal,
      report: reporterOf(run),
      progress: (done, total) => options.onProgress?.({ step: "repair", done, total }),
    });
    if (failed > 0) reportError(run, `${failed} of the pages could not be repaired`);
    return [];
  } catch (error) {
    if (error instanceof FileError) throw new FileError(paths.restore(error.diagnostic.file), error.diagnostic.message);
    if (!(error instanceof UserError)) throw error;
    // Settings may ask for docs that hold nothing to repair, such as a tag file alone.
    return [paths.restore(error.message)];
  }
}

function publish(plan: Plan, staging: Staging): void {
  const outdated = outdatedGraphFiles(staging.settings, plan.settings);
  staging.publish();
  for (const file of outdated) rmSync(file, { force: true });
}

/** Passes diagnostics on with the real path in place of a temporary one. */
function reporterOf({ paths, options }: Run): Report {
  return (diagnostic) => options.report?.({ ...diagnostic, file: paths.restore(diagnostic.file) });
}

function reportError({ options }: Run, message: string): void {
  options.report?.({ severity: "error", file: options.input ?? ".", message });
}

function outputsOf(settings: Settings): Pick<BuildResult, "page" | "outputs"> {
  const outputs = FORMATS.flatMap((format) => {
    const folder = settings.outputFolder(format);
    return folder !== undefined && existsSync(folder) ? [{ format, folder }] : [];
  });
  const html = settings.outputFolder("html");
  return {
    outputs,
    page: html === undefined ? undefined : join(html, `index${settings.string("HTML_FILE_EXTENSION")}`),
  };
}
