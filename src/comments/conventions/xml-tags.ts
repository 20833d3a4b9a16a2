// The XML tags of .NET:
//
//   ' <summary>Weighs a parcel.</summary>
//   ' <param name="id">The parcel's number.</param>
//   ' <returns>The weight in grams.</returns>
import { dedented, joined, trimmed } from "../lines.js";
import { type Convention, SectionList } from "./convention.js";

const SECTIONS = "summary|param|returns|value|remarks|example|exception|seealso";
const STARTS_SECTION = new RegExp(String.raw`^\s*<(?:${SECTIONS})\b[^<>]*>`, "i");
/** A section whose closing tag is missing ends at the next one. */
const SECTION = new RegExp(String.raw`<(${SECTIONS})\b([^<>]*)>([^]*?)(?:<\/\1\s*>|(?=<(?:${SECTIONS})\b)|$)`, "gi");
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function nameIn(attributes: string): string {
  return /=\s*["']([^"']*)/.exec(attributes)?.[1] ?? "";
}

/** The text of a section, without the tags inside it. */
function linesOf(xml: string): string[] {
  const text = xml
    .replace(/<(?:see|paramref|typeparamref)\b([^<>]*)\/>/gi, (_, attributes: string) => nameIn(attributes))
    .replace(/<\/?code>/gi, "\n```\n")
    .replace(/<\/?(?:para|list|item)\b[^<>]*>|<br\s*\/?>/gi, "\n\n")
    .replace(/<\/?(?:c|b|i|see|term|description)\b[^<>]*>/gi, "")
    .replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity);
  const [first = "", ...rest] = text.split("\n");
  return trimmed([first.trim(), ...dedented(rest)]);
}

export const xmlTags: Convention = (lines, described) => {
  if (!lines.some((line) => STARTS_SECTION.test(line))) return undefined;
  const sections = new SectionList(described);
  const summary: string[] = [];
  const outside = lines.join("\n").replace(SECTION, (_, tag: string, attributes: string, content: string) => {
    const kind = tag.toLowerCase();
    const text = linesOf(content);
    if (kind === "summary") summary.push(...text, "");
    else if (kind === "param") sections.addParameter(nameIn(attributes), joined(text));
    else if (kind === "returns" || kind === "value") sections.addResult(joined(text));
    else if (kind === "seealso") sections.addNote("See also", joined([nameIn(attributes), ...text]));
    else if (kind === "exception") sections.addNote("Error", joined([nameIn(attributes), ...text]));
    else sections.prose.push("", ...text, "");
    return "";
  });
  sections.prose.unshift(...summary, ...linesOf(outside), "");
  return sections;
};
