import { relative, sep } from "node:path";
import type { Settings } from "../../doxygen/settings.js";

/** The signs that Doxygen writes as `_1` to `_9`, and as `_00` to `_0l`. */
const SHORT_ESCAPES = ":/<>*&|.!";
const LONG_ESCAPES = ", {}?^%()+=$\\@][#\"~';`";

/** The name under which Doxygen knows the page of a Markdown file, given the settings of a folder's build. */
export function labelOf(path: string, settings: Settings): string {
  const name = relative(settings.folder, path)
    .replaceAll(sep, "/")
    .replace(/\.[^.]*$/, "");
  if (!settings.quirks.escapesPageLabels) return `md_${name.replace(/[^\w\u0080-\uffff]/g, "_")}`;
  return `md_${name.replace(/[^a-z\d-]/gu, escapeOf)}`;
}

function escapeOf(sign: string): string {
  if (SHORT_ESCAPES.includes(sign)) return `_${SHORT_ESCAPES.indexOf(sign) + 1}`;
  if (LONG_ESCAPES.includes(sign)) return `_0${LONG_ESCAPES.indexOf(sign).toString(36)}`;
  if (/\w/.test(sign)) return `_${sign.toLowerCase()}`;
  return encodeURIComponent(sign).replaceAll("%", "_x");
}
