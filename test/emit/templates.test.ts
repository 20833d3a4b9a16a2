import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { runTemplateEmitter } from "../../src/emit/run.js";
import { doxygenTemplates } from "../../src/emit/templates/doxygen.js";
import { gtkDocTemplates } from "../../src/emit/templates/gtk-doc.js";
import { fb2c, inputFilter } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { attemptProgram } from "./programs.js";

function templated(emitter: string, input: string | Buffer, ...flags: string[]): Buffer {
  const { status, bytes, stderr } = fb2c(["-g", emitter, ...flags], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return bytes;
}

const doxygen = (input: string): string => templated("doxy", input).toString();
const gtkDoc = (input: string): string => templated("gtk", input).toString();

const FUNCTION = "Declare Function Area(ByVal w As Long, h As Long, As Long, ...) As Long\n";
const FUNCTION_SKELETON =
  "/'* \\brief FIXME\n\\param w FIXME\n\\param h FIXME\n\\param ... FIXME\n\\returns FIXME\n\nFIXME\n'/\n";
const PLAIN_SKELETON = "/'* \\brief FIXME\n\nFIXME\n'/\n";

describe("DoxygenTemplates", () => {
  test("a procedure gets its parameters and result", () => {
    expect(doxygen(FUNCTION)).toBe(FUNCTION_SKELETON + FUNCTION);
  });

  test("a Type gets its undocumented fields, and each method its own skeleton", () => {
    const method = "  Declare Sub Grow()\nEnd Type";
    const fields = "Type Box\n  As Long w, h '*< Height.\n  Union\n    id As Long\n  End Union\n";
    const listed = "/'* \\var Box::w\n\\brief FIXME\n\\var Box::id\n\\brief FIXME\n'/\n";
    expect(doxygen(fields + method)).toBe(
      `${listed}${PLAIN_SKELETON}${fields}  /'* \\brief FIXME\n\n  FIXME\n  '/\n${method}`,
    );
  });

  test("a skeleton goes above the whole statement, and names a declaration that does not start it", () => {
    const source = "Const A = 1, _\n  B = 2\n";
    expect(doxygen(source)).toBe(`/'* \\var B\n\\brief FIXME\n\nFIXME\n'/\n${PLAIN_SKELETON}${source}`);
  });

  test.each([
    "'* Docs.\nDeclare Sub f()\n",
    "Dim Shared a As Long '*< Docs.\n",
    "/'* \\fn SUB_CDECL f(BYVAL_AS_LONG a)\n\\brief Docs. '/\nDim x As Long '*< Docs.\nDeclare Sub f Cdecl(a As Long)\n",
    "'* Docs.\nDeclare Sub f()\nSub F()\n  Dim local As Long\nEnd Sub\n",
    "#ifndef GUARD\n#define GUARD\n#endif\n",
    "x = 1 : Print x\n",
  ])("%j gets no skeleton", (source) => {
    expect(doxygen(source)).toBe(source);
  });

  test("a file comment is not the docs of what follows it", () => {
    expect(doxygen(`'* \\file\n\n${FUNCTION}`)).toBe(`'* \\file\n\n${FUNCTION_SKELETON}${FUNCTION}`);
  });

  test("the first line of a procedure is enough", () => {
    expect(doxygen("Sub Go()")).toBe(`${PLAIN_SKELETON}Sub Go()`);
  });

  test("Doxygen finds every skeleton's declaration", () => {
    const source = `Namespace geo
      Const A = 1, B = 2
      Enum Side
        Top, Bottom
      End Enum
      Type Box
        As Long w, char
        Declare Constructor(w As Long) : Declare Destructor()
        Declare Function Area(scale As Long) As Long
      End Type
      End Namespace`;
    let count = 0;
    const numbered = (doxygen("") + doxygen(source)).replaceAll("\\brief FIXME", () => `\\brief Brief${++count}.`);
    const settings = [
      "FILE_PATTERNS = *.bi",
      "EXTENSION_MAPPING = bi=C++",
      `INPUT_FILTER = ${inputFilter()}`,
      "GENERATE_LATEX = NO",
      "QUIET = YES",
    ];
    const folder = folderWith({ "box.bi": numbered, Doxyfile: settings.join("\n") });
    expect(attemptProgram(process.env.DOXYGEN ?? "doxygen", [], folder)).toMatchObject({ status: 0, stderr: "" });
    const html = join(folder, "html");
    const pages = readdirSync(html).filter((name) => name.endsWith(".html"));
    const shown = pages.flatMap((name) => readFileSync(join(html, name), "utf8").match(/Brief\d+/g) ?? []);
    expect([count, new Set(shown).size]).toEqual([13, 13]);
  });

  test.each(["", "\n", " \t"])("empty input %j gives a file header", (input) => {
    expect(doxygen(input)).toBe(`/'* \\file\n\\brief FIXME\n\nFIXME\n'/\n${input}`);
  });
});

describe("GtkDocTemplates", () => {
  test("is the default of -g", () => {
    const skeleton = "/'*\nArea:\n@w: FIXME\n@h: FIXME\n@...: FIXME\n\nFIXME\n\nReturns: FIXME\n'/\n";
    expect(fb2c(["-g"], { input: FUNCTION }).stdout).toBe(skeleton + FUNCTION);
  });

  test("an Enum gets its members", () => {
    const source = "Enum Side\n  Top, Bottom\nEnd Enum\n";
    expect(gtkDoc(source)).toBe(`/'*\nSide:\n@Top: FIXME\n@Bottom: FIXME\n\nFIXME\n'/\n${source}`);
  });

  test("docs count wherever they stand, and a section is not a symbol's docs", () => {
    const elsewhere = `${FUNCTION}/'*\nArea:\n'/\n`;
    expect(gtkDoc(elsewhere)).toBe(elsewhere);
    expect(gtkDoc(gtkDoc("") + FUNCTION)).toContain("\nArea:\n");
  });

  test("empty input gives a section", () => {
    expect(gtkDoc("")).toMatch(/^\/'\*\nSECTION:FIXME\n@title: FIXME\n[^]*'\/\n$/);
  });
});

describe("the source comes back to the byte", () => {
  const SOURCE = `' Größe\n${FUNCTION}Print "é"\x1a`;
  const EXPECTED = SOURCE.replace(FUNCTION, FUNCTION_SKELETON + FUNCTION);

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("in %s with a byte-order mark", (encoding) => {
    const encoded = (text: string): Buffer => iconv.encode(text, encoding, { addBOM: true });
    expect(templated("doxy", encoded(SOURCE))).toEqual(encoded(EXPECTED));
    expect(templated("doxy", encoded(FUNCTION))).toEqual(encoded(FUNCTION_SKELETON + FUNCTION));
  });

  test("in a code page, with bytes that it leaves undefined", () => {
    const encoded = (text: string): Buffer => Buffer.from(text.replace("é", "\x81\x8d"), "latin1");
    expect(templated("doxy", encoded(SOURCE))).toEqual(encoded(EXPECTED));
  });

  test.each(["\r\n", "\r"])("with the line end %j", (ending) => {
    expect(doxygen(SOURCE.replaceAll("\n", ending))).toBe(EXPECTED.replaceAll("\n", ending));
  });

  test.each([
    ["stray closers", Buffer.from("End Type\n) As \"open\n/' never closed")],
    ["binary data", Buffer.from([0, 1, 2, 0, 255, 0, 10, 3])],
    ["nesting past the limit", Buffer.from("Namespace a\n".repeat(500))],
  ])("for %s", (_, input) => {
    expect(templated("doxy", input)).toEqual(input);
  });

  const STATEMENTS = [
    ...[
      "Declare Sub f(a As Long)",
      "Function g() As Long",
      "End Function",
      "Type T",
      "End Type",
      "x As Long",
      "Enum",
      "Enum E",
      "a, b",
    ],
    ...[
      "End Enum",
      "Namespace n.m",
      "End Namespace",
      "Const c = 1, d = 2",
      "#define M(p) p",
      "#if 0",
      "#endif",
      "Type U As Sub(q As Long)",
    ],
    ...["Operator +(a As T) As T", "' note", "'* docs", "'*< docs", "/' block", "'/", '"', "x, _", "(", "é"],
  ];
  const sources = fc.array(
    fc.tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom("\n", "\n", "\r\n", " : ", "\n  ")),
    { minLength: 1 },
  );

  test.each([
    ["Doxygen", doxygenTemplates],
    ["gtk-doc", gtkDocTemplates],
  ])("for any text, and a second run of the %s emitter adds nothing", (_, emitter) => {
    const run = (text: string): string => runTemplateEmitter(emitter, "-", Buffer.from(text), {}).toString();
    const property = fc.property(sources, (parts) => {
      const source = parts.flat().join("");
      const output = run(source);
      expect(output.replace(/^ *\/'\*[^]*?'\/\r?\n/gm, "")).toBe(source);
      expect(run(output)).toBe(output);
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});
