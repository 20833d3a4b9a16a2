import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { repaired, sampleFiles, SAMPLE_SETTINGS, type Docs } from "../repair/docs.js";
import { launchChromium } from "./chromium.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Opens a page, runs `steps`, and fails on any error of a script. */
async function visit(docs: Docs, name: string, steps: (page: Page) => Promise<void>): Promise<void> {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(pathToFileURL(docs.pathOf("html", name)).href);
  await steps(page);
  await page.close();
  expect(errors).toEqual([]);
}

const textOf = async (page: Page, selector: string): Promise<string> =>
  ((await page.locator(selector).first().textContent()) ?? "").trim();

describe("a reader of the samples", () => {
  let docs: Docs;
  beforeAll(() => {
    docs = repaired(
      sampleFiles(),
      `${SAMPLE_SETTINGS}\nGENERATE_TREEVIEW = YES\nGENERATE_LATEX = NO\nGENERATE_XML = NO`,
    );
  });

  it("clicks from a signature to its listing, and from a call to its docs", () =>
    visit(docs, "structsketch_1_1Disc.html", async (page) => {
      await page
        .locator(".memberdecls a.el", { hasText: /^Render$/ })
        .first()
        .click();
      await page.locator(".memitem", { hasText: "Sub sketch.Disc.Render (" }).locator("p.definition a").first().click();
      await page.waitForURL(/shapes_8bas_source\.html#l\d+/);
      expect(await textOf(page, `.line:has(a${new URL(page.url()).hash})`)).toMatch(/Sub Disc\.Render\(/);

      const call = page.locator(".line a.code", { hasText: /^Stroke$/ }).first();
      await call.hover();
      await page.locator("#powerTip", { hasText: "Sub Stroke (ByRef start As Const Vec" }).waitFor();
      const { x, y, width, height } = await call.boundingBox();
      await page.mouse.click(x + width / 2, y + height * 0.9);
      await page.waitForURL(/structsketch_1_1_?canvas\.html#a/i);
      expect(await textOf(page, `a${new URL(page.url()).hash} ~ .memitem table.memname`)).toMatch(
        /^Sub sketch\.Canvas\.Stroke \(ByRef start As Const Vec, /,
      );
    }));

  it("finds a procedure by searching, and an operator in the side panel", () =>
    visit(docs, "namespacesketch.html", async (page) => {
      await page.locator(".memberdecls a.el", { hasText: /^\+$/ }).click();
      await page.locator("#nav-tree a", { hasText: /^Operator \+$/ }).waitFor({ state: "attached" });
      await page.locator("#MSearchField").pressSequentially("length");
      const results = async (): Promise<string> =>
        (await Promise.all(page.frames().map((frame) => frame.locator(".SRResult").allTextContents()))).join();
      await expect.poll(results, { timeout: 20_000 }).toMatch(/Length\s*sketch\.Vec/);
      for (const [typed, shown] of [
        ["operator +", /Operator \+/],
        ["destructor sc", /Destructor Scene/],
      ] as const) {
        await page.locator("#MSearchField").clear();
        await page.locator("#MSearchField").pressSequentially(typed);
        const visible = async (): Promise<string> =>
          (
            await Promise.all(page.frames().map((frame) => frame.locator(".SRResult:visible").allTextContents()))
          ).join();
        await expect.poll(visible, { timeout: 20_000 }).toMatch(shown);
      }
    }));
});
