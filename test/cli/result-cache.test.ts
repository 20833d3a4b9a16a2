import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { beforeAll, describe, expect, it } from "vitest";
import { cacheFolder } from "../../src/cli/cache-folder.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { filesBelow } from "./support.js";

const FILES = {
  "a.bas":
    '#include "own.bi"\n#include "far.bi"\n#include "later.bi"\n\'* Grüße.\nSub Go()\n  first\n  second\n  third\nEnd Sub\n',
  "own.bi": "Declare Sub First()\n",
  "inc/far.bi": "Declare Sub Second()\n",
  "warns.bas": "End Type\n",
  "legacy.bas": Buffer.from("'* \xcf\nDim n As Long\n", "latin1"),
  "large.bas": `'* ${"word ".repeat(200)}\n`.repeat(2200),
};

const projects = Array.from({ length: 20 }, () => folderWith(FILES));

// The filter keeps no result for a file that was saved a moment ago.
beforeAll(() => delay(2100));

function project(cwd = projects.pop() as string) {
  const cache = join(folderWith(), "cache");
  const slots = () => (existsSync(cache) ? filesBelow(cache).map((name) => join(cache, name)) : []);
  const run = (args = ["a.bas"], FB2C_CACHE = cache, env = {}) =>
    fb2c(["-I", "inc", ...args], { cwd, env: { FB2C_CACHE, ...env } });
  const edit = (change: (text: string) => string) =>
    slots().forEach((slot) => writeFileSync(slot, change(readFileSync(slot, "utf8"))));
  /** Runs once, and changes what was kept, so that the output shows where it comes from. */
  const fill = () => {
    const { stdout } = run();
    expect(slots()).toHaveLength(1);
    edit((text) => text.replace("Sub Go", "Sub Ok"));
    return stdout;
  };
  return { cwd, cache, slots, run, edit, fill };
}

describe("the filter's cache", () => {
  it("serves a second run, byte for byte", () => {
    const { run, fill } = project();
    const first = fill();
    expect(first).toMatch(/^\ufeff.*Grüße.*First\(\).*Second\(\)/s);
    expect(run()).toMatchObject({ status: 0, stderr: "", stdout: first.replace("Sub Go", "Sub Ok") });
    expect(run(["a.bas"], "off").stdout).toBe(first);
  });

  it("does not serve other arguments, even where they share a slot", () => {
    const { run, fill, slots } = project();
    fill();
    run(["-D", "X", "a.bas"]);
    for (const slot of slots()) writeFileSync(slot, readFileSync(slot, "utf8").replace("Sub Go", "Sub Ok"));
    expect(run(["-D", "x", "a.bas"]).stdout).toContain("Sub Go");
    expect(slots()).toHaveLength(2);
  });

  it.each([
    ["the source changes", "a.bas", FILES["a.bas"].replace("Go", "Do"), "Sub Do"],
    ["a header changes", "own.bi", "Declare Sub FIRST()\n", "FIRST()"],
    ["a nearer header appears", "far.bi", "Declare Sub SECOND()\n", "SECOND()"],
    ["a missing header appears, in another letter case", "LATER.BI", "Declare Sub THIRD()\n", "THIRD()"],
  ])("is passed over when %s", (_, name, text, expected) => {
    const { cwd, run, fill } = project();
    fill();
    const file = join(cwd, name);
    const old = statSync(file, { throwIfNoEntry: false });
    writeFileSync(file, text);
    if (old !== undefined) utimesSync(file, old.atimeMs / 1000, old.mtimeMs / 1000);
    expect(run().stdout).toContain(expected);
  });

  it("is passed over when fbc appears on the PATH", () => {
    const { cwd, cache, run, slots } = project();
    const filter = () => run(["a.bas"], cache, { PATH: join(cwd, "inc") }).stdout;
    expect([filter(), slots().length]).toEqual([expect.stringContaining("third()"), 1]);
    mkdirSync(join(cwd, "inc/inc"));
    writeFileSync(join(cwd, "inc/fbc"), "");
    writeFileSync(join(cwd, "inc/inc/later.bi"), "Declare Sub THIRD()\n");
    expect(filter()).toContain("THIRD()");
  });

  it("is passed over when a header is gone", () => {
    const { cwd, run, fill } = project();
    fill();
    rmSync(join(cwd, "own.bi"));
    expect(run().stdout).toContain("first()");
  });

  it.each([
    ["is cut short", (text: string) => text.slice(0, -1)],
    ["is empty", () => ""],
    ["holds something else", () => "null\n"],
    ["comes from another build of fb2c", (text: string) => text.replace('"program":"', '"program":"1')],
  ])("is passed over when the slot %s", (_, change) => {
    const { run, fill, edit } = project();
    const first = fill();
    edit(change);
    expect(run()).toMatchObject({ status: 0, stderr: "", stdout: first });
  });

  it.each([
    [[], 0],
    [["--strict"], 1],
  ])("keeps a result with its warnings: %j", (options, status) => {
    const { run, edit } = project();
    const first = run([...options, "warns.bas"]);
    expect(first).toMatchObject({ status, stderr: expect.stringContaining("closes nothing") });
    edit((text) => text.replace("closes nothing", "was kept"));
    expect(run([...options, "warns.bas"])).toEqual({
      ...first,
      stderr: first.stderr.replace("closes nothing", "was kept"),
    });
  });

  it("keeps nothing of text whose encoding a Doxyfile may name, or of a very large file", () => {
    const { run, slots } = project();
    for (const name of ["legacy.bas", "large.bas"]) expect(run([name]).status).toBe(0);
    expect(slots()).toEqual([]);
  });

  it("keeps nothing of a file that may still change unnoticed", () => {
    const { cwd, run, slots } = project();
    // The time of a file on another computer may even lie ahead.
    utimesSync(join(cwd, "own.bi"), new Date(), new Date(Date.now() + 3_600_000));
    expect(run().status).toBe(0);
    expect(slots()).toEqual([]);
  });

  it("does not serve a run with another PATH, where another fbc may be found", () => {
    const { cwd, cache, run, fill } = project();
    const first = fill();
    expect(run(["a.bas"], cache, { PATH: cwd }).stdout).toBe(first);
  });

  it("stays under its limit in bytes, by dropping the oldest results and nothing else", () => {
    const { run, slots } = project();
    run();
    const [slot] = slots();
    rmSync(slot);
    // Each of the 32 folders may hold 2 MB.
    const old = ["00000001.result", "00000002.result", "00000003.result", "notes.txt"];
    for (const [index, name] of old.entries()) {
      writeFileSync(join(dirname(slot), name), Buffer.alloc(900_000));
      utimesSync(join(dirname(slot), name), 1000 + index, 1000 + index);
    }
    run();
    expect(readdirSync(dirname(slot))).toEqual(expect.arrayContaining(old.slice(1)));
    expect(slots()).toHaveLength(4);
    expect(slots()).toContain(slot);
  });

  it("is not needed", () => {
    const { cwd, run } = project();
    expect(run(["a.bas"], join(cwd, "own.bi", "cache"))).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining("Sub Go"),
    });
  });
});

it.each([
  ["linux", { HOME: "/home/a" }, "/home/a/.cache/fb2c"],
  ["linux", { HOME: "/home/a", XDG_CACHE_HOME: "/var/c" }, "/var/c/fb2c"],
  ["linux", { HOME: "/home/a", XDG_CACHE_HOME: "here", FB2C_CACHE: "" }, "/home/a/.cache/fb2c"],
  ["linux", { HOME: "/home/a", FB2C_CACHE: "off" }, undefined],
  ["linux", { HOME: "/home/a", FB2C_CACHE: "/c" }, "/c"],
  ["linux", {}, undefined],
  ["darwin", { HOME: "/Users/a" }, "/Users/a/Library/Caches/fb2c"],
  [
    "win32",
    { LOCALAPPDATA: "C:\\Users\\a b\\AppData\\Local", HOME: "/c/Users/a b" },
    "C:\\Users\\a b\\AppData\\Local\\fb2c",
  ],
] as const)("on %s, %j puts the cache in %s", (platform, env, folder) => {
  expect(cacheFolder(platform, env)).toBe(folder);
});
