import { replaceGroups } from "../../../doxygen/markup.js";
import type { Spelling } from "../format.js";
import { escapeLatex, GROUP, plainText, splitTitle } from "./text.js";

const PLACES = new RegExp(
  [
    // Passed over.
    String.raw`\\begin\{(?<verbatim>DoxyVerb\w*)\}.*?\\end\{\k<verbatim>\}|\\(?:label|[Hh]ypertarget|input|includegraphics(?:\[[^\]]*\])?|pageref)\{[^{}]*\}`,
    // \hyperlink{a_a1f}{NAME}, \textbf{NAME}
    String.raw`(?<link>\\(?:hyperlink|doxylink)\{[^{}]*\}|\\textbf|\\doxyref)(?<linkText>${GROUP})`,
    // \doxysection{TITLE}\label
    String.raw`(?<section>\\(?:doxy(?:sub)*(?:section|paragraph)|chapter)\*?)(?<title>${GROUP})(?=(?<label>(?:\n?\\label)?))`,
    String.raw`\\index(?<index>${GROUP})`,
    // Here is the call graph for this function, \begin{DoxyFields}{Data Fields
    String.raw`(?<sentence>^(?:Here (?:is|are) |The documentation for )[^\\\n:]*|(?<=\\begin\{DoxyFields\}\{)[\w ]+)`,
    // A name in running text, or a list of references in which 1.9.1 has set no name off.
    String.raw`\\[A-Za-z]+|(?<word>^(?:References|Referenced by) (?:[\w ,.:()]|\\[_+]|\$\\sim\$)+\)\.$|(?:\w|\\[_+]|::)+)`,
  ].join("|"),
  "gms",
);

/** \#include $<$a.\+bi$>$ */
const INCLUDE = /(?<start>\\#include )\$<\$(?<file>[^$\n]*\.(?:\\\+)?(?:bi|bas))\$>\$/gi;

/** No line breaks inside a link, so a justified list of long names would run off the page. */
const REFERENCES = /^(?:References|Referenced by) \\.*\}\.$/gm;

export function respellLatex(latex: string, spelling: Spelling): string {
  const inNames = (markup: string): string => changed(markup, spelling.names);
  const adjusted = latex.replace(INCLUDE, '$<start>"{}$<file>"{}').replace(REFERENCES, "{\\raggedright $&\\par}");
  return replaceGroups(adjusted, PLACES, ({ link, linkText, section, title, label, index, sentence, word }, whole) => {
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
  const bookmark = escapeLatex(result + plainText(tail)).replace(/\\FbCharacter\{(?<sign>.+?)\}\{\w+\}/gu, "$<sign>");
  return `\\texorpdfstring{${escapeLatex(result)}${tail}}{${bookmark}}`;
}

/** Box@{Box}! */
const INDEX_LEVEL = new RegExp(String.raw`(?:".|[^@"])*@(?<shown>${GROUP})(?<joint>!?)`, "gs");

/** Each level is `key@{text}`. In both, a quotation mark protects the characters that makeindex acts on. */
function respellIndex(entry: string, spelling: Spelling): string {
  return replaceGroups(entry, INDEX_LEVEL, ({ shown = "", joint }, level) => {
    const text = plainText(shown.replace(/"(?<sign>["!@|])/g, "$<sign>"));
    const result = spelling.names(text);
    if (result === text) return level;
    return `${result.replace(/[^\w .]/g, "")}@{${escapeLatex(result).replace(/["!@|]/g, '"$&')}}${joint}`;
  });
}
