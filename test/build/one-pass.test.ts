// What a build does to the disk and how often it starts programs. Time belongs in the benchmark, but counts are exact.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { repairDoxyfile } from "../../src/build/repair-doxyfile.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf } from "./support.js";

const calls = vi.hoisted(() => ({ read: [] as string[], written: [] as string[], renamed: [] as string[][] }));

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return {
    ...fs,
    readFileSync: (path, ...rest) => (calls.read.push(String(path)), fs.readFileSync(path, ...rest)),
    writeFileSync: (path, ...rest) => (calls.written.push(String(path)), fs.writeFileSync(path, ...rest)),
    renameSync: (from, to) => (calls.renamed.push([from, to]), fs.renameSync(from, to)),
  };
});

afterEach(() => void vi.unstubAllEnvs());

const CODE = `'* \\file
#macro PAIR(title)
  Sub title##Up() : Show 1 : End Sub
  Sub title##Down() : Show "a" : End Sub
#endmacro
'* A purse.
Type Money
  cents As Long
  Declare Constructor(n As Long)
  Declare Constructor(text As String)
  Declare Property Whole As Long
End Type
Property Money.Whole As Long Export
  Return cents \\ 100
End Property
Operator + (a As Money, b As Money) As Money
  Return Money(a.cents + b.cents)
End Operator
Sub Show Overload (n As Long)
End Sub
Sub Show (text As String)
  Show 1
End Sub
PAIR(Level)
`;

const DOXYFILE = `OUTPUT_DIRECTORY = out
INPUT = a.bas
EXTRACT_ALL = YES
SOURCE_BROWSER = YES
REFERENCES_RELATION = YES
GENERATE_XML = YES
GENERATE_LATEX = YES
GENERATE_TREEVIEW = YES
HAVE_DOT = NO
`;

const timesIn = (paths: string[], isMeant: (path: string) => boolean): number => paths.filter(isMeant).length;

test("a build scans each page once, and then reads and writes each file once", async () => {
  const folder = folderWith({ Doxyfile: DOXYFILE, "a.bas": CODE });
  for (const list of Object.values(calls)) list.length = 0;
  await built(folder);
  const { read, written, renamed } = structuredClone(calls);
  const files = Object.keys(contentsOf(join(folder, "out")));
  expect(files.length).toBeGreaterThan(60);
  for (const name of files) {
    const published = join(folder, "out", name);
    const isStaged = (path: string): boolean => path !== published && path.endsWith(published);
    const partials = renamed.filter(([, to]) => to === published).map(([from]) => from);
    const isAdded = /freebasic\.json|manifest/.test(name);
    expect({
      name,
      reads: timesIn(read, (path) => path.endsWith(published)),
      writes: timesIn(written, (path) => path === published || partials.includes(path) || isStaged(path)),
    }).toEqual({ name, reads: isAdded ? 0 : /\.(html|xml|tex)$/.test(name) ? 2 : 1, writes: 1 });
  }

  calls.written.length = 0;
  await built(folder);
  expect(calls.written.filter((path) => path.startsWith(folder)).map((path) => basename(path))).toEqual([".fb2c-lock"]);
});

test("repair changes nothing after a build", async () => {
  const folder = folderWith({
    Doxyfile: `${DOXYFILE}HAVE_DOT = YES\nGENERATE_LATEX = NO\nCALL_GRAPH = YES\n`,
    "a.bas": CODE,
  });
  await built(folder);
  const docs = contentsOf(folder);
  expect(docs["out/xml/freebasic.json"]).toContain('"qualifiedName":"Money.Whole"');
  expect(await repairDoxyfile(folder)).toMatchObject({ repaired: 0, failed: 0 });
  expect(contentsOf(folder)).toEqual(docs);
});

test("the listings and tooltips that Doxygen is spared are there all the same", async () => {
  const folder = folderWith({ Doxyfile: DOXYFILE, "a.bas": CODE });
  await built(folder);
  const docs = contentsOf(join(folder, "out"));
  expect(docs["xml/a_8bas.xml"]?.match(/<codeline /g)).toHaveLength(CODE.match(/^(?!'\*).+$/gm)?.length ?? 0);
  expect(docs["html/a_8bas_source.html"]).toMatch(/<div class="ttc".*Type Money.*A purse\./);
  expect(docs["html/dynsections.js"]).toContain("powerTip");
  expect(docs["xml/Doxyfile.xml"] ?? "").not.toMatch(/'(?:SOURCE_TOOLTIPS|XML_PROGRAMLISTING)' default='no'/);
});

test.skipIf(process.platform === "win32")("Doxygen starts no process for each graph", async () => {
  const chain = Array.from({ length: 60 }, (_, at) => `Sub Step${at + 1}()\n  Step${at}\nEnd Sub\n`).join("");
  const graphs =
    "HAVE_DOT = YES\nCALL_GRAPH = YES\nMAX_DOT_GRAPH_DEPTH = 1\nDOT_IMAGE_FORMAT = svg\nGENERATE_LATEX = NO\n";
  const folder = folderWith({ Doxyfile: DOXYFILE + graphs, "a.bas": `Sub Step0()\nEnd Sub\n${chain}` });
  // Doxygen's children have this folder first on their PATH, whatever the build has put there.
  const tools = folderWith({ log: "" });
  const real = execFileSync("sh", ["-c", 'command -v "${DOXYGEN:-doxygen}"'], { encoding: "utf8" }).trim();
  writeFileSync(
    join(tools, "doxygen"),
    `#!/bin/sh\nexport OLD_PATH="$PATH"\nPATH='${tools}':"$PATH" exec '${real}' "$@"\n`,
  );
  writeFileSync(join(tools, "dot"), `#!/bin/sh\necho start >> '${tools}/log'\nPATH="$OLD_PATH" exec dot "$@"\n`);
  for (const name of ["doxygen", "dot"]) chmodSync(join(tools, name), 0o755);
  vi.stubEnv("DOXYGEN", join(tools, "doxygen"));
  await built(folder);
  const starts = readFileSync(join(tools, "log"), "utf8").match(/start/g)?.length;
  const files = readdirSync(join(folder, "out/html"));
  expect(files.filter((name) => name.endsWith("_cgraph.svg"))).toHaveLength(60);
  expect(starts).toSatisfy((count) => count >= 1 && count < 40);
  expect(files.filter((name) => /\.(?:md5|map|dot)$/.test(name))).toEqual([]);
});
