import { isUtf8 } from "node:buffer";
import type * as Iconv from "iconv-lite";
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

const FALLBACK = "windows-1252";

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

/** A byte-order mark wins over `named`. Without either, text is UTF-8 if it can be, and else Windows-1252. */
export function decode(bytes: Buffer, named?: string): Decoded {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const markLength = marked?.[1].length ?? 0;
  // UTF-8 is Doxygen's default, so naming it says nothing about a file that is not UTF-8.
  const stated = marked?.[0] ?? (named === undefined || namesUtf8(named) ? undefined : named);
  const guessed = stated === undefined && !isUtf8(bytes);
  const encoding = stated ?? (guessed ? FALLBACK : "utf-8");
  if (stated !== undefined) checkEncoding(stated);
  const content = bytes.subarray(markLength);
  const text = encoding === "utf-8" ? content.toString("utf8") : iconv().decode(content, encoding);
  return { text, encoding, markLength, guessed };
}

/** The bytes of `text` in an encoding that `decode` reported, without a byte-order mark. */
export function encode(text: string, encoding: string): Buffer {
  return namesUtf8(encoding) ? Buffer.from(text) : iconv().encode(text, encoding, { addBOM: false });
}
