// The list of all files that a build has written. The next build takes over its drawings by it, and removes what it
// does not write again. It lies in the folder of the first format, as JSON, with paths from that folder:
//
//   { "version": 1, "project": "Sketch", "files": { "index.html": DIGEST }, "drawings": { "a.svg": { "key": KEY } } }
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { withSlashes } from "../../doxygen/patterns.js";
import { FORMATS, type Settings } from "../../doxygen/settings.js";
import type { DrawingRecord, EarlierDocs } from "../../graphs/earlier.js";
import { statusOf } from "../../source/find-files.js";

export const MANIFEST = ".fb2c-manifest.json";

interface Stored {
  readonly version: 1;
  readonly project: string;
  readonly files: Readonly<Record<string, string>>;
  readonly drawings: Readonly<Record<string, DrawingRecord>>;
}

/** Hexadecimal digits would now and then spell the mark of a temporary path. */
export function digestOf(content: Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 16);
}

/** Undefined for docs without any format. Projects may share the folder of their man pages, so that one comes last. */
export function manifestPath(settings: Settings): string | undefined {
  const formats = [...FORMATS.filter((format) => format !== "man"), "man" as const];
  const folder = formats.map((format) => settings.outputFolder(format)).find((path) => path !== undefined);
  return folder && join(folder, MANIFEST);
}

/** A regular file's content. Reading a FIFO would never end. */
export function contentAt(file: string): Buffer | undefined {
  try {
    return statusOf(file)?.isFile() ? readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

export class Manifest implements EarlierDocs {
  /** Both are by absolute path. */
  constructor(
    readonly digests: ReadonlyMap<string, string>,
    readonly drawings: ReadonlyMap<string, DrawingRecord>,
  ) {}

  /** Undefined where there is none, or none that can be trusted. */
  static read(settings: Settings): Manifest | undefined {
    const path = manifestPath(settings);
    const stored = path === undefined ? undefined : parsed(contentAt(path));
    if (path === undefined || stored === undefined) return undefined;
    const isShared =
      dirname(path) === settings.outputFolder("man") && stored.project !== settings.string("PROJECT_NAME");
    const isInDocs = docsTest(settings);
    const byPath = <Value>(values: Readonly<Record<string, Value>>): Map<string, Value> =>
      new Map(
        Object.entries(isShared ? {} : values)
          .map(([name, value]) => [resolve(dirname(path), name), value] as const)
          .filter(([file]) => isInDocs(file)),
      );
    return new Manifest(byPath(stored.files), byPath(stored.drawings));
  }

  contentOf(file: string): Buffer | undefined {
    const content = contentAt(file);
    return content && digestOf(content) === this.digests.get(file) ? content : undefined;
  }

  /** The text of the file at `path`. */
  text(path: string, settings: Settings): string {
    const isInDocs = docsTest(settings);
    const byName = <Value>(values: ReadonlyMap<string, Value>): Record<string, Value> =>
      Object.fromEntries(
        [...values]
          .filter(([file]) => isInDocs(file))
          .map(([file, value]) => [withSlashes(relative(dirname(path), file)), value] as const)
          .sort(([a], [b]) => (a < b ? -1 : 1)),
      );
    const project = settings.string("PROJECT_NAME");
    const stored: Stored = { version: 1, project, files: byName(this.digests), drawings: byName(this.drawings) };
    return `${JSON.stringify(stored, undefined, 1)}\n`;
  }
}

/** A manifest names nothing outside the docs: it is published, and whoever edits it must not have other files removed. */
function docsTest(settings: Settings): (file: string) => boolean {
  const named = FORMATS.map((format) => settings.string(`${format.toUpperCase()}_OUTPUT`) || format);
  const top = resolve(settings.folder, settings.string("OUTPUT_DIRECTORY"));
  const folders = [...named.map((name) => resolve(top, name)), ...(top === settings.folder ? [] : [top])];
  return (file) => folders.some((folder) => file.startsWith(join(folder, sep)));
}

function parsed(content: Buffer | undefined): Stored | undefined {
  try {
    const stored = JSON.parse(content?.toString() ?? "") as Partial<Stored>;
    return stored.version === 1 && stored.files && stored.drawings ? (stored as Stored) : undefined;
  } catch {
    return undefined;
  }
}
