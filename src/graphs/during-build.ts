// The graphs of `fb2c build`. They are corrected and drawn as Doxygen writes their sources, which it does on one core.
// Where Doxygen would start dot, a stand-in makes it wait until all are drawn. It then puts them into the pages as it
// does its own: with image maps, sizes, links and the controls of interactive SVG.
//
// Before 1.17 Doxygen would start the stand-in once for each graph, which takes longer than all else. But it passes over
// a graph whose picture is in place. So there a first run only gives the sources, and is ended at the stand-in.
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Values } from "../doxygen/doxyfile.js";
import { runDoxygen } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { withoutWrongDiagrams } from "./builtin-diagrams.js";
import { Drawings, needsPicturesInPlace, type BuiltGraphs, type DrawingOptions } from "./drawings.js";
import { FORMATS_WITH_GRAPHS } from "./graph-files.js";
import { Graphviz } from "./graphviz.js";
import { StandIn } from "./stand-in.js";

type Environment = Readonly<Record<string, string>>;

export interface GraphOptions extends DrawingOptions {
  /** The path of assets/dot. */
  readonly scripts: string;
  /** The variables that the settings may name. */
  readonly env: Environment | undefined;
}

/** Has Doxygen make the docs with these settings, and with these additions to its environment. */
export type MakeDocs = (settings: Settings, env: Environment, signal: AbortSignal | undefined) => Promise<void>;

/** What takes time, and changes no graph. */
const SOURCES_ONLY: Values = {
  QUIET: true,
  PLANTUML_JAR_PATH: "",
  SEARCHENGINE: false,
  GENERATE_TREEVIEW: false,
  GENERATE_XML: false,
  GENERATE_MAN: false,
  GENERATE_SQLITE3: false,
  GENERATE_PERLMOD: false,
};

/** Milliseconds between two looks at the stand-in, and between two searches for new sources. */
const INTERVAL = { standIn: 10, sources: 300 };

/** Calls `makeDocs` once, and draws the graphs of that run. It throws when dot cannot draw one. */
export async function withGraphs(given: Settings, options: GraphOptions, makeDocs: MakeDocs): Promise<BuiltGraphs> {
  const settings = withoutWrongDiagrams(given, options.code);
  const { folder, scripts, signal, disguise, earlier } = options;
  if (!settings.flag("HAVE_DOT") || !FORMATS_WITH_GRAPHS.some((format) => settings.outputFolder(format))) {
    await makeDocs(settings, {}, signal);
    return { steps: [], records: new Map() };
  }
  const graphviz = new Graphviz(settings);
  const drawings = new Drawings(settings, options, graphviz, await graphviz.version());
  // Earlier drawings are found by their anchors. Where there may be some, nothing is drawn before those are known.
  let drawsEarly = earlier.drawings.size === 0;

  /** Draws the graphs of one run. `atStandIn` tells whether that run goes on or ends there. */
  async function drawBeside(start: MakeDocs, standIn: StandIn, atStandIn: "wait" | "end"): Promise<void> {
    const stop = new AbortController();
    const signals = signal === undefined ? stop.signal : AbortSignal.any([signal, stop.signal]);
    const running = start(settings.with(standIn.settings), standIn.env, signals);
    let hasEnded = false;
    const ended = running.catch(() => undefined).then(() => (hasEnded = true));
    const isWriting = (): boolean => !hasEnded && !standIn.isReached;
    const pause = async (time: number): Promise<void> => {
      for (let left = time; left > 0 && isWriting(); left -= INTERVAL.standIn) await delay(INTERVAL.standIn);
    };
    try {
      await pause(drawsEarly ? INTERVAL.sources : Infinity);
      while (isWriting()) {
        await drawings.drawNew();
        await pause(INTERVAL.sources);
      }
      const hasSources = !hasEnded;
      if (atStandIn === "end") stop.abort();
      const drawing = hasSources && drawings.drawNew();
      const clearing = atStandIn === "end" && ended.then(() => drawings.keepOnlyPictures());
      await Promise.allSettled([drawing, clearing]);
      await drawing;
      await clearing;
      drawings.announce();
    } catch (error) {
      stop.abort();
      if (!(error instanceof FileError)) throw error;
      throw new FileError(disguise.restoreLabel(error.diagnostic.file), error.diagnostic.message);
    } finally {
      // Whatever has failed, Doxygen must have ended before its folder is removed.
      standIn.release();
      await ended;
    }
    if (atStandIn === "wait") await running;
  }

  if (needsPicturesInPlace(settings)) {
    // Whatever this run has to say, the next one says again.
    const writeSources: MakeDocs = async (used, env, signal) => {
      const input = Buffer.from(used.with(SOURCES_ONLY).text);
      await runDoxygen({ env: { ...options.env, ...env }, signal, folder: used.folder, input }, () => undefined);
    };
    await drawBeside(writeSources, new StandIn(join(folder, "first"), scripts, settings), "end");
    drawsEarly = false;
  }
  const standIn = new StandIn(folder, scripts, settings);
  await drawBeside(makeDocs, standIn, "wait");
  for (const { file = "dot", message } of standIn.failures())
    options.report({ severity: "error", file, message: `Graphviz's dot failed: ${disguise.restoreLinks(message)}` });
  return drawings.finish();
}
