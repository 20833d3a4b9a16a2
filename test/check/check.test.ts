import { describe, expect, it } from "vitest";
import { check } from "../../src/check/check.js";
import { sourceFromText } from "../../src/source/source.js";
import { Program } from "../../src/program/program.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";

/** The messages for a header and the sources that follow it. */
function messagesFor(...texts: string[]): string[] {
  const program = new Program();
  const modules = texts.map((text, at) => program.add(sourceFromText(at === 0 ? "lib.bi" : `part${at}.bas`, text)));
  return check(modules, program, false).findings.map(({ message }) => message);
}

describe("what counts as a public declaration", () => {
  it("is each kind that the docs list", () => {
    const source = `#define LIMIT 3
      Namespace geo
        Const PI = 3
        Type Id As Long
        Enum Side : Near : End Enum
        Type Box
          w As Long
          Union
            h As Long
          End Union
          Declare Constructor()
          Declare Operator += (n As Long)
        End Type
        Extern count As Long
      End Namespace`;
    expect(messagesFor(source).map((message) => message.replace(" is not documented", ""))).toEqual([
      ...[
        "macro LIMIT",
        "Namespace geo",
        "constant geo.PI",
        "type alias geo.Id",
        "Enum geo.Side",
        "enum member geo.Near",
        "Type geo.Box",
      ],
      ...["field geo.Box.w", "field geo.Box.h", "Constructor geo.Box", "Operator geo.Box.+=", "variable geo.count"],
    ]);
  });

  it("is nothing private, local, inactive or hidden from Doxygen, and no include guard", () => {
    const source = `#ifndef LIB_BI
      #define LIB_BI
      '* A box.
      Type Box
        Private:
          w As Long
          Declare Sub Grow()
          Enum Inner : One : End Enum
        Protected:
          h As Long
      End Type
      Sub Box.Grow()
        Dim n As Long
      End Sub
      Private Sub Helper()
      End Sub
      #if 0
      Declare Sub Old()
      #endif
      '* \\cond
      Declare Sub Internal()
      '* \\endcond
      '&/*
      Declare Sub HiddenByHand()
      '&*/
      '* \\private
      Declare Sub ByCommand(n As Long)
      Declare Sub Last()
      #endif`;
    expect(messagesFor(source)).toEqual(["Sub Last is not documented"]);
  });
});

describe("a declaration and its definition", () => {
  const definition = "Sub GO(ByVal count As Long)\nEnd Sub\n";

  it("are reported once", () => {
    expect(messagesFor("Declare Sub Go(n As Long)", definition)).toEqual(["Sub Go is not documented"]);
  });

  it("may have the docs at either, with either's parameter names", () => {
    expect(messagesFor("'* Goes.\n'* \\param n How far.\nDeclare Sub Go(n As Long)", definition)).toEqual([]);
    expect(messagesFor("Declare Sub Go(n As Long)", `'* Goes.\n'* \\param count How far.\n${definition}`)).toEqual([]);
  });

  it("are public when the Type says so, whatever the definition tells the linker", () => {
    const source = "'* A box.\nType Box Extends Object\nDeclare Sub Grow()\nEnd Type\nPrivate Sub Box.Grow()\nEnd Sub";
    expect(messagesFor(source)).toEqual(["Sub Box.Grow is not documented"]);
  });

  it("stay apart from an overload", () => {
    expect(messagesFor("'* Goes.\nDeclare Sub Go Overload()\nDeclare Sub Go(n As Long)")).toEqual([
      "Sub Go is not documented",
    ]);
  });

  it("are one over #if branches, as are the blocks of a namespace", () => {
    const source =
      "'* Space.\nNamespace a\nEnd Namespace\nNamespace a\n#if X\n'* Goes.\nDeclare Sub Go()\n#else\nDeclare Sub Go()\n#endif\nEnd Namespace";
    expect(messagesFor(source)).toEqual([]);
  });
});

describe("docs that stand elsewhere", () => {
  it.each([
    ["\\fn Function Long Go()\nGoes.", "Declare Function Go() As Long"],
    ["@fn FUNCTION_AS_LONG go (BYVAL_AS_LONG n)\nGoes.\n@param n Far.", "Declare Function Go(n As Long) As Long"],
    ["\\fn Function Go(n As Long) As Long\n\\brief Goes.\n\\param n Far.", "Declare Function Go(n As Long) As Long"],
    ["Goes.\n\\fn Go", "Declare Sub Go()"],
    ["\\fn Sub Go()\n\\fn Sub Halt()\nBoth.", "Declare Sub Go()\nDeclare Sub Halt()"],
    ["\\var String<8> tags[3]\nTags.", "Dim Shared tags(3) As String * 8"],
    ["go:\n@n: Far.\n\nGoes.", "Declare Sub go(n As Long)"],
    ["Side:\n@Near: Near.", "Enum Side : Near : End Enum"],
    ["\\def LIMIT The most.", "#define LIMIT 3"],
    ["\\typedef Long Id\nAn id.", "Type Id As Long"],
    ["\\enum Side\nSides.\n\\var Side::Near\nNear.", "Enum Side : Near : End Enum"],
    [
      "\\namespace geo\nShapes.\n\\struct geo::Box\nA box.\n\\var geo::Box::w\nWidth.",
      "Namespace geo\nType Box\nw As Long\nEnd Type\nEnd Namespace",
    ],
    [
      "\\class Box\nA box.\n\\fn Box::~Box()\nEnds.\n\\fn Box::Box()\nStarts.",
      "Type Box Extends Object\nDeclare Constructor()\nDeclare Destructor()\nEnd Type",
    ],
    [
      "\\fn Operator Long operator!=(Box a, Box b)\n\\copydoc lib.bi",
      "Declare Operator <> (a As Box, b As Box) As Long",
    ],
  ])("%j", (doc, source) => {
    expect(messagesFor(source)).not.toEqual([]);
    expect(messagesFor(source, `/'* ${doc}\n'/`)).toEqual([]);
  });

  it.each(['#include "x.bi"', 'Extern "C"', "Using geo"])("pass over %s, as they do in Doxygen", (line) => {
    expect(
      messagesFor(`'* Goes.\n${line}\nDeclare Sub Go()\n${line.startsWith("Extern") ? "End Extern" : ""}`),
    ).toEqual([]);
  });

  it("may stand inside a long initial value", () => {
    expect(messagesFor("Dim a(1) As Long = _ '*< Two.\n  {1, 2}, b As Long")).toEqual(["variable b is not documented"]);
  });

  it("go to the overload that they name", () => {
    const program = new Program();
    const text = "Declare Sub Go Overload()\nDeclare Sub Go(n As Long)\n'* \\fn Go(Long n)\n'* \\copydoc a.bi";
    expect(check([program.add(sourceFromText("a.bi", text))], program, false).findings).toMatchObject([{ line: 1 }]);
  });

  it("come from the virtual method that is overridden", () => {
    const source = `'* A.\nType A Extends Object\n'* Goes.\nDeclare Abstract Sub Go()\n'* Stops.\nDeclare Sub Halt()\nEnd Type
      '* B.\nType B Extends A\nDeclare Sub Go() Override\nDeclare Sub Halt()\nEnd Type`;
    expect(messagesFor(source)).toEqual(["Sub B.Halt is not documented"]);
  });

  it.each([
    "'* \\file\n'* About the file.",
    "'* \\fn Go()",
    "'*",
    "'* \\brief",
    "'* \\ingroup tools",
    "' Plain words.",
  ])("are not %j", (comment) => {
    expect(messagesFor(`${comment}\nDeclare Sub Go()`)).toEqual(["Sub Go is not documented"]);
  });
});

describe("parameters", () => {
  const faultsOf = (doc: string, code = "Declare Sub Go(a As Long, b As Long)") =>
    messagesFor(`/'* Goes.\n${doc}\n'/\n${code}`);

  it.each([
    "\\param a One.\n\\param B Two.",
    "@param[in] a One.\n@param [in,out] b Two.",
    "\\param a, b Both.",
    "@a: One.\n@b: Two.",
    "\\copydoc lib.bi",
    "\\param a,b Write `\\param x` or \\\\param y.\n\\code\n\\param z\n\\endcode",
  ])("are all described by %j", (doc) => {
    expect(faultsOf(doc)).toEqual([]);
  });

  it("may be described in place, unnamed or variadic", () => {
    expect(faultsOf("\\param ... More.", "Declare Sub Go Cdecl(a As Long, _ '*< One.\n As Long, ...)")).toEqual([]);
  });

  it("are reported when wrong or left out", () => {
    expect(faultsOf("\\param a One.\n\\param c Three.")).toEqual([
      "\\param c matches no parameter of Sub Go",
      "parameter b of Sub Go is not documented",
    ]);
    expect(faultsOf("")).toHaveLength(2);
    expect(faultsOf("\\param x One.", "#define TWICE(x, rest...) x")).toEqual([
      "parameter rest of macro TWICE is not documented",
    ]);
  });

  it.each([
    ["type alias Callback", "Type Callback As Sub(a As Long, b As Long)"],
    ["variable hook", "Dim hook As Callback\nType Callback As Sub(a As Long, b As Long) '*< A hook."],
    ["Operator +", "Declare Operator + (a As Box, b As Box) As Box"],
    ["macro SUM", "#define SUM(a, b) a + b"],
  ])("of %s are wanted only once one is described", (label, code) => {
    expect([faultsOf("", code), faultsOf("\\param a One.", code)]).toEqual([
      [],
      [`parameter b of ${label} is not documented`],
    ]);
  });

  it("of a private procedure may be left out, but not wrong", () => {
    expect(faultsOf("\\param c Three.", "Private Sub Go(a As Long)\nEnd Sub")).toEqual([
      "\\param c matches no parameter of Sub Go",
    ]);
  });
});

describe("fb2c check", () => {
  const files = {
    "src/lib.bi":
      "'* Adds.\n'* \\param x One.\nDeclare Function Add(a As Long) As Long\n\n' Resets all.\nDeclare Sub Clean()\n",
    "src/deep/lib.bas": '#include "../lib.bi"\nSub Clean()\nEnd Sub\nConst N = 1 \'*< One.\n',
  };
  const run = (...args: string[]) =>
    fb2c(["check", ...args], { cwd: folderWith(files), env: { DOXYGEN: "none", PATH: "" } });

  it("lists the findings with their places, then the coverage, without Doxygen", () => {
    const stdout = `src/lib.bi:2:11: \\param x matches no parameter of Function Add
src/lib.bi:3:22: parameter a of Function Add is not documented
src/lib.bi:6:13: Sub Clean is not documented
Coverage: 66.6% (2 of 3 public declarations documented)\n`;
    const stderr = 'fb2c: with --plain-comments, which "fb2c build FOLDER" has by default, the coverage is 100%\n';
    expect(run()).toMatchObject({ status: 0, stdout, stderr });
    expect(run("--no-plain-comments")).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  it("--min-coverage sets the exit code", () => {
    expect(run("--min-coverage", "66.66", "src").status).toBe(0);
    expect(run("--min-coverage", "67", "src")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("below the minimum of 67%"),
    });
  });

  it("--plain-comments counts ordinary comments", () => {
    expect(run("--plain-comments", "--min-coverage", "100").status).toBe(0);
  });

  it("--json", () => {
    const { findings, ...totals } = JSON.parse(run("--json", "src/deep/lib.bas").stdout);
    expect(totals).toEqual({ total: 2, documented: 1, coverage: 50 });
    expect(findings).toEqual([
      {
        file: "src/deep/lib.bas",
        line: 2,
        column: 5,
        rule: "undocumented",
        name: "Clean",
        message: "Sub Clean is not documented",
      },
    ]);
  });

  it("does not pass a folder without sources", () => {
    expect(fb2c(["check"], { cwd: folderWith() })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: ".: error: no FreeBASIC files found [no-files]\n",
    });
  });
});
