import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtinName } from "../../src/emit/emitters.js";
import { fb2c, type Run } from "../support/cli.js";
import { folderWith } from "../support/files.js";

describe("built-in emitters", () => {
  test.each([
    ["c", "C_Source"],
    ["GTK", "GtkDocTemplates"],
    ["doxygentemplates", "DoxygenTemplates"],
    ["Func", "FunctionNames"],
    ["sYn", "SyntaxHighlighting"],
    ["doxyfile", undefined],
    ["", undefined],
  ])("%j names %s", (prefix, name) => {
    expect(builtinName(prefix)).toBe(name);
  });

  test("FunctionNames lists what can be called by name and has a body", () => {
    const headers = [
      "Function Box.Area() As Long",
      "Constructor Box()",
      "Destructor Box()",
      "Property Box.W() As Long",
      "Operator -(b As Box) As Box",
    ];
    const bodies = headers.map((header) => `${header}\nEnd ${header.split(" ")[0]}`);
    const input = [
      "Declare Sub Elsewhere()",
      ...bodies,
      "Namespace n\nPrivate Sub Inner()\nEnd Sub\nEnd Namespace",
    ].join("\n");
    expect(fb2c(["-e", "func", "-"], { input }).stdout).toBe("Box.Area\nBox.Box\nBox.W\nInner\n");
  });

  test("SyntaxHighlighting drops doc comments unless -d is given", () => {
    const input = "'* Docs.\ndim a\n";
    const html = fb2c(["-e", "syn", "--keyword-case", "upper", "-"], { input }).stdout;
    expect(html).toContain('<span class="keyword">DIM</span>');
    expect(html).not.toContain("Docs.");
    expect(fb2c(["-e", "syn", "-d", "-"], { input }).stdout).toContain("Docs.");
  });
});

describe("plugins", () => {
  const FILES = {
    "a.bi": "#include \"b.bi\"\n'* Holds\n'* things.\nDim Shared shelf(SIZE * 2) As Crate\n",
    "b.bi": "Const SIZE = 1 Shl 2\nType Crate\n  n As Long\nEnd Type\n",
  };

  function withPlugin(code: string, ...flags: string[]): Run & { cwd: string } {
    const cwd = folderWith({ ...FILES, "my plugin.mjs": code });
    return { ...fb2c(["-e", "./my plugin.mjs", ...flags, "a.bi"], { cwd }), cwd };
  }

  test("one gets the parsed file, and can ask about docs, types and values", () => {
    const { stdout, stderr } = withPlugin(`export default {
      emit({ members: [, shelf] }, context) {
        context.warn(shelf, "look here");
        const [{ upper }] = shelf.dimensions;
        const answers = [context.docsOf(shelf), context.findType(shelf.type.name, shelf).kind, context.evaluate(upper.text, shelf)];
        return [...answers, typeof context.evaluate("nothing", shelf), Object.keys(context)].join("|");
      },
    };`);
    expect(stdout).toBe("Holds\nthings.|structure|8|undefined|docsOf,findType,evaluate,warn");
    expect(stderr).toBe("a.bi:4:1: warning: look here [plugin]\n");
  });

  test("-f writes files with its extension", () => {
    const { cwd } = withPlugin(
      'export default { extension: ".txt", emit() { return this.extension; } };',
      "-f",
      "-o",
      "out",
    );
    expect(readFileSync(join(cwd, "out", "a.txt"), "utf8")).toBe(".txt");
  });

  test("one may insert lines, after the last too", () => {
    const { stdout } = withPlugin(
      `export default { insert: () => [{ line: 99, text: "' end" }, { line: 1, text: "' start" }] };`,
    );
    expect(stdout).toBe(`' start\n${FILES["a.bi"]}' end\n`);
  });

  test("one may be CommonJS, and named without its extension", () => {
    const cwd = folderWith({
      ...FILES,
      "count.cjs": "module.exports = { emit: (module) => String(module.members.length) };",
    });
    expect(fb2c(["-e", "count", "a.bi"], { cwd }).stdout).toBe("2");
  });

  test.each([
    ["export default {", /cannot load the plugin \.\/my plugin\.mjs: SyntaxError/],
    ['import "no-such-package";', /cannot load the plugin .*no-such-package/],
    ['\nthrow new Error("not ready");', /cannot load the plugin .*: not ready \(at its line 2\)/],
    [
      "export const emit = () => '';",
      /is not an emitter: its default export must be an object with an emit or insert function/,
    ],
    ['export default { extension: "/../x", emit: () => "" };', /its extension must be a text such as "\.py"/],
    [
      "export default {\n  emit: (module) => module.nothing.here,\n};",
      /^a\.bi: error: the plugin .* failed: TypeError: .* \(at its line 2\)/,
    ],
    ['export default { emit() { throw "plain"; } };', /failed: plain/],
    ["export default { emit() {} };", /must return a string/],
    ['export default { async emit() { throw new Error("late"); } };', /must return a string, not a promise/],
    ['export default { insert: () => [{ line: 0, text: "" }] };', /must return a list of \{line, text\}/],
  ])("%j gets one clear line", (code, message) => {
    const { status, stdout, stderr } = withPlugin(code);
    expect(stderr).toMatch(message);
    expect(stderr.trimEnd()).not.toContain("\n");
    expect(stdout).toBe("");
    expect(status).not.toBe(0);
  });

  test.each([
    ["./missing.mjs", "cannot load the plugin ./missing.mjs: no such file"],
    ["pascal", 'unknown emitter "pascal"; use C_Source, GtkDocTemplates'],
  ])("-e %s says what is wrong", (name, message) => {
    const { status, stderr } = fb2c(["-e", name, "a.bi"], { cwd: folderWith(FILES) });
    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
  });
});
