// The argument of a macro as text. A program can see its blanks, since `#name` quotes them as fbc has read them.
import type { Token } from "../lex/token.js";

export interface Argument {
  readonly tokens: readonly Token[];
  /** The blanks between its last token and the comma or bracket that ends it. */
  readonly after: string;
}

/** fbc trims an argument of spaces, and not of tabs. */
export function withoutSpaces(blank: string, side: "start" | "end"): string {
  return blank.includes("\t") ? blank.replace(side === "start" ? /^ +/ : /(?<=\t) +$/, "") : "";
}

export function spelling(argument: Argument | undefined): string {
  const { tokens = [], after = "" } = argument ?? {};
  const texts = tokens.map(({ blank, text }, index) => (index > 0 ? blank : withoutSpaces(blank, "start")) + text);
  return tokens.length === 0 ? "" : texts.join("") + withoutSpaces(after, "end");
}
