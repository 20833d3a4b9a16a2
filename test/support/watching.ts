import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished, vi } from "vitest";
import { BIN } from "./cli.js";

export const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

/** Starts `fb2c build --watch`. It is stopped when the test ends. */
export function watching(args: readonly string[], cwd: string, env = {}) {
  const child = spawn(process.execPath, [BIN, "build", "--watch", ...args], { cwd, env: { ...process.env, ...env } });
  const closed = once(child, "close");
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (output[name] += data));
  const rounds = () => output.stdout.split("Watching for changes").length - 1;
  const stop = async () => {
    child.kill("SIGINT");
    return (await closed)[0];
  };
  onTestFinished(stop);
  /** Makes a change, and waits until a build has ended. */
  const after = async (change = () => {}) => {
    const before = rounds();
    await change();
    await until(() => {
      if (rounds() === before) throw new Error(`no build has ended:\n${output.stderr}`);
    });
  };
  return { output, rounds, after, stop };
}
