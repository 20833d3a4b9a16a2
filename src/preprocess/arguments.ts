// The argument of a macro as text. A program can see its blanks, since `#name` quotes them as fbc has read them.
import type { Token } from "../lex/token.js";

export interface Argument {
  readonly tokens: readonly Token[];
  /** The blanks between its last token and the comma or bracket that ends it. */
  readonly after: string;
}

/** Of a run of blanks, fbc keeps the first as it is, and makes spaces of the others. */
function asRead(blank: string): string {
  return blank.length < 2 ? blank : blank.charAt(0).padEnd(blank.length);
}

/** fbc trims an argument of spaces, and not of tabs. */
export function withoutSpaces(blank: string, side: "start" | "end"): string {
  return blank.startsWith("\t") ? (side === "start" ? asRead(blank) : "\t") : "";
}

export function spelling(argument: Argument | undefined): string {
  const { tokens = [], after = "" } = argument ?? {};
  const texts = tokens.map(
    ({ blank, text }, index) => (index > 0 ? asRead(blank) : withoutSpaces(blank, "start")) + text,
  );
  return texts.join("") + withoutSpaces(after, "end");
}
