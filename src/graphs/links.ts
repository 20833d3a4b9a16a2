import { basename, relative, resolve, sep } from "node:path";
import { replaceGroups } from "../doxygen/markup.js";
import { splitPair } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";
import { escapeHtml } from "../highlight/html.js";
import { decodeEntities } from "./labels.js";

/** xlink:href="$a_8bi.html#a1f", with `library.tag` before the `$` for another project. That of a folder has no `$`. */
const LINK = /xlink:href="(?:(?<tagFile>[^"$]*)\$)?(?<page>[^"]*)"/g;

/** Makes addresses of the links in the SVG at `stem`. Doxygen does that only for a picture that it has dot draw. */
export function withAddresses(svg: string, stem: string, settings: Settings): string {
  const top = "../".repeat(relative(settings.outputFolder("html") ?? "", stem).split(sep).length - 1);
  return replaceGroups(svg, LINK, ({ tagFile, page }) => {
    if (!tagFile) return `xlink:href="${tagFile === undefined ? "" : top}${page}" target="_top"`;
    const location = locationOf(decodeEntities(tagFile.replaceAll("&#45;", "-")), settings).replace(/[^/]$/, "$&/");
    const target = settings.flag("EXT_LINKS_IN_WINDOW") ? "_blank" : "_top";
    return `xlink:href="${location.startsWith(".") ? top : ""}${escapeHtml(location)}${page}" target="${target}"`;
  });
}

/** Some versions name a tag file by its whole path, and others by the last part. */
function locationOf(tagFile: string, settings: Settings): string {
  const pairs = settings.list("TAGFILES").map((item) => splitPair(item).map((part) => part.trim()));
  const pair =
    pairs.find(([name = ""]) => resolve(settings.folder, name) === resolve(settings.folder, tagFile)) ??
    pairs.find(([name = ""]) => basename(name) === basename(tagFile));
  return pair?.[1] ?? "";
}
