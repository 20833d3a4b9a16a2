import { existsSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { filesBelow } from "./support.js";

const NAMES = ["a.bas", "b.bas", "c.BAS", "f.bas", "g.bas", "d.bi", "e.bi"];

/** Lines whose meaning depends on what else has been read: macros, guards, spellings, overloads and definitions. */
const LINES = [
  ...['#include "d.bi"', '#include once "e.bi"', '#include "gone.bi"', '#include "a.bas"', "#pragma once"],
  ...["#define WIDE", "#undef WIDE", "#define Go Run1", '#lang "qb"', "End Type", "'* Grüße."],
  "#ifdef WIDE\nDeclare Sub GO(n As Double)\n#else\nDeclare Sub go(n As Long)\n#endif",
  ...["Declare Sub Go Overload()", "Sub gO()\nEnd Sub", "Sub Use()\n  go 1\n  Dim b As BOX\n  b.draw\nEnd Sub"],
  ...["Type Box\n  n As Long\n  Declare Sub Draw()\nEnd Type", "Sub box.DRAW()\nEnd Sub", "Type box As Long"],
  ...['Namespace Inner\n#include "e.bi"\nEnd Namespace', "Using inner", "go"],
];

const text = fc
  .array(fc.constantFrom(...LINES), { minLength: 2, maxLength: 8 })
  .map((lines) => `${lines.join("\n")}\n`);
const projects = fc
  .sample(fc.record(Object.fromEntries(NAMES.map((name) => [name, text]))), { seed: 19, numRuns: 4 })
  .map((files) =>
    Object.entries(files).map(([name, text]) => [name, (/bi$/.test(name) ? "" : '#include once "e.bi"\n') + text]),
  )
  .map((files) => folderWith(Object.fromEntries(files)));

const sub = (name) => [`${name}.bas`, `Sub ${name}()\nEnd Sub\n`];
const PLAIN = Object.fromEntries(["a", "b", "c", "d"].map(sub));
const plain = folderWith({ ...PLAIN, "large.bas": `'${"x".repeat(1_100_000)}\n`, "notes.md": "Notes\n" });
const crowded = folderWith(Object.fromEntries(Array.from({ length: 510 }, (_, index) => sub(`m${index}`))));

// The filter keeps no result for a file that was saved a moment ago.
beforeAll(() => delay(2100));

function filterIn(cwd, ...options) {
  const cache = join(folderWith(), "cache");
  const slots = () => (existsSync(cache) ? filesBelow(cache).map((name) => join(cache, name)) : []);
  const run = (path, FB2C_CACHE = cache) => fb2c([...options, path], { cwd, env: { FB2C_CACHE } });
  return { slots, run, likeDoxygen: (name, place = cache) => run(join(cwd, name), place) };
}

describe("a series of filter calls in one folder", () => {
  it.each(projects.map((folder, index) => [index, folder]))("gives each file what it gives alone: %i", (index, cwd) => {
    const { slots, likeDoxygen } = filterIn(cwd, ...(index % 2 ? ["--strict", "-D", "WIDE"] : []));
    const [first, second, ...rest] = [...NAMES.slice(2 * index), ...NAMES.slice(0, 2 * index)];
    for (const name of [first, second]) likeDoxygen(name);
    const filled = slots().map((slot) => readFileSync(slot));
    expect(filled).toHaveLength(NAMES.length);
    for (const name of rest) expect(likeDoxygen(name)).toEqual(likeDoxygen(name, "off"));
    expect(slots().map((slot) => readFileSync(slot))).toEqual(filled);
  });

  it("starts with the second file, and leaves out a large one", () => {
    const { slots, likeDoxygen } = filterIn(plain);
    likeDoxygen("b.bas");
    expect(slots()).toHaveLength(1);
    likeDoxygen("c.bas");
    expect(slots()).toHaveLength(4);
  });

  it("is not made of calls with a relative path, or of calls that lie apart in time", () => {
    const { slots, run, likeDoxygen } = filterIn(plain);
    for (const name of ["a.bas", "b.bas"]) run(name);
    likeDoxygen("a.bas");
    for (const slot of slots()) utimesSync(slot, 1000, 1000);
    likeDoxygen("b.bas");
    expect(slots()).toHaveLength(4);
  });

  it("bounds the work of one call", () => {
    const { slots, likeDoxygen } = filterIn(crowded);
    for (const name of ["m0.bas", "m1.bas"]) likeDoxygen(name);
    expect(slots().length).toBeGreaterThan(2);
    expect(slots().length).toBeLessThanOrEqual(502);
  });
});
