import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { documented, pseudoC } from "./documented.js";

describe.each([false, true])("through Doxygen (filter: %s)", (alone) => {
  test("the shop has the calls that the compiler found", () => {
    const folder = new URL("../fixtures/calls/", import.meta.url);
    const docs = documented(
      Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")])),
      { alone },
    );
    const truth = JSON.parse(readFileSync(new URL("../fixtures/calls.json", import.meta.url), "utf8"));
    const dotted = ({ name }) => name.replaceAll("::", ".").toLowerCase();
    const drawn = new Set(
      docs.entries.flatMap((caller) => caller.references.map((callee) => `${dotted(caller)} -> ${dotted(callee)}`)),
    );
    const expected = Object.entries(truth.calls).flatMap(([caller, callees]) =>
      callees.map((callee) => `${caller} -> ${callee}`),
    );
    expect(docs.warnings).toEqual([]);
    expect([...drawn].sort()).toEqual(expected.sort());
  });

  test("Private procedures of one name stay apart", () => {
    const file = (name: string) =>
      `Private Sub Helper() : ${name}Only : End Sub\nSub ${name}Only() : End Sub\nSub ${name}()\n  helper\nEnd Sub`;
    const docs = documented({ "a.bas": file("A"), "b.bas": file("B") }, { alone });
    expect(["A", "B"].map((name) => docs.one(name).references.map(({ file }) => file))).toEqual([["a.bas"], ["b.bas"]]);
  });

  test("each program's module-level code is a caller of its own", () => {
    const program = (name: string) =>
      `Function ${name}() As Long : End Function\nSub ${name}2() : End Sub\nDim x As Long = ${name}()\nPrint x\nDim y As Long\n${name}2\n`;
    const docs = documented({ "one/main.bas": program("One"), "two/main.bas": program("Two") }, { alone });
    const callers = docs.names.filter((name) => name.startsWith("module_code_of_main_bas"));
    expect(
      callers
        .map((name) =>
          docs
            .uses(name)
            .filter((used) => used !== "x")
            .join(),
        )
        .sort(),
    ).toEqual(["One,One2", "Two,Two2"]);
  });
});

test("constructors and destructors are callers and callees", () => {
  const docs = documented(`Sub Log1() : End Sub
Type Res
  n As Long
  Declare Constructor()
  Declare Destructor()
End Type
Constructor Res()
  Log1
End Constructor
Destructor Res()
  Log1
End Destructor
Sub Declares()
  Dim r As Res
End Sub
Sub Makes()
  Var p = New Res
End Sub
Sub Frees(p As Res Ptr)
  Delete p
End Sub
'* The one.
Dim Shared global As Res`);
  const moduleCode = docs.names.find((name) => name.startsWith("module_code")) as string;
  expect(["Declares", "Makes", "Frees", moduleCode].map(docs.uses)).toEqual([
    ["Res::Res", "Res::~Res"],
    ["Res::Res"],
    ["Res::~Res"],
    ["Res::Res", "Res::~Res"],
  ]);
  expect(docs.uses("Res::Res")).toContain("Log1");
  expect(docs.uses("Res::~Res")).toContain("Log1");
  expect(docs.one("global").docs).toBe("The one.");
});

test("macros, constants, enum members and shared variables are referenced, and fields are not", () => {
  const docs = documented(`#define TWICE(x) x * 2
#define LIMIT 3
Namespace n
  Const Most = 1
  Enum Kind Explicit
    One
  End Enum
End Namespace
Dim Shared total As Long
Type T
  field1 As Long
End Type
Function Inner() As Long : End Function
Sub User(t1 As T)
  total = twice(inner) + limit + n.most + n.kind.one + t1.field1
End Sub`);
  expect(docs.uses("User")).toEqual(["Inner", "LIMIT", "TWICE", "n::Most", "n::One", "total"]);
  expect(docs.one("total").xml).toMatch(/<referencedby[^>]*>User</);
});

test("a procedure inside #if keeps its calls, and those of its other versions", () => {
  const docs = documented(
    "Sub A() : End Sub\nSub B() : End Sub\n#ifdef X\nSub Both()\n  A\nEnd Sub\n#else\nSub Both()\n  B\nEnd Sub\n#endif\n/'* Doc. '/ Sub Inline1()\n  A\nEnd Sub",
  );
  expect([docs.uses("Both"), docs.uses("Inline1")]).toEqual([["A", "B"], ["A"]]);
});

test("a method is called, not the inherited one that it hides", () => {
  const docs = documented(
    "Type B Extends Object\nDeclare Sub M()\nEnd Type\nType D Extends B\nDeclare Sub M(i As Long)\nEnd Type\nSub S(x As D)\n  x.M 1\nEnd Sub",
  );
  expect(docs.uses("S")).toEqual(["D::M"]);
});

test("a file that relies on its includer's declarations has its calls", () => {
  const docs = documented(
    { "main.bas": 'Sub Log1() : End Sub\n#include "part.bas"', "part.bas": "Sub Part()\n  Log1\nEnd Sub" },
    { alone: true },
  );
  expect(docs.uses("Part")).toEqual(["Log1"]);
});

test("each call is on its own source line", () => {
  const lines = pseudoC(
    "Declare Function F(a As Long, b As Long) As Long\nDeclare Function G() As Long\nSub S()\n  F(1, _\n    G)\nEnd Sub",
  ).split("\n");
  expect(lines.slice(3, 5)).toEqual(["::F();", "::G();"]);
});

test("a global procedure or variable is reached behind a nearer one of its name", () => {
  const docs = documented(`Dim Shared count As Long
Sub Audit(n As Long) : End Sub
Namespace shop
  Dim Shared count As Long
  Sub Audit(n As Long) : End Sub
  Sub Inner() : End Sub
  Sub User()
    ..Audit ..count
    Inner
  End Sub
End Namespace`);
  expect(docs.uses("shop::User")).toEqual(["Audit", "count", "shop::Inner"]);
});

test("the graphs of Operator \\ are left out, so that dot does not fail on their titles", () => {
  const docs = documented(
    "Type T\n  n As Long\nEnd Type\nSub Log1() : End Sub\nOperator \\ (a As T, b As T) As Long\n  Log1\nEnd Operator\nSub User()\n  Log1\nEnd Sub",
    { settings: { GENERATE_HTML: "YES", HAVE_DOT: "YES", CALL_GRAPH: "YES", CALLER_GRAPH: "YES" } },
  );
  expect(docs.warnings).toEqual([]);
  expect(readFileSync(`${docs.folder}/html/a_8bas.html`, "utf8")).toMatch(/<area [^>]*href=/);
});
