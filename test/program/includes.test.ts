import { describe, expect, test } from "vitest";
import { read } from "./read.js";

describe("a header has from the place that includes it", () => {
  test("the dialect", () => {
    const { outline } = read({ "a.bi": "Dim x", "main.bas": '#lang "qb"\n#include "a.bi"' });
    expect(outline("a.bi")).toEqual(["x As Single"]);
  });

  test("the default types", () => {
    const { outline } = read({ "a.bi": "Dim x", "main.bas": '#lang "fblite"\nDefStr X\n#include "a.bi"' });
    expect(outline("a.bi")).toEqual(["x As String"]);
  });

  test("the options", () => {
    const files = {
      "a.bi": 'Const q = "\\"" : Const r = 1',
      "main.bas": '#lang "fblite"\nOption Escape\n#include "a.bi"',
    };
    expect(read(files).outline("a.bi")).toEqual(['q = "\\""', "r = 1"]);
  });

  test("the macros", () => {
    const { outline } = read({ "a.bi": "Declare Sub NAME_()", "main.bas": '#define NAME_ Go\n#include "a.bi"' });
    expect(outline("a.bi")).toEqual(["sub Go()"]);
  });

  test("the namespace", () => {
    const { program, modules } = read({
      "a.bi": "Declare Sub Go()",
      "main.bas": 'Namespace n\n#include "a.bi"\nEnd Namespace',
    });
    expect(program.symbolOf(modules.get("a.bi").members[0]).path).toEqual(["n", "Go"]);
  });

  test("the Type", () => {
    const { outline } = read({ "inc/f.bi": "x As Long", "main.bas": 'Type T\n#include "inc/f.bi"\nEnd Type' });
    expect(outline()).toEqual(["type T", "T.x As Long"]);
  });
});

test("a header that is included twice with other macros declares both", () => {
  const { outline } = read({
    "t.bi": "Declare Sub NAME_()",
    "main.bas": '#define NAME_ a\n#include "t.bi"\n#undef NAME_\n#define NAME_ b\n#include "t.bi"',
  });
  expect([outline("t.bi"), outline()]).toEqual([["sub a()"], ["sub b()"]]);
});

test("a file is looked for beside its includer before the working folder", () => {
  const { callees } = read({
    "inc/src/a.bi": "Declare Sub Near()",
    "inc/a.bi": "Declare Sub Near()",
    "inc/b.bi": "Declare Sub Far()",
    "inc/src/all.bi": '#include "a.bi"\n#include "inc/b.bi"',
    "sub/main.bas": '#include "../inc/src/all.bi"\nNear : Far',
  });
  expect(callees("sub/main.bas")).toEqual(["inc/src/a.bi:1", "inc/b.bi:1"]);
});

describe("a header of many modules", () => {
  const HEADER =
    "Declare Sub marker()\n#macro MAKE()\nDeclare Sub NAME_()\n#endmacro\n#ifdef WIDE\n#define NAME_ broad\n#else\n#define NAME_ narrow\n#endif";

  function readings(before: readonly string[]) {
    const modules = before.map((text, index) => [`${index}.bas`, `${text}\n#include "all.bi"\nMAKE()`]);
    let count = 0;
    const { outline } = read(
      { "all.bi": '#include "a.bi"', "a.bi": HEADER, ...Object.fromEntries(modules) },
      { onToken: ({ text }) => (count += Number(text === "marker")) },
    );
    return { count, made: before.flatMap((_, index) => outline(`${index}.bas`)).join(" ") };
  }

  test("is read once while they differ in nothing that it asks", () => {
    expect(readings(["", "#define OTHER", ""])).toEqual({ count: 1, made: "sub narrow() sub narrow() sub narrow()" });
  });

  test("is read again for each other answer", () => {
    expect(readings(["", "#define WIDE", "", "#define WIDE"])).toEqual({
      count: 2,
      made: "sub narrow() sub broad() sub narrow() sub broad()",
    });
  });
});
