import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { withDoxygen, type RunDoxygen } from "../doxygen/program.js";
import { FORMATS, type Format, type Settings } from "../doxygen/settings.js";
import { Repair, type RepairOptions } from "../repair/repair.js";
import { FileError, ignoreDiagnostics, UserError, type Report } from "../source/diagnostics.js";
import type { ListingOptions, PseudoCOptions, ReadingOptions } from "../translate/options.js";
import { stylesheet } from "./assets.js";
import { runDoxygenStep } from "./doxygen-step.js";
import { readWhileWritten } from "./early-reading.js";
import { Mirror } from "./mirror.js";
import type { MirrorPaths } from "./mirror-paths.js";
import { leavesOutXmlListings, readingMirror } from "./mirror-settings.js";
import { needlessWarnings } from "./needless-warnings.js";
import { planBuild, type Plan } from "./plan.js";
import { Staging } from "./staging.js";
import { inWorkspace } from "./workspace.js";

export interface BuildProgress {
  readonly step: "translate" | "doxygen" | "repair";
  /** What Doxygen is doing, in a few words. */
  readonly detail?: string;
  readonly done?: number;
  readonly total?: number;
}

export interface BuildOptions extends ReadingOptions, PseudoCOptions, ListingOptions {
  /** A folder or a Doxyfile; the current folder by default. A folder that holds a `Doxyfile` stands for that file. */
  readonly input?: string | undefined;
  /** Takes the place of `FOLDER/fb2c-docs`, or of a Doxyfile's OUTPUT_DIRECTORY. */
  readonly outputFolder?: string | undefined;
  /** Stops the build. The docs that were there stay as they are, and the promise rejects. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: BuildProgress) => void) | undefined;
  /** Gets each line of Doxygen's warnings, and of those of the Doxyfile's other filters. */
  readonly onDoxygenMessage?: ((line: string) => void) | undefined;
}

export interface BuildResult {
  /** The page to open, when HTML is generated. */
  readonly page: string | undefined;
  readonly outputs: readonly { readonly format: Format; readonly folder: string }[];
  /** How many FreeBASIC files are documented. */
  readonly files: number;
  /** The Doxyfile that was obeyed, if any. */
  readonly doxyfile: string | undefined;
  /** Advice for the user, such as how to get graphs. */
  readonly notes: readonly string[];
}

/** Translates, runs Doxygen and repairs. A file that cannot be read is reported as an error and left out. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { input = ".", outputFolder, signal } = options;
  const program = { signal, env: { FB2C_STYLESHEET: `"${stylesheet()}"` } };
  const planned = await planBuild(input, options, program);
  const settings =
    outputFolder === undefined ? planned.settings : planned.settings.with({ OUTPUT_DIRECTORY: resolve(outputFolder) });
  const plan = { ...planned, settings };
  return inWorkspace((paths) => {
    const staging = new Staging(settings, paths);
    // With these alone, Doxygen would read nothing and write nothing outside the temporary folder. fb2c writes the log itself.
    const opening = staging.settings.with({ INPUT: [staging.folder], WARN_LOGFILE: "" });
    const started = { ...program, folder: settings.folder, input: Buffer.from(opening.text) };
    return withDoxygen(started, (run) => buildIn({ plan, paths, staging, opening, run }, options));
  });
}

interface Site {
  readonly plan: Plan;
  readonly paths: MirrorPaths;
  readonly staging: Staging;
  /** The settings that the waiting Doxygen has so far. */
  readonly opening: Settings;
  readonly run: RunDoxygen;
}

async function buildIn({ plan, paths, staging, opening, run }: Site, options: BuildOptions): Promise<BuildResult> {
  const { input = ".", signal, onProgress } = options;
  const onMessage = options.onDoxygenMessage ?? ((): void => undefined);
  const { settings } = plan;
  const report: Report = (diagnostic) =>
    (options.report ?? ignoreDiagnostics)({ ...diagnostic, file: paths.restore(diagnostic.file) });
  const mirror = new Mirror(plan, paths, {
    folder: settings.folder,
    signal,
    report,
    onMessage,
    onProgress: (done, total) => onProgress?.({ step: "translate", done, total }),
  });
  await mirror.fill();

  onProgress?.({ step: "doxygen" });
  const used = readingMirror(opening, mirror, paths);
  const running = runDoxygenStep(used, plan, paths, {
    run: (listeners) => run(used.text.slice(opening.text.length), listeners),
    isNeedless: needlessWarnings(plan, mirror.modules),
    onMessage,
    onProgress: (progress) => onProgress?.({ step: "doxygen", ...progress }),
  }).finally(() => staging.checkSpace());
  const repairing: RepairOptions = {
    ...plan.options,
    signal,
    report,
    staged: true,
    addsXmlListings: leavesOutXmlListings(settings, mirror),
    progress: (done, total) => onProgress?.({ step: "repair", done, total }),
    parsed: { program: mirror.program, modules: mirror.modules },
  };
  const [warned, { repair, asRead }] = await beside(running, (ended) => startRepair(staging, repairing, ended));
  staging.restoreSettingsList(used);
  staging.restorePaths(asRead);

  const notes = [...plan.notes];
  try {
    const { failed } = await repair.run(asRead);
    if (failed > 0) report({ severity: "error", file: input, message: `${failed} of the pages could not be repaired` });
  } catch (error) {
    if (error instanceof FileError) throw new FileError(paths.restore(error.diagnostic.file), error.diagnostic.message);
    if (!(error instanceof UserError)) throw error;
    // Settings may ask for docs that hold nothing to repair, such as man pages alone.
    notes.push(paths.restore(error.message));
  }

  signal?.throwIfAborted();
  staging.publish();
  if (warned !== undefined)
    report({ severity: "error", file: input, message: "Doxygen gave warnings, and WARN_AS_ERROR is set" });
  return { ...outputsOf(settings), files: mirror.modules.length, doxyfile: plan.doxyfile, notes };
}

/** Does as much of the repair as it can before Doxygen has `ended`. */
async function startRepair(
  staging: Staging,
  options: RepairOptions,
  ended: AbortSignal,
): Promise<{ repair: Repair; asRead: Set<string> }> {
  const repair = new Repair(staging.settings, options);
  await repair.prepare(ended);
  // Doxygen writes each page that has a graph a second time, after it has drawn them all.
  if (staging.settings.flag("HAVE_DOT")) return { repair, asRead: new Set() };
  const asRead = await readWhileWritten(staging.folder, ended, (file, bytes) => {
    const isClean = staging.isClean(file, bytes);
    if (isClean) repair.readEarly(file, bytes);
    return isClean;
  });
  return { repair, asRead };
}

/** Uses the wait for another process. It settles only when both are over, so that neither outlives the temporary folder. */
async function beside<A, B>(running: Promise<A>, work: (stop: AbortSignal) => Promise<B>): Promise<[A, B]> {
  const ended = new AbortController();
  const first = running.finally(() => ended.abort());
  // The process needs a few turns of the event loop to get its input.
  const second = delay(2).then(() => work(ended.signal));
  await Promise.allSettled([first, second]);
  return [await first, await second];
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
