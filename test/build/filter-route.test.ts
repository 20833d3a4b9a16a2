import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repairDoxyfile } from "../../src/build/repair-doxyfile.js";
import type { Diagnostic } from "../../src/source/diagnostics.js";
import { inputFilter } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { contentsOf } from "./support.js";

const MANUAL = readFileSync(new URL("../../docs/repair.md", import.meta.url), "utf8");
/** The first block of settings under the manual's heading. */
const RECIPE = /^## With plain Doxygen\n[^]*?\n((?: {4}.*\n)+)/m.exec(MANUAL)?.[1] ?? "";

async function documented(more: string): Promise<{ graphs: string[]; warnings: Diagnostic[] }> {
  const folder = folderWith({
    doxyfile: `${RECIPE}INPUT_FILTER = ${inputFilter()}\nGENERATE_LATEX = NO\n${more}\n`,
    "calls.bas": "Sub Inner()\nEnd Sub\n\nSub Outer()\n  inner\nEnd Sub\n",
  });
  expect(spawnSync(process.env.DOXYGEN || "doxygen", { cwd: folder }).status).toBe(0);
  const warnings: Diagnostic[] = [];
  await repairDoxyfile(folder, { report: (warning) => warnings.push(warning) });
  const files = Object.entries(contentsOf(join(folder, "html")));
  return { graphs: files.filter(([name]) => name.endsWith("_cgraph.svg")).map(([, text]) => text), warnings };
}

test("the manual's recipe gives call graphs", async () => {
  const { graphs, warnings } = await documented("");
  expect(graphs).toContainEqual(expect.stringMatching(/>Outer<[^]*>Inner</));
  expect(warnings).toEqual([]);
});

test("repair names the setting when a Doxyfile can give none, and that setting helps", async () => {
  const without = await documented("SOURCE_BROWSER = NO");
  expect(without.graphs.join()).not.toContain("Inner");
  expect(without.warnings).toMatchObject([
    { id: "calls-not-found", message: expect.stringContaining("FILTER_SOURCE_FILES = YES") },
  ]);
  const helped = await documented("SOURCE_BROWSER = NO\nFILTER_SOURCE_FILES = YES");
  expect(helped.graphs.join()).toContain("Inner");
  expect(helped.warnings).toEqual([]);
});
