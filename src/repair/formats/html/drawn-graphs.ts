// The last resort for a graph that cannot be drawn again, because Doxygen has deleted its source (DOT_CLEANUP = YES):
// the labels of an SVG are changed where they stand, and the boxes keep their size.
import { escapeHtml } from "../../../highlight/html.js";
import type { ExtraContext } from "../format.js";
import { plainText, replaceGroups } from "../../../doxygen/markup.js";
import { respellText } from "./respell.js";

/** Whether Doxygen has drawn this picture from declarations, and has not kept its source. */
export function isGraphWithoutSource(path: string, files: ReadonlySet<string>): boolean {
  const stem = /^(.*?)(?:_org)?\.svg$/.exec(path)?.[1];
  const isAuthors = /(?:^|\/)(?:inline_(?:dot|msc)graph_|dot_|msc_|dia_)/.test(path);
  return stem !== undefined && !isAuthors && files.has(`${stem}.md5`) && !files.has(`${stem}.dot`);
}

export function patchGraph(svg: string, context: ExtraContext, path: string): string {
  return respellGraph(/_i?cgraph(?:_org)?\.svg$/.test(path) ? withoutFalseLoops(svg, context) : svg, context);
}

/** <g id="node1" class="node">... */
const GRAPH_ITEM = /<g id="[^"]*" class="(?:node|edge)">.*?(?=<g id="[^"]*" class="(?:node|edge)">|<\/svg>)/gs;
/** <text x="9" y="9">LINE</text> */
const GRAPH_TEXT = /(?<tag><text [^<>]*>)(?<text>[^<]*)(?=<\/text>)/g;

/** <g id="edge1" class="edge"><title>Node1&#45;&gt;Node1</title>...</g>. Newer versions put a second group inside it. */
const LOOP =
  /<g id="[^"]*" class="edge">\s*<title>(?<id>\w+)&#45;&gt;\k<id><\/title>\s*(?:<g .*?<\/g>\s*<\/g>|.*?<\/g>)\n/gs;

/** Doxygen 1.18 draws a call from each procedure to itself. */
function withoutFalseLoops(svg: string, { neverRecurs }: ExtraContext): string {
  const nodes = svg.match(GRAPH_ITEM) ?? [];
  return replaceGroups(svg, LOOP, ({ id }, edge) => {
    const node = nodes.find((item) => item.includes(`<title>${id}</title>`)) ?? "";
    return neverRecurs(labelOf(node).join("")) ? "" : edge;
  });
}

function labelOf(item: string): string[] {
  return Array.from(item.matchAll(GRAPH_TEXT), ({ groups }) => plainText(groups?.text ?? ""));
}

/** <title>TEXT, or xlink:title="TEXT */
const TITLE = /(?<before><title>|xlink:title=")(?<text>[^<"]+)/g;

function respellGraph(svg: string, { spelling: { names } }: ExtraContext): string {
  const labelled = svg.replace(GRAPH_ITEM, (item) => respellLabel(item, names));
  return replaceGroups(labelled, TITLE, ({ before, text = "" }) => before + respellText(text, names));
}

/** Doxygen breaks a long name into lines, so a label is tried as a whole first. */
function respellLabel(item: string, names: (text: string) => string): string {
  const lines = labelOf(item);
  const whole = lines.join("");
  const changed = names(whole);
  if (changed === whole) return item;
  // A box of the UML look, and an edge, have a name in each line.
  const isList = lines.some((line) => /^[+#-] /.test(line)) || item.includes('class="edge"');
  const texts = isList ? lines.map(names) : breakLike(changed, lines);
  return replaceGroups(item, GRAPH_TEXT, ({ tag }) => tag + escapeHtml(texts.shift() ?? ""));
}

/** Breaks `text` into as many lines as `model` has, at the joint that is nearest to each of its breaks. */
function breakLike(text: string, model: readonly string[]): string[] {
  const scale = text.length / model.join("").length;
  const joints = Array.from(text.matchAll(/[ ._]|(?<=[a-z])[A-Z]/g), (joint) => joint.index);
  let from = 0;
  let ideal = 0;
  return model.map((line, index) => {
    ideal += line.length * scale;
    const [nearest] = joints.filter((joint) => joint > from).sort((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal));
    const part = text.slice(from, index === model.length - 1 ? undefined : nearest);
    from += part.length;
    return part;
  });
}
