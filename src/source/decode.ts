import { isUtf8 } from "node:buffer";
import type * as Iconv from "iconv-lite";
import { detectCodePage } from "./code-pages.js";
import { UserError } from "./diagnostics.js";
import { loadModule } from "./load-module.js";

export interface Decoded {
  /** The text without its byte-order mark; line ends are as in the file. */
  readonly text: string;
  /** The encoding that was used, by a name that iconv-lite knows. */
  readonly encoding: string;
  /** Length of the byte-order mark in bytes, or 0. */
  readonly markLength: number;
  /** True when the bytes were not UTF-8 and no encoding was named. */
  readonly guessed: boolean;
}

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of it.
const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Loaded on demand: it would slow the filter's start, and most files are UTF-8. */
function iconv(): typeof Iconv {
  return loadModule("iconv-lite") as typeof Iconv;
}

function namesUtf8(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

/** Throws when `encoding` is not the name of an encoding. */
export function checkEncoding(encoding: string): void {
  if (!namesUtf8(encoding) && !iconv().encodingExists(encoding)) {
    throw new UserError(`unknown encoding "${encoding}"; use a name such as utf-8, windows-1251, cp437 or shift_jis`);
  }
}

/** UTF-8 is Doxygen's default, so naming it says nothing about a file that is not UTF-8. */
export function namesCodePage(named: string | undefined): named is string {
  return named !== undefined && !namesUtf8(named);
}

function markOf(bytes: Buffer): (typeof MARKS)[number] | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
}

/** Whether the bytes have no byte-order mark and are not UTF-8. */
export function needsCodePage(bytes: Buffer): boolean {
  return markOf(bytes) === undefined && !isUtf8(bytes);
}

/**
 * A byte-order mark decides. Without one, valid UTF-8 is UTF-8, and other bytes are in the encoding `named`, or else in
 * the code page that they look like.
 */
export function decode(bytes: Buffer, named?: string): Decoded {
  const marked = markOf(bytes);
  const markLength = marked?.[1].length ?? 0;
  const stated = marked?.[0] ?? (namesCodePage(named) && !passesForUtf8(bytes, named) ? named : undefined);
  if (stated !== undefined) checkEncoding(stated);
  const guessed = stated === undefined && !isUtf8(bytes);
  const encoding = stated ?? (guessed ? detectCodePage([bytes]) : "utf-8");
  const content = bytes.subarray(markLength);
  const text = encoding === "utf-8" ? content.toString("utf8") : iconv().decode(content, encoding);
  return { text, encoding, markLength, guessed };
}

/** English in UTF-16 or UTF-32 is valid UTF-8 too, with NULs between its letters. */
function passesForUtf8(bytes: Buffer, named: string): boolean {
  return isUtf8(bytes) && !(/^(utf|ucs)[-_]?(16|32|2|4)/i.test(named) && bytes.includes(0));
}

/** The bytes of `text` in an encoding that `decode` reported, without a byte-order mark. */
export function encode(text: string, encoding: string): Buffer {
  return namesUtf8(encoding) ? Buffer.from(text) : iconv().encode(text, encoding, { addBOM: false });
}
