import { accessSync, constants, existsSync, mkdirSync, statfsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { replaceGroups, type Groups } from "../doxygen/markup.js";
import type { OutputStep } from "../doxygen/output.js";
import { FORMATS, type Settings } from "../doxygen/settings.js";
import { FileError, fileError, ignoreDiagnostics } from "../source/diagnostics.js";
import { filesIn, statusOf } from "../source/find-files.js";
import { lazy } from "../source/lazy.js";
import { writeOutput } from "../source/write-file.js";
import type { MirrorPaths } from "./mirror-paths.js";

/** <option id='INPUT' default='no' type='stringlist'><value><![CDATA[src]]></value></option> */
const OPTION = /<option +id='(?<name>\w+)'[^>]* type='(?<type>\w+)'>.*?<\/option>/gs;

/** Less free space than this means that Doxygen has run out of it. */
const FULL_DISK = 256 * 1024;

/**
 * Doxygen writes in place and does not notice a failed write. So it writes here, and the docs that the user
 * has are replaced only by finished and repaired files.
 */
export class Staging {
  /** The settings, with all their output sent to the staging folder. */
  readonly settings: Settings;
  /** A build always needs one. It is published only if the user wants it. */
  readonly tagFile: string;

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
    const [tagFile] = real.paths("GENERATE_TAGFILE");
    if (tagFile !== undefined) this.stage(dirname(tagFile));
    this.tagFile = tagFile === undefined ? paths.scratch("tags") : paths.place("out", tagFile);
    this.settings = real.with({ ...changes, GENERATE_TAGFILE: this.tagFile });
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
  settingsListStep(used: Settings): OutputStep {
    const list = join(this.real.outputFolder("xml") ?? "", "Doxyfile.xml");
    const restore = ({ name = "", type }: Groups, option: string): string => {
      if (used.string(name) === this.real.string(name)) return option;
      const text = (item: string): string =>
        type === "bool" ? item : `<![CDATA[${item.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
      const values = this.real.list(name).map((item) => `<value>${text(item)}</value>`);
      return `<option  id='${name}' default='${this.real.isSet(name) ? "no" : "yes"}' type='${type}'>${values.join("")}</option>`;
    };
    return { edit: (file, text) => (file === list ? replaceGroups(text, OPTION, restore) : text) };
  }

  /** What Doxygen copies, such as a script in HTML_EXTRA_FILES, has the mode of its original. Undefined for any other file. */
  unusualModeOf(file: string): number | undefined {
    const { mode } = statSync(file);
    return mode === this.usualMode() ? undefined : mode;
  }

  private readonly usualMode = lazy(() => {
    const probe = this.paths.scratch("new-file");
    writeOutput(probe, "");
    return statSync(probe).mode;
  });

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
