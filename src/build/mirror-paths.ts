import { dirname, resolve } from "node:path";
import { harmless, inAscii, setApart, withTrueNames } from "../doxygen/file-names.js";
import { replaceGroups } from "../doxygen/markup.js";
import { withSlashes } from "../doxygen/patterns.js";

export type Side = "in" | "out";

/**
 * Maps real paths into a temporary folder and back. `/home/a.bas` stands at `<root>/in/<mark>/home/a.bas`, and
 * `C:\a.bas` at `<root>/in/<mark>c/a.bas`. Whole paths are kept, so every relative path holds in the mirror too.
 * The mark is a word of small letters and digits, which no output format escapes: it shows where a path has leaked.
 */
export class MirrorPaths {
  private readonly leaked: RegExp;
  /** The parts of paths that have another name in the mirror than the harmless one, by the paths that end in them. */
  private readonly renamed = new Map<string, string>();

  constructor(
    private readonly root: string,
    readonly mark: string,
    private readonly platform: NodeJS.Platform = process.platform,
  ) {
    const top = this.sideOf("in").slice(0, -"in/".length);
    const drive = platform === "win32" ? "[a-z0]?" : "";
    const side = `${inAnySpelling(top)}(?:in|out)${inAnySpelling("/")}`;
    this.leaked = new RegExp(`(?:${side})?${mark}(?<drive>${drive})(?=(?<inName>_?))`, "g");
  }

  /** The folder that holds one side of the mirror, with a final slash. */
  sideOf(side: Side): string {
    return `${withSlashes(this.root, this.platform)}/${side}/`;
  }

  /** A path in the temporary folder, beside the two sides. */
  scratch(name: string): string {
    return `${withSlashes(this.root, this.platform)}/${name}`;
  }

  /**
   * Call it before the first input is placed. Doxygen 1.9.4 strips no folder that has letters outside ASCII from a path,
   * and may give one page to two `files` whose paths differ in letter case alone.
   */
  rename(stripped: readonly string[], files: readonly string[]): void {
    for (const parts of stripped.map((folder) => this.partsOf(folder)))
      for (const [at, part] of parts.entries()) this.renamed.set(parts.slice(0, at + 1).join("/"), inAscii(part));
    const counts = new Map<string, number>();
    for (const parts of [...new Set(files)].sort().map((file) => this.partsOf(file))) {
      const path = parts.join("/");
      const count = counts.get(path.toLowerCase()) ?? 0;
      counts.set(path.toLowerCase(), count + 1);
      if (count > 0) this.renamed.set(path, setApart(harmless(parts.at(-1) ?? ""), count));
    }
  }

  /** Where the absolute path `real` stands in the mirror, with forward slashes. */
  place(side: Side, real: string): string {
    const parts = this.partsOf(real);
    const renamed = (at: number): string | undefined =>
      side === "in" ? this.renamed.get(parts.slice(0, at + 1).join("/")) : undefined;
    return this.sideOf(side) + this.mark + parts.map((part, at) => renamed(at) ?? harmless(part)).join("/");
  }

  /** The name under which the file `from` includes another in the mirror. */
  placeInclude(name: string, from: string): string {
    const parts = name.split("/");
    const placed = this.place("in", resolve(dirname(from), name))
      .split("/")
      .slice(-parts.length);
    return parts.map((part, at) => (withTrueNames(placed[at] ?? "", String) === part ? placed[at] : part)).join("/");
  }

  /** The first is the drive, or empty. */
  private partsOf(real: string): string[] {
    let path = withSlashes(real, this.platform);
    if (this.platform === "win32") {
      path = path
        .replace(/^\/\/\?\/(UNC\/)?/, (_, share) => (share === undefined ? "" : "//"))
        .replace(/^\/\//, "0/")
        .replace(/^([a-z]):/i, (_, drive: string) => drive.toLowerCase());
    }
    return path.split("/");
  }

  /** Turns every mirror path in a text into the real one. `escape` writes a sign for the kind of text at hand. */
  readonly restore = (text: string, escape = (sign: string): string => sign): string => {
    const named = withTrueNames(text, escape);
    if (!named.includes(this.mark)) return named;
    return replaceGroups(named, this.leaked, ({ drive = "", inName }) => {
      // Doxygen makes the names of some pages from paths, and a name cannot hold a colon or a slash.
      if (drive === "" || inName !== "") return drive.toUpperCase();
      return drive === "0" ? "/" : `${drive.toUpperCase()}:`;
    });
  };
}

/** A pattern for a path. A man page escapes its signs, and has underscores for them in its own name. */
function inAnySpelling(path: string): string {
  return path.replace(/\W/g, (sign) => (sign === "/" ? "[\\\\/_]" : `(?:\\\\?\\${sign}|_)`));
}
