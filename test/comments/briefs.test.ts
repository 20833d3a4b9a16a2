// What reaches the pages as a brief description, and as the text of a parameter.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built } from "../build/support.js";
import { documented } from "../pseudo-c/documented.js";
import { textOf } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";

const plain = (source: string) => documented(source, { plainComments: true });
const parametersIn = ({ xml }: { xml: string }) => xml.match(/<parameteritem>[^]*?<\/parameteritem>/g)?.map(textOf);

describe.each(["NO", "YES"])("a trailing doc comment of several lines, with JAVADOC_AUTOBRIEF = %s", (autobrief) => {
  test("is one text, whatever it follows", () => {
    const tail = (name: string) => `'*< First of ${name},\n      '*< and second.`;
    const docs = documented(
      `Type Lamp ${tail("Lamp")}
  watts As Long ${tail("watts")}
  Declare Sub Lit() ${tail("Lit")}
End Type
Enum Hue
  Red, ${tail("Red")}
  Blue ${tail("Blue")}
End Enum
Const MOST = 3 ${tail("MOST")}
#define LEAST 1 ${tail("LEAST")}
Type Watt As Long ${tail("Watt")}
Sub Fade( _
  a As Long, _ '*< One,
            _ '*< two.
  b As Long _ '*< Three.
  )
End Sub
Sub Glow() ${tail("Glow")}
End Sub
'* Last.
Declare Sub Last()`,
      { settings: { JAVADOC_AUTOBRIEF: autobrief } },
    );
    const names = ["Lamp", "Lamp::watts", "Lamp::Lit", "Red", "Blue", "MOST", "LEAST", "Watt", "Glow"];
    expect(names.map((name) => [docs.one(name).brief, docs.one(name).docs])).toEqual(
      names.map((name) => Array(2).fill(`First of ${name.replace("Lamp::", "")}, and second.`)),
    );
    expect([
      docs
        .one("Fade")
        .xml.match(/<declname>[^]*?<\/param>/g)
        ?.map(textOf),
      docs.one("Last").lines,
      docs.warnings,
    ]).toEqual([["a One, two.", "b Three."], [30], []]);
  });
});

test("ordinary comments after parameters describe those that nothing else does", () => {
  const docs = plain(`Print
'* \\brief Dims the light.
'* \\param level how far
Declare Sub Fade( _
  level As Long, _ ' overruled
  x As Long, y As Long, _ ' where <it> is
  secs As Double) ' how long

Declare Sub Glow( _
  a As Long, _ ' at the declaration
  b As Long)
' Glows a while.
Sub Glow( _
  a As Long, _ ' at the definition
  b As Long _ ' only here
  )
End Sub
Declare Sub Flash(n As Long) ' Flashes once.`);
  expect(["Fade", "Glow", "Flash"].map((name) => [docs.one(name).brief, parametersIn(docs.one(name))?.sort()])).toEqual(
    [
      ["Dims the light.", ["level how far", "secs how long", "x where <it> is", "y where <it> is"]],
      ["Glows a while.", ["a at the declaration", "b only here"]],
      ["Flashes once.", undefined],
    ],
  );
});

test("the name of something else is a heading, also above a description", () => {
  const docs = plain(`Type gauges
  Declare Sub Turn()
  Declare Sub Halt()
End Type
' gauges
Sub gauges.Turn()
End Sub
' Gauges
' Brings the needle to rest.
Sub gauges.Halt()
End Sub
Dim Shared w As Long ' gauges`);
  expect(["gauges::Turn", "gauges::Halt", "w"].map((name) => docs.one(name).docs)).toEqual([
    "",
    "Brings the needle to rest.",
    "gauges",
  ]);
});

test("the tags of a C header give a file and a procedure their parts", () => {
  const docs = plain(`' @file a.bas
' @author Kim
' @brief Opens valves.

'\\fn void Open_(int turns)
'\\ingroup valves
'\\note It sticks.
'\\brief Lets the water through.
'\\param[in] turns how far
Declare Sub Open_(turns As Long)`);
  expect([docs.one("a.bas").docs, docs.one("Open_").docs]).toEqual([
    "Opens valves. Author: Kim",
    "Lets the water through. Note: It sticks. turns how far",
  ]);
});

test("a box in the style of C is the file's, and its sides are no text", () => {
  const box = ["/*********", "* Counts sheep. *", "*     *", "* In fives. *", "*********/"].map((line) => `'${line}\n`);
  const docs = plain(`${box.join("")}\n#define COUNTER Long\n`);
  expect([docs.one("a.bas").docs, docs.one("COUNTER").docs]).toEqual(["Counts sheep. In fives.", ""]);
});

test("a name at the start of a brief description keeps its letter case in the lists", async () => {
  const type = (comment: string, name: string) => `${comment}\nType ${name}\n  n As Long\nEnd Type\n`;
  const folder = folderWith({
    Doxyfile: 'INPUT_FILTER = "fb2c --plain-comments"\nEXTRACT_ALL = YES\nGENERATE_LATEX = NO\nHAVE_DOT = NO\n',
    "fbtea.bi":
      "'* \\file\n'* \\brief fbtea brews.\n\nDeclare Sub brew()\n" +
      type("'* iCup holds tea.", "Cup") +
      type("'* \\brief brew() fills it.", "Pot") +
      type("' zlib stream of leaves", "Leaves") +
      type("'* keeps the POT warm.", "Cosy"),
  });
  await built(folder);
  const shown = ["annotated", "files"].map((page) => textOf(readFileSync(join(folder, `html/${page}.html`), "utf8")));
  for (const brief of ["iCup holds", "brew() fills", "zlib stream", "keeps the POT warm", "fbtea brews"])
    expect(shown.join()).toContain(brief);
});
