// Comments and pages can make Doxygen copy any file of the machine into the docs, and a README may do so by accident.
// A build from the defaults takes nothing from outside the repository: such a command becomes plain text, with a warning.
// The search is on all text that Doxygen gets, since Doxygen's versions differ in where they obey a command.
import { basename, dirname, resolve } from "node:path";
import { FILE_COMMANDS } from "../comments/commands.js";
import { searchFiles } from "../doxygen/file-search.js";
import { replaceGroups } from "../doxygen/markup.js";
import type { Settings } from "../doxygen/settings.js";
import type { Report } from "../source/diagnostics.js";
import { statusOf } from "../source/find-files.js";
import { lazy } from "../source/lazy.js";
import { countLineBreaks, type Source } from "../source/source.js";
import { Boundary, outsideWarning } from "../translate/project/boundary.js";

/** Where Doxygen looks for a file that is named. */
const SEARCHED = ["EXAMPLE_PATH", "IMAGE_PATH", "DOTFILE_DIRS", "MSCFILE_DIRS", "DIAFILE_DIRS", "PLANTUMLFILE_DIRS"];

/** `\include{doc} ../a.txt`, `@image html "a b.png"`, `![text](../a.png)`, or `[label]: ../a.png` for a picture */
const REQUEST = new RegExp(
  [
    String.raw`(?<![\\@])(?<mark>(?:[\\@]{2})*[\\@])(?:${FILE_COMMANDS.join("|")})\b\s*(?:[{[][^{}[\]]*[}\]]\s*)?`,
    String.raw`(?:(?:html|latex|rtf|docbook|xml)\s+)?(?:"(?<quoted>[^"\n]+)"|(?<bare>[^\s"]+))`,
    String.raw`|(?<start>!\[[^\]\n]*\]\s*\(\s*<?|^[ \t*/!]*\[[^\]\n]+\]:\s*<?)(?<address>[^\s<>")]+)`,
  ].join(""),
  "gim",
);

export class OutsideFiles {
  private readonly boundary: Boundary;
  private readonly folders: readonly string[];
  /** The files that Doxygen finds by name alone, and that a link has brought in. */
  private readonly linked: () => string[];

  constructor(
    settings: Settings,
    private readonly report: Report,
  ) {
    const roots = SEARCHED.flatMap((name) => settings.paths(name));
    this.folders = [settings.folder, ...roots.filter((root) => statusOf(root)?.isDirectory())];
    this.boundary = new Boundary(settings.folder, roots);
    this.linked = lazy(() =>
      searchFiles(settings, { roots, patterns: ["*"], recursive: true }).filter((file) => !this.boundary.holds(file)),
    );
  }

  /** `text` is what Doxygen is to read for `source`. */
  refusedIn(text: string, source: Source): string {
    let from = 0;
    return replaceGroups(text, REQUEST, ({ mark, quoted, bare, start, address }, request) => {
      const name = quoted ?? bare ?? address ?? "";
      if (!this.isOutside(name, source.path)) return request;
      // The pseudo-C may have more lines than its source.
      from = source.text.indexOf(name, from) + 1;
      const line = countLineBreaks(source.text.slice(0, from)) + 1;
      this.report({ severity: "warning", file: source.path, line, ...outsideWarning(name) });
      return start === undefined ? `${mark?.at(-1)}${request}` : `${start}#`;
    });
  }

  /** Doxygen ends a name at the first sign that it does not expect there, so each such start of it counts. */
  private isOutside(written: string, from: string): boolean {
    const ends = Array.from(written.slice(0, 500).matchAll(/[^\w/\\:-]|$/g), ({ index }) => index);
    return ends.some((end) => {
      const name = written.slice(0, end);
      const files = [dirname(from), ...this.folders].map((folder) => resolve(folder, name));
      const found = files.filter((file) => statusOf(file)?.isFile());
      if (found.length > 0) return found.some((file) => !this.boundary.holds(file));
      return end === ends.at(-1) && this.linked().some((file) => basename(file) === basename(name));
    });
  }
}
