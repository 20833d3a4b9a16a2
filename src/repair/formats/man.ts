// Man pages have no links and no listings of files. Their folder may be shared with other projects.
import { replaceGroups } from "../../doxygen/markup.js";
import type { Extra, Format, Page } from "./format.js";
import { gistOf } from "../code/freshness.js";
import { PrintPage, respellIn, type Notation } from "./notation.js";

export interface ManSettings {
  readonly extension: string;
  readonly subfolder: string;
  readonly project: string;
}

/** .TH "Box" 3 "Version 1" "My Project" */
const TITLE = /^\.TH "(?<title>.*?)" (?<rest>.*)/;
/** \fC#include <a.bi> */
const INCLUDE = /^(?<start>\\f[CR]#include )<(?<file>[^<>\n]*\.(?:bi|bas))>/gim;

export function manFormat({ extension, subfolder, project }: ManSettings): Format {
  // As in Doxygen, a section starts with a digit.
  const section = extension.replace(/^\./, "").replace(/^(?!\d)/, "3");
  const folder = subfolder || `man${section}`;
  return {
    name: "man",
    layout: { isPage: (path) => path.startsWith(`${folder}/`) && !isMadeUp(path), subfolders: [folder] },
    mark: '.\\" repaired by fb2c',
    read(text, id): Page {
      const { title, rest = "" } = TITLE.exec(text)?.groups ?? {};
      const isOurs =
        title !== undefined && (project === "" || gistOf(NOTATION.plainText(rest)).includes(gistOf(project)));
      if (!isOurs) return { id, kind: "alien", title: "", longTitle: "", entries: [], blocks: [] };
      const page = { id, kind: "compound", title: NOTATION.plainText(title), longTitle: "" } as const;
      // Only by their place are the items of a to-do list told from an author's own.
      const isList = /^\.SH NAME\n.*\n(?:\.PP\n|\n)*\.IP "\\fB/m.test(text);
      return new PrintPage(text, isList ? NOTATION : { ...NOTATION, item: /(?!)/dg }).read(page);
    },
    respell: (markup, spelling) => respellIn(NOTATION, markup.replace(INCLUDE, "$<start>\\(dq$<file>\\(dq"), spelling),
    extraFor: (path) => (isMadeUp(path) ? withoutLink : undefined),
  };
}

/** MAN_LINKS gives each member a file that leads to its page. Nobody looks for module-level code by that name. */
function isMadeUp(path: string): boolean {
  return /\/module_code_of_\w+_[\da-f]{6}\.\w+$/.test(path);
}

const withoutLink: Extra = (text) => (/^\.so \S+\s*$/.test(text) ? undefined : text);

const SIGNS: Readonly<Record<string, string>> = { dq: '"', aq: "'", ha: "^", ti: "~", ga: "`" };
const NAMES = new Map(Object.entries(SIGNS).map(([name, sign]) => [sign, `\\(${name}`]));

/** Text without a change of font. */
const RUN = String.raw`(?:[^\\"\n]|\\[&\\-])`;

/** `\fB`, `\(dq`, `\[u2401]` or `\-` */
const ESCAPE = /\\(?:f\(..|f.|\((?<name>..)|\[u(?<code>[\dA-F]+)\]|(?<sign>.))/g;

/** A sample has `|` for a line end. */
const NOTATION: Notation = {
  // .ti -1c|.RI "DECLARATION"
  row: /^\.ti -1c\n\.RI "(?<own>[^]*?)"$/dgm,
  // .SS "DECLARATION"
  heading: /^\.SS "(?<own>.*(?:\n(?!\.).*)*?)"\n(?!\n\.in \+1c)/dgm,
  // .SH "struct Box"
  inlinedType: /^\.SH "(?<own>(?:struct|union) [\w:]+)"$/dgm,
  // .RS 4|TYPE \fINAME\fP
  field: /(?<=^\.RS 4\n|^\.br\n\.PP\n)(?<own>(?<type>[^.\n].*?) \\fI(?<name>\w.*?)\\fP)/dgm,
  // .IP "\fBDECLARATION\fP" 1c
  item: /^\.IP "\\fB(?<own>.*?)(?:\\fP" 1c)?$/dgm,
  // .nf|LINES|.fi, perhaps after \fBInitial value:\fP
  block: /(?<value>(?<=^\.SS .*\n)\\fB.*\\fP\n?(?:\.PP\n)?)?\.nf\n(?<own>[^]*?)(?:^\.PP\n|^\n)?^\.fi$/dgm,
  afterDetails: /^\.S[SH] /gm,
  // .PP|References \fBNAME\fP\&.
  references: /^\.PP\n(?<sentence>(?:References|Referenced by) .*\\&\.)\n/gm,
  mention: /\\fB(?<bold>(?:(?!\\f).)*)\\fP/g,
  text: new RegExp(
    String.raw`(?<words>(?<=^\.S[SH] ")${RUN}+|(?<=^\\fB)(?:Class Members|Data Fields)(?=:))|^\.\w+|\\(?:f\(..|f.|\(..|[^&\\-])|(?<text>${RUN}+)`,
    "gm",
  ),
  opening: /^\.SH SYNOPSIS\n\.br\n\.PP\n/m,
  includeLine: /^\.PP\n\\f[CR]#include .*\n/m,
  lineEnd: "\n",
  digits: 1,
  plainText: (markup) =>
    replaceGroups(markup, ESCAPE, ({ name, code, sign = "" }) => {
      if (code !== undefined) return String.fromCodePoint(parseInt(code, 16));
      return name !== undefined ? (SIGNS[name] ?? "") : sign === "&" ? "" : sign === "e" ? "\\" : sign;
    }),
  // A dot at the start of a line would be a request.
  escape: (text) =>
    text.replace(/[\\.'"^~`-]|[^ -~\xa0-\uffff]/g, (character) => {
      if (/[^ -~]/.test(character))
        return `\\[u${(0x2400 + Math.min(character.charCodeAt(0), 0x21)).toString(16).toUpperCase()}]`;
      return NAMES.get(character) ?? (character === "." ? "\\&." : character === "-" ? "\\-" : "\\e");
    }),
  bold: (markup) => `\\fB${markup}\\fP`,
  coloured: (_, markup) => markup,
  code: (markup) => `\\fR${markup}\\fP`,
  label: (markup) => ` \\fR${markup}\\fP`,
  paragraph: (markup) => `.PP\n${markup.replace(/(?<!\\&)\.$/, "\\&.")}\n`,
  fragment: (lines) => `.PP\n.nf\n${lines}.fi\n`,
};
