// Times the site's search in Chromium: a built site gets an index of made-up entries, and queries are typed into it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../scripts/chromium.mjs";
import { fb2c, median, writeFiles } from "./measure.mjs";

const WORDS =
  `draw line canvas plot open close read write buffer file token parse symbol type scope node list table hash
  string value index count size width height colour pixel window event mouse timer sound channel stream`.split(/\s+/);

/** Each letter of each is a keystroke. They match most entries, few, only briefs, none, and one with a slip. */
const QUERIES = [
  "e",
  "CanvasPlot",
  "geo3.Node.read",
  "operator +",
  "the size of a pixel",
  "nothing is called so",
  "windwoevent",
];

function entries(count) {
  let seed = 1;
  const word = () => WORDS[(seed = (seed * 48271) % 2147483647) % WORDS.length];
  const name = (parts) => Array.from({ length: parts }, () => word().replace(/^./, (c) => c.toUpperCase())).join("");
  return Array.from({ length: count }, (_, index) => {
    const own = name(2 + (index % 2));
    const signature = `Function ${own} (ByVal ${word()} As Long, ByRef ${word()} As ${name(1)}) As Long`;
    const brief = `Gives the ${word()} of a ${word()}, unless its ${word()} is in the ${word()}.`;
    return [own, `geo${index % 20}.${name(1)}`, "Function", signature, brief, `index.html#a${index}`, 0];
  });
}

/** Runs in the page. The milliseconds from a change of the field until its results are laid out. */
async function keystroke(text) {
  const field = globalThis.document.querySelector("#fb-search input");
  const start = performance.now();
  field.value = text;
  field.dispatchEvent(new Event("input"));
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.document.querySelector("#fb-results").getBoundingClientRect();
  return performance.now() - start;
}

export async function search({ work, report, rounds, size }) {
  writeFiles(work, { "a.bas": "Sub Go()\nEnd Sub\n" });
  fb2c(["build", work]);
  const html = join(work, "fb2c-docs/html");
  const index = JSON.stringify(JSON.stringify(entries(size(100_000))));
  writeFileSync(join(html, "fb2c-search.js"), `var fb2cSearchIndex = JSON.parse(${index});`);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(html, "index.html")).href);
    const start = performance.now();
    await page.getByRole("combobox").fill("draw");
    await page.getByRole("option").first().waitFor();
    report("Seconds to the first result, 100,000 entries", "", (performance.now() - start) / 1000);

    const times = [];
    for (const text of QUERIES.flatMap((query) => Array.from(query, (_, at) => query.slice(0, at + 1)))) {
      const samples = [];
      for (let round = 0; round < rounds(3); round++) samples.push(await page.evaluate(keystroke, text));
      times.push(median(samples));
    }
    const figures = `median ${median(times).toFixed(0)} ms of ${times.length} keystrokes`;
    report("Milliseconds of the slowest keystroke, 100,000 entries", figures, Math.max(...times), 100);
  } finally {
    await browser.close();
  }
}
