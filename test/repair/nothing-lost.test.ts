import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { readSettings } from "../../src/doxygen/read-settings.js";
import { repairInPlace as repair } from "../../src/repair/in-place.js";
import { folderWith } from "../support/files.js";
import { brokenLinks, Docs, linesOf, listingsOf, project, repaired, signaturesOf } from "./docs.js";
import { HOSTILE, HOSTILE_FILES } from "./hostile.js";
import { LIBRARY } from "./library.js";

/** The copy's sources are newer than its pages. */
function copyOf({ folder }: Docs): Docs {
  const copy = new Docs(folderWith());
  for (const name of ["out", "Doxyfile", "src"])
    cpSync(join(folder, name), join(copy.folder, name), { recursive: true });
  return copy;
}

function edit(path: string, change: (text: string) => string): void {
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

const FILES = { ...LIBRARY, "src/other.bas": "Print 1\n" };

describe("pages", () => {
  let fresh: Docs;
  let whole: Record<string, string>;
  beforeAll(() => {
    fresh = project(FILES, "INLINE_SOURCES = YES").runDoxygen();
    const docs = copyOf(fresh);
    expect(docs.repair()).toMatchObject({ status: 0, stderr: "" });
    whole = docs.files();
  });

  it("a second repair changes nothing and succeeds", () => {
    const docs = copyOf(fresh);
    docs.repair();
    expect(docs.repair()).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("0 pages") });
    expect(docs.files()).toEqual(whole);
  });

  it.each([2, 3, 4])("a repair that stopped with one page in %i done gives the same docs when run again", (step) => {
    const docs = copyOf(fresh);
    const done = Object.keys(whole).filter((_, index) => index % step === 0);
    for (const path of done) writeFileSync(join(docs.folder, "out", path), whole[path] as string);
    expect(docs.repair()).toMatchObject({ status: 0, stderr: "" });
    expect(docs.files()).toEqual(whole);
  });

  it("a signal stops it between two pages", async () => {
    const docs = copyOf(fresh);
    const stop = new AbortController();
    const settings = await readSettings(join(docs.folder, "Doxyfile"), { folder: docs.folder });
    const marked = (files: Record<string, string>): string[] =>
      Object.keys(files).filter((path) => files[path]?.includes("repaired by fb2c"));
    // Each look at the clock is a second later, so repair reports its progress before every page.
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    const progress = (): unknown => marked(docs.files("out/html")).length >= 3 && stop.abort();
    await expect(repair(settings, { signal: stop.signal, progress })).rejects.toThrow(/abort/i);
    clock.mockRestore();
    expect(marked(docs.files())).toHaveLength(3);
    await repair(settings);
    expect(docs.files()).toEqual(whole);
  });

  it("the listing of a source that is gone is left", () => {
    const docs = copyOf(fresh);
    rmSync(join(docs.folder, "src/other.bas"));
    expect(docs.repair()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("other.bas, is not among the readable inputs"),
    });
    expect(docs.html("other_8bas_source")).toBe(fresh.html("other_8bas_source"));
  });

  it.each([
    ["html", "shapes_8bas_source.html", (text: string) => text.replaceAll('<div class="line">', '<div class="row">')],
    ["html", "shapes_8bas_source.html", (text: string) => text.replaceAll('class="fragment"', 'class="code"')],
    ["html", "shapes_8bas_source.html", (text: string) => text.slice(0, text.indexOf("l00009"))],
    ["html", "shapes_8bas_source.html", () => ""],
    ["html", "shapes_8bi.html", (text: string) => text.replaceAll('<h2 class="memtitle">', "<h3>")],
    ["latex", "shapes_8bas_source.tex", (text: string) => text.replaceAll("DoxyCodeLine", "CodeLine")],
    ["xml", "shapes_8bas.xml", (text: string) => text.replaceAll("codeline", "line")],
  ])("unknown markup in %s/%s is left, with a warning (%#)", (format, name, change) => {
    const docs = copyOf(fresh);
    const page = docs.pathOf(format, name);
    edit(page, change);
    const before = readFileSync(page, "utf8");
    expect(docs.repair()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`${name}: warning: left as it is: its .* markup`),
    });
    expect(readFileSync(page, "utf8")).toBe(before);
    expect(listingsOf(docs, "other_8bas")).toEqual(Array(3).fill(["Print 1"]));
  });

  it("a page that cannot be written stays whole, and the message names it", () => {
    const docs = copyOf(fresh);
    const page = docs.pathOf("html", "shapes_8bas_source.html");
    mkdirSync(join(page, "..", `.${basename(page)}.fb2c-partial`, "in the way"), { recursive: true });
    expect(docs.repair()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("shapes_8bas_source.html: error: cannot write"),
    });
    expect(docs.html("shapes_8bas_source")).toBe(fresh.html("shapes_8bas_source"));
  });
});

describe.each(["YES", "NO"])("with FILTER_SOURCE_FILES = %s", (filtered) => {
  let fresh: Docs;
  beforeAll(() => {
    fresh = project(FILES, `FILTER_SOURCE_FILES = ${filtered}`).runDoxygen();
  });

  it.each([
    ["a new line", (text: string) => `' new\n${text}`],
    ["a change inside a body", (text: string) => text.replace("Return 3", "Return 4")],
  ])("the pages of a source with %s are left, until it is as before", (_, change) => {
    const docs = copyOf(fresh);
    const source = join(docs.folder, "src/shapes.bas");
    edit(source, change);
    const { status, stderr } = docs.repair("--all-warnings");
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /shapes_8bas_source\.html: warning: left as it is: .*shapes\.bas has changed since Doxygen ran/,
    );
    expect(listingsOf(docs, "shapes_8bas")).toEqual(listingsOf(fresh, "shapes_8bas"));
    expect(docs.html("shapes_8bas")).toBe(fresh.html("shapes_8bas"));
    expect(listingsOf(docs, "other_8bas")).toEqual(Array(3).fill(["Print 1"]));
    writeFileSync(source, LIBRARY["src/shapes.bas"]);
    expect(docs.repair().status).toBe(0);
    expect(listingsOf(docs, "shapes_8bas")).toEqual(Array(3).fill(linesOf(LIBRARY["src/shapes.bas"])));
    expect(brokenLinks(docs.files())).toEqual([]);
  });

  it("a source that is replaced by an older one counts as changed", () => {
    const docs = copyOf(fresh);
    edit(join(docs.folder, "src/shapes.bas"), (text) => `\n\n${text}`);
    utimesSync(join(docs.folder, "src/shapes.bas"), 1e9, 1e9);
    expect(docs.repair()).toMatchObject({ status: 1, stderr: expect.stringContaining("has changed") });
  });

  it("source text stays text", () => {
    const docs = repaired(HOSTILE_FILES, `FILTER_SOURCE_FILES = ${filtered}`);
    expect(listingsOf(docs, "hostile_8bas")).toEqual(Array(3).fill(linesOf(HOSTILE_FILES["src/hostile.bas"])));
    expect(listingsOf(docs, "control_8bas").map((lines) => lines?.[0])).toEqual([
      'Print "a␁b␛c␡"',
      'Print "a[U+0001]b[U+001B]c[U+007F]"',
      'Print "a\x01b\x1bc␡"',
    ]);
    expect(signaturesOf(docs.html("hostile_8bas")).rows).toContain(`Sub Show (ByRef s As String = "${HOSTILE}")`);
    expect(Object.values(docs.files("out/html")).filter((text) => text.includes("<script>alert"))).toEqual([]);
  });
});

describe("without listings", () => {
  it("a changed declaration is noticed by its signature", () => {
    const docs = project(
      { "src/a.bas": "Declare Sub Go(ByVal n As Long)\n" },
      "SOURCE_BROWSER = NO\nGENERATE_XML = NO",
    ).runDoxygen();
    edit(join(docs.folder, "src/a.bas"), (text) => text.replace("Long", "Byte"));
    expect(docs.repair()).toMatchObject({ status: 1, stderr: expect.stringContaining("a.bas has changed") });
  });
});

describe("nothing to repair", () => {
  const files = { "src/a.bas": "Print 1\n" };

  it.each([
    [files, "GENERATE_HTML = NO\nGENERATE_LATEX = NO\nGENERATE_XML = NO\nGENERATE_PERLMOD = YES", "are all NO"],
    [{ "src/a.h": "int a;\n" }, "", "INPUT holds no FreeBASIC file"],
    [files, "FILE_PATTERNS = *.c", "add *.bas and *.bi to FILE_PATTERNS"],
    [files, "SOURCE_BROWSER = NO\nEXTRACT_ALL = NO\nGENERATE_XML = NO\nGENERATE_LATEX = NO", "no page shows FreeBASIC"],
  ])("says why (%#)", (content, settings, reason) => {
    const docs = project(content, settings).runDoxygen();
    const before = docs.files();
    expect(docs.repair()).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
    expect(docs.files()).toEqual(before);
  });

  it("says that Doxygen has not run", () => {
    const docs = project(files);
    appendFileSync(join(docs.folder, "Doxyfile"), "HTML_OUTPUT = web\n");
    expect(docs.repair()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/web does not exist; run Doxygen first/),
    });
  });
});
