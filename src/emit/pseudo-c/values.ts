// A value is text. Every string, expression and macro body goes to Doxygen through this file, in a form in which none
// of its scanners finds a comment. Without a comment there is no command. Repair shows the value as it is written.
//
// The anchor of an entry is made from its default values and bounds, so no more is changed than must be.
import type { Expression } from "../../parse/model.js";

const STRING_OR_CODE = /!"(?:[^"\\\n]|\\.)*(?:"|\\?$)|"[^"\n]*"?|[^"!]+|!/gm;
const C_STRING = /"(?:[^"\\]|\\.)*"/g;

/** The slash that starts a doc comment. Several of the scanners look for these inside strings too. */
const OPENS_DOCS = /\/(?=\*[*!]|\/[/!])/g;

/** Doxygen's scanners give up on the whole project at a token of 256 KB, and a character may take four bytes. */
const LONGEST_CODE = 60_000;

/** A string that ends where C thinks it does. `before` is the character before it. */
function closedString(written: string, before: string | undefined): string {
  if (written.startsWith("!"))
    return /^!"(?:[^"\\]|\\.)*"$/.test(written) ? written : `${written.replace(/(?<!\\)((?:\\\\)*)\\$/, "$1")}"`;
  const content = written.slice(1, written.length > 1 && written.endsWith('"') ? -1 : undefined);
  const backslashes = content.length - content.replace(/(?<!\\)\\+$/, "").length;
  // Doxygen takes `R"` and `@"` for other kinds of string.
  return `${before === "R" || before === "@" ? " " : ""}"${content}${"\\".repeat(backslashes)}"`;
}

/** FreeBASIC code that is safe wherever Doxygen knows strings. `"//!"` becomes `"/" "/!"`, the same in both languages. */
export function toDoxygenCode(code: string): string {
  if (code.length > LONGEST_CODE) return "...";
  if (!/["/\\']/.test(code)) return code;
  return code.replace(STRING_OR_CODE, (part, at: number) =>
    /^!?"/.test(part)
      ? closedString(part, code[at - 1]).replace(OPENS_DOCS, '/" "')
      : part.replace(/\/(?=[*/])|\*(?=\/)/g, "$& ").replaceAll("'", "`"),
  );
}

/** An expression inside a declaration. Doxygen pairs `<` with `>`, and loses what follows a lone one outside brackets. */
export function enclosed({ text }: Pick<Expression, "text">): string {
  const code = toDoxygenCode(text);
  if (!/[<>;]/.test(code)) return code;
  const bare = code.replace(C_STRING, "").replace(/\btype\s*<[\w.\s]+>/gi, "");
  return /[<>]/.test(bare) ? `(${code})` : code;
}

/** The same between `[]` or `<>`. There Doxygen knows no strings, so the signs that it acts on become C's escapes. */
export function inBrackets(expression: Pick<Expression, "text">): string {
  const escaped = (sign: string): string =>
    `\\${sign
      .charCodeAt(sign.length - 1)
      .toString(8)
      .padStart(3, "0")}`;
  return enclosed(expression).replace(
    C_STRING,
    (string) => `"${string.slice(1, -1).replace(/\\["\\]|[/<>[\](){};']/g, escaped)}"`,
  );
}
