// Reads the source that Doxygen writes for one of its own graphs. This is no parser for the DOT language. It knows
// the few shapes that Doxygen writes, which is why users' own graphs never come here:
//
//   digraph "geo::Box::Area"
//   {
//     Node1 [label="geo::Box::Area",URL="$structgeo_1_1Box.html#a1f",tooltip=" "];
//     Node1 -> Node2 [color="steelblue1"];
//   }
import { replaceGroups } from "../doxygen/markup.js";

/** A box, an arrow, or the attributes of a frame around boxes. */
export interface Statement {
  /** The box's id, the id at the arrow's start, or `graph` for a frame. */
  readonly from: string;
  /** The id at the arrow's end. */
  readonly to: string | undefined;
  /** What stands between the square brackets. */
  readonly attributes: string;
}

export interface GraphSource {
  /** As written, with XML's entities. */
  readonly title: string;
  /** The statements, and the text between them. */
  readonly parts: readonly (Statement | string)[];
}

/** `"text"`, or the HTML-like `<<TABLE>...</TABLE>>`. */
const STRING = String.raw`"(?:[^"\\]|\\.)*"|<<.*?>>`;
/** Node1 -> Node2 [color="steelblue1"]; */
const STATEMENT = new RegExp(
  String.raw`^ *(?<from>\w+)(?: *-> *(?<to>\w+))? *\[(?<attributes>(?:${STRING}|[^\]"<])*)\];?\r?\n`,
  "gms",
);
/** label="geo::Box" */
const ATTRIBUTE = new RegExp(String.raw`(?<name>\w+)=(?<value>${STRING}|[^\s,]*)`, "gs");
/** Doxygen escapes no backslash in the title, so its end is found by the end of the line. */
const TITLE = /^digraph "(?<title>.*)"(?= \{|\r?\n)/;

/** The graph of a folder has no comment in Doxygen 1.9.1. */
const OWN_GRAPH =
  /^digraph ".*"(?:\r?\n\{\r?\n(?: \/\/ .*\r?\n)* \/\/ LATEX_PDF_SIZE| \{\r?\n(?: +bgcolor.*\r?\n)? +compound=true\r?\n)/;

/** False for a copy of a `\dot` block or `\dotfile`. */
export function isDoxygensOwn(text: string): boolean {
  return OWN_GRAPH.test(text);
}

export function isComplete(text: string): boolean {
  return /^\}/m.test(text);
}

const MARK = "// corrected by fb2c\n";

/** For a source that is kept beside its picture. */
export function markedAsCorrected(text: string): string {
  return text + MARK;
}

export function isCorrected(text: string): boolean {
  return text.endsWith(MARK);
}

export function readGraph(text: string): GraphSource {
  const { 0: header = "", groups: { title = "" } = {} } = TITLE.exec(text) ?? {};
  const body = escapeFolderNames(text.slice(header.length));
  const parts: (Statement | string)[] = [];
  let end = 0;
  for (const match of body.matchAll(STATEMENT)) {
    const { from = "", to, attributes = "" } = match.groups ?? {};
    parts.push(body.slice(end, match.index), { from, to, attributes });
    end = match.index + match[0].length;
  }
  return { title, parts: [...parts, body.slice(end)] };
}

/** Older versions write the name of a folder as it is, with any quotes and backslashes in it. */
function escapeFolderNames(body: string): string {
  if (!/^ +compound=true\r?$/m.test(body)) return body;
  return body.replace(/(?<=[[ ]label=").*?(?="(?:,? \w+=|\];))/g, (name) =>
    /^(?:[^"\\]|\\[\\"l<>{}|])*$/.test(name) ? name : name.replace(/["\\]/g, "\\$&"),
  );
}

export function writeGraph({ title, parts }: GraphSource): string {
  const write = ({ from, to, attributes }: Statement): string =>
    `  ${from}${to === undefined ? "" : ` -> ${to}`} [${attributes}];\n`;
  const body = parts.map((part) => (typeof part === "string" ? part : write(part))).join("");
  return `digraph "${title.replaceAll("\\", "&#92;")}"${body}`;
}

export function statementsOf({ parts }: GraphSource): Statement[] {
  return parts.filter((part) => typeof part !== "string");
}

/** A copy in which each statement is replaced by what `change` gives, or left out. */
export function withStatements(
  graph: GraphSource,
  change: (statement: Statement) => Statement | undefined,
): GraphSource {
  return { ...graph, parts: graph.parts.map((part) => (typeof part === "string" ? part : (change(part) ?? ""))) };
}

/** The value as written, with its quotes. */
export function attributeOf({ attributes }: Statement, name: string): string | undefined {
  for (const { groups } of attributes.matchAll(ATTRIBUTE)) if (groups?.name === name) return groups.value;
  return undefined;
}

/** A copy with new values for the attributes that `changes` names. Each function gets the value as written. */
export function withAttributes(
  statement: Statement,
  changes: Readonly<Record<string, (value: string) => string>>,
): Statement {
  const attributes = replaceGroups(statement.attributes, ATTRIBUTE, ({ name = "", value = "" }, whole) => {
    const change = changes[name];
    return change === undefined ? whole : `${name}=${change(value)}`;
  });
  return { ...statement, attributes };
}
