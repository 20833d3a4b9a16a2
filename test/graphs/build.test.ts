import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { built } from "../build/support.js";
import { textOf } from "../repair/docs.js";
import {
  boxesOf,
  CALLERS,
  callersOfCheck,
  CODE,
  graphsOf,
  missingPictures,
  named,
  outputOf,
  pngSize,
  projectWith,
  PSEUDO_C,
} from "./project.js";

const onUnix = test.skipIf(process.platform === "win32");

/** Puts a dot of our own into the project's folder `tools`. */
function giveDot(folder: string, script: string): void {
  const real = execFileSync("sh", ["-c", "command -v dot"], { encoding: "utf8" }).trim();
  writeFileSync(join(folder, "tools/dot"), `#!/bin/sh\n[ "$1" = -V ] || { ${script}; }\nexec '${real}' "$@"\n`);
  chmodSync(join(folder, "tools/dot"), 0o755);
}

describe("the graphs of a build, in every format", () => {
  const code = `${CODE}Operator \\ (ByRef a As Chain, ByVal n As Long) As Long\n  Check n\nEnd Operator\n`;
  let folder: string;
  let output: Record<string, string>;
  let messages: string[];
  beforeAll(async () => {
    const settings = "GENERATE_LATEX = YES\nGENERATE_RTF = YES\nGENERATE_DOCBOOK = YES\nINTERACTIVE_SVG = YES";
    folder = projectWith(`${settings}\nCREATE_SUBDIRS = YES`, { "src/main.bas": code });
    ({ messages } = await built(folder));
    output = outputOf(folder);
  });

  test("have FreeBASIC's names, of which none upsets dot", () => {
    expect(messages).toEqual([]);
    for (const format of ["html", "rtf", "docbook"])
      expect(boxesOf(output[`${callersOfCheck(output, format)}.svg`] ?? "")).toEqual([...CALLERS, "Operator\\"].sort());
    expect(graphsOf(output).map(boxesOf)).toContainEqual(["Check", "Operator\\"]);
    expect(graphsOf(output).map(textOf).join()).not.toMatch(PSEUDO_C);
    expect(named(output, /BoxWith.*coll__graph\.svg$/i).join()).toMatch(/> ?char</);
  });

  test("are drawn from those names for LaTeX too", () => {
    const pdf = readFileSync(join(folder, "out", `${callersOfCheck(output, "latex")}.pdf`), "latin1");
    expect(pdf).toMatch(/^%PDF/);
    expect(named(output, /main_8bas\.tex$/).join()).toMatch(/includegraphics\[width=\d{3}pt\]\{.*_icgraph\}/);
  });

  test("link to pages that exist", () => {
    const path = `${callersOfCheck(output)}.svg`;
    const links = Array.from(output[path]?.matchAll(/xlink:href="([^"#]*html)#(\w+)" target="_top"/g) ?? []);
    expect(links).toHaveLength(CALLERS.length);
    for (const [, page = "", anchor] of links)
      expect(output[posix.join(posix.dirname(path), page)]).toContain(`id="${anchor}"`);
  });

  test("never have one box, and leave no caption or file behind", () => {
    expect(graphsOf(output).filter((svg) => boxesOf(svg).length < 2)).toEqual([]);
    expect(missingPictures(output)).toEqual([]);
    for (const page of [/main_8bas\.html$/, /main_8bas\.tex$/, /refman\.rtf$/, /docbook.*main_8bas\.xml$/]) {
      const text = named(output, page).join();
      expect(text.match(/Here is the call/g)?.length).toBe(text.match(/_i?cgraph(?:\.svg"|\})/g)?.length);
    }
    expect(named(output, /struct_?chain\.(?:html|tex|xml)$/i).join()).not.toContain("Collaboration diagram");
    expect(Object.keys(output).filter((path) => /chain.*graph|\.dot/i.test(path))).toEqual([]);
  });

  test("show a loop only for a procedure that calls itself", () => {
    const loops = output[`${callersOfCheck(output)}.svg`]?.match(/<title>(\w+)&#45;&gt;\1<\/title>/g);
    expect(loops).toHaveLength(1);
  });

  test("are explained in FreeBASIC's terms", () => {
    const page = textOf(output["html/graph_legend.html"] ?? "");
    expect(page).toContain("Type Disc Extends Shape");
    expect(page).not.toMatch(/template|protected inheritance|class Invisible/);
    expect(output["html/graph_legend.html"]).toContain('src="graph_legend.svg"');
    expect(boxesOf(output["html/graph_legend.svg"] ?? "")).toEqual(["Cache", "Disc", "Drawable", "Shape", "Vec"]);
  });
});

test("a bitmap has an image map that fits it", async () => {
  const folder = projectWith("DOT_IMAGE_FORMAT = png");
  expect((await built(folder)).messages).toEqual([]);
  const output = outputOf(folder);
  const stem = callersOfCheck(output);
  const map = new RegExp(`${posix.basename(stem)}\\.png".*?<map (.*?)</map>`, "s").exec(output["html/main_8bas.html"]);
  const boxes = Array.from(map?.[1].matchAll(/shape="rect"[^>]* coords="\d+,\d+,(\d+),(\d+)"/g) ?? []);
  expect(boxes).toHaveLength(CALLERS.length);
  const { width, height } = pngSize(join(folder, "out", `${stem}.png`));
  expect(width - Math.max(...boxes.map(([, right]) => Number(right)))).toSatisfy((gap) => gap >= 0 && gap < 10);
  expect(height - Math.max(...boxes.map(([, , bottom]) => Number(bottom)))).toSatisfy((gap) => gap >= 0 && gap < 10);
  expect(map?.[1]).toMatch(/href="main_8bas\.html#\w+"/);
  expect(missingPictures(output)).toEqual([]);
  expect(output["html/inherits.html"] ?? "").not.toContain("<area");
});

test.each([
  ["NO", ["+Constructor+Constructor+Destructor+OperatorCast+Operator[]+Area()"]],
  [
    "YES",
    [
      "+Constructor(ByValnAsLong)+Constructor(ByReftextAsString)+Destructor()+OperatorCast()AsString",
      "+Operator[](ByValnAsLong)AsLong+FunctionArea(ByRefscaleAsConstVec,ByValtimesAsLong=3)AsDouble",
      "geometry.Vec+xAsDouble",
    ],
  ],
])("the UML look lists members in FreeBASIC, with DOT_UML_DETAILS = %s", async (details, texts) => {
  const folder = projectWith(`UML_LOOK = YES\nDOT_UML_DETAILS = ${details}\nCALL_GRAPH = NO\nCALLER_GRAPH = NO`);
  expect((await built(folder)).messages).toEqual([]);
  const output = outputOf(folder);
  const boxes = named(output, /BoxWith.*coll__graph\.svg$/i).flatMap(boxesOf);
  for (const text of texts) expect(boxes.join()).toContain(text);
  expect(graphsOf(output).map(textOf).join()).not.toMatch(PSEUDO_C);
});

test("overloads that meet in a graph show their parameters", async () => {
  const code = `Sub Show Overload (ByVal n As Long)\nEnd Sub\nSub Show (ByRef text As String)\n  Show 1\nEnd Sub\n`;
  const folder = projectWith("", { "src/main.bas": `${code}Sub Start()\n  Show "a"\nEnd Sub\n` });
  await built(folder);
  const graphs = named(outputOf(folder), /_cgraph\.svg$/);
  expect(graphs.map(boxesOf)).toContainEqual(["Show(Long)", "Show(String)", "Start"]);
  expect(graphs.join()).not.toMatch(/<title>(\w+)&#45;&gt;\1</);
});

test("without Graphviz, words take the place of a diagram that would show pseudo-C", async () => {
  const types = "Type Shape Extends Object\nEnd Type\nType Disc Extends Shape\nEnd Type\n";
  const pageFor = async (code: string): Promise<string> => {
    const folder = projectWith("HAVE_DOT = NO", { "src/main.bas": code });
    await built(folder);
    return named(outputOf(folder), /struct.*disc\.html$/i).join();
  };
  expect(await pageFor(types)).toMatch(/<img src="struct_?disc\.png"/i);
  const page = await pageFor(`Namespace geo\n${types}End Namespace\n`);
  expect(page).not.toMatch(/<img src="struct/);
  expect(textOf(page)).toContain("Inherits geo.Shape.");
});

onUnix("the names of files and folders are safe, and no temporary path shows", async () => {
  const folder = projectWith("STRIP_FROM_PATH = /nowhere", {
    'src/a "b" {c}|>d/x & y.bas': '#include "../inc/z.bi"\n',
    "src/inc/z.bi": "Const Z = 1\n",
  });
  expect((await built(folder)).messages).toEqual([]);
  const boxes = graphsOf(outputOf(folder)).flatMap(boxesOf);
  expect(boxes.join()).toMatch(/a"b"\{c\}\|>d\/x&y\.bas/);
  expect(boxes.join()).not.toMatch(/fb2c[\da-f]{6}/);
});

test("the user's own graphs stay as they are written", async () => {
  const graph = 'digraph { a [label="geometry::Vec" URL="\\ref Check"] }';
  const folder = projectWith("DOTFILE_DIRS = .\nDOT_CLEANUP = NO\nGENERATE_RTF = YES\nGENERATE_DOCBOOK = YES", {
    "src/main.bas": `/'* \\file\n\\dot\n${graph}\n\\enddot\n\\dotfile own.dot\n'/\n${CODE}`,
    "own.dot": graph,
  });
  expect((await built(folder)).messages).toEqual([]);
  const output = outputOf(folder);
  const own = named(output, /^html\/dot_.*\.svg$/);
  expect(own.map(boxesOf)).toEqual([["geometry::Vec"], ["geometry::Vec"]]);
  for (const svg of own) expect(svg).toMatch(/href="main_8bas\.html#\w+"/);
  expect(named(output, /^(?:rtf|docbook)\/.*(?:own|inline).*\.svg$/)).toHaveLength(4);
  expect(boxesOf(output[`${callersOfCheck(output)}.svg`] ?? "")).toEqual(CALLERS);
});

onUnix.each(["svg\nINTERACTIVE_SVG = YES", "png"])(
  "a second build draws only what has changed, and equals a clean one: %j",
  async (format) => {
    const settings = `DOT_IMAGE_FORMAT = ${format}\nDOT_PATH = tools\nDOT_NUM_THREADS = 2`;
    const more = (call: string): string => `Sub Early()\nEnd Sub\nSub Late()\nEnd Sub\nSub Start()\n${call}\nEnd Sub\n`;
    const folder = projectWith(settings, { "src/main.bas": CODE, "src/more.bas": more("Early"), "tools/log": "" });
    const log = join(folder, "tools/log");
    giveDot(folder, `echo "$@" >> '${log}'`);
    const drawn = async (): Promise<number[]> => {
      writeFileSync(log, "");
      await built(folder);
      const runs = readFileSync(log, "utf8").split("\n").filter(Boolean);
      return runs.map((run) => run.match(/\.dot/g)?.length ?? 0);
    };
    const first = await drawn();
    expect(first.length).toBeLessThan(first.reduce((sum, count) => sum + count));
    expect(await drawn()).toEqual([]);

    writeFileSync(join(folder, "src/more.bas"), more("Late"));
    // The call graph of Start and the caller graph of Late. That of Early goes.
    expect(await drawn()).toEqual([1, 1]);
    const second = outputOf(folder);
    rmSync(join(folder, "out"), { recursive: true });
    await built(folder);
    expect(second).toEqual(outputOf(folder));
  },
);

describe("a failure of dot", () => {
  onUnix("fails the build with its message, and nothing is published", async () => {
    const folder = projectWith("DOT_PATH = tools", { "src/main.bas": CODE, "tools/log": "" });
    giveDot(folder, 'echo "Error: out of ink" >&2; exit 3');
    await expect(built(folder)).rejects.toThrow(
      new RegExp(`^${folder}/out/html/\\w+\\.svg: error: Graphviz's dot failed with exit code 3: Error: out of ink$`),
    );
    expect(existsSync(join(folder, "out"))).toBe(false);
  });

  test("in the user's own graph is an error", async () => {
    const folder = projectWith("", { "src/main.bas": "/'* \\file\n\\dot\ndigraph { a -> }\n\\enddot\n'/\n" });
    expect((await built(folder)).messages).toContainEqual(
      expect.stringMatching(/error: Graphviz's dot failed: .*syntax error/),
    );
  });
});

test.each(["svg", "png\nGENERATE_LATEX = YES\nCREATE_SUBDIRS = YES"])(
  "a rebuild after a small edit runs Doxygen once, and equals a clean build: %j",
  async (format) => {
    const chain = Array.from({ length: 12 }, (_, at) => `Sub Step${at + 1}()\n  Step${at}\nEnd Sub\n`).join("");
    const code = (brief: string, call: string): string =>
      `'* \\brief ${brief}.\nSub Step0()\nEnd Sub\n${chain}Sub Show Overload (n As Long)\nEnd Sub\n` +
      `Sub Show (text As String)\n  Show 1\nEnd Sub\nSub Start()\n  ${call}\nEnd Sub\n`;
    const settings = `DOT_IMAGE_FORMAT = ${format}\nMAX_DOT_GRAPH_DEPTH = 1`;
    const folder = projectWith(settings, { "src/main.bas": code("Old", "Step12") });
    const runsOfDoxygen = async (): Promise<number> => {
      let runs = 0;
      await built(folder, { onProgress: ({ detail }) => (runs += Number(detail === "parsing")) });
      return runs;
    };
    await built(folder);
    writeFileSync(join(folder, "src/main.bas"), code("New", ""));
    expect(await runsOfDoxygen()).toBe(1);
    // A PDF holds the time at which it was drawn.
    const docs = () =>
      Object.entries(outputOf(folder)).map(([name, text]) => [name, /pdf$|manifest/.test(name) || text]);
    const second = docs();
    rmSync(join(folder, "out"), { recursive: true });
    await built(folder);
    expect(second).toEqual(docs());
  },
);
