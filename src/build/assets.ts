import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withSlashes } from "../doxygen/patterns.js";

/** The path of a file that ships with fb2c, from the package's root. */
export function packageFile(name: string): string {
  // The bundles lie one folder below the root, and this source two.
  const root = existsSync(new URL("../package.json", import.meta.url)) ? "../" : "../../";
  return withSlashes(fileURLToPath(new URL(root + name, import.meta.url)));
}

export function stylesheet(): string {
  return packageFile("assets/fb2c.css");
}
