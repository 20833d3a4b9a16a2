// Puts finished docs in the place of the user's. Each changed file is first written beside its place under another name,
// so a full disk or a stop leaves the old docs whole. Only then are all renamed, and the outdated files removed.
// The new files are made in the docs' own folders, so they get the group and the rights that Doxygen's would have.
import { chmodSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import type { DrawingRecord } from "../../graphs/earlier.js";
import { FileError, fileError } from "../../source/diagnostics.js";
import { statusOf } from "../../source/find-files.js";
import { isRunning } from "../../source/processes.js";
import { PARTIAL, prepareOutput, type PreparedOutput } from "../../source/write-file.js";
import { lock } from "./lock.js";
import { contentAt, digestOf, Manifest, manifestPath } from "./manifest.js";
import { outdatedFiles } from "./outdated.js";

/** Takes one file of the docs. `mode` is for a file that has other rights than a new one. */
export type AddFile = (file: string, content: Buffer, mode?: number) => void;

export interface PublishOptions {
  readonly settings: Settings;
  readonly drawings: ReadonlyMap<string, DrawingRecord>;
  readonly signal: AbortSignal | undefined;
}

/** Publishes the files that `fill` adds, unless it throws. */
export async function publish(options: PublishOptions, fill: (add: AddFile) => Promise<void>): Promise<void> {
  const { settings, drawings, signal } = options;
  const path = manifestPath(settings);
  const publication = new Publication();
  let unlock: (() => void) | undefined;
  try {
    if (path !== undefined) unlock = await lock(publication.make(dirname(path)), signal);
    await fill(publication.add);
    const manifest = new Manifest(new Map(publication.digests), drawings);
    const outdated = outdatedFiles(Manifest.read(settings), manifest, settings);
    if (path !== undefined) publication.add(path, Buffer.from(manifest.text(path, settings)));
    signal?.throwIfAborted();
    publication.commit(outdated);
  } finally {
    publication.discard();
    unlock?.();
    publication.removeEmptyFolders();
  }
}

class Publication {
  readonly digests = new Map<string, string>();
  private readonly prepared: PreparedOutput[] = [];
  private readonly modes = new Map<string, number>();
  /** The folders that are known to exist, and to hold nothing that a killed build has left. */
  private readonly ready = new Set<string>();
  /** Those that are new, or have lost a file. */
  private readonly mayBeEmpty = new Set<string>();

  readonly add: AddFile = (file, content, mode) => {
    this.digests.set(file, digestOf(content));
    if (mode !== undefined) this.modes.set(file, mode);
    const folder = this.enter(dirname(file));
    if (statusOf(file)?.size === content.length && contentAt(file)?.equals(content)) return;
    const partial = join(folder, `${PARTIAL}-${process.pid}-${this.prepared.length}`);
    this.prepared.push(prepareOutput(file, content, partial));
  };

  make(folder: string): string {
    for (let path = folder; statusOf(path) === undefined && path !== dirname(path); path = dirname(path))
      this.mayBeEmpty.add(path);
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw fileError(folder, "write", error);
    }
    return folder;
  }

  private enter(folder: string): string {
    if (this.ready.has(folder)) return folder;
    this.ready.add(this.make(folder));
    for (const name of readdirSync(folder)) if (isLeftOver(name)) remove(join(folder, name));
    return folder;
  }

  /** The manifest comes last, so the next build still knows what to remove if this one is killed. */
  commit(outdated: readonly string[]): void {
    const manifest = this.prepared.pop();
    try {
      for (const output of this.prepared) output.commit();
      for (const file of outdated) remove(file);
      manifest?.commit();
      this.prepared.length = 0;
    } catch (error) {
      manifest?.discard();
      if (!(error instanceof FileError)) throw error;
      const { file, message } = error.diagnostic;
      throw new FileError(file, `${message}; the docs now mix old and new files, so build them again`);
    }
    for (const file of outdated) this.mayBeEmpty.add(dirname(file)).add(dirname(dirname(file)));
    for (const [file, mode] of this.modes) quietly(() => statusOf(file)?.isFile() && chmodSync(file, mode));
  }

  discard(): void {
    for (const output of this.prepared) output.discard();
  }

  removeEmptyFolders(): void {
    for (const folder of [...this.mayBeEmpty].sort().reverse()) quietly(() => rmdirSync(folder));
  }
}

/** `.fb2c-partial-1234-7` of a process that has ended, or `.index.html.fb2c-partial` */
function isLeftOver(name: string): boolean {
  if (!name.startsWith(".") || !name.includes(PARTIAL)) return false;
  const pid = Number(name.split("-").at(-2));
  return pid === process.pid || !isRunning(pid);
}

function remove(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch (error) {
    throw fileError(file, "remove", error);
  }
}

/** Only a file's owner may change its mode, and only an empty folder can be removed. */
function quietly(work: () => void): void {
  try {
    work();
  } catch {
    // It stays as it is.
  }
}
