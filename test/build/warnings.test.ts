import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Diagnostic } from "../../src/source/diagnostics.js";
import { folderWith } from "../support/files.js";
import { built, membersIn, XML_ONLY } from "./support.js";

const STRICT = `${XML_ONLY}GENERATE_HTML = YES\nEXTRACT_ALL = NO\nWARN_NO_PARAMDOC = YES\n`;
const DEAD_REFERENCE = "'* See \\ref nowhere.\nSub Go()\nEnd Sub\n";

const DOCUMENTED = String.raw`'* \file
'* \brief A program.

'* \brief A lamp.
Type Lamp
  watts As Long '*< Its power.
  '* \brief Makes one.
  Declare Constructor()
  '* \brief Ends one.
  Declare Destructor()
  '* \brief Its level.
  '* \return A percentage.
  Declare Property Level() As Long
  '* \brief Dims it.
  '* \param percent how bright
  Declare Property Level(ByVal percent As Long)
  '* \brief Copies one.
  '* \param other the original
  Declare Operator Let(ByRef other As Lamp)
  '* \brief Adds power.
  '* \param more watts
  Declare Operator +=(ByVal more As Long)
  '* \brief Steps on.
  Declare Operator Step()
End Type

'* \brief Takes anything.
Declare Sub Ignore(ByVal As Long)

'* \brief Takes more.
'* \param first the first
Declare Sub Half(ByVal first As Long, ByVal As Long)

'* \brief Switches all on.
Sub Switch()
End Sub

'* \brief Toggles all.
Declare Sub Toggle Overload()

'* \brief Toggles one.
'* \param which its number
'* \return Whether it was off.
Declare Function Toggle(ByVal which As Long) As Long

'* \brief Prints.
'* \param form the format
Declare Sub Report Cdecl(ByRef form As String, ...)

'* \brief Compares.
'* \param a one
'* \param b the other
'* \return Whether they differ.
Declare Operator <>(ByRef a As Lamp, ByRef b As Lamp) As Long

'* \brief Tools.
Namespace tools
  '* \brief Runs first.
  Sub Boot() Constructor
  End Sub
  '* \brief Has a name of C's.
  '* \param float a number
  Declare Sub char(ByVal float As Long)
End Namespace

Switch
`;

async function warningsOf(folder: string): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  const { messages } = await built(folder, { onDoxygenWarning: (warning) => warnings.push(warning) });
  expect(messages).toEqual([]);
  return warnings;
}

describe("WARN_NO_PARAMDOC", () => {
  test.each(["YES", "FAIL_ON_WARNINGS", "YES\nGENERATE_HTML = NO"])(
    "passes documented code with WARN_AS_ERROR = %j",
    async (policy) => {
      const folder = folderWith({
        Doxyfile: `${STRICT}WARN_AS_ERROR = ${policy}\n`,
        "a.bas": DOCUMENTED,
        "b.bi": "'* \\file\n\n#ifndef B_BI\n#define B_BI\n#endif\n",
      });
      expect((await built(folder)).messages).toEqual([]);
      expect(membersIn(folder)).toContain("Switch");
    },
  );

  test("still asks for what is missing, by FreeBASIC's names", async () => {
    const source = DOCUMENTED.replace("\\return A percentage.", "\n  '* More.").replace(/.*\\param more.*\n/, "");
    const warnings = await warningsOf(folderWith({ Doxyfile: STRICT, "a.bas": source }));
    expect(warnings.map(({ id, message }) => `${id}: ${message}`).sort()).toEqual([
      expect.stringMatching(/^doxygen-undocumented-parameter: parameters of member Operator Lamp\.\+= are not/),
      "doxygen-undocumented-result: return type of member Lamp.Level is not documented",
    ]);
  });
});

test("a warning comes whole, with its file, its line and the id of its kind", async () => {
  const source = "\n\n'* \\param a First.\nSub Go(ByVal a As Long, ByVal b As Long)\nEnd Sub\n";
  const folder = folderWith({
    Doxyfile: `${XML_ONLY}OOPS = 1\nEXTRACT_ALL = NO\n`,
    "a.bas": `'* \\file${source}`,
    "b.md": "See \\ref nowhere\n",
  });
  const warnings = (await warningsOf(folder)).sort((a, b) => a.file.localeCompare(b.file));
  expect(warnings).toMatchObject([
    {
      file: join(folder, "a.bas"),
      id: "doxygen-undocumented-parameter",
      message: expect.stringMatching(/\n +parameter 'b'$/),
    },
    { file: join(folder, "b.md"), line: expect.any(Number), id: "doxygen-unresolved-reference" },
    { file: join(folder, "Doxyfile"), id: "doxygen-setting", message: expect.stringContaining("'OOPS' at line 6") },
  ]);
});

test("a warning about FreeBASIC quotes no pseudo-C, and one about C stays as it is", async () => {
  const source = String.raw`'* \file

'* A box.
Type Box
  sides(1 To 3) As Long
  Declare Const Function char(ByRef s As String = ")") As Long
  Declare Operator [](ByVal n As Long) As Long
  '* Fills it.
  '* \param no Not there.
  Declare Sub Fill(items() As Box Ptr)
End Type
`;
  const folder = folderWith({
    Doxyfile: `${XML_ONLY}EXTRACT_ALL = NO\nGENERATE_HTML = YES\n`,
    "a.bas": source,
    "b.h": "/** \\file */\nint native(int n);\n",
  });
  expect((await warningsOf(folder)).map(({ message }) => message).sort()).toEqual([
    "Member Operator [] of type Box is not documented.",
    "Member char of type Box is not documented.",
    "Member native(int n) (function) of file b.h is not documented.",
    "Member sides of type Box is not documented.",
    "The following parameter of Box.Fill is not documented:\n  parameter 'items'",
    "argument 'no' of command @param is not found in the argument list of Box.Fill",
  ]);
});

test("a broken link in a folder gets no warning from Doxygen", async () => {
  const folder = folderWith({ "a.bas": "Const A = 1\n" });
  symlinkSync("nowhere", join(folder, "gone.bas"));
  expect((await built(folder)).messages.join()).not.toContain("not a readable file");
});

test("WARN_FORMAT is obeyed, on the screen and in the log", async () => {
  const settings = `${XML_ONLY}WARN_FORMAT = "$file($line) $text"\n`;
  const folder = folderWith({ Doxyfile: settings, Logging: `${settings}WARN_LOGFILE = log`, "a.bas": DEAD_REFERENCE });
  const { messages } = await built(folder, { onDoxygenWarning: () => expect.unreachable() });
  expect(messages).toEqual([expect.stringMatching(/a\.bas\(\d\) warning: unable to resolve/)]);
  expect((await built(join(folder, "Logging"))).messages).toEqual([]);
  expect(readFileSync(join(folder, "log"), "utf8")).toBe(`${messages[0]}\n`);
});

test("WARN_AS_ERROR = YES writes no docs, and shows the warning even when it goes to a log", async () => {
  const folder = folderWith({
    Doxyfile: `${XML_ONLY}WARN_AS_ERROR = YES\nWARN_LOGFILE = log`,
    "a.bas": DEAD_REFERENCE,
  });
  await expect(built(folder)).rejects.toThrow(/WARN_AS_ERROR is YES: .*a\.bas:\d: warning: unable to resolve/);
  expect(existsSync(join(folder, "xml"))).toBe(false);
});

test("a complaint about a setting is no warning to WARN_AS_ERROR, as in Doxygen", async () => {
  const folder = folderWith({ Doxyfile: `${XML_ONLY}WARN_AS_ERROR = YES\nOOPS = 1\n`, "a.bas": "Const A = 1\n" });
  expect((await built(folder)).messages).toEqual([expect.stringContaining("OOPS")]);
});

test("when Doxygen gives up, the failure has its words", async () => {
  const settings = `${XML_ONLY}GENERATE_HTML = YES\nHTML_HEADER = gone.html\nWARN_LOGFILE = log\n`;
  await expect(built(folderWith({ Doxyfile: settings, "a.bas": "Const A = 1\n" }))).rejects.toThrow(
    /Doxygen failed with exit code 1: .*gone\.html/,
  );
});
