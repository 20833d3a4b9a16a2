import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { built } from "../build/support.js";
import { CALLERS, callersOfCheck, CODE, outputOf, projectWith } from "../graphs/project.js";
import { launchChromium } from "./chromium.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

const urlOf = (folder: string, path: string): string => pathToFileURL(join(folder, "out", path)).href;

it("each label of an SVG fits its box, and a wide graph can be zoomed", async () => {
  const chain = [1, 2, 3, 4, 5].map(
    (n) => `Sub AProcedureWithALongName${n}()\n  AProcedureWithALongName${n - 1}\nEnd Sub\n`,
  );
  const folder = projectWith("INTERACTIVE_SVG = YES", { "src/main.bas": CODE, "src/wide.bas": chain.join("") });
  await built(folder);
  const output = outputOf(folder);
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));

  await page.goto(urlOf(folder, `${callersOfCheck(output)}.svg`));
  const boxes = await page.locator("g.node").all();
  expect(boxes).toHaveLength(CALLERS.length);
  for (const box of boxes) {
    const frame = await box.locator("polygon").first().boundingBox();
    for (const line of await box.locator("text").all()) {
      const text = await line.boundingBox();
      expect(text?.x).toBeGreaterThan(frame?.x ?? Infinity);
      expect(text?.width).toBeLessThan(frame?.width ?? 0);
    }
  }

  const wide = Object.keys(output).find((path) => path.endsWith("graph.svg") && output[path].includes("<!--zoomable"));
  await page.goto(urlOf(folder, wide ?? "none"));
  const width = async (): Promise<number> => (await page.locator("g.node").first().boundingBox())?.width ?? NaN;
  const before = await width();
  await page.locator("#zoomplus").click({ force: true });
  await expect.poll(width).toBeGreaterThan(before);
  expect(errors).toEqual([]);
});

it("a click on a bitmap leads to the box's docs, and the PDF has the same labels", async () => {
  const folder = projectWith("DOT_IMAGE_FORMAT = png\nGENERATE_LATEX = YES");
  await built(folder);
  const output = outputOf(folder);
  const page = await browser.newPage();
  await page.goto(urlOf(folder, "html/main_8bas.html"));
  // The call graph of Countdown has its own box at the left, and that of Check at the right.
  const picture = page.locator(".memitem", { hasText: "Sub Countdown" }).locator('img[src$="_cgraph.png"]');
  await picture.scrollIntoViewIfNeeded();
  await expect.poll(async () => (await picture.boundingBox())?.width).toBeGreaterThan(100);
  const { x = 0, y = 0, width = 0, height = 0 } = (await picture.boundingBox()) ?? {};
  await page.mouse.click(x + width - 20, y + height - 15);
  await page.waitForURL(/#a\w+$/);
  expect(callersOfCheck(output)).toContain(new URL(page.url()).hash.slice(1));

  const pdf = join(folder, "out", `${callersOfCheck(output, "latex")}.pdf`);
  const text = execFileSync("pdftotext", ["-raw", pdf, "-"], { encoding: "utf8" }).replace(/\s/g, "");
  for (const name of CALLERS) expect(text).toContain(name);
});
