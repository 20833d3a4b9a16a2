import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { outputOf, textOf } from "./support.js";

const SOURCE = `#cmdline "-g"

' Plain words about the greeting.
sub Hello()
end sub

#ifdef WITH_EXTRA
'* Documented words.
Declare Sub Extra()
#endif
#ifdef __FB_WIN32__
Declare Sub OnWindows()
#endif
`;

function pagesOf(cwd: string): { docs: string; listing: string } {
  const read = (page: string) => textOf(cwd, "out/html", page).replace(/<[^>]*>/g, "");
  return { docs: read("a_8bas.html"), listing: read("a_8bas_source.html") };
}

describe("fb2c build", () => {
  it("prints where the docs are, and nothing else outside a terminal", () => {
    const cwd = folderWith({ "my src/a.bas": SOURCE });
    expect(outputOf(["build", "my src", "-o", "out"], { cwd })).toBe(
      `Documented 1 FreeBASIC file.\n3 public entries, 2 with a description (66.6%).\nOpen ${join(cwd, "out/html/index.html")}\n`,
    );
    expect(pagesOf(cwd).docs).toMatch(/Plain words about the greeting/);
    expect(pagesOf(cwd).docs).toContain("OnWindows");
  });

  it("hands on its flags", () => {
    const cwd = folderWith({
      "src/a.bas": SOURCE,
      "src/b.inc": Buffer.from("'* \xcf\xf0\xe8\nDim Shared n As Long\n", "latin1"),
    });
    const flags =
      "--no-plain-comments -D WITH_EXTRA --target linux -d --keyword-case upper --extension inc --encoding cp1251 --strict";
    expect(outputOf(["build", "src", "-o", "out", ...flags.split(" ")], { cwd })).toContain(
      "Documented 2 FreeBASIC files.",
    );
    const { docs, listing } = pagesOf(cwd);
    expect(docs).toContain("Documented words");
    expect(docs).not.toMatch(/Plain words|OnWindows/);
    expect(listing).toMatch(/END SUB[^]*\* Documented words/);
    expect(textOf(cwd, "out/html/b_8inc.html")).toContain("При");
  });

  it("with --strict, fails on a warning and still makes the docs", () => {
    const cwd = folderWith({ "src/a.bas": `${SOURCE}End Type\n` });
    const { status, stderr } = fb2c(["build", "--strict", "src", "-o", "out"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.bas:14:1: error: /)]);
    expect(pagesOf(cwd).docs).toContain("Hello");
  });

  it.runIf(process.platform === "linux")("shows progress on a terminal, and erases it", () => {
    const cwd = folderWith({ "a.bas": SOURCE });
    const env = { ...process.env, TERM: "xterm", NODE: process.execPath, BIN };
    const { stdout } = spawnSync("script", ["-qec", '"$NODE" "$BIN" build', "terminal.log"], {
      cwd,
      env,
      encoding: "utf8",
    });
    const draws = stdout.split("\r\x1b[K");
    expect([
      ...new Set(draws.flatMap((text) => /^(?:Translating|Running Doxygen|Repairing)/.exec(text) ?? [])),
    ]).toHaveLength(3);
    expect(draws.at(-1)).toMatch(/^Documented 1 FreeBASIC file/);
  });
});

describe("fb2c init", () => {
  it("writes a Doxyfile, once", () => {
    const cwd = folderWith();
    expect(outputOf(["init"], { cwd })).toContain(join(cwd, "Doxyfile"));
    expect(textOf(cwd, "Doxyfile")).toContain("EXTENSION_MAPPING");
    expect(fb2c(["init", "."], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("exists already"),
    });
  });
});
