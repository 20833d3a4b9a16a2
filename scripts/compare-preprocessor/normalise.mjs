// `fbc -pp` prints the tokens that its parser takes, but not quite as they were written. This file undoes that on
// both sides, and nothing else.

/** The directives that fbc prints again because they bear on the compilation. Ours carries them out and drops them. */
const REPRINTED = /^#(?:inclib|libpath|lang|cmdline|pragma|undef)/i;

/** fbc prints a number without its suffix, drops or adds zeros, and writes `e` for `d`. */
function numberOf(text) {
  const [, base, digits] = /^&([hob]?)([\da-f]*)/i.exec(text) ?? [];
  if (base !== undefined) return `&${base.toLowerCase() || "o"}${digits.replace(/^0+/, "") || "0"}`;
  const [, whole, fraction, exponent] = /^0*(\d*)(?:\.(\d*))?(?:[de]([+-]?\d*))?/i.exec(text);
  const decimals = fraction?.replace(/0+$/, "");
  return `${whole || "0"}${decimals ? `.${decimals}` : ""}${Number(exponent) ? `e${Number(exponent)}` : ""}`;
}

/**
 * fbc closes a string that the line end closed, and writes `!` before one under `Option Escape`.
 * In a file with a byte-order mark, it prints `?` for each character beyond ASCII.
 */
function stringOf(text, escapes, isWide) {
  const [, prefix, content] = /^([!$]?)"([^]*?)"?$/.exec(text);
  return `${prefix || (escapes ? "!" : "")}"${isWide ? content.replace(/[^\0-\x7f]/gu, "?") : content}"`;
}

/** The lines that hold code, each as its tokens with one blank between them. fbc prints no comments. */
export function linesOf(tokens, isWide) {
  const lines = [];
  let line = [];
  let escapes = false;
  for (const [index, { kind, text, name }] of tokens.entries()) {
    if (name === "escape" && tokens[index - 1]?.name === "option") escapes = true;
    if (kind === "number") line.push(numberOf(text));
    else if (kind === "string") line.push(stringOf(text, escapes, isWide));
    // fbc prints a name without its type suffix.
    else if (kind === "word") line.push(text.slice(0, name.length));
    else if (kind === "symbol") line.push(text);
    else {
      if (line.length > 0 && !REPRINTED.test(line.slice(0, 2).join(""))) lines.push(line.join(" "));
      line = [];
    }
  }
  return line.length > 0 ? [...lines, line.join(" ")] : lines;
}
