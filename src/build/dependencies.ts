// Which saves matter to a build. Editors, compilers and `> build.log` write into a project's folder all the time, so a
// file counts only if the build has asked for it, or if it is of a kind that a build picks up when it appears.
import { basename, dirname, join, resolve, sep } from "node:path";
import { splitPair } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { pathKey } from "../source/path-key.js";
import { hasUsualExtension } from "../source/recognise.js";
import { isNoPartOfProject, PAGE } from "../translate/project/search.js";
import { PICTURE } from "./folder-files.js";
import { isPage } from "./pages/page.js";
import type { Plan } from "./plan.js";

/** All paths are absolute. */
export interface Dependencies {
  /** Those in which a new file may join the docs, at any depth. */
  readonly folders: readonly string[];
  /** Those that were read, or looked for. */
  readonly files: readonly string[];
  /** The folders that hold the build's own output, and those that it leaves out. */
  readonly barred: readonly string[];
  readonly extensions: readonly string[];
}

const NAMES_PATHS = `INPUT IMAGE_PATH EXAMPLE_PATH INCLUDE_PATH DOTFILE_DIRS PROJECT_LOGO PROJECT_ICON LAYOUT_FILE
  HTML_HEADER HTML_FOOTER HTML_STYLESHEET HTML_EXTRA_STYLESHEET HTML_EXTRA_FILES CITE_BIB_FILES
  LATEX_HEADER LATEX_FOOTER LATEX_EXTRA_STYLESHEET LATEX_EXTRA_FILES`.split(/\s+/);

/** `@INCLUDE = "common.cfg"` */
const INCLUDED_DOXYFILE = /^[ \t]*@INCLUDE[ \t]*=[ \t]*"?(?<path>[^"\n]*[^"\s])/gm;

/** What is known of a folder or a Doxyfile before it has been read. */
export function dependenciesOfInput(input: string): Dependencies {
  const path = resolve(input);
  const isFolder = statusOf(path)?.isDirectory();
  return { folders: isFolder ? [path] : [], files: isFolder ? [] : [path], barred: [], extensions: [] };
}

/** `includes` has each path at which a header was looked for, and the file that was there. */
export function dependenciesOf(plan: Plan, includes: ReadonlyMap<string, string | undefined>): Dependencies {
  const { settings, options, doxyfile } = plan;
  const named = [...pathsNamedBy(settings), ...(options.includeFolders ?? []).map((folder) => resolve(folder))];
  const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() ?? false;
  const headers = [...includes].flatMap(([path, found]) => found ?? (isFreeBasic(path) ? path : []));
  const skipped = plan.files.skipped.filter(({ reason }) => reason === "ignored" || reason === "excluded");
  return {
    folders: [...(options.defaults || !settings.isSet("INPUT") ? [settings.folder] : []), ...named.filter(isFolder)],
    files: [
      ...(doxyfile === undefined ? [] : [resolve(doxyfile)]),
      ...named.filter((path) => !isFolder(path)),
      ...plan.inputs,
      ...headers,
    ],
    barred: [...settings.outputFolders(), ...skipped.map(({ path }) => path)],
    extensions: options.extensions ?? [],
  };
}

function pathsNamedBy(settings: Settings): string[] {
  const tagFiles = settings.list("TAGFILES").map((item) => splitPair(item)[0]);
  const included = Array.from(settings.text.matchAll(INCLUDED_DOXYFILE), ({ groups }) => groups?.path ?? "");
  return [
    ...NAMES_PATHS.flatMap((name) => settings.paths(name)),
    ...[...tagFiles, ...included].map((path) => resolve(settings.folder, path)),
  ];
}

/** Tells a watcher where to look, and what to pass over. */
export class WatchList {
  /** Always folders, since many editors save by putting a new file in the place of the old one. */
  readonly roots: readonly string[];
  private readonly files: ReadonlySet<string>;
  private readonly folders: ReadonlySet<string>;
  private readonly barred: ReadonlySet<string>;
  /** The folders on the way to each of the files and folders. */
  private readonly ways = new Set<string>();

  constructor(private readonly dependencies: Dependencies) {
    const { files, folders, barred } = dependencies;
    this.files = new Set(files.map(pathKey));
    this.folders = new Set(folders.map(pathKey));
    this.barred = new Set(barred.map(pathKey));
    const homes = [...new Set([...folders, ...files.map(dirname)])];
    for (let folder of homes)
      for (; !this.ways.has(pathKey(folder)); folder = dirname(folder)) this.ways.add(pathKey(folder));
    const existing = homes.filter((folder) => statusOf(folder)?.isDirectory());
    this.roots = existing.filter(
      (root) => !existing.some((other) => other !== root && root.startsWith(join(other, sep))),
    );
  }

  hasFolder(path: string): boolean {
    return this.ways.has(pathKey(path)) || this.isSearched(path);
  }

  hasFile(path: string): boolean {
    if (this.files.has(pathKey(path))) return true;
    return this.isPickedUp(path) && !this.barred.has(pathKey(path)) && this.isSearched(dirname(path));
  }

  private isSearched(folder: string): boolean {
    if (this.barred.has(pathKey(folder)) || folder === dirname(folder)) return false;
    return this.folders.has(pathKey(folder)) || (this.isSearched(dirname(folder)) && !isNoPartOfProject(folder, true));
  }

  private isPickedUp(path: string): boolean {
    const name = basename(path);
    if (/^(?:[Dd]oxyfile|\.gitignore)$/.test(name)) return true;
    const isSource = isFreeBasic(path, this.dependencies.extensions) || hasUsualExtension(path);
    return !name.startsWith(".") && (isSource || PAGE.test(path) || isPage(path) || PICTURE.test(path));
  }
}
