// The graphs of `fb2c repair`. Doxygen has drawn them and put them into its pages, and with DOT_CLEANUP = NO it has
// kept their sources. Each that the correction changes is drawn again, and takes the place of the old drawing.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { fileError, type Report } from "../source/diagnostics.js";
import { writeOutput } from "../source/write-file.js";
import { Corrector, type DocumentedCode } from "./correct.js";
import { graphsIn, outputFolders, type Graph } from "./graph-files.js";
import { Graphviz, warningsTo, type Drawing, type Job } from "./graphviz.js";
import { LEGEND } from "./legend.js";
import { endingsOf, formatOfPage, graphPagesStep } from "./pages.js";
import { refitStep, replacePicture } from "./refit.js";
import { isCorrected, markedAsCorrected, readGraph, writeGraph } from "./source.js";

export interface RedrawOptions {
  readonly signal?: AbortSignal | undefined;
  readonly report: Report;
}

/** What is left to do once the pictures are replaced. */
export interface Redrawn {
  /** The files that must go through `steps`. */
  readonly pages: readonly string[];
  readonly steps: readonly OutputStep[];
  /** For when they have. */
  finish(): void;
}

/** A run that is stopped does no harm: a source is marked only when all else is done, so the next run draws it again. */
export async function redrawGraphs(settings: Settings, code: DocumentedCode, options: RedrawOptions): Promise<Redrawn> {
  const folders = settings.flag("HAVE_DOT") ? outputFolders(settings) : [];
  // Doxygen gives no picture to a graph at which dot has failed, and it has said so.
  const graphs = graphsIn(folders, settings).filter(({ stem, extension }) => existsSync(`${stem}.${extension}`));
  const corrector = new Corrector(settings, code);
  const singleBoxes: Graph[] = [];
  const jobs: Job[] = [];
  for (const graph of graphs.filter(({ source }) => !isCorrected(source))) {
    const source = corrector.correct(graph.name, graph.source);
    if (source === undefined) singleBoxes.push(graph);
    else if (source !== writeGraph(readGraph(graph.source))) jobs.push({ graph, source });
  }

  const drawings = await draw(jobs, settings, options);
  for (const [graph, drawing] of drawings) replacePicture(graph, drawing);
  const isAffected = (file: string): boolean => jobs.length + singleBoxes.length > 0 || file.includes(LEGEND);
  const legend = graphs.some(({ name }) => name === LEGEND) ? "redrawn" : "as it was";
  return {
    pages: folders.flatMap(({ files }) => files.filter((file) => isAffected(file) && formatOfPage(file, settings))),
    steps: folders.length === 0 ? [] : [refitStep(drawings, settings), graphPagesStep(settings, singleBoxes, legend)],
    finish() {
      for (const graph of singleBoxes) for (const end of endingsOf(graph)) rmSync(graph.stem + end, { force: true });
      for (const { graph, source } of jobs) writeOutput(`${graph.stem}.dot`, markedAsCorrected(source));
    },
  };
}

async function draw(jobs: readonly Job[], settings: Settings, options: RedrawOptions): Promise<Map<Graph, Drawing>> {
  const drawings = new Map<Graph, Drawing>();
  if (jobs.length === 0) return drawings;
  const graphviz = new Graphviz(settings);
  await graphviz.version();
  const folder = temporaryFolder();
  try {
    await graphviz.draw(jobs, {
      folder,
      signal: options.signal,
      onWarning: warningsTo(options.report),
      onDrawn: ({ graph }, drawing) => drawings.set(graph, drawing),
    });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
  return drawings;
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "fb2c-"));
  } catch (error) {
    throw fileError(tmpdir(), "make a temporary folder", error);
  }
}
