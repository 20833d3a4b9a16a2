import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../doxygen/settings.js";
import { writeOutput } from "../source/write-file.js";

/** Gives the path of a file that ships with fb2c. */
export type PackageFile = (name: string) => string;

/**
 * What Doxygen is run with, so that its pages can become the site. The user's `settings` say which parts they want.
 * The layout for this version of Doxygen is written to `layoutFile`.
 */
export function withSiteSettings(settings: Settings, packageFile: PackageFile, layoutFile: string): Settings {
  const layout = readFileSync(packageFile("assets/layout.xml"), "utf8");
  writeOutput(
    layoutFile,
    settings.quirks.callsTopicsModules ? layout.replace('type="topics"', 'type="modules"') : layout,
  );
  const stylesheets = ["assets/fb2c.css", "assets/fb2c-site.css"].map(packageFile);
  return settings.with({
    HTML_EXTRA_STYLESHEET: [...new Set([...stylesheets, ...settings.list("HTML_EXTRA_STYLESHEET")])],
    ...(hasOwnLayout(settings) ? {} : { LAYOUT_FILE: layoutFile, SUBGROUPING: false }),
    ...(hasSiteSearch(settings) && { SEARCHENGINE: false }),
    // The side panel has all that the menu has.
    ...(settings.flag("GENERATE_TREEVIEW") && { DISABLE_INDEX: true, FULL_SIDEBAR: false }),
    // No keyboard reaches these.
    HTML_CODE_FOLDING: false,
    HTML_COPY_CLIPBOARD: false,
    HTML_DYNAMIC_SECTIONS: false,
  });
}

/** Doxygen takes a `DoxygenLayout.xml` without being told. */
export function hasOwnLayout(settings: Settings): boolean {
  return settings.string("LAYOUT_FILE") !== "" || existsSync(join(settings.folder, "DoxygenLayout.xml"));
}

export function hasSiteSearch(settings: Settings): boolean {
  return settings.flag("SEARCHENGINE") && !settings.flag("SERVER_BASED_SEARCH");
}
