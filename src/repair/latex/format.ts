import { basename } from "node:path/posix";
import { countBefore } from "../../source/source.js";
import { fiveDigits, kindOfPage, partsOf, UnknownMarkup } from "../format.js";
import type { Block, Code, Entry, Format, ListedLine, Mention, Page, Part, Signature, Target } from "../format.js";
import { countOf } from "../markup.js";
import { withoutLinksTo } from "../references.js";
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

const TITLE = new RegExp(String.raw`^(?:\\hypertarget\{[^{}]*\}\{\})?\\doxy(?:sub)*section(${GROUP})`, "s");
const INDEX_KEY = /\\index\{([^@\n]*)@/;

const ROW =
  /(\\item \n(?:(?:\\mbox\{)?(?:\\Hypertarget\{[^{}]*\})?\\label\{[^{}]*\}\}? ?\n|\\Hypertarget\{[^{}]*\}\n?)*)(.*?)(?=\n\\(?:item |(?:begin|end)\{DoxyCompact))/gs;
const HEADING = new RegExp(
  String.raw`\\doxy(?:sub)*(?:section|paragraph)(${GROUP})\n(?=\{\\footnotesize\\ttfamily )`,
  "g",
);
const LABEL = /\\label\{([^{}]*)\}/;
const VALUE = /\s*(\{\\bfseries [^{}]*\})\n\\begin\{DoxyCode\}.*?\\end\{DoxyCode\}\n/sy;
const ENUMERATOR = /\\label\{([^{}]*)\}\}? ?\n([^&\n]*)&/g;
const FRAGMENT = /^\\begin\{(DoxyCode(?:Include)?)\}\{\d+\}\n/gm;
const LINK = new RegExp(String.raw`(\\(?:doxy)?mbox\{\\hyperlink\{[^{}]*\}${GROUP}\})`);
/** LaTeX has no mark for these lists, so they are known by their English words. */
const REFERENCES = /^(?:References|Referenced by) \\.*\.$/gm;
/** The body of a member goes after the paragraph that says where it is defined, or else before what follows its details. */
const DEFINITION = /_source_l\d+\}.*\n\n/;
const AFTER_DETAILS =
  /^(?:\\mbox\{)?\\(?:Hypertarget|label|doxy(?:sub)*section)|^.*\\begin\{DoxyCompactItemize|$(?![^])/m;

/** `hyperlinks` is false when the document has none. */
export function latexFormat(hyperlinks: boolean): Format {
  return {
    name: "latex",
    extension: ".tex",
    mark: "% repaired by fb2c",
    read: (text, path) => new LatexPage(text, basename(path, ".tex"), hyperlinks).read(),
    respell: respellLatex,
    withoutReferencesTo: (name, latex) =>
      latex.replace(REFERENCES, (list) => withoutLinksTo(name, list.split(LINK), plainText)),
    finish: (page) =>
      page.includes("\\FbCharacter") ? Buffer.concat([Buffer.from(`${CHARACTER_MACRO}\n`), page]) : page,
  };
}

class LatexPage {
  constructor(
    private readonly text: string,
    private readonly id: string,
    private readonly hyperlinks: boolean,
  ) {}

  read(): Page {
    const { id } = this;
    const text = this.text.replace(`${CHARACTER_MACRO}\n`, "");
    const title = TITLE.exec(text)?.[1];
    const headings = this.headings();
    const longTitle = INDEX_KEY.exec(text.split("\n", 2).join("\n"))?.[1];
    const kind = title === undefined ? "other" : kindOfPage(id);
    return {
      id,
      kind,
      title: plainText(title ?? ""),
      longTitle: longTitle?.replace(/[\\"](.)/g, "$1") ?? "",
      entries: [...headings, ...this.rows()],
      blocks: this.blocks(kind === "listing", headings),
      unread: headings.length === countOf(text, "\n{\\footnotesize\\ttfamily ") ? undefined : "list of members",
    };
  }

  private rows(): Entry[] {
    return Array.from(this.text.matchAll(ROW), (match): Entry => {
      const [whole, opening = "", row = ""] = match;
      const anchor = LABEL.exec(opening)?.[1];
      return {
        place: "row",
        start: match.index + opening.length,
        end: match.index + whole.length,
        names: namesIn(row).map(({ text, target }) => ({
          text,
          target: target ?? (anchor === undefined ? undefined : { id: anchor }),
        })),
        text: () => plainText(row),
        links: () => mentionsIn(row),
        write: (out, signature) => {
          const members = signature.members.map((line) => `\\newline\n\\hspace*{1em}${this.parts(line, true)}`);
          out.text(this.parts(partsOf(signature), true) + members.join(""));
        },
      };
    });
  }

  private headings(): Entry[] {
    const { text } = this;
    const matches = [...text.matchAll(HEADING)];
    return matches.flatMap((match, index): Entry[] => {
      const start = match.index + match[0].length;
      const headingEnd = endOfGroup(text, start);
      if (headingEnd < 0) return [];
      const heading = text.slice(start, headingEnd);
      const innerLabel = LABEL.exec(heading);
      const id = (innerLabel ?? LABEL.exec(text.slice(text.lastIndexOf("\\label{", start), start)))?.[1];
      VALUE.lastIndex = headingEnd;
      const value = VALUE.exec(text);
      const entry: Entry = {
        place: "heading",
        start,
        end: headingEnd + (value?.[0].length ?? 0),
        names: [{ text: splitTitle(match[1] ?? "").text, target: id === undefined ? undefined : { id } }],
        text: () =>
          plainText(heading.replace(/\\hspace\{[^{}]*\}\{\\ttfamily \[.*/s, "").replace(/\\item\[|\]\{/g, " ")),
        links: () => [...mentionsIn(heading), ...enumerators(text.slice(start, matches[index + 1]?.index))],
        hasValueBlock: value !== null,
        write: (out, signature) => {
          const kept = /\{\\ttfamily \[(?:inherited|related)\]\}/g;
          const labels = [
            ...signature.labels.map((label) => `{\\ttfamily [${label}]}`),
            ...(heading.match(kept) ?? []),
          ];
          const notes = labels.length === 0 ? "" : `\\hspace{0.3cm}${labels.join(", ")}`;
          const code =
            signature.value === undefined
              ? ""
              : `\n\n${value?.[1] ?? "{\\bfseries Value:}"}${this.fragment(signature.value, false)}`;
          out.text(
            `{\\footnotesize\\ttfamily ${innerLabel === null ? "" : `${innerLabel[0]}%\n`}${this.heading(signature)}${notes}}${code}`,
          );
        },
      };
      return [entry];
    });
  }

  private blocks(isListing: boolean, headings: readonly Entry[]): Block[] {
    const { text } = this;
    const blocks: Block[] = [];
    for (const match of text.matchAll(FRAGMENT)) {
      const start = match.index + match[0].length;
      const end = text.indexOf(`\n\\end{${match[1]}}`, start - 1) + 1;
      if (end === 0) throw new UnknownMarkup("listing");
      const heading = headings[countBefore(headings, (entry) => entry.start <= start) - 1];
      if (start < (heading?.end ?? 0)) continue;
      const latex = text.slice(start, end);
      const numbers =
        isListing || /^\\DoxyCodeLine\{(?:\\[^\n]*?\{)?\d{5,}[\\ }]|^\\DoxyCodeLine\{\\Hypertarget/.test(latex);
      const anchors = isListing || latex.includes("\\Hypertarget");
      const owner = numbers && !isListing && match[1] === "DoxyCode" ? heading : undefined;
      blocks.push({
        role: isListing ? "listing" : owner === undefined ? "excerpt" : "body",
        owner,
        start,
        end,
        lines: () => readLines(latex, numbers),
        links: () => [],
        write: (out, code) => out.text(this.lines(code, numbers, anchors)),
      });
    }
    const owners = new Set(blocks.map((block) => block.owner));
    for (const [index, owner] of headings.entries()) {
      if (owners.has(owner)) continue;
      const details = text.slice(owner.end, headings[index + 1]?.start);
      const definition = DEFINITION.exec(details);
      const start =
        owner.end + (definition === null ? details.search(AFTER_DETAILS) : definition.index + definition[0].length);
      blocks.push({
        role: "body",
        owner,
        start,
        end: start,
        lines: () => [],
        links: () => [],
        write: (out, code) => out.text(this.fragment(code, true)),
      });
    }
    return blocks;
  }

  private fragment(code: Code, numbers: boolean): string {
    return `\n\\begin{DoxyCode}{0}\n${this.lines(code, numbers, false)}\\end{DoxyCode}\n`;
  }

  private lines({ listing, links, declared }: Code, numbers: boolean, anchors: boolean): string {
    const linkOf = new Map(listing.targets.map((target, index) => [target, links[index]]));
    const written = listing.lines().map(({ number, pieces }) => {
      let line = anchors && this.hyperlinks ? `\\Hypertarget{${this.id}_l${fiveDigits(number)}}` : "";
      if (numbers) line += `${this.link(fiveDigits(number), anchors ? declared?.get(number) : undefined)}\\ `;
      for (const { text, style, target } of pieces) {
        const latex = this.link(escapeCode(text), target && linkOf.get(target));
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

  private link(latex: string, target: Target | undefined): string {
    return target === undefined || !this.hyperlinks ? latex : linkTo(target, latex);
  }
}

function enumerators(section: string): Mention[] {
  return Array.from(section.matchAll(ENUMERATOR), ([, id = "", name = ""]) => ({
    text: plainText(name).trim(),
    target: { id },
  }));
}

function readLines(latex: string, numbers: boolean): ListedLine[] {
  const lines = latex.split("\n").filter((line) => line !== "");
  if (!lines.every((line) => line.startsWith("\\DoxyCodeLine{"))) throw new UnknownMarkup("listing");
  return lines.map((line) => {
    const text = plainText(line);
    const number = numbers ? /^(\d+) ?/.exec(text) : null;
    return number === null
      ? { number: undefined, text }
      : { number: Number(number[1]), text: text.slice(number[0].length) };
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
