// Each folder here has FreeBASIC in `input/`, and all that fb2c makes of it in `expected/`.
// `npm run golden` writes `expected/` anew, so that a change shows as a diff.
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { filesBelow, textOf } from "../repair/docs.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const GOLDEN = fileURLToPath(new URL(".", import.meta.url));

const TRANSLATIONS = {
  "pseudo-c": [],
  "real-c": ["-c"],
  "exact-header": ["--exact-types", "--target", "linux-x86_64"],
};

const DOXYFILE = `
INPUT = input
OUTPUT_DIRECTORY = out
QUIET = YES
EXTRACT_ALL = YES
EXTRACT_PRIVATE = YES
EXTRACT_STATIC = YES
CASE_SENSE_NAMES = YES
GENERATE_LATEX = NO
HAVE_DOT = NO
`;

/** The signatures on a page. They are sorted, because Doxygen's versions order the sections differently. */
function signaturesOn(html) {
  const headings = [...html.matchAll(/<table class="memname">[^]*?<\/table>/g)];
  return headings.map(([heading]) => textOf(heading).replace(/\s+/g, " ").trim()).sort();
}

const cases = readdirSync(GOLDEN, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.each(cases.map(({ name }) => name))("%s", (name) => {
  const input = join(GOLDEN, name, "input");
  const expected = (...parts) => join(GOLDEN, name, "expected", ...parts);
  const files = filesBelow(input);

  test.each(Object.entries(TRANSLATIONS))("%s", async (kind, flags) => {
    for (const file of Object.keys(files)) {
      const { stdout, stderr } = fb2c([...flags, "--all-warnings", file], { cwd: input });
      await expect.soft(stdout + stderr.replaceAll(input + sep, "")).toMatchFileSnapshot(expected(kind, `${file}.txt`));
    }
  });

  test("check", async () => {
    const { stdout, stderr } = fb2c(["check", "."], { cwd: input });
    await expect(stdout + stderr).toMatchFileSnapshot(expected("check.txt"));
  });

  test("repaired pages", async () => {
    const inputs = Object.entries(files).map(([path, bytes]) => [`input/${path}`, bytes]);
    const folder = folderWith({ Doxyfile: DOXYFILE, ...Object.fromEntries(inputs) });
    expect(fb2c(["build"], { cwd: folder }).status).toBe(0);
    const pages = Object.entries(filesBelow(join(folder, "out/html"))).flatMap(([page, bytes]) => {
      const signatures = page.endsWith(".html") ? signaturesOn(bytes.toString()) : [];
      return signatures.length === 0 ? [] : [`== ${page}\n${signatures.join("\n")}\n`];
    });
    await expect(pages.join("\n")).toMatchFileSnapshot(expected("repaired.txt"));
  });
});
