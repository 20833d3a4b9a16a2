// Doxygen lists a macro once for each `#if` branch that defines it, but gives all those entries the same details: the
// conditions of all branches, and the line of the last. This leaves each entry its own.
import { conditionOf } from "../../emit/pseudo-c/doc-text.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { fiveDigits, type Region } from "../formats/format.js";

/** `Available when: <code>defined(A)</code>`, up to the end of its paragraph in any format. */
const CONDITION = /(?<opening><p ?>|<para>)?Available when(?:\\\+)?: .*?(?:(?<closing><\/p>|<\/para>)|\\par$|$)/gm;

/** `_source.html#l00006">6<` in HTML, `_source_l00006}{6}` in LaTeX, `_source_1l00006">6<` in DocBook. */
const LINKED_LINE = /(?<=_source(?:\.\w+#|_1?)l)\d{5,}(?<joint>">|\}\{)\d+(?=[<}])/;
/** `Definition at line \fB6\fP of file` without links, and `bodystart="6"` in XML. */
const PLAIN_LINE = /(?<=Definition at line (?:[^\n]*?(?:\\fB| ))??)\d+(?=(?:\\fP|\}*) of file )|(?<= bodystart=")\d+/;

export interface Correction extends Region {
  readonly text: string;
}

/** `details` is the markup under the heading of `macro`. The offsets are in that text. */
export function correctionsOfBranch(macro: FbSymbol, details: string, program: Program): Correction[] {
  const branches = program.entries
    .namesakesOf(macro)
    .filter(({ module, declaration }) => module === macro.module && declaration.kind === "macro")
    .sort((a, b) => a.declaration.start - b.declaration.start);
  if (branches.length < 2) return [];
  const conditional = branches.filter(({ declaration }) => conditionOf(declaration) !== undefined);
  const paragraphs = [...details.matchAll(CONDITION)];
  const foreign = paragraphs.filter((_, at) => paragraphs.length === conditional.length && conditional[at] !== macro);
  const { line } = macro.declaration;
  const linked = LINKED_LINE.exec(details);
  const number = linked ?? PLAIN_LINE.exec(details);
  return [
    // Where the text shares its paragraph, that stays whole.
    ...foreign.map((match) => {
      const { opening = "", closing = "" } = match.groups ?? {};
      return replacing(match, opening && closing ? "" : opening + closing);
    }),
    ...(number === null ? [] : [replacing(number, (linked ? fiveDigits(line) + linked.groups?.joint : "") + line)]),
  ];
}

export function replacing({ index, 0: old }: RegExpExecArray, text: string): Correction {
  return { start: index, end: index + old.length, text };
}
