import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { built } from "../build/support.js";
import { sampleFiles, SAMPLE_SETTINGS, textOf, type Files } from "../repair/docs.js";
import { LIBRARY } from "../repair/library.js";
import { folderWith } from "../support/files.js";

const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const MANUAL = read("docs/sphinx.md");

function blockIn(language: string): string {
  return new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(MANUAL)?.[1] ?? "";
}

/** Does what the manual says, and gives the HTML of the page. */
async function site(files: Files, settings: string, page: string): Promise<string> {
  const folder = folderWith({
    ...files,
    Doxyfile: `${blockIn("ini")}${settings}\nRECURSIVE = YES\nEXTRACT_ALL = YES\nGENERATE_HTML = NO\nGENERATE_LATEX = NO\nHAVE_DOT = NO\n`,
    "docs/conf.py": blockIn("python"),
    "docs/index.rst": page,
    "docs/fb2c_breathe.py": read("assets/sphinx/fb2c_breathe.py"),
  });
  await built(folder);
  const { status, stderr, error } = spawnSync("sphinx-build", ["-W", "--keep-going", "docs", "site"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ status, stderr, error }).toEqual({ status: 0, stderr: "", error: undefined });
  return readFileSync(join(folder, "site/index.html"), "utf8");
}

it("the manual's recipe shows the samples as FreeBASIC, with links", async () => {
  const html = await site(sampleFiles(), SAMPLE_SETTINGS, blockIn("rst"));
  const text = textOf(html);
  expect(text).toContain("Function Distance (ByRef a As Const Vec, ByRef b As Const Vec) As Double");
  expect(text).toContain("Type Label Extends Box");
  expect(text).toContain("Subclassed by sketch.Label");
  expect(text).toMatch(/Parameters:?\s+a – The start of the line/);
  expect(text).not.toMatch(/::|operator[+*-]/);
  expect(html).toMatch(/>Const<\/span> <a [^>]*href="#structsketch_1_1_?vec"/i);
});

it("each way to name an entry finds it", async () => {
  const directives = Array.from(MANUAL.matchAll(/`(\.\. doxygen\w+:: [^`]+)`/g), ([, directive]) => directive);
  expect(directives).toHaveLength(7);
  const page = `Entries\n=======\n\n${directives.map((directive) => `${directive}\n   :no-link:\n`).join("\n")}`;
  const text = textOf(await site(sampleFiles(), SAMPLE_SETTINGS, page));
  expect(text).toContain("Constructor sketch.Vec (ByVal x As Double, ByVal y As Double)");
  expect(text).toContain("Const sketch.PI As Double = 3.14");
});

it("every kind of declaration passes", async () => {
  const files = { ...sampleFiles(), ...LIBRARY };
  const text = textOf(await site(files, "INPUT = inc src examples", "All\n===\n\n.. doxygenindex::\n"));
  expect(text).toContain("Operator \\= (ByVal n As Integer)");
  expect(text).not.toContain("module_code_of");
});
