import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Interrupted } from "./messages.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lets a signal that has arrived be handled, and throws if one has. Signals are read once in each turn of the event loop. */
export async function checkpoint(signal: AbortSignal): Promise<void> {
  await setImmediate();
  signal.throwIfAborted();
}

/** Runs work that has something to clean up. Ctrl-C then aborts its signal instead of ending the process. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (name: (typeof SIGNALS)[number]): void => controller.abort(new Interrupted(constants.signals[name]));
  for (const name of SIGNALS) process.on(name, abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    // Ctrl-C reaches Doxygen too, and its end may be noticed first.
    await checkpoint(controller.signal);
    throw error;
  } finally {
    for (const name of SIGNALS) process.off(name, abort);
  }
}
