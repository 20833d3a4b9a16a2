import { withSlashes } from "../doxygen/patterns.js";

export type Side = "in" | "out";

/**
 * Maps real paths into a temporary folder and back. `/home/a.bas` stands at `<root>/in/<mark>/home/a.bas`, and
 * `C:\a.bas` at `<root>/in/<mark>c/a.bas`. Whole paths are kept, so every relative path holds in the mirror too.
 * The mark is a word of small letters and digits, which no output format escapes: it shows where a path has leaked.
 */
export class MirrorPaths {
  private readonly leaked: RegExp;

  constructor(
    private readonly root: string,
    readonly mark: string,
    private readonly platform: NodeJS.Platform = process.platform,
  ) {
    const top = this.sideOf("in").slice(0, -"in/".length);
    const roots = [top, Buffer.from(top).toString("latin1")].map(inAnySpelling).join("|");
    const drive = platform === "win32" ? "[a-z0]?" : "";
    const side = `(?:${roots})(?:in|out)${inAnySpelling("/")}`;
    this.leaked = new RegExp(`(?:${side})?${mark}(9[\\da-f]{2}|${drive})(?=(_?))`, "g");
  }

  /** The folder that holds one side of the mirror, with a final slash. */
  sideOf(side: Side): string {
    return `${withSlashes(this.root, this.platform)}/${side}/`;
  }

  /** A path in the temporary folder, beside the two sides. */
  scratch(name: string): string {
    return `${withSlashes(this.root, this.platform)}/${name}`;
  }

  /** Where the absolute path `real` stands in the mirror, with forward slashes. */
  place(side: Side, real: string): string {
    let path = withSlashes(real, this.platform);
    if (this.platform === "win32") {
      path = path
        .replace(/^\/\/\?\/(UNC\/)?/, (_, share) => (share === undefined ? "" : "//"))
        .replace(/^\/\//, "0/")
        .replace(/^([a-z]):/i, (_, drive: string) => drive.toLowerCase());
    }
    // Doxygen starts dot through the shell, with the paths of its output in double quotes.
    if (side === "out") path = path.replace(/["$%\\`]/g, (sign) => `${this.mark}9${sign.charCodeAt(0).toString(16)}`);
    return `${this.sideOf(side)}${this.mark}${path}`;
  }

  /** Turns every mirror path in a text into the real one. The text may be UTF-8 that was read as Latin-1. */
  restore(text: string): string {
    return text.replace(this.leaked, (_, code: string, inName: string) => {
      if (code.startsWith("9")) return String.fromCharCode(parseInt(code.slice(1), 16));
      // Doxygen makes the names of some pages from paths, and a name cannot hold a colon or a slash.
      if (code === "" || inName !== "") return code.toUpperCase();
      return code === "0" ? "/" : `${code.toUpperCase()}:`;
    });
  }
}

/** A pattern for a path. A man page escapes its signs, and has underscores for them in its own name. */
function inAnySpelling(path: string): string {
  return path.replace(/\W/g, (sign) => (sign === "/" ? "[\\\\/_]" : `(?:\\\\?\\${sign}|_)`));
}
