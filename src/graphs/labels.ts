// Changes the text of a label and keeps its form. Doxygen breaks a long name into lines wherever it likes, so the
// lines are joined first, and a text that changes is broken anew. There are three forms:
//
//   plain                  "geo::BoxWithAVery\lLongName"            `\l` breaks a name, and `\n` parts two names
//   record (UML_LOOK)      "{geo::Box\n|+ width\l|+ Area()\l}"      older versions
//   table (UML_LOOK)       <<TABLE>...<TD>geo::Box</TD>...</TABLE>>  newer versions, also for the text on an arrow
import { replaceGroups } from "../doxygen/markup.js";
import { escapeHtml } from "../highlight/html.js";

export interface Respelling {
  readonly name: (text: string) => string;
  /** For a line in a box of the UML look. `owner` is the name at the top of the box, as Doxygen spells it. */
  readonly member: (text: string, owner: string) => string;
  /** The length at which lines are broken. */
  readonly width: number;
}

/** Whether the label is a box of the UML look, which lists the members of a type. */
export function listsMembers(label: string): boolean {
  return label.startsWith('"{') || label.includes("<HR/>");
}

/** The text of a label that holds one name. */
export function textOfLabel(label: string): string {
  return label.startsWith("<") ? fromHtml(label.slice(1, -1)) : fromPlain(label.slice(1, -1));
}

export function respellLabel(label: string, respelling: Respelling): string {
  const content = label.slice(1, -1);
  if (label.startsWith("<")) return `<${respellTable(content, respelling)}>`;
  return `"${listsMembers(label) ? respellRecord(content, respelling) : respellPlain(content, respelling)}"`;
}

/** Each name, up to a `\n`. */
const PLAIN_NAME = /(?<parting>\\n)|(?:[^\\]|\\[^n])+/gs;

function respellPlain(content: string, { name, width }: Respelling): string {
  return replaceGroups(
    content,
    PLAIN_NAME,
    ({ parting }, old) => parting ?? relined(fromPlain(old), name, width)?.map(toPlain).join("\\n") ?? old,
  );
}

const RECORD_FIELD = /(?:[^\\|]|\\.)+/gs;
/** `+ Area()`. A member ends at the break before the next sign of visibility, or before "and 3 more...". */
const RECORD_MEMBER = /(?<sign>[-+#~*] )(?<text>(?:[^\\]|\\.)*?)(?=\\l(?:[-+#~*] |[^\\]*\d[^\\]*\.\.\.\\l|$))/gs;

function respellRecord(content: string, respelling: Respelling): string {
  let owner: string | undefined;
  const fields = content.slice(1, -1).replace(RECORD_FIELD, (field) => {
    if (owner === undefined) {
      owner = fromPlain(field).trim();
      return respellPlain(field, respelling);
    }
    const type = owner;
    return replaceGroups(field, RECORD_MEMBER, ({ sign, text = "" }, old) => {
      const lines = relined(fromPlain(text), (text) => respelling.member(text, type), 2 * respelling.width);
      return lines === undefined ? old : sign + lines.map(toPlain).join("\\l\\ \\ \\ \\ ");
    });
  });
  return `{${fields}}`;
}

const BREAK = '<BR ALIGN="LEFT"/>';
/** On an arrow, the rest of a broken name has an indented row of its own. */
const INDENTED_ROW = /<\/TD><\/TR>\s*<TR><TD[^>]*>&nbsp;&nbsp;/g;
/** <TD>+ Area()<BR ALIGN="LEFT"/></TD> */
const CELL = /(?<=<(?:TD[^>]*|b|i)>)(?:[^<]|<BR[^>]*>)+?(?=(?<finalBreak><BR[^>]*>)?<\/)/g;

function respellTable(content: string, { name, member, width }: Respelling): string {
  let owner: string | undefined;
  return replaceGroups(content.replace(INDENTED_ROW, BREAK), CELL, ({ finalBreak }, old) => {
    const text = fromHtml(old);
    const type = (owner ??= text);
    // Only the cell of a member ends in a break.
    const lines =
      finalBreak === undefined ? relined(text, name, width) : relined(text, (text) => member(text, type), 2 * width);
    return lines?.map(toHtml).join(finalBreak === undefined ? "<BR/>" : `${BREAK}&nbsp;&nbsp;`) ?? old;
  });
}

/** The lines of the changed text, or undefined when it stays as it is. */
function relined(text: string, change: (text: string) => string, width: number): string[] | undefined {
  const changed = change(text);
  return changed === text ? undefined : changed.split("\n").flatMap((line) => broken(line, width));
}

/** Where a line may end: after a dot, slash, bracket or blank. `Operator +` and `main.bas` each stay whole. */
const JOINT = /(?<=[ /]|\.(?!ba?[si]$))(?=[\w(])|(?<=\w\()(?=\w)/i;
/** Between the words of one name. */
const INNER_JOINT = /(?<=[a-z\d])(?=[A-Z_])/;

/** A line may be half as long again as `width`, and a single name twice as long. */
function broken(text: string, width: number): string[] {
  const pieces = text.split(JOINT).flatMap((piece) => (piece.length > 2 * width ? piece.split(INNER_JOINT) : piece));
  const lines = [""];
  for (const piece of pieces) {
    const last = lines.pop() ?? "";
    const fits = last === "" || last.length + piece.trimEnd().length <= 1.5 * width;
    lines.push(...(fits ? [last + piece] : [last.trimEnd(), piece]));
  }
  return lines;
}

function fromPlain(text: string): string {
  return text.replace(/\\(.)/gs, (_, sign: string) => (sign === "l" ? "" : sign === "n" ? "\n" : sign));
}

function toPlain(text: string): string {
  return text.replace(/["\\<>{}|]/g, "\\$&").replaceAll("&", "&amp;");
}

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", "#39": "'" };

export function decodeEntities(text: string): string {
  return text.replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}

function fromHtml(html: string): string {
  return decodeEntities(html.replace(/<[^>]*>/g, "")).replaceAll("\\\\", "\\");
}

/** Graphviz takes a lone `]` in a table for a fault. */
function toHtml(text: string): string {
  return escapeHtml(text).replaceAll("\\", "\\\\").replaceAll("]", "&#93;");
}
