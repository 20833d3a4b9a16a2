// `fb2c build`, step by step. All work is done in a temporary folder: the inputs are translated into a mirror of their
// tree, and Doxygen turns the mirror into staged docs. Their pages are scanned once. Then each file is read, goes
// through all steps, and is written beside its place in the user's docs. Only when all are done do they replace those.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { strippedFolders } from "../doxygen/inputs.js";
import { edited, readOutput, type OutputStep } from "../doxygen/output.js";
import type { ProgramOptions } from "../doxygen/program.js";
import { FORMATS, type Format, type Settings } from "../doxygen/settings.js";
import type { BuiltGraphs } from "../graphs/drawings.js";
import { withGraphs, type GraphOptions } from "../graphs/during-build.js";
import type { Disguise } from "../repair/disguise/disguise.js";
import { filesAmong } from "../repair/last-run.js";
import { Repair, type DoxygenOutput } from "../repair/repair.js";
import { Contents } from "../site/contents.js";
import { withSiteSettings } from "../site/settings.js";
import { Site } from "../site/site.js";
import type { Report } from "../source/diagnostics.js";
import { inTurns, type TurnOptions } from "../source/in-turns.js";
import type { ListingOptions, PseudoCOptions, ReadingOptions } from "../translate/options.js";
import type { SelectionOptions } from "../translate/project/search.js";
import { packageFile, VARIABLES } from "./assets.js";
import { completePlan } from "./complete-plan.js";
import { dependenciesOf, type Dependencies } from "./dependencies.js";
import { logging, runDoxygenStep, type DoxygenContext } from "./doxygen-step.js";
import { largeInputNote } from "./large-input.js";
import { hostingStep } from "./hosting.js";
import { Mirror } from "./mirror.js";
import type { MirrorPaths } from "./mirror-paths.js";
import { readingMirror } from "./mirror-settings.js";
import { tooltipScriptStep, withoutWaste } from "./no-waste.js";
import { planBuild } from "./make-plan.js";
import type { Plan } from "./plan.js";
import { Manifest } from "./publishing/manifest.js";
import { publish } from "./publishing/publish.js";
import { sourceLinksFor } from "./repository.js";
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
  /** Settings of Doxygen over those of the folder or the Doxyfile, each as `KEY=VALUE` or `KEY+=VALUE`. */
  readonly set?: readonly string[] | undefined;
  /** Stops the build. The docs that were there stay as they are, and the promise rejects. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: BuildProgress) => void) | undefined;
  /** @internal Gets advice that cannot wait for the result. */
  readonly onNote?: ((note: string) => void) | undefined;
  /** Gets each line of Doxygen's warnings, and of those of the Doxyfile's other filters. */
  readonly onDoxygenMessage?: ((line: string) => void) | undefined;
  /** Gets Doxygen's own warnings, each whole and with an id, in place of `onDoxygenMessage`. Not under a WARN_FORMAT. */
  readonly onDoxygenWarning?: Report | undefined;
  /** @internal Learns which files the docs are made from, before any output is written. */
  readonly onDependencies?: ((dependencies: Dependencies) => Promise<void>) | undefined;
  /** @internal May throw, to keep the docs that were there. */
  readonly beforePublishing?: (() => void) | undefined;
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
  const program = { signal, env: VARIABLES };
  const plan = await completePlan(await planBuild(input, options, program), outputFolder);
  const note = largeInputNote(plan.files.sources, plan.settings.folder);
  if (note !== undefined) options.onNote?.(note);
  return inWorkspace((paths) => runSteps({ plan, paths, program, options }));
}

/** What the steps of one build share. */
interface Run {
  readonly plan: Plan;
  readonly paths: MirrorPaths;
  readonly program: ProgramOptions;
  readonly options: BuildOptions;
}

/** The same, once the sources are translated. */
interface Translated extends Run {
  readonly mirror: Mirror;
  readonly staging: Staging;
  readonly disguise: Disguise;
  readonly repair: Repair;
}

/** What Doxygen has made. */
interface Staged {
  /** Those that it was run with. */
  readonly settings: Settings;
  readonly graphs: BuiltGraphs;
  readonly warningsAreErrors: boolean;
}

async function runSteps(start: Run): Promise<BuildResult> {
  const { plan, paths } = start;
  const staging = new Staging(plan.settings, paths);
  paths.rename(strippedFolders(plan.settings), [...plan.inputs, ...plan.files.others]);
  const sourceLinks = await sourceLinksFor(plan.settings.folder, plan.files.sources, plan.options.sourceUrl);
  const mirror = await translate(start);
  const disguise = mirror.edges.disguise(staging.tagFile, paths.restore);
  const parsed = { program: mirror.program, modules: mirror.modules };
  const repair = new Repair(plan.settings, {
    ...plan.options,
    parsed,
    disguise,
    sourceLinks,
    report: reporterOf(start),
  });
  const run = { ...start, mirror, staging, disguise, repair };

  const [staged, summary] = await whileWaiting(document(run), async (signal) => {
    await repair.prepare({ signal });
    return mirror.summary();
  });
  start.options.beforePublishing?.();
  await finishDocs(run, staged);
  if (repair.result.failed > 0) reportError(run, `${repair.result.failed} of the pages could not be repaired`);
  if (staged.warningsAreErrors) reportError(run, "Doxygen gave warnings, and WARN_AS_ERROR is set");
  // Settings may ask for docs that hold nothing to repair, such as a tag file alone.
  const notes = [mirror.notes, mirror.edges.notes, plan.notes, repair.whyIdle() ?? []].flat();
  return { ...outputsOf(plan.settings), ...summary, doxyfile: plan.doxyfile, notes };
}

/** Doxygen leaves a core idle, so `work` runs beside it. That stops when Doxygen fails, and both have ended afterwards. */
async function whileWaiting<A, B>(waited: Promise<A>, work: (signal: AbortSignal) => Promise<B>): Promise<[A, B]> {
  const stop = new AbortController();
  const working = work(stop.signal);
  await Promise.allSettled([waited.catch(() => stop.abort()), working]);
  return [await waited, await working];
}

async function translate(run: Run): Promise<Mirror> {
  const { signal, onProgress, onDoxygenMessage, onDependencies } = run.options;
  const mirror = new Mirror(run.plan, run.paths, {
    folder: run.plan.settings.folder,
    signal,
    report: reporterOf(run),
    onMessage: (line) => onDoxygenMessage?.(line),
    onProgress: (done, total) => onProgress?.({ step: "translate", done, total }),
  });
  await mirror.fill().finally(() => onDependencies?.(dependenciesOf(run.plan, mirror.program.includesFound)));
  return mirror;
}

/** Has Doxygen turn the mirror into staged docs. */
async function document(run: Translated): Promise<Staged> {
  const { paths, options, mirror, staging, repair } = run;
  options.onProgress?.({ step: "doxygen" });
  let settings = withoutWaste(logging(readingMirror(staging.settings, mirror, paths), paths), repair.context);
  if (run.plan.options.defaults) settings = withSiteSettings(settings, packageFile, paths.scratch("layout.xml"));
  let warningsAreErrors = false;
  const graphs = await withGraphs(settings, graphOptions(run), async (used, env, signal) => {
    settings = used;
    warningsAreErrors = await runDoxygenStep(used, doxygenContext(run, env, signal)).finally(() =>
      staging.checkSpace(),
    );
  });
  return { settings, graphs, warningsAreErrors };
}

function doxygenContext(run: Translated, env: ProgramOptions["env"], signal: AbortSignal | undefined): DoxygenContext {
  const { plan, paths, program, options, mirror, disguise } = run;
  return {
    plan,
    paths,
    env: { ...program.env, ...env },
    signal,
    reword: rewording(plan, mirror, disguise),
    onMessage: options.onDoxygenMessage,
    onWarning: options.onDoxygenWarning,
    onProgress: (detail) => options.onProgress?.({ step: "doxygen", detail }),
  };
}

function graphOptions(run: Translated): GraphOptions {
  const { plan, paths, options, mirror, disguise } = run;
  return {
    code: mirror,
    folder: paths.scratch("graphs"),
    scripts: packageFile("assets/dot"),
    disguise,
    published: plan.settings,
    earlier: Manifest.read(plan.settings) ?? new Manifest(new Map(), new Map()),
    signal: options.signal,
    report: reporterOf(run),
    progress: (done, total) => options.onProgress?.({ step: "doxygen", detail: "drawing graphs", done, total }),
  };
}

/** Scans the staged pages, and then takes each file through the steps and into the user's docs. */
async function finishDocs(run: Translated, staged: Staged): Promise<void> {
  const { plan, options, staging, disguise, repair } = run;
  const origins = new Map(staging.files().map((file) => [disguise.publishedPath(file), file]));
  const output: DoxygenOutput = {
    settings: staged.settings,
    list: (folder, layout) => filesAmong([...origins.keys()], folder, layout),
    read: (file) => disguise.forScan(file, readOutput(origins.get(file) ?? file).toString()),
  };
  const turns = (half: 0 | 1): TurnOptions => ({
    signal: options.signal,
    progress: (done, total) => options.onProgress?.({ step: "repair", done: half * total + done, total: 2 * total }),
  });
  await repair.scan(output, turns(0));

  const steps = outputSteps(run, staged);
  await publish({ settings: plan.settings, drawings: staged.graphs.records, signal: options.signal }, async (add) => {
    await inTurns([...origins], turns(1), ([file, origin]) => {
      const content = edited(file, readOutput(origin), steps);
      if (content !== undefined) add(file, content, staging.unusualModeOf(origin));
    });
    for (const step of steps)
      for (const [file, content] of step.additions?.() ?? []) if (!origins.has(file)) add(file, Buffer.from(content));
  });
}

/** All that a build does to Doxygen's output, in order. The pages have been scanned, so `repair` knows every address. */
function outputSteps({ plan, mirror, staging, disguise, repair }: Translated, staged: Staged): OutputStep[] {
  return [
    disguise.step(repair.modules),
    staging.settingsListStep(staged.settings),
    ...staged.graphs.steps,
    repair,
    mirror.pagesStep(),
    ...siteSteps(plan, repair, mirror),
    tooltipScriptStep(plan.settings, staged.settings),
    hostingStep(plan),
  ];
}

/** A user's own Doxyfile keeps Doxygen's layout and search. */
function siteSteps({ settings, options }: Plan, repair: Repair, { program }: Mirror): OutputStep[] {
  const [folder, addresses] = [settings.outputFolder("html"), repair.addressesIn("html")];
  if (!options.defaults || folder === undefined || addresses === undefined) return [];
  return [new Site(folder, settings, new Contents(addresses, program, options.plainComments === true), packageFile)];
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
