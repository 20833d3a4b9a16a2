import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { encodingOf, exampleFiles, inputFiles, withFreeBasic } from "../../src/doxygen/inputs.js";
import { defaultSettings } from "../../src/doxygen/read-settings.js";
import type { Diagnostic } from "../../src/source/diagnostics.js";
import { folderWith } from "../support/files.js";

const NAMES = [
  "a.bas",
  "B.BAS",
  "c.bi",
  "d.c",
  "notes.txt",
  "sub/e.bas",
  "sub/old/f.bas",
  "sub/g_test.bas",
  ".git/h.bas",
  "x{1}.bas",
  "html/i.bas",
];
const folder = folderWith(Object.fromEntries(NAMES.map((name) => [name, "\n"])));
symlinkSync(join(folder, "a.bas"), join(folder, "link.bas"));
const base = await defaultSettings(folder);
const named = (paths: string[]): string[] => paths.map((path) => relative(folder, path));

test("a loop of links is followed once", () => {
  const looped = folderWith({ "src/a.bas": "" });
  symlinkSync("..", join(looped, "src/up"));
  const settings = base.with({ INPUT: [looped], FILE_PATTERNS: ["*.bas"], RECURSIVE: true });
  expect(inputFiles(settings)).toEqual([join(looped, "src/a.bas")]);
});

test("an input that is missing is reported", () => {
  const reported: Diagnostic[] = [];
  expect(named(inputFiles(base.with({ INPUT: ["gone", "a.bas"] }), (item) => reported.push(item)))).toEqual(["a.bas"]);
  expect(reported).toMatchObject([{ file: join(folder, "gone"), severity: "warning" }]);
});

test("an exclusion in Windows' spelling is reported, and one that is just absent is not", () => {
  const reported: Diagnostic[] = [];
  inputFiles(base.with({ EXCLUDE: ["Sub\\OLD", "build", "c.bi"] }), (item) => reported.push(item));
  expect(reported).toMatchObject([{ file: join(folder, "sub/old"), id: "misspelled-exclude" }]);
});

test("examples have their own patterns and recursion", () => {
  const settings = base.with({ EXAMPLE_PATH: ["sub"], EXAMPLE_PATTERNS: ["?.bas"] });
  expect(named(exampleFiles(settings))).toEqual(["sub/e.bas"]);
  expect(named(exampleFiles(settings.with({ EXAMPLE_RECURSIVE: true })))).toEqual(["sub/e.bas", "sub/old/f.bas"]);
});

test("a file's encoding is INPUT_ENCODING unless a pattern names another", () => {
  const settings = base.with({ INPUT_ENCODING: "CP1251", INPUT_FILE_ENCODING: ["*.bi=CP437"] });
  expect(encodingOf(settings, "/a.bas")).toBe("CP1251");
  expect(encodingOf(settings, "/a.bi")).toBe(settings.knows("INPUT_FILE_ENCODING") ? "CP437" : "CP1251");
});

describe("what FreeBASIC needs", () => {
  test("is added to settings that know nothing of it", () => {
    const settings = withFreeBasic(base, [".TXT"]);
    expect(named(inputFiles(settings))).toEqual(["a.bas", "B.BAS", "c.bi", "d.c", "link.bas", "notes.txt", "x{1}.bas"]);
    expect(settings.list("EXTENSION_MAPPING")).toEqual(["bas=C++", "bi=C++", "txt=C++"]);
  });

  test("does not widen a choice of files, or replace a mapping", () => {
    const settings = withFreeBasic(base.with({ FILE_PATTERNS: ["*.bi"], EXTENSION_MAPPING: [".bi=C"] }));
    expect(named(inputFiles(settings))).toEqual(["c.bi"]);
    expect(settings.list("EXTENSION_MAPPING")).toEqual([".bi=C", "bas=C++"]);
  });
});
