import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderWith } from "../support/files.js";
import { built, contentsOf, textIn, XML_ONLY } from "./support.js";

const disk = vi.hoisted(() => ({ room: Infinity, renames: Infinity }));

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  const fail = (code: string): never => {
    throw Object.assign(new Error(code), { code });
  };
  return {
    ...fs,
    writeFileSync: (path, ...rest) =>
      String(path).includes(".fb2c-partial-") && disk.room-- <= 0 ? fail("ENOSPC") : fs.writeFileSync(path, ...rest),
    renameSync: (from, to) =>
      from.includes(".fb2c-partial-") && disk.renames-- <= 0 ? fail("EIO") : fs.renameSync(from, to),
  };
});

afterEach(() => {
  disk.room = disk.renames = Infinity;
  vi.unstubAllEnvs();
});

const FILES = {
  Doxyfile: `${XML_ONLY}GENERATE_HTML = YES\nGENERATE_TREEVIEW = YES\nSOURCE_BROWSER = YES\nOUTPUT_DIRECTORY = out\n`,
  "kept.bas": "'* Stays.\nSub Stay()\nEnd Sub\n",
  "gone.bas": "'* Withdrawn.\nSub Retire()\nEnd Sub\n",
};
const MANIFEST = "out/html/.fb2c-manifest.json";

/** The id of a process that has ended. */
const deadPid = (): number => spawnSync(process.execPath, ["-e", ""]).pid;

test.each([
  ["deleted", (folder: string) => (rmSync(join(folder, "gone.bas")), {})],
  ["excluded", () => ({ exclude: ["gone.bas"] })],
])("the pages of a file that is %s go, and the user's own files stay", async (_, change) => {
  const own = { "html/CNAME": "docs.example\n", "html/notes.html": "mine", "html/old/gone_8bas.html": "mine too" };
  const folder = folderWith(FILES);
  await built(folder);
  mkdirSync(join(folder, "out/html/old"));
  for (const [name, text] of Object.entries(own)) writeFileSync(join(folder, "out", name), text);
  const options = change(folder);
  await built(folder, options);
  const second = contentsOf(join(folder, "out"));
  rmSync(join(folder, "out"), { recursive: true });
  await built(folder, options);
  expect(second).toEqual({ ...contentsOf(join(folder, "out")), ...own });
  expect(Object.values(second).join()).not.toMatch(/Withdrawn|Retire/);
});

test("the manifest lists every file, and a format that is turned off goes", async () => {
  const folder = folderWith(FILES);
  await built(folder);
  const listed = Object.keys(JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")).files);
  expect([MANIFEST, ...listed.map((name) => join("out/html", name))].sort()).toEqual(
    Object.keys(contentsOf(folder)).filter((name) => name.startsWith("out")),
  );
  await built(folder, { set: ["GENERATE_XML=NO"] });
  expect(readdirSync(join(folder, "out"))).toEqual(["html"]);
});

test("a file that the user has replaced stays, and a manifest cannot name one outside the docs", async () => {
  const folder = folderWith(FILES);
  await built(folder);
  writeFileSync(join(folder, "out/html/gone_8bas.html"), "This has moved.");
  const manifest = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8"));
  manifest.files["../../kept.bas"] = createHash("sha256").update(FILES["kept.bas"]).digest("base64url").slice(0, 16);
  writeFileSync(join(folder, MANIFEST), JSON.stringify(manifest));
  await built(folder, { exclude: ["gone.bas"] });
  expect(contentsOf(folder)).toMatchObject({ ...FILES, "out/html/gone_8bas.html": "This has moved." });
  expect(existsSync(join(folder, "out/html/gone_8bas_source.html"))).toBe(false);
});

test.each([undefined, "{ damaged"])("with the manifest %j, the pages that bear fb2c's mark go", async (manifest) => {
  const folder = folderWith(FILES);
  await built(folder);
  rmSync(join(folder, MANIFEST));
  if (manifest !== undefined) writeFileSync(join(folder, MANIFEST), manifest);
  const graph = `out/html/gone_8bas_a${"0".repeat(32)}_cgraph`;
  for (const end of [".md5", ".map", ".svg"]) writeFileSync(join(folder, graph + end), "Retire");
  writeFileSync(join(folder, "out/html/mine.md5"), "mine");
  await built(folder, { exclude: ["gone.bas"] });
  expect(readdirSync(join(folder, "out/html")).filter((name) => /gone|mine/.test(name))).toEqual(["mine.md5"]);
  expect(textIn(join(folder, "out/xml"))).not.toContain("Withdrawn");
});

test("two Doxyfiles that share an output folder keep each other's docs", async () => {
  const man = "GENERATE_HTML = NO\nGENERATE_XML = NO\nGENERATE_MAN = YES\n";
  const variants = { xml: "GENERATE_HTML = NO\n", html: "GENERATE_XML = NO\n" };
  const more = {
    one: `${man}PROJECT_NAME = One\nINPUT = kept.bas\n`,
    two: `${man}PROJECT_NAME = Two\nINPUT = gone.bas\n`,
  };
  const doxyfiles = Object.entries({ ...variants, ...more }).map(([name, lines]) => [name, FILES.Doxyfile + lines]);
  const folder = folderWith({ ...FILES, ...Object.fromEntries(doxyfiles) });
  for (const [name] of doxyfiles) await built(join(folder, name));
  expect(Object.keys(contentsOf(join(folder, "out")))).toEqual(
    expect.arrayContaining(["xml/index.xml", "html/index.html", "man/man3/kept.bas.3", "man/man3/gone.bas.3"]),
  );
});

test("two builds into one folder at once leave the docs of one of them", async () => {
  const folder = folderWith(FILES);
  const options = [{ exclude: ["gone.bas"] }, { exclude: ["kept.bas"] }];
  await Promise.all(options.map((each) => built(folder, each)));
  const docs = contentsOf(join(folder, "out"));
  rmSync(join(folder, "out"), { recursive: true });
  await built(folder, options["html/kept_8bas.html" in docs ? 0 : 1]);
  expect(docs).toEqual(contentsOf(join(folder, "out")));
});

test("a full disk leaves the old docs whole, and a later failure says that they are mixed", async () => {
  const folder = folderWith(FILES);
  await built(folder);
  writeFileSync(join(folder, "kept.bas"), "'* Changed.\nSub Other()\nEnd Sub\n");
  const before = contentsOf(folder);
  disk.room = 3;
  await expect(built(folder)).rejects.toThrow(/cannot write: .*full/);
  expect(contentsOf(folder)).toEqual(before);
  [disk.room, disk.renames] = [Infinity, 3];
  await expect(built(folder)).rejects.toThrow(/the docs now mix old and new files/);
  expect(Object.keys(contentsOf(folder)).filter((name) => /partial|lock/.test(name))).toEqual([]);
});

test("what a killed build has left is cleared by the next", async () => {
  const [folder, temporary, pid] = [folderWith(FILES), folderWith(), deadPid()];
  await built(folder);
  const docs = contentsOf(folder);
  const left = ["html/.fb2c-lock", `xml/.fb2c-partial-${pid}-7`, "html/.index.html.fb2c-partial"];
  for (const name of left) writeFileSync(join(folder, "out", name), String(pid));
  const start = `fb2c-${createHash("sha256").update(hostname()).digest("hex").slice(0, 4)}`;
  for (const owner of [pid, process.ppid]) mkdirSync(join(temporary, `${start}-${owner}-abc123`));
  vi.stubEnv("TMPDIR", temporary);
  await built(folder);
  expect(contentsOf(folder)).toEqual(docs);
  expect(readdirSync(temporary)).toEqual([`${start}-${process.ppid}-abc123`]);
});
