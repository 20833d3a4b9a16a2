import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pseudoCOf } from "../../src/emit/doxygen-input.js";
import { forEachDeclaration } from "../../src/parse/walk.js";
import { configure } from "../../src/preprocess/configuration.js";
import { usesIn } from "../../src/program/questions/names-in-code.js";
import { read } from "./read.js";

/** A header, and two modules that read it with their own values of the macro `X`. Both orders of the two are tried. */
describe.each([
  ["' a", "' b"],
  ["' b", "' a"],
])("a header lists what any reading declares (%s first)", (one, other) => {
  function readTwice(header: string, values: readonly string[], options = {}, tail = "") {
    const module = (start: string, value: string) => `${start}\n#define X ${value}\n#include "h.bi"\n`;
    const files = { "h.bi": header, "a.bas": module(one, values[0]), "b.bas": module(other, values[1]) + tail };
    return read(files, options);
  }

  test("procedures, and the calls of and in them", () => {
    const header = "Declare Sub Base_()\n#macro MAKE(n)\nSub n()\nBase_\nEnd Sub\n#endmacro\nMAKE(X)";
    const { outline, callees } = readTwice(header, ["Sow", "Reap"], {}, "Reap");
    expect(outline("h.bi").sort()).toEqual(["sub Base_()", "sub Reap()", "sub Sow()"]);
    expect([callees("h.bi"), callees("b.bas")]).toEqual([["h.bi:1", "h.bi:1"], ["h.bi:7"]]);
  });

  test("overloads", () => {
    const { outline } = readTwice("Declare Sub Put_ Overload(v As X)", ["Long", "String"]);
    expect(outline("h.bi").sort()).toEqual(["sub Put_(v As Long)", "sub Put_(v As String)"]);
  });

  test("where one overrules a default", () => {
    const { outline } = read({
      "h.bi": "#ifndef X\n#define X Sow\n#endif\nDeclare Sub X()",
      "a.bas": `${one}\n#include "h.bi"`,
      "b.bas": `${other}\n#define X Reap\n#include "h.bi"`,
    });
    expect(outline("h.bi").sort()).toEqual(["sub Reap()", "sub Sow()"]);
  });

  test("the members of a Type in a namespace", () => {
    const { outline } = readTwice("Namespace n\nType T\nid As Long\nX As Long\nEnd Type\nEnd Namespace", ["p", "q"]);
    expect(outline("h.bi").sort()).toEqual([
      "n.T.id As Long",
      "n.T.p As Long",
      "n.T.q As Long",
      "namespace n",
      "type n.T",
    ]);
  });

  test("the calls that one body makes", () => {
    const { callees } = readTwice("Declare Sub Sow()\nDeclare Sub Reap()\nSub Go()\nX\nEnd Sub", ["Sow", "Reap"]);
    expect(callees("h.bi").sort()).toEqual(["h.bi:1", "h.bi:2"]);
  });

  test("a branch that one of them leaves out, with its docs", () => {
    const header = "#if X\n'* Sows.\nDeclare Sub Sow()\n#else\n'* Reaps.\nDeclare Sub Reap()\n#endif";
    const { program, modules } = readTwice(header, ["0", "1"], { configuration: configure({ define: ["ANY"] }) });
    expect(pseudoCOf(modules.get("h.bi"), program, {})).toMatch(/Sows\..*\n.*Sow\(\).*\n.*\n.*Reaps\..*\n.*Reap\(\)/);
  });

  test("inside a namespace and outside", () => {
    const { outline } = read({
      "h.bi": "Declare Sub Go()",
      "a.bas": `${one}\nNamespace n\n#include "h.bi"\nEnd Namespace`,
      "b.bas": `${other}\n#include "h.bi"`,
    });
    expect([outline("h.bi"), outline("a.bas")]).toEqual([["sub Go()"], ["namespace n", "sub n.Go()"]]);
  });
});

test.each(["' a", "' z"])("a header that starts with %j may rely on one that it does not include", (start) => {
  const { callees } = read({
    "barista.bi": `${start}\nSub Carry(t As Tray)\nt.Tilt()\nEnd Sub`,
    "tray.bi": "' m\nType Tray\nDeclare Sub Tilt()\ncups As Long\nEnd Type",
  });
  expect(callees("barista.bi")).toEqual(["tray.bi:3"]);
});

const HEADERS = {
  "tins.bi":
    "#ifndef KIND\n#define KIND Long\n#endif\nType Tin\nv As KIND\nEnd Type\nDeclare Sub Fill Overload(v As KIND)",
  "hook.bi": "#ifndef HOOK\n#define HOOK Rest\n#endif\nDeclare Sub HOOK()\nPrivate Sub Tick()\nHOOK\nEnd Sub",
  "shop.bi": "Namespace shop\nDeclare Sub Sell()\nEnd Namespace\nExtern stock As Long\nDeclare Sub Rest()",
};

const STATEMENTS = [
  ...Object.keys(HEADERS).map((name) => `#include "${name}"`),
  ...['#include "missing.bi"', 'Namespace inner\n#include "shop.bi"\nEnd Namespace'],
  ...["#define KIND String", "#define KIND Double", "#define HOOK Sow", '#lang "fblite"'],
  ...["Sub Rest()\nEnd Sub", "Sub REST()\nTick\nEnd Sub", "Sub Sow()\nEnd Sub", "Sub Fill(v As Long)\nEnd Sub"],
  ...["Namespace SHOP\nSub Sell()\nEnd Sub\nEnd Namespace", "Declare Sub Sow()", "Dim Shared stock As Long"],
  ...["Rest", "Sow", 'Fill "a"', "Fill 1", "shop.Sell", "Dim t As Tin : t.v = stock"],
];

/** Each entry, and what each name in the code means. A file is known by its first line. */
function factsOf(texts: readonly string[], names: readonly number[]): string[] {
  const files = texts.map((text, index) => [`${names[index]}.bas`, `' module ${index}\n${text}`]).sort();
  const { program } = read({ ...Object.fromEntries(files), ...HEADERS });
  const fileOf = ({ source }) => (source.path.endsWith(".bi") ? source.path.slice(-7) : source.text.split("\n")[0]);
  const entryOf = ({ primary }) => `${primary.path.join(".")} at ${fileOf(primary.module)}:${primary.declaration.line}`;
  const facts: string[] = [];
  for (const module of program.files) {
    forEachDeclaration(module.members, (declaration) => facts.push(entryOf(program.symbolOf(declaration))));
    for (const { start, role, symbol } of usesIn(program, module))
      facts.push(`${fileOf(module)}@${start}: ${role} ${entryOf(symbol)}`);
  }
  return facts.sort();
}

test("renaming modules so that they sort differently changes no entry, link or call", () => {
  const module = fc.array(fc.constantFrom(...STATEMENTS), { minLength: 2, maxLength: 7 }).map((all) => all.join("\n"));
  const names = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  fc.assert(
    fc.property(fc.array(module, { minLength: 4, maxLength: 4 }), names, (texts, renamed) => {
      expect(factsOf(texts, renamed)).toEqual(factsOf(texts, [0, 1, 2, 3]));
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
  );
});
