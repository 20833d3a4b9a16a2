import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statfsSync,
  statSync,
  utimesSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FORMATS, type Settings } from "../doxygen/settings.js";
import { FileError, fileError, ignoreDiagnostics } from "../source/diagnostics.js";
import { filesIn, statusOf } from "../source/find-files.js";
import { overwriteFile, writeOutput } from "../source/write-file.js";
import type { MirrorPaths } from "./mirror-paths.js";

const BINARY = /\.(png|gif|jpe?g|pdf|db|sqlite3|idx|chm|qch|ttf|woff2?)$/i;

/** Less free space than this means that Doxygen has run out of it. */
const FULL_DISK = 256 * 1024;

/**
 * Doxygen writes in place and does not notice a failed write. So it writes here, and the docs that the user
 * has are replaced only by finished and repaired files.
 */
export class Staging {
  /** The settings, with all their output sent to the staging folder. */
  readonly settings: Settings;

  constructor(
    private readonly real: Settings,
    private readonly paths: MirrorPaths,
  ) {
    const changes: Record<string, string> = {
      OUTPUT_DIRECTORY: this.stage(resolve(real.folder, real.string("OUTPUT_DIRECTORY"))),
    };
    for (const format of FORMATS) {
      const folder = real.outputFolder(format);
      if (folder === undefined) continue;
      changes[`${format.toUpperCase()}_OUTPUT`] = this.stage(folder);
    }
    for (const tagFile of real.paths("GENERATE_TAGFILE")) {
      this.stage(dirname(tagFile));
      changes.GENERATE_TAGFILE = paths.place("out", tagFile);
    }
    this.settings = real.with(changes);
  }

  get folder(): string {
    return this.paths.sideOf("out");
  }

  checkSpace(): void {
    const { folder } = this;
    const { bavail, bsize, blocks } = statfsSync(folder);
    // Some virtual file systems report no size at all.
    if (blocks > 0 && bavail * bsize < FULL_DISK) {
      throw new FileError(
        dirname(dirname(folder)),
        "cannot write: the disk is full; TMPDIR (TEMP on Windows) picks another temporary folder",
      );
    }
  }

  /** Doxygen lists its settings beside the XML. They become the user's again, from those that it was run with. */
  restoreSettingsList(used: Settings): void {
    const folder = this.settings.outputFolder("xml");
    const file = join(folder ?? "", "Doxyfile.xml");
    if (folder === undefined || !existsSync(file)) return;
    const restore = (option: string, name: string, type: string): string => {
      if (used.string(name) === this.real.string(name)) return option;
      const text = (item: string): string =>
        type === "bool" ? item : `<![CDATA[${item.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
      const values = this.real.list(name).map((item) => `<value>${text(item)}</value>`);
      return `<option id='${name}' default='${this.real.isSet(name) ? "no" : "yes"}' type='${type}'>${values.join("")}</option>`;
    };
    writeOutput(
      file,
      readFileSync(file, "utf8").replace(/<option +id='(\w+)'[^>]* type='(\w+)'>.*?<\/option>/gs, restore),
    );
  }

  /** Replaces each mirror path in the output, and in the names of its files, by the real one. */
  restorePaths(): void {
    const { mark } = this.paths;
    for (const file of this.files()) {
      try {
        const bytes = BINARY.test(file) ? undefined : readFileSync(file);
        // Latin-1 keeps every byte, whatever the file's encoding.
        if (bytes?.includes(mark))
          overwriteFile(file, Buffer.from(this.paths.restore(bytes.toString("latin1")), "latin1"));
        const name = basename(file);
        if (name.includes(mark)) renameSync(file, join(dirname(file), this.paths.restore(name)));
      } catch (error) {
        throw fileError(this.paths.restore(file), "write", error);
      }
    }
  }

  /**
   * Writes the output to its real place. Like Doxygen, it removes nothing that is there. A rename would be quicker,
   * but would bring along the group and the rights that a file has in the temporary folder.
   */
  publish(): void {
    const probe = this.paths.scratch("new-file");
    writeOutput(probe, "");
    const usualMode = statSync(probe).mode;
    for (const file of this.files()) {
      const real = this.paths.restore(file);
      const content = readFileSync(file);
      if (!touchIfSame(real, content)) writeOutput(real, content);
      // What Doxygen copies, such as a script in HTML_EXTRA_FILES, has the mode of its original.
      const { mode } = statSync(file);
      if (mode !== usualMode) copyMode(mode, real);
    }
  }

  files(): string[] {
    return filesIn(this.folder, { recursive: true, report: ignoreDiagnostics });
  }

  /** Makes the stand-in of an output folder, and fails now if the real one could not be written later. */
  private stage(folder: string): string {
    const staged = this.paths.place("out", folder);
    try {
      let existing = folder;
      while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
      if (statusOf(existing)?.isFile()) throw Object.assign(new Error(), { code: "EEXIST" });
      // OUTPUT_DIRECTORY need not be writable when the folders in it are.
      if (existing !== folder) accessSync(existing, constants.W_OK);
      mkdirSync(staged, { recursive: true });
    } catch (error) {
      throw fileError(folder, "write", error);
    }
    return staged;
  }
}

/** Most pages are as the last build left them, and replacing a file costs far more than reading it. */
function touchIfSame(file: string, content: Buffer): boolean {
  const stats = statusOf(file);
  if (!stats?.isFile() || stats.size !== content.length) return false;
  try {
    if (!readFileSync(file).equals(content)) return false;
    // Its time still tells make and repair that it is newer than its source.
    utimesSync(file, new Date(), new Date());
    return true;
  } catch {
    return false;
  }
}

function copyMode(mode: number, file: string): void {
  try {
    if (statSync(file).isFile()) chmodSync(file, mode);
  } catch {
    // Only a file's owner may do so, and not on every file system. Doxygen goes on too.
  }
}
