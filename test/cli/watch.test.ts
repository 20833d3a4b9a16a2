import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { until, watching } from "../support/watching.js";
import { filesBelow, textOf } from "./support.js";

const sub = (name, words) => `'* ${words}\nSub ${name}()\nEnd Sub\n`;
const picture = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`;
const NO_GRAPHS = ["--set", "HAVE_DOT=NO"];

function project(files) {
  const cwd = folderWith(files);
  const save = (name, content) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  };
  const docsIn = (html) => () =>
    filesBelow(cwd, html)
      .map((name) => textOf(cwd, html, name))
      .join();
  return { cwd, save, docsIn };
}

/** A program that runs a line of the shell. */
function script(line) {
  const path = join(folderWith({ program: `#!/bin/sh\n${line}\n` }), "program");
  chmodSync(path, 0o755);
  return path;
}

describe("fb2c build --watch", () => {
  it("builds again when a source, header, page, picture or Doxyfile is saved, added or removed", async () => {
    const { cwd, save, docsIn } = project({
      "lib/a.bas": `#include "../outside/make.inc"\nMAKE\n${sub("Go", "First words.")}`,
      "lib/README.md": "# Pond\n\n![A pond](pond.svg)\n",
      "lib/pond.svg": picture(11),
      "outside/make.inc": "#define MAKE Declare Sub OldName()\n",
    });
    const docs = docsIn("lib/fb2c-docs/html");
    const { after } = watching(["lib", ...NO_GRAPHS], cwd);
    await after();
    expect(docs()).toContain("OldName");
    const shows = async (text, change) => {
      expect(docs()).not.toContain(text);
      await after(change);
      expect(docs()).toContain(text);
    };
    // As many editors save.
    await shows("Second words", () => {
      save("lib/a.bas.new", textOf(cwd, "lib/a.bas").replace("First", "Second"));
      renameSync(join(cwd, "lib/a.bas.new"), join(cwd, "lib/a.bas"));
    });
    await shows("NewName", () => save("outside/make.inc", "#define MAKE Declare Sub NewName()\n"));
    await shows("Deep words", () => save("lib/new/deep/b.bi", sub("Dive", "Deep words.")));
    await shows("Frogs live here", () => appendFileSync(join(cwd, "lib/README.md"), "\nFrogs live here.\n"));
    await shows('width="77"', () => save("lib/pond.svg", picture(77)));
    await shows("4.17.9", () => save("lib/Doxyfile", 'INPUT_FILTER = "fb2c --defaults"\nPROJECT_NUMBER = 4.17.9\n'));
    await after(() => rmSync(join(cwd, "lib/new"), { recursive: true }));
    expect(docs()).not.toContain("Deep words");
  });

  it("makes one build of a burst, and none of its own output or of other files", async () => {
    const { cwd, save, docsIn } = project({
      "a.bas": `${sub("Go", "Start.")}Sub Run1()\n  Go\nEnd Sub\n`,
      "README.md": "![A pond](pond.svg)\n",
      "pond.svg": picture(11),
      ".gitignore": "made/\n",
      "made/old.bas": "",
    });
    const { after, rounds } = watching(["-o", "out", "--set", "GENERATE_LATEX=YES"], cwd);
    await after();
    await after(async () => {
      for (let count = 0; count < 10; count++) {
        save("a.bas", sub("Go", `Take ${count}.`));
        await delay(10);
      }
    });
    expect(docsIn("out/html")()).toContain("Take 9");
    for (const name of ["build.log", "a.exe", "a.bas~", ".a.bas.swp", "made/b.bas", ".git/c.bas"]) save(name, "x");
    await after(() => delay(1500).then(() => save("a.bas", sub("Go", "Last."))));
    await delay(1500);
    expect([rounds(), docsIn("out/html")().includes("Last.")]).toEqual([3, true]);
  });

  it("cancels a running build for a newer save, and leaves nothing behind on Ctrl-C", async () => {
    const { cwd, save, docsIn } = project({ "a.bas": sub("Go", "First.") });
    const [marks, TMPDIR] = [folderWith({ hang: "" }), folderWith()];
    const [hang, hanging] = [join(marks, "hang"), join(marks, "hanging")];
    const DOXYGEN = script(
      `if [ "$1" = - ] && rm '${hang}' 2>/dev/null; then touch '${hanging}'; exec sleep 1000; fi
       exec '${process.env.DOXYGEN || "doxygen"}' "$@"`,
    );
    const hangs = () => until(() => rmSync(hanging));
    const { after, stop, output } = watching(NO_GRAPHS, cwd, { DOXYGEN, TMPDIR });
    await hangs();
    await after(() => save("a.bas", sub("Go", "Second.")));
    expect(output.stderr).toBe("");
    const [files, docs] = [filesBelow(cwd), docsIn("fb2c-docs/html")()];
    expect(docs).toContain("Second.");
    writeFileSync(hang, "");
    save("a.bas", sub("Go", "Third."));
    await hangs();
    expect(await stop()).toBe(130);
    expect([readdirSync(TMPDIR), filesBelow(cwd), docsIn("fb2c-docs/html")()]).toEqual([[], files, docs]);
  });

  it("prints a mistake, keeps the last good docs, and goes on", async () => {
    const SETTINGS = "EXTRACT_ALL = YES\nGENERATE_LATEX = NO\nHAVE_DOT = NO\n";
    const { cwd, save, docsIn } = project({ "src/a.bas": sub("Go", "First."), Doxyfile: "INPUT = gone\n" });
    const docs = docsIn("html");
    const { after, output } = watching(["--strict"], cwd);
    await after();
    expect(output.stderr).toContain("selects no FreeBASIC file");
    await after(() => save("Doxyfile", `${SETTINGS}INPUT = src\n`));
    const good = docs();
    await after(() => save("src/a.bas", `${sub("Go", "Second.")}End Type\n`));
    expect(output.stderr).toMatch(/a\.bas:4:1: error: .*\nfb2c: the docs stay as they were\n$/);
    await after(() => rmSync(join(cwd, "src/a.bas")));
    expect(docs()).toBe(good);
    await after(() => save("src/a.bas", sub("Go", "Third.")));
    expect(docs()).toContain("Third.");
  });

  it("ends at once for a folder that is not there", () => {
    expect(fb2c(["build", "--watch", "gone"], { cwd: folderWith() })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no such folder"),
    });
  });
});

describe("--open", () => {
  it("shows the front page, and under --watch only once", async () => {
    const { cwd, save } = project({ "my $pond/a.bas": sub("Go", "First.") });
    const log = join(folderWith(), "opened");
    const BROWSER = script(`echo "$@" >>'${log}'`);
    const line = `${pathToFileURL(cwd)}/my%20%24pond/fb2c-docs/html/index.html\n`;
    const args = ["my $pond", "--open", ...NO_GRAPHS];
    expect(fb2c(["build", ...args], { cwd, env: { BROWSER } })).toMatchObject({ status: 0, stderr: "" });
    await until(() => expect(textOf(log)).toBe(line));
    const { after } = watching(args, cwd, { BROWSER });
    await after();
    await after(() => save("my $pond/a.bas", sub("Go", "Second.")));
    await until(() => expect(textOf(log)).toBe(line + line));
  });

  it("says so when there is no browser, and still makes the docs", () => {
    const { cwd } = project({ "a.bas": sub("Go", "First.") });
    expect(fb2c(["build", "--open", ...NO_GRAPHS], { cwd, env: { BROWSER: join(cwd, "none") } })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("cannot open a browser"),
    });
    expect(existsSync(join(cwd, "fb2c-docs/html/index.html"))).toBe(true);
  });
});
