import { relative, sep } from "node:path";
import { inPageName } from "../../doxygen/file-names.js";
import type { Settings } from "../../doxygen/settings.js";

/** The name under which Doxygen knows the page of a Markdown file, given the settings of a folder's build. */
export function labelOf(path: string, settings: Settings): string {
  const name = relative(settings.folder, path)
    .replaceAll(sep, "/")
    .replace(/\.[^.]*$/, "");
  if (!settings.quirks.escapesPageLabels) return `md_${name.replace(/[^\w\u0080-\uffff]/g, "_")}`;
  return `md_${name.replace(/[^a-z\d-]/gu, inPageName)}`;
}
