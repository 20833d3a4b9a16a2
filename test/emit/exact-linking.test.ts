import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fb2c } from "../support/cli.js";
import { assertInC, headerOf, runInC } from "./exact.js";
import { runProgram, STRICT_C } from "./programs.js";

describe("procedures and variables", () => {
  test("a C program links to the names that fbc gives them", () => {
    const header = headerOf(`
      Type Pair
        As Double a, b
      End Type
      Declare Function Twice(ByVal n As Integer) As Integer
      Declare Sub Bump Alias "lib_bump"(ByRef n As Long)
      Declare Function Odd Alias "odd.one"() As Long
      Extern total As Long
      Namespace geo
        Extern "C"
          Declare Function SumOf(p As Pair) As Double
          Declare Function Slot() ByRef As Long
        End Extern
      End Namespace`);
    const library = `
      int64_t TWICE(int64_t n) { return 2 * n; }
      void lib_bump(int32_t *n) { ++*n; }
      int32_t odd(void) __asm__("odd.one");
      int32_t odd(void) { return 1; }
      int32_t TOTAL$ = 7;
      double SumOf(double *p) { return p[0] + p[1]; }
      int32_t *Slot(void) { return &TOTAL$; }`;
    const program = `
      Pair p = {1.5, 2};
      lib_bump(&total);
      printf("%lld %d %d %g %d", (long long)Twice(3000000000), total, Odd(), SumOf(&p), *Slot());`;
    expect(runInC(header, program, library)).toBe("6000000000 8 1 3.5 8");
    expect(header.warnings).toEqual([]);
  });

  test.each([
    ["(a As Long, b As T, c As T Ptr, d As ZString, e As E)", "(int32_t a, T *b, T *c, char *d, E e)"],
    ["(ByVal a As T, ByRef b As Const Long, ByRef c As Any)", "(T a, const int32_t *b, void *c)"],
    ["(ByVal a As Const ZString Ptr Const Ptr, ...)", "(const char **const a, ...)"],
    ["(ByVal As Function(ByRef x As Single) As Any Ptr)", "(void *(*)(float *x))"],
    ["(T As T Ptr, register As Long = 5)", "(T *T_, int32_t register_)"],
    ["(n As clong, size As size_t)", "(long n, size_t size)"],
    ["()", "(void)"],
  ])("the parameters %s", (freeBasic, c) => {
    const header = headerOf(
      `#include "crt.bi"\nType T : a As Long : End Type\nEnum E : e1 : End Enum\nExtern "C"\nDeclare Sub f${freeBasic}\nEnd Extern`,
    );
    expect(header.text).toContain(`\nvoid f${c};\n`);
    assertInC(header, []);
  });

  test("a source file gives prototypes for what it exports", () => {
    const { text, warnings } = headerOf(`
      Declare Function Area Alias "area"(r As Double) As Double
      Function Area(r As Double) As Double Export
      End Function
      Private Sub Helper()
      End Sub
      Dim local As Long
      Scope
        Const localLimit = 1 '*< Documented.
      End Scope`);
    expect(text.match(/^.*(?:area|helper|local).*$/gim)).toEqual(["double area(double r);"]);
    expect(warnings).toEqual([]);
  });

  test("32-bit Windows gets calling conventions and decorated names", () => {
    const source = `
      Declare Sub Plain(a As Double, b As Byte)
      Declare Sub Other Cdecl Alias "other"()
      Type Callback As Sub()
      Extern "C"
        Type CCallback As Sub()
      End Extern
      Extern "Windows-MS"
        Declare Sub Bare(a As Long)
      End Extern`;
    const { text } = headerOf(source, "--target", "win32");
    expect(text).toContain('__attribute__((stdcall)) void Plain(double a, int8_t b) __asm__("_PLAIN@12");');
    expect(text).toContain("\nvoid other(void);");
    expect(text).toContain("typedef void (__attribute__((stdcall)) *Callback)(void);");
    expect(text).toContain("typedef void (*CCallback)(void);");
    expect(text).toContain('void Bare(int32_t a) __asm__("_Bare");');
  });

  test.each([
    ["Declare Sub f(s As String)", "variable-length String"],
    ["Declare Sub f(a() As Long)", "array parameter"],
    ["Declare Sub f Overload(a As Long)", "C++ name"],
    ["Namespace n : Declare Sub f() : End Namespace", "C++ name"],
    ["Declare Sub f Pascal(a As Long)", "Pascal"],
    ["Declare Sub f WINAPI(a As Long)", "the macro WINAPI is not known"],
    ["Declare Sub f(a As Missing)", "the type Missing is not known"],
    ["Type T : a As Long : Declare Destructor() : End Type : Declare Function f() As T", "cannot pass T by value"],
    ["Type T : a As Long : Declare Sub f() : End Type", "C has no methods"],
    ["Dim Shared f As Long", "other modules cannot link to it"],
  ])("`%s` becomes a comment and a warning", (source, reason) => {
    const header = headerOf(source);
    expect(header.warnings.find((line) => /^lib\.bi:1:1: warning: (?:T\.)?f is left out/.test(line))).toContain(reason);
    expect(header.text).toContain(reason);
    assertInC(header, ["sizeof(enum { f }) > 0"]);
  });
});

describe("the header", () => {
  const FILES = {
    "lib.bi": '#include once "parts\\Common.bi"\n#include "parts/common.bi"\nType A : v As Vec : End Type',
    "other.bi": '#include once "parts/common.bi"\nType B : v(1) As Vec : End Type',
    "parts/common.bi": '#ifndef Vec\n#include "../lib.bi"\nType Vec : As Single x, y : End Type\n#endif',
  };

  test("holds what its includes declare, and goes with another that shares them", () => {
    const { folder, warnings } = headerOf({
      ...FILES,
      "parts/common.bi": "#ifndef Vec\nType Vec : As Single x, y : End Type\n#endif",
    });
    writeFileSync(join(folder, "other.h"), fb2c(["--exact-types", "other.bi"], { cwd: folder }).stdout);
    writeFileSync(
      join(folder, "both.c"),
      '#include "lib.h"\n#include "other.h"\n_Static_assert(sizeof(A) + sizeof(B) == 24, "");\n',
    );
    runProgram("gcc", [...STRICT_C, "-fsyntax-only", "both.c"], folder);
    expect(warnings).toEqual([]);
  });

  test("is made in spite of an include cycle", () => {
    assertInC(headerOf(FILES), ["sizeof(A) == 8"]);
  });

  test("names an include that is missing, and guesses nothing about its types", () => {
    const { text, warnings } = headerOf(
      '#include "glib.bi"\nType Count As gint\nDeclare Sub f Alias "f"(p As GList Ptr)',
    );
    expect(warnings[0]).toMatch(/^lib\.bi:1:1: warning: "glib\.bi" is not found/);
    expect(text).toContain("/* Count is left out: the type gint is not known */");
    expect(text).toContain("void f(void *p);");
  });

  test("refuses other platforms only when it would be wrong there", () => {
    expect(headerOf('Type T : a As Integer : End Type\nDeclare Sub f Cdecl Alias "f"()').text).not.toContain("#error");
    const header = headerOf("#ifdef __FB_WIN32__\nConst SLASH = 92\n#else\nConst SLASH = 47\n#endif");
    assertInC(header, ["SLASH == 47"]);
    expect(() => assertInC(header, [], "-D_WIN32")).toThrow(/This header is for 64-bit linux/);
  });

  test("keeps doc comments, whatever they hold", () => {
    const header = headerOf(
      "'* Ends */ early /* or ??/\n'* not *\\\n'* / at all \\\nType T\n  a As Long '*< The first.\nEnd Type",
    );
    expect(header.text).toContain("/** The first. */\n    int32_t a;");
    expect(header.text).toContain(" * Ends * / early");
    assertInC(header, ["sizeof(T) == 4"]);
  });
});
