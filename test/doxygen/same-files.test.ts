// Random trees and random Doxyfiles, given to the real Doxygen and to fb2c. FUZZ_SEED and FUZZ_SCALE make a longer run.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { inputFiles, withFreeBasic } from "../../src/doxygen/inputs.js";
import { readSettings } from "../../src/doxygen/read-settings.js";
import { MANIFEST } from "../../src/build/publishing/manifest.js";
import { DECLARATION_LIST } from "../../src/repair/signatures/json-list.js";
import { built } from "../build/support.js";
import { folderWith } from "../support/files.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const START = process.cwd();
afterEach(() => process.chdir(START));

const FOLDERS = [".", "src", "src/old", "src/.hidden", "my lib", "vendor", "vendor/deep", "doc", "html"];
const NAMES = ["a.bas", "B.BAS", "c.bi", "a_test.bas", ".dot.bas", "page.md", "glue.c", "x{1}.bas"];
/** None forms a loop, in which some versions of Doxygen list each file 40 times. */
const LINKS = [
  ["src/lib", "../vendor"],
  ["alias", "my lib"],
  ["my lib/more", "../vendor/deep"],
  ["src/linked.bas", "../vendor/always.bas"],
  ["src/gone.bas", "nowhere"],
] as const;
const PATHS = [
  ...FOLDERS,
  ...[
    "src/",
    "./src/../vendor",
    "src/lib",
    "src/lib/",
    "src/lib/deep",
    "alias",
    "alias/.",
    "src/linked.bas",
    "missing",
  ],
  ...["doc/page.md", "src/a.bas", "vendor/always.bas", "ROOT/src", "ROOT/alias"],
];
const EXCLUSIONS = "*/vendor/* *_test.* old */lib/* */SRC/* ?.b[a-i]* ROOT/src/* src/* *.md */deep alias".split(" ");

const some = (items: readonly string[], maxLength: number) => fc.shuffledSubarray([...items], { maxLength });
const yesOrNo = fc.constantFrom("YES", "NO");
const project = fc.record({
  files: fc.subarray(
    FOLDERS.flatMap((folder) => NAMES.map((name) => join(folder, name))),
    { minLength: 12, maxLength: 24 },
  ),
  links: fc.subarray([...LINKS], { minLength: 2 }),
  doxyfile: fc.constantFrom("Doxyfile", "doxyfile", "doc/Doxyfile"),
  settings: fc.record({
    INPUT: some(PATHS, 3),
    EXCLUDE: some(PATHS, 2),
    EXCLUDE_PATTERNS: some(EXCLUSIONS, 2),
    FILE_PATTERNS: fc.constantFrom(["*.bas"], ["*.bas", "*.bi", "*.md"], ["*.b*", "*.c"], ["[a-c]*.BAS", "*/src/*.bi"]),
    RECURSIVE: fc.constantFrom("YES", "YES", "NO"),
    EXCLUDE_SYMLINKS: fc.constantFrom("NO", "NO", "YES"),
    CASE_SENSE_NAMES: yesOrNo,
    OUTPUT_DIRECTORY: fc.constantFrom("", "out", "doc", "ROOT/my out", "alias"),
    HTML_OUTPUT: fc.constantFrom("html", "web", "ROOT/pages"),
    GENERATE_XML: yesOrNo,
    GENERATE_TAGFILE: fc.constantFrom("", "lib.tag", "doc/lib.tag"),
    WARN_LOGFILE: fc.constantFrom("", "log.txt"),
    FULL_PATH_NAMES: yesOrNo,
  }),
});
type Project = typeof project extends fc.Arbitrary<infer Value> ? Value : never;

/** Writes the project, and makes its folder the current one. The files hold no code, so Doxygen needs no filter. */
function enter({ files, links, doxyfile, settings }: Project): string {
  const root = folderWith(Object.fromEntries([...files, "vendor/always.bas"].map((name) => [name, "\n"])));
  for (const folder of FOLDERS) mkdirSync(join(root, folder), { recursive: true });
  for (const [link, target] of links) symlinkSync(target, join(root, link));
  const lines = Object.entries(settings).map(([name, value]) => {
    const items = [value].flat().filter((item) => item !== "");
    return `${name} = ${items.map((item) => `"${item.replace("ROOT", root)}"`).join(" ")}\n`;
  });
  const fixed = "EXTRACT_ALL = YES\nEXTENSION_MAPPING = bas=C++ bi=C++\nHAVE_DOT = NO\nGENERATE_LATEX = NO\n";
  writeFileSync(join(root, doxyfile), `${fixed}SEARCHENGINE = NO\n${lines.join("")}`);
  process.chdir(root);
  return root;
}

/** Runs Doxygen as a user would, and returns the files that it has parsed. */
function parsedByDoxygen({ doxyfile }: Project): string[] {
  const args = dirname(doxyfile) === "." ? [] : [doxyfile];
  const { stdout, status } = spawnSync(process.env.DOXYGEN || "doxygen", args, { encoding: "utf8" });
  expect(status).toBe(0);
  const paths = Array.from(stdout.matchAll(/^(?:Parsing file|Reading) (\/.*)\.\.\.$/gm), ([, path]) => path as string);
  return [...new Set(paths)].map((path) => relative(".", path));
}

function filesBelow(root: string): string[] {
  return readdirSync(root, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(root, entry.name)) : join(root, entry.name)))
    .map((path) => relative(".", path).replace(/dir_\w{32}/, "dir_ID"))
    .sort();
}

test("the inputs are those that Doxygen parses, in its order", async () => {
  const property = fc.asyncProperty(project, async (made) => {
    enter(made);
    const settings = withFreeBasic(await readSettings(made.doxyfile, { folder: "." }));
    const found = inputFiles(settings).map((path) => relative(".", path));
    const parsed = parsedByDoxygen(made);
    expect(found.toSorted()).toEqual(parsed.toSorted());
    // Doxygen's order of names that differ in letter case alone is that of the file system.
    expect(found.join().toLowerCase()).toBe(parsed.join().toLowerCase());
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 * SCALE, endOnFailure: true });
});

test("a build writes the files that Doxygen writes", async () => {
  const property = fc.asyncProperty(project, async (made) => {
    const first = enter(made);
    fc.pre(parsedByDoxygen(made).some((path) => /\.(bas|bi)$/i.test(path)));
    const expected = filesBelow(first);
    const second = enter(made);
    await built(dirname(made.doxyfile) === "." ? "." : made.doxyfile);
    expect(filesBelow(second).filter((path) => !path.endsWith(DECLARATION_LIST) && !path.endsWith(MANIFEST))).toEqual(
      expected,
    );
  });
  await fc.assert(property, { seed: SEED, numRuns: 12 * SCALE, endOnFailure: true });
});
