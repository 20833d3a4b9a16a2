import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The command's script. `npm run build` must have run. */
export const BIN = fileURLToPath(new URL("../../bin/fb2c.cjs", import.meta.url));

/** The value of INPUT_FILTER that runs this checkout's fb2c, quoted for a Doxyfile. */
export function inputFilter(...args: string[]): string {
  return `"${[process.execPath, BIN, ...args].map((word) => `\\"${word}\\"`).join(" ")}"`;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string | Uint8Array;
  /** Added to the environment. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  /** stdout, not decoded. */
  readonly bytes: Buffer;
  readonly stderr: string;
}

/** Runs the real command to its end. */
export function fb2c(args: readonly string[], { cwd, input = "", env }: RunOptions = {}): Run {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    input,
    env: { ...process.env, GITHUB_ACTIONS: "", ...env },
    maxBuffer: 2 ** 30,
    timeout: 170_000,
  });
  // A command that has no use for its input may end before all of it is written.
  if (error !== undefined && (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  return { status, stdout: stdout.toString(), bytes: stdout, stderr: stderr.toString() };
}
