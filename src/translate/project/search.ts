import { basename, extname, join } from "node:path";
import type { Report } from "../../source/diagnostics.js";
import { filesIn, isFreeBasic, statusOf } from "../../source/find-files.js";
import { hasUsualExtension, holdsFreeBasic } from "../../source/recognise.js";
import { Boundary, outsideWarning } from "./boundary.js";
import { Exclusions, GitIgnores } from "./exclusions.js";
import type { Skipped } from "./skipped.js";

/** Which files of a project are read, how much of them is documented, and where else they are published. */
export interface SelectionOptions {
  /** Files and folders to leave out, each written as a line of `.gitignore`. */
  readonly exclude?: readonly string[] | undefined;
  /** False to read what `.gitignore` names too. */
  readonly gitignore?: boolean | undefined;
  /** Take only what a program can use: what the headers declare, without the private and the internal. */
  readonly public?: boolean | undefined;
  /** The address of a line on the git host, with `{path}`, `{line}` and `{commit}`. False for no links. */
  readonly sourceUrl?: string | false | undefined;
}

export interface SearchOptions extends SelectionOptions {
  readonly extensions?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
  readonly report?: Report | undefined;
}

/** The files of a project, before any of them is parsed. */
export interface FoundFiles {
  /** FreeBASIC, by their extension or by their look. */
  readonly sources: readonly string[];
  /** All the rest. One of them is FreeBASIC too when a source includes it. */
  readonly others: readonly string[];
  readonly skipped: readonly Skipped[];
}

/** Where a folder's docs are written, unless the user says otherwise. */
export const OUTPUT_FOLDER = "fb2c-docs";

/** The files that become pages of prose. */
export const PAGE = /\.(md|markdown|dox)$/i;

/** The name of a README in plain text, which becomes a page too. */
export const README = /^read_?me(\.txt)?$/i;

/** Files that may quote FreeBASIC or resemble it, and that nobody wants documented as source. */
const NEVER_SOURCE =
  /^$|^\.(md|markdown|dox|txt|rst|html?|xml|json|ini|log|wakka|bak|old|orig|tmp|undo|patch|diff|vb|vbs|vba|cls|ctl|asp|.*~)$/i;

/** Every file below `folder` that is a part of the project. */
export function searchFolder(folder: string, options: SearchOptions): FoundFiles {
  const exclusions = new Exclusions(folder, options.exclude);
  const gitIgnores = options.gitignore === false ? undefined : new GitIgnores(folder);
  const boundary = new Boundary(folder);
  const skipped: Skipped[] = [];
  const skip = (path: string, isFolder: boolean): boolean => {
    if (isNoPartOfProject(path, isFolder)) return true;
    const isExcluded = exclusions.excludes(path, isFolder);
    // Nobody misses an ignored `.exe`.
    const isMissed = isFolder || isFreeBasic(path, options.extensions) || hasUsualExtension(path) || PAGE.test(path);
    if (isExcluded || gitIgnores?.ignores(path, isFolder)) {
      if (isMissed) skipped.push({ path, reason: isExcluded ? "excluded" : "ignored" });
    } else if (boundary.holds(path)) return false;
    else if (isMissed) options.report?.({ severity: "warning", file: path, ...outsideWarning("what it links to") });
    return true;
  };
  // Repositories hold links to their own folders, and to things that their users install. Neither is a mistake.
  const report: Report = (diagnostic) => {
    const { id, file: path } = diagnostic;
    if (id === "unreadable" && statusOf(path) === undefined) skipped.push({ path, reason: "broken-link" });
    else if (id !== "folder-link") options.report?.(diagnostic);
  };
  const files = filesIn(folder, { recursive: true, report, skip });
  const { sources, others } = sortOut(files, options);
  for (const path of others) {
    if (hasUsualExtension(path)) skipped.push({ path, reason: "other-language" });
    else if (!NEVER_SOURCE.test(extname(path)) && holdsFreeBasic(path, options.encoding))
      skipped.push({ path, reason: "other-extension" });
  }
  return { sources, others, skipped };
}

/** The same for files that are already chosen, as by a Doxyfile in `folder`. */
export function searchList(files: readonly string[], folder: string, options: SearchOptions): FoundFiles {
  const exclusions = new Exclusions(folder, options.exclude);
  const excluded = new Set(files.filter((path) => exclusions.excludes(path)));
  const kept = files.filter((path) => !excluded.has(path));
  return { ...sortOut(kept, options), skipped: [...excluded].map((path) => ({ path, reason: "excluded" })) };
}

function sortOut(files: readonly string[], { extensions, encoding }: SearchOptions): Omit<FoundFiles, "skipped"> {
  const sources = new Set(
    files.filter(
      (path) => isFreeBasic(path, extensions) || (hasUsualExtension(path) && holdsFreeBasic(path, encoding)),
    ),
  );
  return { sources: [...sources], others: files.filter((path) => !sources.has(path)) };
}

/** One of them marks a folder of HTML, LaTeX, XML or RTF, which also holds copies of the project's pictures. */
const DOXYGENS_FILES = ["dynsections.js", "tabs.css", "refman.tex", "compound.xsd", "refman.rtf"];

/** Hidden files, packages, and docs that Doxygen has written before. */
export function isNoPartOfProject(path: string, isFolder: boolean): boolean {
  const name = basename(path);
  if (name.startsWith(".")) return true;
  if (!isFolder) return false;
  return name === OUTPUT_FOLDER || name === "node_modules" || DOXYGENS_FILES.some((file) => statusOf(join(path, file)));
}
