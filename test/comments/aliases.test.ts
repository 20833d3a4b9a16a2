import { join } from "node:path";
import { expect, test } from "vitest";
import { built, XML_ONLY } from "../build/support.js";
import { documented } from "../pseudo-c/documented.js";
import { readEntries } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";

const ALIASES = String.raw`"same{1}=\copydoc \1" "again{1}=\same{\1}" "like=\copydoc" "aside{1}=\note \1" \
  "pair{2}=\copybrief \2 With \1." "loop{1}=\loop{\1}"`;

const source = (uses: Record<string, string>) => `'* Shows a number.
Declare Sub Show Overload(ByVal n As Long)
'* Shows a text.
Declare Sub Show(ByRef s As String, ByVal n As Long)
${Object.entries(uses)
  .map(([name, use]) => `'* ${use}\nDeclare Sub ${name}()\n`)
  .join("")}`;

const NAMING = {
  Plain: String.raw`\same{Show(ByRef s As String, ByVal n As Long)}`,
  Escaped: String.raw`@same{show(s As String\, n As Long)}`,
  Nested: String.raw`\again{Show(s As String, n As Long)}`,
};

test("a build knows what each argument of an alias is", async () => {
  const uses = {
    ...NAMING,
    Bare: String.raw`\like Show(s As String, n As Long)`,
    Second: String.raw`\pair{Show(n As Long),Show(s As String\, n As Long)}`,
    Prose: String.raw`\aside{Show(s As String\, n As Long)}`,
  };
  const folder = folderWith({ "a.bi": source(uses), Doxyfile: `${XML_ONLY}ALIASES = ${ALIASES}\n` });
  expect((await built(folder)).messages).toEqual([]);
  const entries = readEntries(join(folder, "xml"));
  expect(Object.keys(uses).map((name) => entries.find((entry) => entry.name === name)?.docs)).toEqual([
    ...Array(4).fill("Shows a text."),
    "Shows a text. With Show(n As Long).",
    "Show(s As String, n As Long)",
  ]);
});

test("the filter takes a signature that is a whole argument for a name", () => {
  const uses = { ...NAMING, Prose: String.raw`\aside{Unlike Show(s As String\, n As Long) it waits.}` };
  const docs = documented(source(uses), { settings: { ALIASES } });
  expect([docs.warnings, ...Object.keys(uses).map((name) => docs.one(name).docs)]).toEqual([
    [],
    ...Array(3).fill("Shows a text."),
    "Unlike Show(s As String, n As Long) it waits.",
  ]);
});
