import { closeSync, ftruncateSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "./diagnostics.js";

/** Writes a whole file or leaves the old one, and makes its folder. Processes that may write one file at once each name a `writer`. */
export function writeFileAtomically(path: string, content: string | Uint8Array, writer = ""): void {
  // The name is fixed, so a later run replaces what a killed run left behind.
  const partial = join(dirname(path), `.${basename(path).slice(-200)}.fb2c-partial${writer}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, content);
      renameSync(partial, path);
    } catch (error) {
      rmSync(partial, { force: true });
      throw error;
    }
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

/** For a file that exists, and that is thrown away if this fails. Some file systems flush a file that is emptied, or renamed over. */
export function overwriteFile(path: string, content: string | Uint8Array): void {
  try {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const descriptor = openSync(path, "r+");
    try {
      writeFileSync(descriptor, bytes);
      ftruncateSync(descriptor, bytes.length);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(path, "write", error);
  }
}
