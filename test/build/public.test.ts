import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { textOf } from "../repair/docs.js";
import { deadLinks } from "../repair/leftovers.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, XML_ONLY, type Built } from "./support.js";

/** All that it keeps from its users has "secret" in its name or text. */
const LIBRARY = fileURLToPath(new URL("../fixtures/library", import.meta.url));

describe("a library under --public", () => {
  let result: Built;
  let files: Record<string, string>;
  const page = (name: string): string => textOf(files[`html/${name}.html`]).replace(/\s+/g, " ");
  beforeAll(async () => {
    const outputFolder = folderWith();
    const set = ["XML", "LATEX", "MAN", "DOCBOOK"].map((format) => `GENERATE_${format}=YES`);
    result = await built(LIBRARY, { outputFolder, public: true, set });
    files = contentsOf(outputFolder);
  });

  test("shows what is left out only in its header's listing", () => {
    const leaks = Object.entries(files).flatMap(([path, content]) => {
      // It repeats the settings, and so names every input.
      if (path === "xml/Doxyfile.xml") return [];
      const shown = content.replace(/<programlisting>\n<codeline lineno.*<\/programlisting>/s, "");
      const text = path.includes("_source.") ? (shown.match(/<div class="ttc".*/g) ?? []).join() : shown;
      return Array.from(
        text.matchAll(/secret\w*|BoxOfDouble|VAULT_SAFE_BI|workshop|safe_8bas/gi),
        ([word]) => `${path}: ${word}`,
      );
    });
    expect(leaks).toEqual([]);
    expect(page("safe_8bi_source")).toContain("secretCount As Long");
    expect(deadLinks(files)).toEqual([]);
  });

  test("has the docs of the definitions, in the declarations' terms", () => {
    expect(page("struct_safe")).toContain("Makes an empty safe.");
    expect(files["html/struct_safe.html"]).toMatch(/<li>if the code is right<\/li>.*"paramname">code<.*The code/s);
    expect(page("struct_safe")).toMatch(/Weigh \(ByVal shelf As Long\) As Long.*shelf ?Counted from the top/);
    expect(page("struct_safe")).toMatch(/Rearm \(\) protected Sets the alarm again/);
    expect(page("namespacevault")).toContain("Counts the doors that stand open.");
    expect(page("care")).toContain("Oil it once a year.");
  });

  test("warns at the comment, and not of links to what is left out", () => {
    expect(result.messages).toEqual([expect.stringMatching(/src[\\/]safe\.bas:4[678]: .*'nowhere'/)]);
    expect(page("safe_8bi")).toContain("They rest on Wheel and the spinner; see safe.bas and tour.bas.");
  });

  test("has examples, to which the entries that they use link", () => {
    expect(page("examples")).toContain("tour.bas: A walk around one safe.");
    expect(files["html/tour_8bas-example.html"]).toMatch(/s\.<a [^>]*href="struct_safe.html#\w+">OpenWith/);
    const entries = files["html/struct_safe.html"].split('<div class="memproto">').slice(1);
    const linking = entries.filter((entry) => entry.includes("tour_8bas-example.html"));
    expect(linking.map((entry) => textOf(entry.split("</table>")[0]).trim())).toEqual([
      "Constructor Safe (ByVal code As Long)",
      "Sub Safe.OpenWith (ByVal code As Long)",
      "Safe.shelves As Long",
    ]);
  });

  test("is what check counts", () => {
    const { stdout } = fb2c(["check", "--public", "--plain-comments", "--json", LIBRARY]);
    const { total, documented, findings } = JSON.parse(stdout);
    expect([total, documented]).toEqual([result.entries, result.documented]);
    expect(findings.map(({ name }) => name).join(" ")).toMatch(/^(?!.*secret).*Safe\.colour/i);
  });
});

test("a Doxyfile's project without headers has its exports, and no listing", async () => {
  const folder = folderWith({
    Doxyfile: XML_ONLY + "EXTRACT_STATIC = YES\n",
    "mill.bas": "Dim Shared grain As Long\nPrivate Sub Sift()\nEnd Sub\nSub Grind()\n  Sift\nEnd Sub\nGrind\n",
  });
  expect((await built(folder, { public: true })).messages).toEqual([]);
  expect(membersIn(folder)).toEqual(["Grind"]);
  expect(Object.values(contentsOf(join(folder, "xml"))).join()).not.toMatch(/Sift|grain/);
});

test("groups and pages outside the headers keep what is public, and only that", async () => {
  const folder = folderWith({
    "mill.bi": "Declare Sub Grind()\nDeclare Sub Halt()\n",
    "mill.bas": `#include "mill.bi"\n'* \\defgroup work Work\n'* @{\n\nSub Grind()\nEnd Sub\n\n'* @}\n\nSub Halt()\nEnd Sub\nType Secret\n  n As Long\nEnd Type\n`,
    "more.dox":
      "/** \\struct Secret\n Kept back. */\n/** \\file mill.bas\n Kept back. */\n/** \\fn Halt()\n Stops it. */\n",
    "README.md": "See the [examples](examples), or [one](examples/run.bas).\n",
    "examples/run.bas": '#include "../mill.bi"\nHalt\n',
  });
  const outputFolder = folderWith();
  expect((await built(folder, { outputFolder, public: true, set: ["HAVE_DOT=NO"] })).messages).toEqual([]);
  const files = contentsOf(join(outputFolder, "html"));
  expect(textOf(files["group__work.html"].split('class="contents"')[1])).toMatch(/^(?!.*Halt).*Grind/s);
  expect(files["mill_8bi.html"]).toContain("Stops it.");
  expect(files["index.html"]).toMatch(/href="examples.html">examples<.*href="run_8bas-example.html">one</);
  expect(Object.values(files).join()).not.toMatch(/Secret|Kept back/);
});

test("a project that offers nothing is told so", async () => {
  await expect(built(folderWith({ "main.bas": "Print 1\n" }), { public: true })).rejects.toThrow("nothing is public");
});
