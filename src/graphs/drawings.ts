// The pictures of one build: it corrects each source that Doxygen has written, draws it or takes it from the last build,
// and puts the picture where Doxygen looks for it.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { unlink } from "node:fs/promises";
import { basename, join } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { fileError, ignoreDiagnostics, type Report } from "../source/diagnostics.js";
import { filesIn } from "../source/find-files.js";
import type { TurnOptions } from "../source/in-turns.js";
import { lazy } from "../source/lazy.js";
import { remembered } from "../source/lists.js";
import { Corrector, type DocumentedCode, type Unmasking } from "./correct.js";
import { basisOf, earlierDrawing, keyOf, type DrawingRecord, type EarlierDocs } from "./earlier.js";
import { drawsInBatches, graphsIn, outputFolders, type Graph } from "./graph-files.js";
import { warningsTo, type Drawing, type Graphviz, type Job } from "./graphviz.js";
import { withAddresses } from "./links.js";
import { Offers } from "./offers.js";
import { endingsOf, evenLinesStep, graphPagesStep } from "./pages.js";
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
  readonly steps: readonly OutputStep[];
  /** For the manifest, by the published file of each picture. It is complete once the steps have run. */
  readonly records: ReadonlyMap<string, DrawingRecord>;
}

/** Doxygen takes this for a picture of any type. It stands for a graph that is removed afterwards. */
const BLANK = Buffer.from('-PNG\n<svg width="1pt" height="1pt">\n/MediaBox [0 0 1 1]\n%%PageBoundingBox: 0 0 1 1\n');

/** So many starts of a process take no longer than a start of Doxygen. */
const FEW = 20;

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
  private readonly pictures = new Set<string>();
  private readonly unannounced: Graph[] = [];
  private readonly maps = new Map<Graph, string | undefined>();
  private readonly keys = new Map<Job, string>();
  private readonly jobs: Job[] = [];
  private readonly singleBoxes: Graph[] = [];
  private readonly offers: Offers;
  private readonly basis: () => string;
  private readonly progress = { done: 0, total: 0 };

  constructor(
    private readonly settings: Settings,
    private readonly options: DrawingOptions,
    private readonly graphviz: Graphviz,
    private readonly dotVersion: string,
  ) {
    this.corrector = new Corrector(settings, options.code, options.disguise);
    this.onWarning = warningsTo(options.report);
    this.offers = new Offers(settings, options.published);
    this.basis = lazy(() => basisOf(this.corrector.facts(), settings, dotVersion));
  }

  /** For before Doxygen starts. Where it is to keep the sources, it must write them all. */
  offerEarlier(): void {
    const { settings, options } = this;
    if (needsPicturesInPlace(settings) && settings.flag("DOT_CLEANUP") && options.earlier.drawings.size > 0)
      this.offers.make(options.earlier, this.basis());
  }

  /** Whether a process for each graph that Doxygen has written would take longer than another run. */
  get areTooMany(): boolean {
    const { size } = this.seen;
    return needsPicturesInPlace(this.settings) && size > FEW && size > this.offers.count / 10;
  }

  /** Deals with the sources that Doxygen has written since the last call. */
  async drawNew(): Promise<void> {
    const { progress, settings } = this;
    const { folder, signal, earlier } = this.options;
    const folders = outputFolders(settings, (file) => file.endsWith(".dot") && !this.seen.has(file));
    const changed: Job[] = [];
    for (const graph of graphsIn(folders, settings)) {
      this.seen.add(`${graph.stem}.dot`);
      this.offers.withdraw(graph.stem);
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

  /** Writes the picture that dot would have written. */
  private deliver(graph: Graph, { picture, map }: Drawing): void {
    const { stem, type, extension } = graph;
    const file = drawsInBatches(this.settings) ? `${stem}.dot.${type}` : `${stem}.${extension}`;
    write(file, picture);
    this.pictures.add(file);
    this.maps.set(graph, map);
    this.unannounced.push(graph);
  }

  /** Writes the image maps, and the checksums by which Doxygen knows that it need not run dot. Doxygen wants a map for an SVG too. */
  announce(): void {
    for (const graph of this.unannounced.splice(0)) {
      const { stem, hasLinks, source } = graph;
      if (hasLinks) write(stem + (drawsInBatches(this.settings) ? ".dot.cmapx" : ".map"), this.maps.get(graph) ?? "\n");
      if (needsPicturesInPlace(this.settings)) write(`${stem}.md5`, md5Of(source).toString("hex"));
    }
  }

  /** Removes all that a run has written. To write over a file takes some file systems far longer than to make a new one. */
  async keepOnlyPictures(): Promise<void> {
    const files = this.settings
      .outputFolders()
      .flatMap((folder) => filesIn(folder, { recursive: true, report: ignoreDiagnostics }));
    await removeAll([...new Set(files)].filter((file) => !this.pictures.has(file) && !this.offers.files.has(file)));
  }

  /** For when Doxygen has ended. It removes the files that no reader needs. */
  async finish(): Promise<BuiltGraphs> {
    const { disguise, published } = this.options;
    const { jobs, singleBoxes } = this;
    const working = new Set([
      ...[...this.offers.files].filter((file) => !this.pictures.has(file)),
      ...jobs.flatMap(({ graph }) => [".md5", ".map", ".dot"].map((end) => graph.stem + end)),
      ...singleBoxes.flatMap((graph) => endingsOf(graph).map((end) => graph.stem + end)),
    ]);
    const removing = removeAll(outputFolders(this.settings, (file) => working.has(file)).flatMap(({ files }) => files));
    const sources = (this.settings.flag("DOT_CLEANUP") ? [] : jobs).map(
      ({ graph, source }) =>
        [disguise.publishedPath(`${graph.stem}.dot`), markedAsCorrected(disguise.restoreLinks(source))] as const,
    );
    const removed = singleBoxes.map(({ format, stem }) => ({ format, name: basename(disguise.publishedPath(stem)) }));
    const recordOf = (job: Job): DrawingRecord => {
      const { name, source } = job.graph;
      const map = this.maps.get(job.graph);
      // No made-up name is published.
      const canOffer = needsPicturesInPlace(this.settings) && disguise.restoreLabel(name) === name;
      const offer = canOffer && { name, md5: md5Of(source).toString("base64url"), basis: this.basis() };
      return { key: this.keyOf(job), map: map && disguise.restoreLinks(map), ...offer };
    };
    const records = new Map(jobs.map((job) => [this.pictureOf(job.graph), recordOf(job)]));
    await removing;
    const legend = jobs.length + this.offers.count > 0 ? "redrawn" : "as it was";
    const even = needsPicturesInPlace(this.settings) ? [evenLinesStep(published)] : [];
    const pages = [...even, graphPagesStep(published, removed, legend), this.offers.step(records)];
    return { steps: [{ additions: () => sources }, ...pages], records };
  }
}

function md5Of(source: string): Buffer {
  return createHash("md5").update(source).digest();
}

async function removeAll(files: readonly string[]): Promise<void> {
  const remove = (file: string): Promise<void> =>
    unlink(file).catch((error: unknown) => Promise.reject(fileError(file, "remove", error)));
  await Promise.all(files.map(remove));
}

function write(file: string, content: string | Buffer): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw fileError(file, "write", error);
  }
}
