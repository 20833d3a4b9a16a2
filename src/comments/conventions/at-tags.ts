// Javadoc's or Doxygen's tags at the start of the lines of an ordinary comment:
//
//   ' Weighs a parcel.
//   ' @param id the parcel's number
//   ' @return the weight in grams
import { isBlank, joined } from "../lines.js";
import { type CommandPiece, piecesOf } from "../markup.js";
import { type Convention, SectionList } from "./convention.js";

/** The command that starts a line, if it is one that gives the comment its parts. */
function tagOf(line: string): CommandPiece | undefined {
  const [piece] = /^\s*[^\w\s]/.test(line) ? piecesOf(line.trim()) : [];
  if (piece?.kind !== "command") return undefined;
  const { argument, result, silent } = piece.command;
  return argument === "parameters" || result || silent ? piece : undefined;
}

export const atTags: Convention = (lines, described) => {
  const tags = lines.map(tagOf);
  if (tags.every((tag) => tag === undefined)) return undefined;
  const sections = new SectionList(described);
  for (let at = 0; at < lines.length; at++) {
    const [line = "", tag] = [lines[at], tags[at]];
    const text = [
      tag === undefined
        ? line
        : line
            .trim()
            .slice(tag.text.length)
            .replace(/^\s*[-:]?\s/, ""),
    ];
    if (tag === undefined || tag.command.silent) {
      sections.prose.push(...text);
      continue;
    }
    while (!isBlank(lines[at + 1]) && !/^\s*[\\@]\w/.test(lines[at + 1] ?? "")) text.push(lines[++at] ?? "");
    if (tag.command.result) sections.addResult(joined(text));
    else sections.addParameter(tag.argument, joined(text));
  }
  return sections;
};
