// Where the addresses in a page lead. They are written for GitHub, so they name the files of the repository.
import { readFileSync } from "node:fs";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { fileError } from "../../source/diagnostics.js";
import { statusOf } from "../../source/find-files.js";
import { IncludeFinder } from "../../source/includes.js";
import { remembered } from "../../source/lists.js";
import { identityOf } from "../../translate/inputs.js";
import { Boundary } from "../../translate/project/boundary.js";

export type Target =
  /** The address is right as it is. */
  | { readonly kind: "web"; readonly url: string }
  | { readonly kind: "file" | "folder"; readonly path: string; readonly fragment: string }
  /** The author's mistake. */
  | { readonly kind: "missing" }
  /** A picture from outside the repository. */
  | { readonly kind: "outside" }
  /** Something that the docs cannot lead to, such as GitHub's `../../issues`. */
  | { readonly kind: "elsewhere" };

export const PICTURE = /\.(png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i;
const WEB = /^(?:(?:https?|ftp|mailto|ircs?|xmpp|tel):|data:image\/(?:png|jpeg|gif|webp);|\/\/)/i;
/** Below the HTML folder. */
const COPIES = "files";

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export class Targets {
  private readonly boundary: Boundary;
  private readonly finder = new IncludeFinder([]);
  /** The place of each file that is to be copied into the docs. */
  private readonly copies = new Map<string, string>();

  /** `files` are all of the project's, which a page may offer for download. */
  constructor(
    private readonly folder: string,
    private readonly files: ReadonlySet<string>,
  ) {
    this.boundary = new Boundary(folder);
  }

  of(address: string, page: string): Target {
    const url = address.trim();
    if (WEB.test(url)) return { kind: "web", url: url.replace(/^\/\//, "https://") };
    if (url === "" || /^[a-z][\w+.-]*:|\0/i.test(decoded(url))) return { kind: "elsewhere" };
    const [, name = "", fragment = ""] = (/^([^?#]*)[^#]*#?(.*)/s.exec(url) ?? []).map(decoded);
    if (name === "") return { kind: "file", path: page, fragment };
    const slashed = name.replaceAll("\\", "/");
    const path = resolve(slashed.startsWith("/") ? this.folder : dirname(page), `./${slashed}`);
    if (statusOf(path)?.isDirectory()) return { kind: "folder", path, fragment };
    // A wiki's links have no extension.
    const file = this.finder.fileAt(path) ?? this.finder.fileAt(`${path}.md`);
    if (file !== undefined && !this.boundary.holds(file) && !this.files.has(file))
      return { kind: PICTURE.test(file) ? "outside" : "elsewhere" };
    if (file !== undefined) return { kind: "file", path: file, fragment };
    return { kind: isBelow(this.folder, path) ? "missing" : "elsewhere" };
  }

  /** The address of a file's copy in the docs. Only pictures and the project's own files are published so. */
  copyOf(path: string): string | undefined {
    const real = identityOf(path);
    const isOwn = this.files.has(path) && isBelow(identityOf(this.folder), real);
    if (!isOwn && !PICTURE.test(real)) return undefined;
    const place = remembered(this.copies, path, () => {
      // Web servers hide what begins with a dot, and browsers do not show a file without an extension.
      const parts = relative(this.folder, path)
        .split(sep)
        .map((part) => part.replace(/^\.+/, (dots) => "_".repeat(dots.length)));
      return [COPIES, ...parts].join("/") + (extname(path) === "" ? ".txt" : "");
    });
    return place.split("/").map(encodeURIComponent).join("/");
  }

  *copiesIn(htmlFolder: string): Generator<[string, Buffer]> {
    for (const [path, place] of this.copies) {
      try {
        yield [join(htmlFolder, place), readFileSync(path)];
      } catch (error) {
        throw fileError(path, "copy it into the docs", error);
      }
    }
  }
}

function isBelow(folder: string, path: string): boolean {
  return path.startsWith(join(folder, sep));
}
