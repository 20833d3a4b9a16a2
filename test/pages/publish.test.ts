// Follows docs/publish.md: each block with a language is saved, edited in or run, in the page's order.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import MarkdownIt from "markdown-it";
import { expect, it } from "vitest";
import { filesBelow, textOf } from "../cli/support.js";
import { BIN } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { watching } from "../support/watching.js";

const PAGE = textOf(fileURLToPath(new URL("../../docs/publish.md", import.meta.url)));

it("the commands of Publish a library give a site, a gate, a PDF and links", async () => {
  const bin = folderWith();
  symlinkSync(BIN, join(bin, "fb2c"));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, GITHUB_ACTIONS: "" };
  const shell = (line, cwd) => spawnSync("sh", ["-c", line], { cwd, env, input: "", encoding: "utf8" });
  const run = (line, cwd) => {
    const { status, stdout, stderr } = shell(line, cwd);
    expect([line, status, line.startsWith("fb2c") ? stderr : ""]).toEqual([line, 0, ""]);
    return stdout;
  };
  const water = folderWith({ "water.bi": "'* Water.\nType Water\n  litres As Long\nEnd Type\n" });
  run("fb2c build", water);
  const cwd = folderWith({
    "README.md":
      "# Pond\n\nKeeps fish alive, in 100% of C:\\input{pond} 日.\n\n- `Feed()`\n  1. Big *one*\n\n| Carp | Eats |\n| - | - |\n",
    "src/pond.bas": '#include "../inc/pond.bi"\nSub Secret()\nEnd Sub\n',
  });
  const [header, doxyfile] = [join(cwd, "inc/pond.bi"), join(cwd, "Doxyfile")];
  mkdirSync(join(cwd, "inc"));
  run("git init -q .", cwd);

  const blocks = new MarkdownIt().parse(PAGE, {}).filter(({ type }) => type === "fence" || type === "code_block");
  let pdf = "";
  for (const { info, content } of blocks) {
    const lines = content.trim().split("\n");
    if (info === "freebasic") writeFileSync(header, content);
    else if (info === "sh") for (const line of lines) run(line, cwd);
    else if (info === "yaml") for (const [, line] of content.matchAll(/run: (fb2c .*)/g)) run(line, cwd);
    else if (info === "ini") {
      for (const line of lines)
        writeFileSync(doxyfile, textOf(doxyfile).replace(new RegExp(`^${line.split(" ")[0]} .*`, "m"), line));
    } else {
      const { after, stop, output } = watching(content.trim().split(" ").slice(2), cwd, { BROWSER: "true" });
      await after();
      expect([await stop(), output.stdout]).toEqual([130, expect.stringContaining("(100%)")]);
    }
    if (content.includes("make -C")) pdf = run("pdftotext -raw fb2c-docs/latex/refman.pdf -", cwd);
    if (content.includes("TAGFILES")) {
      cpSync(join(water, "fb2c-docs/html/project.tag"), join(cwd, "tags/water.tag"));
      appendFileSync(
        header,
        "'* Fills it with \\ref Water.\n'* \\param rain The water.\nDeclare Sub Fill(rain As Water)\n",
      );
    }
  }

  const site = filesBelow(cwd, "fb2c-docs/html").map((name) => textOf(cwd, "fb2c-docs/html", name));
  const page = textOf(cwd, "fb2c-docs/html/pond_8bi.html");
  expect(page).toMatch(/1\.0.*Feeds the fish/s);
  expect(page).toContain('href="https://example.org/water/struct_water.html"');
  expect(site.filter((text) => text.includes("Secret") || text.includes(cwd))).toEqual([]);
  expect(pdf).toMatch(/Keeps fish alive.*Feeds the fish/s);
  expect(pdf).not.toMatch(/fb2c/i);
  expect(pdf).toMatch(/100% of C:\\input\{pond\}.*Big one.*Carp\s+Eats/s);
  expect(run("git status --porcelain", cwd)).not.toContain("fb2c-docs");
  run("fb2c check --fail-on all", cwd);
  writeFileSync(header, textOf(header).replace("\\param grams", "\\param kilos"));
  expect(shell("fb2c check --fail-on all", cwd).status).toBe(1);
});
