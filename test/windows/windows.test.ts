import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { filesBelow, textOf } from "../cli/support.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { BARE_PATH, NODE, projectWith } from "./machine.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");

const SOURCES = {
  "my src/Main.BAS": crlf(`#include once "..\\INC\\SHAPES.BI"
#include once "extra.bi"
'* Starts the größte program.
Sub Start(ByVal n As Long)
  drawbox n
  helper
End Sub
`),
  "my src/sub dir/über.bas": crlf("' Says hello.\nSub Hello()\nEnd Sub\n"),
  "inc/shapes.bi": crlf("'* Draws a box.\n'* \\param size How large.\nDeclare Sub DrawBox(ByVal size As Long)\n"),
  "more inc/Extra.bi": crlf("Declare Sub Helper()\n"),
};

const FILES = {
  ...SOURCES,
  "inc/shapes.h": "/* by hand */\r\n",
  "odd/broken.bas": crlf("End Type\nDeclare Sub Fine()\n"),
  "odd/cyrillic.bas": Buffer.from("'* \xcf\xf0\xe8\xe2\xe5\xf2\r\nDim n As Long\r\n\x1a", "latin1"),
  "odd/notes.txt": "one\r\ntwo\n\x1athree",
  "my plugins/names.mjs": "export default { emit: (module) => module.members.map(({ name }) => name).join() };",
};

const contentsOf = (folder) => Object.fromEntries(filesBelow(folder).map((name) => [name, textOf(folder, name)]));

it("runs Windows' Node 20", async () => {
  const { stdout } = await projectWith(FILES).node(["-p", "process.platform + process.version"]);
  expect(stdout).toMatch(/^win32v20\./);
});

describe("a command gives what it gives on Linux", () => {
  // Each row has the arguments on Windows, parted by |, and something that the output or a written file must hold.
  it.each([
    ["-I|more inc|my src\\Main.BAS", "Helper();"],
    ["--plain-comments|--style|joined|my src\\sub dir\\über.bas", "Says hello"],
    ["-t|my src\\Main.BAS", "Draws a box"],
    ["-r|my src\\*.bas", "Sub Hello"],
    ["-c|inc\\shapes.bi", "void DrawBox"],
    ["--exact-types|--target|win64|inc\\shapes.bi", "int32_t"],
    ["--encoding|cp1251|odd\\cyrillic.bas", "Привет"],
    ["odd\\notes.txt", "one\r\ntwo\n\x1athree"],
    ["--strict|odd\\broken.bas", "odd/broken.bas:1:1: error:"],
    ["odd\\gone.bas", "no such file"],
    ["-e|.\\my plugins\\names.mjs|inc\\shapes.bi", "DrawBox"],
    ["-", "Sub Typed"],
    ["-g|doxygen", "\\param n"],
    ["-s|inc\\shapes.bi", '<span class="keyword">'],
    ["-l|-o|lists|my src\\Main.BAS", "Start\n"],
    ["-f|-r|-t|-I|more inc|-o|my out\\|my src", "Sub Start"],
    ["-f|-o|inc|inc", "inc/shapes.h.~1~"],
    ["-f|-e|doxygen|-o|skeletons|more inc", "\\brief"],
    ["check|my src|inc", "my src/Main.BAS:4:"],
    ["check|--json|--min-coverage|100|--exclude|odd", '"rule": "undocumented"'],
    ["init|new folder", "EXTENSION_MAPPING"],
    ["build|--help", "--outpath"],
    ["--version", "fb2c version"],
    ["--nope", "unknown option"],
  ])("fb2c %s", async (line, expected) => {
    const input = crlf("Declare Sub Typed(ByVal n As Long)\n");
    const [windows, folder] = [projectWith(FILES), folderWith(FILES)];
    const there = await windows.fb2c(line.split("|"), { stdin: input });
    const here = fb2c(line.replaceAll("\\", "/").split("|"), { cwd: folder, input });
    // Only messages and reports name files, each in the way of its system.
    const inMessage = (text) => text.replace(/\\\\?/g, "/").replaceAll(windows.cwd.replaceAll("\\", "/"), folder);
    const stdout = /^(check|init)/.test(line) ? inMessage(there.stdout) : there.stdout;
    expect([there.status, stdout, inMessage(there.stderr)]).toEqual([here.status, here.stdout, here.stderr]);
    const written = contentsOf(windows.folder);
    expect(written).toEqual(contentsOf(folder));
    const news = Object.entries(written).flatMap(([name, text]) => (name in FILES ? [] : [text]));
    expect([here.stdout, here.stderr, ...news].join("\n")).toContain(expected);
  });
});

describe("what only Windows has", () => {
  it("takes a path in another letter case, with a drive, or in the long form", async () => {
    const { fb2c: run, cwd } = projectWith(FILES);
    const { stdout } = fb2c(["-I", "more inc", "my src/Main.BAS"], { cwd: folderWith(FILES) });
    const paths = ["MY SRC\\main.bas", `${cwd.toLowerCase()}\\my src/Main.BAS`, `\\\\?\\${cwd}\\my src\\Main.BAS`];
    for (const path of paths) expect(await run(["-I", "MORE INC\\", path])).toEqual({ status: 0, stdout, stderr: "" });
  });

  it("takes a file once, in however many letter cases it is named", async () => {
    const { fb2c: run } = projectWith(FILES);
    expect((await run(["inc\\shapes.bi", "INC\\SHAPES.BI"])).stdout.match(/Sub DrawBox/g)).toHaveLength(1);
    const report = async (...paths) => (await run(["check", "--json", ...paths])).stdout;
    expect(JSON.parse(await report("INC", "my src")).total).toBe(JSON.parse(await report("inc", "my src")).total);
  });

  it("overwrites no input through another letter case", async () => {
    const { fb2c: run, folder } = projectWith(FILES);
    const { status, stderr } = await run(["-f", "-e", "doxygen", "-o", "MORE INC", "more inc"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("would overwrite the input")]);
    expect(textOf(folder, "more inc/Extra.bi")).toBe(FILES["more inc/Extra.bi"]);
  });

  it("runs from cmd.exe, with a pattern in quotes and the output in a file", async () => {
    const { shell, folder } = projectWith(FILES);
    expect(await shell('fb2c "my src\\*.bas" >out.c')).toMatchObject({ status: 0, stderr: "" });
    expect(textOf(folder, "out.c")).toBe(fb2c(["my src/Main.BAS"], { cwd: folder }).stdout);
  });

  it("keeps a result in LOCALAPPDATA, and drops it when a header changes", async () => {
    const { fb2c: run, folder, cwd } = projectWith(FILES);
    const filter = () => run(["my src\\Main.BAS"], { env: { FB2C_CACHE: "", LOCALAPPDATA: `${cwd}\\local` } });
    await delay(2100);
    await filter();
    const [result] = filesBelow(folder, "local/fb2c").map((name) => join(folder, "local/fb2c", name));
    writeFileSync(result, textOf(result).replace("Sub Start", "Sub Again"));
    expect((await filter()).stdout).toContain("Sub Again");
    writeFileSync(join(folder, "inc/shapes.bi"), "Declare Sub DRAWBOX(ByVal size As Long)\r\n");
    expect((await filter()).stdout).toMatch(/Sub Start.*DRAWBOX/s);
  });

  it("offers the API", async () => {
    const script = `const { translate } = await import("file:///C:/Program%20Files/fb2c/dist/index.js");
      console.log(translate('#include "INC/shapes.bi"\\r\\nSub A()\\r\\ndrawbox 1\\r\\nEnd Sub', { path: "a.bas" }));`;
    expect((await projectWith(FILES).node(["--input-type=module", "-e", script])).stdout).toContain("DrawBox();");
  });
});

describe("with the stand-in for Doxygen", () => {
  const shownIn = (...path) =>
    textOf(...path)
      .replace(/<[^>]*>/g, "")
      .replace(/(?:\s|&#160;)+/g, " ");
  const DOXYFILE = `\ufeff${crlf(`INPUT = "MY SRC" .\\inc
RECURSIVE = YES
OUTPUT_DIRECTORY = ".\\my docs"
FILE_PATTERNS = *.bas *.bi
EXTENSION_MAPPING = bas=C++ bi=C++
INPUT_FILTER = "fb2c -I \\"more inc\\""
FILTER_SOURCE_FILES = YES
EXTRACT_ALL = YES
SOURCE_BROWSER = YES
REFERENCES_RELATION = YES
GENERATE_LATEX = NO
GENERATE_XML = YES
HAVE_DOT = NO
QUIET = YES
`)}`;

  function expectDocs(html) {
    const page = shownIn(html, "_main_8_b_a_s.html");
    expect(page).toContain("Sub Start (ByVal n As Long)");
    expect(page).toContain("Starts the größte program.");
    expect(page).toMatch(/References DrawBox\(\)/);
    expect(shownIn(html, "_main_8_b_a_s_source.html")).toContain("drawbox n");
    const leaks = filesBelow(html, "..").filter((name) => /C:[\\/]+Temp|drive_[cd]/i.test(textOf(html, "..", name)));
    expect(leaks).toEqual([]);
  }

  it("builds a folder on another drive than TEMP, with graphs", async () => {
    const { fb2c: run, folder, cwd } = projectWith({ ...SOURCES, "README.md": crlf("# Shapes\n\nAll about boxes.\n") });
    const { status, stdout, stderr } = await run(["build", `${cwd}\\`, "-I", "more inc"], { cwd: "C:\\" });
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringMatching(/warning|error/) });
    expect(stdout).toContain(`${cwd}\\fb2c-docs\\html\\index.html`);
    const html = join(folder, "fb2c-docs/html");
    expectDocs(html);
    expect(shownIn(html, "index.html")).toContain("All about boxes.");
    const graphs = filesBelow(html).filter((name) => name.endsWith("_cgraph.svg"));
    expect(graphs.map((name) => shownIn(html, name)).join()).toContain("DrawBox");
  });

  it("builds from a Doxyfile that Notepad saved, twice, and names the real file in a warning", async () => {
    const {
      fb2c: run,
      folder,
      cwd,
    } = projectWith({
      ...SOURCES,
      "inc/wrong.bi": crlf("'* \\param nothing Is not there.\nDeclare Sub Wrong(ByVal n As Long)\n"),
      Doxyfile: `${DOXYFILE}WARN_LOGFILE = warnings.log\r\n`,
    });
    for (const round of [1, 2]) expect([round, await run(["build"])]).toMatchObject([round, { status: 0 }]);
    expectDocs(join(folder, "my docs/html"));
    expect(textOf(folder, "warnings.log").replaceAll("/", "\\")).toContain(`${cwd}\\inc\\wrong.bi:`);
  });

  it("is Doxygen's filter, and then repairs its pages", async () => {
    const { fb2c: run, shell, folder } = projectWith({ ...SOURCES, Doxyfile: DOXYFILE.slice(1) });
    expect(await shell("doxygen")).toMatchObject({ status: 0, stderr: "" });
    expect(await run(["repair"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Repaired [1-9]/) });
    expectDocs(join(folder, "my docs/html"));
  });

  it("runs a filter of the user's, and a version filter", async () => {
    const { fb2c: run, folder } = projectWith({
      "src/a.bas": crlf("'* Is OLD.\nSub Go()\nEnd Sub\n"),
      "renew.cmd": `@"${NODE}" -p "fs.readFileSync(process.argv[1], 'utf8').replace('OLD', 'renewed')" %1\r\n`,
      "version.cmd": "@echo release-42\r\n",
      Doxyfile: crlf(
        "INPUT = src\nINPUT_FILTER = renew\nFILE_VERSION_FILTER = version\nEXTRACT_ALL = YES\nHAVE_DOT = NO\n",
      ),
    });
    expect(await run(["build"])).toMatchObject({ status: 0 });
    for (const text of ["release-42", "Is renewed"]) expect(shownIn(folder, "html/a_8bas.html")).toContain(text);
  });

  it("runs no doxygen.bat or dot.bat of the project's, and finds the stylesheet without the environment", async () => {
    const own = "@echo ran> %~dp0ran.txt\r\n";
    const Doxyfile = `${DOXYFILE}HAVE_DOT = YES\r\nHTML_EXTRA_STYLESHEET = $(FB2C_STYLESHEET)\r\n`;
    const { fb2c: run, folder } = projectWith({ ...SOURCES, "doxygen.bat": own, "dot.bat": own, Doxyfile });
    expect(await run(["build"])).toMatchObject({ status: 0 });
    expect(filesBelow(folder).filter((name) => /ran\.txt|fb2c\.css/.test(name))).toEqual(["my docs/html/fb2c.css"]);
    expect(await run(["build"], { env: { PATH: BARE_PATH } })).toMatchObject({ status: 1 });
    expect(filesBelow(folder)).not.toContain("ran.txt");
  });

  it("says how to install Doxygen, and takes it from DOXYGEN", async () => {
    const { fb2c: run } = projectWith(SOURCES);
    expect(await run(["build"], { env: { PATH: BARE_PATH } })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("winget install"),
    });
    const env = { PATH: BARE_PATH, DOXYGEN: "C:\\Program Files\\doxygen\\bin\\doxygen.exe" };
    expect(await run(["build"], { env })).toMatchObject({ status: 0 });
  });
});
