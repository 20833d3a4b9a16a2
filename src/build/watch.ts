// `fb2c build --watch`. One loop waits until the saves have stopped for a moment, and builds. A save during a build aborts
// it, and the loop goes round again. Each build says what it depends on, and the watcher is replaced when that changes.
import { once } from "node:events";
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { watch as watchFiles, type FSWatcher } from "chokidar";
import { UserError } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { dependenciesOfInput, WatchList, type Dependencies } from "./dependencies.js";

/** Milliseconds without a save that end a burst. It must outlast the 50 in which chokidar drops a file's further events. */
const QUIET = 80;

export interface Round {
  /** Aborted by a newer save, and at the end of the watch. */
  readonly signal: AbortSignal;
  readonly dependOn: (dependencies: Dependencies) => Promise<void>;
}

/** Runs `build` now and after each burst of saves. It ends only by throwing: the reason of `signal`, or a watcher's failure. */
export async function watch(
  input: string,
  signal: AbortSignal,
  build: (round: Round) => Promise<void>,
): Promise<never> {
  const saves = new Saves();
  const end = (): void => saves.end(signal.reason);
  signal.addEventListener("abort", end);
  try {
    await saves.watch(dependenciesOfInput(input));
    for (;;) {
      const round = saves.startRound();
      await build({ signal: round, dependOn: (dependencies) => saves.watch(dependencies) }).catch((error) => {
        if (!round.aborted) throw error;
      });
      if (!round.aborted) await once(round, "abort");
      await saves.quiet();
    }
  } finally {
    signal.removeEventListener("abort", end);
    await saves.close();
  }
}

class Saves {
  private watcher: FSWatcher | undefined;
  /** What the watcher was made for. */
  private watched = "";
  private round = new AbortController();
  private roundStart = 0;
  private lastSave = 0;
  private ending: unknown;

  /** The signal that the next save aborts. Throws once the watch has ended. */
  startRound(): AbortSignal {
    if (this.ending !== undefined) throw this.ending;
    this.roundStart = Date.now();
    return (this.round = new AbortController()).signal;
  }

  end(reason: unknown): void {
    this.ending ??= reason;
    this.round.abort(reason);
  }

  async quiet(): Promise<void> {
    while (performance.now() < this.lastSave + QUIET) await delay(this.lastSave + QUIET - performance.now());
  }

  async watch(dependencies: Dependencies): Promise<void> {
    const watched = JSON.stringify(dependencies);
    if (watched === this.watched) return;
    const list = new WatchList(dependencies);
    const old = this.watcher;
    // chokidar shares its handles between watchers, so the old one goes first.
    await old?.close();
    this.watched = watched;
    this.watcher = await this.open(list);
    // No watcher has seen what was saved since the build read it.
    const isNew = (path: string): boolean => {
      const changed = statusOf(path)?.ctimeMs ?? 0;
      return changed > this.roundStart && changed <= Date.now();
    };
    if (old !== undefined && dependencies.files.some(isNew)) this.noteSave();
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private async open(list: WatchList): Promise<FSWatcher> {
    const watcher = watchFiles([...list.roots], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      atomic: false,
      // Each path comes once more with its status.
      ignored: (path, stats) =>
        stats !== undefined &&
        !stats.isSymbolicLink() &&
        !(stats.isDirectory() ? list.hasFolder(resolve(path)) : list.hasFile(resolve(path))),
    });
    watcher.on("all", (event, path) => {
      if (!event.endsWith("Dir") && list.hasFile(resolve(path))) this.noteSave();
    });
    watcher.on("error", (error) => {
      const { code, message } = error as NodeJS.ErrnoException;
      // Other errors are about one file, such as a link in a loop. The build names those.
      if (code === "ENOSPC" || code === "EMFILE") this.end(new UserError(`cannot watch so many files: ${message}`));
    });
    if (list.roots.length > 0) await new Promise<void>((ready) => watcher.once("ready", ready));
    return watcher;
  }

  private noteSave(): void {
    this.lastSave = performance.now();
    this.round.abort();
  }
}
