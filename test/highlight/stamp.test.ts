import { describe, expect, it } from "vitest";
import { findStamp, stamped } from "../../src/highlight/stamp.js";
import { fingerprintOf } from "../../src/source/fingerprint.js";

const sourceOf = (text: string) => ({ path: "a.bas", text });

/** The lines that get a stamp. */
function stampedLines(pseudoC: string, text = ""): number[] {
  const result = stamped(pseudoC, sourceOf(text));
  expect(result.replace(/ ?\/\/ fb2c \w+:\d+/g, "")).toBe(pseudoC);
  return result.split("\n").flatMap((line, index) => (findStamp(line)?.line === index + 1 ? index + 1 : []));
}

describe("a stamp", () => {
  it.each([
    ["a declaration", "Sub A();\nSub B();\n", [1]],
    ["a doc comment", "//! one\n/** two\n\n*/ Sub A(); //!< three\n\n", [5]],
    ["a directive", '#define A \\\n  b;\n#include "a.bi"\nSub A();', [4]],
    ["an unfinished statement", "Integer a = 1 +\n\n2;\n", [3]],
    ["a string with a comment mark", 'String a = "/*";\n', [1]],
    ["nothing but macros", "#define A 1\n", []],
  ])("finds a harmless place in %s", (_, pseudoC, lines) => {
    expect(stampedLines(pseudoC)).toEqual(lines);
  });

  it("stands in each snippet, and not on its mark", () => {
    expect(stampedLines("\n\n//[a]\n\n\n//[a]\n", "Cls\nCls\n  ' [a]\nCls\nCls\n' [a]\n")).toEqual([1, 4]);
  });
});

describe("a fingerprint", () => {
  const of = (text: string) => fingerprintOf(sourceOf(text));

  it("ignores case, blanks and the code page", () => {
    expect(of('PRINT\t"ä"')).toBe(of('Print "Ã¤"\n\n'));
  });

  it("stays what stored pages hold", () => {
    expect(of("Dim Größe As Long\n".repeat(500))).toBe("ada7f04d");
  });

  it("changes with the text and with the lines", () => {
    expect(new Set([of("Print 1"), of("Print 2"), of("\nPrint 1")]).size).toBe(3);
  });
});
