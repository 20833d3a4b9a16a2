// Finds what earlier builds have written into the docs and this one has not. Nothing else is ever removed.
import { lstatSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import { ignoreDiagnostics } from "../../source/diagnostics.js";
import { filesIn } from "../../source/find-files.js";
import { contentAt, type Manifest } from "./manifest.js";

/** `<!-- repaired by fb2c -->`, or the same words in another format's comment, at the end of a page */
const MARK = /repaired by fb2c\W*$/;

/** a_8bi_a1f_cgraph.svg and a_8bi__incl.md5, which belong to the page a_8bi */
const GRAPH_FILE =
  /^(?<stem>(?<page>.*?)(?:_g?a[\da-f]{32}_i?cgraph|__(?:coll|inherit)__graph|(?:__dep)?__incl|_dep|(?<=inherit)_graph_\d+|(?<=graph)_legend))(?:_org\.svg|\.(?:md5|map|dot|svg|png|jpg|gif|pdf|eps))$/s;

/** Those of CREATE_SUBDIRS and of man pages. In any other, a user may keep the docs of an older version. */
const SUBFOLDER = /^(?:d[\da-f]{1,2}|man\w+)$/;

export function outdatedFiles(earlier: Manifest | undefined, written: Manifest, settings: Settings): string[] {
  const isGone = (file: string): boolean => !written.digests.has(file);
  if (earlier === undefined) return settings.outputFolders().flatMap((folder) => unlisted(folder, written, settings));
  // A script may have edited a page since. Any other file that has changed is the user's now.
  return [...earlier.digests.keys()].filter((file) => isGone(file) && (earlier.contentOf(file) || bearsMark(file)));
}

function bearsMark(file: string): boolean {
  return MARK.test(contentAt(file)?.subarray(-60).toString() ?? "");
}

/** In docs from before there was a manifest: the pages with fb2c's mark, their side panel's scripts, and old graphs. */
function unlisted(folder: string, { digests }: Manifest, settings: Settings): string[] {
  const skip = (path: string, isFolder: boolean): boolean =>
    isFolder && (!SUBFOLDER.test(basename(path)) || lstatSync(path).isSymbolicLink());
  const all = filesIn(folder, { recursive: true, report: ignoreDiagnostics, skip });
  const others = new Set(all.filter((file) => !digests.has(file)));
  const project = settings.string("PROJECT_NAME");
  const isOurs = (file: string): boolean =>
    folder !== settings.outputFolder("man") || !!contentAt(file)?.includes(project);
  const pages = [...others].filter((file) => bearsMark(file) && isOurs(file));
  const stemOf = (file: string): string => file.replace(/\.\w+$/, "");
  const scripts = pages.map((page) => `${stemOf(page)}.js`).filter((file) => contentAt(file)?.indexOf("var ") === 0);
  const known = new Set([...pages, ...digests.keys()].map(stemOf));
  const graphs = [...others].filter((file) => {
    const { stem, page = "" } = GRAPH_FILE.exec(file)?.groups ?? {};
    const hasPage = known.has(page) || /^(?:inherit|graph)$/.test(basename(page)) || basename(dirname(file)) === "rtf";
    return others.has(`${stem}.md5`) && hasPage;
  });
  return [...pages, ...scripts.filter((file) => others.has(file)), ...graphs];
}
