import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { built } from "../build/support.js";
import { Docs, textOf } from "../repair/docs.js";
import {
  boxesOf,
  CALLERS,
  callersOfCheck,
  CODE,
  graphsOf,
  missingPictures,
  named,
  outputOf,
  projectWith,
  PSEUDO_C,
} from "./project.js";

/** A chain of calls whose graphs are wide enough to be zoomed. */
const WIDE = Array.from(
  { length: 5 },
  (_, index) => `Sub AProcedureWithALongName${index}()\n  AProcedureWithALongName${index - 1}\nEnd Sub\n`,
).join("");

/** Runs Doxygen and repair. Then it builds the same project, for the graphs that repair should have given. */
async function bothWays(settings: string): Promise<[Record<string, string>, Record<string, string>]> {
  const files = { "src/main.bas": `${WIDE}AProcedureWithALongName4\n${CODE}` };
  const [repaired, reference] = [1, 2].map(() => projectWith(`DOT_CLEANUP = NO\n${settings}`, files));
  const docs = new Docs(repaired).runDoxygen();
  expect(docs.repair()).toMatchObject({ status: 0, stderr: "" });
  const output = outputOf(repaired);
  docs.repair();
  expect(outputOf(repaired)).toEqual(output);
  await built(reference);
  for (const path of Object.keys(output).filter((path) => path.endsWith("graph.png")))
    expect(readFileSync(join(repaired, "out", path)), path).toEqual(readFileSync(join(reference, "out", path)));
  return [output, outputOf(reference)];
}

test("repair draws SVG anew from the kept sources, with its links, controls and size", async () => {
  const [output, reference] = await bothWays("INTERACTIVE_SVG = YES\nCREATE_SUBDIRS = YES");
  const callers = callersOfCheck(output);
  expect(boxesOf(output[`${callers}.svg`] ?? "")).toEqual(CALLERS);
  expect(graphsOf(output).map(textOf).join()).not.toMatch(PSEUDO_C);
  expect(graphsOf(output).filter((svg) => boxesOf(svg).length < 2)).toEqual([]);
  expect(missingPictures(output)).toEqual([]);
  expect(textOf(output["html/graph_legend.html"] ?? "")).toContain("Type Disc Extends Shape");

  const zoomed = (docs: Record<string, string>): string[] =>
    graphsOf(docs).filter((svg) => svg.includes("<!--zoomable") && svg.includes("main.bas"));
  expect(zoomed(output)).not.toEqual([]);
  expect(zoomed(output).sort()).toEqual(zoomed(reference).sort());
  expect(output[`${callers}.svg`]).toBe(reference[`${callersOfCheck(reference)}.svg`]);

  const points = Number(/<svg width="(\d+)pt"/.exec(output[`${callers}.svg`] ?? "")?.[1]);
  expect(named(output, /main_8bas\.html$/).join()).toContain(
    `${posix.basename(callers)}.svg" width="${Math.ceil((points * 4) / 3)}"`,
  );
});

test("repair gives bitmaps, image maps and LaTeX as a build does", async () => {
  const [output, reference] = await bothWays("DOT_IMAGE_FORMAT = png\nGENERATE_LATEX = YES");
  const areas = (docs: Record<string, string>): string[] | undefined =>
    docs["html/main_8bas.html"]?.match(/<area .*/g)?.map((area) => area.replace(' alt=""', ""));
  expect(areas(output)).toEqual(areas(reference));
  expect(missingPictures(output)).toEqual([]);
  const widths = (docs: Record<string, string>): number[] =>
    Array.from(docs["latex/main_8bas.tex"]?.matchAll(/\[width=(\d+)pt\]/g) ?? [], ([, width]) => Number(width));
  expect(widths(output).length).toBeGreaterThan(5);
  expect(widths(output)).toEqual(widths(reference));
});

test("without the sources, the legend loses its C++ example", () => {
  const docs = new Docs(projectWith("CALL_GRAPH = NO\nCALLER_GRAPH = NO")).runDoxygen();
  docs.repair();
  const page = docs.html("graph_legend");
  expect(page).toContain("<code>Extends</code>");
  expect(page).not.toMatch(/Templ|graph_legend\.svg/);
});
