import { spawnSync } from "node:child_process";
import { expect } from "vitest";

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs gcc, python3 or another installed program. A missing one fails the test. */
export function attemptProgram(program: string, args: readonly string[], cwd: string): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8" });
  if (error !== undefined) throw new Error(`cannot run ${program}: ${error.message}`);
  return { status, stdout, stderr };
}

/** The output of a program that must succeed. */
export function runProgram(program: string, args: readonly string[], cwd: string): string {
  const { status, stdout, stderr } = attemptProgram(program, args, cwd);
  expect(status, `${program} failed:\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const STRICT_C = ["-std=c11", "-Wall", "-Wextra", "-Werror"];
