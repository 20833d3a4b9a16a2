import { isAscii } from "node:buffer";
import type { Input } from "../translate/inputs.js";
import { prepare, translateFile, type Translator } from "../translate/translator.js";
import { readStdin, STDIN_NAME, writeStdout } from "./streams.js";

export function stdinInput(): Input {
  return { path: STDIN_NAME, place: STDIN_NAME, freeBasic: true, bytes: readStdin() };
}

const BYTE_ORDER_MARK = "\ufeff";
const WIDE_ENCODING = /^(?:utf-?(?:16|32)|ucs)/i;

/**
 * Writes the translations to stdout, one after another. Doxygen decodes a filter's output by INPUT_ENCODING unless it
 * starts with a byte-order mark, so `forDoxygen` adds one wherever that could change the text.
 */
export function printTranslations(inputs: readonly Input[], translator: Translator, forDoxygen = false): void {
  const files = prepare(inputs, translator);
  for (const file of files) {
    const content = translateFile(file, translator)?.content;
    if (content === undefined) continue;
    if (typeof content !== "string") {
      writeStdout(content);
      continue;
    }
    // The next file must not start in this one's last line.
    const bytes = Buffer.from(file === files.at(-1) || /(?:^|\n)$/.test(content.slice(-1)) ? content : `${content}\n`);
    const ambiguous = !isAscii(bytes) || WIDE_ENCODING.test(translator.options.encoding ?? "");
    if (forDoxygen && files.length === 1 && ambiguous) writeStdout(BYTE_ORDER_MARK);
    writeStdout(bytes);
  }
}
