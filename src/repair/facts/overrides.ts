// Under a virtual method Doxygen says "Reimplemented in" and "Implements". FreeBASIC's word is "override".
import { docsIn } from "../../program/docs/docs.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { type Correction, replacing } from "./branches.js";

const WORDING: Readonly<Record<string, string>> = {
  "Reimplemented in": "Overridden in",
  "Implemented in": "Overridden in",
  "Reimplemented from": "Overrides",
  Implements: "Overrides",
};

/** `<p>Implements <a` in HTML, and in the other formats the same at the start of a line or paragraph. */
const SENTENCE = new RegExp(String.raw`(?<=^|<p ?>|<para>)(?:${Object.keys(WORDING).join("|")})(?= [<\\{])`, "gm");

/** `details` is the markup under the heading of `method`. The offsets are in that text. */
export function correctionsOfOverride(method: FbSymbol, details: string, program: Program): Correction[] {
  const found = [...details.matchAll(SENTENCE)];
  // Doxygen's own come after the author's.
  const isAuthors = (words: string): boolean =>
    docsIn(program, true)
      .of(method)
      .some(({ comment }) => comment.text.includes(words));
  return found
    .filter((match) => found.findLast(([words]) => words === match[0]) === match)
    .filter(([words]) => !isAuthors(words) || found.filter(([other]) => other === words).length > 1)
    .map((match) => replacing(match, WORDING[match[0]] ?? ""));
}
