import type { Description, Paragraph } from "../../comments/doc-comment.js";
import { literalText } from "./doc-text.js";
import { codeOnOneLine } from "./safe-markup.js";

/** How a description is printed. */
export interface DescriptionStyle {
  /** False where the entry has its brief description from another comment. */
  readonly leads: boolean;
  /** False where it has its parameters and result from another comment. */
  readonly lists: boolean;
  /** Gives the names in a text the spelling under which Doxygen links them. */
  readonly respell: (text: string) => string;
  readonly parameterName: (name: string) => string;
}

/** With AUTOBRIEF a dot would end the brief description. Dots and dashes could also start or end a list. */
function withInertDots(markup: string): string {
  return markup.replace(/(?<=\.\.)(?=\s|$)|^(?=[-+](?:\s|$)|\d*\.)/g, "<span></span>").replaceAll(". ", ".\\ ");
}

/** Doxygen drops the blank before a command, and would then take `\param` for the end of an address. */
function withEndedAddress(markup: string): string {
  return /(?::\/\/|www\.)/.test(markup.slice(markup.lastIndexOf(" ") + 1)) ? `${markup} <span></span>` : markup;
}

/** In its lists Doxygen gives a brief description a capital, though it may start with a name. */
export function withCaseKept(markup: string): string {
  return markup.replace(/^\s*(?=[a-z])/, "$&<span></span>");
}

/** What an ordinary comment says, in Doxygen's markup and on one line. */
export function markupOf({ brief, details, parameters, result }: Description, style: DescriptionStyle): string {
  const shown = (text: string): string => withEndedAddress(withInertDots(literalText(style.respell(text))));
  const paragraph = ({ kind, lines }: Paragraph): string =>
    kind === "code" ? codeOnOneLine(lines) : lines.map(shown).join(" <br>");
  const paragraphs = [...(brief === "" || style.leads ? [] : [shown(brief)]), ...details.map(paragraph)];
  const listed = [
    ...parameters.map(({ name, text }) => `\\param ${style.parameterName(name)} ${shown(text)}`),
    ...(result === "" ? [] : [`\\returns ${shown(result)}`]),
  ];
  return [
    ...(brief !== "" && style.leads ? [`\\brief ${withCaseKept(shown(brief))}`] : []),
    ...(paragraphs.length > 0 ? [`\\details ${paragraphs.join(" <p>")}`] : []),
    ...(style.lists ? listed : []),
  ].join(" ");
}
