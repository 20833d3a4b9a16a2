import { replaceGroups } from "../../../doxygen/markup.js";
import type { Mention, Address } from "../format.js";

const SPECIALS: Readonly<Record<string, string>> = {
  "\\": String.raw`\textbackslash{}`,
  "^": String.raw`\textasciicircum{}`,
  "~": String.raw`\textasciitilde{}`,
  "'": String.raw`\textquotesingle{}`,
  "`": String.raw`\textasciigrave{}`,
  // The braces keep a font from joining these to the next character, and babel from taking them for commands.
  '"': '"{}',
  "<": "<{}",
  ">": ">{}",
  "-": "-{}",
  ",": ",{}",
};

/**
 * Prints a character where the document's engine and fonts have it, and else its code.
 * pdfLaTeX stops at a character that is not set up.
 */
export const CHARACTER_MACRO = String.raw`\protected\gdef\FbCharacter#1#2{\ifdefined\Umathcode\iffontchar\font"#2 #1\else[U+#2]\fi\else\ifcsname u8:\detokenize{#1}\endcsname#1\else[U+#2]\fi\fi}%`;

/** TeX reads a line of limited length. */
const LONGEST_LINE = 2000;

export function escapeLatex(text: string): string {
  return text.replace(/[{}_&%#$\\^~'`"]|([<>,-])(?=\1)|[^ -~]/gu, (character) => {
    if (/[ -~]/.test(character)) return SPECIALS[character] ?? `\\${character}`;
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return /[\p{C}\p{Z}]/u.test(character) ? `{[U+${code}]}` : `\\FbCharacter{${character}}{${code}}`;
  });
}

/** Like `escapeLatex`, but every space counts. */
export function escapeCode(text: string): string {
  return escapeLatex(text).replaceAll(" ", "\\ ");
}

/** Breaks a very long line of LaTeX where that changes nothing: before a command, or after a few letters of text. */
export function inShortLines(latex: string): string {
  if (latex.length <= LONGEST_LINE) return latex;
  let length = 0;
  return latex.replace(/\\[A-Za-z]+(?:\{[^{}]{0,200}\})*|\\?./gsu, (token) => {
    length += token.length;
    if (length <= LONGEST_LINE || token === " " || token === "{") return token;
    length = token.length;
    return `%\n${token}`;
  });
}

const WRITTEN: Readonly<Record<string, string>> = {
  backslash: "\\",
  textbackslash: "\\",
  sim: "~",
  textasciitilde: "~",
  wedge: "^",
  textasciicircum: "^",
  ast: "*",
  vert: "|",
  textquotesingle: "'",
  textasciigrave: "`",
  ucr: "\ufffd",
};

/** An argument in braces, with others inside it to a depth that no name reaches. */
export const GROUP = [1, 2, 3, 4, 5].reduce(
  (inner) => String.raw`\{(?:[^{}\\]|\\.|${inner})*\}`,
  String.raw`\{(?:[^{}\\]|\\.)*\}`,
);

/** Commands whose first argument is not shown. */
const UNSEEN = /\\(?:hyperlink|doxylink|[Hh]ypertarget|label|textcolor|hspace|begin|end)\{[^{}]*\}/g;
/** \texorpdfstring{PRINTED}{BOOKMARK} */
const TWO_FORMS = new RegExp(String.raw`\\texorpdfstring(?<printed>${GROUP})${GROUP}`, "gs");
/** \string^, \FbCharacter{ä}{00E4}, \textbackslash, \_, or a sign that prints nothing */
const TOKEN =
  /\\char`\\"|\\string(?<verbatim>.)|\\FbCharacter\{(?<character>.+?)\}\{\w+\}|\\(?<command>[A-Za-z]+) ?|\\(?<sign>.)|[{}$~]/gsu;

/** The text that Doxygen's LaTeX, or ours, prints. */
export function plainText(latex: string): string {
  // A title in two forms may hold a sign in two forms.
  const shown = latex.replace(UNSEEN, "").replace(TWO_FORMS, "$<printed>").replace(TWO_FORMS, "$<printed>");
  return replaceGroups(shown, TOKEN, ({ verbatim, character, command, sign }, token) => {
    if (command !== undefined) return WRITTEN[command] ?? "";
    if (sign !== undefined) return "+/(),".includes(sign) ? "" : sign;
    return verbatim ?? character ?? (token === "~" ? " " : token.length > 1 ? '"' : "");
  });
}

const WHOLLY_TWO_FORMS = new RegExp(`^${TWO_FORMS.source}$`, "s");

/** A section's title, with its braces. `rest` is the markup of an overload's "[1/2]", or of the link after "inherited from". */
export function splitTitle(group: string): { text: string; rest: string } {
  const title = (WHOLLY_TWO_FORMS.exec(group.slice(1, -1))?.groups?.printed ?? group).slice(1, -1);
  const length = title.search(/\\hspace\{|\\(?:doxy)?mbox\{\\hyperlink|\\textbf\{|$/);
  return { text: plainText(title.slice(0, length).replace(/"(?=[!@|])/g, "")), rest: title.slice(length) };
}

/** \hyperlink{a_a1f}{NAME}, \textbf{NAME} or {\bfseries NAME} */
const MENTION = new RegExp(
  String.raw`\\(?:hyperlink|doxylink)\{(?<id>[^{}]*)\}(?<linked>${GROUP})|\\(?:textbf|doxyref)(?<bold>${GROUP})|(?=\{\\bfseries )(?<boldGroup>${GROUP})`,
  "gs",
);

/** The links and the bold names, which stand for links when there are no hyperlinks. */
export function mentionsIn(latex: string): Mention[] {
  return Array.from(latex.matchAll(MENTION), mentionOf);
}

/** What may be the name in a declaration: the mentions before its parameters or its value, the last one first. */
export function namesIn(latex: string): Mention[] {
  const matches = [...latex.matchAll(MENTION)];
  const last = matches.findIndex(({ index, 0: whole }) =>
    /^\}? ?(?:[(=~]|\\\{)/.test(latex.slice(index + whole.length)),
  );
  return matches
    .slice(0, last < 0 ? undefined : last + 1)
    .reverse()
    .map(mentionOf);
}

function mentionOf({ groups: { id, linked, bold, boldGroup } = {} }: RegExpMatchArray): Mention {
  return { text: plainText(linked ?? bold ?? boldGroup ?? "").trim(), target: id === undefined ? undefined : { id } };
}

export function linkTo({ id }: Address, latex: string): string {
  return `\\mbox{\\hyperlink{${id}}{${latex}}}`;
}
