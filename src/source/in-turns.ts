import { setImmediate as nextTurn } from "node:timers/promises";

export interface TurnOptions {
  /** Stops between two items. */
  readonly signal?: AbortSignal | undefined;
  readonly progress?: ((done: number, total: number) => void) | undefined;
}

/** How long the work may keep a signal or a child process waiting, in milliseconds. */
const LONGEST_TURN = 20;

/** Does `work` on each item, and lets other events in now and then. */
export async function inTurns<Item>(
  items: readonly Item[],
  { signal, progress }: TurnOptions,
  work: (item: Item) => void,
): Promise<void> {
  let turnStart = -Infinity;
  for (const [done, item] of items.entries()) {
    if (performance.now() - turnStart > LONGEST_TURN) {
      progress?.(done, items.length);
      await nextTurn();
      turnStart = performance.now();
    }
    signal?.throwIfAborted();
    work(item);
  }
  progress?.(items.length, items.length);
}
