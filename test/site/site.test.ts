import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { built, contentsOf } from "../build/support.js";
import { deadLinks } from "../repair/leftovers.js";
import { folderWith } from "../support/files.js";
import { LIBRARY } from "./project.js";

const PURSE = "html/structbank_1_1_purse.html";

async function outputOf(files: Record<string, string>, input = ""): Promise<Record<string, string>> {
  const [folder, outputFolder] = [folderWith(files), folderWith()];
  expect((await built(join(folder, input), { outputFolder })).messages).toEqual([]);
  return contentsOf(outputFolder);
}

const textOf = (html: string): string =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&#160;|\s+/g, " ")
    .trim();
const titlesOf = (html: string): string[] => (html.match(/<h2 [^>]*groupheader.*?<\/h2>/gs) ?? []).map(textOf);

/** The names in each summary, by its title. */
function sectionsOf(html: string): [string, string[]][] {
  return (html.match(/<div class="fb-summary".*?<\/table>/gs) ?? []).map((section) => [
    titlesOf(section)[0],
    Array.from(section.matchAll(/"memItemRight"[^>]*><a [^>]*>([^<]*)/g), ([, name]) => name),
  ]);
}

describe("a folder's site", () => {
  let output: Record<string, string>;
  beforeAll(async () => {
    output = await outputOf(LIBRARY);
  });

  test("a Type has its author's groups, the kinds, what is inherited, and what is private", () => {
    expect(sectionsOf(output[PURSE])).toEqual([
      ["Cleaning", ["Polish"]],
      ["Constructors", ["Purse", "Purse"]],
      ["Properties", ["Count"]],
      ["Methods", ["Empty", "Pay", "Pay", "Spend"]],
      ["Operators", ["Cast", "+="]],
      ["Fields", ["owner", "lining"]],
      ["Inherited from bank.Holder", ["Rattle"]],
      ["Private", ["Audit"]],
    ]);
    expect(titlesOf(output[PURSE]).slice(8).join()).toBe(
      ["Cleaning", "Constructors", "Properties", "Methods", "Operators", "Fields", "Private entries"]
        .map((title) => `${title} in detail`)
        .join(),
    );
    expect(output[PURSE].match(/class="memtitle"/g)).toHaveLength(13);
    expect(textOf(output[PURSE])).toMatch(/lining As Long protected/);
  });

  test("the whole description comes first, and every graph is folded", () => {
    expect(textOf(output[PURSE])).toMatch(/Purse Extends .*Holds coins\..*never tears.*no zip.*Inheritance.*Cleaning/);
    expect(Object.keys(output).filter((path) => output[path].includes("More..."))).toEqual([]);
    const graphs = output[PURSE].match(/<iframe/g).length;
    expect(output[PURSE].match(/<details class="fb-graph">/g)).toHaveLength(graphs);
  });

  test("a file has its constants apart from its variables", () => {
    const sections = Object.fromEntries(sectionsOf(output["html/bank_8bi.html"]));
    expect(sections).toMatchObject({ Constants: ["PURSE_LIMIT"], Variables: ["purseCount"], Macros: ["TWICE"] });
  });

  test.each([
    [PURSE, /Spend \(\) deprecated/],
    ["html/namespacebank.html", /Sock deprecated/],
    ["html/annotated.html", /Sock deprecated/],
    ["html/index.html", /Sock deprecated/],
  ])("%s marks what is deprecated, and nothing else", (path, marked) => {
    expect(textOf(output[path])).toMatch(marked);
    expect(output[path].match(/>deprecated</g)).toHaveLength(1);
  });

  test("the front page leads from its README to the Types and procedures", () => {
    expect(textOf(output["html/index.html"])).toMatch(
      /Keeps money.*Reference.*bank\.PurseHolds coins\..*bank\.OpenPurseFactoryOpens the purse factory\./,
    );
  });

  test("every page has a title and something to say", () => {
    const pages = Object.keys(output).filter((path) => path.endsWith(".html") && !path.includes("crawl"));
    expect(pages.filter((path) => !/<div class="title">\s*[^\s<]/.test(output[path]))).toEqual([]);
    expect(output["html/files.html"]).not.toContain(">docs<");
    expect(pages.filter((path) => /_8(?:md|dox)\./.test(path))).toEqual([]);
  });

  test("no link is dead, in pages or in scripts", () => {
    expect(deadLinks(output)).toEqual([]);
    // Without the pages, the check must miss them.
    for (const path of ["html/fb2c-search.js", "html/bank_8bi.js", "html/navtreeindex0.js"])
      expect(deadLinks({ [path]: output[path] }), path).not.toEqual([]);
  });
});

test("links hold with CREATE_SUBDIRS", async () => {
  const output = await outputOf({
    ...LIBRARY,
    Doxyfile: 'INPUT_FILTER = "fb2c --defaults"\nCREATE_SUBDIRS = YES\nHAVE_DOT = NO',
  });
  const purse = output[Object.keys(output).find((path) => path.endsWith("_purse.html"))];
  expect(sectionsOf(purse).map(([title]) => title)).toContain("Properties");
  expect(purse).toContain('src="../../fb2c-site.js"');
  expect(deadLinks(output)).toEqual([]);
});

describe("a Doxyfile of the user's own", () => {
  let output: Record<string, string>;
  beforeAll(async () => {
    const Doxyfile =
      "RECURSIVE = YES\nEXTRACT_ALL = YES\nGENERATE_TREEVIEW = YES\nGENERATE_LATEX = NO\nHAVE_DOT = NO\nCASE_SENSE_NAMES = NO";
    output = await outputOf({ "bank.bi": LIBRARY["inc/bank.bi"], Doxyfile });
  });

  test("keeps Doxygen's layout and search", () => {
    expect(output[PURSE]).toMatch(/navtree\.js.*MSearch.*Detailed Description/s);
    expect(Object.keys(output).filter((path) => path.includes("fb2c-s"))).toEqual([]);
  });

  test("has a side panel with no dead link, that tells overloads apart", () => {
    expect(deadLinks(output)).toEqual([]);
    expect(output["html/structbank_1_1_purse.js"].match(/(?<=\[ ")(?:Pay|Purse|Destructor)[^"]*/g)?.sort()).toEqual([
      "Destructor Purse",
      "Pay(Const String, Double)",
      "Pay(Long)",
      "Purse",
    ]);
  });

  test("is searched as FreeBASIC is spelled", () => {
    const data = Object.keys(output).filter((path) => /search\/all_\w+\.js$/.test(path));
    const keys = data.flatMap(
      (path) => output[path].match(/(?<=^ {2}\[')\w+(?=_\d+',\['(?:Operator|Destructor))/gm) ?? [],
    );
    expect([...new Set(keys)].sort()).toEqual(
      [
        "operator_20_2b",
        "operator_20_2b_3d",
        "operator_20cast_20as_20string",
        "operator_20mod",
        "destructor_20purse",
      ].sort(),
    );
  });
});

describe("the front page", () => {
  const RING = "' Rings the bell once.\nSub Ring()\nEnd Sub\n";

  test.each([
    ["Kettle boils water on a timer.\n\nLicense\n=======\n\nUse it.\n", "kettle"],
    ["Boils water on a timer, and then rings a bell.\n\n# Steam table\n\nSee there.\n", "kettle"],
    ["# Installation\n\nCopy it.\n", "kettle"],
    ["This is the kettle that we all have waited for.\n\n# Kettle 2\n", "Kettle 2"],
    ["# Doorbell\n", "Doorbell"],
    ["", "kettle"],
  ])("of the README %j names the project %j, and leads to the procedures", async (readme, name) => {
    const output = await outputOf({ "kettle/README.md": readme, "kettle/a.bas": RING }, "kettle");
    expect(output["html/files.html"]).toContain(`<title>${name}: `);
    expect(output["html/index.html"]).toMatch(/href="files\.html">Files<.*href="a_8bas\.html#a\w+">Ring</s);
  });

  test("of an author's \\mainpage leads there too", async () => {
    const output = await outputOf({ "a.bas": `'* \\mainpage Bells\n'* Loud ones.\n\n${RING}` });
    expect(textOf(output["html/index.html"])).toMatch(/Loud ones\..*RingRings the bell once\./);
  });
});

test("an author's topics are listed, sorted and found", async () => {
  const output = await outputOf({
    "a.bi": "'* \\defgroup bells Bells\n\n'* Loudest.\n'* \\ingroup bells\nConst LOUD = 9\n",
  });
  expect(output["html/index.html"]).toMatch(/href="(?:topics|modules)\.html">Topics</);
  expect(sectionsOf(output["html/group__bells.html"])).toEqual([["Constants", ["LOUD"]]]);
  expect(output["html/fb2c-search.js"]).toContain("group__bells.html");
  expect(deadLinks(output)).toEqual([]);
});

test("an ordinary comment can deprecate too", async () => {
  const output = await outputOf({
    "a.bi":
      "' Rings once.\n' Deprecated: use Chime.\nDeclare Sub Ring()\n\n' Deprecated names ring here.\nDeclare Sub Chime()\n",
  });
  expect(textOf(output["html/a_8bi.html"])).toMatch(/Ring \(\) deprecated.*Chime \(\) Deprecated names/);
});

test("a brief keeps its letter case in the lists", async () => {
  const output = await outputOf({
    "a.bi": "'* \\file a.bi\n'* libbell in one file.\n\n'* \\brief zlib stream.\nType Stream\n  x As Long\nEnd Type\n",
  });
  expect(textOf(output["html/files.html"])).toContain("libbell in one file");
  expect(textOf(output["html/annotated.html"])).toContain("zlib stream");
});
