// Finds the graphs on finished pages, to take one out with its caption, or to make room for a new drawing.
import { existsSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import type { Settings } from "../doxygen/settings.js";
import { writeOutput } from "../source/write-file.js";
import { readOutput, type Graph, type OutputFolder } from "./graph-files.js";
import { freeBasicLegendPage, LEGEND } from "./legend.js";

/** The text of a page, or of a name in it, with one character for each byte. That keeps any encoding whole. */
export function asBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

export function editPage(file: string, edit: (page: string) => string): void {
  const page = readOutput(file).toString("latin1");
  const edited = edit(page);
  if (edited !== page) writeOutput(file, Buffer.from(edited, "latin1"));
}

export function pagesIn({ format, files }: OutputFolder, settings: Settings): string[] {
  const html = [settings.string("HTML_FILE_EXTENSION"), ".hhp", ".qhp"];
  const extensions = { html, latex: [".tex"], rtf: [".rtf"], docbook: [".xml"] }[format];
  return files.filter((file) => extensions.some((extension) => file.endsWith(extension)));
}

/** The name of the first graph that some markup shows. */
export function graphShownIn(markup: string): string | undefined {
  const [, picture, figure] =
    /(?:(?:<iframe|<img)[^>]* src=|fileref=|INCLUDEPICTURE )"([^"]*)\.\w+"|\\includegraphics\[.*\]\{(.*)\}/.exec(
      // The caption may have the picture of an arrow, to open and close the graph.
      markup.replace(/<img id="dynsection[^>]*>/, ""),
    ) ?? [];
  const path = picture ?? figure;
  return path && basename(path);
}

/** `isRedrawn` tells that the picture shows our example. */
export function rewriteLegend(settings: Settings, isRedrawn: boolean): void {
  const folder = settings.outputFolder("html");
  const file = folder && join(folder, LEGEND + settings.string("HTML_FILE_EXTENSION"));
  if (file && existsSync(file)) editPage(file, (page) => freeBasicLegendPage(page, isRedrawn));
}

function pattern(...parts: RegExp[]): RegExp {
  return new RegExp(parts.map(({ source }) => source).join(""), "gs");
}

const HTML_SECTION = pattern(
  /<div [^>]*class="dynheader[^>]*>(?:(?!<div ).)*?<\/div>\s*/,
  /(?:<div [^>]*class="dynsummary"[^>]*>\s*<\/div>\s*)?/,
  /<div [^>]*class="dyncontent"[^>]*>\s*<div class="center">.*?<\/div>.*?<\/div>\n?/,
);
/** The page of the whole hierarchy has a row for each family of types. */
const HIERARCHY_ROW = /<tr><td><(?:iframe|img) [^>]*src="[^"]*inherit_graph_.*?<\/td><\/tr>\n?/gs;
/** A line in the list of files for compiled help. */
const HELP_FILE = /^ *(?:<file>)?(?:.*[\\/])?([^<>\r\n]+)\.\w+(?:<\/file>)?\r?\n/gm;

const LATEX_FIGURE =
  /^(.*)\r?\n(?:\r?\n)?\\nopagebreak\s+\\begin\{figure\}\[H\]\s+\\begin\{center\}[^]*?\\end\{figure\}\r?\n/gm;
const RTF_FIGURE = /^[^\n]*?\{\s+\\pard\\plain \s+\\par\\pard \\qc \{\\field\\flddirty [^\n]*\n\}\r?\n/gm;
const DOCBOOK_FIGURE = /[^<>\n]*<para>\s+<informalfigure>[^]*?<\/informalfigure>\s*<\/para>\n?/g;

/** Takes these graphs off the pages, and deletes their files. */
export function removeGraphs(graphs: readonly Graph[], folders: readonly OutputFolder[], settings: Settings): void {
  removeFromPages(graphs, folders, settings);
  for (const { stem, extension } of graphs)
    for (const end of [".md5", ".map", "_org.svg", `.${extension}`, ".dot"]) rmSync(stem + end, { force: true });
}

function removeFromPages(graphs: readonly Graph[], folders: readonly OutputFolder[], settings: Settings): void {
  for (const folder of folders) {
    const names = new Set(graphs.filter(({ format }) => format === folder.format).map(({ name }) => asBytes(name)));
    if (names.size === 0) continue;
    const isRemoved = (markup: string): boolean => names.has(graphShownIn(markup) ?? "");
    const remove = (markup: string): string => (isRemoved(markup) ? "" : markup);
    for (const file of pagesIn(folder, settings)) {
      editPage(file, (page) => {
        if (/\.[hq]hp$/.test(file)) return page.replace(HELP_FILE, (line, name) => (names.has(name) ? "" : line));
        if (folder.format === "html") return page.replace(HTML_SECTION, remove).replace(HIERARCHY_ROW, remove);
        if (folder.format === "latex") return removeFromLatex(page, isRemoved);
        return page.replace(folder.format === "rtf" ? RTF_FIGURE : DOCBOOK_FIGURE, remove);
      });
    }
  }
}

const ENGLISH_CAPTION = /Here is the call(?:er)? graph for this function(?:\\\+)?:$/;

/**
 * Nothing marks where the caption of a call graph starts, and it may follow the user's text on one line. It is known
 * in English. In another language, a line that stands before two graphs is a caption and nothing else.
 */
function removeFromLatex(page: string, isRemoved: (markup: string) => boolean): string {
  const lines = Array.from(page.matchAll(LATEX_FIGURE), ([, line = ""]) => line.trim());
  const repeated = lines.filter((line, index) => line !== "" && lines.indexOf(line) < index);
  return page.replace(LATEX_FIGURE, (figure, line: string) => {
    if (!isRemoved(figure)) return figure;
    if (!/_i?cgraph\}/.test(figure)) return "\n";
    const caption = ENGLISH_CAPTION.exec(line)?.[0] ?? repeated.find((other) => line.endsWith(other)) ?? "";
    return `${line.slice(0, line.length - caption.length)}\n`;
  });
}
