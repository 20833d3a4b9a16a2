import { basename, dirname, join } from "node:path";
import { readSource } from "../source/source.js";
import type { Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";

export interface MainPage {
  readonly projectName: string;
  readonly path: string;
  /** Writes the Markdown of a page that is not a file of the user's. */
  readonly write?: (modules: readonly Module[]) => string;
}

/** The main page of a folder: its README, or else a table of contents, since Doxygen would leave the page empty. */
export function mainPageOf(
  folder: string,
  files: readonly string[],
  folderName: string,
  encoding: string | undefined,
): MainPage {
  const named = (name: RegExp): string | undefined =>
    files.find((path) => dirname(path) === folder && name.test(basename(path)));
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
  const write = (modules: readonly Module[]): string =>
    `# Overview\n\n${contentsOf(modules)}\n${plain === "" ? "" : `\n${shown}\n`}`;
  return { projectName: folderName, path: join(folder, "fb2c-overview.md"), write };
}

/** A table of Doxygen's index pages. It writes each only when there is something to list. */
function contentsOf(modules: readonly Module[]): string {
  const found = new Set<string>();
  for (const { members } of modules) {
    forEachDeclaration(members, ({ kind, name }, parents) => {
      if (name !== "" && (kind === "namespace" || kind === "structure")) found.add(kind);
      else if (name !== "" && parents.length === 0 && (kind === "procedure" || kind === "macro")) found.add("global");
    });
  }
  const rows = [
    [true, "files", "Files", "Each source file, with what it declares and its listing"],
    [found.has("namespace"), "namespaces", "Namespaces", "Each namespace, with its members"],
    [found.has("structure"), "annotated", "Types", "Each Type and Union, with its fields and procedures"],
    [found.has("global"), "globals", "Global names", "Procedures, constants, variables and macros, from A to Z"],
  ] as const;
  const lines = rows.flatMap(([exists, page, title, text]) =>
    exists ? [`| <a href="${page}.html">${title}</a> | ${text} |`] : [],
  );
  return ["| Index | What it lists |", "| --- | --- |", ...lines].join("\n");
}

/** The first heading, when it is short and plain enough to be a name. */
function titleOf(markdown: string): string | undefined {
  const match = /^\s*(?:# +(.+?)[ #]*|(.+?) *\n=+ *)$/m.exec(markdown.slice(0, 2000));
  const title = (match?.[1] ?? match?.[2])?.replace(/\s*\{#\w+\}$/, "");
  return title !== undefined &&
    /^[\p{L}\p{N}][\p{L}\p{N} ._+-]{0,29}$/u.test(title) &&
    !/^(read ?me|welcome|about|introduction|overview)/i.test(title)
    ? title
    : undefined;
}
