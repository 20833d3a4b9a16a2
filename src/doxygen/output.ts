// One pass over the files that Doxygen has written. Each is read once, goes through all steps as text, and is written once.
import { readFileSync } from "node:fs";
import { fileError } from "../source/diagnostics.js";

/** A change to the docs. Each `file` is the absolute path under which the user gets it. */
export interface OutputStep {
  /** The new text of a file, or undefined to leave the file out. Pictures and other binary files do not come here. */
  edit?(file: string, text: string): string | undefined;
  /** Further files. They are asked for after all edits, go through no step, and replace none of Doxygen's. */
  additions?(): Iterable<readonly [file: string, content: string | Buffer]>;
}

const BINARY = /\.(?:png|gif|jpe?g|webp|ico|pdf|db|sqlite3|chm|qch|ttf|woff2?|zip)$/i;
/** The lists of HTML Help are in a code page, and the index of the search on a server holds numbers. */
const IN_BYTES = /\.(?:hh[ckp]|idx)$/;

export function readOutput(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError(file, "read", error);
  }
}

/** What the steps make of a file. It is `content` itself when they change nothing. */
export function edited(file: string, content: Buffer, steps: readonly OutputStep[]): Buffer | undefined {
  if (BINARY.test(file)) return content;
  const encoding = IN_BYTES.test(file) ? "latin1" : "utf8";
  const old = content.toString(encoding);
  let text: string | undefined = old;
  for (const step of steps) if (text !== undefined && step.edit !== undefined) text = step.edit(file, text);
  return text === old ? content : text === undefined ? undefined : Buffer.from(text, encoding);
}
