// Runs the installed Graphviz. Starting dot costs ten times as much as drawing a typical graph, so each run gets many.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { execa } from "execa";
import { readOutput } from "../doxygen/output.js";
import { installAdvice } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError, fileError, UserError, type Report } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { programPath } from "../source/find-program.js";
import { append } from "../source/lists.js";
import type { Graph } from "./graph-files.js";

export interface Job {
  readonly graph: Graph;
  /** The corrected source. */
  readonly source: string;
}

export interface Drawing {
  readonly picture: Buffer;
  /** That of a bitmap in HTML. An SVG holds its own links. */
  readonly map: string | undefined;
}

export interface DrawOptions {
  /** A temporary folder. */
  readonly folder: string;
  readonly signal: AbortSignal | undefined;
  readonly onDrawn: (job: Job, drawing: Drawing) => void;
  /** Gets each line that dot prints for a graph that it does draw. */
  readonly onWarning: (line: string) => void;
}

/** Enough to make the start of dot a small part of its run, and few enough that all cores finish together. */
const LARGEST_BATCH = 200;

/** LaTeX takes no picture above 16,384 points, and Doxygen none above 150 inches. This scales only a larger one. */
const LARGEST_PRINT = '  size="148,148";\n';

/** The dot that Doxygen would run. */
export function dotProgram(settings: Settings): string {
  if (!settings.isSet("DOT_PATH")) return programPath("dot");
  const path = resolve(settings.folder, settings.string("DOT_PATH"));
  const inside = join(path, process.platform === "win32" ? "dot.exe" : "dot");
  return [path, inside].find((candidate) => statusOf(candidate)?.isFile()) ?? programPath("dot");
}

/** Reports each of dot's warnings once. One about a font would come with every graph. */
export function warningsTo(report: Report): (line: string) => void {
  const seen = new Set<string>();
  return (line) => {
    const message = line.replace(/^Warning: /, "");
    if (!seen.has(message)) report({ severity: "warning", file: "dot", message, id: "graphviz" });
    seen.add(message);
  };
}

export class Graphviz {
  private readonly program: string;
  private readonly env: Readonly<Record<string, string>>;
  private readonly runsAtOnce: number;
  private batches = 0;

  constructor(settings: Settings) {
    this.program = dotProgram(settings);
    const fonts = settings.paths("DOT_FONTPATH");
    this.env = fonts.length === 0 ? {} : { DOTFONTPATH: fonts.join(delimiter) };
    this.runsAtOnce = settings.number("DOT_NUM_THREADS") || availableParallelism();
  }

  /** What `dot -V` prints. It throws when there is no dot. */
  async version(): Promise<string> {
    const { failed, all, exitCode } = await execa(this.program, ["-V"], { reject: false, stdin: "ignore", all: true });
    // Windows reports a missing program as one that has failed.
    if (!failed || (exitCode !== undefined && process.platform !== "win32")) return all;
    throw new UserError(
      `cannot run Graphviz as "${statusOf(this.program) ? this.program : "dot"}". Set HAVE_DOT = NO, or DOT_PATH to its folder, or install it with: ${installAdvice(process.platform)}`,
    );
  }

  /** Throws at the first graph that cannot be drawn. No dot is left running when this settles. */
  async draw(jobs: readonly Job[], options: DrawOptions): Promise<void> {
    const queue = batchesOf(jobs, this.runsAtOnce);
    const work = async (): Promise<void> => {
      try {
        for (let batch = queue.shift(); batch !== undefined; batch = queue.shift()) await this.run(batch, options);
      } finally {
        queue.length = 0;
      }
    };
    const ends = await Promise.allSettled(Array.from({ length: this.runsAtOnce }, work));
    for (const end of ends) if (end.status === "rejected") throw end.reason;
  }

  /** The sources get numbers for names, so no name of the user's is on the command line. */
  private async run(batch: readonly Job[], options: DrawOptions): Promise<void> {
    options.signal?.throwIfAborted();
    const folder = join(options.folder, `batch-${this.batches++}`);
    const { type, extension, hasLinks, stem } = (batch[0] as Job).graph;
    const hasMap = hasLinks && extension !== "svg";
    const args = [`-T${type}`, ...(hasMap ? ["-Tcmapx"] : []), "-O", ...writeSources(batch, folder)];
    const { failed, stderr, exitCode, signal } = await execa(this.program, args, {
      cwd: folder,
      env: this.env,
      stdin: "ignore",
      reject: false,
      ...(options.signal && { cancelSignal: options.signal }),
    });
    options.signal?.throwIfAborted();

    // For `png:cairo`, dot writes `7.dot.cairo.png`.
    const written = new Map(readdirSync(folder).map((file) => [file.replace(/\..*\./, "."), join(folder, file)]));
    const pictures = batch.flatMap((_, index) => written.get(`${index}.${type.replace(/:.*/, "")}`) ?? []);
    if (!failed && pictures.length === batch.length) {
      for (const line of stderr.split(/\r?\n/)) if (line.trim() !== "") options.onWarning(line);
      for (const [index, job] of batch.entries()) {
        const picture = readOutput(pictures[index] as string);
        const map = hasMap ? readOutput(join(folder, `${index}.dot.cmapx`)).toString() : undefined;
        options.onDrawn(job, { picture: extension === "svg" ? asIfDrawnAlone(picture) : picture, map });
      }
    } else if (batch.length > 1) {
      // Alone, the graph that is at fault shows itself.
      for (const job of batch) await this.run([job], options);
    } else {
      const ending = signal !== undefined ? `was ended by ${signal}` : `failed with exit code ${exitCode}`;
      const message = stderr.trim().replaceAll("0.dot: ", "");
      const problem = `Graphviz's dot ${failed ? ending : "wrote no picture"}${message === "" ? "" : `: ${message}`}`;
      throw new FileError(`${stem}.${extension}`, problem);
    }
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Each batch has one type of picture, and takes graphs from all over the list, where large ones lie together. */
function batchesOf(jobs: readonly Job[], runsAtOnce: number): Job[][] {
  const kinds = new Map<string, Job[]>();
  for (const job of jobs) append(kinds, `${job.graph.type} ${job.graph.hasLinks}`, job);
  return [...kinds.values()].flatMap((alike) => {
    const rounds = Math.ceil(alike.length / LARGEST_BATCH / runsAtOnce);
    const batches = Array.from({ length: Math.min(alike.length, rounds * runsAtOnce) }, (): Job[] => []);
    for (const [index, job] of alike.entries()) batches[index % batches.length]?.push(job);
    return batches;
  });
}

function writeSources(batch: readonly Job[], folder: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    return batch.map(({ graph, source }, index) => {
      const sized = graph.format === "latex" ? source.replace(/(?<=\{\r?\n)/, LARGEST_PRINT) : source;
      writeFileSync(join(folder, `${index}.dot`), sized);
      return `${index}.dot`;
    });
  } catch (error) {
    throw fileError(folder, "write", error);
  }
}

/** Graphviz takes each graph after the first for a second page, and says so in ids that Doxygen looks for. */
function asIfDrawnAlone(svg: Buffer): Buffer {
  return Buffer.from(svg.toString("latin1").replace(/( id="(?:a_)?)page\d+,\d+_/g, "$1"), "latin1");
}
