// The pictures of one build: it corrects each source that Doxygen has written, draws it or takes it from the last build,
// and puts the picture where Doxygen looks for it.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { fileError, type Report } from "../source/diagnostics.js";
import type { TurnOptions } from "../source/in-turns.js";
import { remembered } from "../source/lists.js";
import { Corrector, type DocumentedCode, type Unmasking } from "./correct.js";
import { earlierDrawing, keyOf, type DrawingRecord, type EarlierDocs } from "./earlier.js";
import { drawsInBatches, graphsIn, outputFolders, type Graph } from "./graph-files.js";
import { warningsTo, type Drawing, type Graphviz, type Job } from "./graphviz.js";
import { withAddresses } from "./links.js";
import { endingsOf, graphPagesStep } from "./pages.js";
import { markedAsCorrected } from "./source.js";

export interface DrawingOptions extends TurnOptions {
  readonly code: DocumentedCode;
  /** A temporary folder, which need not exist yet. */
  readonly folder: string;
  readonly disguise: Unmasking & {
    /** These two work only once Doxygen has written all sources. */
    readonly restoreLinks: (text: string) => string;
    readonly publishedPath: (staged: string) => string;
  };
  /** The user's settings, which tell where the docs are published. */
  readonly published: Settings;
  readonly earlier: EarlierDocs;
  readonly report: Report;
}

/** What the rest of the build needs to know of its graphs. */
export interface BuiltGraphs {
  /** The staged files that no reader needs. */
  readonly unneeded: ReadonlySet<string>;
  readonly steps: readonly OutputStep[];
  /** For the manifest, by the published file of each picture. */
  readonly records: ReadonlyMap<string, DrawingRecord>;
}

/** Doxygen takes this for a picture of any type. It stands for a graph that is removed afterwards. */
const BLANK = Buffer.from('-PNG\n<svg width="1pt" height="1pt">\n/MediaBox [0 0 1 1]\n%%PageBoundingBox: 0 0 1 1\n');

/** Whether Doxygen would start a process for each graph, and has nothing to add to a picture but its links. */
export function needsPicturesInPlace(settings: Settings): boolean {
  const addsControls = settings.flag("INTERACTIVE_SVG") && /^svg/i.test(settings.string("DOT_IMAGE_FORMAT"));
  return !drawsInBatches(settings) && !addsControls;
}

export class Drawings {
  private readonly corrector: Corrector;
  private readonly onWarning: (line: string) => void;
  /** The paths of the sources that need no second look. */
  private readonly seen = new Set<string>();
  private readonly maps = new Map<Graph, string | undefined>();
  private readonly keys = new Map<Job, string>();
  private readonly jobs: Job[] = [];
  private readonly singleBoxes: Graph[] = [];
  private readonly progress = { done: 0, total: 0 };

  constructor(
    private readonly settings: Settings,
    private readonly options: DrawingOptions,
    private readonly graphviz: Graphviz,
    private readonly dotVersion: string,
  ) {
    this.corrector = new Corrector(settings, options.code, options.disguise);
    this.onWarning = warningsTo(options.report);
  }

  /** Deals with the sources that Doxygen has written since the last call. */
  async drawNew(): Promise<void> {
    const { progress, settings } = this;
    const { folder, signal, earlier } = this.options;
    const folders = outputFolders(settings).map(({ format, files }) => ({
      format,
      files: files.filter((file) => !this.seen.has(file)),
    }));
    const changed: Job[] = [];
    for (const graph of graphsIn(folders, settings)) {
      this.seen.add(`${graph.stem}.dot`);
      const source = this.corrector.correct(graph.name, graph.source);
      if (source === undefined) {
        this.singleBoxes.push(graph);
        this.deliver(graph, { picture: BLANK, map: undefined });
        continue;
      }
      const job = { graph, source };
      this.jobs.push(job);
      const drawing = earlier.drawings.size > 0 && earlierDrawing(earlier, this.pictureOf(graph), this.keyOf(job));
      if (drawing) this.deliver(graph, drawing);
      else changed.push(job);
    }
    progress.total += changed.length;
    await this.graphviz.draw(changed, {
      folder: join(folder, "sources"),
      signal,
      onWarning: this.onWarning,
      onDrawn: ({ graph }, drawing) => {
        this.deliver(graph, this.linked(graph, drawing));
        this.options.progress?.(++progress.done, progress.total);
      },
    });
  }

  private linked({ stem, hasLinks, extension }: Graph, drawing: Drawing): Drawing {
    if (!hasLinks || extension !== "svg" || !needsPicturesInPlace(this.settings)) return drawing;
    return { ...drawing, picture: Buffer.from(withAddresses(drawing.picture.toString(), stem, this.settings)) };
  }

  private pictureOf({ stem, extension }: Graph): string {
    return this.options.disguise.publishedPath(`${stem}.${extension}`);
  }

  private keyOf(job: Job): string {
    return remembered(this.keys, job, ({ graph, source }) =>
      keyOf({ graph, source: this.options.disguise.restoreLinks(source) }, this.settings, this.dotVersion),
    );
  }

  /** Writes the files that dot would have written, and the checksum by which Doxygen knows that it need not run dot. */
  private deliver(graph: Graph, { picture, map }: Drawing): void {
    const { stem, type, extension, hasLinks, source } = graph;
    this.maps.set(graph, map);
    const isRenamed = drawsInBatches(this.settings);
    write(isRenamed ? `${stem}.dot.${type}` : `${stem}.${extension}`, picture);
    if (hasLinks) write(isRenamed ? `${stem}.dot.cmapx` : `${stem}.map`, map ?? "\n");
    if (needsPicturesInPlace(this.settings)) write(`${stem}.md5`, createHash("md5").update(source).digest("hex"));
  }

  /** For when Doxygen has ended. */
  finish(): BuiltGraphs {
    const { disguise, published } = this.options;
    const { jobs, singleBoxes } = this;
    const keepsSources = !this.settings.flag("DOT_CLEANUP");
    const working = keepsSources ? [".md5", ".map"] : [".md5", ".map", ".dot"];
    const sources = new Map(
      keepsSources ? jobs.map((job) => [disguise.publishedPath(`${job.graph.stem}.dot`), job]) : [],
    );
    const corrected: OutputStep["edit"] = (file, text) => {
      const job = sources.get(file);
      return job === undefined ? text : markedAsCorrected(disguise.restoreLinks(job.source));
    };
    const removed = singleBoxes.map(({ format, stem }) => ({ format, name: basename(disguise.publishedPath(stem)) }));
    const recordOf = (job: Job): DrawingRecord => {
      const map = this.maps.get(job.graph);
      return { key: this.keyOf(job), map: map && disguise.restoreLinks(map) };
    };
    return {
      unneeded: new Set([
        ...jobs.flatMap(({ graph }) => working.map((end) => graph.stem + end)),
        ...singleBoxes.flatMap((graph) => endingsOf(graph).map((end) => graph.stem + end)),
      ]),
      steps: [{ edit: corrected }, graphPagesStep(published, removed, jobs.length > 0 ? "redrawn" : "as it was")],
      records: new Map(jobs.map((job) => [this.pictureOf(job.graph), recordOf(job)])),
    };
  }
}

function write(file: string, content: string | Buffer): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw fileError(file, "write", error);
  }
}
