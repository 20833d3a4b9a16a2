// The comment at the top of a file, which is often a form:
//
//   ' File: clock.bas
//   ' Contents: Draws a clock face
//   ' Author: A. Maker
//
// The field that describes the file is the brief description. The others keep their lines.
import type { Description, Paragraph } from "../doc-comment.js";
import { dedented, isBlank, trimmed } from "../lines.js";
import { canDescribe } from "../noise/words.js";
import { paragraphsIn, withBrief } from "./prose.js";

const FIELD = /^\s*([A-Za-z][A-Za-z-]*(?: [A-Za-z]+){0,2})\s*\.*\s*:(?!\/\/|[:\\])\s*(.*)/;
/** The labels of the fields that describe a file, the best first. */
const DESCRIBING = [
  /^(?:description|desc|purpose|contents?|summary|abstract|brief|overview|synopsis|function)$/i,
  /^about$/i,
];
const TITLE = /^(?:title|name|program|module|project|file|file ?name|unit)$/i;
const CLERICAL =
  /^(?:authors?|date|version|created|modified|compiler?|compile (?:with|as)|e-?mail|history|chng|see also|notice|revision|last .*)$/i;

function baseName(path: string): string {
  return path.replace(/.*[\\/]/, "").toLowerCase();
}

/** A line without the name of a source file that it starts with: `clock.bas - draws a clock face`. */
function withoutFileName(line: string, path: string): string {
  const named = /^\s*(?:this is (?:the )?file )?['"]?[\w./\\-]+\.(?:bas|bi|inc|frm|bm)\b['"]?\s*(?:[-:,]+|$)/i.exec(
    line,
  );
  if (named !== null) return line.slice(named[0].length).trim();
  const name = baseName(path);
  const [titled = "", title] = /^\s*([\w-]+) +--? +/.exec(line) ?? [];
  if (title?.toLowerCase() === name.replace(/\.\w+$/, "")) return line.slice(titled.length);
  // `Clock face.bas` is the name of a project, and of the file.
  if (line.toLowerCase().endsWith(` ${name}`) && line.trim().split(/\s+/).length <= 3) return "";
  return [name, name.replace(/\.\w+$/, "")].includes(line.trim().toLowerCase()) ? "" : line;
}

/** Whether a comment is about its file, though it stands directly above a declaration. */
export function isFileHeader(lines: readonly string[], path: string): boolean {
  return lines.some((line) => {
    const label = FIELD.exec(line)?.[1] ?? "";
    return (
      /^(?:file|file ?name|title|program|module|contents)$/i.test(label) ||
      line.toLowerCase().includes(baseName(path)) ||
      /^\s*this (?:file|module|program|header|example|demo)\b/i.test(line)
    );
  });
}

interface Field {
  /** "" for free text. */
  readonly label: string;
  readonly lines: string[];
}

/** A field goes on to the next one, or to a blank line after its text. */
function fieldsOf(lines: readonly string[], path: string): Field[] {
  const fields: Field[] = [{ label: "", lines: [] }];
  for (const line of lines) {
    const [, label, value = ""] = FIELD.exec(line) ?? [];
    const last = fields.at(-1) as Field;
    const isField =
      label !== undefined && (value !== "" || [...DESCRIBING, TITLE, CLERICAL].some((known) => known.test(label)));
    const isOneLine = TITLE.test(last.label) || (CLERICAL.test(last.label) && /^[A-Z]/.test(line));
    if (isField) fields.push({ label, lines: [TITLE.test(label) ? withoutFileName(value, path) : value] });
    else if (last.label !== "" && (isOneLine || (isBlank(line) && trimmed(last.lines).length > 0)))
      fields.push({ label: "", lines: [withoutFileName(line, path)] });
    else last.lines.push(last.label === "" ? withoutFileName(line, path) : line);
  }
  return fields.filter(({ lines: own }) => trimmed(own).length > 0);
}

/** Natural Docs puts a title after `About:`, and the text below it. */
function valueOf({ label, lines: [first = "", ...rest] }: Field): string[] {
  const isTitled = /^about$/i.test(label) && trimmed(rest).length > 0 && first.split(" ").length <= 4;
  return trimmed([isTitled ? "" : first, ...dedented(rest)]);
}

function shown({ label, lines }: Field): string[] {
  return label === "" ? lines : [`${label}: ${lines[0]}`.trim(), ...lines.slice(1)];
}

export function readFileHeader(lines: readonly string[], path: string): Description {
  const fields = fieldsOf(lines, path);
  const isTelling = ({ label, lines: own }: Field): boolean =>
    label === "" && withBrief(paragraphsIn(own.filter(canDescribe))).brief !== "";
  const describing =
    DESCRIBING.flatMap((known) => fields.filter(({ label }) => known.test(label)))[0] ??
    fields.find(isTelling) ??
    fields.find(({ label }) => TITLE.test(label));
  const own = describing === undefined ? [] : describing.label === "" ? describing.lines : valueOf(describing);
  const start = Math.max(0, own.findIndex(canDescribe));
  const { brief, details } = withBrief(paragraphsIn(own.slice(start)));
  const others = [...own.slice(0, start), "", ...fields.filter((field) => field !== describing).flatMap(shown)];
  const rest: Paragraph[] = paragraphsIn(others);
  return { brief, details: [...details, ...rest], parameters: [], result: "" };
}
