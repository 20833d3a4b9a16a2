import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runProgram } from "../emit/programs.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const HEADER = `/'*
DialStyle:
@DIAL_ROUND: a full circle
@DIAL_HALF: the upper half

The shapes of a dial.
'/
Enum DialStyle
  DIAL_ROUND = 1 Shl 0
  DIAL_HALF
End Enum

/'* Dial:
@value: where the needle points

One instrument.
'/
Type Dial
  value As Double
  Private:
  secret As Long
End Type

'* DIAL_TICKS:
'*
'* How many ticks a dial has.
#define DIAL_TICKS &h0C

Declare Function dial_new Cdecl( _
  ByVal style As DialStyle, _
  ByVal label As Const ZString Ptr, _
  ...) As Dial Ptr
`;

const SOURCE = `/'*
SECTION:dial
@short_description: a gauge with a needle

Dials show one value.
'/
#include once "dial.bi"

/'*
dial_new:
@style: the shape to draw
@label: the text below the needle
@...: pairs of names and values

Makes a dial.

Returns: the new dial
'/
Function dial_new Cdecl Alias "dial_new"(ByVal style As DialStyle, ByVal label As Const ZString Ptr, ...) As Dial Ptr Export
  Return New Dial
End Function
`;

test("gtk-doc documents what -f -a -c writes, filled-in templates included", () => {
  const root = folderWith({ "src/dial.bas": SOURCE });
  const template = fb2c(["-g"], {
    input: "Declare Function dial_turn(ByRef d As Dial, by As Single) As Long\n",
  }).stdout;
  writeFileSync(join(root, "src", "dial.bi"), HEADER + template.replace("@by: FIXME", "@by: the angle to add"));
  expect(fb2c(["-f", "-a", "-c"], { cwd: join(root, "src") })).toMatchObject({ status: 0, stderr: "" });

  const common = ["--module=dial", "--source-dir=c_src"];
  runProgram("gtkdoc-scan", common, root);
  runProgram("gtkdoc-mkdb", [...common, "--output-format=xml"], root);

  const text = readFileSync(join(root, "xml", "dial.xml"), "utf8")
    .replace(/<[^>]*>/g, "")
    .replace(/(?:\s|&#160;)+/g, " ");
  for (const expected of [
    "a gauge with a needle",
    "Dial * dial_new (DialStyle style, const char *label, ...);",
    "style the shape to draw",
    "label the text below the needle",
    "Returns the new dial",
    "DIAL_HALF the upper half",
    "where the needle points",
    "How many ticks a dial has.",
    "by the angle to add",
  ]) {
    expect(text).toContain(expected);
  }
  expect(text).not.toContain("secret");
  expect(readFileSync(join(root, "dial-undocumented.txt"), "utf8")).toMatch(/^100% symbol docs coverage/);
});
