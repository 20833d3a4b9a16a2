import { encode, type Decoded } from "../source/decode.js";
import type { Insertion } from "./emitter.js";

/** `bytes` with lines added in their encoding. Each new line ends as the line below it does. */
export function insertLines(
  bytes: Buffer,
  { encoding, markLength }: Decoded,
  insertions: readonly Insertion[],
): Buffer {
  const [lf, cr] = [encode("\n", encoding), encode("\r", encoding)];
  const isAt = (unit: Buffer, offset: number): boolean =>
    bytes[offset] === unit[0] && unit.equals(bytes.subarray(offset, offset + unit.length));
  /** The line end that closes the line at `start`, and where the next line starts. */
  const endOf = (start: number): { ending: string; next: number } | undefined => {
    for (let at = start; at < bytes.length; at += lf.length) {
      const ending = isAt(lf, at) ? "\n" : !isAt(cr, at) ? undefined : isAt(lf, at + cr.length) ? "\r\n" : "\r";
      if (ending !== undefined) return { ending, next: at + ending.length * lf.length };
    }
    return undefined;
  };

  const parts: Buffer[] = [];
  let copied = 0;
  let start = markLength;
  let line = 1;
  let ending = "\n";
  let end = endOf(start);
  for (const insertion of insertions.toSorted((a, b) => a.line - b.line)) {
    for (; line < insertion.line && end !== undefined; line++) {
      ({ ending, next: start } = end);
      end = endOf(start);
    }
    // Past the last line, text is appended.
    const opener = line < insertion.line && start < bytes.length ? "\n" : "";
    if (line < insertion.line) start = bytes.length;
    const text = `${opener}${insertion.text}\n`.replaceAll("\n", end?.ending ?? ending);
    parts.push(bytes.subarray(copied, start), encode(text, encoding));
    copied = start;
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}
