import { spawn } from "node:child_process";

/** Runs a program to its end. The three streams are text with one character for each byte. */
export function execute({ program, args, stdin = "", ...options }) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, options);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].on("data", (data) => (output[name] += data.toString("latin1")));
    // A program that has no use for its input may end before all of it is written.
    child.stdin.on("error", () => {});
    child.stdin.end(stdin, "latin1");
    child.on("error", reject);
    child.on("close", (status) => resolve({ status, ...output }));
  });
}

/** Ends this process as the program did that `execute` ran. */
export function endLike({ status, stdout, stderr }) {
  process.stdout.write(stdout, "latin1");
  process.stderr.write(stderr, "latin1");
  process.exitCode = status;
}
