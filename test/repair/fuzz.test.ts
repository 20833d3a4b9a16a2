import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSettings } from "../../src/doxygen/read-settings.js";
import { repairInPlace as repair } from "../../src/repair/in-place.js";
import { freeBasicText } from "../highlight/arbitrary-text.js";
import { folderWith } from "../support/files.js";
import { blocksOf, linesOf, listingsOf, repaired, signaturesOf } from "./docs.js";
import { FIXTURE } from "./fixture.js";

// A long run sets these.
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 4);

const PAGES = Object.keys(FIXTURE).filter((path) => /\.(?:html|tex|xml)$/.test(path));
const share = fc.noBias(fc.nat(1000)).map((n) => n / 1000);

/** Puts other text, or another part of the page, in the place of a stretch of it. */
const damage = fc.record({
  path: fc.constantFrom(...PAGES),
  at: share,
  length: fc.oneof(fc.nat(40), fc.nat(4000)),
  insert: fc.oneof(fc.constant(""), freeBasicText, share),
});

type Damage = typeof damage extends fc.Arbitrary<infer Value> ? Value : never;

function damaged(text: string, { at, length, insert }: Damage): string {
  const start = Math.floor(at * text.length);
  const from = typeof insert === "number" ? Math.floor(insert * text.length) : 0;
  const inserted = typeof insert === "number" ? text.slice(from, from + length) : insert;
  return text.slice(0, start) + inserted + text.slice(start + length);
}

const MARK = /repaired by fb2c(?: -->)?\n$/;

/** The paragraphs of the author's docs. */
function proseOf(page: string): string[] {
  return page.match(/(?<=<p>|<para>|\n\n)(?!Here|The doc|Refer)[A-Z][a-z]* [a-z ,]+\./g) ?? [];
}

describe("repair", () => {
  it(
    "keeps the docs of a damaged page, repairs all others, and changes nothing in a second run",
    async () => {
      const folder = folderWith(FIXTURE);
      const settings = await readSettings(join(folder, "Doxyfile"), { folder });
      const read = (): Record<string, string> =>
        Object.fromEntries(PAGES.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
      const original = read();
      await repair(settings);
      const whole = read();
      const seen = { left: 0, repaired: 0, paragraphs: 0 };

      const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 6 }), async (damages) => {
        const texts = { ...original };
        for (const one of damages) texts[one.path] = damaged(texts[one.path] as string, one);
        for (const [path, text] of Object.entries(texts)) writeFileSync(join(folder, path), text);
        const before = read();
        const warned = new Set<string>();
        const { failed } = await repair(settings, { report: ({ file }) => warned.add(file) });
        expect(failed).toBe(warned.size);
        const after = read();
        // Damage to a listing may look like a change of its source, which costs that source's pages.
        const blamesSource = PAGES.some((path) => warned.has(join(folder, path)) && before[path] === original[path]);
        if (blamesSource) expect(damages.map(({ path }) => path).join()).toMatch(/_source|_8b(?:as|i)\.xml/);
        for (const path of PAGES) {
          const [old, text] = [before[path] as string, after[path] as string];
          if (warned.has(join(folder, path))) {
            expect(text, path).toBe(old);
            seen.left++;
          } else if (old === original[path]) {
            expect(blocksOf(text), path).toEqual(blocksOf(whole[path] as string));
            expect(signaturesOf(text).headings, path).toEqual(signaturesOf(whole[path] as string).headings);
            expect(MARK.test(text), path).toBe(MARK.test(whole[path] as string));
          } else if (text !== old) {
            expect(text, path).toMatch(MARK);
            expect(proseOf(text), path).toEqual(proseOf(old));
            seen.repaired++;
            seen.paragraphs += proseOf(text).length;
          }
        }
        await repair(settings);
        expect(read()).toEqual(after);
      });
      await fc.assert(property, { seed, numRuns: 25 * scale, endOnFailure: true });
      for (const [outcome, count] of Object.entries(seen)) expect(count, outcome).toBeGreaterThan(0);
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
