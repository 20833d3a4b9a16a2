import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { documented, pseudoC } from "./documented.js";

describe("the shared cases", () => {
  const folder = new URL("../fixtures/cases/", import.meta.url);
  test.each(readdirSync(folder))("%s keeps each marker", (file) => {
    const text = readFileSync(new URL(file, folder), "utf8");
    const docs = documented({ [file]: text });
    // One case documents only some of its parameters.
    expect(docs.warnings.filter((warning) => !/parameter/.test(warning))).toEqual([]);
    const expected = [...text.matchAll(/'\*<? (expect \w+ (\S+))/g)];
    expect(expected.length).toBeGreaterThan(3);
    for (const [, marker, name] of expected) {
      const named = docs.entries.filter(
        (entry) => name === "-" || entry.name.replaceAll("::", ".").toLowerCase() === name.toLowerCase(),
      );
      expect(named.map((entry) => entry.docs).join()).toContain(marker);
    }
    for (const [, name] of text.matchAll(/' reject (\w+)/g)) expect(docs.names).not.toContain(name);
  });
});

describe("lines", () => {
  test("each declaration is on its source line, whatever comes before it", () => {
    const docs = documented(`#define A(x) _
  x \\
#macro B(a, rest...)
  #if a
    Print #1, "/*" ' it's
  #endif
  a##_x##
#endmacro
#define C 1 /' one
two '/
Dim l11(...) As String = { "a\\", _ ' plain
   "*/", _
   !"\\"" }
Const _
  l15 = 1 < 2, _
  l16 = "R"
Declare Sub l17( _
  ByVal a As Long = 1 < 2, _
  ByVal b As ZString Ptr = @"x\\")
Enum l20
  e1 = 1 > 2
  e2 = Asc(",")
End Enum
Dim l24 As TypeOf(p->x), l24b As String * (A(1) + 2)
Type l25 : x As Long : End Type : Sub l25b() : End Sub
`);
    expect(docs.warnings).toEqual([]);
    for (const name of ["l11", "l15", "l16", "l17", "l20", "l24", "l24b", "l25", "l25b"]) {
      expect(docs.one(name).lines).toEqual([Number.parseInt(name.slice(1))]);
    }
    expect(docs.names).toEqual(expect.arrayContaining(["A", "B", "C", "e1", "e2"]));
    expect(docs.one("l17").args).toContain("ZString Ptr b");
  });
});

describe("one symbol, one entry", () => {
  const files = {
    "item.bi": `Namespace Shop
Type Item
  Declare Sub Reset(count As Long, text As String = "x")
  Declare Const Function Next_(ByVal p As Item Pointer) As Item Ptr
  Declare Constructor()
  Declare Constructor(ByRef As Item)
  Declare Operator Cast() As String
  Declare Operator Cast() As Long
  Declare Operator +=(n As Unsigned Long)
  Declare Destructor()
  Static made As Long
  x As Long
End Type
Type ItemPtr As Item Ptr
Declare Sub Sell(it As ItemPtr)
End Namespace
`,
    "item.bas": `#include "ITEM.BI"
Using SHOP
Sub ITEM.reset(ByVal n As Long, ByRef s As String) : End Sub
Const Function shop.item.NEXT_(ByVal q As shop.itemptr) As ITEMPTR : End Function
Constructor item() : End Constructor
Constructor SHOP.ITEM(ByRef other As ITEM) : End Constructor
Operator item.cast() As Long : End Operator
Operator item.cast() As String : End Operator
Operator item.+=(n As ULong) : End Operator
Destructor item() : End Destructor
Dim ITEM.MADE As Long = 3
Namespace shop
Sub SELL(ByVal it As item Ptr) : End Sub
End Namespace
`,
  };

  test.each([false, true])("a definition joins its declaration however it is spelled (filter: %s)", (alone) => {
    const docs = documented(files, { alone });
    expect(docs.warnings).toEqual([]);
    const functions = docs.entries.filter(({ kind }) => kind === "function");
    expect(functions.map(({ name, bodyFile }) => `${name} ${bodyFile}`).sort()).toEqual(
      [
        "Item::Item",
        "Item::Item",
        "Item::Next_",
        "Item::Reset",
        "Item::operator Cast As Long",
        "Item::operator Cast As String",
        "Item::operator+=",
        "Item::~Item",
        "Sell",
      ].map((name) => `Shop::${name} item.bas`),
    );
    expect(docs.one("Shop::Item::made").initializer).toBe("= 3");
    expect(docs.one("item.bas").xml).toMatch(/<includes refid="[^"]+"[^>]*>item\.bi</);
  });

  test("a Declare in one module and the definition in another share a spelling", () => {
    const docs = documented({
      "a.bas": "Declare Sub Draw2(n As Long)\nSub Main() : draw2 1 : End Sub",
      "b.bas": "Sub DRAW2(ByVal count As Long) : End Sub",
    });
    expect(docs.names).toEqual(["Draw2", "Draw2", "Main"]);
    expect(docs.uses("Main")).toEqual(["Draw2"]);
  });

  test("a Declare joins the Private definition below it, and a ReDim adds no variable", () => {
    const docs = documented(
      "Declare Sub Helper()\nPrivate Sub HELPER() : End Sub\nDim Shared rows() As Long\nReDim ROWS(9)",
    );
    expect(docs.names).toEqual(["Helper", "rows"]);
    expect(docs.one("Helper").xml).toContain('static="yes"');
  });

  test("types link under any spelling, through Using and aliases", () => {
    const docs = documented(`Namespace geo
Type Shape Extends Object
End Type
End Namespace
Using GEO
Type Figure As SHAPE
Type Box Extends FIGURE
  owner As shape Ptr
  changed As Sub(ByRef s As SHAPE)
End Type
Declare Function Mid2(ByVal p As Geo.shape Ptr) As box`);
    const link = `refid="${docs.one("geo::Shape").id}"`;
    expect(docs.one("Box").xml).toContain(`<basecompoundref ${link}`);
    for (const name of ["Box::owner", "Box::changed", "Mid2"]) expect(docs.one(name).xml).toContain(link);
    expect(docs.one("Mid2").type).toBe("Function Box");
  });

  test("a tag file links one project to another", () => {
    const header = "Namespace geo\nType Vec\n  x As Long\n  Declare Sub Flip2()\nEnd Type\nEnd Namespace\n";
    const library = documented(
      { "geo.bi": header },
      { settings: { GENERATE_TAGFILE: "geo.tag", GENERATE_HTML: "YES" } },
    );
    const settings = {
      TAGFILES: `"${library.folder}/geo.tag=../geo"`,
      GENERATE_HTML: "YES",
      EXCLUDE: "geo.bi",
      SEARCH_INCLUDES: "NO",
    };
    const user = documented(
      { "geo.bi": header, "app.bas": '#include "geo.bi"\nSub Move(v As GEO.VEC)\n  v.FLIP2\nEnd Sub\n' },
      { settings, alone: true },
    );
    const page = readFileSync(`${user.folder}/html/app_8bas.html`, "utf8");
    expect(page).toMatch(/href="\.\.\/geo\/structgeo_1_1_?[Vv]ec\.html">geo::Vec</);
    expect(page).toMatch(/href="\.\.\/geo\/structgeo_1_1_?[Vv]ec\.html#\w+">geo::Vec::Flip2/);
  });
});

describe("names and forms", () => {
  test("words that C++ reserves can name anything", () => {
    const words = [
      "char",
      "float",
      "friend",
      "inline",
      "struct",
      "template",
      "void",
      "typedef",
      "signed",
      "bool",
      "requires",
      "signals",
    ];
    const docs = documented(
      words
        .map(
          (word) => `Type T${word}\n  ${word} As Long\n  after As Long\nEnd Type\nDeclare Sub ${word}(${word} As Long)`,
        )
        .join("\n"),
    );
    expect(docs.warnings).toEqual([]);
    expect(docs.names.map((name) => name.toLowerCase()).sort()).toEqual(
      words.flatMap((word) => [word, `t${word}`, `t${word}::${word}`, `t${word}::after`]).sort(),
    );
  });

  test("every operator has an entry with its comment", () => {
    const global = [
      "+",
      "-",
      "*",
      "/",
      "\\",
      "^",
      "&",
      "=",
      "<>",
      "<",
      ">",
      "<=",
      ">=",
      "Mod",
      "Shl",
      "And",
      "Not",
      "Abs",
      "Len",
      "->",
    ];
    const member = [
      "+=",
      "\\=",
      "^=",
      "&=",
      "Mod=",
      "Shl=",
      "Xor=",
      "Let",
      "@",
      "[]",
      "New",
      "New[]",
      "Delete",
      "Delete[]",
      "For",
      "Step",
      "Next",
    ];
    const declare = (sign: string, index: number) => `'* doc${index}.\nDeclare Operator ${sign}(ByRef a As T) As Long`;
    const docs = documented(`Type T\n${member.map(declare).join("\n")}\nEnd Type\n${global.map(declare).join("\n")}`);
    expect(docs.warnings).toEqual([]);
    const operators = docs.entries.filter(({ kind }) => kind === "function");
    expect(operators.map(({ docs }) => docs).sort()).toEqual(
      [member, global].flatMap((signs) => signs.map((_, index) => `doc${index}.`)).sort(),
    );
    expect(new Set(operators.map(({ name }) => name)).size).toBe(global.length + member.length);
  });

  test("sections, nested types and unnamed blocks", () => {
    const docs = documented(`Type T
  a As Long '*< about a
Private:
  '* about b
  b As Long
  Union
    c As Long
  End Union
Public:
  Enum Kind
    One
  End Enum
  Type Inner
    d As Long
  End Type
  Const Most = 3
Protected: Declare Abstract Sub Go()
End Type`);
    const protection = (name: string) => docs.one(`T::${name}`).protection;
    expect(["a", "b", "c", "Kind", "Inner::d", "Most", "Go"].map(protection)).toEqual([
      "public",
      "private",
      "private",
      "public",
      "public",
      "public",
      "protected",
    ]);
    expect([docs.one("T::a").docs, docs.one("T::b").docs]).toEqual(["about a", "about b"]);
    expect(docs.one("T::Go").xml).toContain('virt="pure-virtual"');
  });

  test("a setter and an indexed getter with the same parameters are two entries", () => {
    const headers = ["P(v As Long)", "P(i As Long) As Long"];
    const docs = documented(
      `Type T\n${headers.map((header) => `Declare Property ${header}\n`).join("")}End Type\n${headers.map((header) => `Property T.${header} : End Property\n`).join("")}`,
    );
    expect(docs.all("T::P").map(({ lines }) => lines)).toEqual([
      [2, 5],
      [3, 6],
    ]);
  });

  test("declarations that differ by #if branch keep their own result", () => {
    expect(pseudoC("#ifdef A\nDeclare Function F() As LongInt\n#else\nDeclare Function F() As Long\n#endif")).toMatch(
      /LongInt F[^]*Long F/,
    );
  });

  test("a local of a module-level block is listed only when it has a doc comment", () => {
    const docs = documented(
      "Sub Go() : End Sub\nDo\n  Var a = 1 '*< The a.\n  Dim b As Long\n  '* The c.\n  Const c = 2\n  Go\nLoop\nSub S()\n  Var d = 1 '*< The d.\nEnd Sub",
    );
    const [moduleCode, ...others] = docs.names.filter((name) => !/^(?:Go|S)$/.test(name)).reverse();
    expect(others.map((name) => [name, docs.one(name).docs, docs.one(name).lines])).toEqual([
      ["c", "The c.", [6]],
      ["a", "The a.", [3]],
    ]);
    expect(docs.uses(moduleCode)).toEqual(["Go"]);
  });

  test("QuickBASIC names may hold dots", () => {
    const docs = documented(
      `'$lang: "qb"\nDIM SHARED high.score%\nSUB show.all (a.b)\n  PRINT high.score%\nEND SUB\nSUB main\n  CALL show.all(1)\nEND SUB`,
    );
    expect(docs.warnings).toEqual([]);
    expect(docs.uses("main")).toEqual(["show__dot__all"]);
    expect(docs.uses("show__dot__all")).toEqual(["high__dot__score"]);
  });

  test("a type that extends itself is reported, and loses only its base", () => {
    const docs = documented(
      "Type A Extends A\n x As Long\nEnd Type\nType B Extends C\nEnd Type\nType C Extends B\nEnd Type",
    );
    expect(docs.warnings.map((warning) => warning.replace(/.*a\.bas:/, ""))).toEqual([
      '1:1: warning: "A" extends itself',
      '6:1: warning: "C" extends itself',
    ]);
    expect(docs.names).toEqual(["A", "A::x", "B", "C"]);
  });

  test("the joined style is fbdoc's", () => {
    expect(pseudoC("DECLARE FUNCTION abc (BYVAL xyz AS INTEGER) AS SHORT", { style: "joined" })).toBe(
      "FUNCTION_AS_SHORT abc (BYVAL_AS_INTEGER xyz);",
    );
    expect(pseudoC("declare sub f cdecl(p as const Vec ptr ptr)", { style: "joined" })).toBe(
      "sub_cdecl f (as_const_Vec_ptr_ptr p);",
    );
  });
});

describe("conditions", () => {
  const source = `#ifndef GUARD_BI
#define GUARD_BI
#if defined(__FB_WIN32__)
'* Opens it.
Declare Sub OnWindows()
#define SEPARATOR "\\" '*< Between folders.
#elseif LEVEL > 2 And __FB_LANG__ <> "q@b"
Type Deep
  x As Long '*< Across.
  #ifdef __FB_64BIT__
  wide As Long '*< Wide.
  #endif
End Type
#else
Const Other = 1
#endif
Declare Sub Always()
#endif
`;

  test("a declaration says when it exists, and an include guard is no condition", () => {
    const docs = documented(source);
    expect(docs.warnings).toEqual([]);
    expect(docs.one("OnWindows").docs).toBe("Opens it. Available when: defined(__FB_WIN32__)");
    expect(docs.one("SEPARATOR").docs).toBe("Between folders. Available when: defined(__FB_WIN32__)");
    expect(docs.one("Deep").docs).toBe(
      'Available when: not defined(__FB_WIN32__) andalso LEVEL > 2 And __FB_LANG__ <> "q@b"',
    );
    expect(docs.one("Deep::x").docs).toBe("Across.");
    expect(docs.one("Deep::wide").docs).toBe("Wide. Available when: defined(__FB_64BIT__)");
    expect(docs.one("Always").docs).toBe("");
  });

  test("a configuration drops the false branches, keeps the undecided ones, and moves no line", () => {
    const windows = documented(source, { target: "win64" });
    expect(windows.names).toEqual(["Always", "GUARD_BI", "OnWindows", "SEPARATOR"]);
    expect([windows.one("OnWindows").docs, windows.one("Always").lines]).toEqual(["Opens it.", [17]]);
    expect(documented(source, { target: "linux" }).names).toEqual([
      "Always",
      "Deep",
      "Deep::wide",
      "Deep::x",
      "GUARD_BI",
      "Other",
    ]);
    expect(documented(source, { undefine: ["__FB_WIN32__"], define: ["level=1"] }).one("Other").docs).toBe("");
  });

  test("the comment of a declaration in a dropped branch goes to no other", () => {
    const docs = documented(
      "'* For Windows.\n#ifdef __FB_WIN32__\nDeclare Sub A()\n#endif\nDeclare Sub B()\n'* For both.\n#if 0\nDeclare Sub C()\n#else\nDeclare Sub D()\n#endif",
      { target: "dos" },
    );
    expect([docs.one("B").docs, docs.one("D").docs]).toEqual(["", "For both."]);
  });

  test("branches that each open or close the same block leave the output balanced", () => {
    const docs = documented(`#ifdef A
Namespace n
Type T Extends Object
#else
Namespace n
Type T
#endif
  x As Long
#ifdef A
End Type
#else
  y As Long
End Type
#endif
End Namespace
#ifdef A
For i As Long = 1 To 2
#else
For i As Long = 1 To 3
#endif
  Dim inner As Long
Next
Dim after As Long`);
    expect(docs.warnings).toEqual([]);
    expect(docs.names).toEqual(["after", "n", "n::T", "n::T::x", "n::T::y"]);
  });
});
