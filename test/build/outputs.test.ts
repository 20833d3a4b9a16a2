import { execFile, execFileSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { runDoxygen } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";
import { built, XML_ONLY } from "./support.js";

const FILES = {
  Doxyfile: `${XML_ONLY}WARN_LOGFILE = log\nGENERATE_TAGFILE = lib.tag\n`,
  "a.bas": "'* See \\ref nowhere.\nSub Go()\nEnd Sub\n",
  "xml/other": "",
};
/** Each output, and a text that it must get. */
const OUTPUTS = { log: "nowhere", "lib.tag": "<tagfile", "xml/index.xml": "<name>Go</name>" };

test.each([
  ["symbolic", symlinkSync],
  ["hard", linkSync],
])("an output that is a %s link is written into", async (_, link) => {
  const kept = Object.fromEntries(Object.keys(OUTPUTS).map((name) => [`kept/${name}`, ""]));
  const folder = folderWith({ ...FILES, ...kept });
  for (const name of Object.keys(OUTPUTS)) link(join(folder, "kept", name), join(folder, name));
  await built(folder);
  for (const [name, text] of Object.entries(OUTPUTS))
    expect(readFileSync(join(folder, "kept", name), "utf8")).toContain(text);
});

test("an output that is a FIFO is written into", async () => {
  const folder = folderWith(FILES);
  const fifos = Object.keys(OUTPUTS).map((name) => join(folder, name));
  execFileSync("mkfifo", fifos);
  const readers = fifos.map((fifo) => promisify(execFile)("cat", [fifo], { timeout: 120_000 }));
  await built(folder);
  expect(fifos.map((fifo) => lstatSync(fifo).isFIFO())).toEqual([true, true, true]);
  const read = await Promise.all(readers);
  expect(read.map(({ stdout }) => stdout)).toEqual(Object.values(OUTPUTS).map((text) => expect.stringContaining(text)));
});

test("a second build leaves a page alone that has not changed", async () => {
  const folder = folderWith(FILES);
  const page = join(folder, "xml/index.xml");
  await built(folder);
  utimesSync(page, 0, 0);
  await built(folder);
  expect(statSync(page).mtimeMs).toBe(0);
});

test("the output has the groups and modes that Doxygen gives it", async () => {
  // Root may give a file to any group, and others to one of their own.
  const group = process.getuid?.() === 0 ? 4321 : (process.getgroups?.().at(-1) ?? 0);
  const [ours, doxygens] = [0, 1].map(() => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}OUTPUT_DIRECTORY = site\nGENERATE_HTML = YES\nHTML_EXTRA_FILES = run.sh\n`,
      "a.bas": "\n",
      "run.sh": "true\n",
      "site/xml/index.xml": "",
    });
    chmodSync(join(folder, "run.sh"), 0o755);
    chmodSync(join(folder, "site/xml/index.xml"), 0o660);
    chownSync(join(folder, "site"), -1, group);
    chmodSync(join(folder, "site"), 0o2775);
    return folder;
  }) as [string, string];
  await built(ours);
  runDoxygen(doxygens, { "@INCLUDE": "Doxyfile" });
  const accessIn = (folder: string) =>
    ["html", "html/index.html", "html/search", "html/run.sh", "xml/index.xml", "xml/a_8bas.xml"].map((name) => {
      const { gid, mode } = statSync(join(folder, "site", name));
      return { name, gid, mode: mode.toString(8) };
    });
  expect(accessIn(ours)).toEqual(accessIn(doxygens));
  expect(accessIn(ours)[1]?.gid).toBe(group);
});
