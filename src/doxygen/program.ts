import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { execa, type Options, type Result } from "execa";
import { UserError } from "../source/diagnostics.js";
import { programPath } from "../source/find-program.js";
import { untilStopped, wantsOwnGroup } from "./stopping.js";
import { parseWarnings } from "./warnings.js";

export interface ProgramOptions {
  /** Variables that a Doxyfile can name, besides those of the environment. */
  readonly env?: Readonly<Record<string, string>> | undefined;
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

export function noGraphsNote(): string {
  return `No graphs, since Graphviz's dot is not on the PATH. To get them: ${installAdvice(process.platform)}`;
}

/** Runs Doxygen for a short answer, such as a list of settings. */
export async function askDoxygen(args: readonly string[], options: RunOptions): Promise<Buffer> {
  const result = await untilStopped(
    execa(program(), args, { ...spawnOptions(options), input: options.input ?? "", encoding: "buffer" }),
    options.signal,
  );
  // Windows reports a missing program as one that has failed. A question that involves no Doxyfile has no other way to fail.
  if (result.failed && process.platform === "win32" && options.input === undefined) throw missing(result);
  if (!result.failed) return Buffer.from(result.stdout);
  const said = parseWarnings(Buffer.from(result.stderr ?? []).toString());
  const reason = said.find(({ label }) => label === "error") ?? said.at(-1);
  throw new UserError(endingOf(result) + (reason === undefined ? "" : `: ${reason.message}`));
}

export interface Outcome {
  readonly stderr: string;
  /** How Doxygen ended, if not well: "Doxygen failed with exit code 1". */
  readonly failure: string | undefined;
}

/** Has Doxygen make the docs of `options.input`. `onOutput` gets each line of its stdout. */
export async function runDoxygen(options: RunOptions, onOutput: (line: string) => void): Promise<Outcome> {
  const doxygen = execa(program(), ["-"], {
    ...spawnOptions(options),
    input: options.input,
    buffer: { stdout: false },
  });
  createInterface(doxygen.stdout).on("line", onOutput);
  const result = await untilStopped(doxygen, options.signal);
  return { stderr: result.stderr ?? "", failure: result.failed ? endingOf(result) : undefined };
}

export async function hasGraphviz(): Promise<boolean> {
  return !(await execa(programPath("dot"), ["-V"], { reject: false, stdin: "ignore" })).failed;
}

function program(): string {
  // Windows' `set DOXYGEN="C:\Program Files\..."` keeps the quotes in the value.
  const name = process.env.DOXYGEN?.replace(/^"(.*)"$/, "$1") || "doxygen";
  // Doxygen may run in another folder than the one that a relative path was given in.
  return /[\\/]/.test(name) ? resolve(name) : programPath(name);
}

function spawnOptions({ folder, env, signal }: RunOptions): Pick<Options, "cwd" | "env" | "detached" | "reject"> {
  return { cwd: folder, env, detached: wantsOwnGroup(signal), reject: false };
}

type Ending = Pick<Result, "code" | "exitCode" | "signal">;

function missing({ code }: Ending): UserError {
  const named = process.env.DOXYGEN;
  const problem = named
    ? `cannot run Doxygen as "${named}" (${code === "EACCES" ? "permission denied" : "no such program"})`
    : "Doxygen is not installed, or not on the PATH";
  return new UserError(
    `${problem}. Set DOXYGEN to the program's path, or install it with: ${installAdvice(process.platform)}`,
  );
}

/** Throws when the program did not even start. */
function endingOf({ code, exitCode, signal }: Ending): string {
  if (exitCode === undefined && signal === undefined) throw missing({ code, exitCode, signal });
  return signal === undefined ? `Doxygen failed with exit code ${exitCode}` : `Doxygen was ended by ${signal}`;
}
