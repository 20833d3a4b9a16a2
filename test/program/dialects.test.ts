import { describe, expect, test } from "vitest";
import { usesIn } from "../../src/program/questions/names-in-code.js";
import { read } from "./read.js";

const lines = (...parts: string[]) => parts.join("\n");

function accessOf(text: string, options = {}): string[] {
  const { members } = read(text, options).modules.get("main.bas");
  const all = members.flatMap((member) => member.members ?? member).filter(({ kind }) => kind !== "macro");
  return all.map(({ name, access }) => `${access} ${name}`);
}

/** "line of the use > line of the variable", for each variable that code names. */
function references(text: string): string[] {
  const { program, modules } = read(text);
  const uses = usesIn(program, modules.get("main.bas")).filter(({ role }) => role === "reference");
  return uses.map(({ line, symbol }) => `${line}>${symbol.primary.declaration.line}`);
}

describe("a setting belongs to its #if branch", () => {
  const sub = (name: string) => `Sub ${name}()\nEnd Sub`;

  test("the dialect", () => {
    const { outline } = read(lines("#ifdef __FB_DOS__", '#lang "qb"', "Dim a", "#else", "Dim b", "#endif", "Dim c"));
    expect(outline()).toEqual(["a As Single", "b As Integer", "c As Integer"]);
  });

  test.each([
    ["#ifdef __FB_LINUX__", "private"],
    ["#ifdef __FB_WIN32__", "public"],
    ["#ifndef ALL_IN_ONE", "private"],
    ["#if 1", "private"],
    ["#if 0", "public"],
  ])("after %s, the branch of the default target decides", (condition, access) => {
    const text = lines(condition, "#pragma private", "#else", "#pragma private = false", "#endif", sub("a"));
    expect(accessOf(text)).toEqual([`${access} a`]);
  });

  test("inside another branch, and in a header", () => {
    const files = {
      "inc/on.bi": "#pragma private",
      "main.bas": lines("#ifdef A", "#ifndef B", '#include "inc/on.bi"', "#endif", sub("a"), "#endif", sub("b")),
    };
    const { members } = read(files).modules.get("main.bas");
    expect(members.flatMap(({ access }) => access ?? [])).toEqual(["private", "public"]);
  });

  test("the section of a Type", () => {
    const field = (name: string) => `${name} As Long`;
    const text = lines(
      ...["Type T", "#ifdef TESTING", "Protected:", field("a"), "#elseif defined(OTHER)", field("b"), "#else"],
      ...["Private:", "#endif", field("c"), "#ifdef TESTING", "Public:", "#endif", field("d"), "End Type"],
    );
    expect(accessOf(text)).toEqual(["protected a", "public b", "private c", "private d"]);
  });

  test("the default types", () => {
    expect(read('#lang "fblite"\n#ifdef X\nDefStr A-Z\nDim a\n#endif\nDim b').outline()).toEqual([
      "a As String",
      "b As Integer",
    ]);
  });

  test.each([
    ["private = 1 - 1", "public"],
    ["private = (2 > 1)", "private"],
    ["private = OFF", "public"],
    ["private = Not OFF", "private"],
    ["private = NEVER", "public"],
    ["push(private, OFF Or 0)", "public"],
    ["push(private, (1))", "private"],
    ["push(private)", "private"],
  ])("the value of #pragma %s is an expression", (pragma, access) => {
    const text = lines("#define OFF 0", "Const NEVER = 0", `#pragma ${pragma}`, sub("a"));
    expect(accessOf(text).at(-1)).toBe(`${access} a`);
  });
});

describe.each(["fblite", "deprecated", "qb"])("in %s a period is a letter", (dialect) => {
  test("of each kind of name", () => {
    const { modules, warnings, outline } = read(
      lines(
        `#lang "${dialect}"`,
        "Const max.level = 3",
        "Enum game.state",
        "state.over = max.level",
        "End Enum",
        "Type score.t As Long",
        "Dim Shared high.score As score.t",
        "Declare Sub gfx.start(screen.w As Long)",
      ),
    );
    expect(warnings).toEqual([]);
    expect(modules.get("main.bas").members.map(({ name }) => name)).toEqual([
      "max.level",
      "game.state",
      "score.t",
      "high.score",
      "gfx.start",
    ]);
    expect(outline().at(-1)).toBe("sub gfx.start(screen.w As Long)");
  });

  test("in a call", () => {
    const text = `#lang "${dialect}"\nSub gfx.start(w As Long)\nEnd Sub\nSub level.1\nEnd Sub\ngfx.start 320\nCall level.1`;
    expect(read(text).callees()).toEqual(["main.bas:2", "main.bas:4"]);
  });
});

test("in fblite a period after a namespace still selects", () => {
  const { outline, callees } = read(
    lines('#lang "fblite"', "Namespace n", "Declare Sub Go()", "End Namespace", "Sub n.Go()", "End Sub", "n.Go"),
  );
  expect([outline(), callees()]).toEqual([["namespace n", "sub n.Go()", "sub n.Go()"], ["main.bas:3"]]);
});

describe("suffixes tell variables apart", () => {
  const TWO = '#lang "qb"\nDim Shared player%\nDim Shared player$\n';

  test("in code", () => {
    expect(references(`${TWO}Print player$\nPrint player%\nPrint player!\nPrint player`)).toEqual(["4>3", "5>2"]);
  });

  test("by the default type of a name without one", () => {
    expect(references(`${TWO}DefStr P\nPrint player`)).toEqual(["5>3"]);
  });

  test("so that a parameter hides only its own", () => {
    expect(references(`${TWO}Sub Greet(player$)\nPrint player$\nPrint player%\nEnd Sub`)).toEqual(["6>2"]);
  });

  test("and each joins its own Common", () => {
    const text = '#lang "qb"\nCommon Shared a%()\nCommon Shared a$()\nReDim Shared a$(3)\nPrint a$(1)\nPrint a%(1)';
    expect(references(text)).toEqual(["5>3", "6>2"]);
  });
});

describe("in qb the newer keywords are names", () => {
  test.each(["Frac", "IIf", "Shl", "Byte", "Scope", "With", "Union", "Continue", "CPtr", "Private", "Ptr", "Asm"])(
    "%s",
    (name) => {
      const { warnings, callees } = read(`#lang "qb"\nSub ${name} (x%)\nEnd Sub\nSub Go\n${name} 1\nEnd Sub`);
      expect([warnings, callees()]).toEqual([[], ["main.bas:2"]]);
    },
  );

  test("unless they start with two underscores", () => {
    expect(read('#lang "qb"\nDim a As __UByte __Ptr').outline()).toEqual(["a As UByte Ptr"]);
  });

  test("or stand in a branch for another dialect", () => {
    const { outline, warnings } = read('#lang "qb"\n#if __FB_LANG__ <> "qb"\nDim a As UByte Ptr\n#endif');
    expect([outline(), warnings]).toEqual([["a As UByte Ptr"], []]);
  });

  test("and so is any keyword with a suffix of its own", () => {
    expect(references('#lang "qb"\nDim type%, end$\ntype% = 1 : Print end$')).toEqual(["3>2", "3>2"]);
  });
});

test.each([
  ["/'\nDefInt A-Z\n'/", "fb"],
  ["Rem DefInt A-Z", "fb"],
  ['Print "x: DefInt A-Z"', "fb"],
  ["/'\nDeclare Sub a.b\n'/", "fb"],
  ["10 DEFINT A-Z", "qb"],
  ["DefInt A-Z\n/'\nDim p As Any Ptr\n'/\nRem As UByte", "qb"],
  ["DefInt A-Z\nDim ptr, byte\nbyte = ptr", "qb"],
  ["DefInt A-Z\nDim p As Any Ptr", "fblite"],
  ["DefInt A-Z\nDim b As Short", "fblite"],
  ["DefInt A-Z\nPrivate Sub Go\nEnd Sub", "fblite"],
])("only code chooses the dialect: %j is %s", (text, dialect) => {
  expect(read(text).modules.get("main.bas").dialect).toBe(dialect);
});

describe("Rem", () => {
  const fields = (member: string) =>
    read(`Type T\n${member}\nEnd Type`)
      .outline()
      .slice(1)
      .map((line) => line.split(/[ (]/)[0]);

  test.each([
    "As Long a, rem",
    "As Long a(1, 2), _\n rem",
    "As Long a : 3, rem : 2",
    "a As Long, rem As Long",
    "a As Long : Dim rem As Long",
    "a As Long\nDim As Const Long Ptr rem",
    "As String * 8 a\nAs String * 8 rem",
  ])("names a field in %j", (member) => {
    expect(fields(member)).toEqual(["T.a", "T.rem"]);
  });

  test.each(["As Long a Rem b", "a As Long Rem b", "a As Long\nRem As Long", "As Long a : Rem b"])(
    "starts a comment in %j",
    (member) => {
      expect(fields(member)).toEqual(["T.a"]);
    },
  );
});

describe("where a header is missing", () => {
  const warningsOf = (text: string) => read(`#include "crt/long.bi"\n${text}`).warnings;

  test.each([
    "Declare Function Share(ByVal total As Long, ByVal rem As Long Ptr) As Long",
    "Declare Sub Fill(cells() As Long, As)",
    "Sub Box.Fill(n As\nEnd Sub",
    "Dim Shared grid(10) As",
    "Dim a As Long b As Long",
    "Local Sub Go()\nEnd Sub",
  ])("the name that is declared, or a keyword, is not taken for a macro: %j", (text) => {
    expect(warningsOf(text)).toEqual(["2 syntax"]);
  });

  test.each(["count As", "Public"])("nor in a Type: %j", (member) => {
    expect(warningsOf(`Type T\n${member}\nEnd Type`)).toEqual(["3 syntax"]);
  });

  test.each(["Declare Sub NAME_OF(box)(n As Long)", "Type T : READ_ONLY n As Long : End Type"])(
    "a word in the place of the name still is: %j",
    (text) => {
      expect(warningsOf(text)).toEqual(["2 unknown-macro"]);
    },
  );
});

test("a variable that is declared again and again is looked at once", () => {
  const { program } = read({ "a.bi": `Dim ${"a As Long, ".repeat(500)}a As Long`, "main.bas": '#include "a.bi"' });
  expect(program.globalScope.get("a")).toHaveLength(501);
  expect(program.globalScope.slotOf("a").entries).toHaveLength(1);
});
