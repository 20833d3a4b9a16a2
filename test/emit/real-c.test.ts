import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { runProgram } from "./programs.js";

function realC(source: string, ...flags: string[]): string {
  const { stdout, stderr } = fb2c(["-c", ...flags, "-"], { input: source });
  expect(stderr).toBe("");
  return stdout;
}

const squeezed = (text: string): string[] => text.split("\n").map((line) => line.trim());

describe("-c", () => {
  test.each([
    ["DECLARE FUNCTION abc (BYVAL xyz AS INTEGER) AS SHORT", "short abc (int xyz);"],
    ["Declare Sub f()", "void f (void);"],
    [
      "Declare Sub f(a As Byte, ByRef b As UShort, c As ULongInt = 1, ...)",
      "void f (signed char a, unsigned short *b, unsigned long long c, ...);",
    ],
    [
      "Declare Function f(s As String, z As Const ZString Ptr, a() As Single) As Any Ptr",
      "void *f (char *s, const char *z, float a[]);",
    ],
    ["Type T : End Type : Declare Function f(t As T) ByRef As T", "typedef struct T { } T; T *f (T *t);"],
    ["Type Callback As Function(ByVal As Long) As Double Ptr", "typedef double *(*Callback) (int);"],
    ["Extern grid(1 To 4, 2, N - 1) As Integer<16>", "extern short grid[4][3][N];"],
    ["Dim Shared title As ZString * 8", "char title[8];"],
    ['Const A = &hFF Or B, S = "x", D = 1.5', 'const int A = (0xFF | B); const char *S = "x"; const double D = 1.5;'],
    ["Dim Shared v As Vec = Type(1, 2)", "Vec v /* = Type(1, 2) */;"],
    ["#define NEXT_OF(x) x + 1 Shl 2", "#define NEXT_OF(x) ((x) + (1 << 2))"],
    ['#define SAY Print "*/"', '#define SAY /* Print "* /" */'],
    ['#include once "sub\\Axis.BI"', '#include "sub/Axis.h"'],
    ["Private Sub Box.Draw() : End Sub", "static void Box_Draw (void) { }"],
    ["Operator +(a As Long) As Long : End Operator", "int operator_plus (int a) { }"],
  ])("%s", (freeBasic, c) => {
    expect(realC(freeBasic).trim()).toBe(c);
  });

  test("writes what a macro declares on the line of its use, and keeps the name of a macro in a value", () => {
    const source = "#define N 4\n#define GETTER(T) Declare Function Get##T() As T\nGETTER(Short)\nConst M = N + 1";
    expect(squeezed(realC(source)).slice(2, 4)).toEqual(["short GetShort (void);", "const int M = (N + 1);"]);
  });

  const LIBRARY = [
    ["'* A box.", "/** A box."],
    ["'* It has sides.", "It has sides. */"],
    ["Type Box", "typedef struct Box {"],
    ["  As Long w, h '*< Its size.", "int w; int h; /**< Its size. */"],
    ["  Private:", ""],
    ["  used : 1 As ULong ' plain", "/*< private >*/ unsigned int used : 1;"],
    ["End Type", "} Box;"],
    ["'~ private", ""],
    ["Enum Side", "typedef enum Side {"],
    ["  Top = 1 Shl 2", "Top = (1 << 2),"],
    ["  Bottom", "Bottom,"],
    ["End Enum", "} Side;"],
    ["'&int raw;", "int raw;"],
    ["Function Edge(ByRef b As Box, _ '*< Which.", "int Edge (Box *b, /**< Which. */"],
    ["              s As Side) As Long", "Side s) {"],
    ["  Dim local As Long", ""],
    ["End Function", "}"],
    ["", ""],
  ];

  test("closes each block that a macro makes before the next begins", () => {
    const macro = "#macro BOX(n)\nType n\nx As Long\nEnd Type\n#define n##_MADE\nSub Use##n()\nEnd Sub\n#endmacro\n";
    expect(squeezed(realC(`${macro}BOX(A)`)).at(-1)).toBe("typedef struct A { int x; } A; void UseA (void) { }");
  });

  test("keeps every declaration and doc comment on its line, and gives C that compiles", () => {
    const c = realC(LIBRARY.map(([freeBasic]) => freeBasic).join("\n"));
    expect(squeezed(c)).toEqual(LIBRARY.map(([, line]) => line));
    const folder = folderWith();
    writeFileSync(join(folder, "box.c"), c);
    runProgram("gcc", ["-fsyntax-only", "box.c"], folder);
  });

  test("-a starts the lines of a doc comment with an asterisk", () => {
    const source = "/'*\nf:\n@a: one\n\nText.\n'/\nDeclare Sub f(a As Long)\n";
    expect(realC(source)).toBe("/**\nf:\n@a: one\n\nText.\n*/\nvoid f (int a);\n");
    expect(realC(source, "-a")).toBe("/**\n* f:\n* @a: one\n*\n* Text.\n*/\nvoid f (int a);\n");
  });

  test("-a takes a gtk-doc symbol off the opening line, where gtk-doc would not see it", () => {
    expect(realC("\n/'* f:\nText.\n'/\nDeclare Sub f()\n", "-a")).toBe("/**\n* f:\n* Text.\n*/\nvoid f (void);\n");
  });
});
