import type { Values } from "../doxygen/doxyfile.js";
import { installAdvice } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import { statusOf } from "../source/find-files.js";

/** Bytes of code outside headers: about 35,000 lines, which give about 1,500 graphs. */
const LARGE_PROJECT = 1_000_000;

const NO_CALL_GRAPHS =
  'No call graphs, since this Doxygen needs minutes to draw them for so large a project; "References" lists the same calls. ' +
  'To get them, use Doxygen 1.18, or run "fb2c init" in the folder and set HAVE_DOT = YES.';

/** The graph settings for a folder without a Doxyfile, and what to tell the user of those left out. */
export function graphsFor(
  sources: readonly string[],
  defaults: Settings,
  hasDot: boolean,
): { values: Values; notes: string[] } {
  if (!hasDot) {
    const note = `No graphs, since Graphviz's dot is not on the PATH. To get them: ${installAdvice(process.platform)}`;
    return { values: { HAVE_DOT: false }, notes: [note] };
  }
  const code = sources.filter((path) => !/\.bi$/i.test(path));
  const isLarge = code.reduce((sum, path) => sum + (statusOf(path)?.size ?? 0), 0) > LARGE_PROJECT;
  // Starting dot is most of a graph's cost. Older versions start it for each graph, and twice without DOT_MULTI_TARGETS.
  const calls = !isLarge || defaults.knows("DOT_BATCH_SIZE");
  const values = {
    HAVE_DOT: true,
    CALL_GRAPH: calls,
    CALLER_GRAPH: calls,
    // Repair can respell the labels of an SVG, but not those of a bitmap.
    DOT_IMAGE_FORMAT: "svg",
    DOT_GRAPH_MAX_NODES: 40,
    MAX_DOT_GRAPH_DEPTH: isLarge ? 1 : 3,
    DOT_MULTI_TARGETS: true,
  };
  return { values, notes: calls ? [] : [NO_CALL_GRAPHS] };
}
