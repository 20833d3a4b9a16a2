// Labelled blocks, as in QuickBASIC's samples, Natural Docs and ROBODoc:
//
//   'PourTea:                 ' Function: PourTea        ' NAME
//   '  Fills one cup          ' Fills one cup            '   PourTea -- Fills one cup
//   'Parameters:              '                          ' INPUTS
//   '  cup - which one        ' Returns:                 '   cup -- which one
import { dedented, isBlank, joined, trimmed } from "../lines.js";
import { indentOf } from "../markup.js";
import { type Convention, type Described, parameterNamed, SectionList } from "./convention.js";

type Meaning = "name" | "description" | "parameters" | "result" | "other";

const LABELS: Readonly<Record<Meaning, string>> = {
  name: `name|function|sub|subroutine|procedure|routine|method|macro|define|class|type|typedef|struct|union|enum|constant|variable|property|operator|constructor|destructor|namespace|function name|sub name`,
  description: "description|desc|purpose|summary|abstract|brief|details",
  parameters: "parameters?|params?|arguments?|args|inputs?|in",
  result: "returns?|return values?|returned value|results?|outputs?|out",
  other: "examples?|usage|synopsis|syntax|notes?|remarks?|see also|authors?|history|bugs|todo|warnings?|side effects",
};

const MEANINGS: ReadonlyMap<string, Meaning> = new Map(
  Object.entries(LABELS).flatMap(([meaning, labels]) =>
    labels
      .split("|")
      .flatMap((label) =>
        [label.replace(/.\?$/, ""), label.replace("?", "")].map((form) => [form, meaning as Meaning] as const),
      ),
  ),
);

interface Section {
  readonly meaning: Meaning | undefined;
  readonly label: string;
  /** The first is the rest of the label's line, with blanks in place of the label. */
  readonly lines: string[];
}

/** `Label:`, or a line that is only a label in capitals. */
function sectionAt(line: string): Section | undefined {
  const [head = "", colon, capitals] =
    /^\s*(?:([A-Za-z][A-Za-z ]{1,15}?)(?:\(s\))?\s*:(?!:)|([A-Z][A-Z ]{2,15})$)/.exec(line) ?? [];
  const label = colon ?? capitals ?? "";
  const meaning = MEANINGS.get(label.toLowerCase());
  return meaning && { meaning, label, lines: [" ".repeat(head.length) + line.slice(head.length)] };
}

function sectionsOf(lines: readonly string[]): Section[] {
  const sections: Section[] = [{ meaning: undefined, label: "", lines: [] }];
  for (const line of lines) {
    const section = sectionAt(line);
    if (section === undefined) sections.at(-1)?.lines.push(line);
    else sections.push(section);
  }
  return sections;
}

/** The lines without the name that they start with: `PourTea:`, `Pot.Pour() - text`, or a line that is the name alone. */
function withoutName(lines: readonly string[], { name }: Described): string[] {
  const [first = "", ...rest] = trimmed(lines);
  const [head = "", written = ""] =
    /^\s*(?:(?:sub|function) )?(?:\w+(?:\.|::|\/))*(\w+)[$%&!#]?\s*(?:\([^()]*\))?\s*(?::(?!:)|--?\s|$)/i.exec(first) ??
    [];
  // A comment that was copied from another procedure may still have that one's name.
  const isStale = /^\w*[a-z][A-Z_]\w*:$/.test(first.trim()) && rest.length > 0;
  if (head === "" || (written.toLowerCase() !== name.toLowerCase() && !isStale)) return [...lines];
  return [first.slice(head.length).trim(), ...dedented(rest)];
}

/** `cup - which one`, `* cup = which one`, `ByVal cup As Long: which one` */
const ITEM =
  /^\s*(?:[-*+]\s*)?(?:by(?:val|ref)\s+)?(\w+[$%&!#]?(?:\(\))?|\.\.\.)(?:\s+as\s+[\w.]+(?:\s+ptr)*(?=\s*[-:=]))?(\s*(?:-+(?=\s|$)|[:=])|\s|$)(.*)/i;

function itemIn(line: string, described: Described): { name: string; text: string } | undefined {
  const [, name, separator = "", text = ""] = ITEM.exec(line) ?? [];
  if (name === undefined) return undefined;
  return separator.trim() !== "" || parameterNamed(name, described) !== undefined ? { name, text } : undefined;
}

/** Whether a line goes on from the item that starts with `first`, and is not the next paragraph. */
function continuesItem(line: string, first: string, previous: string): boolean {
  return indentOf(line) > indentOf(first) || !/[.!]$/.test(previous) || /^\s*[^A-Z\s]/.test(line);
}

/** Takes the items from the start of a section, and gives the lines after them. */
function readParameters(lines: readonly string[], sections: SectionList, described: Described): readonly string[] {
  let at = 0;
  for (;;) {
    while (at < lines.length && isBlank(lines[at])) at++;
    const first = lines[at] ?? "";
    const item = itemIn(first, described);
    if (item === undefined)
      return /^\s*(?:none|nothing|n\/a|-)\.?$/i.test(first) ? lines.slice(at + 1) : lines.slice(at);
    const text = [item.text];
    for (at++; !isBlank(lines[at]); at++) {
      const line = lines[at] ?? "";
      const next = itemIn(line, described);
      const startsItem =
        next !== undefined &&
        (indentOf(line) <= indentOf(first) + 1 || (at === 1 && parameterNamed(next.name, described) !== undefined));
      if (startsItem || !continuesItem(line, first, lines[at - 1] ?? "")) break;
      text.push(line);
    }
    sections.addParameter(item.name, joined(text));
  }
}

/** The lines of a section as prose, where the rest of the label's line has no indent of its own. */
function proseOf([first = "", ...rest]: readonly string[]): string[] {
  return [first.trim(), ...dedented(rest)];
}

const NAME = /^\s*(?:operator\s*)?\S+(?:\s*\(.*\))?$/i;
/** What stands for a name that the procedure lacks: `Copy constructor`, `Cast as String operator`. */
const SPECIAL_TITLE = /^\s*(?:\S+ ){1,3}(?:constructor|destructor|operator)$/i;

export const labelled: Convention = (given, described) => {
  const sections = new SectionList(described);
  const descriptions: string[] = [];
  for (const { meaning, label, lines } of sectionsOf(withoutName(given, described))) {
    if (meaning === undefined) sections.prose.push(...lines);
    else if (meaning === "description") descriptions.push(...proseOf(lines), "");
    else if (meaning === "name") {
      // Natural Docs repeats the name here, often an outdated one. ROBODoc's FUNCTION is the description.
      const [title = "", below = ""] = lines;
      const isName = NAME.test(title) || (SPECIAL_TITLE.test(title) && /^\s*[A-Z]/.test(below));
      descriptions.push(...(isName ? dedented(lines.slice(1)) : withoutName(proseOf(lines), described)), "");
    } else if (meaning === "other") sections.prose.push("", `${label}: ${lines[0]?.trim()}`.trim(), ...lines.slice(1));
    else {
      const first = itemIn(trimmed(lines)[0] ?? "", described);
      const isList =
        meaning === "parameters"
          ? first !== undefined
          : first !== undefined && /^out/i.test(label) && parameterNamed(first.name, described) !== undefined;
      if (isList || (meaning === "parameters" && /^(?:|none|nothing|n\/a|-)\.?$/i.test(joined(lines))))
        sections.prose.push("", ...readParameters(lines, sections, described));
      else if (meaning === "parameters") sections.prose.push("", `${label}:`, ...trimmed(lines));
      else {
        const text = trimmed(lines);
        const end = text.findIndex(isBlank);
        sections.addResult(joined(end < 0 ? text : text.slice(0, end)));
        if (end >= 0) sections.prose.push(...text.slice(end));
      }
    }
  }
  sections.prose.unshift(...descriptions);
  return sections;
};
