import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { build } from "../../src/index.js";
import { folderWith } from "../support/files.js";
import { built, Docs, repaired, textOf } from "./docs.js";
import { deadLinks, leftoversIn, visibleText } from "./leftovers.js";

// Doxygen gives a long index its letters.
const MANY_FIELDS = Array.from({ length: 40 }, (_, n) => `  coin${n} As Long`).join("\n");

const FILES = {
  "src/inc/money/purse.bi": `#inclib "coins"
'* What ends a line.
#ifdef __FB_WIN32__
  #define LINE_END !"\\r\\n"
#else
  #define LINE_END !"\\n"
#endif
#define hidden Private
#macro DeclareBox(T)
Type BoxOf##T
  content As T
End Type
#endmacro

Type Holder Extends Object
  Declare Virtual Sub Empty()
  Declare Abstract Sub Fill()
${MANY_FIELDS}
End Type

'* Holds coins.
'* \\headerfile purse.bi <money/all.bi>
Type Purse Extends Holder
  Declare Constructor(n As Long)
  Declare Constructor(s As String)
  Declare Destructor()
  Declare Sub Empty() Override
  '* Fills it.
  '*
  '* Implements \\ref bank.Note.
  Declare Sub Fill()
  Declare Operator Cast() As String
End Type

Namespace bank
  Type Note
    worth As Long
  End Type
  Declare Operator +(a As Note, b As Note) As Note
  Extern "Windows"
    Declare Sub Ring Lib "tower" (p As Purse = Purse(1))
    Extern Import rings As Long
  End Extern
End Namespace

Declare Sub Say Overload(n As Long)
Declare Sub Say(s As String)
`,
  "src/inc/main.bas": `#include once "money/purse.bi"
DeclareBox(Long)
Sub Say(n As Long)
End Sub
Sub Say(s As String)
End Sub
hidden Sub Greet()
  Dim p As Purse = Purse("12")
  Say "hello"
End Sub
`,
};

const SETTINGS = ["RTF", "MAN", "DOCBOOK", "TREEVIEW"]
  .map((name) => `GENERATE_${name} = YES`)
  .concat("REFERENCES_RELATION = YES", "REFERENCES_LINK_SOURCE = NO", "SHOW_INCLUDE_FILES = YES")
  .join("\n");

it("keeps each branch of a #define in the layout of a folder's docs", async () => {
  const docs = new Docs(folderWith({ "ends.bi": "#ifdef A\n#define ENDING 1\n#else\n#define ENDING 2\n#endif\n" }));
  await build(docs.folder, { outputFolder: join(docs.folder, "out"), set: ["HAVE_DOT=NO"] });
  expect(
    textOf(docs.html("ends_8bi"))
      .match(/(?<=Definition at line )\d/g)
      .sort(),
  ).toEqual(["2", "4"]);
});

describe.each([
  ["fb2c build", built],
  ["the filter and repair", repaired],
])("the facts from %s", (_, route) => {
  let docs: Docs;
  let files: Record<string, string>;
  beforeAll(async () => {
    docs = await route(FILES, SETTINGS);
    files = docs.files();
  });
  const textIn = (name: RegExp): string =>
    Object.entries(files)
      .flatMap(([path, content]) =>
        name.test(path) && !path.includes("_source") ? (visibleText(path, content) ?? []) : [],
      )
      .join("\n")
      .replace(/\s+/g, " ");

  it.each(["html", "latex", "rtf", "man", "docbook"])("stand in %s", (format) => {
    const text = textIn(new RegExp(`^${format}/`));
    for (const fact of [
      '#include once "money/purse.bi"',
      '#include once "money/all.bi"',
      'Links a library: #inclib "coins"',
      'Sub bank.Ring Lib "tower" (p As Purse = Purse(1))',
      "Extern Import bank.rings As Long",
      'Extern "Windows"',
      "Its uses declare BoxOfLong.",
      "Say(String)",
      "Overridden in Purse",
      "Overrides Holder",
      "Implements bank.Note",
      "Public Methods",
    ])
      expect(text).toContain(fact);
    expect(text).not.toMatch(
      /[iI]mplemented|Implements Holder|Member Proc|Cast As String\(\)|bank\.\+|hidden Private Sub|#include [<'"]money\/all/,
    );
    const branches = text.matchAll(
      /LINE_END !"(\S+)" (?:What ends a line. )?((?:Available when: [\w ()]+?\) ?)+)Definition at line (\d+)/g,
    );
    expect(
      Array.from(
        branches,
        ([, value, when, line]) => `${line} ${value.includes("r") ? "CRLF" : "LF"} ${when.trim()}`,
      ).sort(),
    ).toEqual(["4 CRLF Available when: defined(__FB_WIN32__)", "6 LF Available when: not defined(__FB_WIN32__)"]);
  });

  it("stand in the XML, or in the list beside it", () => {
    const defines = docs.xml("purse_8bi").match(/<name>LINE_END<.*?<\/memberdef>/gs);
    expect(defines.map((xml) => [xml.match(/Available when/g).length, /bodystart="(\d+)"/.exec(xml)[1]])).toEqual([
      [1, "4"],
      [1, "6"],
    ]);
    const ring = Object.values(JSON.parse(files["xml/freebasic.json"])).find(({ name }) => name === "Ring");
    expect(ring).toMatchObject({
      extern: 'Extern "Windows"',
      notes: [['#include once "', ["money/purse.bi", expect.any(String)], '"']],
    });
  });

  it("give a Type and each entry of a namespace the line to include, and a module's Type none", () => {
    const count = (page: string) => textOf(docs.html(page)).split("#include once").length - 1;
    expect(["structHolder", "structPurse", "namespacebank", "structBoxOfLong"].map(count)).toEqual([1, 1, 3, 0]);
    expect(docs.html("purse_8bi")).toMatch(/Its uses declare <a class="el" href="struct\w+\.html">BoxOfLong</);
  });

  it("tell overloads apart in the side panel, in indexes and in a list that has one of them", () => {
    expect(textIn(/^html\/struct_?purse\.js$/i)).toMatch(/Purse\(Long\).*Purse\(String\)/);
    expect(textIn(/^html\/globals\.html$/)).toMatch(/Say\(Long\) : .*Say\(String\) : /);
    expect(textIn(/^html\/functions\.html$/)).toMatch(/Purse\(Long\) : Purse Purse\(String\) : Purse/);
    const references = docs
      .html("main_8bas")
      .match(/<p class="reference">References .*/g)
      .map(textOf)
      .join();
    expect(references).toContain("Say(String)");
    expect(references).not.toContain("Say(Long)");
  });

  it("list destructors under that word", () => {
    expect(textIn(/^html\/functions\.html$/)).toContain("- Destructors - Destructor Purse()");
    expect(textIn(/^html\/(?:functions.*html|menudata\.js|navtreedata\.js)$/)).not.toContain("~");
  });

  it("link a constructor's call to it, and the Type in a signature to the Type", () => {
    const [, anchor] = /href="[^"#]*(#\w+)">Purse<\/a> \(s As String\)/.exec(docs.html("structPurse"));
    expect(docs.html("main_8bas_source")).toMatch(new RegExp(`\\.html">Purse</a> = <a [^>]*${anchor}">Purse</a>`));
    expect(docs.html("namespacebank")).toMatch(/p As <a class="el" href="struct\w+\.html">Purse/);
  });

  it("leave no pseudo-C and no dead link", () => {
    expect([...leftoversIn(files), ...deadLinks(files)]).toEqual([]);
  });
});
