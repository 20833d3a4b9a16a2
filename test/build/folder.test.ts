import { spawnSync } from "node:child_process";
import { readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { init } from "../../src/build/init.js";
import { encode } from "../../src/source/decode.js";
import { BIN } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, SAMPLES, XML_ONLY } from "./support.js";

const GO = "' Starts the engine.\nPrivate Sub Go()\nEnd Sub\n";
const which = (program: string): string =>
  spawnSync("sh", ["-c", 'command -v "$0"', program], { encoding: "utf8" }).stdout.trim();

afterEach(() => vi.unstubAllEnvs());

describe("a folder without a Doxyfile", () => {
  test("the samples give pages, listings, search and graphs, with no warning", async () => {
    const outputFolder = folderWith();
    const result = await built(SAMPLES, { outputFolder });
    expect(result).toMatchObject({ page: join(outputFolder, "html/index.html"), files: 10, messages: [], notes: [] });
    const pages = contentsOf(join(outputFolder, "html"));
    const page = (name: RegExp): string =>
      Object.entries(pages)
        .flatMap(([file, text]) => (name.test(file) ? [text] : []))
        .join("");
    expect(pages["index.html"]).toMatch(/id="projectname">Sketch.*draws shapes as text/s);
    expect(pages["index.html"]).toContain('href="fb2c.css"');
    expect(pages["fb2c.css"]).toContain("prefers-color-scheme");
    expect(pages["fb2c-search.js"]).toContain("Stroke");
    expect(pages["canvas_8bas_source.html"]).toContain(">OrElse</span>");
    expect(page(/label__inherit__graph\.svg$/)).toContain("Shape");
    expect(page(/canvas_.*_cgraph\.svg$/)).toContain("Between");
    expect(page(/canvas_.*_icgraph\.svg$/)).toContain("Render");
    expect(page(/house_8bas__incl\.svg$/)).toContain("shapes.bi");

    // A second build draws no graph again, and gives the same pages.
    const details: (string | undefined)[] = [];
    await built(SAMPLES, { outputFolder, onProgress: ({ detail }) => details.push(detail) });
    expect(details).not.toContain("drawing graphs");
    const again = contentsOf(join(outputFolder, "html"));
    const differs = (name: string): boolean => again[name]?.replace(/\s/g, "") !== pages[name]?.replace(/\s/g, "");
    expect(Object.keys({ ...pages, ...again }).filter(differs)).toEqual([]);
  });

  test("takes plain comments as docs unless told not to, and leaves out what is not source", async () => {
    const folder = folderWith({
      "engine/src/a.bas": GO,
      "engine/src/.old/b.bas": GO,
      "engine/src/node_modules/c.bas": GO,
    });
    const html = join(folder, "engine/src/fb2c-docs/html");
    expect(await built(join(folder, "engine/src"))).toMatchObject({
      files: 1,
      messages: [],
      page: join(html, "index.html"),
    });
    expect(contentsOf(html)["a_8bas.html"]).toContain("Starts the engine.");
    expect(contentsOf(html)["index.html"]).toContain('id="projectname">engine');
    await built(join(folder, "engine/src"), { plainComments: false });
    expect(contentsOf(html)["a_8bas.html"]).not.toContain("Starts the engine.");
  });

  test.each([
    ["Print 1\n", ["files.html"]],
    [GO, ["files.html", "globals.html"]],
    [
      "Namespace n\nType T\n  x As Long\nEnd Type\nEnd Namespace\n",
      ["annotated.html", "namespaces.html", "files.html"],
    ],
  ])("without a README, %j gets a main page that links to %j", async (source, links) => {
    const folder = folderWith({ "a.bas": source, "doc/Doxyfile": "" });
    const { notes } = await built(folder);
    const pages = contentsOf(join(folder, "fb2c-docs/html"));
    expect(pages["index.html"]?.match(/(?<=<li><a href=")[^"]+/g)).toEqual(links);
    expect(Object.keys(pages)).toEqual(expect.arrayContaining(links));
    expect(notes).toContainEqual(expect.stringContaining(`${join(folder, "doc/Doxyfile")} were not used`));
  });

  test("documents what is included, skips what is binary or ignored, and sums up", async () => {
    const folder = folderWith({
      "a.bas": `#include "b.inc"\n#include "c"\n#include "made/d.inc"\n${GO}`,
      "b.inc": "' Heats the water.\nSub Boil()\nEnd Sub\n",
      c: "' Pours it.\nSub Pour()\nEnd Sub\nSub Stir()\nEnd Sub\n",
      "made/d.inc": "' Don't take this /* for C.\nSub Made()\nEnd Sub\n",
      "level.dox": Buffer.from([1, 0, 2, 0]),
      "old.bas": GO,
      ".gitignore": "made/\n",
    });
    const result = await built(folder, { exclude: ["old.*"] });
    expect(result).toMatchObject({ files: 3, entries: 3, documented: 2, messages: [] });
    expect(result.skipped).toEqual([
      { path: join(folder, "made"), reason: "ignored" },
      { path: join(folder, "old.bas"), reason: "excluded" },
      { path: join(folder, "level.dox"), reason: "binary" },
    ]);
    const pages = contentsOf(join(folder, "fb2c-docs/html"));
    expect(pages["b_8inc.html"]).toContain("Heats the water.");
    expect(pages["b_8inc_source.html"]).toContain(">End</span>");
    expect(pages["c.html"]).toContain("Pours it.");
  });

  test("reads code and pages in the code page that they share", async () => {
    const folder = folderWith({
      "a.bas": encode("' Поливает цветы в саду каждое утро.\nSub Water()\nEnd Sub\n", "cp866"),
      "README.md": encode("# Garden\n\nя\n", "cp866"),
    });
    expect(await built(folder)).toMatchObject({ messages: [], notes: [expect.stringContaining("2 files as cp866")] });
    const pages = contentsOf(join(folder, "fb2c-docs/html"));
    expect(pages["a_8bas.html"]).toContain("Поливает цветы");
    expect(pages["index.html"]).toContain("<p>я</p>");
  });

  test("draws graphs whatever the folder and its pictures are called", async () => {
    const name = `it's "$HOME" 50% \`x\` ü`;
    const folder = join(
      folderWith({
        [`${name}/a $b.bas`]: "Sub A()\nEnd Sub\nSub B()\n  A\nEnd Sub\n",
        [`${name}/x\nGENERATE_HTML = NO\n.png`]: "",
      }),
      name,
    );
    const { messages, page } = await built(folder);
    expect(messages.filter((line) => !line.includes(".png"))).toEqual([]);
    expect(page).toBe(join(folder, "fb2c-docs/html/index.html"));
    const graphs = Object.entries(contentsOf(dirname(page as string))).filter(([file]) => /_i?cgraph\.svg$/.test(file));
    expect(graphs.filter(([, svg]) => svg.includes(">A</text>") && svg.includes(">B</text>"))).toHaveLength(2);
  });

  test("the list of more than a hundred files starts unfolded", async () => {
    const folder = folderWith(Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`src/a${at}.bi`, ""])));
    await built(folder);
    const rows = contentsOf(join(folder, "fb2c-docs/html"))["files.html"]?.match(/<tr id="row_[^>]*>/g);
    expect(rows?.filter((row) => !row.includes("display:none"))).toHaveLength(121);
  });

  test("does without Graphviz, and says how to get it", async () => {
    const folder = folderWith({ "a.bas": "Sub A()\nEnd Sub\nSub B()\n  A\nEnd Sub\n" });
    vi.stubEnv("DOXYGEN", which(process.env.DOXYGEN || "doxygen"));
    vi.stubEnv("PATH", folderWith());
    expect(await built(folder)).toMatchObject({ messages: [], notes: [expect.stringMatching(/No graphs.*graphviz/)] });
    expect(Object.keys(contentsOf(folder)).filter((name) => name.includes("graph"))).toEqual([]);
  });

  test("a large one has call graphs too", async () => {
    const folder = folderWith({
      "a.bas": `Sub A()\nEnd Sub\nSub B()\n  A\n${`  '${"x".repeat(1000)}\n`.repeat(1000)}End Sub\n`,
    });
    expect((await built(folder)).notes).toEqual([]);
    expect(Object.keys(contentsOf(folder)).some((name) => name.endsWith("_cgraph.svg"))).toBe(true);
  });

  test("says what is wrong with its argument", async () => {
    const folder = folderWith({ "src/a.bas": GO, "empty/notes.md": "" });
    await expect(built(join(folder, "empty"))).rejects.toThrow(/holds no \.bas or \.bi file/);
    await expect(built(join(folder, "gone"))).rejects.toThrow(/no such folder or Doxyfile/);
    await expect(built(join(folder, "src/a.bas"))).rejects.toThrow(/not a source file/);
  });
});

describe("with a Doxyfile", () => {
  test("an input that is included is FreeBASIC, and --exclude holds", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}FILE_PATTERNS = *.bas *.inc *.h\n`,
      "a.bas": '#include "b.inc"\n#include "c.h"\n',
      "b.inc": "Sub Boil()\nEnd Sub\n",
      "c.h": "Declare Sub Pour()\n",
      "d.h": "void stir(void);\n",
      "old.bas": "Sub Old()\nEnd Sub\n",
    });
    expect(await built(folder, { exclude: ["old.bas"] })).toMatchObject({ files: 3, messages: [] });
    expect(membersIn(folder)).toEqual(["Boil", "Pour", "stir"]);
  });
});

test("the command ends with a summary", () => {
  const cwd = folderWith({
    "a.bas": "' Heats.\nSub Boil()\nEnd Sub\nSub Pour()\nEnd Sub\nSub Stir()\nEnd Sub\n",
    "b.bas": GO,
    "c.bas": GO,
    ".gitignore": "c.bas\n",
  });
  const { stdout } = spawnSync(process.execPath, [BIN, "build", "--exclude", "b.bas"], { cwd, encoding: "utf8" });
  expect(stdout.split("\n")).toEqual([
    "Documented 1 FreeBASIC file.",
    "3 public entries, 1 with a description (33.3%).",
    "Skipped b.bas: named by --exclude.",
    "Skipped c.bas: named by .gitignore (undo: --no-gitignore).",
    `Open ${join(cwd, "fb2c-docs/html/index.html")}`,
    "",
  ]);
});

describe("init", () => {
  test("writes the example, which builds with no warning and with the stylesheet", async () => {
    const folder = folderWith({ "a.bas": GO, "README.md": "# My project\n" });
    const doxyfile = init(folder);
    await expect(readFileSync(doxyfile, "utf8")).toMatchFileSnapshot(join(SAMPLES, "../Doxyfile.example"));
    const { page, ...result } = await built(folder);
    expect(result).toMatchObject({ doxyfile, messages: [] });
    expect(contentsOf(dirname(page as string))["a_8bas.html"]).toMatch(/fb2c\.css.*Starts the engine\./s);
  });

  test("never replaces a Doxyfile, or a link of that name", () => {
    const folder = folderWith();
    symlinkSync("real", join(folder, "Doxyfile"));
    expect(() => init(folder)).toThrow(/exists already/);
    writeFileSync(join(folder, "real"), "mine");
    expect(() => init(folder)).toThrow(/exists already/);
    expect(statSync(join(folder, "Doxyfile")).size).toBe(4);
  });
});
