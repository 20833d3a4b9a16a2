import { execa } from "execa";
import { withSlashes } from "../doxygen/patterns.js";
import { untilStopped, wantsOwnGroup } from "../doxygen/stopping.js";
import { FileError } from "../source/diagnostics.js";
import { LIMITS } from "../source/limits.js";

const FILE_VARIABLE = "FB2C_FILTERED_FILE";

/** A Doxyfile's command with the file as its last argument. The path goes by a variable, so the shell never parses it. */
export function commandForFile(command: string, platform: NodeJS.Platform = process.platform): string {
  return platform === "win32" ? `${command} "%${FILE_VARIABLE}%"` : `${command} "$${FILE_VARIABLE}"`;
}

export interface FilterRun {
  /** The folder that Doxygen runs in. */
  readonly folder: string;
  readonly signal: AbortSignal | undefined;
  readonly onMessage: (line: string) => void;
}

/** Runs a command from a Doxyfile on a file, as Doxygen would: through the shell, and whatever its exit code. */
export async function runUserFilter(
  command: string,
  path: string,
  { folder, signal, onMessage }: FilterRun,
): Promise<Buffer> {
  const filter = execa(commandForFile(command), {
    shell: true,
    cwd: folder,
    env: { [FILE_VARIABLE]: withSlashes(path) },
    stdin: "ignore",
    encoding: "buffer",
    stripFinalNewline: false,
    maxBuffer: LIMITS.fileSize,
    detached: wantsOwnGroup(signal),
    reject: false,
  });
  const result = await untilStopped(filter, signal);
  const messages = Buffer.from(result.stderr).toString();
  for (const line of messages.split(/\r?\n/)) if (line !== "") onMessage(line);
  if (result.failed && (result.stdout.length === 0 || result.isMaxBuffer)) {
    throw new FileError(path, `the Doxyfile's filter failed: ${command}`);
  }
  return Buffer.from(result.stdout);
}

/**
 * Whether a filter has turned FreeBASIC into C, as a script around fb2c does, or has only edited it.
 * In C most lines end a statement, mark a block or start a comment; in FreeBASIC hardly any does.
 */
export function wasTranslated(source: string, filtered: string): boolean {
  const linesOfC = (text: string): number => text.match(/^[ \t]*\/[/*]|[;{}][ \t]*(\/[/*].*)?$/gm)?.length ?? 0;
  const linesOfBasic = (text: string): number =>
    text.match(/^[ \t]*(\/?'|(declare|dim|end|print|rem)\b)/gim)?.length ?? 0;
  return linesOfC(filtered) > linesOfC(source) && linesOfBasic(filtered) * 2 <= linesOfBasic(source);
}
