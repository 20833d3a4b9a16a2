import { describe, expect, test } from "vitest";
import { assertInC, headerOf, runInC } from "./exact.js";

// Every size and offset here is the one that fbc 1.20 gives.

describe("the layout of a Type", () => {
  test("scalars have their true widths", () => {
    const widths = {
      Byte: 1,
      UShort: 2,
      Long: 4,
      ULong: 4,
      LongInt: 8,
      Integer: 8,
      UInteger: 8,
      Single: 4,
      Double: 8,
      Boolean: 1,
    };
    const aliases = Object.keys(widths).map((type) => `Type My${type} As ${type}`);
    const header = headerOf(
      [...aliases, "Type Narrow As Integer<16>", "Type Wide As WString * 3", "Enum Kind : a : End Enum"].join("\n"),
    );
    const sizes = Object.entries(widths).map(([type, width]) => `sizeof(My${type}) == ${width}`);
    assertInC(header, [
      ...sizes,
      "sizeof(Narrow) == 2",
      "sizeof(Wide) == 12",
      "sizeof(Kind) == 8",
      "(MyByte)-1 < 0",
      "(MyULong)-1 > 0",
    ]);
    expect(header.warnings).toEqual([]);
  });

  test("arrays, strings, unnamed blocks and a base Type", () => {
    const header = headerOf(`
      Const ROWS = 3
      Type Point2
        As Short x, y
      End Type
      Type Sheet Extends Point2
        flag As Byte
        cells(1 To ROWS, -1 To 1) As Double
        ends(ROWS) As Point2
        title As ZString * (ROWS + 2)
        Union
          whole As Long
          Type
            As UShort low, high
          End Type
        End Union
        handlers(0 To 1) As Sub(ByVal As Sheet Ptr)
      End Type
      Type Shape Extends Object
        id As Byte
      End Type`);
    const offsets = { flag: 4, cells: 8, "cells[1][0]": 32, ends: 80, title: 96, whole: 104, high: 106, handlers: 112 };
    const claims = Object.entries(offsets).map(([field, offset]) => `offsetof(Sheet, ${field}) == ${offset}`);
    assertInC(header, [...claims, "sizeof(Sheet) == 128", "offsetof(Shape, id) == 8", "sizeof(Shape) == 16"]);
  });

  test("Field packs, and a packed Type keeps its natural alignment inside another", () => {
    const header = headerOf(`
      Type Tight Field = 1
        a As Byte
        b As Long
      End Type
      Type Paired Field = 2
        a As Byte
        b As Double
        Union
          c As Byte
          d As LongInt
        End Union
      End Type
      Type Holder
        a As Byte
        inner As Tight
      End Type`);
    assertInC(header, [
      ...["sizeof(Tight) == 5", "offsetof(Tight, b) == 1"],
      ...["sizeof(Paired) == 18", "offsetof(Paired, b) == 2", "offsetof(Paired, d) == 10"],
      ...["sizeof(Holder) == 12", "offsetof(Holder, inner) == 4"],
    ]);
  });

  const BIT_FIELDS = `
    Type Bits
      a : 3 As Long
      b : 1 As Boolean
      c : 4 As Byte
      after As Byte
      d : 20 As ULong
      e : 20 As ULong
    End Type`;

  test("bit fields share the units that fbc gives them, and read as unsigned", () => {
    const header = headerOf(BIT_FIELDS);
    assertInC(header, ["sizeof(Bits) == 12", "offsetof(Bits, after) == 4"]);
    const output = runInC(
      header,
      `
      union { Bits bits; uint32_t words[3]; } u;
      memset(&u, 0, sizeof u);
      u.bits.a = 7; u.bits.c = 9; u.bits.d = 0xABCDE; u.bits.e = 1;
      printf("%d %X %X %X", u.bits.a, u.words[0], u.words[1], u.words[2]);`,
    );
    expect(output).toBe("7 97 ABCDE00 1");
  });

  test.runIf(process.arch === "x64")("they do so under the bit field rules of Windows too", () => {
    assertInC(headerOf(BIT_FIELDS, "--target", "win64"), ["sizeof(Bits) == 12"], "-mms-bitfields", "-D_WIN32");
  });

  test("QuickBASIC has 16-bit Integers, and aligns nothing", () => {
    const header = headerOf(`'$lang: "qb"\nTYPE Rec\n  a AS INTEGER\n  b AS LONG\nEND TYPE\nDECLARE SUB Put2 (n%)`);
    assertInC(header, ["sizeof(Rec) == 6", "offsetof(Rec, b) == 2"]);
    expect(header.text).toContain("void Put2(int16_t *n)");
  });

  test("what a macro declares is in the header, with the comment in the macro", () => {
    const header = headerOf(`
      #macro PAIR(T)
        '* Two of a kind.
        Type T##Pair
          As T first, second
        End Type
        Declare Sub Swap##T(ByRef pair As T##Pair)
      #endmacro
      PAIR(Short)
      PAIR(Double)
      #undef PAIR`);
    expect(header.warnings).toEqual([]);
    expect(header.text).toContain("/** Two of a kind. */\nstruct DoublePair {");
    expect(header.text).toContain('void SwapShort(ShortPair *pair) __asm__("SWAPSHORT");');
    assertInC(header, ["sizeof(ShortPair) == 4", "sizeof(DoublePair) == 16"]);
  });

  test("an unknown macro makes every Type opaque that uses it", () => {
    const { text } = headerOf(["A", "B"].map((name) => `Type ${name}\nHEAD\nn As Long\nEnd Type`).join("\n"));
    expect(text.match(/the layout of \w is left out/g)).toHaveLength(2);
  });

  test("macros make fields, and #if chooses them", () => {
    const source = `
      #define WORD_TYPE UShort
      #macro HEADER(prefix)
        prefix##Size As WORD_TYPE
        #ifdef WITH_TAG
          prefix##Tag As LongInt
        #endif
      #endmacro
      #ifdef __FB_WIN32__
      Type Packet Field = 1
      #else
      Type Packet
      #endif
        HEADER(body)
        last As Long
      End Type`;
    assertInC(headerOf(source), ["sizeof(Packet) == 8", "offsetof(Packet, bodySize) == 0"]);
    assertInC(headerOf(source, "-D", "WITH_TAG"), ["sizeof(Packet) == 24", "offsetof(Packet, bodyTag) == 8"]);
  });

  test("a macro may stand for a Type that is declared after it", () => {
    assertInC(headerOf("#define SHORT_NAME LongName\nType SHORT_NAME : a As Long : End Type"), [
      "sizeof(SHORT_NAME) == 4",
    ]);
  });

  test("an alias may name a type before it is declared, or one that never is", () => {
    const header = headerOf(`
      Type CellPtr As Cell Ptr
      Type Count As Later
      Type Handle As HandleTag
      Type Later As Short
      Union Cell
        other As CellPtr
        owner As Handle Ptr
      End Union`);
    assertInC(header, ["sizeof(*(CellPtr)0) == 8", "sizeof(Count) == 2"]);
    expect(header.warnings).toEqual([]);
  });

  test.each([
    ["text As String", "variable-length String"],
    ["items(Any) As Long", "variable-length array"],
    ["ReDim items(0 To 3) As Long", "variable-length array"],
    ["inner As Missing", "the type Missing is not known"],
    ["items(0 To Unknown) As Long", "Unknown is not a known constant"],
    ["UNKNOWN_MACRO(x)", "not all of its members are known"],
    ["#if TypeOf(x) = Long\nb As Long\n#endif", "not all of its members are known"],
    ["inner As T", "the layout of T is not known"],
  ])("a Type with `%s` is opaque, not wrong", (field, reason) => {
    const header = headerOf(
      `Type T\na As Long\n${field}\nEnd Type\nDeclare Sub Take(ByRef value As T)\nDeclare Sub Copy(ByVal value As T)`,
    );
    expect(header.text).not.toContain("struct T {");
    expect(header.text).toContain("void Take(T *value)");
    expect(header.text).toContain("/* Copy is left out:");
    expect(
      header.warnings.find((line) => line.startsWith("lib.bi:1:1: warning: the layout of T is left out")),
    ).toContain(reason);
    assertInC(header, []);
  });
});
