// The pages that fb2c writes itself: tables of contents.
import { basename, dirname, join, relative, sep } from "node:path";
import type { Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { append } from "../../source/lists.js";
import { titleLine } from "./outline.js";

/** A table of Doxygen's index pages. It writes each only when there is something to list. */
export function indexTable(modules: readonly Module[]): string {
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

/** A page as another can name it. */
export interface Listed {
  readonly path: string;
  readonly label: string;
}

/** More pages than this would crowd the navigation. */
const MOST_LOOSE_PAGES = 4;

/**
 * Gathers many pages below one, "Pages", in a tree like that of their folders. Gives the Markdown of each page that
 * this takes, by its path.
 */
export function pageTree(
  pages: readonly Listed[],
  folder: string,
  labelOf: (path: string) => string,
): Map<string, string> {
  const texts = new Map<string, string>();
  const gather = (members: readonly Listed[], title?: string): Listed => {
    const home = commonFolder(members);
    const byChild = new Map<string, Listed[]>();
    for (const page of members) append(byChild, relative(home, page.path).split(sep)[0] as string, page);
    const children = [...byChild]
      .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
      .map(([, group]) => (group.length === 1 ? (group[0] as Listed) : gather(group)));
    const path = join(title === undefined ? home : folder, "fb2c-pages.md");
    const items = children.map(({ label }) => `- \\subpage ${label}\n`);
    texts.set(path, `${titleLine(title ?? basename(home))}\n\n${items.join("")}`);
    return { path, label: labelOf(path) };
  };
  if (pages.length > MOST_LOOSE_PAGES) gather(pages, "Pages");
  return texts;
}

function commonFolder(pages: readonly Listed[]): string {
  let folder = dirname((pages[0] as Listed).path);
  while (!pages.every(({ path }) => path.startsWith(join(folder, sep)))) folder = dirname(folder);
  return folder;
}
