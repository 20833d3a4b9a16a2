// Lets a build take over the drawings of the one before. Doxygen's own check would not do: it compares the source
// before correction, and the pages that it writes around a reused graph differ from those of a clean build.
// So Doxygen always starts from an empty folder, and the `.md5` file beside each graph holds a key of ours.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Settings } from "../doxygen/settings.js";
import { outputFolders } from "./graph-files.js";
import type { Drawing, Job } from "./graphviz.js";

/** What changes a picture and is not in its source. Doxygen has put the addresses of links into a finished SVG. */
const SETTINGS = ["DOT_FONTPATH", "TAGFILES", "EXT_LINKS_IN_WINDOW", "CREATE_SUBDIRS"];

/** Equal keys mean equal drawings. */
export function keyOf({ graph, source }: Job, settings: Settings, dotVersion: string): string {
  const facts = [source, graph.type, dotVersion, settings.version, SETTINGS.map((name) => settings.list(name))];
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex").slice(0, 32);
}

/** The drawing at `stem` in the published docs, if it has this key and is complete. */
export function earlierDrawing({ graph }: Job, stem: string, key: string): Drawing | undefined {
  try {
    if (readFileSync(`${stem}.md5`, "latin1") !== key) return undefined;
    const shown = readFileSync(`${stem}.${graph.extension}`);
    // Doxygen puts controls around an interactive SVG, and keeps the plain one beside it.
    const picture = isInteractive(shown) ? readFileSync(`${stem}_org.svg`) : shown;
    const map = graph.hasMap ? readFileSync(`${stem}.map`) : undefined;
    return picture.length > 0 && map?.length !== 0 ? { picture, map } : undefined;
  } catch {
    return undefined;
  }
}

export function isInteractive(picture: Buffer): boolean {
  return picture.includes('<svg id="main"');
}

/** What follows the name of a page in the names of its graphs. */
const GRAPH_OF_A_PAGE = /(?:_g?a[\da-f]{32}_i?cgraph|__(?:coll|inherit)__graph|(?:__dep)?__incl|_dep)$/;

/**
 * The files in the user's docs that belong to a graph of an earlier build, and that the staged docs do not replace.
 * Only pages that are written anew lose their graphs, since two projects may share a folder.
 */
export function outdatedGraphFiles(staged: Settings, published: Settings): string[] {
  if (!published.flag("HAVE_DOT")) return [];
  return outputFolders(published).flatMap(({ format, files }) => {
    const [from = "", to = ""] = [published, staged].map((settings) => settings.outputFolder(format));
    const isStaged = (file: string): boolean => existsSync(join(to, relative(from, file)));
    const extension = { html: staged.string("HTML_FILE_EXTENSION"), latex: ".tex", docbook: ".xml" };
    const pageOf = (stem: string): string =>
      format === "rtf"
        ? join(from, "refman.rtf")
        : stem.replace(GRAPH_OF_A_PAGE, "").replace(/inherit_graph_\d+$/, "inherits") + extension[format];
    const all = new Set(files);
    return files.filter((file) => {
      const stem = /^(.*?)(?:_org\.svg|\.(?:md5|map|dot|svg|png|jpg|gif|pdf|eps))$/s.exec(file)?.[1];
      return stem !== undefined && all.has(`${stem}.md5`) && !isStaged(file) && isStaged(pageOf(stem));
    });
  });
}
