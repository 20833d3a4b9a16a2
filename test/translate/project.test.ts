import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { encode } from "../../src/source/decode.js";
import { formatDiagnostic } from "../../src/source/diagnostics.js";
import { readsAsFreeBasic } from "../../src/source/recognise.js";
import { loadProject } from "../../src/translate/project/load-project.js";
import { folderWith } from "../support/files.js";

const SUB = "Sub Go()\nEnd Sub\n";

function loaded(files, options = {}, below = "") {
  const folder = folderWith(files);
  const messages = [];
  const report = (diagnostic) => messages.push(formatDiagnostic(diagnostic));
  const { modules, notes } = loadProject([join(folder, below)], { ...options, report });
  const texts = Object.fromEntries(modules.map(({ source }) => [relative(folder, source.path), source.text]));
  const local = notes.map((note) => note.replaceAll(`${folder}/`, ""));
  return { names: Object.keys(texts).sort(), texts, notes: local, messages };
}

describe("finding the code", () => {
  test("takes what is included, whatever its extension and however deep", () => {
    const { names, notes } = loaded({
      "a.bas": `#include "Parts\\ONE.rh"\n'$include: 'table.inc'\n`,
      "parts/one.rh": '#include "two"\n',
      "parts/two": "Print 2\n",
      "table.inc": "Data 1, 2\n",
      "unused.rh": "Print 3\n",
    });
    expect(names).toEqual(["a.bas", "parts/one.rh", "parts/two", "table.inc"]);
    expect(notes).toEqual([]);
  });

  test("takes the usual extensions when they read as FreeBASIC, and hints at others once", () => {
    const files = { "a.inc": SUB, "b.FRM": SUB, "c.bm": SUB, "d.inc": "<?php\necho 1;\n" };
    const others = { "e.tpl": SUB, "f.tpl": SUB, "g.fbs": SUB, "h.bak": SUB, "i.md": SUB };
    expect(loaded({ ...files, ...others })).toMatchObject({
      names: ["a.inc", "b.FRM", "c.bm"],
      notes: [
        "Skipped d.inc: not recognised as FreeBASIC, and included by nothing.",
        "Skipped e.tpl, f.tpl, g.fbs: like FreeBASIC, but taken only with --extension tpl,fbs.",
      ],
    });
    expect(loaded(others, { extensions: ["tpl", "fbs"] })).toMatchObject({ names: ["e.tpl", "f.tpl", "g.fbs"] });
  });

  test.each([
    ["Declare Function Area(r As Double) As Double", true],
    ["' Sizes;\nConst WIDE = 640", true],
    ["#define MASK &hFF", true],
    ['Sub Show\n\tPrint "a";\n\tPrint "b";\nEnd Sub', true],
    ["const Wide = 640;\nfunction Area(r: real): real;\nbegin\nend;", false],
    ["#define logo_width 8\nstatic char logo_bits[] = {\n0x00};", false],
    ["WIDE equ 640\n%macro go 1\n%endmacro", false],
    ["VERSION 5.00\nBegin VB.Form Main\nEnd\nPrivate Sub Form_Load()\nEnd Sub", false],
    ["%WIDE = 640\nSUB Go()\nEND SUB", false],
    ["<%\nSub Go()\nEnd Sub\n%>\n<html>\n<body>", false],
    ["", false],
  ])("%j reads as FreeBASIC: %s", (text, expected) => {
    expect(readsAsFreeBasic(text)).toBe(expected);
  });

  test("a list of keywords gets no hint, and a link to a folder or to nothing no warning", () => {
    const folder = folderWith({ "src/a.bas": SUB, "cs.lng": `#endmacro = x\n${"Open file = Otevřít\n".repeat(50)}` });
    symlinkSync("src", join(folder, "again"));
    symlinkSync("not-installed", join(folder, "compiler"));
    const messages = [];
    const { modules, notes } = loadProject([folder], { report: (diagnostic) => messages.push(diagnostic) });
    expect({ files: modules.length, messages }).toEqual({ files: 1, messages: [] });
    expect(notes).toEqual([`Skipped ${join(folder, "compiler")}: a symbolic link that leads nowhere.`]);
  });

  test("skips a binary file with a note", () => {
    const { names, notes, messages } = loaded({ "a.bas": SUB, "saved.bas": Buffer.from([0xfc, 0, 1, 0, 0x0c, 0]) });
    expect({ names, messages }).toEqual({ names: ["a.bas"], messages: [] });
    expect(notes).toEqual([expect.stringMatching(/^Skipped saved\.bas: binary/)]);
  });
});

describe("leaving out", () => {
  const TREE = { "a.bas": SUB, "old/b.bas": SUB, "lib/old/c.bas": SUB, "lib/d_test.bas": SUB };

  test.each([
    [["old"], ["a.bas", "lib/d_test.bas"]],
    [["*/old/*"], ["a.bas", "lib/d_test.bas"]],
    [["./old/"], ["a.bas", "lib/d_test.bas", "lib/old/c.bas"]],
    [["LIB\\old"], ["a.bas", "lib/d_test.bas", "old/b.bas"]],
    [
      ["*_test.bas", "old/**"],
      ["a.bas", "lib/old/c.bas"],
    ],
  ])("--exclude %j leaves %j", (exclude, names) => {
    expect(loaded(TREE, { exclude })).toMatchObject({ names, notes: [expect.stringContaining("--exclude")] });
  });

  test("an excluded file stays out though it is included", () => {
    expect(loaded({ "a.bas": '#include "b.inc"\n', "b.inc": SUB }, { exclude: ["b.inc"] }).names).toEqual(["a.bas"]);
  });

  test("follows each .gitignore as git does, says so, and can be told not to", () => {
    const files = { ...TREE, "a.exe": "", ".gitignore": "/old\r\n*_test.bas\r\n*.exe\r\n", "lib/e_test.bas": SUB };
    const nested = { ...files, "lib/.gitignore": "!e_test.bas\nc.bas\n" };
    expect(loaded(nested)).toMatchObject({
      names: ["a.bas", "lib/e_test.bas"],
      notes: ["Skipped lib/d_test.bas, lib/old/c.bas, old: named by .gitignore (undo: --no-gitignore)."],
    });
    expect(loaded(nested, { gitignore: false }).names).toHaveLength(5);
  });

  test("the repository's .gitignore holds for a subfolder, unless it names that folder", () => {
    const files = { ...TREE, ".git/HEAD": "", ".gitignore": "/old\n/old/*\n*_test.bas\n" };
    expect(loaded(files, {}, "lib").names).toEqual(["lib/old/c.bas"]);
    expect(loaded(files, {}, "old").names).toEqual(["old/b.bas"]);
  });
});

describe("encodings", () => {
  const RUSSIAN = "' Поливает цветы в саду каждое утро.\n' Собирает спелые яблоки и складывает их в корзину.\n";

  test.each([
    ["windows-1252", "' Gießt die Blumen früh am Morgen, außer wenn es kälter wird.\n"],
    ["windows-1252", "' © 2020 Acme ®, turns by 90°\n"],
    ["windows-1251", RUSSIAN],
    ["cp866", RUSSIAN],
    ["cp437", "' ┌──────────┐\n' │ Settings │\n' └──────────┘\n"],
    ["cp437", "' Größe ändern und Übersicht öffnen\n"],
    ["gbk", "' 每天早上给花园里的花浇水。\n"],
    ["big5", "' 每天早上給花園裡的花澆水。\n"],
    ["shift_jis", "' 毎朝、庭の花に水をやります。\n"],
    ["euc-kr", "' 매일 아침 정원의 꽃에 물을 줍니다.\n"],
  ])("detects %s in %j, and says so in one line", (encoding, text) => {
    expect(loaded({ "a.bas": encode(text, encoding) })).toMatchObject({
      texts: { "a.bas": text },
      notes: [expect.stringMatching(new RegExp(`read a\\.bas as ${encoding}\\..*--encoding`))],
      messages: [],
    });
  });

  test("judges the files together, so that one with a single letter is read right", () => {
    const files = { "a.bas": RUSSIAN, "b.bas": `' я\n#include "c.rh"\n`, "c.rh": "' ж\n" };
    const bytes = Object.entries(files).map(([name, text]) => [name, encode(text, "windows-1251")]);
    expect(loaded({ ...Object.fromEntries(bytes), "d.bas": "' 花\n" }).texts).toEqual({ ...files, "d.bas": "' 花\n" });
  });

  test("a file that is clearly in another code page keeps its own", () => {
    const chinese = "' 每天早上给花园里的花浇水，然后把成熟的苹果放进篮子里。\n";
    const { texts } = loaded({
      "a.bas": encode(`${RUSSIAN}${RUSSIAN.toUpperCase()}`, "cp866"),
      "b.bas": encode(chinese, "gbk"),
    });
    expect(texts).toMatchObject({ "a.bas": expect.stringContaining("Поливает"), "b.bas": chinese });
  });

  test.each(["gbk", "utf-16le", "utf-32be"])("--encoding %s is for the files that are not UTF-8", (encoding) => {
    const files = { "a.bas": encode("' 花\n", encoding), "b.bas": "' 水\n", "c.bas": encode(SUB, encoding) };
    expect(loaded(files, { encoding })).toMatchObject({
      texts: { "a.bas": "' 花\n", "b.bas": "' 水\n", "c.bas": SUB },
      notes: [],
    });
  });
});
