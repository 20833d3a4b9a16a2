import { FileError, formatDiagnostic, UserError, type Report } from "../source/diagnostics.js";
import { ClosedPipe, writeStderr } from "./streams.js";

export const EXIT = { failed: 1, usage: 2 } as const;

/** The arguments themselves are wrong. */
export class UsageError extends UserError {}

/** Prints each diagnostic. An error makes the run fail, but does not stop it. */
export function reporter(strict = false, write: (text: string) => void = writeStderr): Report {
  return (diagnostic) => {
    const severity = strict ? "error" : diagnostic.severity;
    if (severity === "error") process.exitCode = EXIT.failed;
    write(`${formatDiagnostic({ ...diagnostic, severity })}\n`);
  };
}

/** Tells the user what ended the run, and sets the exit code. */
export function fail(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  if (error instanceof FileError) writeStderr(`${error.message}\n`);
  else if (error instanceof UserError) writeStderr(`fb2c: ${error.message}\n`);
  else writeStderr(`fb2c: internal error, please report it: ${String(error)}\n`);
}
