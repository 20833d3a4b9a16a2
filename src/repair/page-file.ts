import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fileError } from "../source/diagnostics.js";
import type { Block, Format, Page } from "./format.js";

/** Fresh memory for each file would cost more than reading it. */
let shared = Buffer.allocUnsafe(0);

/** The next call overwrites the result. */
export function readBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const { size } = fstatSync(descriptor);
    if (size > shared.length) shared = Buffer.allocUnsafe(2 * size);
    let length = 0;
    for (let count = 1; count > 0 && length < size; length += count)
      count = readSync(descriptor, shared, length, size - length, null);
    return shared.subarray(0, length);
  } catch (error) {
    throw fileError(file, "read", error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function decode(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

export function readText(file: string): string {
  return decode(readBytes(file));
}

export interface PageFile {
  readonly text: string;
  readonly page: Page;
}

/**
 * A listing is most of Doxygen's output, and is written anew whatever it holds. Unless `whole` is set,
 * the text is without it, and it is read only if its block is asked for its lines or links.
 */
export function readPage(file: string, path: string, format: Format, whole = false, bytes = readBytes(file)): PageFile {
  const cut = whole ? undefined : format.listingIn?.(bytes, path);
  const text =
    cut === undefined ? decode(bytes) : decode(bytes.subarray(0, cut.start)) + decode(bytes.subarray(cut.end));
  const page = format.read(text, path);
  if (cut === undefined) return { text, page };
  const original = (): Block | undefined =>
    readPage(file, path, format, true).page.blocks.find(({ role }) => role === "listing");
  const blocks = page.blocks.map((block) => {
    return block.role === "listing"
      ? { ...block, lines: () => original()?.lines() ?? [], links: () => original()?.links() ?? [] }
      : block;
  });
  return { text, page: { ...page, blocks } };
}
