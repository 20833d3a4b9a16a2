// A build from the defaults publishes nothing that its author would not expect to find in the docs.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { built, contentsOf, textIn } from "./support.js";

const QUICK = { set: ["HAVE_DOT=NO", "GENERATE_XML=YES"] };

test("a private comment shows in no listing and no quoted example", async () => {
  const folder = folderWith({
    "gate.bas":
      "'* Opens the gate.\n'* \\include usage.bas\nSub OpenGate() '~ spare key one\n  /'~ spare\n  key two '/\nEnd Sub\n",
    "usage.bas": "'~ spare key three\nOpenGate ' as usual\n",
  });
  await built(folder, QUICK);
  const docs = contentsOf(join(folder, "fb2c-docs"));
  expect(docs["html/gate_8bas_source.html"]).toContain("Opens the gate.");
  expect(docs["html/gate_8bas.html"]).toContain("as usual");
  expect(Object.keys(docs).filter((name) => /\bspare|key\W+(?:<sp\/>)?two/.test(docs[name]))).toEqual([]);
});

test.skipIf(process.platform === "win32")(
  "nothing comes from outside the repository, and each request gets a warning",
  async () => {
    const root = folderWith({
      "diary.txt": "SECRET\n[part]\nSECRET\n[part]\n",
      "plan.svg": "<svg>SECRET</svg>",
      "plan.dot": "digraph { SECRET }",
      "elsewhere/hidden.bas": "'* SECRET\nSub Hidden()\nEnd Sub\n",
      "repo/.git/HEAD": "",
      "repo/shared.txt": "a neighbour's text\n",
      "repo/art.svg": "<svg>a neighbour's picture</svg>",
      "repo/lib/README.md": "# Lib\n\n![plan](../../plan.svg)\n![art](../art.svg)\n![linked](linked.svg)\n",
    });
    const folder = join(root, "repo/lib");
    const commands = [
      `\\include ${root}/diary.txt`,
      "@verbinclude ../../diary.txt",
      '\\include{lineno} "../../diary.txt"',
      "\\snippet ../../diary.txt part",
      "\\htmlinclude[block] ../../diary.txt",
      `\\image html ${root}/plan.svg`,
      `![plan](${root}/plan.svg)`,
      "\\include hidden.bas",
    ];
    const docs = [...commands, "\\verbinclude ../shared.txt"].map((command) => `'* ${command}\n`).join("");
    writeFileSync(join(folder, "a.bas"), `'* Counts.\n${docs}Sub Count()\nEnd Sub\n`);
    writeFileSync(join(folder, "notes.md"), "# Notes\n\nIn LaTeX, write \\include ../../diary.txt for a chapter.\n");
    symlinkSync(join(root, "elsewhere"), join(folder, "vendor"));
    symlinkSync(join(root, "elsewhere/hidden.bas"), join(folder, "b.bas"));
    symlinkSync(join(root, "plan.svg"), join(folder, "linked.svg"));

    const { messages } = await built(folder, QUICK);
    const published = textIn(join(folder, "fb2c-docs"));
    expect(published).not.toContain("SECRET");
    for (const text of ["s text", "s picture", "In LaTeX, write \\include"]) expect(published).toContain(text);
    const places = messages
      .filter((line) => line.includes("outside the repository"))
      .map((line) => line.slice(folder.length + 1).split(": ")[0]);
    expect(places.sort()).toEqual(
      [
        "README.md:3:9",
        "README.md:5:11",
        ...commands.map((_, at) => `a.bas:${at + 2}`),
        "b.bas",
        "notes.md:3",
        "vendor",
      ].sort(),
    );
  },
);

test("a folder that the user names in a setting may lie outside", async () => {
  const root = folderWith({
    "texts/intro.txt": "Once upon a time\n",
    "lib/a.bas": "'* \\verbinclude intro.txt\nSub A()\nEnd Sub\n",
  });
  expect((await built(join(root, "lib"), { set: ["HAVE_DOT=NO", "EXAMPLE_PATH+=../texts"] })).messages).toEqual([]);
  expect(textIn(join(root, "lib/fb2c-docs"))).toContain("Once upon a time");
});
