import { symlinkSync } from "node:fs";
import { join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { Program } from "../../src/program/program.js";
import { readSource } from "../../src/source/source.js";
import { folderWith } from "../support/files.js";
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

describe("a header is found", () => {
  const PUMP = "Declare Sub StartPump()";
  const demo = (name: string) => `#include once "${name}"\nStartPump()`;
  const inProject = (files: Record<string, string>) => read(files, { isProject: true });

  function found({ program, modules }: ReturnType<typeof read>, name = "examples/demo.bas"): string | undefined {
    const module = modules.get(name);
    return program.includedPath(module, module.includes[0])?.split(sep).slice(-2).join("/");
  }

  test("by the name that it is installed under", () => {
    const project = inProject({ "examples/demo.bas": demo("garden/pump.bi"), "lib/pump.bi": PUMP });
    expect([project.callees("examples/demo.bas"), project.warnings]).toEqual([["lib/pump.bi:1"], []]);
  });

  test("by the longest ending of that name", () => {
    const files = { "examples/demo.bas": demo("garden/v2/pump.bi"), "v1/pump.bi": PUMP, "v2/pump.bi": `${PUMP}\n` };
    expect(found(inProject(files))).toBe("v2/pump.bi");
  });

  test.each(["garden/pump.bi", "pump.bi"])("but not where two fit %s, which one warning says", (name) => {
    const project = inProject({
      "examples/demo.bas": demo(name),
      "examples/other.bas": `${demo(name)}\n`,
      "lib/pump.bi": PUMP,
      "old/pump.bi": `${PUMP}\n`,
    });
    expect([found(project), project.warnings]).toEqual([undefined, ["1 missing-include"]]);
    expect(project.messages[0]).toContain(`"${name}" could be any of 2 files`);
  });

  test("or else is named as missing, unless it is fbc's own", () => {
    const text = ["crt/string.bi", "Windows.bi", "GL\\gl.bi", "shed.bi"].map((name) => `#include "${name}"`).join("\n");
    const project = inProject({ "examples/demo.bas": text, "lib/string.bi": PUMP });
    expect([found(project), project.warnings]).toEqual([undefined, ["4 missing-include"]]);
  });

  test("or else is no fault of a file that is read by itself", () => {
    expect(read(demo("shed.bi")).warnings).toEqual([]);
  });

  test("through a link to a folder, as the same file", () => {
    const folder = folderWith({ "lib/pump.bi": PUMP, "demo.bas": demo("garden/pump.bi") });
    symlinkSync(join(folder, "lib"), join(folder, "garden"));
    const program = new Program();
    const sources = ["demo.bas", "lib/pump.bi"].map((name) => readSource(join(folder, name), {}));
    program.announce(sources);
    const [module, header] = sources.map((source) => program.add(source));
    expect(program.includedModule(module, module.includes[0])).toBe(header);
  });

  test.each([
    '#cmdline "-i inc/v2"\n#include "api.bi"',
    '#cmdline "-g -i ""inc\\v2"" -include api.bi"',
    '#cmdline "-include api.bi"\n\' Where it is:\n#cmdline "-i inc/v2"',
  ])("by %j", (start) => {
    const headers = { "inc/v1/api.bi": "\nDeclare Sub Go()", "inc/v2/api.bi": "Declare Sub Go()" };
    expect(read({ ...headers, "main.bas": `${start}\nGo` }).callees()).toEqual(["inc/v2/api.bi:1"]);
  });

  test("in the -i folder of each module, also from a header that they share", () => {
    const module = (folder: string) => `#cmdline "-i inc/${folder}"\n#include "all.bi"\nGo`;
    const { callees } = read({
      "inc/v1/api.bi": "Declare Sub Go()",
      "inc/v2/api.bi": "Declare Sub Go(n As Long = 0)",
      "all.bi": '#include "api.bi"',
      "a.bas": module("v1"),
      "b.bas": module("v2"),
    });
    expect([callees("a.bas"), callees("b.bas")]).toEqual([["inc/v1/api.bi:1"], ["inc/v2/api.bi:1"]]);
  });
});
