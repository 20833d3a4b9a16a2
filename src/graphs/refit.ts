// Puts a new drawing in the place of one that Doxygen has finished. The new one has the same boxes and links in other
// places, and another size. So all that Doxygen has added (addresses, controls, markup) is taken from the old one.
import { inflateSync } from "node:zlib";
import type { Settings } from "../doxygen/settings.js";
import { writeOutput } from "../source/write-file.js";
import { isInteractive } from "./earlier.js";
import { readOutput, type Graph, type OutputFolder } from "./graph-files.js";
import type { Drawing } from "./graphviz.js";
import { asBytes, editPage, graphShownIn, pagesIn } from "./pages.js";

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

const LINK = /(?:target="\w+" +)?(?:xlink:)?href="([^"]*)"(?: target="\w+")?/g;

/** dot writes `$page.html#anchor`, or `tagfile$page.html`. Doxygen has made an address of each. */
function relinked(markup: string, old: string): string {
  const endOf = (address: string): string => address.replace(/.*[/$]/s, "");
  const links = new Map(Array.from(old.matchAll(LINK), ([link, address = ""]) => [endOf(address), link]));
  return markup.replace(LINK, (link, address: string) => links.get(endOf(address)) ?? link);
}

/** The parts of an interactive SVG that come from the drawing. One that can be zoomed has only the first and the last. */
const DRAWN_PARTS = [/<!-- Title: .*/, /<svg width="[^>]*>/, /<g id="graph0"[^>]*>/, /<title>.*?<\/g>\s*<\/svg>/s];

function withControls(svg: string, old: string): string {
  const { width, height } = sizeOf(svg);
  return DRAWN_PARTS.reduce((text, part) => text.replace(part, (found) => part.exec(svg)?.[0] ?? found), old)
    .replace(/(?<=viewWidth = |data-view-width=")\d+/, String(width))
    .replace(/(?<=viewHeight = |data-view-height="|<!--zoomable )\d+/g, String(height));
}

/** A frame that can be zoomed has a width of 100%, and stays as it is. */
const FRAME = /<iframe [^>]*width="\d+" height="\d+"/g;
const IMAGE_MAP = /(<img [^>]*usemap=[^>]*>(?:<\/div>)?\s*<map [^>]*>\r?\n).*?<\/map>/gs;
const FIGURE = /\\includegraphics\[(?:width|height)=\d+pt\]\{.*\}/g;

/** Gives the pages the sizes and image maps of the new drawings. */
export function refitPages(
  drawings: ReadonlyMap<Graph, Drawing>,
  folders: readonly OutputFolder[],
  settings: Settings,
): void {
  for (const folder of folders.filter(({ format }) => format === "html" || format === "latex")) {
    const own = [...drawings].filter(([{ format }]) => format === folder.format);
    const byName = new Map(own.map(([{ name }, drawing]) => [asBytes(name), drawing]));
    const refit =
      (change: (markup: string, drawing: Drawing) => string) =>
      (markup: string): string => {
        const drawing = byName.get(graphShownIn(markup) ?? "");
        return drawing === undefined ? markup : change(markup, drawing);
      };
    for (const file of own.length === 0 ? [] : pagesIn(folder, settings)) {
      editPage(file, (page) =>
        page.replace(FRAME, refit(frame)).replace(IMAGE_MAP, refit(imageMap)).replace(FIGURE, refit(figure)),
      );
    }
  }
}

function frame(markup: string, { picture }: Drawing): string {
  const { width, height } = sizeOf(picture.toString("latin1"));
  const pixels = (points: number): number => Math.ceil((points * 96) / 72);
  return markup.replace(/width="\d+" height="\d+"/, `width="${pixels(width)}" height="${pixels(height)}"`);
}

function imageMap(markup: string, { map }: Drawing): string {
  // The ids would repeat on a page with several graphs.
  const areas = map?.toString("latin1").match(/^<area .*\n/gm) ?? [];
  const linked = relinked(areas.map((area) => area.replace(/ id="[^"]*"/, "")).join(""), markup);
  return markup.replace(IMAGE_MAP, (_, start: string) => `${start}${linked}</map>`);
}

/** The room on a page of the PDF. */
const PAGE: Size = { width: 350, height: 550 };

function figure(markup: string, { picture }: Drawing): string {
  const { width, height } = sizeOf(withStreamsUnpacked(picture));
  const scale = Math.min(1, PAGE.width / width, PAGE.height / height);
  return markup.replace(/\[.*?\]/, `[width=${Math.round(width * scale)}pt]`);
}

const SIZE = /<svg width="(\d+)pt" height="(\d+)pt"|(?:\/MediaBox \[|%%PageBoundingBox:) *\d+ \d+ ([\d.]+) ([\d.]+)/;

/** Of an SVG, a PDF or an EPS. */
function sizeOf(picture: string): Size {
  const [width = PAGE.width, height = PAGE.height] = SIZE.exec(picture)?.slice(1).filter(Boolean).map(Number) ?? [];
  return { width, height };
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
