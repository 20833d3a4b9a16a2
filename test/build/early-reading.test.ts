import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readWhileWritten } from "../../src/build/early-reading.js";
import { folderWith } from "../support/files.js";

test("only a file that was accepted and has stayed the same counts as read", async () => {
  const folder = folderWith({
    "empty.html": "",
    "gone.html": "gone",
    "half.html": "ha",
    "refused.html": "refused",
    "sub/whole.html": "whole",
  });
  const ended = new AbortController();
  const seen: Record<string, string> = {};
  const asRead = await readWhileWritten(folder, ended.signal, (file, bytes) => {
    const name = basename(file, ".html");
    seen[name] = bytes.toString();
    if (name === "half") appendFileSync(file, "lf");
    if (name === "gone") rmSync(file);
    if (name === "whole") writeFileSync(join(folder, "late.html"), "late");
    if (name === "late") ended.abort();
    return name !== "refused";
  });
  expect(seen).toEqual({ gone: "gone", half: "ha", refused: "refused", whole: "whole", late: "late" });
  expect([...asRead].map((file) => basename(file)).sort()).toEqual(["late.html", "whole.html"]);
});
