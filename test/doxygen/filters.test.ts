import { expect, test } from "vitest";
import { filterOf, ownArguments, splitCommand } from "../../src/doxygen/filters.js";
import { defaultSettings } from "../../src/doxygen/read-settings.js";

test.each([
  ["linux", `fb2c  -D 'A=1 2' -I "my inc" a\\ b`, ["fb2c", "-D", "A=1 2", "-I", "my inc", "a b"]],
  ["linux", `x -D"S=\\"hi\\"" ''`, ["x", '-DS="hi"', ""]],
  [
    "win32",
    `"C:\\Program Files\\nodejs\\node.exe" C:\\it's\\fb2c.cjs -I"a b\\"`,
    ["C:\\Program Files\\nodejs\\node.exe", "C:\\it's\\fb2c.cjs", "-Ia b\\"],
  ],
] as const)("on %s, %s is split as the shell splits it", (platform, command, words) => {
  expect(splitCommand(command, platform)).toEqual(words);
});

test.each([
  ["linux", "fb2c", []],
  ["linux", "/usr/local/bin/fbdoc -L out/fbdoc.lfn", ["-L", "out/fbdoc.lfn"]],
  ["linux", "npx --yes fb2c@1.0 -D X", ["-D", "X"]],
  ["linux", '"/opt/my node/node" "/a b/bin/fb2c.cjs" --plain-comments', ["--plain-comments"]],
  ["win32", "C:\\Tools\\FB-Doc.EXE -d", ["-d"]],
  ["win32", "..\\node_modules\\.bin\\fb2c.cmd", []],
  ["linux", "sed s/fbdoc/fb2c", undefined],
  ["linux", "/home/fb2c/filter.sh", undefined],
  ["linux", "python3 tool.py --name fb2c", undefined],
  ["linux", "", undefined],
] as const)("on %s, the filter %j gives fb2c the arguments %j", (platform, command, args) => {
  expect(ownArguments(command, platform)).toEqual(args);
});

test("the first pattern that fits picks the filter, and INPUT_FILTER serves the rest", async () => {
  const settings = (await defaultSettings(".")).with({
    INPUT_FILTER: "cat",
    FILTER_PATTERNS: ["*/inc/*=tool -x", "*.bi=fb2c"],
  });
  expect(["/p/inc/a.bi", "/p/a.bi", "/p/a.c"].map((path) => filterOf(settings, path))).toEqual([
    "tool -x",
    "fb2c",
    "cat",
  ]);
});
