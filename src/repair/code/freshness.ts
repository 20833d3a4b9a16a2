import { findStamp } from "../../highlight/stamp.js";
import { fingerprintOf } from "../../source/fingerprint.js";
import type { Source } from "../../source/source.js";
import type { ListedLine } from "../formats/format.js";

/** What is left of a line however Doxygen decodes, escapes and indents it. */
export function gistOf(text: string): string {
  return text.replace(/[^A-Za-z\d]+/g, "");
}

/** Doxygen, which reads the source as C, may leave out a line from one of these to its end, or to a later line. */
const C_DOC_COMMENT = /\/\*[*!]|\/\/[/!]/;

/**
 * What a listing says about a source. It is "similar" when it shows FreeBASIC that differs a little, and
 * "unknown" when it has no stamp and shows other text: pseudo-C, or a file that Doxygen could not decode.
 */
export type Agreement = "same" | "changed" | "similar" | "unknown";

export function compareListing(lines: readonly ListedLine[], source: Source, isFiltered: boolean): Agreement {
  const stamp = lines.map(({ text }) => findStamp(text)).find((found) => found !== undefined);
  if (stamp?.fingerprint === fingerprintOf(source)) return "same";
  const share = shareOfEqualLines(lines, source);
  if (share === 1) return "same";
  if (stamp !== undefined && isFiltered) return "changed";
  // Doxygen takes a file with CR line ends, or in UTF-32, for one line.
  if (isFiltered || lines.length <= 1) return "unknown";
  return share < 0.9 ? "changed" : "similar";
}

function shareOfEqualLines(listed: readonly ListedLine[], { text }: Source): number {
  const shown = new Map(listed.map((line, index) => [line.number ?? index + 1, gistOf(line.text)]));
  const lines = text.split("\n");
  const count = Math.max(lines.length, listed.at(-1)?.number ?? 0);
  let equal = 0;
  let inComment = false;
  for (let number = 1; number <= count; number++) {
    const line = lines[number - 1] ?? "";
    const isExempt: boolean = inComment || C_DOC_COMMENT.test(line);
    if (isExempt) inComment = (inComment || /\/\*[*!]/.test(line)) && !line.includes("*/");
    // Read in another encoding, a letter that is not ASCII may turn into one that is.
    if (isExempt || /[^\t -~]/.test(line) || gistOf(line) === (shown.get(number) ?? "")) equal++;
  }
  return equal / count;
}
