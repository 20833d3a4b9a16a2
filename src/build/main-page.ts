import { basename, dirname, join } from "node:path";
import { readSource } from "../source/source.js";

export interface MainPage {
  readonly projectName: string;
  readonly path: string;
  /** The Markdown of a page that is not a file of the user's. */
  readonly text?: string;
}

const CONTENTS = 'Browse the <a href="files.html">files</a>, or search for a name.\n';

/** The main page of a folder: its README, or else a pointer to the rest, since Doxygen would leave the page empty. */
export function mainPageOf(folder: string, files: readonly string[], folderName: string, encoding: string | undefined): MainPage {
  const named = (name: RegExp): string | undefined => files.find((path) => dirname(path) === folder && name.test(basename(path)));
  const textOf = (path: string | undefined): string => {
    try {
      return path === undefined ? "" : readSource(path, { encoding }).text;
    } catch {
      // The file is reported when it is read as an input.
      return "";
    }
  };
  const markdown = named(/^read_?me\.(md|markdown)$/i);
  if (markdown !== undefined) return { projectName: titleOf(textOf(markdown)) ?? folderName, path: markdown };
  const plain = textOf(named(/^read_?me(\.txt)?$/i)).trimEnd();
  // A word joiner keeps the text from ending the block that Doxygen puts it in.
  const shown = plain.replace(/([\\@])(?=end)/g, "$1\u2060").replace(/^/gm, "    ");
  const text = `# Overview\n\n${CONTENTS}${plain === "" ? "" : `\n${shown}\n`}`;
  return { projectName: folderName, path: join(folder, "fb2c-overview.md"), text };
}

/** The first heading, when it is short and plain enough to be a name. */
function titleOf(markdown: string): string | undefined {
  const match = /^\s*(?:# +(.+?)[ #]*|(.+?) *\n=+ *)$/m.exec(markdown.slice(0, 2000));
  const title = (match?.[1] ?? match?.[2])?.replace(/\s*\{#\w+\}$/, "");
  return title !== undefined && /^[\p{L}\p{N}][\p{L}\p{N} ._+-]{0,29}$/u.test(title) && !/^(read ?me|welcome|about|introduction|overview)/i.test(title)
    ? title
    : undefined;
}
