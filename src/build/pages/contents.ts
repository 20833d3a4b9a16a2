// The pages that fb2c writes itself: tables of contents.
import { basename, dirname, join, relative, sep } from "node:path";
import type { Settings } from "../../doxygen/settings.js";
import { append } from "../../source/lists.js";
import { labelOf } from "./labels.js";
import { safeTitle } from "./outline.js";
import type { Page } from "./page.js";

/** More pages than this would crowd the navigation. */
const MOST_LOOSE_PAGES = 4;

/** Gathers many pages below one, "Pages", in a tree like that of their folders. Gives the markup of each page that this takes. */
export function pageTree(pages: readonly Page[], settings: Settings): string[] {
  const markups: string[] = [];
  const gather = (members: readonly Page[], title?: string): string => {
    const home = commonFolder(members.map(({ source }) => source.path));
    const byChild = new Map<string, Page[]>();
    for (const page of members) append(byChild, relative(home, page.source.path).split(sep)[0] as string, page);
    const items = [...byChild]
      .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
      .map(([, group]) => `- \\subpage ${group.length === 1 ? (group[0] as Page).label : gather(group)}`);
    const label = title === undefined ? labelOf(join(home, "index_.md"), settings) : "md__pages";
    markups.push(`\\page ${label} ${safeTitle(title ?? basename(home))}\n\n${items.join("\n")}`);
    return label;
  };
  if (pages.length > MOST_LOOSE_PAGES) gather(pages, "Pages");
  return markups;
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0] as string);
  while (!paths.every((path) => path.startsWith(join(folder, sep)))) folder = dirname(folder);
  return folder;
}
