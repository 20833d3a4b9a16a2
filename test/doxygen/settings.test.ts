import { chmodSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { installAdvice } from "../../src/doxygen/program.js";
import { defaultSettings, readSettings } from "../../src/doxygen/read-settings.js";
import type { Settings } from "../../src/doxygen/settings.js";
import { quirksOf } from "../../src/doxygen/versions.js";
import { encode } from "../../src/source/decode.js";
import { folderWith } from "../support/files.js";

const START = process.cwd();

afterEach(() => {
  vi.unstubAllEnvs();
  process.chdir(START);
});

function settingsOf(doxyfile: string | Uint8Array, others: Record<string, string> = {}): Promise<Settings> {
  const folder = folderWith({ Doxyfile: doxyfile, ...others });
  return readSettings(join(folder, "Doxyfile"), { folder });
}

describe("reading a Doxyfile", () => {
  test("fills in Doxygen's defaults, also for a setting that is left empty", async () => {
    const settings = await settingsOf("TAB_SIZE =\nFILE_PATTERNS =\nRECURSIVE = yes");
    expect(settings.number("TAB_SIZE")).toBe(4);
    expect(settings.list("FILE_PATTERNS")).toContain("*.md");
    expect(settings.flag("RECURSIVE")).toBe(true);
    expect(settings.flag("STRIP_CODE_COMMENTS")).toBe(true);
    expect(settings.outputFolder("html")).toBe(join(settings.folder, "html"));
    expect(settings.outputFolder("xml")).toBeUndefined();
    expect(settings.version).toMatch(/^1\.\d+/);
  });

  test("resolves includes, additions, quotes and variables", async () => {
    vi.stubEnv("FB2C_TEST_OUT", "out dir");
    const doxyfile =
      '@INCLUDE = base.cfg\nINPUT += "my src" \\\n  c,d\nOUTPUT_DIRECTORY = $(FB2C_TEST_OUT)\nHTML_OUTPUT = web\n';
    const settings = await settingsOf(doxyfile, { "base.cfg": 'INPUT = a\nINPUT_FILTER = "\\"my tool\\" -x"\n' });
    expect(settings.list("INPUT")).toEqual(["a", "my src", "c", "d"]);
    expect(settings.string("INPUT_FILTER")).toBe('"my tool" -x');
    expect(settings.outputFolder("html")).toBe(join(settings.folder, "out dir", "web"));
  });

  const TEXT = 'PROJECT_NAME = "Größe"\nINPUT = a \\\n  b\nTAB_SIZE = 3';
  test.each([
    ["a UTF-8 mark", Buffer.from(`\ufeff${TEXT}`)],
    ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
    ["UTF-16", encode(`\ufeff${TEXT}`, "utf-16le")],
    ["Windows-1252", encode(TEXT, "windows-1252")],
    ["DOXYFILE_ENCODING", encode(`DOXYFILE_ENCODING = CP850\n${TEXT}`, "cp850")],
    ["a DOS end-of-file byte", Buffer.from(`${TEXT}\x1a`)],
  ])("reads a file with %s", async (_, bytes) => {
    const settings = await settingsOf(bytes);
    expect([settings.string("PROJECT_NAME"), settings.list("INPUT"), settings.number("TAB_SIZE")]).toEqual([
      "Größe",
      ["a", "b"],
      3,
    ]);
  });

  test("writes any path so that Doxygen reads it back", async () => {
    const items = [
      "a b",
      'say "hi"',
      "it's",
      "50%",
      "$HOME",
      "$(HOME)",
      "a#b",
      "a ## b",
      "a,b",
      "Größe",
      "C:\\dir\\x",
      "end\\",
    ];
    const { text } = (await defaultSettings(".")).with({ INPUT: items, PROJECT_NAME: '"$(HOME)" #1' });
    const settings = await settingsOf(text);
    expect(settings.list("INPUT")).toEqual(items);
    expect(settings.string("PROJECT_NAME")).toBe('"$(HOME)" #1');
  });

  test("leaves out a setting that this Doxygen does not have", async () => {
    expect((await defaultSettings(".")).with({ NO_SUCH_SETTING: true }).text).not.toContain("NO_SUCH");
  });

  test("names the file and the cause of a failure", async () => {
    await expect(settingsOf("@INCLUDE = gone.cfg\n")).rejects.toThrow(/Doxyfile: error: .*gone\.cfg.*not found/);
    await expect(settingsOf("Dear diary\n")).rejects.toThrow(/not a Doxyfile/);
    await expect(readSettings("no/Doxyfile")).rejects.toThrow(/no such file/);
  });
});

describe("the folder that Doxygen runs in", () => {
  test.each([
    ["INPUT = src", "."],
    ["INPUT = ../src", "doc"],
    ["INPUT = .\nRECURSIVE = YES", "."],
    ["@INCLUDE = base.cfg", "doc"],
    ["@INCLUDE = doc/base.cfg\nINPUT = src", "."],
  ])("for doc/Doxyfile with %j is %j", async (text, expected) => {
    const root = folderWith({ "doc/Doxyfile": text, "doc/base.cfg": "INPUT = ../src\n", "src/a.bas": "" });
    process.chdir(root);
    expect((await readSettings("doc/Doxyfile")).folder).toBe(join(root, expected));
  });

  test("is the current one when both have sources, unless the Doxyfile is named by its folder", async () => {
    const root = folderWith({ "doc/Doxyfile": "RECURSIVE = YES", "doc/usage.bas": "", "src/a.bas": "" });
    process.chdir(root);
    expect((await readSettings("doc/Doxyfile")).folder).toBe(root);
    expect((await readSettings("doc/Doxyfile", { namedByFolder: true })).folder).toBe(join(root, "doc"));
  });

  test("is the Doxyfile's when the sources are there, unless the output shows otherwise", async () => {
    const root = folderWith({ "lib/Doxyfile": "INPUT = .", "lib/a.bas": "", "html/index.html": "" });
    process.chdir(root);
    expect((await readSettings("lib/Doxyfile")).folder).toBe(join(root, "lib"));
    expect((await readSettings("lib/Doxyfile", { afterRun: true })).folder).toBe(root);
  });
});

describe("finding Doxygen", () => {
  test("gives install advice when it is not on the PATH", async () => {
    vi.stubEnv("DOXYGEN", "");
    vi.stubEnv("PATH", folderWith());
    await expect(defaultSettings(".")).rejects.toThrow(/Doxygen is not installed.*install doxygen/);
  });

  test("runs the program that DOXYGEN names, and says when that is not Doxygen", async () => {
    const program = join(folderWith({ "my tool": "#!/bin/sh\necho hello\n" }), "my tool");
    vi.stubEnv("DOXYGEN", program);
    await expect(defaultSettings(".")).rejects.toThrow(/my tool" \(permission denied\)/);
    chmodSync(program, 0o755);
    await expect(defaultSettings(".")).rejects.toThrow(/did not answer as Doxygen does/);
  });

  test.each(["1.8.20", "1.9.0", "1.9"])("refuses Doxygen %s, and names the oldest that works", async (version) => {
    const program = join(folderWith({ doxygen: `#!/bin/sh\necho "# Doxyfile ${version}"\n` }), "doxygen");
    chmodSync(program, 0o755);
    vi.stubEnv("DOXYGEN", program);
    await expect(settingsOf("INPUT = .")).rejects.toThrow(`Doxygen ${version} is too old: fb2c needs 1.9.1 or newer`);
  });

  test("compares versions by number", () => {
    const versions = ["1.9.1", "1.9.2", "1.9.4", "1.9.5", "1.10.0", "2.0"];
    expect(versions.filter((version) => quirksOf(version).overlooksLinks)).toEqual(["1.9.2", "1.9.4"]);
  });

  test("advises each platform's package manager", () => {
    const managers = (["win32", "darwin", "linux"] as const).map(
      (platform) => installAdvice(platform).split(" install ")[0],
    );
    expect(managers).toEqual(["winget", "brew", "sudo apt"]);
  });
});
