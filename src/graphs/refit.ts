// Puts a new drawing in the place of one that Doxygen has finished. The new one has the same boxes and links in other
// places, and another size. So all that Doxygen has added (addresses, controls, markup) is taken from the old one.
import { inflateSync } from "node:zlib";
import { replaceGroups } from "../doxygen/markup.js";
import { readOutput, type OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { writeOutput } from "../source/write-file.js";
import { isInteractive } from "./earlier.js";
import type { Graph } from "./graph-files.js";
import type { Drawing } from "./graphviz.js";
import { formatOfPage, graphShownIn } from "./pages.js";

/** In points. */
interface Size {
  readonly width: number;
  readonly height: number;
}

export function replacePicture({ stem, extension }: Graph, { picture, map }: Drawing): void {
  const file = `${stem}.${extension}`;
  if (map !== undefined) writeOutput(`${stem}.map`, map);
  if (extension !== "svg") return writeOutput(file, picture);
  const old = readOutput(file);
  const svg = relinked(picture.toString(), old.toString());
  if (isInteractive(old)) writeOutput(`${stem}_org.svg`, svg);
  writeOutput(file, isInteractive(old) ? withControls(svg, old.toString()) : svg);
}

/** xlink:href="a_8bi.html#a1f" target="_top" */
const LINK = /(?:target="\w+" +)?(?:xlink:)?href="(?<address>[^"]*)"(?: target="\w+")?/g;

/** dot writes `$page.html#anchor`, or `tagfile$page.html`. Doxygen has made an address of each. */
function relinked(markup: string, old: string): string {
  const endOf = (address: string): string => address.replace(/.*[/$]/s, "");
  const links = new Map(Array.from(old.matchAll(LINK), ({ 0: link, groups }) => [endOf(groups?.address ?? ""), link]));
  return replaceGroups(markup, LINK, ({ address = "" }, link) => links.get(endOf(address)) ?? link);
}

/** The parts of an interactive SVG that come from the drawing. One that can be zoomed has only the first and the last. */
const DRAWN_PARTS = [/<!-- Title: .*/, /<svg width="[^>]*>/, /<g id="graph0"[^>]*>/, /<title>.*?<\/g>\s*<\/svg>/s];

function withControls(svg: string, old: string): string {
  const { width, height } = sizeOf(svg);
  return DRAWN_PARTS.reduce((text, part) => text.replace(part, (found) => part.exec(svg)?.[0] ?? found), old)
    .replace(/(?<=viewWidth = |data-view-width=")\d+/, String(width))
    .replace(/(?<=viewHeight = |data-view-height="|<!--zoomable )\d+/g, String(height));
}

/** <iframe src="a.svg" width="9" height="9". A frame that can be zoomed has a width of 100%, and stays as it is. */
const FRAME = /<iframe [^>]*width="\d+" height="\d+"/g;
/** <img src="a.png" usemap="#a"/></div> <map name="a"> AREAS</map> */
const IMAGE_MAP = /(?<start><img [^>]*usemap=[^>]*>(?:<\/div>)?\s*<map [^>]*>\r?\n).*?<\/map>/gs;
/** \includegraphics[width=9pt]{a} */
const FIGURE = /\\includegraphics\[(?:width|height)=\d+pt\]\{.*\}/g;

/** Gives the pages the sizes and image maps of the new drawings. */
export function refitStep(drawings: ReadonlyMap<Graph, Drawing>, settings: Settings): OutputStep {
  const byName = new Map(Array.from(drawings, ([{ format, name }, drawing]) => [`${format} ${name}`, drawing]));
  return {
    edit(file, page) {
      const format = formatOfPage(file, settings);
      const refit = (change: (markup: string, drawing: Drawing) => string) => (markup: string) => {
        const drawing = byName.get(`${format} ${graphShownIn(markup)}`);
        return drawing === undefined ? markup : change(markup, drawing);
      };
      if (format === "latex") return page.replace(FIGURE, refit(figure));
      return format === "html" ? page.replace(FRAME, refit(frame)).replace(IMAGE_MAP, refit(imageMap)) : page;
    },
  };
}

function frame(markup: string, { picture }: Drawing): string {
  const { width, height } = sizeOf(picture.toString("latin1"));
  const pixels = (points: number): number => Math.ceil((points * 96) / 72);
  return markup.replace(/width="\d+" height="\d+"/, `width="${pixels(width)}" height="${pixels(height)}"`);
}

function imageMap(markup: string, { map }: Drawing): string {
  // The ids would repeat on a page with several graphs.
  const areas = map?.match(/^<area .*\n/gm) ?? [];
  const linked = relinked(areas.map((area) => area.replace(/ id="[^"]*"/, "")).join(""), markup);
  return replaceGroups(markup, IMAGE_MAP, ({ start }) => `${start}${linked}</map>`);
}

/** The room on a page of the PDF. */
const PAGE: Size = { width: 350, height: 550 };

function figure(markup: string, { picture }: Drawing): string {
  const { width, height } = sizeOf(withStreamsUnpacked(picture));
  const scale = Math.min(1, PAGE.width / width, PAGE.height / height);
  return markup.replace(/\[.*?\]/, `[width=${Math.round(width * scale)}pt]`);
}

/** <svg width="9pt" height="9pt", /MediaBox [0 0 9 9] in a PDF, or %%PageBoundingBox: 0 0 9 9 in an EPS */
const SIZE =
  /(?:<svg width="|(?:\/MediaBox \[|%%PageBoundingBox:) *\d+ \d+ )(?<width>[\d.]+)(?:pt" height="| )(?<height>[\d.]+)/;

function sizeOf(picture: string): Size {
  const { width, height } = SIZE.exec(picture)?.groups ?? PAGE;
  return { width: Number(width), height: Number(height) };
}

/** Newer versions of cairo compress the part of a PDF that has its size. */
function withStreamsUnpacked(picture: Buffer): string {
  return picture.toString("latin1").replace(/\/ObjStm.*?\bstream\r?\n(.*?)\nendstream/gs, (_, stream: string) => {
    try {
      return inflateSync(Buffer.from(stream, "latin1")).toString("latin1");
    } catch {
      return stream;
    }
  });
}
