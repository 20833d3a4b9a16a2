// What the user asks to leave out: `--exclude` patterns and `.gitignore` files. Both are written in git's syntax.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { statusOf } from "../../source/find-files.js";
import { remembered } from "../../source/lists.js";
import { repositoryOf } from "./boundary.js";

/** `path` below `folder` as git writes it, where a folder ends in a slash. Undefined when it is not below. */
function gitPath(folder: string, path: string, isFolder: boolean): string | undefined {
  const below = relative(folder, path);
  if (below === "" || below.split(sep)[0] === ".." || isAbsolute(below)) return undefined;
  return below.split(sep).join("/") + (isFolder ? "/" : "");
}

/** The `--exclude` patterns. They match in any letter case. */
export class Exclusions {
  private readonly rules = ignore({ allowRelativePaths: true });

  /** A pattern with a slash in it starts at `folder`. */
  constructor(
    private readonly folder: string,
    patterns: readonly string[] = [],
  ) {
    for (const pattern of patterns) this.rules.add(this.spellingsOf(pattern));
  }

  excludes(path: string, isFolder = false): boolean {
    // A Doxyfile may name files outside its folder. Those are matched by their whole path.
    const whole = resolve(path).split(sep).slice(1).join("/");
    return this.rules.ignores(gitPath(this.folder, path, isFolder) ?? whole);
  }

  /** People also write `old\a.bas`, `./old`, Doxygen's leading `*` for any folders, and a path that their shell has completed. */
  private spellingsOf(pattern: string): string[] {
    const slashed = pattern.replaceAll("\\", "/");
    const spelled = slashed.replace(/^\.\//, "/").replace(/^\*\//, "**/").replace(/^#/, "\\#");
    const asPath = slashed.includes("/") || statusOf(slashed) ? gitPath(this.folder, slashed, false) : undefined;
    return asPath === undefined ? [spelled] : [spelled, `/${asPath}`];
  }
}

/** The `.gitignore` files in and below a folder, and those above it in its repository. */
export class GitIgnores {
  private readonly rulesByFolder = new Map<string, Ignore>();
  private top: string;

  constructor(folder: string) {
    this.top = repositoryOf(resolve(folder)) ?? resolve(folder);
    // Whoever names a folder that git ignores wants it read all the same.
    if (this.ignoresWay(resolve(folder))) this.top = resolve(folder);
  }

  /** Ask about a folder before what is in it: as in git, nothing below an ignored folder can be taken back. */
  ignores(path: string, isFolder: boolean): boolean {
    // The nearest file that speaks of the path decides.
    for (let folder = dirname(resolve(path)); ; folder = dirname(folder)) {
      const { ignored, unignored } = this.rulesOf(folder).test(gitPath(folder, path, isFolder) as string);
      if (ignored || unignored || folder === this.top) return ignored;
    }
  }

  private ignoresWay(folder: string): boolean {
    return folder !== this.top && (this.ignores(folder, true) || this.ignoresWay(dirname(folder)));
  }

  private rulesOf(folder: string): Ignore {
    return remembered(this.rulesByFolder, folder, () => {
      // git follows the file system in this.
      const ignorecase = process.platform === "win32" || process.platform === "darwin";
      const texts = [".git/info/exclude", ".gitignore"].map((name) => textOf(join(folder, name)));
      return ignore({ ignorecase, allowRelativePaths: true }).add(texts.join("\n"));
    });
  }
}

/** Like git, this passes over a file that it cannot read. */
function textOf(path: string): string {
  try {
    return statusOf(path)?.isFile() ? readFileSync(path, "utf8").replace(/^\ufeff/, "") : "";
  } catch {
    return "";
  }
}
