// Finds the graphs on finished pages, to take one out with its caption, or to make room for a new drawing.
import { basename, join, sep } from "node:path";
import { replaceGroups } from "../doxygen/markup.js";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { FORMATS_WITH_GRAPHS, type Graph } from "./graph-files.js";
import { freeBasicLegendPage, LEGEND } from "./legend.js";

/** What Doxygen may write for a graph, after the stem of its name. */
export function endingsOf({ extension }: Graph): string[] {
  return [".md5", ".map", "_org.svg", `.${extension}`, ".dot"];
}

/** The format whose folder holds a file. One folder may lie in another. */
export function formatHolding(file: string, settings: Settings): Graph["format"] | undefined {
  const folderOf = (format: Graph["format"]): string => join(settings.outputFolder(format) ?? "\0", sep);
  const holders = FORMATS_WITH_GRAPHS.filter((format) => file.startsWith(folderOf(format)));
  return holders.sort((a, b) => folderOf(b).length - folderOf(a).length)[0];
}

/** The format of a page that may show graphs. */
export function formatOfPage(file: string, settings: Settings): Graph["format"] | undefined {
  const html = [settings.string("HTML_FILE_EXTENSION"), ".hhp", ".qhp"];
  const extensions = { html, latex: [".tex"], rtf: [".rtf"], docbook: [".xml"] };
  return FORMATS_WITH_GRAPHS.find((format) => {
    const folder = extensions[format].some((end) => file.endsWith(end)) ? settings.outputFolder(format) : undefined;
    return folder !== undefined && file.startsWith(join(folder, sep));
  });
}

/** <iframe src="a.svg", <img src="a.png", fileref="a.svg", INCLUDEPICTURE "a.png", \includegraphics[width=9pt]{a} */
const PICTURE =
  /(?:(?:<iframe|<img)[^>]* src=|fileref=|INCLUDEPICTURE )"(?<picture>[^"]*)\.\w+"|\\includegraphics\[.*\]\{(?<figure>.*)\}/;

/** The names of all pictures on a page. */
export function graphsShownIn(page: string): string[] {
  return Array.from(page.matchAll(new RegExp(PICTURE, "g")), ({ groups }) =>
    basename(groups?.picture ?? groups?.figure ?? ""),
  );
}

/** The name of the first graph that some markup shows. */
export function graphShownIn(markup: string): string | undefined {
  // The caption may have the picture of an arrow, to open and close the graph.
  const { picture, figure } = PICTURE.exec(markup.replace(/<img id="dynsection[^>]*>/, ""))?.groups ?? {};
  const path = picture ?? figure;
  return path && basename(path);
}

function pattern(...parts: RegExp[]): RegExp {
  return new RegExp(parts.map(({ source }) => source).join(""), "gs");
}

/** <div class="dynheader">CAPTION</div><div class="dyncontent"><div class="center">PICTURE</div>MAP</div> */
const HTML_SECTION = pattern(
  /<div [^>]*class="dynheader[^>]*>(?:(?!<div ).)*?<\/div>\s*/,
  /(?:<div [^>]*class="dynsummary"[^>]*>\s*<\/div>\s*)?/,
  /<div [^>]*class="dyncontent"[^>]*>\s*<div class="center">.*?<\/div>.*?<\/div>\n?/,
);
/** <tr><td><img src="inherit_graph_3.png"></td></tr>, for each family of types on the page of the whole hierarchy */
const HIERARCHY_ROW = /<tr><td><(?:iframe|img) [^>]*src="[^"]*inherit_graph_.*?<\/td><\/tr>\n?/gs;
/** <file>a_8bi__incl.png</file>, or the bare name, in the list of files for compiled help */
const HELP_FILE = /^ *(?:<file>)?(?:.*[\\/])?(?<name>[^<>\r\n]+)\.\w+(?:<\/file>)?\r?\n/gm;

/** CAPTION \nopagebreak \begin{figure}[H] \begin{center} PICTURE \end{figure} */
const LATEX_FIGURE =
  /^(?<line>.*)(?:\r?\n){0,2}\\nopagebreak\s+\\begin\{figure\}\[H\]\s+\\begin\{center\}[^]*?\\end\{figure\}\r?\n/gm;
/** CAPTION{ \pard\plain \par\pard \qc {\field\flddirty PICTURE} } */
const RTF_FIGURE = /^[^\n]*?\{\s+\\pard\\plain \s+\\par\\pard \\qc \{\\field\\flddirty [^\n]*\n\}\r?\n/gm;
/** CAPTION<para> <informalfigure>PICTURE</informalfigure> </para> */
const DOCBOOK_FIGURE = /[^<>\n]*<para>\s+<informalfigure>[^]*?<\/informalfigure>\s*<\/para>\n?/g;

/** Takes the `removed` graphs off the pages, and rewrites the legend. Its picture stays if that is `redrawn`. */
export function graphPagesStep(
  settings: Settings,
  removed: readonly Pick<Graph, "format" | "name">[],
  legend: "redrawn" | "as it was",
): OutputStep {
  const names = new Set(removed.map(({ format, name }) => `${format} ${name}`));
  const legendPage = join(settings.outputFolder("html") ?? "", LEGEND + settings.string("HTML_FILE_EXTENSION"));
  return {
    edit(file, page) {
      if (file === legendPage) return freeBasicLegendPage(page, legend === "redrawn");
      const format = names.size === 0 ? undefined : formatOfPage(file, settings);
      if (format === undefined) return page;
      const isRemoved = (markup: string): boolean => names.has(`${format} ${graphShownIn(markup)}`);
      const remove = (markup: string): string => (isRemoved(markup) ? "" : markup);
      if (/\.[hq]hp$/.test(file))
        return replaceGroups(page, HELP_FILE, ({ name }, line) => (names.has(`html ${name}`) ? "" : line));
      if (format === "html") return page.replace(HTML_SECTION, remove).replace(HIERARCHY_ROW, remove);
      if (format === "latex") return removeFromLatex(page, isRemoved);
      return page.replace(format === "rtf" ? RTF_FIGURE : DOCBOOK_FIGURE, remove);
    },
  };
}

const ENGLISH_CAPTION = /Here is the call(?:er)? graph for this function(?:\\\+)?:$/;

/**
 * Nothing marks where the caption of a call graph starts, and it may follow the user's text on one line. It is known
 * in English. In another language, a line that stands before two graphs is a caption and nothing else.
 */
function removeFromLatex(page: string, isRemoved: (markup: string) => boolean): string {
  const lines = Array.from(page.matchAll(LATEX_FIGURE), ({ groups }) => groups?.line?.trim() ?? "");
  const repeated = lines.filter((line, index) => line !== "" && lines.indexOf(line) < index);
  return replaceGroups(page, LATEX_FIGURE, ({ line = "" }, figure) => {
    if (!isRemoved(figure)) return figure;
    if (!/_i?cgraph\}/.test(figure)) return "\n";
    const caption = ENGLISH_CAPTION.exec(line)?.[0] ?? repeated.find((other) => line.endsWith(other)) ?? "";
    return `${line.slice(0, line.length - caption.length)}\n`;
  });
}

/** The line ends after `</iframe>`, and those before `\nopagebreak` and its figure */
const AFTER_FRAME = /<\/iframe>[\r\n]*/g;
const BEFORE_FIGURE = /(?<![\r\n])[\r\n]*(?=\\nopagebreak\s+\\begin\{figure\}\[H\])/g;

/** Doxygen breaks the lines around a picture that is in place otherwise than around one that it waits for. A rebuild must not show which it was. */
export function evenLinesStep(settings: Settings): OutputStep {
  return {
    edit(file, page) {
      const format = formatOfPage(file, settings);
      if (format === "latex") return page.replace(BEFORE_FIGURE, "\n");
      return format === "html" ? page.replace(AFTER_FRAME, "</iframe>\n") : page;
    },
  };
}
