import { describe, expect, test } from "vitest";
import { forEachDeclaration } from "../../src/parse/walk.js";
import { libraryIn } from "../../src/program/library/library.js";
import { read } from "./read.js";

function libraryOf(files: Record<string, string>, isPublicOnly = true) {
  const { program, modules } = read(files, { isPublicOnly, isProject: true });
  const library = libraryIn(program);
  const symbols = [];
  for (const { members } of program.files) forEachDeclaration(members, (one) => symbols.push(program.symbolOf(one)));
  const named = (name: string) => symbols.find((symbol) => symbol.path.join(".") === name);
  const shown = symbols.filter((symbol) => symbol.declaration.name !== "" && library.shows(symbol));
  return {
    library,
    named,
    modules,
    entries: [...new Set(shown.map(({ path }) => path.join(".")))].join(" "),
    files: [...modules].flatMap(([name, module]) => (library.showsFile(module) ? [name] : [])).join(" "),
  };
}

const sub = (header: string) => `${header}\nEnd Sub\n`;

describe("what is public", () => {
  test.each([
    ["private members", "Type T\na As Long\nProtected:\nb As Long\nPrivate:\nc As Long\nEnd Type", "T T.a T.b"],
    ["the inside of a private Type", "Type T\na As Long\nPrivate:\nEnum E\nb\nEnd Enum\nEnd Type", "T T.a"],
    ["Private procedures", sub("Private Sub a") + sub("Sub b") + "Declare Sub c\n" + sub("Private Sub c"), "b"],
    ["no method for its Private body", "Type T\nDeclare Sub a\nEnd Type\n" + sub("Private Sub T.a"), "T T.a"],
    ["the body of a private method", "Type T\nPrivate:\nDeclare Sub a\nEnd Type\n" + sub("Sub T.a"), "T"],
    ["\\private", "'* Rings. \\private\nDeclare Sub a\n'* \\protected\nDeclare Sub b", "b"],
    ["\\internal before or after all", "'* \\internal Rings.\nConst a = 1\n'* Rings. \\internal\nConst b = 1", ""],
    ["nothing for an internal remark", "'* Rings. \\internal Slowly.\nConst a = 1", "a"],
    ["nothing for a remark that ends", "'* \\internal Slowly. \\endinternal Rings.\nConst a = 1", "a"],
    ["nothing for a remark in a body", "Sub a\nPrint\n'* \\internal Slowly.\nEnd Sub", "a"],
    ["@internal in an ordinary comment", "Const a = 1\n\n' Rings a bell.\n' @internal\nDeclare Sub b", "a"],
    ["that tag alone", "Const a = 1\n\n'' \\internal\nDeclare Sub b", "a"],
    ["\\privatesection", "Type T\na As Long\n'* \\privatesection\n\nb As Long\nEnd Type", "T T.a"],
    ["\\cond", "'* \\cond\nConst a = 1\n'* \\endcond\nConst b = 1", "b"],
    ["the include guard", "#ifndef A_BI\n#define A_BI\n#define SIZE 3\n#endif", "SIZE"],
    ["a macro that its header removes", "#define a 1\n#define b 2\n#undef a\n#ifdef X\n#undef b\n#endif", "b"],
    ["an internal namespace", "'* \\internal\nNamespace n\nConst a = 1\nEnd Namespace", ""],
    ["a namespace with nothing left", "Namespace n\n" + sub("Private Sub a") + "End Namespace", ""],
  ])("leaves out %s", (_, header, entries) => {
    expect(libraryOf({ "a.bi": header }).entries).toBe(entries);
  });

  test("is what headers declare, and a .bas that is included is one", () => {
    expect(
      libraryOf({
        "a.bi": "Namespace n\nDeclare Sub a\nDeclare Sub b\nEnd Namespace",
        "part.bas": sub("Sub c"),
        "a.bas": `#include "a.bi"\n#include "part.bas"\n${sub("Sub n.a")}'* \\internal\n${sub("Sub n.b")}${sub("Sub d")}`,
        "own.bi": "'* \\file\n'* \\internal\n\nDeclare Sub e",
        "tests/help.bi": "Declare Sub f",
        "examples/help.bi": "Declare Sub g",
      }),
    ).toMatchObject({ entries: "n n.a c", files: "a.bi part.bas" });
  });

  test("without headers, is what the modules export and what that needs", () => {
    const lib = `Const SIZE = 3\nConst OWN = 4\nEnum Side\nleft_\nEnd Enum\nType Box\nAs Side a, b\nEnd Type
Type Own\na As Long\nEnd Type\nDim Shared count As Long\nCommon Shared total As Long\nDeclare Sub Foreign
${sub("Sub Fill(b As Box, n As Long = SIZE)\nDim o As Own")}${sub("Private Sub Help")}`;
    const { entries, files, library } = libraryOf({ "lib.bas": lib, "main.bas": "Print 1" });
    expect([entries, files]).toEqual(["SIZE Side left_ Box Box.a Box.b total Fill", "lib.bas"]);
    expect(library.showsListings).toBe(false);
  });

  test("is everything without the option", () => {
    const { entries, library } = libraryOf({ "a.bi": sub("Private Sub a"), "examples/b.bas": sub("Sub b") }, false);
    expect([entries, library.examples.all]).toEqual(["a b", []]);
  });
});

test("examples are the programs below such a folder, and know the overloads that they use", () => {
  const { library, modules, named } = libraryOf({
    "a.bi": "Declare Sub Go Overload(n As Long)\nDeclare Sub Go(s As String)\nConst FAST = 1",
    "Demos/text.bas": '#include "../a.bi"\nGo "x"',
    "Demos/games/race.bas": '#include "../../a.bi"\n#include "help.bas"\nGo FAST',
    "Demos/games/help.bas": "",
    "Demos/own.bas": "'* \\example Demos/own.bas\nGo 1",
  });
  const names = (examples) => examples.map(({ name }) => name);
  expect(names(library.examples.all)).toEqual(["games/race.bas", "text.bas"]);
  expect(library.examples.all[0].module).toBe(modules.get("Demos/games/race.bas"));
  expect(names(library.examples.using(named("Go")))).toEqual(["games/race.bas"]);
  expect(names(library.examples.using(named("FAST")))).toEqual(["games/race.bas"]);
});

describe("the line to include", () => {
  const TYPE = "Type T\na As Long\nEnd Type";
  const including = (name: string) => `#include once "${name}"`;
  test.each([
    ["its own name", { "lib/t.bi": TYPE, "main.bas": "" }, "t.bi"],
    ["its path below an include folder", { "include/geo/t.bi": TYPE, "main.bas": "" }, "geo/t.bi"],
    [
      "the spelling that works from anywhere",
      { "lib/geo/t.bi": TYPE, "src/a.bas": including("../lib/geo/t.bi"), "src/b.bas": including("geo\\t.bi") },
      "geo/t.bi",
    ],
    ["the only spelling", { "lib/t.bi": TYPE, "src/a.bas": including("../lib/t.bi") }, "../lib/t.bi"],
    [
      "the folder of the header that includes it",
      { "lib/geo/t.bi": TYPE, "lib/geo/all.bi": including("t.bi"), "src/a.bas": including("geo/all.bi") },
      "geo/t.bi",
    ],
    [
      "a name, where headers include each other",
      { "t.bi": `${including("u.bi")}\n${TYPE}`, "u.bi": including("t.bi") },
      "t.bi",
    ],
    [
      "without the way to an include folder",
      { "include/geo/t.bi": TYPE, "src/a.bas": including("../include/geo/t.bi") },
      "geo/t.bi",
    ],
    [
      "that of a header which is itself included in a roundabout way",
      { "lib/geo/t.bi": TYPE, "lib/all.bi": including("geo/t.bi"), "src/a.bas": including("../lib/all.bi") },
      "geo/t.bi",
    ],
    [
      "that of the whole, for a part that does not compile alone",
      { "t.bi": "Type T\na As Size\nEnd Type", "all.bi": `Type Size As Long\n${including("t.bi")}` },
      "all.bi",
    ],
    [
      "its own, for a part that includes what it needs",
      {
        "t.bi": `${including("size.bi")}\nType T\na As Size\nEnd Type`,
        "size.bi": "Type Size As Long",
        "all.bi": `${including("size.bi")}\n${including("t.bi")}`,
      },
      "t.bi",
    ],
    ["a .bas that is included", { "t.bas": TYPE, "main.bas": including("t.bas") }, "t.bas"],
    ["none for a module", { "t.bas": TYPE }, undefined],
    ["\\headerfile", { "t.bi": `'* \\headerfile all.bi\n${TYPE}` }, "all.bi"],
    ["the second name of \\headerfile", { "t.bi": `'* \\headerfile t.bi <geo/all.bi>\n${TYPE}` }, "geo/all.bi"],
  ])("is %s", (_, files, name) => {
    const { library, named } = libraryOf(files, false);
    expect(library.includeOf(named("T"))).toBe(name);
  });

  test("is that of the header which puts it into its namespace", () => {
    const { library, named } = libraryOf({
      "t.bi": TYPE,
      "geo.bi": `Namespace geo\n${including("t.bi")}\nEnd Namespace`,
    });
    expect(library.includeOf(named("geo.T"))).toBe("geo.bi");
  });
});

test("a file knows its #inclib lines", () => {
  const { modules } = libraryOf({ "a.bi": '#define Z "z"\n#inclib Z\n#ifdef __FB_WIN32__\n#inclib "gdi32"\n#endif' });
  expect(modules.get("a.bi").libraries).toMatchObject([
    { name: "z", line: 2, condition: undefined },
    { name: "gdi32", line: 4, condition: "defined(__FB_WIN32__)" },
  ]);
});
