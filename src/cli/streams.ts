// These use file descriptors, because setting up process.stdout would take a tenth of a filter run.
import { fstatSync, readSync, writeSync } from "node:fs";
import { fileError } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const SLICE_LENGTH = 1 << 18;

/** What messages call the text that comes from `-`. */
export const STDIN_NAME = "<stdin>";

/** The reader of stdout has gone, as `head` does when it has enough. */
export class ClosedPipe extends Error {}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** A pipe that another process has made non-blocking may not be ready yet. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Encodes a slice at a time, so that a large output is not held twice. Each slice ends with a line. */
function* slicesOf(text: string): Generator<Buffer> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start + SLICE_LENGTH) + 1 || text.length;
    yield Buffer.from(text.slice(start, end));
    start = end;
  }
}

function writeAll(descriptor: typeof STDOUT | typeof STDERR, content: string | Uint8Array): void {
  // The Windows console has a code page of its own, which Node's streams take care of.
  if (process.platform === "win32" && fstatSync(descriptor).isCharacterDevice()) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
    return;
  }
  for (const bytes of typeof content === "string" ? slicesOf(content) : [content]) {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
  }
}

export function writeStdout(content: string | Uint8Array): void {
  try {
    writeAll(STDOUT, content);
  } catch (error) {
    if (["EPIPE", "EOF", "ECONNRESET"].includes(codeOf(error) ?? "")) throw new ClosedPipe();
    throw fileError("<stdout>", "write", error);
  }
}

export function writeStderr(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to say it, and the exit code still tells.
  }
}

/** All of stdin, or a little more than the file size limit, which is enough for it to be refused. */
export function readStdin(): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  try {
    for (let total = 0; total <= LIMITS.fileSize;) {
      const length = whenReady(() => readSync(STDIN, chunk));
      if (length === 0) break;
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) !== "EOF") throw fileError(STDIN_NAME, "read", error);
  }
  return Buffer.concat(chunks);
}

/** Whether text that goes to both stdout and stderr would be seen twice. */
export function stderrIsStdout(): boolean {
  const [out, error] = [fstatSync(STDOUT), fstatSync(STDERR)];
  return out.ino === 0 ? error.isCharacterDevice() : out.dev === error.dev && out.ino === error.ino;
}
