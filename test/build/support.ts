import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type BuildResult } from "../../src/build/build.js";
import { formatDiagnostic } from "../../src/source/diagnostics.js";

export const SAMPLES = fileURLToPath(new URL("../../samples", import.meta.url));

/** Quick settings: XML with everything in it, and nothing else. */
export const XML_ONLY =
  "GENERATE_XML = YES\nGENERATE_HTML = NO\nGENERATE_LATEX = NO\nHAVE_DOT = NO\nEXTRACT_ALL = YES\n";

export interface Built extends BuildResult {
  /** fb2c's diagnostics and Doxygen's lines. */
  readonly messages: string[];
}

export async function built(input: string, options: BuildOptions = {}): Promise<Built> {
  const messages: string[] = [];
  const result = await build({
    input,
    report: (diagnostic) => messages.push(formatDiagnostic(diagnostic)),
    onDoxygenMessage: (line) => messages.push(line),
    ...options,
  });
  return { ...result, messages };
}

/** Every file below a folder, by relative path. */
export function contentsOf(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((file) => join(file.parentPath, file.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

export function textIn(folder: string): string {
  return Object.values(contentsOf(folder)).join("\n");
}

/** The names of the members in the `xml` folder below `folder`. */
export function membersIn(folder: string): string[] {
  const index = readFileSync(join(folder, "xml", "index.xml"), "utf8");
  return [...new Set(Array.from(index.matchAll(/<member [^>]*><name>([^<]*)/g), ([, name]) => name as string))].sort();
}
