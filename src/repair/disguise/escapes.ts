import { extname } from "node:path";
import { escapeHtml } from "../../highlight/html.js";

/** How a kind of file holds text. A "name" is that of a file, or an id. */
export type Syntax = "plain" | "markup" | "script" | "dot" | "latex" | "rtf" | "man" | "name";

const BY_EXTENSION: Readonly<Record<string, Syntax>> = {
  ".js": "script",
  ".pm": "script",
  ".def": "script",
  ".dot": "dot",
  ".tex": "latex",
  ".rtf": "rtf",
};

/** HTML pages and tag files may have any extension. */
export function syntaxOf(file: string, text: string): Syntax {
  return BY_EXTENSION[extname(file)] ?? (/^\.(?:TH|so) /.test(text) ? "man" : "markup");
}

const LATEX: Readonly<Record<string, string>> = {
  "<": "$<$",
  ">": "$>$",
  "*": "$\\ast$",
  "^": "$^\\wedge$",
  "-": "-\\/",
  "[": "\\mbox{[}",
  "]": "\\mbox{]}",
  "~": "$\\sim$",
  "\\": "\\textbackslash{}",
};

/** `before` is the line so far: the index and the bookmarks of a PDF have rules of their own. */
function escapeLatex(text: string, before: string): string {
  const isBookmark = /\\texorpdfstring\{.*\}\{[^{}]*$/.test(before);
  const escaped = text.replace(
    isBookmark ? /[\\&_%#${}]/g : /[\\&_%#${}<>*^[\]~-]/g,
    (sign) => LATEX[sign] ?? `\\${sign}`,
  );
  return /\\index\{(?:[^{}]|\{[^{}]*\})*(?:\{[^{}]*)?$/.test(before) ? escaped.replace(/[!@]/g, '"$&') : escaped;
}

/** Writes `text` as Doxygen would have. */
export function escapeFor(syntax: Syntax, text: string, before = ""): string {
  switch (syntax) {
    case "plain":
      return text;
    case "markup":
      return escapeHtml(text);
    case "script":
      return text.replace(/[\\"']/g, "\\$&");
    case "dot":
      return text.replace(/[\\"<>]/g, "\\$&");
    case "latex":
      return escapeLatex(text, before);
    case "rtf":
      return text.replace(/[\\{}]/g, "\\$&");
    case "man":
      return text.replace(/[\\-]/g, "\\$&");
    case "name":
      return text.toLowerCase().replace(/[^a-z\d]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}`);
  }
}
