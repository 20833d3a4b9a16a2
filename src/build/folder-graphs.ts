import type { Values } from "../doxygen/doxyfile.js";
import { installAdvice } from "../doxygen/program.js";
import { statusOf } from "../source/find-files.js";

/** Bytes of code outside headers: about 35,000 lines, which give about 1,500 graphs. */
const LARGE_PROJECT = 1_000_000;

/** The graph settings for a folder without a Doxyfile, and what to tell the user if there are none. */
export function graphsFor(sources: readonly string[], hasDot: boolean): { values: Values; notes: string[] } {
  if (!hasDot) {
    const note = `No graphs, since Graphviz's dot is not on the PATH. To get them: ${installAdvice(process.platform)}`;
    return { values: { HAVE_DOT: false }, notes: [note] };
  }
  const code = sources.filter((path) => !/\.bi$/i.test(path));
  const isLarge = code.reduce((sum, path) => sum + (statusOf(path)?.size ?? 0), 0) > LARGE_PROJECT;
  const values = {
    HAVE_DOT: true,
    CALL_GRAPH: true,
    CALLER_GRAPH: true,
    DOT_IMAGE_FORMAT: "svg",
    DOT_GRAPH_MAX_NODES: 40,
    MAX_DOT_GRAPH_DEPTH: isLarge ? 1 : 3,
  };
  return { values, notes: [] };
}
