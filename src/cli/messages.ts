import { FileError, UserError } from "../source/diagnostics.js";
import { ClosedPipe, writeStderr } from "./streams.js";

export const EXIT = { failed: 1, usage: 2 } as const;

/** The arguments themselves are wrong. */
export class UsageError extends UserError {}

/** Runs an action that can fail only because of the arguments. */
export function asUsage<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof UserError ? new UsageError(error.message) : error;
  }
}

/** A signal ended the run. */
export class Interrupted extends UserError {
  /** As shells report it: 130 for Ctrl-C. */
  readonly exitCode: number;

  constructor(signalNumber: number) {
    super("interrupted");
    this.exitCode = 128 + signalNumber;
  }
}

/** Tells the user what ended the run, and sets the exit code. */
export function fail(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  if (error instanceof Interrupted) process.exitCode = error.exitCode;
  else process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  if (error instanceof FileError) writeStderr(`${error.message}\n`);
  else if (error instanceof UserError) writeStderr(`fb2c: ${error.message}\n`);
  else writeStderr(`fb2c: internal error, please report it: ${String(error)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
