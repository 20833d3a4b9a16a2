import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { textOf } from "../repair/docs.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf } from "./support.js";

const onUnix = describe.skipIf(process.platform === "win32");

const NAMES = [
  "kid`s `touch ran`.bas",
  'say "hi".bas',
  "$(touch ran).bas",
  "two  blanks.bas",
  "x^2.bas",
  "a:b/in colon.bas",
  "100%sure.bas",
  "back\\slash.bas",
  "it's #1 & <b>;~.bas",
  "Übung.bas",
  "Post.bas",
  "post.bas",
];

onUnix("any file name works", () => {
  const sourceOf = (name: string, at: number): string =>
    `'* \\file\n'* About number${at}.\n#include "sh^red/Base.bi"\nSub Work${at}()\n  Common${at % 2}\nEnd Sub\n`;
  const files = {
    ...Object.fromEntries(
      NAMES.map((name, at) => [name, sourceOf(name, at).replace('"sh', name.includes("/") ? '"../sh' : '"sh')]),
    ),
    "sh^red/Base.bi": "Declare Sub Common0()\n",
    "sh^red/base.bi": "Declare Sub Other()\n",
  };

  test("in the pages, the listings, the graphs and the XML of a folder", async () => {
    const root = folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [`Größe/${name}`, text])));
    const folder = join(root, "Größe");
    const { messages } = await built(folder, { set: ["GENERATE_XML=YES"] });
    expect(messages).toEqual([]);
    expect(existsSync(join(folder, "ran"))).toBe(false);
    const docs = contentsOf(join(folder, "fb2c-docs"));
    const pages = (pattern: RegExp): string[] =>
      Object.keys(docs).flatMap((name) => (pattern.test(name) ? textOf(docs[name]) : []));
    for (const [at, path] of NAMES.entries()) {
      const name = path.replace(/.*\//, "");
      expect(
        pages(/_source\.html$/).filter((text) => text.includes(`Sub Work${at}()`)),
        name,
      ).toEqual([expect.stringContaining(name)]);
      expect(
        pages(/_8bas\.html$/).filter((text) => text.includes(`About number${at}.`)),
        name,
      ).toEqual([expect.stringContaining(`${name} File Reference`)]);
      expect(pages(/^xml.*_8bas\.xml$/).join(), name).toContain(`${name}\n`);
    }
    const all = Object.entries(docs).filter(([name]) => !name.endsWith("Doxyfile.xml") && !name.endsWith(".tag"));
    expect(all.filter((entry) => /0qfz|Größe\//.test(entry.join())).map(([name]) => name)).toEqual([]);
    const links = Array.from(docs["html/files.html"].matchAll(/href="([^"#:]*\.html)"/g), ([, link]) => textOf(link));
    expect(links.filter((link) => !(`html/${link}` in docs))).toEqual([]);
    expect(docs["html/post_8bas.html"]).toMatch(/href="_base_8bi_source\.html">sh\^red\/Base\.bi</);
  });

  test("and ordinary ones keep their addresses", async () => {
    const folder = folderWith({ "a$b 5%.bas": "\n", "Übung/Ü.bas": "\n", "one/Util.bas": "\n", "two/util.bas": "\n" });
    await built(folder, { set: ["HAVE_DOT=NO"] });
    expect(readdirSync(join(folder, "fb2c-docs/html")).filter((name) => name.endsWith("_8bas.html"))).toEqual([
      "_xC3_x9C_8bas.html",
      "a_0bb_015_06_8bas.html",
      expect.stringMatching(/^one_2_?util_8bas/),
      expect.stringMatching(/^two_2_?util_8bas/),
    ]);
  });
});
