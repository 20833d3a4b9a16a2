import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

function chromiumPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new Error("Chromium is not on PATH; name it in CHROMIUM");
  return path;
}

/** The browser of the tests and the benchmark. */
export function launchChromium() {
  return chromium.launch({ executablePath: chromiumPath() });
}
