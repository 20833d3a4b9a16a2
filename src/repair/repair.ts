import { existsSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { inputFiles } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import { redrawGraphs } from "../graphs/redraw.js";
import { ignoreDiagnostics, UserError } from "../source/diagnostics.js";
import { Context, type ContextOptions } from "./context.js";
import { docbookFormat } from "./docbook.js";
import { UnknownMarkup, type Format } from "./format.js";
import { htmlFormat } from "./html/format.js";
import { latexFormat } from "./latex/format.js";
import { manFormat } from "./man.js";
import { Output, SourceMissing, type Survey } from "./output.js";
import { SourceChanged } from "./page.js";
import { rtfFormat } from "./rtf.js";
import { xmlFormat } from "./xml.js";

export interface RepairOptions extends ContextOptions {
  /** Stops between two pages. Another run finishes the work. */
  readonly signal?: AbortSignal | undefined;
  readonly progress?: ((done: number, total: number) => void) | undefined;
}

/** Numbers of pages. */
export interface RepairResult {
  readonly repaired: number;
  readonly alreadyRepaired: number;
  /** Left as they are, each with a warning. */
  readonly failed: number;
}

/** How long the work may keep a signal waiting, in milliseconds. */
const LONGEST_TURN = 50;

/** Puts FreeBASIC in the place of the pseudo-C in Doxygen's output. Throws a UserError when there is nothing to repair. */
export async function repair(settings: Settings, options: RepairOptions = {}): Promise<RepairResult> {
  const { report = ignoreDiagnostics, signal, progress } = options;
  const context = new Context(settings, options);
  const outputs = outputsOf(settings, context);
  if (!context.sources.areFresh) await redrawGraphs(settings, context.sources, { signal, report });
  const lists = outputs.map((output) => ({ output, ...output.list() }));
  const total = lists.reduce((sum, { pages, extras }) => sum + 2 * pages.length + extras.size, 0);
  let [done, repaired, failed] = [0, 0, 0];
  let turnStart = -Infinity;

  const step = async ({ folder }: Output, path: string, work: () => void): Promise<void> => {
    if (performance.now() - turnStart > LONGEST_TURN) {
      progress?.(done, total);
      await nextTurn();
      turnStart = performance.now();
    }
    signal?.throwIfAborted();
    done++;
    try {
      work();
    } catch (error) {
      const { id, reason } = failureOf(error, settings);
      report({ severity: "warning", file: join(folder, path), message: `left as it is: ${reason}`, id });
      failed++;
    }
  };

  // A link may lead to any page, so all are read before the first is written.
  const surveys: (Survey & { readonly output: Output })[] = [];
  for (const { output, pages } of lists)
    for (const path of pages) await step(output, path, () => surveys.push({ ...output.survey(path), output }));
  if (failed === 0 && !surveys.some((survey) => survey.showsFreeBasic))
    throw new UserError(`nothing to repair: ${whyNoFreeBasic(settings, context)}`);

  // The listings of one source follow each other, so that it is coloured once.
  const listedIn = ({ pages }: Survey): string => pages[0]?.listed?.source.path ?? "";
  const pending = surveys
    .filter((survey) => survey.isPending)
    .sort((a, b) => Number(listedIn(a) > listedIn(b)) - Number(listedIn(a) < listedIn(b)));
  done += surveys.length - pending.length + failed;
  for (const survey of pending)
    await step(survey.output, survey.path, () => (repaired += Number(survey.output.repair(survey))));
  for (const { output, extras } of lists)
    for (const [path, extra] of extras) await step(output, path, () => output.repairExtra(path, extra));
  for (const output of outputs) output.listDeclarations();
  progress?.(total, total);
  return { repaired, alreadyRepaired: surveys.filter((survey) => survey.isRepaired).length, failed };
}

function formatsOf({ settings, sources }: Context): Format[] {
  return [
    htmlFormat({
      extension: settings.string("HTML_FILE_EXTENSION"),
      tooltips: settings.flag("SOURCE_TOOLTIPS"),
      hasRawGraphs: !sources.areFresh,
    }),
    latexFormat(settings.flag("PDF_HYPERLINKS") && settings.flag("USE_PDFLATEX")),
    xmlFormat(),
    rtfFormat(settings.flag("RTF_HYPERLINKS")),
    manFormat({
      extension: settings.string("MAN_EXTENSION"),
      subfolder: settings.string("MAN_SUBDIR"),
      project: settings.string("PROJECT_NAME"),
    }),
    docbookFormat(),
  ];
}

function outputsOf(settings: Settings, context: Context): Output[] {
  const wanted = formatsOf(context).flatMap((format) => {
    const folder = settings.outputFolder(format.name);
    return folder === undefined ? [] : new Output(folder, format, context);
  });
  if (wanted.length === 0)
    throw new UserError("nothing to repair: GENERATE_HTML, GENERATE_LATEX and those of the other formats are all NO");
  const found = wanted.filter(({ folder }) => existsSync(folder));
  if (found.length === 0)
    throw new UserError(`nothing to repair: ${wanted[0]?.folder} does not exist; run Doxygen first`);
  return found;
}

/** Words what costs one page, and throws anything else again. */
function failureOf(error: unknown, { version }: Settings): { id: string; reason: string } {
  if (error instanceof UnknownMarkup) {
    const reason = `its ${error.message} is not in the markup that fb2c knows from Doxygen (this is ${version})`;
    return { id: "unknown-markup", reason };
  }
  if (error instanceof SourceMissing)
    return { id: "source-missing", reason: `its source, ${error.message}, is not among the readable inputs` };
  if (error instanceof SourceChanged) {
    const reason = `${error.source?.path ?? "an example that it shows"} has changed since Doxygen ran; run Doxygen again`;
    return { id: "source-changed", reason };
  }
  throw error;
}

function whyNoFreeBasic(settings: Settings, { sources }: Context): string {
  if (sources.modules.length === 0) return "INPUT holds no FreeBASIC file; check INPUT, RECURSIVE and EXCLUDE";
  if (!inputFiles(settings).some((path) => sources.isFreeBasic(path)))
    return "Doxygen reads no FreeBASIC file; add *.bas and *.bi to FILE_PATTERNS";
  return "no page shows FreeBASIC; set SOURCE_BROWSER = YES or EXTRACT_ALL = YES, and EXTENSION_MAPPING = bas=C++ bi=C++, then run Doxygen again";
}
