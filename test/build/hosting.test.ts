import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { built, contentsOf } from "./support.js";

const OVEN = { "inc/Oven.bi": "Declare Sub Bake()\n" };
const set = ["HAVE_DOT=NO"];

test("a folder's docs are ready for GitHub Pages, and stay out of git unless the user objects", async () => {
  const folder = folderWith(OVEN);
  await built(folder, { set });
  const docs = contentsOf(join(folder, "fb2c-docs"));
  expect(docs).toMatchObject({ "html/.nojekyll": "", ".gitignore": expect.stringMatching(/^\*$/m) });
  expect(docs["html/project.tag"]).toMatch(/<name>Oven\.bi<\/name>\s*<path>inc\/<\/path>/);
  expect(Object.keys(docs).filter((name) => docs[name].includes(folder))).toEqual([]);
  writeFileSync(join(folder, "fb2c-docs/.gitignore"), "");
  await built(folder, { set });
  expect(readFileSync(join(folder, "fb2c-docs/.gitignore"), "utf8")).toBe("");
});

test("a folder that the user names gets no .gitignore, and a Doxyfile of their own gets neither file", async () => {
  const folder = folderWith(OVEN);
  await built(folder, { set, outputFolder: join(folder, "docs") });
  expect(["html/.nojekyll", ".gitignore"].map((name) => existsSync(join(folder, "docs", name)))).toEqual([true, false]);
  writeFileSync(join(folder, "Doxyfile"), "INPUT = inc\nOUTPUT_DIRECTORY = fb2c-docs\nGENERATE_LATEX = NO\n");
  await built(folder, { set });
  expect(Object.keys(contentsOf(join(folder, "fb2c-docs"))).join()).not.toMatch(/nojekyll|gitignore/);
});
