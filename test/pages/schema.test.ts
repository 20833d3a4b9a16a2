import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { project, sampleFiles, SAMPLE_SETTINGS, type Docs } from "../repair/docs.js";
import { HOSTILE_FILES } from "../repair/hostile.js";
import { LIBRARY } from "../repair/library.js";

/** What xmllint says against Doxygen's own schema, without line numbers. */
function violations(docs: Docs): string[] {
  const pages = Object.keys(docs.files("out/xml")).filter(
    (name) => name.endsWith(".xml") && !/^(?:index|Doxyfile)\.xml$/.test(name),
  );
  const { stderr, error } = spawnSync("xmllint", ["--noout", "--schema", "compound.xsd", ...pages], {
    cwd: join(docs.folder, "out/xml"),
  });
  if (error !== undefined) throw error;
  const lines = stderr.toString().trim().split("\n");
  expect(lines.some((line) => line.endsWith(" validates"))).toBe(true);
  return lines.filter((line) => !line.endsWith(" validates")).map((line) => line.replace(/:\d+:/, ":"));
}

describe("repair adds no violation of compound.xsd", () => {
  const spaced = { "src/two words.bi": "Const A = 1\n", "src/user.bas": '#include "two words.bi"\n' };

  it.each([
    ["to the samples", sampleFiles(), SAMPLE_SETTINGS],
    ["to text that XML acts on", { ...LIBRARY, ...HOSTILE_FILES, ...spaced }, ""],
  ])("%s", (_, files, settings) => {
    const docs = project(files, settings).runDoxygen();
    const before = violations(docs);
    expect(docs.repair().status).toBe(0);
    expect(violations(docs).filter((line) => !before.includes(line))).toEqual([]);
  });
});
