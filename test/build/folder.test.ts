import { spawnSync } from "node:child_process";
import { readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { init } from "../../src/build/init.js";
import { defaultSettings } from "../../src/doxygen/settings.js";
import { encode } from "../../src/source/decode.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, SAMPLES } from "./support.js";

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
    expect(page(/^search\/all_.*js$/)).toContain("Stroke");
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
      ["files.html", "namespaces.html", "annotated.html"],
    ],
  ])("without a README, %j gets a main page that links to %j", async (source, links) => {
    const folder = folderWith({ "a.bas": source, "doc/Doxyfile": "" });
    const { notes } = await built(folder);
    const pages = contentsOf(join(folder, "fb2c-docs/html"));
    expect(pages["index.html"]?.match(/(?<=markdownTableBodyNone"><a href=")[^"]+/g)).toEqual(links);
    expect(Object.keys(pages)).toEqual(expect.arrayContaining(links));
    expect(notes).toContainEqual(expect.stringContaining(`${join(folder, "doc/Doxyfile")} were not used`));
  });

  test("shows a README's pictures and follows its links", async () => {
    const folder = folderWith({
      "a.bas": GO,
      "ReadMe.md": "# Engine\n\n![A part](art/part.svg)\n\nRead the [guide](docs/guide.md).\n",
      "art/part.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
      "docs/guide.md": "# Guide\n",
    });
    for (let run = 0; run < 2; run++) expect((await built(folder)).messages).toEqual([]);
    const pages = contentsOf(join(folder, "fb2c-docs/html"));
    expect(pages["part.svg"]).toContain("<svg");
    expect(pages[/href="([^"#]+)[^>]*>guide</.exec(pages["index.html"] ?? "")?.[1] ?? ""]).toContain("Guide");
  });

  test("shows a plain README as it is written", async () => {
    const folder = folderWith({
      "a.bas": GO,
      "README.TXT": encode("Größe <b>\r\n\r\nC:\\temp \\endverbatim @home\r\n", "windows-1252"),
    });
    const { messages, page } = await built(folder);
    expect(messages).toEqual([]);
    expect(readFileSync(page as string, "utf8").replace(/\u2060|&#8288;/g, "")).toContain(
      "Größe &lt;b&gt;\n\nC:\\temp \\endverbatim @home",
    );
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

  test("does without Graphviz, and says how to get it", async () => {
    const folder = folderWith({ "a.bas": "Sub A()\nEnd Sub\nSub B()\n  A\nEnd Sub\n" });
    vi.stubEnv("DOXYGEN", which(process.env.DOXYGEN || "doxygen"));
    vi.stubEnv("PATH", folderWith());
    expect(await built(folder)).toMatchObject({ messages: [], notes: [expect.stringMatching(/No graphs.*graphviz/)] });
    expect(Object.keys(contentsOf(folder)).filter((name) => name.includes("graph"))).toEqual([]);
  });

  test("a large one has call graphs only where Doxygen draws many at a time, and says so", async () => {
    const folder = folderWith({
      "a.bas": `Sub A()\nEnd Sub\nSub B()\n  A\n${`  '${"x".repeat(1000)}\n`.repeat(1000)}End Sub\n`,
    });
    const batches = (await defaultSettings(folder)).knows("DOT_BATCH_SIZE");
    expect((await built(folder)).notes).toEqual(batches ? [] : [expect.stringMatching(/No call graphs.*fb2c init/)]);
    expect(Object.keys(contentsOf(folder)).some((name) => name.endsWith("_cgraph.svg"))).toBe(batches);
  });

  test("says what is wrong with its argument", async () => {
    const folder = folderWith({ "src/a.bas": GO, "empty/notes.md": "" });
    await expect(built(join(folder, "empty"))).rejects.toThrow(/holds no \.bas or \.bi file/);
    await expect(built(join(folder, "gone"))).rejects.toThrow(/no such folder or Doxyfile/);
    await expect(built(join(folder, "src/a.bas"))).rejects.toThrow(/not a source file/);
  });
});

describe("init", () => {
  test("writes the example, which builds with no warning and with the stylesheet", async () => {
    const folder = folderWith({ "a.bas": GO, "README.md": "# Engine\n" });
    const doxyfile = init(folder);
    expect(readFileSync(doxyfile)).toEqual(readFileSync(join(SAMPLES, "../Doxyfile.example")));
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
