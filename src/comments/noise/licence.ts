// Copyright lines and licences, which are the same in every file and describe none.
import { isBlank } from "../lines.js";

const COPYRIGHT =
  /\bcopy(?:right|left)\b(?! notice| holder)|\xa9|\(c\)\s*(?:\d{4}|by\b)|^\s*\(c\) \w+ \w+(?:,|$)|^\s*(?:\w+ ){0,4}public domain\W*$|\ball rights reserved\b|\bSPDX-|^\s*licen[cs]e\s*:|^\s*about:.*\blicen[cs]e\b|\buse at your own risk\b/i;
const LEGAL = new RegExp(
  [
    String.raw`\bgeneral public licen[cs]e\b|\b(?:L?GPL|MIT|BSD|zlib|Apache)(?:[- ]?v?[\d.]+)?[- ]licen[cs]e`,
    String.raw`\blicen[cs]ed? (?:under|:)|\b(?:released|distributed) under\b|\bis free software\b|\bsee .*\blicen[cs]e\b`,
    String.raw`\bpermission is (?:hereby )?granted\b|\bpermission to use, copy\b|\bwithout (?:any )?warranty\b`,
    String.raw`\bredistributions? (?:and use|of source|in binary)\b|\bprovided ["']?as[- ]is\b|\bcopyright (?:notice|holder)`,
    String.raw`\bin no event\b|\bmust not be misrepresented\b|\bnotice may not be removed\b|\bendorse or promote\b`,
    String.raw`\bhope that it will be useful\b|\bfree software foundation\b|\bwithout authori[sz]ation\b|^\s*notice: this file\b`,
  ].join("|"),
  "i",
);
/** Legal lines that are further apart than this belong to two licences, with something else between them. */
const LONGEST_CLAUSE = 12;

export function holdsLicence(lines: readonly string[]): boolean {
  return lines.some((line) => COPYRIGHT.test(line) || LEGAL.test(line));
}

/** Whether a line goes on with the sentence of the one above. */
function goesOn(line: string | undefined, above: string): boolean {
  if (line === undefined || isBlank(line) || /^\s*[A-Z][a-z]+(?: \w+)?\s*: /.test(line)) return false;
  return !/[.!)>]$/.test(above) || !/^\s*[A-Z][a-z]* [a-z]/.test(line);
}

/** Blanks each copyright line, and legal text to the end of its sentence. What stands beside them stays. */
export function withoutLicence(lines: readonly string[]): string[] {
  const kept = [...lines];
  let lastLegal = -Infinity;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as string;
    if (LEGAL.test(line)) {
      const start = at - lastLegal <= LONGEST_CLAUSE ? lastLegal : at;
      while (goesOn(lines[at + 1], lines[at] as string)) at++;
      kept.fill("", start, at + 1);
      lastLegal = at;
    } else if (COPYRIGHT.test(line)) {
      kept[at] = "";
      // More years, names and addresses.
      while (/^\s*(?:\d{4}\b|[<(]?\S+@\S+$|(?:by|and) [A-Z])/.test(lines[at + 1] ?? "")) kept[++at] = "";
    }
  }
  return kept;
}
