// The graphs of `fb2c build`. They are corrected and drawn as Doxygen writes their sources, which it does on one core.
// Where Doxygen would start dot, a stand-in makes it wait until all are drawn. It then puts them into the pages as it
// does its own: with image maps, sizes, links and the controls of interactive SVG.
//
// Before 1.17 Doxygen would start the stand-in once for each graph, which takes longer than all else. But it passes over
// a graph whose picture is in place. So a rebuild offers it the earlier pictures. And a run that has more than a few
// graphs left is ended at the stand-in, and started again when all are drawn.
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Settings } from "../doxygen/settings.js";
import { FileError } from "../source/diagnostics.js";
import { withoutWrongDiagrams } from "./builtin-diagrams.js";
import { Drawings, type BuiltGraphs, type DrawingOptions } from "./drawings.js";
import { FORMATS_WITH_GRAPHS } from "./graph-files.js";
import { Graphviz } from "./graphviz.js";
import { StandIn } from "./stand-in.js";

type Environment = Readonly<Record<string, string>>;

export interface GraphOptions extends DrawingOptions {
  /** The path of assets/dot. */
  readonly scripts: string;
}

/** Has Doxygen make the docs with these settings, and with these additions to its environment. */
export type MakeDocs = (settings: Settings, env: Environment, signal: AbortSignal | undefined) => Promise<void>;

/** Milliseconds between two looks at the stand-in, and between two searches for new sources. */
const INTERVAL = { standIn: 10, sources: 300 };

/** Calls `makeDocs` until one run has ended by itself, and draws the graphs. It throws when dot cannot draw one. */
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

  /** Draws the graphs of one run. Resolves to false when it has ended that run. */
  async function drawBeside(standIn: StandIn, mayEnd: boolean): Promise<boolean> {
    const stop = new AbortController();
    const signals = signal === undefined ? stop.signal : AbortSignal.any([signal, stop.signal]);
    const running = makeDocs(settings.with(standIn.settings), standIn.env, signals);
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
      // The sources are read before the first await, so their number is known.
      const drawing = hasEnded ? undefined : drawings.drawNew();
      if (!hasEnded && mayEnd && drawings.areTooMany) stop.abort();
      const clearing = stop.signal.aborted && ended.then(() => drawings.keepOnlyPictures());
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
    if (!stop.signal.aborted) await running;
    return !stop.signal.aborted;
  }

  drawings.offerEarlier();
  let standIn = new StandIn(join(folder, "first"), scripts, settings);
  if (!(await drawBeside(standIn, true))) {
    drawsEarly = false;
    standIn = new StandIn(join(folder, "second"), scripts, settings);
    await drawBeside(standIn, false);
  }
  for (const { file = "dot", message } of standIn.failures())
    options.report({ severity: "error", file, message: `Graphviz's dot failed: ${disguise.restoreLinks(message)}` });
  return drawings.finish();
}
