import type { Spelling } from "../format.js";
import { escapeLatex, GROUP, plainText, splitTitle } from "./text.js";

const PLACES = new RegExp(
  [
    // Passed over.
    String.raw`\\begin\{(DoxyVerb\w*)\}.*?\\end\{\1\}|\\(?:label|[Hh]ypertarget|input|includegraphics(?:\[[^\]]*\])?|pageref)\{[^{}]*\}`,
    String.raw`(\\(?:hyperlink|doxylink)\{[^{}]*\}|\\textbf|\\doxyref)(${GROUP})`,
    String.raw`(\\(?:doxy(?:sub)*(?:section|paragraph)|chapter)\*?)(${GROUP})(?=((?:\n?\\label)?))`,
    String.raw`\\index(${GROUP})`,
    String.raw`(^(?:Here (?:is|are) |The documentation for )[^\\\n:]*|(?<=\\begin\{DoxyFields\}\{)[\w ]+)`,
    // A name in running text, or a list of references in which 1.9.1 has set no name off.
    String.raw`\\[A-Za-z]+|(^(?:References|Referenced by) (?:[\w ,.:()]|\\[_+]|\$\\sim\$)+\)\.$|(?:\w|\\[_+]|::)+)`,
  ].join("|"),
  "gms",
);

const INCLUDE = /(\\#include )\$<\$([^$\n]*\.(?:\\\+)?(?:bi|bas))\$>\$/gi;

/** No line breaks inside a link, so a justified list of long names would run off the page. */
const REFERENCES = /^(?:References|Referenced by) \\.*\}\.$/gm;

export function respellLatex(latex: string, spelling: Spelling): string {
  const inNames = (markup: string): string => changed(markup, spelling.names);
  const adjusted = latex.replace(INCLUDE, '$1"{}$2"{}').replace(REFERENCES, "{\\raggedright $&\\par}");
  return adjusted.replace(PLACES, (whole, ...groups: (string | undefined)[]) => {
    const [, link, linkText, section, title, label, index, sentence, word] = groups;
    if (linkText !== undefined) return `${link}{${inNames(linkText.slice(1, -1))}}`;
    if (title !== undefined) {
      // A chapter with a label, or a section with one on its own line, is the author's.
      const isAuthors = label === "\\label" || (label !== "" && section === "\\chapter");
      return `${section}{${respellTitle(title, isAuthors ? { ...spelling, heading: (text) => text } : spelling)}}`;
    }
    if (index !== undefined) return `\\index{${respellIndex(index.slice(1, -1), spelling)}}`;
    if (sentence !== undefined) return changed(sentence, spelling.heading);
    return word === undefined ? whole : inNames(word);
  });
}

function changed(markup: string, change: (text: string) => string): string {
  const text = plainText(markup);
  const result = change(text);
  return result === text ? markup : escapeLatex(result);
}

function respellTitle(group: string, spelling: Spelling): string {
  const { text, rest } = splitTitle(group);
  const result = spelling.names(spelling.heading(text));
  const tail = respellLatex(rest, spelling);
  if (result === text && tail === rest) return group.slice(1, -1);
  if (rest === "" && /^[\w .-]*$/.test(result)) return escapeLatex(result);
  const bookmark = escapeLatex(result + plainText(tail)).replace(/\\FbCharacter\{(.+?)\}\{\w+\}/gu, "$1");
  return `\\texorpdfstring{${escapeLatex(result)}${tail}}{${bookmark}}`;
}

const INDEX_LEVEL = new RegExp(String.raw`((?:".|[^@"])*)@(${GROUP})(!?)`, "gs");

/** Each level is `key@{text}`. In both, a quotation mark protects the characters that makeindex acts on. */
function respellIndex(entry: string, spelling: Spelling): string {
  return entry.replace(INDEX_LEVEL, (level, _: string, shown: string, joint: string) => {
    const text = plainText(shown.replace(/"(["!@|])/g, "$1"));
    const result = spelling.names(text);
    if (result === text) return level;
    return `${result.replace(/[^\w .]/g, "")}@{${escapeLatex(result).replace(/["!@|]/g, '"$&')}}${joint}`;
  });
}
