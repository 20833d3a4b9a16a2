// The graphs of `fb2c build`. Doxygen runs with a stand-in for dot, and waits while they are corrected and drawn.
// It then puts them into the pages as it does its own: with image maps, sizes, links and the controls of interactive SVG.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../doxygen/settings.js";
import { FileError, fileError, type Report } from "../source/diagnostics.js";
import { Corrector, type Code } from "./correct.js";
import { earlierDrawing, keyOf } from "./earlier.js";
import { drawsInBatches, graphsIn, outputFolders, type Graph, type OutputFolder } from "./graph-files.js";
import { dotProgram, Graphviz, warningsTo, type Drawing, type Job } from "./graphviz.js";
import { removeGraphs, rewriteLegend } from "./pages.js";
import { StandIn } from "./stand-in.js";
import { markedAsCorrected } from "./source.js";

export interface GraphOptions {
  readonly code: Code;
  /** A temporary folder, which need not exist yet. */
  readonly folder: string;
  /** The path of assets/dot. */
  readonly scripts: string;
  /** Takes what is temporary out of a label, a link or a path. The path of a staged file becomes that of the user's. */
  readonly restore: (text: string) => string;
  readonly signal?: AbortSignal | undefined;
  readonly report: Report;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Runs Doxygen with these settings, and with these additions to its environment. */
export type RunDoxygen<T> = (settings: Settings, env: Readonly<Record<string, string>>) => Promise<T>;

/** Doxygen takes this for a picture of any type. It stands for a graph that is removed afterwards. */
const BLANK = Buffer.from('-PNG\n<svg width="1pt" height="1pt">\n/MediaBox [0 0 1 1]\n%%PageBoundingBox: 0 0 1 1\n');

/** Calls `runDoxygen` once, and draws the graphs of that run. It throws when dot cannot draw one. */
export async function withGraphs<T>(settings: Settings, options: GraphOptions, runDoxygen: RunDoxygen<T>): Promise<T> {
  if (!settings.flag("HAVE_DOT")) return runDoxygen(settings, {});
  const standIn = new StandIn(options.folder, options.scripts, dotProgram(settings));
  const step = new GraphStep(settings, options);
  const running = runDoxygen(settings.with(standIn.settings), standIn.env);
  try {
    if (await standIn.isReached(running)) await step.draw();
  } finally {
    // Whatever has failed, Doxygen must have ended before its folder is removed.
    standIn.release();
    await running.catch(() => undefined);
  }
  const result = await running;
  step.finish();
  for (const { file = "dot", message } of standIn.failures())
    options.report({ severity: "error", file, message: `Graphviz's dot failed: ${options.restore(message)}` });
  return result;
}

class GraphStep {
  private folders: OutputFolder[] = [];
  private readonly jobs = new Map<Job, string>();
  private readonly singleBoxes: Graph[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly options: GraphOptions,
  ) {}

  /** Gives each graph its picture, or else a blank one, so that Doxygen has no complaints of its own. */
  async draw(): Promise<void> {
    this.folders = outputFolders(this.settings);
    const missing = new Set(graphsIn(this.folders, this.settings));
    try {
      await this.drawEach([...missing], (graph, drawing) => {
        this.deliver(graph, drawing);
        missing.delete(graph);
      });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      throw new FileError(this.options.restore(error.diagnostic.file), error.diagnostic.message);
    } finally {
      for (const graph of missing) this.deliver(graph, { picture: BLANK, map: graph.hasMap ? BLANK : undefined });
    }
  }

  private async drawEach(graphs: readonly Graph[], onDrawn: (graph: Graph, drawing: Drawing) => void): Promise<void> {
    const { settings, jobs } = this;
    const { code, folder, restore, signal, report, onProgress } = this.options;
    const graphviz = new Graphviz(settings);
    const dotVersion = await graphviz.version();
    const corrector = new Corrector(settings, code, restore);
    const changed: Job[] = [];
    for (const graph of graphs) {
      const source = corrector.correct(graph.name, graph.source);
      if (source === undefined) {
        this.singleBoxes.push(graph);
        continue;
      }
      const job = { graph, source };
      const key = keyOf(job, settings, dotVersion);
      jobs.set(job, key);
      const earlier = earlierDrawing(job, restore(graph.stem), key);
      if (earlier === undefined) changed.push(job);
      else onDrawn(graph, earlier);
    }
    let done = 0;
    await graphviz.draw(changed, {
      folder: join(folder, "sources"),
      signal,
      onWarning: warningsTo(report),
      onDrawn: ({ graph }, drawing) => {
        onDrawn(graph, drawing);
        onProgress?.(++done, changed.length);
      },
    });
  }

  /** Writes the files that dot would have written, had Doxygen's call reached it. */
  private deliver({ stem, type, extension }: Graph, { picture, map }: Drawing): void {
    const isRenamed = drawsInBatches(this.settings);
    write(isRenamed ? `${stem}.dot.${type}` : `${stem}.${extension}`, picture);
    if (map !== undefined) write(isRenamed ? `${stem}.dot.cmapx` : `${stem}.map`, map);
  }

  /** For when Doxygen has ended. */
  finish(): void {
    const { settings, folders } = this;
    for (const [{ graph, source }, key] of this.jobs) {
      write(`${graph.stem}.md5`, key);
      if (!settings.flag("DOT_CLEANUP")) write(`${graph.stem}.dot`, markedAsCorrected(source));
    }
    removeGraphs(this.singleBoxes, folders, settings);
    rewriteLegend(settings, this.jobs.size > 0);
  }
}

function write(file: string, content: string | Buffer): void {
  try {
    // Some file systems flush a file that is emptied, which is slow.
    rmSync(file, { force: true });
    writeFileSync(file, content);
  } catch (error) {
    throw fileError(file, "write", error);
  }
}
