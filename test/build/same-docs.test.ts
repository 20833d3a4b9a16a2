import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fb2c, inputFilter } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, SAMPLES } from "./support.js";

const SETTINGS = `
INPUT = ../lib
RECURSIVE = YES
FILE_PATTERNS = *.bas *.bi *.md *.c
EXTENSION_MAPPING = bas=C++ bi=C++
INPUT_FILTER = ${inputFilter("--plain-comments")}
USE_MDFILE_AS_MAINPAGE = ../lib/README.md
EXAMPLE_PATH = ../lib/examples
EXTRACT_ALL = YES
SOURCE_BROWSER = YES
REFERENCES_RELATION = YES
REFERENCED_BY_RELATION = YES
GENERATE_XML = YES
GENERATE_TAGFILE = out/lib.tag
OUTPUT_DIRECTORY = out
HAVE_DOT = NO
CLASS_GRAPH = NO
`;

const EXTRAS = {
  "lib/guide.md": "# Guide\n\nSee the [start](README.md).\n\n\\include house.bas\n",
  "lib/glue.c": '#include "config.h"\n#if FAST\n/** Quick. */\nint fast(void) { return 1; }\n#endif\n',
  "lib/config.h": "#define FAST 1\n",
};

test.each([
  ["whole paths", "FILTER_SOURCE_FILES = YES"],
  [
    "stripped paths",
    "STRIP_FROM_PATH = ../lib\nSTRIP_FROM_INC_PATH = ../lib/inc\nINLINE_SOURCES = YES\nCREATE_SUBDIRS = YES",
  ],
  ["FreeBASIC alone", "FILTER_SOURCE_FILES = YES\nFILE_PATTERNS = *.bas *.bi\nUSE_MDFILE_AS_MAINPAGE ="],
])("build gives the same docs as the filter and repair, with %s", async (_, more) => {
  const root = folderWith({ ...EXTRAS, "doc/Doxyfile": SETTINGS + more });
  cpSync(SAMPLES, join(root, "lib"), { recursive: true, filter: (path) => !path.includes("fb2c-docs") });
  const cwd = join(root, "doc");
  const docs = (): Record<string, string> => {
    // Doxyfile.xml lists what build has added.
    const files = Object.entries(contentsOf(join(cwd, "out"))).filter(([name]) => !name.endsWith("Doxyfile.xml"));
    rmSync(join(cwd, "out"), { recursive: true });
    // A listing's hidden tooltips and its spacing come from the text that Doxygen listed, which FILTER_SOURCE_FILES picks.
    const tooltips = more.includes("FILTER_SOURCE_FILES") ? "" : /<div class="ttc".*\n|\n/g;
    return Object.fromEntries(files.map(([name, text]) => [name, text.replace(tooltips, "")]));
  };

  const doxygen = spawnSync(process.env.DOXYGEN || "doxygen", [], { cwd, encoding: "utf8" });
  expect(doxygen.status).toBe(0);
  expect(fb2c(["repair"], { cwd })).toMatchObject({ status: 0 });
  const filtered = docs();
  const { messages } = await built(join(cwd, "Doxyfile"));
  const direct = docs();

  expect(messages).toEqual(doxygen.stderr.split("\n").filter((line) => line !== ""));
  if (more.includes("FILE_PATTERNS")) expect(Object.values(filtered).join()).toContain("<codeline lineno=");
  else expect(filtered["xml/glue_8c.xml"] ?? Object.values(filtered).join()).toContain("Quick.");
  expect(Object.keys(direct)).toEqual(Object.keys(filtered));
  for (const name of Object.keys(filtered)) expect(direct[name], name).toBe(filtered[name]);
});
