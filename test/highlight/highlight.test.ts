import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { highlightHtml } from "../../src/highlight/html.js";
import { highlight, type HighlightOptions } from "../../src/highlight/lines.js";
import { plainText } from "../../src/doxygen/markup.js";
import { sourceFromText } from "../../src/source/source.js";
import { parse } from "../support/parse.js";
import { freeBasicText } from "./arbitrary-text.js";

const moduleOf = (text: string) => parse(sourceFromText("a.bas", text));

/** The coloured pieces, as `class:text`. */
function coloured(text: string): string[] {
  const pieces = highlight(moduleOf(text)).flatMap((line) => line.pieces);
  return pieces.filter(({ style }) => style !== undefined).map(({ style, text }) => `${style}:${text}`);
}

/** The lines, as `number|text`. */
function listed(text: string, options: HighlightOptions): string[] {
  return highlight(moduleOf(text), options).map(
    ({ number, pieces }) => `${number}|${pieces.map((piece) => piece.text).join("")}`,
  );
}

describe("colours", () => {
  it.each([
    ["Dim n As ULong Ptr", ["keyword:Dim", "keyword:As", "keywordtype:ULong", "keywordtype:Ptr"]],
    ["IF a THEN\nend if", ["keywordflow:IF", "keywordflow:THEN", "keywordflow:end", "keywordflow:if"]],
    [`x = "it's" ' "why"`, [`stringliteral:"it's"`, `comment:' "why"`]],
    ["Rem Print", ["comment:Rem Print"]],
    ["/' a /' b '/\nPrint '/ Cls", ["comment:/' a /' b '/", "comment:Print '/", "keyword:Cls"]],
    ['  #include once "a.bi"', ["preprocessor:#include", "preprocessor:once", 'stringliteral:"a.bi"']],
    ["#ifdef __FB_WIN32__\n#endif", ["preprocessor:#ifdef", "preprocessor:__FB_WIN32__", "preprocessor:#endif"]],
    ["'$include: 'a.bi'", ["preprocessor:'$include: 'a.bi'"]],
    ["Print #line", ["keyword:Print", "keyword:line"]],
    ["a = Left$(b, 1)", ["keyword:Left$"]],
    ["a.next->type = b.left", []],
    ["Open Cons For Input As #1", ["keyword:Open", "keyword:Cons", "keywordflow:For", "keyword:Input", "keyword:As"]],
    ["alpha = add + year", []],
    ["Put (0, 0), image, Alpha", ["keyword:Put", "keyword:Alpha"]],
    ["x = Year(Now)", ["keyword:Year", "keyword:Now"]],
    ["Asm\n  and eax, byte ptr [x]\nEnd Asm\nCls", ["keyword:Asm", "keyword:End", "keyword:Asm", "keyword:Cls"]],
  ])("%j", (text, expected) => {
    expect(coloured(text)).toEqual(expected);
  });

  it("takes a declared name for a name, however it is spelled", () => {
    expect(coloured("Type T\n  next As T Ptr\nEnd Type").slice(1, 2)).toEqual(["keyword:As"]);
    expect(coloured("Declare Sub Go(name As String)")).not.toContain("keyword:name");
  });
});

describe("options", () => {
  it.each([
    ["upper", `DIM left_ AS STRING = MID$("dim", 1) ' dim`, "#IFDEF __fb_dos__"],
    ["lower", `dim left_ as string = mid$("dim", 1) ' dim`, "#ifdef __fb_dos__"],
    ["mixed", `Dim left_ As String = Mid$("dim", 1) ' dim`, "#ifdef __fb_dos__"],
  ] as const)("writes keywords in %s case, and nothing else", (keywordCase, code, directive) => {
    expect(listed(`dIM left_ aS sTRING = mID$("dim", 1) ' dim\n#IfDef __fb_dos__`, { keywordCase })).toEqual([
      `1|${code}`,
      `2|${directive}`,
    ]);
  });

  it("counts columns for tabs in characters", () => {
    expect(listed("\ta\t'😀\tb", { tabSize: 4 })).toEqual(["1|    a   '😀  b"]);
  });

  const COMMENTS =
    "'* doc\nDim a As Byte '*< after\n/'* two\nlines '/\n'~ private\n'&raw();\n' plain\n'*****\n'/**\n'* c\n'**/\n";

  it("strips doc comments and keeps the line numbers", () => {
    expect(listed(COMMENTS, { strip: "docs" })).toEqual(["2|Dim a As Byte", "6|", "7|' plain", "8|'*****"]);
  });

  it("strips private and raw comments alone", () => {
    const lines = listed(COMMENTS, { strip: "hidden" });
    expect(lines.slice(0, 5)).toEqual(["1|'* doc", "2|Dim a As Byte '*< after", "3|/'* two", "4|lines '/", "6|"]);
  });
});

describe("HTML", () => {
  it("keeps text as text", () => {
    expect(highlightHtml(moduleOf(`? "</div><script>&\x01\\("\n\n`))).toBe(
      '<div class="line">? <span class="stringliteral">&quot;&lt;/div&gt;&lt;script&gt;&amp;␁<span>\\</span>(&quot;</span></div>\n' +
        '<div class="line"> </div>\n',
    );
  });

  it("equals the source once its markup is removed", () => {
    const property = fc.property(freeBasicText, (text) => {
      const lines = Array.from(
        highlightHtml(moduleOf(text)).matchAll(/<div class="line">(.*?)<\/div>\n/gs),
        ([, html = ""]) => plainText(html),
      );
      const expected = text === "" ? [] : text.replace(/\n$/, "").split("\n");
      expect(lines).toEqual(expected.map((line) => line || " "));
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});

it("lists all of an endless line, with colours at its start and in its comment", () => {
  const line = `Print ${"a,".repeat(60_000)}1 ' Done.`;
  expect(listed(`${line}\nEnd`, {})).toEqual([`1|${line}`, "2|End"]);
  expect(coloured(`${line}\nEnd`).map((piece) => piece.replace(/^\w+:/, ""))).toEqual(["Print", "' Done.", "End"]);
});
