// Javadoc's or Doxygen's tags at the start of the lines of an ordinary comment:
//
//   ' Weighs a parcel.
//   ' @param id the parcel's number
//   ' @return the weight in grams
import { COMMANDS } from "../commands.js";
import { isBlank, joined } from "../lines.js";
import { type Convention, SectionList } from "./convention.js";

/** `@param[in] id - text` */
const TAG = /^\s*[\\@](?<name>[a-z]+)(?:\[[\w, ]*\])?(?:\s*[-:]?\s+|:|$)(?<rest>.*)/i;
const PARAMETER = /^(?<name>\S*?)(?:\s*[-:]\s|\s|$)(?<text>.*)/;

function isTagged(line: string): boolean {
  const command = COMMANDS.get(TAG.exec(line)?.groups?.name ?? "");
  return command !== undefined && command.block === undefined;
}

export const atTags: Convention = (lines, described) => {
  if (!lines.some(isTagged)) return undefined;
  const sections = new SectionList(described);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    const { name = "", rest = "" } = TAG.exec(line)?.groups ?? {};
    const command = COMMANDS.get(name) ?? {};
    const paragraph = (): string => {
      const text = [rest];
      while (!isBlank(lines[at + 1]) && !TAG.test(lines[at + 1] ?? "")) text.push(lines[++at] ?? "");
      return joined(text);
    };
    if (name === "") sections.prose.push(line);
    else if (/^(?:end)?(?:code|verbatim)$/.test(name)) sections.prose.push("```");
    // `\fn` and `\ingroup` say where the text belongs, and its place says so already.
    else if (command.documents !== undefined || (command.silent && command.argument)) sections.prose.push("");
    else if (name === "brief" || name === "short") sections.prose.unshift(paragraph(), "");
    else if (command.silent) sections.prose.push("", rest);
    else {
      const text = paragraph();
      const parameter = command.argument === "parameters" ? PARAMETER.exec(text)?.groups : undefined;
      if (command.result) sections.addResult(text);
      else if (parameter !== undefined) sections.addParameter(parameter.name ?? "", parameter.text ?? "");
      else sections.addNote(name.charAt(0).toUpperCase() + name.slice(1), text);
    }
  }
  return sections;
};
