import { afterEach, describe, expect, it } from "vitest";
import { Reporter } from "../../src/cli/reporter.js";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const warning = (line, message, id = "kind") => ({ severity: "warning", file: "a.bas", line, message, id });

function printed(diagnostics, flags = {}) {
  let text = "";
  const reporter = new Reporter(flags, (lines) => (text += lines));
  diagnostics.forEach(reporter.report);
  reporter.flush();
  reporter.flush();
  return text.split("\n").slice(0, -1);
}

afterEach(() => (process.exitCode = undefined));

describe("warnings", () => {
  const repeats = [warning(1, "A"), warning(2, "B"), warning(3, "A"), warning(4, "A", "other")];
  const many = Array.from({ length: 40 }, (_, index) => warning(index + 1, `name ${index % 20}`));

  it("fold into the line of their first place", () => {
    expect(printed(repeats)).toEqual([
      "a.bas:1: warning: A (2 times; --all-warnings shows each) [kind]",
      "a.bas:2: warning: B [kind]",
      "a.bas:4: warning: A [other]",
    ]);
    expect(process.exitCode).toBeUndefined();
  });

  it("of one id take eleven lines at most", () => {
    expect(printed(many).slice(9)).toEqual([
      "a.bas:10: warning: name 9 (2 times; --all-warnings shows each) [kind]",
      "fb2c: 20 more warnings of this kind; --all-warnings shows them [kind]",
    ]);
  });

  it("are all shown, in order, with --all-warnings", () => {
    expect(printed(many, { "all-warnings": true })).toEqual(
      many.map(({ line, message }) => `a.bas:${line}: warning: ${message} [kind]`),
    );
  });

  it("fail the run under --strict", () => {
    expect(printed(repeats, { strict: true })[1]).toBe("a.bas:2: error: B [kind]");
    expect(process.exitCode).toBe(1);
  });

  it("fold, but errors do not", () => {
    const error = { severity: "error", file: "a.bas", message: "A" };
    expect(printed([error, error])).toEqual(["a.bas: error: A", "a.bas: error: A"]);
  });

  it.each([["a.bas"], ["check"], ["-f", "-o", "out"]])("fold in fb2c %s", (...args) => {
    const cwd = folderWith({ "a.bas": "End Type\n".repeat(3) });
    expect(fb2c(args, { cwd }).stderr).toMatch(/^a\.bas:1:1: warning: .* \(3 times; .*\n$/);
    expect(fb2c([...args, "--all-warnings"], { cwd }).stderr.match(/^a\.bas:\d/gm)).toHaveLength(3);
  });
});
