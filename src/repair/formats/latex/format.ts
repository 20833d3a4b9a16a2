import { basename } from "node:path/posix";
import {
  cellsOf,
  fiveDigits,
  inPageOrder,
  kindOfPage,
  lastBefore,
  partsOf,
  placeInId,
  runsOf,
  topOf,
  textOf,
  UnknownMarkup,
} from "../format.js";
import type {
  Block,
  ColouredCode,
  Appearance,
  Format,
  LinkCheck,
  ListedLine,
  Mention,
  NoteMarkup,
  NotePart,
  Page,
  Part,
  Signature,
  Address,
} from "../format.js";
import { countOf, replaceGroups } from "../../../doxygen/markup.js";
import { referenceSentences, type SentenceMarkup } from "../references.js";
import { respellLatex } from "./respell.js";
import {
  CHARACTER_MACRO,
  escapeCode,
  escapeLatex,
  GROUP,
  inShortLines,
  linkTo,
  mentionsIn,
  namesIn,
  plainText,
  splitTitle,
} from "./text.js";

/** \hypertarget{structBox}{}\doxysection{Box Struct Reference} */
const TITLE = new RegExp(String.raw`^(?:\\hypertarget\{[^{}]*\}\{\})?\\doxy(?:sub)*section(?<title>${GROUP})`, "s");
/** \index{src/a.bi@ */
const INDEX_KEY = /\\index\{(?<key>[^@\n]*)@/;

/** \item \mbox{\Hypertarget{a_a1f}\label{a_a1f}} DECLARATION */
const ROW =
  /(?<opening>\\item \n(?:(?:\\(?:doxy)?mbox\{)?(?:\\Hypertarget\{[^{}]*\})?\\label\{[^{}]*\}\}? ?\n|\\Hypertarget\{[^{}]*\}\n?)*)(?<row>.*?)(?=\n\\(?:item |(?:begin|end)\{DoxyCompact))/gs;
/** \doxysubsubsection{NAME()} {\footnotesize\ttfamily */
const HEADING = new RegExp(
  String.raw`\\doxy(?:sub)*(?:section|paragraph)(?<title>${GROUP})\n(?=\{\\footnotesize\\ttfamily )`,
  "g",
);
/** \label{a_a1f} */
const LABEL = /\\label\{(?<id>[^{}]*)\}/;
/** {\bfseries Initial value:} \begin{DoxyCode}{0}LINES\end{DoxyCode} */
const VALUE = /\s*(?<label>\{\\bfseries [^{}]*\})\n\\begin\{DoxyCode\}.*?\\end\{DoxyCode\}\n/sy;
/** \label{a_a1fa2e}} NAME& */
const ENUMERATOR = /\\label\{(?<id>[^{}]*)\}\}? ?\n(?<name>[^&\n]*)&/g;
/** \begin{DoxyCode}{0} */
const FRAGMENT = /^\\begin\{(?<environment>DoxyCode(?:Include)?)\}\{\d+\}\n/gm;
/**
 * The title of a type that stands on the page of its file or group.
 * \label{structBox} \Hypertarget{a_structBox} \doxysubsubsection{struct Box}
 */
const INLINED_TYPE = new RegExp(
  String.raw`(?<opening>\\label\{(?<label>[^{}]*)\}\n(?:\\Hypertarget\{(?<id>[^{}]*)\}\n)?\\doxy(?:sub)*(?:section|paragraph))(?=\{(?:struct|union|Type|Union) )(?<title>${GROUP})`,
  "g",
);
const FIELDS = /^\\begin\{DoxyFields\}.*?^\\end\{DoxyFields\}/gms;
/** \label{a_a1f}} TYPE& NAME& */
const FIELD = /(?<opening>\\label\{(?<id>[^{}]*)\}\}? ?\n)(?<type>.*)(?<!\\)&\n(?<name>.*)(?<!\\)&$/gm;
/**
 * An item of a to-do list or the like. Newer versions put it in a box.
 * \item[Member DECLARATION]\label{todo__todo000001}
 */
const ITEM =
  /^(?<opening>\\item\[(?:\{\\parbox\[t\]\{\\linewidth\}\{(?=.*\}\}\]\\hfill))?)(?<item>.*?)(?=(?:\}\}\]\\hfill \\\\\n|\])\\label\{\w+\d{6}\})/gm;
const SENTENCES: SentenceMarkup = {
  // LaTeX has no mark for these lists, so they are known by their English words.
  list: /^(?<sentence>(?:References|Referenced by) (?:\\.*|[^{}\n]*\(\)[^{}\n]*)\.)$/gm,
  link: new RegExp(String.raw`(\\(?:doxy)?mbox\{\\hyperlink\{[^{}]*\}${GROUP}\}|\\textbf${GROUP})`),
  plainText,
  linkTo: ({ text }) => `\\textbf{${escapeLatex(text)}}`,
  setOff: (latex) => `\\textbf{${latex}}`,
  paragraphOf: (sentence) => `\n\n${sentence}\n\n`,
};
/** The body of a member goes after the paragraph that says where it is defined, or else before what follows its details. */
const DEFINITION = /_source_l\d+\}.*\n\n/;
const AFTER_DETAILS =
  /^(?:\\(?:doxy)?mbox\{)?\\(?:Hypertarget|label|index|doxy(?:sub)*section)|^.*\\begin\{DoxyCompactItemize|$(?![^])/m;

/** What Doxygen itself says after the text of the details. */
const AFTER_TEXT = /^(?:.*_source_l\d+\}|Definition at line |References |Referenced by |Here is the call)|$(?![^])/m;
/** `\label{structBox}\index{Box@{Box}}` ends the title of a page. */
const PAGE_OPENING = /\\label\{[^{}]*\}(?:\\index\{.*)?\n/;
/** `{\ttfamily \#include "box.\+bi"}` */
const INCLUDE_LINE = /^\{\\ttfamily (?:\\\+)?\\#include .*\}$/m;

/** `hyperlinks` is false when the document has none. */
export function latexFormat(hyperlinks: boolean): Format {
  return {
    name: "latex",
    layout: {
      isPage: (path) => path.endsWith(".tex"),
      roots: /^(?:refman|annotated|hierarchy|namespaces|files|modules|topics|dirs|dir_[\da-f]{32})\.tex$/,
      leadsTo: (_, read) =>
        Array.from(read().matchAll(/\\(?:input|include)\{(?<name>[^{}]*)\}/g), ({ groups }) => `${groups?.name}.tex`),
    },
    mark: "% repaired by fb2c",
    read: (text, path) => new LatexPage(text, basename(path, ".tex"), hyperlinks).read(),
    respell: respellLatex,
    finish: (text) => (text.includes("\\FbCharacter") ? `${CHARACTER_MACRO}\n${text}` : text),
    links: hyperlinks ? LINK_CHECK : undefined,
    placeOf: (id) => placeInId(id, "_"),
  };
}

/** \hypertarget{a_a1f} */
const ANCHOR = /\\[Hh]ypertarget\{(?<id>[^{}]*)(?<!_l\d{5})\}/g;
/** \hyperlink{a_a1f} */
const LINK = /\\(?:hyperlink|doxylink)\{(?<id>[^{}]*)\}/g;

/** The lines of a listing are written anew, so their anchors are left out. */
const LINK_CHECK: LinkCheck = {
  anchorsIn: (latex) => Array.from(latex.matchAll(ANCHOR), ({ groups }) => groups?.id ?? ""),
  withoutDeadLinks: (latex, exists) =>
    replaceGroups(latex, LINK, ({ id = "" }, link) => (exists(id) || /_l\d{5,}$/.test(id) ? link : "")),
};

class LatexPage {
  constructor(
    private readonly text: string,
    private readonly id: string,
    private readonly hyperlinks: boolean,
  ) {}

  read(): Page {
    const { id } = this;
    const text = this.text.replace(`${CHARACTER_MACRO}\n`, "");
    const title = TITLE.exec(text)?.groups?.title;
    const headings = this.headings();
    const longTitle = INDEX_KEY.exec(text.split("\n", 2).join("\n"))?.groups?.key;
    const kind = title === undefined ? "other" : kindOfPage(id, text);
    return {
      id,
      kind,
      title: plainText(title ?? ""),
      longTitle: longTitle?.replace(/[\\"](?<sign>.)/g, "$<sign>") ?? "",
      entries: [...headings, ...this.rows(), ...this.inlinedTypes(), ...this.fields(), ...this.items()].sort(
        inPageOrder,
      ),
      blocks: this.blocks(kind === "listing", headings),
      notes: this.notes(),
      unread: headings.length === countOf(text, "\n{\\footnotesize\\ttfamily ") ? undefined : "list of members",
    };
  }

  private notes(): NoteMarkup {
    const markupOf = ({ text, target }: NotePart): string => this.link(escapeLatex(text), target);
    return {
      top: (isType) => topOf(this.text, PAGE_OPENING, isType ? INCLUDE_LINE : undefined),
      write: ({ parts }) => `\n\n${inShortLines(runsOf(parts, markupOf, (code) => `{\\ttfamily ${code}}`))}\n\n`,
    };
  }

  private readonly sentences: SentenceMarkup = {
    ...SENTENCES,
    linkTo: (mention) =>
      mention.target !== undefined && mention.target.external === undefined && this.hyperlinks
        ? linkTo(mention.target, escapeLatex(mention.text))
        : SENTENCES.linkTo(mention),
  };

  private rows(): Appearance[] {
    return Array.from(this.text.matchAll(ROW), (match): Appearance => {
      const { opening = "", row = "" } = match.groups ?? {};
      const anchor = LABEL.exec(opening)?.groups?.id;
      return {
        place: "row",
        start: match.index + opening.length,
        end: match.index + match[0].length,
        names: namesIn(row).map(({ text, target }) => ({
          text,
          target: target ?? (anchor === undefined ? undefined : { id: anchor }),
        })),
        text: () => plainText(row),
        links: () => mentionsIn(row),
        write: (signature) => {
          const members = signature.members.map((line) => `\\newline\n\\hspace*{1em}${this.parts(line, true)}`);
          return this.parts(partsOf(signature), true) + members.join("");
        },
      };
    });
  }

  private inlinedTypes(): Appearance[] {
    return Array.from(this.text.matchAll(INLINED_TYPE), (match): Appearance => {
      const { opening = "", label = "", id = label, title = "" } = match.groups ?? {};
      const text = plainText(title);
      return {
        place: "heading",
        start: match.index + opening.length,
        end: match.index + match[0].length,
        names: [{ text: text.split(" ")[1] ?? "", target: { id } }],
        text: () => text,
        links: () => [],
        write: (signature) => `{${escapeLatex(textOf(partsOf(signature)))}}`,
      };
    });
  }

  private fields(): Appearance[] {
    return [...this.text.matchAll(FIELDS)].flatMap((table) =>
      Array.from(table[0].matchAll(FIELD), (match): Appearance => {
        const { opening = "", id = "", type = "", name = "" } = match.groups ?? {};
        return {
          place: "field",
          start: table.index + match.index + opening.length,
          end: table.index + match.index + match[0].length,
          names: [{ text: /\w+/.exec(plainText(name))?.[0] ?? "", target: { id } }],
          text: () => plainText(`${type} ${name}`),
          links: () => mentionsIn(type),
          write: (signature) =>
            `${cellsOf(signature)
              .map((parts) => this.parts(parts, false))
              .join("&\n")}&`,
        };
      }),
    );
  }

  private items(): Appearance[] {
    return Array.from(this.text.matchAll(ITEM), (match): Appearance => {
      const { opening = "", item = "" } = match.groups ?? {};
      return {
        place: "item",
        start: match.index + opening.length,
        end: match.index + match[0].length,
        names: mentionsIn(item).slice(0, 1),
        text: () => plainText(item),
        links: () => mentionsIn(item),
        // The braces hide the bracket of `Operator []` from `\item[`.
        write: (signature) => `{${this.parts(partsOf(signature), true)}}`,
      };
    });
  }

  private headings(): Appearance[] {
    const { text } = this;
    const matches = [...text.matchAll(HEADING)];
    return matches.flatMap((match, index): Appearance[] => {
      const start = match.index + match[0].length;
      const headingEnd = endOfGroup(text, start);
      if (headingEnd < 0) return [];
      const heading = text.slice(start, headingEnd);
      const innerLabel = LABEL.exec(heading);
      const id = (innerLabel ?? LABEL.exec(text.slice(text.lastIndexOf("\\label{", start), start)))?.groups?.id;
      VALUE.lastIndex = headingEnd;
      const value = VALUE.exec(text);
      const end = headingEnd + (value?.[0].length ?? 0);
      const entry: Appearance = {
        place: "heading",
        start,
        end,
        names: [{ text: splitTitle(match.groups?.title ?? "").text, target: id === undefined ? undefined : { id } }],
        text: () =>
          plainText(heading.replace(/\\hspace\{[^{}]*\}\{\\ttfamily \[.*/s, "").replace(/\\item\[|\]\{/g, " ")),
        links: () => [...mentionsIn(heading), ...enumerators(text.slice(start, matches[index + 1]?.index))],
        hasValueBlock: value !== null,
        details: () => {
          const details = text.slice(end, matches[index + 1]?.index);
          const length = details.search(AFTER_DETAILS);
          return { start: end, end: end + length, notesAt: end + details.slice(0, length).search(AFTER_TEXT) };
        },
        references: () => {
          const details = text.slice(end, matches[index + 1]?.index);
          return referenceSentences(details, end, details.search(AFTER_DETAILS), this.sentences);
        },
        write: (signature) => {
          const kept = /\{\\ttfamily \[(?:inherited|related)\]\}/g;
          const labels = [
            ...signature.labels.map((label) => `{\\ttfamily [${escapeLatex(label)}]}`),
            ...(heading.match(kept) ?? []),
          ];
          const notes = labels.length === 0 ? "" : `\\hspace{0.3cm}${labels.join(", ")}`;
          const code =
            signature.value === undefined
              ? ""
              : `\n\n${value?.groups?.label ?? "{\\bfseries Value:}"}${this.fragment(signature.value, false)}`;
          const label = innerLabel === null ? "" : `${innerLabel[0]}%\n`;
          return `{\\footnotesize\\ttfamily ${label}${this.heading(signature)}${notes}}${code}`;
        },
      };
      return [entry];
    });
  }

  private blocks(isListing: boolean, headings: readonly Appearance[]): Block[] {
    const { text } = this;
    const blocks: Block[] = [];
    for (const match of text.matchAll(FRAGMENT)) {
      const start = match.index + match[0].length;
      const end = text.indexOf(`\n\\end{${match.groups?.environment}}`, start - 1) + 1;
      if (end === 0) throw new UnknownMarkup("listing");
      const heading = lastBefore(start, headings);
      if (start < (heading?.end ?? 0)) continue;
      const latex = text.slice(start, end);
      const numbers =
        isListing || /^\\DoxyCodeLine\{(?:\\[^\n]*?\{)?\d{5,}[\\ }]|^\\DoxyCodeLine\{\\Hypertarget/.test(latex);
      const anchors = isListing || latex.includes("\\Hypertarget");
      const owner = numbers && !isListing && match.groups?.environment === "DoxyCode" ? heading : undefined;
      blocks.push({
        role: isListing ? "listing" : "fragment",
        owner,
        start,
        end,
        lines: () => readLines(latex, numbers),
        links: () => [],
        write: (code) => this.lines(code, numbers, anchors),
      });
    }
    for (const [index, owner] of headings.entries()) {
      const details = text.slice(owner.end, headings[index + 1]?.start);
      const definition = DEFINITION.exec(details);
      const start =
        owner.end + (definition === null ? details.search(AFTER_DETAILS) : definition.index + definition[0].length);
      blocks.push({
        role: "gap",
        owner,
        start,
        end: start,
        lines: () => [],
        links: () => [],
        write: (code) => this.fragment(code, true),
      });
    }
    return blocks;
  }

  private fragment(code: ColouredCode, numbers: boolean): string {
    return `\n\\begin{DoxyCode}{0}\n${this.lines(code, numbers, false)}\\end{DoxyCode}\n`;
  }

  private lines({ lines, linkOf, declared }: ColouredCode, numbers: boolean, anchors: boolean): string {
    const written = lines.map(({ number, pieces }) => {
      let line = anchors && this.hyperlinks ? `\\Hypertarget{${this.id}_l${fiveDigits(number)}}` : "";
      if (numbers) line += `${this.link(fiveDigits(number), anchors ? declared?.get(number) : undefined)}\\ `;
      for (const { text, style, target } of pieces) {
        const latex = this.link(escapeCode(text), target && linkOf(target));
        line += style === undefined ? latex : `\\textcolor{${style}}{${latex}}`;
      }
      return `\\DoxyCodeLine{${inShortLines(line) || "\\ "}}\n`;
    });
    return written.join("");
  }

  /** Several parameters stand one in a line. */
  private heading(signature: Signature): string {
    const { parameters, tail } = signature;
    const joint = parameters.length > 1 ? "\\newline\n\\hspace*{2cm}" : "";
    const opening = this.parts(partsOf({ ...signature, parameters: [], tail: [] }), false);
    return opening + parameters.map((parts) => joint + this.parts(parts, false)).join("") + this.parts(tail, false);
  }

  private parts(parts: readonly Part[], inList: boolean): string {
    const written = parts.map(({ text, role, target }) => {
      const latex = escapeLatex(text);
      if (role === "name")
        return !inList
          ? latex
          : target !== undefined && this.hyperlinks
            ? linkTo(target, latex)
            : `{\\bfseries ${latex}}`;
      return role === "parameter" && !inList ? `{\\em ${latex}}` : this.link(latex, target);
    });
    return inShortLines(written.join(""));
  }

  private link(latex: string, target: Address | undefined): string {
    return target === undefined || !this.hyperlinks ? latex : linkTo(target, latex);
  }
}

function enumerators(section: string): Mention[] {
  return Array.from(section.matchAll(ENUMERATOR), ({ groups: { id = "", name = "" } = {} }) => ({
    text: plainText(name).trim(),
    target: { id },
  }));
}

function readLines(latex: string, numbers: boolean): ListedLine[] {
  const lines = latex.split("\n").filter((line) => line !== "");
  if (!lines.every((line) => line.startsWith("\\DoxyCodeLine{"))) throw new UnknownMarkup("listing");
  return lines.map((line) => {
    const text = plainText(line);
    const number = numbers ? /^\d+ ?/.exec(text) : null;
    return number === null
      ? { number: undefined, text }
      : { number: Number(number[0]), text: text.slice(number[0].length) };
  });
}

/** The offset just past the brace that closes the one at `start`, or -1. */
function endOfGroup(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at + 1;
  }
  return -1;
}
