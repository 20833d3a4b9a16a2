import type { ChildProcess } from "node:child_process";

/** For the `detached` option. In a process group of its own, a program can be stopped with all that it has started. */
export function wantsOwnGroup(signal: AbortSignal | undefined): boolean {
  return signal !== undefined && process.platform !== "win32";
}

type Running<T> = Promise<T> & Pick<ChildProcess, "pid" | "stdout" | "stderr"> & { kill(signal: "SIGKILL"): boolean };

/** Ends a program that was started with `wantsOwnGroup(signal)`, and its children. */
function stopAtOnce(running: Running<unknown>, signal: AbortSignal | undefined): void {
  try {
    if (running.pid !== undefined && wantsOwnGroup(signal)) process.kill(-running.pid, "SIGKILL");
    else running.kill("SIGKILL");
  } catch {
    // It has ended by itself.
  }
  // A child that is left would hold the pipes open, and the wait would never end.
  running.stdout?.destroy();
  running.stderr?.destroy();
}

/** Waits for such a program. An abort stops it, and then throws. */
export async function untilStopped<T>(running: Running<T>, signal: AbortSignal | undefined): Promise<T> {
  const stop = (): void => stopAtOnce(running, signal);
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  process.once("exit", stop);
  try {
    const result = await running;
    signal?.throwIfAborted();
    return result;
  } finally {
    signal?.removeEventListener("abort", stop);
    process.off("exit", stop);
  }
}
