import { describe, expect, test } from "vitest";
import { read } from "./read.js";

describe("a name means", () => {
  test("what was declared before it", () => {
    const text = "Namespace a\nDeclare Sub Go()\nEnd Namespace\nUsing a\nSub S()\nGo\nEnd Sub\nDeclare Sub Go()";
    expect(read(text).callees()).toEqual(["main.bas:2"]);
  });

  test("nothing through a Using that comes later or has ended", () => {
    const text =
      "Namespace a\nDeclare Sub Go()\nEnd Namespace\nScope\nUsing a\nEnd Scope\nSub S()\nGo\nEnd Sub\nUsing a";
    expect(read(text).callees()).toEqual([]);
  });

  test.each([
    ["fb", ["main.bas:2"]],
    ["fblite", []],
  ])("what the scopes of %s leave", (dialect, expected) => {
    const text = `#lang "${dialect}"\nDeclare Function f() As Long\nSub S()\nIf 1 Then\nDim f As Long\nEnd If\nPrint f\nEnd Sub`;
    expect(read(text).callees()).toEqual(expected);
  });
});

describe("in a folder of several programs", () => {
  const GAME =
    "Type Player\nn As Long\nDeclare Sub Go()\nEnd Type\nSub Player.Go()\nEnd Sub\nDeclare Sub Title()\nSub Title()\nEnd Sub\nDim p As Player\np.Go : Title";

  test("each calls its own", () => {
    const { callees } = read({ "a.bas": GAME, "b.bas": GAME });
    expect([callees("a.bas"), callees("b.bas")]).toEqual([
      ["a.bas:3", "a.bas:7"],
      ["b.bas:3", "b.bas:7"],
    ]);
  });

  test("a Declare joins the definition in a library, and not that in another program", () => {
    const { program, modules } = read({
      "a.bas": "Declare Sub Go()\nGo",
      "b.bas": "Sub Go()\nEnd Sub\nGo",
      "lib.bas": "Sub Go()\nEnd Sub",
    });
    const [a, b, lib] = [...modules.values()].map(({ members }) => program.symbolOf(members[0]).primary);
    expect([a === lib, a === b]).toEqual([true, false]);
  });

  test("Private procedures of one name stay apart, in a namespace too", () => {
    const text = "Namespace n\nPrivate Sub Help()\nEnd Sub\nPrivate Sub S()\nHelp\nEnd Sub\nEnd Namespace";
    const { callees } = read({ "a.bas": text, "b.bas": text });
    expect([callees("a.bas"), callees("b.bas")]).toEqual([["a.bas:2"], ["b.bas:2"]]);
  });
});

describe("a Declare and its definition are one entry", () => {
  test.each([
    ["when that is Private", "Declare Sub Go()\nPrivate Sub Go()\nEnd Sub"],
    [
      "through an alias",
      "Type Id As Long\nDeclare Sub Go Overload(n As Id)\nDeclare Sub Go(s As String)\nSub Go(n As Long)\nEnd Sub",
    ],
    [
      "through an alias that is not at hand",
      '#include "missing.bi"\nType T\nv As Long\nDeclare Sub Go(n As int32_t)\nDeclare Sub Go(a As Long, b As Long)\nEnd Type\nSub T.Go(n As Long)\nEnd Sub',
    ],
  ])("%s", (_, text) => {
    const { program, modules } = read(text);
    const { primary } = program.symbolOf(modules.get("main.bas").members.at(-1));
    expect(primary.declaration.start).toBe(text.indexOf("Declare"));
  });
});

test("a namespace may have an Object of its own that extends fbc's", () => {
  expect(read("Namespace own\nType Object Extends Object\nEnd Type\nEnd Namespace").warnings).toEqual([]);
});

test.each(["qb", "fblite"])("in %s, what follows a Dim in a block at module level is no local", (dialect) => {
  const { outline, callees } = read(`#lang "${dialect}"\nIF a THEN\nDIM y\nEND IF\nSUB Foo\nEND SUB\nFoo`);
  expect([outline(), callees()]).toEqual([["sub Foo()"], ["main.bas:5"]]);
});
