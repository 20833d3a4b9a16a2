import { readFileSync, statSync } from "node:fs";
import { decode } from "./decode.js";
import { FileError, fileError, type Report } from "./diagnostics.js";
import { LIMITS } from "./limits.js";

/** The text of one file. Every line ends in `\n` alone, except perhaps the last. */
export interface Source {
  readonly path: string;
  readonly text: string;
  /** @internal True for a file with a byte-order mark, in which fbc makes each string literal a WString. */
  readonly isWide?: boolean | undefined;
}

export interface ReadOptions {
  /** For files that have no byte-order mark and are not UTF-8. */
  readonly encoding?: string | undefined;
  readonly report?: Report | undefined;
}

/** The file is no text. A search of a folder passes over such a file; one that the user has named is an error. */
export class BinaryFileError extends FileError {
  constructor({ path, text }: Source) {
    const message = "not a text file: it holds NUL bytes (UTF-16 and UTF-32 need a byte-order mark or --encoding)";
    super(path, message, new Lines(text).positionOf(text.indexOf("\0")));
  }
}

export const BYTE_ORDER_MARK = "\ufeff";
const DOS_END_OF_FILE = "\x1a";

export function sourceFromText(path: string, text: string, isWide = text.startsWith(BYTE_ORDER_MARK)): Source {
  let end = text.length;
  while (text[end - 1] === DOS_END_OF_FILE) end--;
  const content = text.slice(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, end);
  const source = { path, text: content.includes("\r") ? content.replace(/\r\n?/g, "\n") : content };
  return isWide ? { ...source, isWide } : source;
}

export function sourceFromBytes(path: string, bytes: Buffer, options: ReadOptions = {}): Source {
  checkSize(path, bytes.length);
  const { text, encoding, markLength, guessed } = decode(bytes, options.encoding);
  const source = sourceFromText(path, text, markLength > 0);
  if (looksBinary(source.text)) throw new BinaryFileError(source);
  if (guessed) {
    const message = `not UTF-8, so read as ${encoding}; name another code page with --encoding`;
    options.report?.({ severity: "warning", file: path, message, id: "guessed-encoding" });
  }
  return source;
}

export function readSource(path: string, options: ReadOptions = {}): Source {
  return sourceFromBytes(path, readBytes(path), options);
}

/** Reads a file, unless it is over the size limit. */
export function readBytes(path: string): Buffer {
  try {
    checkSize(path, statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, "read", error);
  }
}

function checkSize(path: string, size: number): void {
  if (size > LIMITS.fileSize) {
    throw new FileError(path, `larger than the file size limit of ${LIMITS.fileSize / 2 ** 20} MB`);
  }
}

/** The same as `looksBinary`, for bytes in any code page. */
export function isBinary(bytes: Buffer): boolean {
  return looksBinary(bytes.toString("latin1"));
}

/** A stray NUL in a string or comment does not make a source binary; many control characters do. */
function looksBinary(text: string): boolean {
  if (!text.includes("\0")) return false;
  const sample = text.slice(0, 8192);
  let controls = 0;
  for (let index = 0; index < sample.length; index++) if (sample.charCodeAt(index) < 9) controls++;
  return controls * 100 > sample.length;
}

/** Converts between offsets and line numbers. Lines and columns count from 1. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  /** The offset at which `line` begins, or the end of the text for a line past it. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  positionOf(offset: number): { line: number; column: number } {
    const line = countBefore(this.starts, (start) => start <= offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }
}

/** The length of the prefix of a sorted list for which `isBefore` holds. */
export function countBefore<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The column of `offset`, counted from 1. */
export function columnOf(text: string, offset: number): number {
  return offset === 0 ? 1 : offset - text.lastIndexOf("\n", offset - 1);
}

/** A stretch of `Source.text`: offsets with `end` exclusive, and the line of `start`, counted from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
}
