import { describe, expect, test } from "vitest";
import { MirrorPaths } from "../../src/build/mirror-paths.js";
import { commandForFile, wasTranslated } from "../../src/build/user-filters.js";

describe("mirror paths on Windows", () => {
  const paths = new MirrorPaths("C:\\Users\\Zoë B\\Temp\\fb2c-1", "fb2cabc123", "win32");
  const side = "C:/Users/Zoë B/Temp/fb2c-1/in/";

  test.each([
    ["D:\\my src\\50%.bas", "fb2cabc123d/my src/500qfz25+.bas", "D:/my src/50%.bas"],
    ["c:\\a.bi", "fb2cabc123c/a.bi", "C:/a.bi"],
    ["\\\\server\\share\\a.bi", "fb2cabc1230/server/share/a.bi", "//server/share/a.bi"],
    ["\\\\?\\E:\\long\\a.bi", "fb2cabc123e/long/a.bi", "E:/long/a.bi"],
    ["\\\\?\\UNC\\server\\share\\a.bi", "fb2cabc1230/server/share/a.bi", "//server/share/a.bi"],
  ])("%s goes in and comes back", (real, placed, restored) => {
    expect(paths.place("in", real)).toBe(side + placed);
    expect(paths.restore(`${side}${placed}:3: warning`)).toBe(`${restored}:3: warning`);
    expect(paths.restore(`<title>${placed}</title>`)).toBe(`<title>${restored}</title>`);
  });

  test("come back with backslashes, and in the names of pages", () => {
    expect(paths.restore("C:\\Users\\Zoë B\\Temp\\fb2c-1\\out\\fb2cabc123d\\html\\a.html")).toBe("D:\\html\\a.html");
    expect(paths.restore('href="md_fb2cabc123d_notes.html"')).toBe('href="md_D_notes.html"');
  });
});

test("mirror paths elsewhere keep a backslash as a letter", () => {
  const paths = new MirrorPaths("/tmp/a+b (1)", "fb2cabc123", "linux");
  expect(paths.restore(paths.place("in", "/x/a\\b"))).toBe("/x/a\\b");
  expect(paths.place("out", '/x/"$a%`\\')).not.toMatch(/["$%`\\]/);
  expect(paths.restore(`${paths.place("out", "/x/a\\b")} md_fb2cabc123_x fb2cabc123/\\+x`)).toBe("/x/a\\b md__x /\\+x");
});

test("a filter gets its file by a variable", () => {
  expect(commandForFile("tool -x", "win32")).toBe('tool -x "%FB2C_FILTERED_FILE%"');
  expect(commandForFile("tool -x", "linux")).toBe('tool -x "$FB2C_FILTERED_FILE"');
});

test.each([
  ["Sub Go()\n  Print 1;\nEnd Sub\n", "Sub Go() {\n\n}\n", true],
  ["' note\nConst A = 1\n", "// note\nconst A = 1;\n", true],
  ["Sub Go()\n  Print 1;\nEnd Sub\n", "Sub Run()\n  Print 2;\nEnd Sub\n", false],
  ["Print 1\nPrint 2\n", "Print 1;\nPrint 2;\n", false],
])("a filter that turns %j into %j has translated: %s", (source, filtered, expected) => {
  expect(wasTranslated(source, filtered)).toBe(expected);
});
