import { describe, expect, test } from "vitest";
import { configure } from "../../src/preprocess/configuration.js";
import { outlineOf } from "../parse/outline.js";
import { read } from "./read.js";

describe("a macro declares", () => {
  test.each([
    [
      "a pasted name",
      "#macro BOX(T)\nType T##Box\nv As T\nEnd Type\n#endmacro\nBOX(Long)",
      "type LongBox; LongBox.v As Long",
    ],
    [
      "a name in a written header",
      "#define OF(T) Box_##T\nType OF(Long)\nv As Long\nEnd Type",
      "type Box_Long; Box_Long.v As Long",
    ],
    ["without brackets", "#macro PROC ? (name)\nDeclare Sub name()\n#endmacro\nPROC Go", "sub Go()"],
    [
      "with the rest of its arguments",
      "#define PROC(name, args...) Declare Sub name(args)\nPROC(Go, a As Long, b As Byte)",
      "sub Go(a As Long, b As Byte)",
    ],
    [
      "through a macro that it defines",
      "#macro MAKER(n)\n#define MAKE Declare Sub n()\n#endmacro\nMAKER(Go)\nMAKE",
      "sub Go()",
    ],
    [
      "by its latest definition",
      "#define N a\nDeclare Sub N()\n#undef N\n#define N b\nDeclare Sub N()",
      "sub a(); sub b()",
    ],
    [
      "one branch of its #if",
      "#macro M(n)\n#if n = 1\nDeclare Sub one()\n#else\nDeclare Sub other()\n#endif\n#endmacro\nM(1)",
      "sub one()",
    ],
    [
      "once behind #ifndef of a type",
      "#macro M()\n#ifndef T\nType T\nv As Long\nEnd Type\n#endif\n#endmacro\nM()\nM()",
      "type T; T.v As Long",
    ],
    [
      "by the type of a variable",
      "Dim x As Long\n#macro M(v)\n#if TypeOf(v) = Long\nDeclare Sub whole()\n#else\nDeclare Sub other()\n#endif\n#endmacro\nM(x)",
      "x As Long; sub whole()",
    ],
    ["a computed name", "Declare Sub __FB_JOIN__(step, __FB_EVAL__(1 + 2))()", "sub step3()"],
    ["an unquoted name", 'Declare Sub __FB_UNQUOTE__("Go")()', "sub Go()"],
    [
      "a picked argument",
      "Declare Sub __FB_ARG_EXTRACT__(1, a, b, c)()\nDeclare Sub __FB_ARG_RIGHTOF__(x To y, To)()",
      "sub b(); sub y()",
    ],
    ["nothing, as a modifier", "#define API\nAPI Sub Go()\nDim hidden As Long\nEnd Sub", "sub Go()"],
    ["a keyword's stand-in", "#define Method Sub\nMethod Go()\nDim hidden As Long\nEnd Method", "sub Go()"],
    [
      "a header and its end apart",
      "#define TEST(n) Sub n()\n#define END_TEST End Sub\nTEST(a)\nDim hidden As Long\nEND_TEST",
      "sub a()",
    ],
    ["a keyword that #undef has freed", "#undef Open\nDeclare Sub Open(n As Long)", "sub Open(n As Long)"],
    ["no more after the body that defines it", "Sub a()\n#define N b\nEnd Sub\nDeclare Sub N()", "sub a(); sub N()"],
  ])("%s", (_, text, expected) => {
    const { outline, warnings } = read(text);
    expect([outline().join("; "), warnings]).toEqual([expected, []]);
  });

  test("at the line of its use, and knows its origin", () => {
    const { modules } = read("#macro PAIR(n)\nDeclare Sub n##1()\nDeclare Sub n##2()\n#endmacro\n\nPAIR(go)");
    const [macro, ...made] = modules.get("main.bas").members;
    expect(made.map(({ line, made }) => [line, made.macro, made.origin.line, made.first])).toEqual([
      [6, macro, 2, true],
      [6, macro, 3, false],
    ]);
  });

  test("a template in its own entry, where nothing uses it", () => {
    const { modules } = read("#macro STACK(T)\nType T##Stack\nDeclare Sub Push(v As T)\nEnd Type\n#endmacro");
    const [{ declares }] = modules.get("main.bas").members;
    expect(outlineOf({ members: declares })).toEqual(["type T##Stack", "sub T##Stack.Push(v As T)"]);
  });
});

describe("a macro with a definition in each #if branch", () => {
  const NAME = "#ifdef __FB_WIN32__\n#define NAME_ win\n#else\n#define NAME_ nix\n#endif\n";

  test("has that of linux-x86_64, or of the target", () => {
    const text = `${NAME}Declare Sub NAME_()`;
    expect(read(text).outline()).toEqual(["sub nix()"]);
    expect(read(text, { configuration: configure({ target: "win64" }) }).outline()).toEqual(["sub win()"]);
  });

  test("has the one that fits the branch of its use", () => {
    expect(read(`${NAME}#ifdef __FB_WIN32__\nDeclare Sub NAME_()\n#endif`).outline()).toEqual(["sub win()"]);
  });

  test("calls the procedure that has its name in another branch", () => {
    const text =
      "#ifdef SLOW\nDeclare Function Twice(n As Long) As Long\n#else\n#define Twice(n) (2 * (n))\n#endif\nPrint Twice(1)";
    expect(read(text).callees()).toEqual(["main.bas:2"]);
  });

  test("keeps the calls in its arguments where it stands for nothing", () => {
    const text =
      "Declare Function State() As Long\n#ifdef DEBUG\n#define TRACE(x) Print x\n#else\n#define TRACE(x)\n#endif\nSub S()\nTRACE(State())\nEnd Sub";
    expect(read(text).callees()).toEqual(["main.bas:1"]);
  });

  test("may be a constant's name in another", () => {
    const { outline, warnings } = read("#ifndef OLD\n#define YES (-1)\n#endif\n#ifdef ANCIENT\nConst YES = 1\n#endif");
    expect([outline(), warnings]).toEqual([["YES = 1"], []]);
  });
});

describe("a macro that meets a limit costs its use", () => {
  const doubling = Array.from({ length: 40 }, (_, level) => `#define D${level + 1} D${level} D${level}\n`).join("");

  test.each([
    ["one that uses itself", "#define A A\n", "A", "limit of 100 macros"],
    ["two that use each other", "#define A(x) B(x)\n#define B(x) A(x)\n", "A(1)", "limit of 100 macros"],
    ["one that doubles at each level", `#define D0 x\n${doubling}`, "Print D40", "limit of 500000 tokens"],
    ["one that doubles a word", "#define A(x) A(x##x)\n", "A(w)", "limit of 500000 tokens"],
    ["one that opens blocks without end", "#macro A()\nNamespace n\nA()\n#endmacro\n", "A()", "limit of 100 macros"],
  ])("%s", (_, macros, use, limit) => {
    const { outline, warnings, messages } = read(`${macros}${use}\nDeclare Sub After()`);
    expect(outline()).toEqual(["sub After()"]);
    expect(warnings).toEqual([`${macros.split("\n").length} macro-limit`]);
    expect(messages[0]).toContain(limit);
  });
});

test("a long argument that is only handed on does not count as growth", () => {
  const chain = Array.from({ length: 60 }, (_, n) => `#define H${n + 1}(x) H${n}(x)\n`).join("");
  const { outline, warnings } = read(`#define H0(x) Declare Sub Made()\n${chain}H60(${"a ".repeat(10_000)})`);
  expect([outline(), warnings]).toEqual([["sub Made()"], []]);
});

describe("a macro that is not at hand costs its statement and one warning", () => {
  test.each([
    ["a modifier", "API Sub a()\nDim hidden As Long\nEnd Sub\nAPI Sub b()\nEnd Sub", "API", "sub a(); sub b()"],
    ["a header", "HANDLER(a)\nDim hidden As Long\nEnd Sub", "HANDLER", ""],
    ["a header and an end", "TEST(a)\n  Dim hidden As Long\nEND_TEST", "TEST", ""],
    ["an end", "Sub a()\nDim hidden As Long\nEND_PROC", "END_PROC", "sub a()"],
    ["a member", "Type T\nMEMBERS(T)\nv As Long\nEnd Type", "MEMBERS", "type T; T.v As Long"],
    ["a template's use", "DECLARE_LIST(Long)", "DECLARE_LIST", ""],
  ])("%s", (_, text, name, expected) => {
    const { outline, messages } = read(`#include "missing.bi"\n${text}\nSub After()\nEnd Sub`);
    expect(outline().join("; ")).toBe([expected, "sub After()"].filter(Boolean).join("; "));
    expect(messages).toEqual([expect.stringMatching(new RegExp(`^"${name}" .* -I$`))]);
  });

  test("a call into the missing header gets none", () => {
    expect(read('#include "missing.bi"\nInitWindow(1, 2)\nDim kept As Long').warnings).toEqual([]);
  });
});

test("__LINE__ is the line of the use after an #ifdef in the macro", () => {
  const macro = "#macro HERE\n#ifdef OTHER\n#endif\n__FB_JOIN__(Const AT, __LINE__) = 1\n#endmacro\n";
  expect(read(`${macro}HERE`).outline()).toEqual(["AT6 = 1"]);
});

test.each([
  ['#lang "fblite"\nOption Private', "private"],
  ["#pragma private", "private"],
  ["#pragma private = True\n#pragma private = 0", "public"],
  ["#pragma push(private)", "private"],
  ["#pragma push(private, True)\n#pragma pop(private)", "public"],
  ["#pragma private\n#pragma push(private, False)\n#pragma pop(private)", "private"],
])("after %j a procedure is %s, unless it says otherwise", (setting, access) => {
  const { modules } = read(`${setting}\nSub A()\nEnd Sub\nPublic Sub B()\nEnd Sub\nType C As Long`);
  expect(modules.get("main.bas").members.map((member) => member.access)).toEqual([access, "public", "public"]);
});

test("a macro for a value in one build may be a procedure's name in another", () => {
  const macro = "#ifdef __FB_DOS__\n#define Read24(at) (Peek(at) And 7)\n#endif\n";
  const { outline, warnings } = read(`${macro}#ifdef __FB_UNIX__\nDeclare Sub Read24(at As Long)\n#endif`);
  expect([outline(), warnings]).toEqual([[expect.stringContaining("sub Read24(")], []]);
});

test("a macro inside the one that names a procedure is expanded, whatever its body starts with", () => {
  const inner = "#define WRAP(a) (a)\n#define OUTER(a) WRAP(a)\n#define FIRST(a) a\n#define NAMED(a) FIRST a";
  const { outline, warnings } = read(`#ifdef __FB_UNIX__\n${inner}\n#endif\nDeclare Sub NAMED(OUTER(Made))()`);
  expect([outline(), warnings]).toEqual([["sub Made()"], []]);
});
