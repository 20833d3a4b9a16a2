import { existsSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { inputFiles } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import { ignoreDiagnostics, UserError } from "../source/diagnostics.js";
import { Context, type ContextOptions } from "./context.js";
import { UnknownMarkup, type Format } from "./format.js";
import { htmlFormat } from "./html/format.js";
import { latexFormat } from "./latex/format.js";
import { Output, SourceMissing, type Survey } from "./output.js";
import { SourceChanged } from "./page.js";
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
  return new Repair(settings, options).run();
}

/** One repair. It can start while Doxygen still runs, and `run` makes up whatever is not done by then. */
export class Repair {
  private readonly context: Context;
  private readonly outputs: readonly Output[];

  constructor(
    private readonly settings: Settings,
    private readonly options: RepairOptions,
  ) {
    this.context = new Context(settings, options);
    this.outputs = formatsOf(settings, options.addsXmlListings ?? false).flatMap((format) => {
      const folder = settings.outputFolder(format.name);
      return folder === undefined ? [] : new Output(folder, format, this.context);
    });
  }

  /** Does what needs no page. */
  async prepare(stop: AbortSignal): Promise<void> {
    const { sources, signatures } = this.context;
    for (const module of sources.modules) {
      await nextTurn();
      if (stop.aborted) break;
      if (this.settings.flag("SOURCE_BROWSER")) sources.listingOf(module);
      for (const { symbol } of sources.outlineOf(module).declared) signatures.prepare(symbol);
    }
  }

  readEarly(file: string, bytes: Buffer): void {
    for (const output of this.outputs) output.readEarly(file, bytes);
  }

  /** `asRead` has the files that are still as `readEarly` saw them. */
  async run(asRead?: ReadonlySet<string>): Promise<RepairResult> {
    const { settings, context } = this;
    const { report = ignoreDiagnostics, signal, progress } = this.options;
    const lists = existing(this.outputs).map((output) => output.list());
    const total = lists.reduce((sum, { pages, extras }) => sum + 2 * pages.length + extras.length, 0);
    let [done, repaired, failed] = [0, 0, 0];
    let turnStart = -Infinity;

    const step = async (file: string, work: () => void): Promise<void> => {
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
        report({ severity: "warning", file, message: `left as it is: ${reasonOf(error, settings)}` });
        failed++;
      }
    };

    // A link may lead to any page, so all are read before the first is written.
    const surveys: Survey[] = [];
    for (const { output, pages } of lists)
      for (const file of pages) await step(file, () => surveys.push(output.survey(file, asRead?.has(file) ?? false)));
    if (failed === 0 && !surveys.some((survey) => survey.showsFreeBasic))
      throw new UserError(`nothing to repair: ${whyNoFreeBasic(settings, context)}`);

    const pending = surveys.filter((survey) => !survey.isRepaired && !survey.staysUntouched);
    done += surveys.length - pending.length + failed;
    for (const survey of pending) await step(survey.file, () => (repaired += Number(survey.output.repair(survey))));
    for (const { output, extras } of lists) for (const file of extras) await step(file, () => output.repairExtra(file));
    progress?.(total, total);
    return { repaired, alreadyRepaired: surveys.filter((survey) => survey.isRepaired).length, failed };
  }
}

function formatsOf(settings: Settings, addsXmlListings: boolean): Format[] {
  return [
    htmlFormat({
      extension: settings.string("HTML_FILE_EXTENSION"),
      tooltips: settings.flag("SOURCE_TOOLTIPS"),
      inlineSources: settings.flag("INLINE_SOURCES"),
    }),
    latexFormat(settings.flag("PDF_HYPERLINKS") && settings.flag("USE_PDFLATEX")),
    xmlFormat(addsXmlListings),
  ];
}

function existing(wanted: readonly Output[]): Output[] {
  if (wanted.length === 0)
    throw new UserError("nothing to repair: GENERATE_HTML, GENERATE_LATEX and GENERATE_XML are all NO");
  const found = wanted.filter(({ folder }) => existsSync(folder));
  if (found.length === 0)
    throw new UserError(`nothing to repair: ${wanted[0]?.folder} does not exist; run Doxygen first`);
  return found;
}

/** Words what costs one page, and throws anything else again. */
function reasonOf(error: unknown, settings: Settings): string {
  if (error instanceof UnknownMarkup)
    return `its ${error.message} is not in the markup that fb2c knows from Doxygen (this is ${settings.version})`;
  if (error instanceof SourceMissing) return `its source, ${error.message}, is not among the readable inputs`;
  if (error instanceof SourceChanged)
    return `${error.source?.path ?? "an example that it shows"} has changed since Doxygen ran; run Doxygen again`;
  throw error;
}

function whyNoFreeBasic(settings: Settings, { sources }: Context): string {
  if (sources.modules.length === 0) return "INPUT holds no FreeBASIC file; check INPUT, RECURSIVE and EXCLUDE";
  if (!inputFiles(settings).some((path) => sources.isFreeBasic(path)))
    return "Doxygen reads no FreeBASIC file; add *.bas and *.bi to FILE_PATTERNS";
  return "no page shows FreeBASIC; set SOURCE_BROWSER = YES or EXTRACT_ALL = YES, and EXTENSION_MAPPING = bas=C++ bi=C++, then run Doxygen again";
}
