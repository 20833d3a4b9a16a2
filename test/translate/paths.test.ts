import { posix, win32 } from "node:path";
import { describe, expect, it } from "vitest";
import { parsePattern, placeBelow } from "../../src/translate/paths.js";

describe("placeBelow", () => {
  it.each([
    ["src\\a.bas", "src\\a.bas"],
    ["..\\..\\lib/a.bas", "lib\\a.bas"],
    [".\\x\\..\\a.bas", "a.bas"],
    ["C:\\My Files\\a.bas", "a.bas"],
    ["C:a.bas", "a.bas"],
    ["\\\\server\\share\\x\\a.bas", "a.bas"],
  ])("on Windows puts %s at %s", (path, place) => {
    expect(placeBelow(path, win32)).toBe(place);
  });

  it("elsewhere takes a backslash as a letter", () => {
    expect(placeBelow("../..\\a.bas", posix)).toBe("..\\a.bas");
  });
});

describe("parsePattern", () => {
  it.each([
    ["*.bas", "."],
    ["C:\\My Files\\src\\*.bas", "C:\\My Files\\src"],
    ["C:\\*.bas", "C:\\"],
    ["../src\\a?.bi", "..\\src"],
    ["\\\\server\\share\\*.bas", "\\\\server\\share\\"],
    ["\\\\?\\C:\\src\\*.bas", "\\\\?\\C:\\src"],
  ])("on Windows searches for %s in %s", (pattern, folder) => {
    expect(parsePattern(pattern, false, win32)).toMatchObject({ folder, deep: false });
  });

  it("finds no pattern in a plain path", () => {
    expect(parsePattern("\\\\?\\C:\\src\\a.bas", false, win32)).toBeUndefined();
    expect(parsePattern("src/[a].bas", false, posix)).toBeUndefined();
  });

  it("matches in any letter case, and takes other signs as they are", () => {
    const names = ["a (1)[x].bas", "A (2)[X].BAS", "a (1)x.bas", "sub\\a (1)[x].bas"];
    const matching = (recursive: boolean) =>
      names.filter((name) => parsePattern("a (?)[x].b*", recursive, win32)?.matches(name));
    expect(matching(false)).toEqual(names.slice(0, 2));
    expect(matching(true)).toEqual([...names.slice(0, 2), names[3]]);
  });

  it("takes a final ** for every file below", () => {
    expect(["a.bas", "x/y/a.bas"].map((name) => parsePattern("src/**", false, posix)?.matches(name))).toEqual([
      true,
      true,
    ]);
  });
});
