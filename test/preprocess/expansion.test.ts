import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { textOf, type Token } from "../../src/lex/token.js";
import { configure } from "../../src/preprocess/configuration.js";
import { Program } from "../../src/program/program.js";
import { folderWith } from "../support/files.js";

/** What the parser gets of `main.bas` with all conditions settled, line by line, and the warnings. */
function settled(files: string | Record<string, string>, target = "linux-x86_64") {
  const folder = folderWith(typeof files === "string" ? { "main.bas": files } : files);
  const tokens: Token[] = [];
  const warnings: string[] = [];
  new Program({
    settled: true,
    configuration: configure({ target }),
    onToken: (token) => tokens.push(token),
    report: ({ line, id }) => warnings.push(`${line} ${id}`),
  }).load(join(folder, "main.bas"));
  const lines = textOf(tokens).replaceAll(join(folder, "/"), "").split("\n");
  return { lines: lines.map((line) => line.trim()).filter((line) => line !== ""), warnings };
}

const QUOTE = "#define Q(x) #x\n";

/** Each with the lines that start with `Print` in what `fbc -pp` makes of it. */
const CASES: readonly (readonly [what: string, source: string, ...printed: string[]])[] = [
  ["a macro is text", "#define TWO 1+1\n#if TWO * 3 = 4\nPrint 1\n#endif", "Print 1"],
  ["quoting keeps the blanks of an argument", `${QUOTE}Print Q(  a   =  1 )`, 'Print $"a   =  1"'],
  ["but not those of a body", `${QUOTE}#define B a   =  1\nPrint Q(B)`, 'Print $"a = 1"'],
  ["an argument is trimmed of spaces, not of tabs", `${QUOTE}Print Q( _\n\ta\t)`, 'Print $"\ta\t"'],
  ["an apostrophe among arguments is no comment", `${QUOTE}Print Q(don't) ' comment`, 'Print $"don\'t"'],
  ["what follows a use grows together with it", "#define P() my\n#define myValue 7\nPrint P()Value", "Print 7"],
  ["##_ continues the line of the use", "#define MORE(x) x, ##_\nPrint MORE(1)\n2", "Print 1, 2"],
  ["also in a macro without parameters", "#macro OPEN_()\nPrint ##_\n#endmacro\nOPEN_()\n2", "Print 2"],
  ["Rem in a #define hides the rest of the line", "#define TRACE Rem\nTRACE Print 1\nPrint 2", "Print 2"],
  ["__LINE__ is the last line of a use", "#define L(a, b) __LINE__\nPrint L(1, _\n2)", "Print 3"],
  ["__FUNCTION__ outside procedures", "Print __FUNCTION__", 'Print $"__FB_MODLEVELPROC__"'],
  [
    "__FUNCTION__ has the namespaces and the type",
    "Namespace geo\nType Box\nw As Long\nDeclare Property Size() As Long\nEnd Type\n" +
      "Property Box.Size() As Long\nPrint __FUNCTION__\nReturn 1\nEnd Property\nEnd Namespace",
    'Print $"GEO.BOX.SIZE.property.get"',
  ],
  ["__FB_UNQUOTE__ works on text", 'Print __FB_UNQUOTE__(__FB_EVAL__("1 & " + __FB_QUOTE__("a")))', 'Print 1 & "a"'],
  [
    "the library's macros",
    "Print LoWord(5), Bit(6, 1)",
    "Print (cuint(5) and &h0000FFFF), (((6) and (cast(typeof(6), 1) shl (1))) <> 0)",
  ],
  ["Assert is empty", "Print 1 : Assert(0)", "Print 1 :"],
  [
    "QuickBASIC has no True",
    '#lang "qb"\n#ifndef TRUE\nPrint 1\n#endif\n#ifdef __Shl\nPrint 2\n#endif',
    "Print 1",
    "Print 2",
  ],
  [
    "#cmdline defines macros",
    '#cmdline "-d SIZE=4 -d ON_ -O 2"\n#cmdline "-end"\nPrint SIZE, ON_, __FB_OPTIMIZE__',
    "Print 4, 1, 2",
  ],
  ["#if knows Frac", "#if Frac(2.5) = 0.5\nPrint 1\n#endif", "Print 1"],
];

describe("the settled preprocessor", () => {
  test.each(CASES)("%s", (_, source, ...printed) => {
    const { lines, warnings } = settled(source);
    expect(lines.filter((line) => line.startsWith("Print"))).toEqual(printed);
    expect(warnings).toEqual([]);
  });

  test("the size of a WString is the target's", () => {
    const source = "Print __FB_EVAL__(SizeOf(WString))";
    expect(settled(source).lines).toEqual(["Print 4"]);
    expect(settled(source, "win64").lines).toEqual(["Print 2"]);
  });

  test("a file that is included in a body has its own name, lines, folder and #pragma once", () => {
    const { lines } = settled({
      "main.bas": 'Sub S\n#include "sub/a.bi"\n#include "sub/a.bi"\nEnd Sub',
      "sub/a.bi": '#pragma once\n#include "b.bi"',
      "sub/b.bi": "\nPrint __FILE__, __LINE__",
    });
    expect(lines).toEqual(["Sub S", `Print $"${join("sub", "b.bi")}", 2`, "End Sub"]);
  });

  test("a condition that cannot be decided gets a warning, and no branch", () => {
    const source = "#if SizeOf(Missing) = 4\nPrint 1\n#else\nPrint 2\n#endif\nPrint 3";
    expect(settled(source)).toEqual({ lines: ["Print 3"], warnings: ["1 undecided"] });
  });
});
