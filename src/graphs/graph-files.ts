import { basename, sep } from "node:path";
import { readOutput } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { ignoreDiagnostics } from "../source/diagnostics.js";
import { filesIn } from "../source/find-files.js";
import { LEGEND } from "./legend.js";
import { isComplete, isDoxygensOwn } from "./source.js";

export const FORMATS_WITH_GRAPHS = ["html", "latex", "rtf", "docbook"] as const;

/** The folder of one format that can show graphs. */
export interface OutputFolder {
  readonly format: (typeof FORMATS_WITH_GRAPHS)[number];
  readonly files: readonly string[];
}

/** One of Doxygen's own graphs, in the folder of one format. */
export interface Graph {
  readonly format: OutputFolder["format"];
  /** The path of its files, without their extensions. */
  readonly stem: string;
  /** The last part of that. */
  readonly name: string;
  /** As Doxygen wrote it. */
  readonly source: string;
  /** What Graphviz is to draw, such as `svg` or `png:cairo`. */
  readonly type: string;
  /** That of the picture, without the dot. */
  readonly extension: string;
  /** Whether its boxes are links. Doxygen then wants an image map beside the picture. */
  readonly hasLinks: boolean;
}

export function outputFolders(settings: Settings, isWanted: (file: string) => boolean = () => true): OutputFolder[] {
  const folders = FORMATS_WITH_GRAPHS.flatMap((format) => {
    const path = settings.outputFolder(format);
    return path === undefined ? [] : [{ format, path }];
  });
  return folders.map(({ format, path }) => {
    // With HTML_OUTPUT = . the folders of the other formats lie inside that of the HTML.
    const skip = (inner: string, isFolder: boolean): boolean =>
      isFolder ? folders.some((other) => other.path === inner) : !isWanted(inner);
    return { format, files: filesIn(path + sep, { recursive: true, report: ignoreDiagnostics, skip }) };
  });
}

/** The graphs whose sources lie in these folders, but for one that Doxygen is just writing. */
export function graphsIn(folders: readonly OutputFolder[], settings: Settings): Graph[] {
  return folders.flatMap(({ format, files }) => {
    const type = format === "latex" ? printType(settings) : settings.string("DOT_IMAGE_FORMAT").toLowerCase();
    const extension = type === "ps" ? "eps" : type.replace(/:.*/, "");
    return files
      .filter((file) => file.endsWith(".dot") && !basename(file).startsWith("inline_dotgraph"))
      .map((file) => {
        const [stem, name] = [file.slice(0, -".dot".length), basename(file, ".dot")];
        const source = readOutput(file).toString();
        return { format, stem, name, source, type, extension, hasLinks: format === "html" && name !== LEGEND };
      })
      .filter(({ source }) => isDoxygensOwn(source) && isComplete(source));
  });
}

function printType(settings: Settings): string {
  return settings.flag("USE_PDFLATEX") ? "pdf" : drawsInBatches(settings) ? "eps" : "ps";
}

/** Since 1.17 Doxygen itself gives dot many graphs in each run. */
export function drawsInBatches(settings: Settings): boolean {
  return settings.knows("DOT_BATCH_SIZE");
}
