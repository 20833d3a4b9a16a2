import { describe, expect, test } from "vitest";
import { built, membersIn, XML_ONLY } from "../build/support.js";
import { folderWith } from "../support/files.js";
import { documented } from "./documented.js";

const AFTER = "Sub Callee()\nEnd Sub\nSub Caller()\n  Callee\nEnd Sub\n";
const MANY = 270_000;

describe("Doxygen keeps its lines and its edges after", () => {
  test.each([
    ["a conditional #macro", "#ifndef QUIET\n#macro Trace(text)\n  Print text\n  Print\n#endmacro\n#endif\n"],
    ["a #macro with docs after it", "#macro Trace(text)\n  Print text\n  Print\n#endmacro '*< Traces.\n"],
    ["a #define that ends in a backslash", '#define MARK "\\"\n#define HALF 1 \\\n'],
    ["a huge string", `Const Blob = "${"0".repeat(MANY)}"\n`],
    ["a huge default value", `Declare Sub Say(text As String = "${"0".repeat(MANY)}")\n`],
    ["a huge #define", `#define BLOB "${"0".repeat(MANY)}"\n`],
    ["a great many Data lines", "Data 1\n".repeat(MANY)],
  ])("%s", (_, before) => {
    const docs = documented(before + AFTER, { settings: { XML_PROGRAMLISTING: "NO" } });
    expect(docs.warnings).toEqual([]);
    expect(docs.one("Callee").lines).toEqual([before.split("\n").length]);
    expect(docs.uses("Caller")).toEqual(["Callee"]);
  });
});

test("Doxygen does not read a real header from the working folder as C", async () => {
  const folder = folderWith({
    Doxyfile: `${XML_ONLY}RECURSIVE = YES\n`,
    "paths.bi": '#define PATH_MARK "\\"\n',
    "sub/inner.bi": '#include once "paths.bi"\n',
    "app.bas": '#include once "sub/inner.bi"\nSub RunApp()\nEnd Sub\n',
  });
  await built(folder);
  expect(membersIn(folder)).toEqual(["PATH_MARK", "RunApp"]);
});
