import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { doxyfile, filesBelow, filtered, outputOf, runDoxygenIn, textOf, type Files } from "./support.js";

const sourceWith = (word: string): string =>
  `'* Says ${word}.\nSub Hello(ByVal n As Long)\n  Print "${word}"\nEnd Sub\n`;
const GERMAN = sourceWith("Grüße");
const RUSSIAN = sourceWith("Привет");
const marked = (text: string, encoding: string): Buffer => iconv.encode(text, encoding, { addBOM: true });

const SAVED_AS: Record<string, Buffer> = {
  ...Object.fromEntries(
    ["utf8", "utf16le", "utf16be", "utf32le", "utf32be"].map((name) => [name, marked(GERMAN, name)]),
  ),
  crlf: Buffer.from(GERMAN.replaceAll("\n", "\r\n")),
  cr: Buffer.from(GERMAN.replaceAll("\n", "\r")),
  unended: Buffer.from(GERMAN.trimEnd()),
  dos: Buffer.from(`${GERMAN}\x1a`),
  tabs: Buffer.from(GERMAN.replace("Sub Hello", "\fSub\tHello").replace("  Print", "\tPrint")),
};

/** Runs Doxygen with the filter, then repair. */
function documented(files: Files, config = "Doxyfile"): string {
  const cwd = folderWith(files);
  runDoxygenIn(cwd, config);
  expect(fb2c(["repair", config], { cwd }).status).toBe(0);
  return cwd;
}

function expectDocsOf(cwd: string, page: string, word: string): void {
  expect(textOf(cwd, `xml/${page}.xml`)).toContain(`<para>Says ${word}.`);
  expect(textOf(cwd, `html/${page}_source.html`)).toContain(`&quot;${word}&quot;`);
}

describe("the filter's output", () => {
  it.each(Object.keys(SAVED_AS))("is that of a clean file for %s", (name) => {
    expect(filtered(SAVED_AS[name] as Buffer).trimEnd()).toBe(filtered(GERMAN).trimEnd());
  });

  it.each([
    ["cp1251", RUSSIAN],
    ["cp437", sourceWith("Größe")],
    ["shift_jis", sourceWith("表示")],
    ["utf-16le", RUSSIAN],
  ])("is that of a clean file with --encoding %s", (encoding, text) => {
    expect(filtered(iconv.encode(text, encoding), "--encoding", encoding)).toBe(filtered(text));
  });

  it("takes unnamed text that is not UTF-8 as Windows-1252, with one warning", () => {
    const { status, stdout, stderr } = fb2c(["a.bas"], {
      cwd: folderWith({ "a.bas": iconv.encode(GERMAN, "cp1252") }),
    });
    expect([status, stdout]).toEqual([0, filtered(GERMAN)]);
    expect(stderr).toMatch(/^a\.bas: warning: .*--encoding \[guessed-encoding\]\n$/);
  });

  it("has a byte-order mark only when it is not ASCII", () => {
    expect(filtered(GERMAN)[0]).toBe("\ufeff");
    expect(filtered(sourceWith("hi"))[0]).toBe("/");
  });

  it("follows INPUT_ENCODING in the current folder's Doxyfile, unless --encoding is given", () => {
    const cwd = folderWith({ Doxyfile: "INPUT_ENCODING = CP1251\n", "a.bas": iconv.encode(RUSSIAN, "cp1251") });
    expect(outputOf(["a.bas"], { cwd })).toBe(filtered(RUSSIAN));
    expect(outputOf(["--encoding", "cp1252", "a.bas"], { cwd })).toContain("Ïðèâåò");
  });
});

describe("through Doxygen and repair", () => {
  it.each(["UTF-8", "CP1251"])("each way to save a file gives the same docs under INPUT_ENCODING = %s", (encoding) => {
    const names = Object.keys(SAVED_AS).filter((name) => encoding === "UTF-8" || name.startsWith("utf"));
    const sources = Object.fromEntries(names.map((name) => [`src/${name}.bas`, SAVED_AS[name] as Buffer]));
    const cwd = documented({ ...sources, Doxyfile: doxyfile(`INPUT_ENCODING = ${encoding}`) });
    for (const name of names) expectDocsOf(cwd, `${name}_8bas`, "Grüße");
  });

  it.each([
    ["INPUT_ENCODING", doxyfile("INPUT_ENCODING = CP1251")],
    ["INPUT_ENCODING with filtered listings", doxyfile("INPUT_ENCODING = CP1251\nFILTER_SOURCE_FILES = YES")],
    ["--encoding", doxyfile("", "--encoding", "cp1251")],
    ["both", doxyfile("INPUT_ENCODING = CP1251", "--encoding", "cp1251")],
  ])("a code page named by %s is decoded once", (_, Doxyfile) => {
    expectDocsOf(documented({ Doxyfile, "src/a.bas": iconv.encode(RUSSIAN, "cp1251") }), "a_8bas", "Привет");
  });

  it.runIf(process.platform === "linux")("the Doxyfile that Doxygen runs counts, whatever its name", () => {
    const files = {
      Doxyfile: "INPUT_ENCODING = KOI8-R\n",
      "doc/my.cfg": doxyfile("@INCLUDE = doc/encoding.cfg"),
      "doc/encoding.cfg": "INPUT_ENCODING = CP1251\n",
      "src/a.bas": iconv.encode(RUSSIAN, "cp1251"),
      "src/page.md": iconv.encode("\\mainpage\nСтраница\n", "cp1251"),
    };
    const cwd = documented(files, "doc/my.cfg");
    expectDocsOf(cwd, "a_8bas", "Привет");
    expect(textOf(cwd, "html/index.html")).toContain("Страница");
  });

  it("UTF-16 under INPUT_ENCODING = UTF-16LE is decoded once, even when it is all ASCII", () => {
    const files = { Doxyfile: doxyfile("INPUT_ENCODING = UTF-16LE"), "src/a.bas": marked(sourceWith("hi"), "utf16le") };
    expectDocsOf(documented(files), "a_8bas", "hi");
  });

  it("capitals, spaces, apostrophes, percent signs and other alphabets may be in a name", () => {
    const names = ["UPPER.BAS", "a b.bas", "it's.bas", "50% off.bas", "größe 日本.bas"];
    const sources = Object.fromEntries(
      names.map((name, at) => [`src/${name}`, `Declare Sub Go${at}(ByVal n As Long)\n`]),
    );
    const cwd = documented({ ...sources, Doxyfile: doxyfile() });
    const listings = filesBelow(cwd, "html").filter((page) => page.endsWith("_source.html"));
    const shown = listings.map((page) => textOf(cwd, "html", page).replace(/<[^>]*>/g, "")).join();
    for (const source of Object.values(sources)) expect(shown).toContain(source.trim());
  });

  it("an unnamed code page is Windows-1252", () => {
    expectDocsOf(documented({ Doxyfile: doxyfile(), "src/a.bas": iconv.encode(GERMAN, "cp1252") }), "a_8bas", "Grüße");
  });

  it("-l and repair read a Doxyfile with a byte-order mark and CRLF", () => {
    const cwd = folderWith({
      Doxyfile: `\ufeff# Saved by Notepad\n${doxyfile()}`.replaceAll("\n", "\r\n"),
      "src/a.bas": GERMAN,
    });
    outputOf(["-l"], { cwd });
    expect(textOf(cwd, "fbdoc.lfn")).toContain("Hello");
    runDoxygenIn(cwd);
    outputOf(["repair"], { cwd });
    expectDocsOf(cwd, "a_8bas", "Grüße");
  });
});
