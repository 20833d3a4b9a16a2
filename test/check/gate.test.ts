import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { check } from "../../src/check/check.js";
import { Program } from "../../src/program/program.js";
import { sourceFromText } from "../../src/source/source.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const LIBRARY = `'* \\defgroup tools Tools

'* A jar. \\anchor jar-notes
Type Jar
  n As Long '*< How full.
  '* COMMENT
  Declare Sub Fill()
  '* Empties it.
  Declare Sub Drain(n As Long) '*< \\param n How much.
  '* Adds.
  Declare Operator += (n As Long)
End Type
`;

function findingsFor(comment: string, rule: string) {
  const program = new Program();
  const module = program.add(sourceFromText("inc/jar.bi", LIBRARY.replace("COMMENT", comment)));
  const others = {
    pages: [sourceFromText("guide.dox", "/** \\page guide Guide\n\\section first-steps Steps */")],
    files: ["docs/notes.md"],
    foreign: ["<name>Lid</name>"],
  };
  return check([module], program, false, others).findings.filter((finding) => finding.rule === rule);
}

describe("references", () => {
  it.each([
    ...["\\ref drain", "\\ref Jar.Drain(n As Long).", "\\ref Jar::n", "@copydoc Drain", "\\ref Jar.+=(n As Long)"],
    ...["\\ref tools", "\\ref jar-notes", "\\subpage guide", "\\ref first-steps", "\\ref index", "\\ref Lid"],
    ...["\\ref jar.bi", "\\ref inc/jar.bi", "\\see notes.md", "\\see Drain(), Jar and n.", "\\see the manual"],
    ...[
      "\\see https://example.org/a",
      "\\see example.org",
      "\\see above",
      "`\\ref Gone`",
      "\\code \\ref Gone \\endcode",
    ],
  ])("passes %s", (comment) => {
    expect(findingsFor(comment, "unresolved-reference")).toEqual([]);
  });

  it.each([
    ["Use \\ref Gone.", "\\ref Gone", 15],
    ["\\copydoc Jar.Gone", "\\copydoc Jar.Gone", 15],
    ["\\see Drain, Gone", "\\see Gone", 18],
    ["\\sa Gone()", "\\sa Gone()", 10],
    ["\\ref last-steps", "\\ref last-steps", 11],
    ["\\ref gone.bi", "\\ref gone.bi", 11],
    ["\\link Gone text \\endlink", "\\link Gone", 12],
  ])("finds %s", (comment, what, column) => {
    expect(findingsFor(comment, "unresolved-reference")).toMatchObject([
      { line: 6, column, name: "Jar.Fill", message: `${what} leads nowhere` },
    ]);
  });

  it("are checked in a file's comment and on pages", () => {
    const cwd = folderWith({ "a.bi": "'* \\file\n'* See \\ref Lost.\n", "b.dox": "/** \\page b B\n\\ref Gone */\n" });
    expect(fb2c(["check"], { cwd }).stdout).toMatch(/^a.bi:2:13: \\ref Lost leads.*\nb.dox:2:6: \\ref Gone leads/);
  });
});

it("finds a result that is described for a Sub", () => {
  expect(findingsFor("Fills. \\returns Nothing.", "returns-on-sub")).toMatchObject([
    { line: 6, column: 13, message: "\\returns describes a result, and Sub Jar.Fill has none" },
  ]);
  expect(findingsFor("Fills, and returns at once.", "returns-on-sub")).toEqual([]);
});

const WRONG = { "in,c/jar.bi": "'* Fills.\n'* \\param litres How much.\nDeclare Sub Fill()\n" };

describe("--fail-on", () => {
  it.each([
    [[], 0],
    [["--fail-on", "undocumented,returns-on-sub"], 0],
    [["--fail-on", "undocumented,unknown-parameter"], 1],
    [["--fail-on", "unknown-parameter", "--fail-on", "undocumented"], 1],
    [["--fail-on", "all"], 1],
    [["--fail-on", "everything"], 2],
  ])("%j ends with %i", (args, status) => {
    expect(fb2c(["check", ...args, "."], { cwd: folderWith(WRONG) }).status).toBe(status);
  });
});

it("writes annotations under GitHub Actions, with paths from the workspace", () => {
  const top = folderWith(WRONG);
  const options = { cwd: join(top, "in,c"), env: { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: top } };
  const rest =
    "file=in%2Cc/jar.bi,line=2,col=11,title=unknown-parameter::\\param litres matches no parameter of Sub Fill";
  expect(fb2c(["check", "--fail-on", "all"], options).stdout.split("\n")).toContain(`::error ${rest}`);
  const { stdout, stderr } = fb2c(["check", "--json"], options);
  expect([JSON.parse(stdout).total, stderr]).toEqual([1, `::warning ${rest}\n`]);
});

describe("with a Doxyfile", () => {
  const FILES = {
    "inc/mill.bi":
      "Declare Sub Grind()\n#if defined(OLD) And Not defined(NEW)\nDeclare Sub Pound()\n#endif\n'* Sifts with \\ref Sieve.\nDeclare Sub Sift()\n",
    "tests/trial.bas": "Sub Trial()\nEnd Sub\n",
    "other.tag": "<tagfile><compound><name>Sieve</name></compound></tagfile>",
  };
  const REPORT = `${join("inc", "mill.bi")}:1:13: Sub Grind is not documented\nCoverage: 50% (1 of 2 public declarations documented)\n`;

  it.each([
    ["INPUT = inc\nINPUT_FILTER = fb2c -U OLD", []],
    ["INPUT = inc\nPREDEFINED = NEW", ["Doxyfile"]],
    ['INPUT_FILTER = "fb2c --defaults --exclude tests -U OLD"', ["."]],
  ])("takes the files and options of %j", (text, operands) => {
    const cwd = folderWith({ ...FILES, Doxyfile: `${text}\nTAGFILES = other.tag=../other\n` });
    expect(fb2c(["check", ...operands], { cwd })).toMatchObject({ status: 0, stdout: REPORT });
  });

  it("checks the whole folder where there is no Doxygen, and says so", () => {
    const cwd = folderWith({ ...FILES, Doxyfile: "INPUT = inc\n" });
    expect(fb2c(["check"], { cwd, env: { DOXYGEN: join(cwd, "none") } })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Sub Trial"),
      stderr: expect.stringContaining("the whole folder is checked, without Doxyfile: cannot run Doxygen"),
    });
  });
});
