// Puts FreeBASIC in the place of the pseudo-C in Doxygen's output. A link may lead to any page, so `scan` reads all
// pages first. From then on this is a step of the pass over the output. A build and `fb2c repair` both use it so.
import { join } from "node:path";
import { inputFiles } from "../doxygen/inputs.js";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { pageOf } from "../doxygen/tag-file.js";
import type { Module } from "../parse/model.js";
import { inTurns, type TurnOptions } from "../source/in-turns.js";
import type { Addresses } from "./addresses/addresses.js";
import { Context, type ContextOptions } from "./context.js";
import { FormatOutput, SourceMissing, type Survey } from "./format-output.js";
import { docbookFormat } from "./formats/docbook.js";
import { UnknownMarkup, type FolderLayout, type Format } from "./formats/format.js";
import { htmlFormat } from "./formats/html/format.js";
import { latexFormat } from "./formats/latex/format.js";
import { manFormat } from "./formats/man.js";
import { rtfFormat } from "./formats/rtf.js";
import { xmlFormat } from "./formats/xml.js";
import type { OutputFiles } from "./last-run.js";
import { SourceChanged } from "./page-repair.js";
import { DECLARATION_LIST, declarationList } from "./signatures/json-list.js";

/** Numbers of pages. */
export interface RepairResult {
  readonly repaired: number;
  readonly alreadyRepaired: number;
  /** Left as they are, each with a warning. */
  readonly failed: number;
}

/** What one run of Doxygen has written. */
export interface DoxygenOutput {
  /** The settings of that run. */
  readonly settings: Settings;
  list(folder: string, layout: FolderLayout): OutputFiles;
  read(file: string): string;
}

export class Repair implements OutputStep {
  readonly context: Context;
  readonly result = { repaired: 0, alreadyRepaired: 0, failed: 0 };
  private outputs: FormatOutput[] = [];
  /** What is to be done to each file. */
  private readonly edits = new Map<string, (text: string) => string | undefined>();
  /** After the scan: the file that a page describes, or that the page of this name and `_source` lists. */
  readonly modules = new Map<string, Module>();
  private readonly files = new Set<string>();
  private showsFreeBasic = false;

  /** `settings` are the user's. */
  constructor(
    private readonly settings: Settings,
    private readonly options: ContextOptions,
  ) {
    this.context = new Context(settings, options);
  }

  /** Does the work that needs no page, for a caller that is waiting for Doxygen anyway. */
  async prepare(options: TurnOptions): Promise<void> {
    const { settings, sources, signatures } = this.context;
    const hasListings = ["SOURCE_BROWSER", "VERBATIM_HEADERS"].some((name) => settings.flag(name));
    if (hasListings) await inTurns(sources.modules, options, (module) => sources.listingOf(module));
    await inTurns(sources.modules, options, (module) => signatures.prepare(module));
  }

  async scan({ settings, list, read }: DoxygenOutput, options: TurnOptions): Promise<void> {
    this.outputs = formatsOf(this.context, settings).flatMap((format) => {
      const folder = this.settings.outputFolder(format.name);
      return folder === undefined ? [] : new FormatOutput(folder, format, this.context);
    });
    const pages = this.outputs.flatMap((output) => {
      const { pages, others } = list(output.folder, output.format.layout);
      const files = new Set(others);
      for (const path of [...pages, ...others]) this.files.add(join(output.folder, path));
      for (const path of others) {
        const extra = output.format.extraFor?.(path, files);
        if (extra !== undefined) this.edits.set(join(output.folder, path), (text) => output.rewriteExtra(extra, text));
      }
      return pages.map((path) => ({ output, path, file: join(output.folder, path) }));
    });
    await inTurns(pages, options, ({ output, path, file }) =>
      this.attempt(file, () => this.learn(output, file, output.survey(path, read(file)))),
    );
    if (this.whyIdle() !== undefined) this.edits.clear();
  }

  private learn(output: FormatOutput, file: string, survey: Survey): void {
    const { topic, listed } = survey.pages[0] ?? {};
    const module = listed ?? (topic?.kind === "file" ? topic.modules[0] : undefined);
    const page = pageOf(survey.path).replace(/_source$/, "");
    if (module !== undefined && (listed !== undefined || !this.modules.has(page))) this.modules.set(page, module);
    this.showsFreeBasic ||= survey.showsFreeBasic;
    // The mark in the XML's index tells that the list of declarations is of the same run.
    const isIndex = output.format.name === "xml" && survey.path === XML_INDEX;
    if (isIndex && !survey.isRepaired) this.edits.set(file, (text) => output.marked(text));
    if (!isIndex && survey.isRepaired) this.result.alreadyRepaired++;
    if (!survey.isPending) return;
    this.edits.set(file, (old) => {
      const text = output.rewrite(survey, old);
      if (text !== old) this.result.repaired++;
      return text;
    });
  }

  /** After the scan: why there is nothing to repair, if that is so. */
  whyIdle(): string | undefined {
    if (this.showsFreeBasic || this.result.failed > 0) return undefined;
    return this.outputs.length === 0
      ? "nothing to repair: GENERATE_HTML, GENERATE_LATEX and those of the other formats are all NO"
      : `nothing to repair: ${whyNoFreeBasic(this.settings, this.context)}`;
  }

  /** After the scan: the files that `edit` may change. */
  get pendingFiles(): string[] {
    return [...this.edits.keys()];
  }

  /** After the scan. Undefined for a format that is not generated. */
  addressesIn(format: Format["name"]): Addresses | undefined {
    return this.outputs.find((output) => output.format.name === format)?.addresses;
  }

  edit(file: string, old: string): string | undefined {
    const edit = this.edits.get(file);
    let text: string | undefined = old;
    if (edit !== undefined) this.attempt(file, () => (text = edit(old)));
    return text;
  }

  /** For tools that read the XML. */
  additions(): [string, string][] {
    const xml = this.outputs.find(({ format }) => format.name === "xml");
    if (xml === undefined || !this.showsFreeBasic) return [];
    const list = join(xml.folder, DECLARATION_LIST);
    const isOfThisRun = !this.edits.has(join(xml.folder, XML_INDEX)) && this.files.has(list);
    return isOfThisRun || !this.files.has(join(xml.folder, XML_INDEX))
      ? []
      : [[list, declarationList(xml.addresses, this.context)]];
  }

  private attempt(file: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      const { id, reason } = failureOf(error, this.settings);
      this.options.report?.({ severity: "warning", file, message: `left as it is: ${reason}`, id });
      this.result.failed++;
    }
  }
}

const XML_INDEX = "index.xml";

/** The pages get what the user's settings ask for, also where Doxygen has `run` without it. */
function formatsOf({ settings, sources }: Context, run: Settings): Format[] {
  return [
    htmlFormat({
      extension: settings.string("HTML_FILE_EXTENSION"),
      tooltips: settings.flag("SOURCE_TOOLTIPS"),
      definitionLabel: run.flag("SOURCE_TOOLTIPS") ? undefined : `Definition${run.quirks.colonInTooltips ? ":" : ""}`,
      hasRawGraphs: !sources.areFresh,
    }),
    latexFormat(settings.flag("PDF_HYPERLINKS") && settings.flag("USE_PDFLATEX")),
    xmlFormat(settings.flag("XML_PROGRAMLISTING") && !run.flag("XML_PROGRAMLISTING")),
    rtfFormat(settings.flag("RTF_HYPERLINKS")),
    manFormat({
      extension: settings.string("MAN_EXTENSION"),
      subfolder: settings.string("MAN_SUBDIR"),
      project: settings.string("PROJECT_NAME"),
    }),
    docbookFormat(),
  ];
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
