/** Something to tell the user about a file. */
export interface Diagnostic {
  readonly severity: "warning" | "error";
  readonly file: string;
  /** Counted from 1. Absent when the message is about the whole file. */
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** The kind of a warning, in lower case with hyphens: "unknown-macro". */
  readonly id?: string;
}

export type Report = (diagnostic: Diagnostic) => void;

export const ignoreDiagnostics: Report = () => undefined;

/** `file:line:column: warning: message`, the form that editors jump to. */
export function formatDiagnostic({ severity, file, line, column, message }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place}: ${severity}: ${message}`;
}

/** A failure that the user can mend. Its message is complete, and is shown without a stack trace. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** A failure that costs one file, so a run over many files reports it and goes on. */
export class FileError extends UserError {
  override readonly name: string = "FileError";
  readonly diagnostic: Diagnostic;

  constructor(file: string, message: string, position?: { line: number; column: number }) {
    const diagnostic: Diagnostic = { severity: "error", file, ...position, message };
    super(formatDiagnostic(diagnostic));
    this.diagnostic = diagnostic;
  }
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "the file is in use",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file of that name is in the way",
  EFBIG: "the file is larger than the system allows",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
};

/** Words a failed file operation for the user. `action` completes "cannot ...". */
export function fileError(file: string, action: string, cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  return new FileError(file, `cannot ${action}: ${SYSTEM_ERRORS[code ?? ""] ?? message}`);
}
