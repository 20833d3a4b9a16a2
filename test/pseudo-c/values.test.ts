// A value is text: whatever a string or the body of a macro holds, Doxygen takes none of it for a comment or a command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { built, XML_ONLY } from "../build/support.js";
import { readEntries, textOf } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";
import { documented } from "./documented.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const COUNT = 8 * Number(process.env.FUZZ_SCALE ?? 1);

const MARKS = String.raw`/* */ /** /*! /**< /*!< // /// //! //!< ///< / * ! \ \\ ' ${"`"} ${"```"} ~~~ " @ # { } ( ) [ ] < > ; , R $ %`;
const COMMANDS = String.raw`\cond @cond \endcond \code @endcode \verbatim \f$ \file @{ \deprecated <!-- \ilinebr`;
const content = fc
  .array(fc.constantFrom(...`${MARKS} ${COMMANDS}`.split(" "), " ", "word"), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(""));
const literal = fc.oneof(
  content.map((text) => `"${text.replaceAll('"', '""')}"`),
  content.map((text) => `!"${text.replace(/[\\"]/g, "\\$&")}"`),
);
/** Outside strings, a macro may hold any signs but those that start a FreeBASIC comment or string. */
const signs = content.map((text) => `a ${text.replace(/['"]/g, "")} b`);

/** Each place where a value can stand, in a declaration of `Subject`. */
const PLACES: Record<string, (value: string) => string> = {
  define: (value) => `#define Subject ${value}`,
  macro: (value) => `#macro Subject(n)\n  Print ${value}\n  Print ${value}\n#endmacro`,
  template: (value) => `#macro Subject(n)\n  Declare Sub n(ByRef s As String = ${value})\n#endmacro`,
  constant: (value) => `Const Subject = ${value}`,
  table: (value) => `Dim Shared Subject(1) As String = { _\n  ${value}, _\n  ${value} }`,
  bound: (value) => `Dim Shared Subject(Len(${value})) As Long`,
  size: (value) => `Dim Shared Subject As String * Len(${value})`,
  typed: (value) => `Dim Shared Subject As TypeOf(${value})`,
  bits: (value) => `Subject : 1 + Len(${value}) As Long`,
  condition: (value) => `#if __FB_BACKEND__ <> ${value}\nDeclare Sub Subject()\n#endif`,
  enumerator: (value) => `Subject = Len(${value})`,
  field: (value) => `Subject As String = ${value}`,
  declared: (value) => `Declare Sub Subject(ByRef s As String = ${value}, ByRef t As String = ${value})`,
  defined: (value) => `Sub Subject(ByRef s As String = ${value})\nEnd Sub`,
};

const cases = Object.entries(PLACES)
  .flatMap(([place, declare], at) => {
    const sample = (from: fc.Arbitrary<string>) => fc.sample(from, { seed: SEED * 100 + at, numRuns: COUNT });
    const values = [String.raw`"/** \deprecated */"`, '"//!"', '"/*!"', ...sample(literal)];
    return [...values, ...(/^(?:define|macro)$/.test(place) ? sample(signs) : [])].map((value) => ({
      place,
      declare,
      value,
    }));
  })
  .map(({ place, declare, value }, n) => {
    const subject = `'* Is subject ${n}.\n${declare(value).replace("Subject", `Subject${n}`)}`;
    const block = { enumerator: "Enum", field: "Type", bits: "Type" }[place];
    const text = block === undefined ? subject : `${block} Holder${n}\n${subject}\nEnd ${block}`;
    return { n, place, value, source: `${text}\n\n'* Follows subject ${n}.\nDeclare Sub Next${n}()\n` };
  });
const files = Object.fromEntries(cases.map(({ n, source }) => [`case${n}.bi`, source]));

/** The cases in which an entry is lost, or has other docs or another line than its own. */
function damagedIn(entries: ReturnType<typeof readEntries>): string[] {
  const byName = new Map(entries.map((entry) => [entry.name.replace(/.*::/, ""), entry]));
  return cases
    .filter(({ n, source }) => {
      const [subject, next] = [byName.get(`Subject${n}`), byName.get(`Next${n}`)];
      const ownDocs = subject?.docs.replace(/ ?(?:Available when:|Declares).*/, "");
      const isWhole = ownDocs === `Is subject ${n}.` && next?.docs === `Follows subject ${n}.`;
      return !isWhole || !next.lines.includes(source.split("\n").length - 1);
    })
    .map(({ place, value }) => `${place} ${value}`);
}

test("no value changes an entry through the filter", () => {
  const { entries, warnings } = documented(files);
  expect(damagedIn(entries)).toEqual([]);
  expect(warnings).toEqual([]);
});

test("nor through a build, whose pages show each value as it is written", async () => {
  const settings = "GENERATE_HTML = YES\nCASE_SENSE_NAMES = YES\nVERBATIM_HEADERS = NO\nSEARCHENGINE = NO\n";
  const folder = folderWith({ ...files, Doxyfile: XML_ONLY + settings });
  const { messages } = await built(folder);
  expect(damagedIn(readEntries(join(folder, "xml")))).toEqual([]);
  expect(messages).toEqual([]);
  const untrue = cases.filter(({ n, place, value }) => {
    const page = readFileSync(
      join(folder, "html", /field|bits/.test(place) ? `structHolder${n}.html` : `case${n}_8bi.html`),
    );
    const shown = textOf(page.toString().replaceAll("&#39;", "'").replaceAll("&#160;", " "));
    return !shown.includes(value.replace(/ +/g, " "));
  });
  expect(untrue.map(({ place, value }) => `${place} ${value}`)).toEqual([]);
});
