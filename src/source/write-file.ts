import {
  chmodSync,
  chownSync,
  closeSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "./diagnostics.js";

/** Of the entry itself, not of what a link leads to. */
function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a rename onto `path` would destroy something: a symbolic or hard link, a FIFO or a device. */
export function mustBeWrittenInto(path: string): boolean {
  const entry = entryAt(path);
  return entry !== undefined && !entry.isDirectory() && (!entry.isFile() || entry.nlink > 1);
}

/**
 * Writes a file for the user, and makes its folder. An ordinary file is replaced whole or not at all, and keeps its mode,
 * owner and group. A link, FIFO or device is written into, as Doxygen and a shell do. So is a file that the user may write
 * but not replace.
 */
export function writeOutput(path: string, content: string | Uint8Array): void {
  try {
    if (mustBeWrittenInto(path)) return writeFileSync(path, content);
    const old = entryAt(path);
    try {
      replace(path, content, "", old?.isFile() ? old : undefined);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!old?.isFile() || !["EACCES", "EPERM", "EBUSY"].includes(code ?? "")) throw error;
      writeFileSync(path, content);
    }
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

/** Replaces a file of fb2c's own, whole or not at all. Processes that may write one file at once each name a `writer`. */
export function writeFileAtomically(path: string, content: string | Uint8Array, writer = ""): void {
  try {
    replace(path, content, writer);
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

function replace(path: string, content: string | Uint8Array, writer: string, old?: Stats): void {
  // The name is fixed, so a later run removes what a killed run left behind.
  const partial = join(dirname(path), `.${basename(path).slice(-200)}.fb2c-partial${writer}`);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(partial, { force: true });
  try {
    writeFileSync(partial, content, { flag: "wx", mode: old?.mode });
    if (old !== undefined) copyAccess(old, partial);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/** Some file systems have no owners or modes and refuse to set them, so only what differs is set. */
function copyAccess({ uid, gid, mode }: Stats, path: string): void {
  const current = statSync(path);
  if (current.uid !== uid || current.gid !== gid) chownSync(path, uid, gid);
  if (current.mode !== mode) chmodSync(path, mode);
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
