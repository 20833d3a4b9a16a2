import { basename } from "node:path";
import { codePageAmong, detectCodePage } from "../../source/code-pages.js";
import { namesCodePage, needsCodePage } from "../../source/decode.js";
import { FileError } from "../../source/diagnostics.js";
import { append } from "../../source/lists.js";
import { isBinary, readBytes } from "../../source/source.js";

/** The encoding that the user has named for a file, if any. */
export type NamedEncoding = (path: string) => string | undefined;

/** The code pages of a project's files. One file holds too little text to tell by, so they are judged together. */
export class Encodings {
  /** Undefined when no file needs a code page. */
  readonly common: string | undefined;
  private readonly detected = new Map<string, string>();

  constructor(
    paths: readonly string[],
    private readonly named: NamedEncoding,
  ) {
    const unmarked = new Map<string, Buffer>();
    for (const path of paths.filter((path) => !namesCodePage(named(path)))) {
      const bytes = bytesIfReadable(path);
      if (bytes !== undefined && needsCodePage(bytes) && !isBinary(bytes)) unmarked.set(path, bytes);
    }
    if (unmarked.size === 0) return;
    this.common = detectCodePage([...unmarked.values()]);
    for (const [path, bytes] of unmarked) this.detected.set(path, codePageAmong(this.common, bytes));
  }

  /** What to read a file in, if it turns out not to be UTF-8. */
  of(path: string): string | undefined {
    const named = this.named(path);
    return namesCodePage(named) ? named : (this.detected.get(path) ?? this.common);
  }

  /** The line that tells the user what was chosen, if anything was. */
  get notes(): string[] {
    const byCodePage = new Map<string, string[]>();
    for (const [path, codePage] of this.detected) append(byCodePage, codePage, path);
    const choices = [...byCodePage]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(
        ([name, paths]) => `${paths.length === 1 ? basename(paths[0] as string) : `${paths.length} files`} as ${name}`,
      );
    if (choices.length === 0) return [];
    return [
      `Not all files are UTF-8: read ${choices.join(", ")}. If that is wrong, name the code page with --encoding.`,
    ];
  }
}

/** The failure is reported when the file is read for its text. */
function bytesIfReadable(path: string): Buffer | undefined {
  try {
    return readBytes(path);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
