import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSettings } from "../../src/doxygen/settings.js";
import { repair } from "../../src/repair/repair.js";
import { freeBasicText } from "../highlight/arbitrary-text.js";
import { folderWith } from "../support/files.js";
import { linesOf, listingsOf, repaired } from "./docs.js";
import { FIXTURE } from "./fixture.js";

// A long run sets these.
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 4);

const PAGES = Object.keys(FIXTURE).filter((path) => /\.(?:html|tex|xml)$/.test(path));
const share = fc.double({ min: 0, max: 1, noNaN: true });

/** Puts other text, or another part of the file, in the place of a stretch of it. */
const damage = fc.record({
  path: fc.constantFrom(...Object.keys(FIXTURE).filter((path) => path !== "Doxyfile")),
  at: fc.nat(1000).map((n) => n / 1000),
  length: fc.oneof(fc.nat(40), fc.nat(40_000)),
  insert: fc.oneof(fc.constant(""), freeBasicText, share),
});

describe("repair", () => {
  it(
    "either repairs a damaged page or leaves it whole, and a second run changes nothing",
    async () => {
      const folder = folderWith(FIXTURE);
      const settings = await readSettings(join(folder, "Doxyfile"), { folder });
      const read = (): string[] => PAGES.map((path) => readFileSync(join(folder, path), "utf8"));
      const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 12 }), async (damages) => {
        const files = Object.fromEntries(Object.entries(FIXTURE).map(([path, bytes]) => [path, bytes.toString()]));
        for (const { path, at, length, insert } of damages) {
          const text = files[path] as string;
          const [start, from] = [at, typeof insert === "number" ? insert : 0].map((part) =>
            Math.floor(part * text.length),
          ) as [number, number];
          files[path] =
            text.slice(0, start) +
            (typeof insert === "number" ? text.slice(from, from + length) : insert) +
            text.slice(start + length);
        }
        for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
        const before = read();
        const warned = new Set<string>();
        await repair(settings, { report: ({ file }) => warned.add(file) });
        const after = read();
        PAGES.forEach((path, index) => {
          if (after[index] !== before[index]) expect(after[index]).toMatch(/repaired by fb2c(?: -->)?\n$/);
          if (warned.has(join(folder, path))) expect(after[index]).toBe(before[index]);
        });
        await repair(settings);
        const again = read();
        PAGES.forEach((_, index) => after[index] !== before[index] && expect(again[index]).toBe(after[index]));
      });
      await fc.assert(property, { seed, numRuns: 25 * scale, endOnFailure: true });
    },
    180_000 * scale,
  );

  it.each(["YES", "NO"])(
    "lists any text as it is, with FILTER_SOURCE_FILES = %s",
    (filtered) => {
      const texts = fc
        .sample(freeBasicText, { seed, numRuns: 4 * scale })
        .map((text) => `${text.replaceAll("\t", " ")}\nEnd\n`);
      const docs = repaired(
        Object.fromEntries(texts.map((text, index) => [`src/f${index}.bas`, text])),
        `FILTER_SOURCE_FILES = ${filtered}`,
      );
      const withoutLoneBlanks = (lines: string[] | undefined): string[] | undefined =>
        lines?.map((line) => (line === " " ? "" : line));
      texts.forEach((text, index) =>
        expect(listingsOf(docs, `f${index}_8bas`)).toEqual(Array(3).fill(withoutLoneBlanks(linesOf(text)))),
      );
    },
    180_000 * scale,
  );
});
