import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { encode } from "../../src/source/decode.js";
import { BIN } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, textIn, XML_ONLY } from "./support.js";

const GO = "'* Goes.\nSub Go()\nEnd Sub\n";

describe("a Doxyfile", () => {
  test("that knows nothing of FreeBASIC gets what it needs, and is not edited", async () => {
    const files = {
      Doxyfile: `\ufeff${XML_ONLY.replaceAll("\n", "\r\n")}`,
      "a.bas": GO,
      "B.BI": "Const SIZE = 2\n",
      "c.c": "int native;\n",
    };
    const folder = folderWith(files);
    const result = await built(folder);
    expect(result).toMatchObject({
      files: 2,
      page: undefined,
      messages: [],
      outputs: [{ format: "xml", folder: join(folder, "xml") }],
    });
    expect(membersIn(folder)).toEqual(["Go", "SIZE", "native"]);
    expect(contentsOf(folder)).toMatchObject(files);
  });

  test("chooses the files and the output, unless a folder is given", async () => {
    const settings =
      "RECURSIVE = YES\nEXCLUDE = old\nEXCLUDE_PATTERNS = *_test.bas\nGENERATE_HTML = YES\nHTML_OUTPUT = ../web\nHTML_FILE_EXTENSION = .htm";
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}OUTPUT_DIRECTORY = x/y\n${settings}`,
      "src/a.bas": GO,
      "src/a_test.bas": "Const TESTED = 1\n",
      "old/b.bas": "Const OLD = 1\n",
      "x/web/CNAME": "kept",
    });
    const { page } = await built(folder);
    expect(page).toBe(join(folder, "x/web/index.htm"));
    expect(contentsOf(join(folder, "x/web"))).toMatchObject({
      CNAME: "kept",
      "index.htm": expect.stringContaining("<html"),
    });
    expect(membersIn(join(folder, "x/y"))).toEqual(["Go"]);
    await built(folder, { outputFolder: join(folder, "z/out") });
    expect(membersIn(join(folder, "z/out"))).toEqual(["Go"]);
  });

  test("does not exclude the temporary folder by a pattern", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}EXCLUDE_PATTERNS = */in/*\n`,
      "a.c": '#include "b.h"\n#if B\nint seen;\n#endif\n',
      "b.h": "#define B 1\n",
      "c.bas": GO,
    });
    await built(folder);
    expect(membersIn(folder)).toEqual(["B", "Go", "seen"]);
  });

  test("names the code page, for sources and pages alike", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}INPUT_ENCODING = CP1251\n`,
      "a.bas": encode("'* Привет\nSub Go()\nEnd Sub\n", "cp1251"),
      "b.bas": "\ufeff'* Größe\nConst SIZE = 1\n",
      "c.md": encode("Страница\n", "cp1251"),
    });
    expect((await built(folder)).messages).toEqual([]);
    for (const word of ["Привет", "Größe", "Страница"]) expect(textIn(join(folder, "xml"))).toContain(`<para>${word}`);
  });

  test("has its PREDEFINED macros taken as -D, below those of the caller", async () => {
    const branches = ["defined(PRO)", "LEVEL = 2", "SIZE = 3", "defined(GONE)"].map(
      (condition, n) => `#if ${condition}\nConst YES${n} = 1\n#else\nConst NO${n} = 1\n#endif\n`,
    );
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}PREDEFINED = PRO LEVEL:=2 SIZE=1 GONE "__attribute__(x)=" EMPTY=\n`,
      "a.bas": branches.join(""),
    });
    expect((await built(folder, { define: ["SIZE=3"], undefine: ["GONE"] })).messages).toEqual([]);
    expect(membersIn(folder)).toEqual(["NO3", "YES0", "YES1", "YES2"]);
  });

  test("has its INCLUDE_PATH taken as -I", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}INCLUDE_PATH = inc\n`,
      "a.bas": '#include "maker.bi"\nDECLARE_SUB(Made)\n',
      "inc/maker.bi": "#define DECLARE_SUB(name) Declare Sub name()\n",
    });
    expect((await built(folder)).messages).toEqual([]);
    expect(membersIn(folder)).toEqual(["Made"]);
  });

  test("that selects no FreeBASIC says where to look", async () => {
    await expect(built(folderWith({ Doxyfile: XML_ONLY, "src/a.bas": GO }))).rejects.toThrow(
      /selects no FreeBASIC file.*RECURSIVE/,
    );
  });

  test("that asks only for a format without repair gets it", async () => {
    const folder = folderWith({ Doxyfile: `${XML_ONLY}GENERATE_XML = NO\nGENERATE_MAN = YES\n`, "a.bas": GO });
    await built(folder);
    expect(textIn(join(folder, "man"))).toContain("Goes");
  });
});

describe("messages and output name the real files", () => {
  const WRONG = "\n\n'* \\param nothing Is not there.\nSub Go(ByVal n As Long)\nEnd Sub\n";

  test.each(["my src", `it's "x"`, "$HOME $(HOME) `id`", "50% a&b #1, c", "Größe 目录"])(
    "in the folder %s",
    async (name) => {
      const settings =
        "INPUT = ..\nRECURSIVE = YES\nGENERATE_HTML = YES\nGENERATE_LATEX = YES\nGENERATE_MAN = YES\nSOURCE_BROWSER = YES\nGENERATE_TAGFILE = lib.tag\nOOPS = 1\n";
      const root = join(
        folderWith({
          [`${name}/doc/Doxyfile`]: XML_ONLY + settings,
          [`${name}/${name}.BAS`]: WRONG,
          [`${name}/sub/n.md`]: "Notes\n",
        }),
        name,
      );
      const { messages } = await built(join(root, "doc"));
      expect(messages[0]).toContain(`'OOPS' at line 13, file ${join(root, "doc/Doxyfile")}`);
      expect(messages.some((line) => line.startsWith(`${join(root, name)}.BAS:3: warning: argument 'nothing'`))).toBe(
        true,
      );
      const output = contentsOf(join(root, "doc"));
      const escaped = root.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("'", "&apos;");
      expect(textIn(join(root, "doc/xml"))).toContain(`<location file="${escaped}/`);
      expect(output["lib.tag"]).toContain(`<path>${escaped}/</path>`);
      expect(textIn(join(root, "doc/html"))).toContain(">End</span>");
      // Doxygen 1.9.1 writes no such list.
      if ("xml/Doxyfile.xml" in output)
        expect(output["xml/Doxyfile.xml"]).toContain(
          "id='INPUT' default='no' type='stringlist'><value><![CDATA[..]]></value></option>",
        );
      expect(
        [...messages, ...Object.entries(output).flat()]
          .join("\n")
          .match(/fb2c(\\?-\w{6}[/_]in|-\w{6}\/|[\da-f]{6}).*/gi),
      ).toBeNull();
    },
  );

  test("in WARN_LOGFILE, and FAIL_ON_WARNINGS still leaves the docs", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}WARN_LOGFILE = log.txt\nWARN_AS_ERROR = FAIL_ON_WARNINGS\n`,
      "a.bas": WRONG,
    });
    expect((await built(folder)).messages).toEqual([
      `${folder}: error: Doxygen gave warnings, and WARN_AS_ERROR is set`,
    ]);
    expect(readFileSync(join(folder, "log.txt"), "utf8")).toContain(`${join(folder, "a.bas")}:3: `);
    expect(membersIn(folder)).toEqual(["Go"]);
  });
});

describe("filters", () => {
  const SOURCE = "' Plain words.\nSub Go()\nEnd Sub\n#ifdef WIDE\nConst BROAD = 1\n#else\nConst NARROW = 1\n#endif\n";

  test.each([
    'INPUT_FILTER = "fb2c -D WIDE --plain-comments"',
    'FILTER_PATTERNS = *.bas="/not/installed/fbdoc -L x.lfn -DWIDE --plain-comments"\nFILTER_SOURCE_FILES = YES\nFILTER_SOURCE_PATTERNS = *.bas=fbdoc',
  ])("%s is not run, and its options hold", async (filter) => {
    const folder = folderWith({ Doxyfile: `${XML_ONLY}${filter}\n`, "a.bas": SOURCE, "n.md": "Notes\n" });
    expect((await built(folder)).messages).toEqual([]);
    expect(membersIn(folder)).toEqual(["BROAD", "Go"]);
    expect(textIn(join(folder, "xml"))).toContain("<para>Plain words.");
    await built(folder, { plainComments: false });
    expect(textIn(join(folder, "xml"))).not.toContain("<para>Plain words.");
  });

  test("another one runs once on each file, FreeBASIC or not", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}INPUT_FILTER = "sed s/Draft/Draft2/"\n`,
      "$a.bas": "'* Draft one\nConst A = 1\n",
      "b.c": "/** Draft two */\nint b;\n",
    });
    expect((await built(folder)).messages).toEqual([]);
    expect(textIn(join(folder, "xml")).match(/(?<=<para>)Draft\w* \w+/g)).toEqual(["Draft2 one", "Draft2 two"]);
  });

  test("a script around fb2c is not translated again", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}INPUT_FILTER = ./wrap.sh\n`,
      "a.bas": SOURCE,
      "wrap.sh": `#!/bin/sh\n"${process.execPath}" "${BIN}" -U WIDE "$1"\n`,
    });
    chmodSync(join(folder, "wrap.sh"), 0o755);
    expect((await built(folder)).messages).toEqual([]);
    expect(membersIn(folder)).toEqual(["Go", "NARROW"]);
  });

  test("one that fails costs its files only", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}FILTER_PATTERNS = *.bi=false\n`,
      "a.bas": GO,
      "b.bi": "Const B = 1\n",
    });
    expect((await built(folder)).messages).toEqual([
      `${join(folder, "b.bi")}: error: the Doxyfile's filter failed: false`,
    ]);
    expect(membersIn(folder)).toEqual(["Go"]);
  });

  test("FILE_VERSION_FILTER is asked about the real file", async () => {
    const folder = folderWith({
      Doxyfile: `${XML_ONLY}GENERATE_HTML = YES\nFILE_VERSION_FILTER = "sh version.sh"\n`,
      "version.sh": 'cat "$1.rev"\n',
      "a.bas": GO,
      "a.bas.rev": "revision 41\n",
    });
    expect((await built(folder)).messages).toEqual([]);
    expect(readFileSync(join(folder, "html/a_8bas.html"), "utf8")).toContain("revision 41");
    expect(existsSync(join(folder, "a.bas.fb2c-version"))).toBe(false);
  });
});
