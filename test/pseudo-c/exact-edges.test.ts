import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { built, contentsOf, XML_ONLY } from "../build/support.js";
import { type Entry, readEntries } from "../support/doxygen.js";
import { folderWith } from "../support/files.js";
import { documented } from "./documented.js";

const RELATIONS = `${XML_ONLY}RECURSIVE = YES\nEXTRACT_PRIVATE = YES\nEXTRACT_STATIC = YES\nSOURCE_BROWSER = YES
REFERENCES_RELATION = YES\nREFERENCED_BY_RELATION = YES\nOUTPUT_DIRECTORY = out\n`;
const EVERY_FORMAT = ["HTML", "LATEX", "RTF", "MAN", "DOCBOOK", "TREEVIEW"]
  .map((format) => `GENERATE_${format} = YES\n`)
  .concat("GENERATE_TAGFILE = out/all.tag\n")
  .join("");

function fixture(name: string): Record<string, string> {
  const folder = new URL(`../${name}/`, import.meta.url);
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), "utf8")]));
}

/** Runs `fb2c build` on the files. */
async function buildOf(files: Record<string, string>, settings = "") {
  const folder = folderWith({ ...files, Doxyfile: RELATIONS + settings });
  const { messages, notes } = await built(folder);
  const output = contentsOf(join(folder, "out"));
  const entries = readEntries(join(folder, "out", "xml"));
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const place = ({ bodyFile, file, xml, lines }: Entry) =>
    `${bodyFile || file}:${/bodystart="(\d+)"/.exec(xml)?.[1] ?? lines[0]}`;
  return {
    messages,
    notes,
    output,
    entries,
    /** Where the procedures are defined that the one at `file:line` calls, itself included. */
    callsAt(at: string): string[] {
      const callers = entries.filter((entry) => entry.kind === "function" && place(entry) === at);
      expect(callers, `procedures at ${at}`).not.toEqual([]);
      return this.callsOf(callers).map(place).filter(isFirst).sort();
    },
    callsOf(callers: Entry[]): Entry[] {
      const ids = callers.flatMap(({ xml }) => [...xml.matchAll(/<references refid="([^"]*)"/g)]);
      return ids.map(([, id]) => byId.get(id) as Entry).filter(({ kind }) => kind === "function");
    },
  };
}

function isFirst(item: string, index: number, all: string[]): boolean {
  return all.indexOf(item) === index;
}

describe("overloads, operators and namesakes in every format", () => {
  const files = fixture("fixtures/namesakes");
  let docs: Awaited<ReturnType<typeof buildOf>>;
  beforeAll(async () => {
    docs = await buildOf(files, EVERY_FORMAT);
  }, 120_000);

  test("no file and no warning shows a made-up name", () => {
    expect(docs.messages).toEqual([]);
    expect(Object.entries(docs.output).flatMap((file) => (file.join().includes("qfb") ? [file[0]] : []))).toEqual([]);
  });

  test("each entry has the id and the name that it has with the filter", () => {
    const shown = (entries: Entry[]) =>
      entries
        .flatMap(({ id, name, kind }) => (kind === "dir" ? [] : `${id} ${name}`))
        .filter(isFirst)
        .sort();
    const byFilter = shown(documented(files).entries);
    expect(byFilter.length).toBeGreaterThan(60);
    // With the filter, some versions of Doxygen keep only the first of two aliases with one name.
    const isKept = (entry: string) => !/^other_8bas\S* Handle$/.test(entry);
    expect(shown(docs.entries).filter(isKept)).toEqual(byFilter.filter(isKept));
  });

  test("the tag file and the links lead to anchors that exist", () => {
    const links = [
      ...docs.output["all.tag"].matchAll(/<anchorfile>([^<]*)<\/anchorfile>\s*<anchor>([^<]*)/g),
      ...Object.entries(docs.output).flatMap(([file, text]) =>
        file.endsWith(".html") ? [...text.matchAll(/(\w+\.html)#(a[\da-f]{32,})/g)] : [],
      ),
    ];
    expect(links.length).toBeGreaterThan(300);
    const dead = links.filter(([, page, anchor]) => !docs.output[join("html", page)]?.includes(`id="${anchor}"`));
    expect(dead.map(([link]) => link)).toEqual([]);
  });

  test("an override is still known as one", () => {
    const overriding = docs.entries.filter(({ name, xml }) => name === "Disc::Paint1" && xml.includes("<reimplements"));
    expect(overriding.map(({ args }) => /\(.*\)/.exec(args)?.[0]).sort()).toEqual(["()", "(ByVal Long colour)"]);
  });

  test("each caller of one name is listed", () => {
    const helper = docs.entries.find(({ name, file }) => name === "Helper" && file === "money.bas") as Entry;
    expect(helper.xml.match(/<referencedby [^>]*>My_Money::My_Money</g)).toHaveLength(2);
    expect(helper.xml).toContain(">operator&lt;</referencedby>");
  });

  test("an index has one line for each overload, and the search one for each name", () => {
    expect(docs.output[join("html", "globals_func.html")].match(/(?<=<li>)Show\(.*?\)/g)).toEqual([
      "Show(Long)",
      "Show(My_Money, Long)",
    ]);
    const search = Object.keys(docs.output).filter((file) => /search.all_\w+\.js$/.test(file));
    const lines = search.flatMap((file) => new Function(`${docs.output[file]}; return searchData`)());
    const results = (id: string) =>
      lines.filter(([own]) => own.replace(/_\d+$/, "") === id).map(([, all]) => all.length - 1);
    expect([results("move"), results("operator_20_2d"), results("operator_20_5c_3d")]).toEqual([[2], [2], [1]]);
  });

  test("the constructors stand together, and overloads are numbered", () => {
    const page = docs.output[join("html", "structMy__Money.html")];
    const titles = [...page.matchAll(/<h2 [^>]*class="(?:memtitle|groupheader)">(.*)<\/h2>/g)].map(([, title]) =>
      title.replace(/<span class="permalink">.*?<\/span>|<[^>]*>/g, ""),
    );
    const start = titles.findIndex((title) => title.startsWith("Constructor &amp; Destructor"));
    expect(titles.slice(start + 1, start + 4).map((title) => title.replace("Constructor ", ""))).toEqual(
      [1, 2, 3].map((number) => `My_Money() [${number}/3]`),
    );
  });
});

describe("the ledger", () => {
  const files = fixture("golden/overloads/input");
  let docs: Awaited<ReturnType<typeof buildOf>>;
  beforeAll(async () => {
    docs = await buildOf(files, "GENERATE_HTML = YES\nHAVE_DOT = YES\nCALL_GRAPH = YES\nDOT_IMAGE_FORMAT = svg\n");
  }, 120_000);
  const named = (name: string) => docs.entries.filter((entry) => entry.name === name);

  test.each([
    ["an overload", "money.bas:61", ["money.bas:57"]],
    ["one of two operators with one sign", "money.bas:49", ["money.bas:41"]],
    ["a getter from a Cast", "money.bas:21", ["money.bas:29"]],
    ["a setter from a constructor", "money.bas:10", ["money.bas:33"]],
    ["three operators", "ledger.bas:12", ["money.bas:17", "money.bas:49", "money.bas:53"]],
    ["nothing for the type of a parameter", "money.bas:17", []],
  ])("calls %s", (_, caller, callees) => {
    expect(docs.callsAt(caller)).toEqual(callees);
  });

  test("each body that one use of a macro makes has its own calls, and the line of that use", () => {
    const summary = (name: string) => [named(name)[0].lines, docs.callsOf(named(name)).map((callee) => callee.name)];
    expect(["Stack_of_Long::Push", "Stack_of_Long::Count", "Stack_of_Money::Push"].map(summary)).toEqual([
      [[5], ["Stack_of_Long::Count"]],
      [[5], []],
      [[4], ["Stack_of_Money::Count", "Money::Money"]],
    ]);
  });

  test("a macro's calls belong to its user, who keeps the reference to it", () => {
    expect(named("check_stacks")[0].references.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["TWICE", "Doubled"]),
    );
  });

  test("a list of references tells overloads apart by their parameters", () => {
    const page = docs.output[join("html", "ledger_8bas.html")];
    expect(page.match(/(?<=>)Show\([^<]*(?=<\/a>)/g)).toEqual(
      expect.arrayContaining(["Show(Money)", "Show(Money Ptr, Long)"]),
    );
  });

  test("the listing is the source", () => {
    const listing = docs.output[join("html", "ledger_8bas_source.html")];
    expect(listing.match(/<div class="line">/g)).toHaveLength(files["ledger.bas"].trimEnd().split("\n").length);
  });

  test("a call graph has a box for each overload, and each box leads to its own", () => {
    const [page, anchor] = named("check_printing")[0].id.split("_1");
    const graph = docs.output[join("html", `${page}_${anchor}_cgraph.svg`)];
    const overloads = named("Show").filter(({ id }) => id.startsWith("money_8bas") && graph.includes(id.slice(-33)));
    expect(overloads).toHaveLength(4);
    expect(graph).not.toContain("qfb");
  });

  test("the filter lists what macros make at the same line, and draws no edge from a crowded one", () => {
    const filtered = documented(files, { alone: true });
    expect(filtered.warnings).toEqual([]);
    expect(filtered.one("Stack_of_Long::Count").lines).toEqual([5]);
    expect(
      filtered.entries.filter(({ name, references }) => name.startsWith("Stack_of") && references.length > 0),
    ).toEqual([]);
    expect(filtered.uses("check_stacks")).toContain("Stack_of_Money::Push");
  });
});

describe("two programs in one folder", () => {
  const program = (field: string) => `Type Player
  ${field} As Long
  Declare Constructor()
End Type
Namespace game
  Private Sub Helper()
  End Sub
End Namespace
Constructor Player()
  game.Helper
End Constructor
Sub Start()
  Dim one As Player
End Sub
`;
  let docs: Awaited<ReturnType<typeof buildOf>>;
  beforeAll(async () => {
    docs = await buildOf({ "darts/main.bas": program("score"), "radio/main.bas": program("volume") }, EVERY_FORMAT);
  }, 120_000);

  test("each type has its own page, and the first keeps its address", () => {
    const fields = docs.entries.filter(({ kind }) => kind === "variable");
    expect(fields.map(({ id, name }) => `${id.replace(/_1a\w+$/, "")} ${name}`).sort()).toEqual([
      "structPlayer Player::score",
      "structPlayer_in_radio_main_bas Player::volume",
    ]);
    expect(docs.output[join("html", "structPlayer_in_radio_main_bas.html")]).toContain("volume");
    expect(docs.output[join("html", "structPlayer.html")]).not.toContain("volume");
  });

  test.each(["annotated.html", "classes.html", "annotated_dup.js", "functions.html", "namespacemembers.html"])(
    "%s tells them apart by file",
    (page) => {
      const files = docs.output[join("html", page)].match(/\(\w+\/main\.bas\)/g) ?? [];
      expect(files.filter(isFirst)).toEqual(["(darts/main.bas)", "(radio/main.bas)"]);
    },
  );

  test("each call stays in its program", () => {
    const folderOf = ({ xml }: Entry) => /bodyfile="(\w+)/.exec(xml)?.[1];
    const callers = docs.entries.filter(({ name }) => name === "Start" || name === "Player::Player");
    expect(callers).toHaveLength(4);
    for (const caller of callers) expect(docs.callsOf([caller]).map(folderOf)).toEqual([folderOf(caller)]);
  });
});

describe("procedures that share a line", () => {
  const source = `Sub Left1() : End Sub : Sub Right1() : End Sub
Sub GoLeft() : Left1 : End Sub : Sub GoRight() : Right1 : End Sub
'* \\param wrong Is not there.
Sub Last(ByVal n As Long)
  GoRight
End Sub
`;
  let docs: Awaited<ReturnType<typeof buildOf>>;
  beforeAll(async () => {
    docs = await buildOf({ "a_b.bas": source }, EVERY_FORMAT);
  }, 120_000);

  test("have their own calls", () => {
    const calls = (name: string) => docs.callsOf(docs.entries.filter((entry) => entry.name === name));
    expect(["GoLeft", "GoRight", "Last"].map((name) => calls(name).map((callee) => callee.name))).toEqual([
      ["Left1"],
      ["Right1"],
      ["GoRight"],
    ]);
  });

  test("are at the lines of the source, and so is what follows", () => {
    const lines = docs.entries.filter(({ kind }) => kind === "function").map(({ name, lines }) => `${name} ${lines}`);
    expect(lines.sort()).toEqual(["GoLeft 2", "GoRight 2", "Last 4", "Left1 1", "Right1 1"]);
    expect(docs.entries.find(({ name }) => name === "Last")?.xml).toMatch(/bodyend="6".*startline="2" endline="2"/s);
    expect(docs.messages.join()).toMatch(/a_b\.bas:[34]: /);
  });

  test.each(["html", "latex", "rtf", "man", "docbook"])("%s gives those lines too", (format) => {
    const text = Object.entries(docs.output).flatMap(([file, text]) => (file.startsWith(format) ? text : []));
    const sentences = text.join("\n").match(/Definition at line .*?(?= of file)/g) ?? [];
    const numbers = sentences.map((sentence) => /\d+(?=\D*$)/.exec(sentence)?.[0]);
    expect(numbers.sort().join()).toBe("1,1,2,2,4");
    expect(text.join()).not.toMatch(/(?<!id="\w*)l0000[7-9]|qfb/);
  });
});

test("a Private procedure of a header is linked from its includer, and is what it is with the filter", async () => {
  const files = { "h.bi": "Private Sub Tidy()\nEnd Sub\n", "a.bas": '#include "h.bi"\nSub User()\n  Tidy\nEnd Sub\n' };
  const docs = await buildOf(files);
  expect(docs.callsAt("a.bas:2")).toEqual(["h.bi:1"]);
  const tidy = docs.entries.find(({ name }) => name === "Tidy");
  expect(tidy?.id).toBe(documented(files).one("Tidy").id);
  expect(tidy?.xml).toContain('static="yes"');
});

test("a Declare and its Private definition in another file are one entry, with the docs of both", async () => {
  const docs = await buildOf({
    "h.bi": `'* Tidies up.
Declare Sub Tidy(ByVal n As Long = 1)
Namespace n
  '* Sweeps.
  Declare Sub Sweep()
End Namespace
Declare Sub Plain()
Declare Sub Other()
`,
    "a.bas": `#include "h.bi"
Namespace n
  Private Sub Sweep()
  End Sub
End Namespace
Private Sub Plain()
End Sub
'* \\details With a broom.
Private Sub Tidy(ByVal n As Long)
  ..n.Sweep
End Sub
`,
  });
  expect(docs.messages).toEqual([]);
  const procedures = docs.entries.filter(({ kind }) => kind === "function");
  expect(procedures.map(({ name, docs }) => `${name}: ${docs}`).sort()).toEqual([
    "Other: ",
    "Plain: ",
    "Tidy: Tidies up. With a broom.",
    "n::Sweep: Sweeps.",
  ]);
  expect(docs.callsAt("a.bas:9")).toEqual(["a.bas:3"]);
});

test("a procedure calls itself only if it does", async () => {
  const docs = await buildOf({ "a.bas": "Sub Plain()\nEnd Sub\nSub Again()\n  Again\nEnd Sub\n" });
  expect([docs.callsAt("a.bas:1"), docs.callsAt("a.bas:3")]).toEqual([[], ["a.bas:3"]]);
});

test("the name of a parameter is no use of a global, and docs after a header stay with it", async () => {
  const docs = await buildOf({
    "a.bas": `Dim Shared count As Long
Declare Sub First(ByVal count As Long) '*< The first.
Sub Second(ByVal count As Long, ByVal First As Long)
End Sub
Sub Third(ByVal a As Long, _ '*< It's a "number.
          ByRef b As String = "don't") '*< A text.
  Second 1, 2
End Sub
`,
  });
  expect(docs.entries.flatMap(({ name, references }) => references.map((used) => `${name} ${used.name}`))).toEqual([
    "Third Second",
  ]);
  expect(docs.entries.find(({ name }) => name === "First")?.brief).toBe("The first.");
});

test("a definition whose Declare or Type is not at hand is listed with its calls", async () => {
  const docs = await buildOf({
    "a.bas": `Type Box
  n As Long
End Type
Namespace geo
  Const Zero = 0
End Namespace
Sub Log1() : End Sub
${["Box.Fill", "geo.Move", "Missing.Open1"].map((name) => `Sub ${name}()\n  Log1\nEnd Sub\n`).join("")}`,
  });
  expect(docs.messages.filter((message) => /declared|matching/.test(message))).toEqual([]);
  const callers = docs.entries.filter(({ references }) => references.length > 0).map(({ name }) => name);
  expect(callers.sort()).toEqual(["Box::Fill", "Missing::Open1", "geo::Move"]);
});

test("a header that is included inside a namespace is listed there", async () => {
  const docs = await buildOf({
    "part.bi": "#define PART 1\n'* Helps.\nSub Help()\nEnd Sub\nConst Last = 1 '*< The last.\n",
    "a.bas": 'Namespace tools\n#include "part.bi"\nEnd Namespace\nSub User()\n  tools.Help\nEnd Sub\n',
  });
  const briefs = docs.entries
    .filter(({ name }) => name.startsWith("tools::"))
    .map(({ name, brief }) => `${name} ${brief}`);
  expect(briefs.sort()).toEqual(["tools::Help Helps.", "tools::Last The last."]);
  expect(docs.callsAt("a.bas:4")).toEqual(["part.bi:3"]);
});

test("a warning names an overload by its real name", async () => {
  const docs = await buildOf({
    "a.bas": "Declare Sub Show Overload (n As Long)\n'* \\param wrong No.\nDeclare Sub Show(x As Double)\n",
  });
  expect(docs.messages.join()).toMatch(/argument list of Show\b/);
});

test("an index in a binary file rules out made-up names, and the build says so", async () => {
  const docs = await buildOf(fixture("fixtures/namesakes"), "GENERATE_HTML = YES\nSERVER_BASED_SEARCH = YES\n");
  expect(docs.notes.join()).toContain("with SERVER_BASED_SEARCH, calls are linked by name");
  expect(Object.values(docs.output).join()).not.toContain("qfb");
});
