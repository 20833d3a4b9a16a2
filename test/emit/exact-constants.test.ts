import { describe, expect, test } from "vitest";
import { assertInC, headerOf, runInC } from "./exact.js";

/** The values are those that fbc 1.20 prints on 64-bit Linux. */
const WHOLE_NUMBERS: readonly (readonly [freeBasic: string, c: string])[] = [
  ["&hFF + &o17 + &b101 + 010", "285"],
  ["1 Shl 2 + 1", "5"],
  ["1 Shl 2 * 2", "16"],
  ["7 \\ 2 * 2", "1"],
  ["7 Mod 4 \\ 2", "1"],
  ["-7 Mod 2", "-1"],
  ["1 Or 2 Xor 3", "0"],
  ["1 Xor 2 Imp 3 Eqv 5", "5"],
  ["6 And 3 = 3", "6"],
  ["Not 1 = 2", "-1"],
  ["1 + Not 2 + 3", "-5"],
  ["1 OrElse 0 AndAlso 0", "0"],
  ["2.5 \\ 1", "2"],
  ["CInt(3.5)", "4"],
  ["-1 < 1u", "0"],
  ["-8 Shr 1", "-4"],
  ["-8 Shr 1u", "9223372036854775804"],
  ["1 Shl 31", "2147483648"],
  ["1 Shl 63", "INT64_MIN"],
  ["100000 * 100000", "10000000000"],
  ["&hFFFFFFFF", "4294967295"],
  ["&hFFFFFFFFl", "-1"],
  ["&hFFFFFFFFFFFFFFFFull", "UINT64_MAX"],
  ["-2147483648", "INT32_MIN"],
  ["CByte(200)", "-56"],
  ["Cast(ULong, -1)", "4294967295"],
  ["RGB(1, 2, 3)", "4278256131"],
  ['Asc("a") + Len("abc")', "100"],
  ["SizeOf(Long Ptr) + SizeOf(Short)", "10"],
  ['IIf("a" < "b", 5, 6)', "5"],
];

describe("constants", () => {
  test("whole numbers have FreeBASIC's precedence, widths and rounding", () => {
    const header = headerOf(WHOLE_NUMBERS.map(([expression], index) => `Const K${index} = ${expression}`).join("\n"));
    expect(header.warnings).toEqual([]);
    assertInC(
      header,
      WHOLE_NUMBERS.map(([, value], index) => `K${index} == ${value}`),
    );
  });

  test("an expression stays readable where C computes the same", () => {
    const { text } = headerOf("Const A = &h10\nConst B = a Or 1 Shl 2");
    expect(text).toContain("#define B (A | (1 << 2))");
  });

  test("fractions, texts and truth values", () => {
    const header = headerOf(String.raw`
      Const HALF = 1 / 2, CUBE = -2 ^ 3 ^ 2, BIG = 1.5d3, THIRD As Single = 1 / 3, PI = 4 * Atn(1)
      Const SMALL As UByte = 300, YES = True And Not False
      Const PLAIN = "a\b ""c"" ??/ */", ESCAPED = !"\t\65\x42" & 1 + 2 & Chr(255)`);
    const output = runInC(
      header,
      String.raw`
      printf("%g %g %g %zu %.5f %d %d\n", HALF, CUBE, BIG, sizeof THIRD, PI, SMALL, YES);
      printf("%s %d", PLAIN, strcmp(ESCAPED, "\tAB3\xff"));`,
    );
    expect(output).toBe('0.5 -64 1500 4 3.14159 44 1\na\\b "c" ??/ */ 0');
  });

  test("the members of an Enum count on, and get a prefix where C needs one", () => {
    const header = headerOf(`
      Enum Colour
        Red = 2, Green
        Far = 1 Shl 40
        Further
      End Enum
      Enum Light
        Red = Colour.Green + 1
      End Enum
      Namespace ui
        Enum Mode Explicit
          Off = -1
          Idle
        End Enum
        Const START = Mode.Idle + 7
      End Namespace`);
    assertInC(header, [
      "Red == 2",
      "Green == 3",
      "Further == 1099511627777",
      "Light_Red == 4",
      "ui_Mode_Idle == 0",
      "ui_START == 7",
    ]);
  });

  test("a #define is text until it is used, and may use later names", () => {
    const header = headerOf(
      "#define SUM 1 + 2\nConst PRODUCT = SUM * 3\n#define EARLY (LATE * 2)\nConst LATE = 4\n#define GONE 1\n#undef GONE",
    );
    assertInC(header, ["SUM == 3", "PRODUCT == 7", "EARLY == 8"]);
    expect(header.text).not.toContain("GONE");
  });

  test("a name that #undef frees goes to its new owner", () => {
    assertInC(headerOf("Const LIMIT = 1\nConst OLD = LIMIT\n#undef LIMIT\nConst LIMIT = 2"), [
      "LIMIT == 2",
      "OLD == 1",
    ]);
  });

  test("a macro computes with its arguments as FreeBASIC does", () => {
    const header = headerOf(`
      #define PACK(high, low) ((high) Shl 32 Or (low))
      #define RATIO(a, b) ((a) / (b))
      #define SHARE(a, b) ((a) \\ (b))
      #define LARGER(a, b) IIf((a) > (b), (a), (b))
      #define SAME(a, b) ((a) = (b))
      #define LOW(x) CUByte(x)`);
    assertInC(header, [
      "PACK(1, 2) == 4294967298",
      "SHARE(7, 2) == 3",
      "LARGER(1, 2) == 2",
      "SAME(1, 1) == -1",
      "LOW(257) == 1",
    ]);
    expect(runInC(header, 'printf("%g", RATIO(1, 2));')).toBe("0.5");
    expect(() => runInC(header, 'printf("%d", (int)SHARE(7.5, 2));')).toThrow(/invalid operands/);
  });

  test("a constant does not take the name of a field or a keyword", () => {
    const header = headerOf("Const size = 4, int8_t = 1\nType T\n  size As Long\n  default As Long\nEnd Type");
    assertInC(header, ["size_ == 4", "offsetof(T, size) == 0", "offsetof(T, default_) == 4"]);
  });

  test.each([
    ["Const K = 1 \\ 0", "it divides by zero"],
    ["Const K = 1e300 * 1e300", "the value is not a finite number"],
    ["Const K = Other + 1", "Other is not a known constant"],
    ['Const K = "größe"', "the bytes of its text depend on the file's encoding"],
    ["#define K Print 1", "Print is not a known constant"],
    ["#define K(x) (x) ^ 2", "C has no operator like ^"],
    ["#define K K + 1", "this macro goes deeper than the limit of 100 macros"],
  ])("`%s` becomes a comment and a warning", (source, reason) => {
    const { text, warnings } = headerOf(source);
    expect(warnings).toEqual([`lib.bi:1:1: warning: K is left out: ${reason} [not-in-c]`]);
    expect(text).toContain(`/* K is left out: ${reason} */`);
    expect(text).not.toContain("#define K");
  });

  test("macros that double themselves end", () => {
    const levels = Array.from({ length: 40 }, (_, level) => `#define M${level + 1} M${level} + M${level}`);
    const { warnings } = headerOf(
      ["#define M0 1", ...levels, "Const K = M40", ...levels.map((_, level) => `#undef M${level + 1}`)].join("\n"),
    );
    expect(warnings).toEqual([expect.stringMatching(/^lib\.bi:42:11: warning: this macro grows past the limit/)]);
  });
});
