import {
  chmodSync,
  chownSync,
  lstatSync,
  mkdirSync,
  readFileSync,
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
  return isIrreplaceable(entryAt(path));
}

function isIrreplaceable(entry: Stats | undefined): boolean {
  return entry !== undefined && !entry.isDirectory() && (!entry.isFile() || entry.nlink > 1);
}

/**
 * Writes a file for the user, and makes its folder. An ordinary file is replaced whole or not at all, and keeps its mode,
 * owner and group. A link, FIFO or device is written into, as Doxygen and a shell do. So is a file that the user may write
 * but not replace.
 */
export function writeOutput(path: string, content: string | Uint8Array): void {
  prepareOutput(path, content, partialOf(path)).commit();
}

/** A file whose new content is on the disk already, under another name. */
export interface PreparedOutput {
  commit(): void;
  discard(): void;
}

/** The first half of `writeOutput`, which may fail for lack of space. `partial` is a name in the file's folder. */
export function prepareOutput(path: string, content: string | Uint8Array, partial: string): PreparedOutput {
  const old = entryAt(path);
  if (isIrreplaceable(old)) return writingInto(path, content);
  try {
    writePartial(partial, content, old?.isFile() ? old : undefined);
  } catch (error) {
    if (old?.isFile() && isRefusal(error)) return writingInto(path, content);
    throw fileError(path, "write", error);
  }
  return renaming(partial, path);
}

function writingInto(path: string, content: string | Uint8Array): PreparedOutput {
  const commit = (): void => {
    try {
      writeFileSync(path, content);
    } catch (error) {
      throw fileError(path, "write", error);
    }
  };
  return { commit, discard: () => undefined };
}

function renaming(partial: string, path: string): PreparedOutput {
  const discard = (): void => rmSync(partial, { force: true });
  const commit = (): void => {
    try {
      renameSync(partial, path);
    } catch (error) {
      const content = isRefusal(error) && entryAt(path)?.isFile() ? readFileSync(partial) : undefined;
      discard();
      if (content === undefined) throw fileError(path, "write", error);
      writingInto(path, content).commit();
    }
  };
  return { commit, discard };
}

function isRefusal(error: unknown): boolean {
  return ["EACCES", "EPERM", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Replaces a file of fb2c's own, whole or not at all. Processes that may write one file at once each name a `writer`. */
export function writeFileAtomically(path: string, content: string | Uint8Array, writer = ""): void {
  const partial = partialOf(path) + writer;
  try {
    writePartial(partial, content);
    renameSync(partial, path);
  } catch (error) {
    if (entryAt(partial) !== undefined) rmSync(partial, { force: true });
    throw fileError(path, "write", error);
  }
}

/** What the name of a file that is not finished yet holds. */
export const PARTIAL = ".fb2c-partial";

/** The name is fixed, so a later run removes what a killed run left behind. */
function partialOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(-200)}${PARTIAL}`);
}

function writePartial(partial: string, content: string | Uint8Array, old?: Stats): void {
  mkdirSync(dirname(partial), { recursive: true });
  if (entryAt(partial) !== undefined) rmSync(partial, { force: true });
  try {
    writeFileSync(partial, content, { flag: "wx", mode: old?.mode });
    if (old !== undefined) copyAccess(old, partial);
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
