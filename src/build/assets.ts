import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withSlashes } from "../doxygen/patterns.js";
import type { Settings } from "../doxygen/settings.js";

/** The path of a file that ships with fb2c, from the package's root. */
export function packageFile(name: string): string {
  // The bundles lie one folder below the root, and this source two.
  const root = existsSync(new URL("../package.json", import.meta.url)) ? "../" : "../../";
  return withSlashes(fileURLToPath(new URL(root + name, import.meta.url)));
}

export function stylesheet(): string {
  return packageFile("assets/fb2c.css");
}

/** On Windows Doxygen reads its environment in the ANSI code page, so a variable cannot hold every path. */
const STAND_IN = "fb2c-stylesheet-stands-here.css";

/** What a Doxyfile may name. */
export const VARIABLES = { FB2C_STYLESHEET: STAND_IN };

/** The settings with the true path where they name `$(FB2C_STYLESHEET)`. */
export function withStylesheet(settings: Settings): Settings {
  const names = ["HTML_STYLESHEET", "HTML_EXTRA_STYLESHEET", "HTML_EXTRA_FILES"];
  const changes = names
    .filter((name) => settings.list(name).includes(STAND_IN))
    .map((name) => [name, settings.list(name).map((item) => (item === STAND_IN ? stylesheet() : item))] as const);
  return settings.with(Object.fromEntries(changes));
}
