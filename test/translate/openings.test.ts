import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readSource } from "../../src/source/source.js";
import { Openings } from "../../src/translate/openings.js";
import { programFor } from "../../src/translate/options.js";
import { pseudoCTranslator } from "../../src/translate/translator.js";
import { folderWith } from "../support/files.js";

const INCLUDES = ['#include "d.bi"', '#include once "d.bi"', '#INCLUDE once "e.bi" \' Why.', '#include "gone.bi"'];

/** Lines whose meaning depends on what else has been read, or that change what a header has declared. */
const LINES = [
  ...INCLUDES,
  ...['#include "a.bas"', "#pragma once", "#ifndef GUARD\n#define GUARD", "#endif", "Option Escape", '\' $Lang: "qb"'],
  ...[
    "#define WIDE",
    "#undef WIDE",
    "#undef go",
    "#define Go Run1",
    "End Type",
    "Extern n As Long",
    "Dim Shared N As Long",
  ],
  "#ifdef WIDE\nDeclare Sub GO(n As Double)\n#else\nDeclare Sub go(n As Long)\n#endif",
  "Type Box\n  n As Long\n#ifdef WIDE\n  Declare Sub Grow()\n#endif\n  Declare Sub Draw()\nEnd Type",
  ...[
    "'* Goes. \\ref box\nDeclare Sub Go Overload()",
    "Sub gO()\nEnd Sub",
    "Sub box.DRAW()\nEnd Sub",
    "'* \\page box Boxes\n",
  ],
  ...[
    "Sub Use()\n  go n\n  Dim b As BOX\n  b.draw\n  b.grow\nEnd Sub",
    "Type Later As box",
    "Declare Sub Take(p As LATER Ptr)",
  ],
  ...[
    'Namespace Inner\n#include "e.bi"\nEnd Namespace',
    "Namespace inner\nDeclare Sub GO()\nEnd Namespace",
    "Using inner",
  ],
  ...[
    "go",
    "take 0",
    "__FB_UNIQUEID_PUSH__(ids)",
    "Dim Shared __FB_UNIQUEID__(ids) As Long",
    "'* \\fn Go\n'* Elsewhere.\n",
  ],
];

const MODULES = ["a.bas", "b.bas", "c.bas", "f.bas"];
const textOf = (lines, minLength, maxLength) =>
  fc
    .array(fc.constantFrom(...lines), { minLength, maxLength })
    .map((chosen) => chosen.map((line) => `${line}\n`).join(""));
const project = fc.record({
  opening: textOf(INCLUDES, 1, 2),
  headers: fc.tuple(textOf(LINES, 0, 6), textOf(LINES, 0, 6)),
  bodies: fc.tuple(...MODULES.map(() => textOf(LINES, 2, 9))),
  define: fc.constantFrom(undefined, ["WIDE"]),
  plainComments: fc.boolean(),
});

it("gives each module what it gives alone, after an opening that others have shared", () => {
  const folder = folderWith();
  let shared = 0;
  const holds = fc.property(project, ({ opening, headers, bodies, ...given }) => {
    for (const [index, name] of ["d.bi", "e.bi"].entries()) writeFileSync(join(folder, name), headers[index]);
    const paths = MODULES.map((name) => join(folder, name));
    for (const [index, path] of paths.entries())
      writeFileSync(path, `${"' Notes.\n\n".repeat(index)}${opening}${bodies[index]}`);
    const reported = [];
    const options = { ...given, report: (diagnostic) => reported.push(diagnostic) };
    const resultOf = (path, program) => ({
      text: pseudoCTranslator(options, program).text(program.add(readSource(path, options))),
      warnings: reported.splice(0),
      includes: [...program.includesFound],
    });
    const openings = new Openings(
      paths.map((path) => readSource(path, {})),
      options,
    );
    const programs = new Set();
    for (const path of paths) {
      const program = openings.programFor(path);
      programs.add(program);
      expect(resultOf(path, program)).toEqual(resultOf(path, programFor(options)));
    }
    if (programs.size < paths.length) shared++;
  });
  const numRuns = Number(process.env.FUZZ_RUNS ?? 200);
  fc.assert(holds, { seed: Number(process.env.FUZZ_SEED ?? 19), numRuns });
  expect(shared).toBeGreaterThan(numRuns / 3);
});
