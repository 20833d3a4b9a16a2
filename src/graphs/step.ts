// The graphs of `fb2c build`. They are corrected and drawn as Doxygen writes their sources, which it does on one core.
// Where Doxygen would start dot, a stand-in makes it wait until all are drawn. It then puts them into the pages as it
// does its own: with image maps, sizes, links and the controls of interactive SVG.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Settings } from "../doxygen/settings.js";
import { FileError, fileError, type Report } from "../source/diagnostics.js";
import { withoutWrongDiagrams } from "./builtin-diagrams.js";
import { Corrector, type Code, type Disguise } from "./correct.js";
import { earlierDrawing, keyOf } from "./earlier.js";
import {
  drawsInBatches,
  FORMATS_WITH_GRAPHS,
  graphsIn,
  outputFolders,
  type Graph,
  type OutputFolder,
} from "./graph-files.js";
import { Graphviz, warningsTo, type Drawing, type Job } from "./graphviz.js";
import { removeGraphs, rewriteLegend } from "./pages.js";
import { StandIn } from "./stand-in.js";
import { markedAsCorrected } from "./source.js";

export interface GraphOptions {
  readonly code: Code;
  /** A temporary folder, which need not exist yet. */
  readonly folder: string;
  /** The path of assets/dot. */
  readonly scripts: string;
  readonly disguise: Disguise;
  /** Does what the disguise does, and also gives anchors as they will be published. It works only once Doxygen waits. */
  readonly restore: (text: string) => string;
  readonly signal?: AbortSignal | undefined;
  readonly report: Report;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Runs Doxygen with these settings, and with these additions to its environment. */
export type RunDoxygen<T> = (settings: Settings, env: Readonly<Record<string, string>>) => Promise<T>;

/** Doxygen takes this for a picture of any type. It stands for a graph that is removed afterwards. */
const BLANK = Buffer.from('-PNG\n<svg width="1pt" height="1pt">\n/MediaBox [0 0 1 1]\n%%PageBoundingBox: 0 0 1 1\n');

/** Milliseconds between two looks at the stand-in, and between two searches for new sources. */
const INTERVAL = { standIn: 10, sources: 300 };

/** Calls `runDoxygen` once, and draws the graphs of that run. It throws when dot cannot draw one. */
export async function withGraphs<T>(given: Settings, options: GraphOptions, runDoxygen: RunDoxygen<T>): Promise<T> {
  const settings = withoutWrongDiagrams(given, options.code);
  const showsGraphs = FORMATS_WITH_GRAPHS.some((format) => settings.outputFolder(format) !== undefined);
  if (!settings.flag("HAVE_DOT") || !showsGraphs) return runDoxygen(settings, {});
  const { restore, report } = options;
  const graphviz = new Graphviz(settings);
  const step = new GraphStep(settings, options, graphviz, await graphviz.version());
  const standIn = new StandIn(options.folder, options.scripts, settings);

  let hasEnded = false;
  const running = runDoxygen(settings.with(standIn.settings), standIn.env);
  const ended = running.catch(() => undefined).then(() => (hasEnded = true));
  const isWriting = (): boolean => !hasEnded && !standIn.isReached;
  const pause = async (time: number): Promise<void> => {
    for (let left = time; left > 0 && isWriting(); left -= INTERVAL.standIn) await delay(INTERVAL.standIn);
  };
  try {
    // Earlier drawings are found by their anchors. Where there may be some, nothing is drawn before those are known.
    await pause(step.mayReuse ? Infinity : INTERVAL.sources);
    while (isWriting()) {
      await step.drawNew();
      await pause(INTERVAL.sources);
    }
    if (!hasEnded) await step.drawNew();
  } catch (error) {
    await pause(Infinity);
    if (!(error instanceof FileError)) throw error;
    throw new FileError(restore(error.diagnostic.file), error.diagnostic.message);
  } finally {
    // Whatever has failed, Doxygen must have ended before its folder is removed.
    try {
      if (!hasEnded) step.fillGaps();
    } finally {
      standIn.release();
      await ended;
    }
  }
  const result = await running;
  step.finish();
  for (const { file = "dot", message } of standIn.failures())
    report({ severity: "error", file, message: `Graphviz's dot failed: ${restore(message)}` });
  return result;
}

class GraphStep {
  /** Whether the user has docs already. */
  readonly mayReuse: boolean;
  private readonly corrector: Corrector;
  private readonly onWarning: (line: string) => void;
  private folders: OutputFolder[] = [];
  /** The paths of the sources that need no second look. */
  private readonly seen = new Set<string>();
  private readonly delivered = new Set<string>();
  private readonly jobs: Job[] = [];
  private readonly singleBoxes: Graph[] = [];
  private readonly progress = { done: 0, total: 0 };

  constructor(
    private readonly settings: Settings,
    private readonly options: GraphOptions,
    private readonly graphviz: Graphviz,
    private readonly dotVersion: string,
  ) {
    const { code, disguise, report } = options;
    this.corrector = new Corrector(settings, code, disguise);
    this.onWarning = warningsTo(report);
    this.mayReuse = FORMATS_WITH_GRAPHS.some((format) =>
      existsSync(disguise.restore(settings.outputFolder(format) ?? "")),
    );
  }

  /** Deals with the sources that Doxygen has written since the last call. */
  async drawNew(): Promise<void> {
    const { progress } = this;
    const { folder, signal, onProgress } = this.options;
    const changed: Job[] = [];
    for (const graph of this.graphsBut(this.seen)) {
      this.seen.add(`${graph.stem}.dot`);
      const source = this.corrector.correct(graph.name, graph.source);
      if (source === undefined) {
        this.singleBoxes.push(graph);
        continue;
      }
      const job = { graph, source };
      this.jobs.push(job);
      const earlier = this.mayReuse ? this.earlierDrawing(job) : undefined;
      if (earlier === undefined) changed.push(job);
      else this.deliver(graph, earlier);
    }
    progress.total += changed.length;
    await this.graphviz.draw(changed, {
      folder: join(folder, "sources"),
      signal,
      onWarning: this.onWarning,
      onDrawn: ({ graph }, drawing) => {
        this.deliver(graph, drawing);
        onProgress?.(++progress.done, progress.total);
      },
    });
  }

  /** Gives a blank picture to each graph that has none, so that Doxygen has no complaints of its own. */
  fillGaps(): void {
    for (const graph of this.graphsBut(this.delivered))
      this.deliver(graph, { picture: BLANK, map: graph.hasMap ? BLANK : undefined });
  }

  private graphsBut(known: ReadonlySet<string>): Graph[] {
    this.folders = outputFolders(this.settings);
    const others = this.folders.map(({ format, files }) => ({
      format,
      files: files.filter((file) => !known.has(file)),
    }));
    return graphsIn(others, this.settings);
  }

  private earlierDrawing(job: Job): Drawing | undefined {
    return earlierDrawing(job, this.options.restore(job.graph.stem), this.keyOf(job));
  }

  private keyOf({ graph, source }: Job): string {
    return keyOf({ graph, source: this.options.restore(source) }, this.settings, this.dotVersion);
  }

  /** Writes the files that dot would have written, had Doxygen's call reached it. */
  private deliver({ stem, type, extension }: Graph, { picture, map }: Drawing): void {
    this.delivered.add(`${stem}.dot`);
    const isRenamed = drawsInBatches(this.settings);
    write(isRenamed ? `${stem}.dot.${type}` : `${stem}.${extension}`, picture);
    if (map !== undefined) write(isRenamed ? `${stem}.dot.cmapx` : `${stem}.map`, map);
  }

  /** For when Doxygen has ended. */
  finish(): void {
    const { settings, folders } = this;
    for (const job of this.jobs) {
      const { graph, source } = job;
      write(`${graph.stem}.md5`, this.keyOf(job));
      if (!settings.flag("DOT_CLEANUP")) write(`${graph.stem}.dot`, markedAsCorrected(source));
    }
    removeGraphs(this.singleBoxes, folders, settings);
    rewriteLegend(settings, this.jobs.length > 0);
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
