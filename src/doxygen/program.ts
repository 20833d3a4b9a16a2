import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { execa, type Result } from "execa";
import { UserError } from "../source/diagnostics.js";

export interface ProgramOptions {
  /** The Doxygen program. The default is `DOXYGEN` in the environment, or else `doxygen` on the PATH. */
  readonly doxygen?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface RunOptions extends ProgramOptions {
  /** The folder that relative paths in the settings start from. */
  readonly folder: string;
  /** The text of a Doxyfile, for the argument `-`. */
  readonly input?: Buffer;
}

export function installAdvice(platform: NodeJS.Platform): string {
  if (platform === "win32") return "winget install DimitriVanHeesch.Doxygen Graphviz.Graphviz";
  if (platform === "darwin") return "brew install doxygen graphviz";
  if (platform === "freebsd") return "pkg install doxygen graphviz";
  return "sudo apt install doxygen graphviz (or the same packages with dnf, zypper or pacman)";
}

/** Runs Doxygen for a short answer, such as a list of settings. */
export async function askDoxygen(args: readonly string[], options: RunOptions): Promise<Buffer> {
  const result = await execa(programOf(options), args, { ...spawnOptions(options), encoding: "buffer" });
  options.signal?.throwIfAborted();
  if (result.failed) throw failure(result, Buffer.from(result.stderr ?? []).toString(), options);
  return Buffer.from(result.stdout);
}

export interface Listeners {
  readonly onOutput: (line: string) => void;
  readonly onWarning: (line: string) => void;
}

/** Runs Doxygen on the settings in `options.input`. Resolves to the failure, if it started and then failed. */
export async function runDoxygen(options: RunOptions, listeners: Listeners): Promise<UserError | undefined> {
  const doxygen = execa(programOf(options), ["-"], { ...spawnOptions(options), buffer: false });
  createInterface(doxygen.stdout).on("line", listeners.onOutput);
  createInterface(doxygen.stderr).on("line", listeners.onWarning);
  const result = await doxygen;
  options.signal?.throwIfAborted();
  return result.failed ? failure(result, "", options) : undefined;
}

export async function hasGraphviz(): Promise<boolean> {
  return !(await execa("dot", ["-V"], { reject: false, stdin: "ignore" })).failed;
}

function namedProgram({ doxygen }: ProgramOptions): string | undefined {
  return doxygen || process.env.DOXYGEN || undefined;
}

function programOf(options: ProgramOptions): string {
  const program = namedProgram(options) ?? "doxygen";
  // Doxygen may run in another folder than the one that a relative path was given in.
  return /[\\/]/.test(program) ? resolve(program) : program;
}

function spawnOptions({ folder, input, signal }: RunOptions): {
  cwd: string;
  input: Buffer;
  cancelSignal: AbortSignal | undefined;
  reject: false;
} {
  return { cwd: folder, input: input ?? Buffer.alloc(0), cancelSignal: signal, reject: false };
}

type Ending = Pick<Result, "code" | "exitCode" | "signal">;

function failure({ code, exitCode, signal }: Ending, stderr: string, options: ProgramOptions): UserError {
  // Windows looks a program up through cmd.exe, which has no error code for one that is missing.
  const missing = (exitCode === undefined && signal === undefined) || /is not recognized as/.test(stderr);
  if (missing) {
    const named = namedProgram(options);
    const problem =
      named === undefined
        ? "Doxygen is not installed, or not on the PATH"
        : `cannot run Doxygen as "${named}" (${code === "EACCES" ? "permission denied" : "no such program"})`;
    const advice = installAdvice(process.platform);
    return new UserError(`${problem}. Set DOXYGEN to the program's path, or install it with: ${advice}`);
  }
  const ending = signal === undefined ? `failed with exit code ${exitCode}` : `was ended by ${signal}`;
  const reason = stderr.split(/\r?\n/).find((line) => line.startsWith("error: "));
  return new UserError(`Doxygen ${ending}${reason?.slice("error".length) ?? ""}`);
}
