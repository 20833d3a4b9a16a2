// Text that must not be read as markup or as C: what an ordinary comment says, and what fb2c itself adds to the docs.
import { COMMANDS } from "../../comments/commands.js";
import { lazy } from "../../source/lazy.js";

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
  const parted = text.replace(/([\\@])(\w+)/g, (whole, mark: string, name: string) =>
    COMMANDS.get(name)?.everywhere ? `${mark} ${name}` : whole,
  );
  // A final backslash would continue the comment on the next line.
  return parted.replace(/\\\s*$/, "\\ .");
}

/** The same for the inside of a C block comment. */
export function inertInlineText(text: string): string {
  return text.replace(/\*(?=\/)|\/(?=\*)|[\\@](?=[a-z])|[`~](?=[`~])/g, "$& ");
}

/** An empty HTML comment. It parts two characters for the C scanner and for Markdown, and is gone before the page is made. */
export const GAP = "<!---->";

const urlOrSpecial = lazy(
  () =>
    /\bhttps?:\/\/[\w./?=+:-]*[\w/]|[\\@&$#<>%"|*`[\]]|::|---?|~(?=~)|(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu,
);

/** Text that Doxygen shows as written: nothing in it is a command, HTML, Markdown or the mark of a C comment. */
export function literalText(text: string): string {
  if (!/[^\w .,]|_/.test(text)) return text;
  return text.replace(urlOrSpecial(), (part: string, at: number) => {
    if (part.startsWith("http")) return part;
    // Markdown reads no escapes between quotes.
    if (part === '"') return "&quot;";
    if (part === "~" || (part === "*" && text[at + 1] === "/")) return (part === "~" ? part : "\\*") + GAP;
    return part.startsWith("_") ? "\\_".repeat(part.length) : `\\${part}`;
  });
}

/** The same as code. */
export function literalCode(text: string): string {
  return `<tt>${literalText(text)}</tt>`;
}

/** The note on a declaration inside `#if`. */
export function availability(condition: string): string {
  return `Available when: ${literalCode(condition)}`;
}
