// Text that must not be read as markup or as C: what an ordinary comment says, and what fb2c itself adds to the docs.
import { COMMANDS } from "../../comments/commands.js";
import type { Declaration } from "../../parse/model.js";

/** Doxygen gives up on the whole project at a line of a quarter of a million characters. */
const LONGEST_LINE = 100_000;

export function withShortLines(text: string): string {
  if (text.length <= LONGEST_LINE) return text;
  return text
    .split("\n")
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)} ...` : line))
    .join("\n");
}

/** An ordinary comment's text, without what Doxygen acts on even there. */
export function inertText(text: string): string {
  if (!/[\\@]/.test(text)) return text;
  const inert = text.replace(/([\\@])(\w+)/g, (whole, mark: string, name: string) =>
    COMMANDS.get(name)?.everywhere ? `${mark} ${name}` : whole,
  );
  // A final backslash would continue the comment on the next line.
  return inert.replace(/\\\s*$/, "\\ .");
}

/** The same for the inside of a C block comment. */
export function inertInlineText(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*)|[\\@](?=[a-z])|[`~](?=[`~])/g, "$& ");
}

/** An empty HTML comment. It parts two characters for the C scanner and for Markdown, and is gone before the page is made. */
const GAP = "<!---->";

/** `sign`, which stands at `at` in `text`, so that it joins with no neighbour. Doxygen drops the blanks after a gap. */
export function parted(sign: string, at: number, text: string): string {
  const before = sign === "*" && text[at - 1] === "/" ? GAP : "";
  return before + sign + (/\S/.test(text.charAt(at + 1)) ? GAP : "");
}

const URL_OR_SPECIAL = /\bhttps?:\/\/[\w./?=+:&#%-]*[\w/]|[\\@&$#<>%"|*`[\]]|::|---?|~(?=~)|(?<![A-Za-z\d])_/g;

/** Text that Doxygen shows as written: nothing in it is a command, HTML, Markdown or the mark of a C comment. */
export function literalText(text: string): string {
  return text.replace(URL_OR_SPECIAL, (part: string, at: number) => {
    if (part.startsWith("http")) return part;
    // Between quotes, Doxygen would show the gaps and escapes.
    if (part === '"') return "&quot;";
    // Markdown's own escapes would show where it is off, as it is for the rest of the line after `\file` or `\image`.
    if (/[*_~[\]]/.test(part)) return parted(part, at, text);
    // Markdown would take the second of two backslashes for the escape of the sign after it.
    return part === "\\" && /[^A-Za-z\d]/.test(text.charAt(at + 1)) ? `\\${parted(part, at, text)}` : `\\${part}`;
  });
}

/** The same as code. */
export function literalCode(text: string): string {
  return `<tt>${literalText(text)}</tt>`;
}

/** The condition that the docs name. `#ifndef NULL` around `#define NULL` only guards against a second definition. */
export function conditionOf({ condition, name }: Declaration): string | undefined {
  return condition?.toLowerCase() === `not defined(${name.toLowerCase()})` ? undefined : condition;
}

/** The note on a declaration inside `#if`. */
export function availability(condition: string): string {
  return `Available when: ${literalCode(condition)}`;
}
