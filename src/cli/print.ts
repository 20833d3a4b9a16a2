import { BYTE_ORDER_MARK } from "../source/source.js";
import type { Input } from "../translate/inputs.js";
import { prepare, translateFile, type Translator } from "../translate/translator.js";
import { readStdin, STDIN_NAME, writeStdout } from "./streams.js";

export function stdinInput(): Input {
  return { path: STDIN_NAME, place: STDIN_NAME, freeBasic: true, bytes: readStdin() };
}

const WIDE_ENCODING = /^(?:utf-?(?:16|32)|ucs)/i;

function couldBeMisread(text: string, { options }: Translator): boolean {
  const isAscii = Buffer.byteLength(text) === text.length;
  return !isAscii || (options.encoding !== undefined && WIDE_ENCODING.test(options.encoding));
}

/**
 * Writes the translations to stdout, one after another. Doxygen decodes a filter's output by INPUT_ENCODING unless it
 * starts with a byte-order mark, so `forDoxygen` adds one wherever that could change the text.
 */
export function printTranslations(
  inputs: readonly Input[],
  translator: Translator,
  forDoxygen = false,
  write = writeStdout,
): void {
  const files = prepare(inputs, translator);
  for (const file of files) {
    const content = translateFile(file, translator)?.content;
    if (content === undefined) continue;
    const isText = typeof content === "string";
    if (isText && forDoxygen && files.length === 1 && couldBeMisread(content, translator)) write(BYTE_ORDER_MARK);
    write(content);
    // The next file must not start in this one's last line.
    if (isText && file !== files.at(-1) && content !== "" && !content.endsWith("\n")) write("\n");
  }
}
