import type { Extra } from "../format.js";
import { isGraphWithoutSource, patchGraph } from "./drawn-graphs.js";
import { rewriteHelpIndex, rewriteSearchIndex } from "./indexes.js";
import { rewriteSearchData, rewriteSearchMenu } from "./search.js";
import { rewriteNavigation } from "./side-panel.js";

/** Doxygen's tooltip covers the lower half of the name that it describes. */
const CLICK_THROUGH = "\n#powerTip { pointer-events: none; }\n";

/** `graphFiles` is the files of the folder, where its graphs are as Doxygen drew them. */
export function extraFor(path: string, graphFiles: ReadonlySet<string> | undefined): Extra | undefined {
  if (graphFiles && isGraphWithoutSource(path, graphFiles)) return (svg, context) => patchGraph(svg, context, path);
  if (path === "search/search.idx")
    return (bytes, context) => rewriteSearchIndex(Buffer.from(bytes, "latin1"), context).toString("latin1");
  if (/^(?:index\.(?:qhp|hh[ck])|(?:toc|Nodes|Tokens)\.xml)$/.test(path)) return rewriteHelpIndex;
  if (path === "doxygen.css") return (css) => (css.includes(CLICK_THROUGH) ? css : css + CLICK_THROUGH);
  if (path === "search/searchdata.js") return rewriteSearchMenu;
  if (!path.endsWith(".js")) return undefined;
  return path.startsWith("search/") ? (script, context) => rewriteSearchData(script, context, path) : rewriteNavigation;
}
