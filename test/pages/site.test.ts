// The site of a folder's build, as its readers use it. DOXYGEN picks the version.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { built } from "../build/support.js";
import { LIBRARY } from "../site/project.js";
import { folderWith } from "../support/files.js";
import { launchChromium } from "./chromium.js";
import { serve } from "./server.js";

const PURSE = "structbank_1_1_purse.html";
const LISTING = "bank_8bas_source.html";
const PHONE = { viewport: { width: 390, height: 760 } };

/** One page of each kind. */
const KINDS = [
  ...["index", "md_docs_2?guide", "notes", "pages", "deprecated", "annotated", "classes", "hierarchy", "inherits"],
  ...["functions", "globals", "namespaces", "namespacebank", "files", "dir_[0-9a-f]{32}", "bank_8bi", "graph_legend"],
  ...["bank_8bas_source", "structbank_1_1_purse", "structbank_1_1_purse-members"],
];

let browser: Browser;
let html: string;
let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => {
  const folder = folderWith(LIBRARY);
  await built(folder);
  html = join(folder, "fb2c-docs/html");
  [browser, server] = await Promise.all([launchChromium(), serve(html)]);
});
afterAll(async () => {
  server.close();
  await browser.close();
});

const fromDisk = (name: string): string => pathToFileURL(join(html, name)).href;
const fromServer = (name: string): string => server.url + name;
const pageOfKind = (kind: string): string =>
  readdirSync(html).find((name) => new RegExp(`^${kind}\\.html$`).test(name)) ?? `no page ${kind}`;

/** Opens a page, runs `steps`, and fails on an error of a script, a missing file, or a request to another site. */
async function visit(url: string, steps: (page: Page) => Promise<void>, options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(20_000);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => response.ok() || /favicon/.test(response.url()) || faults.push(response.url()));
  page.on("requestfailed", (request) => /NOT_FOUND/.test(request.failure().errorText) && faults.push(request.url()));
  page.on(
    "request",
    (request) => /^(?:file:|data:|http:..127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(url);
  await page.locator(".fb-tree").waitFor({ state: "attached" });
  await steps(page);
  await page.close();
  expect(faults).toEqual([]);
}

const poll = <T>(value: () => Promise<T>) => expect.poll(value, { timeout: 20_000 });
const focused = (page: Page) => page.evaluate(() => document.activeElement?.textContent?.trim());

async function search(page: Page, query: string): Promise<string[]> {
  await page.getByRole("combobox").fill(query);
  await page
    .getByRole("status")
    .filter({ hasText: /results?/ })
    .waitFor();
  return page.locator(".fb-result-title").allTextContents();
}

describe.each([
  ["file://", fromDisk],
  ["a server", fromServer],
])("from %s", (_, urlOf) => {
  it("loads the index on first use; `/`, the arrows and Enter lead to an entry", () =>
    visit(urlOf("index.html"), async (page) => {
      expect(await page.locator('script[src$="fb2c-search.js"]').count()).toBe(0);
      await page.keyboard.press("/");
      await page.keyboard.type("purse.pay");
      const options = page.getByRole("option");
      await poll(() => options.count()).toBeGreaterThan(1);
      expect((await options.first().innerText()).split("\n").filter(Boolean)).toEqual([
        "Function",
        "bank.Purse.Pay",
        expect.stringMatching(/^Function (?:bank\.Purse\.)?Pay ?\(ByVal cents As Long\) As Long$/),
        "Pays in cents.",
      ]);
      for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
      await page.waitForURL(/purse\.html#a/);
      expect(await page.locator(":target + .memtitle + .memitem").innerText()).toContain("Pays a bill.");
      const box = await page.locator(":target + .memtitle").boundingBox();
      expect(box?.y).toBeGreaterThan(56);
    }));

  it("finds parts of names, operators, briefs and headings", () =>
    visit(urlOf(PURSE), async (page) => {
      expect((await search(page, "PURSE")).slice(0, 2)).toEqual(["Type bank.Purse", "Constructor bank.Purse.Purse"]);
      expect(await search(page, "rsefac")).toEqual(["Sub bank.OpenPurseFactory"]);
      expect(await search(page, "operator mod")).toEqual(["Operator bank.Mod"]);
      expect(await search(page, "operator+")).toEqual(["Operator bank.+", "Operator bank.Purse.+="]);
      expect(await search(page, "soft heavy")).toEqual([expect.stringMatching(/^Enum value bank\..*METAL_GOLD$/)]);
      expect(await search(page, "spend")).toEqual(["Sub bank.Purse.Spend deprecated"]);
      expect(await search(page, "größe")).toEqual(["Heading Taxes in Größe"]);
      expect(await search(page, "no such thing")).toEqual([]);
      expect(await search(page, "rounding")).toEqual(["Heading Rounding rules"]);
      await page.getByRole("option").click();
      await page.waitForURL(/guide\.html#./);
      expect(await page.locator(":has(> :target)").innerText()).toContain("Rounding rules");
    }));

  it("is read with the keyboard alone", () =>
    visit(urlOf(PURSE), async (page) => {
      await page.keyboard.press("PageDown");
      await poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(300);

      await page.keyboard.press("Tab");
      expect(await focused(page)).toBe("Skip to the text");
      expect((await page.locator("#fb-skip").boundingBox())?.y).toBeGreaterThanOrEqual(0);
      await page.keyboard.press("Enter");
      await page.keyboard.press("Tab");
      expect(await page.locator("#doc-content :focus").count()).toBe(1);
      expect(await page.locator(":focus").evaluate((link) => getComputedStyle(link).outlineStyle)).toBe("solid");

      const inherited = page.locator(".fb-summary a", { hasText: "Rattle" });
      expect(await inherited.isVisible()).toBe(false);
      for (let tabs = 0; tabs < 100 && (await focused(page)) !== "1 member"; tabs++) await page.keyboard.press("Tab");
      for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
      await page.waitForURL(/holder\.html#a/);
    }));

  it("has a side panel that shows where the reader is, and tells overloads apart", () =>
    visit(urlOf(PURSE), async (page) => {
      expect(await page.locator(".fb-tree [aria-current]").allInnerTexts()).toEqual(["Purse"]);
      const overloads = ["Pay(Long)", "Pay(Const String, Double)"];
      expect(await page.locator(".fb-outline a", { hasText: "Pay" }).allInnerTexts()).toEqual(overloads);
      await page.getByRole("button", { name: "Contents of Purse" }).press("Enter");
      await poll(() => page.locator(".fb-tree a", { hasText: "Pay" }).allInnerTexts()).toEqual(overloads);
      await page.locator(".fb-tree a", { hasText: /^Files$/ }).click();
      await page.waitForURL(/files\.html/);

      const file = page.locator(".directory a.el", { hasText: "bank.bi" });
      expect(await file.isVisible()).toBe(true);
      // The newest versions do not fold this list.
      if ((await page.locator(".directory [onclick]").count()) === 0) return;
      await page.getByRole("button", { name: "Fold or unfold inc" }).press("Enter");
      await file.waitFor({ state: "hidden" });
    }));

  it("takes a click on any part of a name in a listing, under its tooltip", async () => {
    for (const share of [0.1, 0.9]) {
      await visit(urlOf(LISTING), async (page) => {
        const { x, y, width, height } = await page.locator(".line a.code", { hasText: "Rattle" }).boundingBox();
        await page.mouse.move(x + width / 2, y + height * share);
        await page.locator("#powerTip", { hasText: "Gives it a shake." }).waitFor();
        await page.mouse.click(x + width / 2, y + height * share);
        await page.waitForURL(/holder\.html#a/);
      });
    }
  });

  it("folds the side panel away on a phone", () =>
    visit(
      urlOf(PURSE),
      async (page) => {
        expect(await page.locator("#side-nav").isVisible()).toBe(false);
        expect((await page.locator(".textblock").boundingBox())?.width).toBeGreaterThan(350);
        await page.getByRole("button", { name: "Navigation" }).click();
        await page.locator(".fb-outline a", { hasText: "Spend" }).click();
        expect(await page.locator("#side-nav").isVisible()).toBe(false);
        await search(page, "pay");
        const { x, width } = await page.getByRole("listbox").boundingBox();
        expect([x >= 0, x + width <= 390]).toEqual([true, true]);
      },
      PHONE,
    ));
});

const unfold = (page: Page) =>
  page.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));

async function violationsOn(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes: [node] }) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`);
}

describe.each(KINDS)("the page %s", (kind) => {
  it("fits a phone, where only listings and graphs scroll sideways", () =>
    visit(
      fromDisk(pageOfKind(kind)),
      async (page) => {
        await unfold(page);
        const wide = await page.evaluate(() =>
          [document.documentElement, ...document.querySelectorAll("#doc-content *")]
            .filter((box) => box.scrollWidth > box.clientWidth + 1 && box.clientWidth > 0)
            .filter((box) => box === document.documentElement || getComputedStyle(box).overflowX !== "visible")
            .filter((box) => !box.matches(".fragment, .dyncontent, center, table:has(iframe)"))
            .map((box) => box.outerHTML.slice(0, 80)),
        );
        expect(wide).toEqual([]);
        expect(await violationsOn(page)).toEqual([]);
      },
      PHONE,
    ));

  it("gives axe-core nothing serious, light or dark", () =>
    visit(fromServer(pageOfKind(kind)), async (page) => {
      await unfold(page);
      if (kind === "index") await search(page, "p");
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        expect(await violationsOn(page), colorScheme).toEqual([]);
      }
    }));
});
