import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { BIN, fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { filesBelow, textOf } from "./support.js";

const SUB = "Declare Sub Good()\n";
const BINARY = Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * 7) % 251));
const LONG = "Declare Sub Go(ByVal n As Long)\n".repeat(20_000);

describe("a faulty source", () => {
  it.each([
    ["a truncated type", "Type Box\n  w As Long\n  h As", /End Type/],
    ["a truncated procedure", "Sub Go()\n  Print 1", /End Sub/],
    ["an open comment", "/' never closed\n", /comment/],
    ["an open string", 'Const s = "never closed\n', /string/],
    ["a stray End Type", "End Type\n", /End Type/],
    [
      "a type that extends itself",
      "Type A Extends A\n  n As Long\nEnd Type\nSub A.Go()\n  this.nope\nEnd Sub\n",
      /itself/,
    ],
    ["an include cycle", '#include "a.bas"\n', /cycle/],
  ])("%s gets a warning with its place, and the rest is translated", (_, fault, message) => {
    const { status, stdout, stderr } = fb2c(["a.bas"], { cwd: folderWith({ "a.bas": SUB + fault }) });
    expect(status).toBe(0);
    expect(stdout).toContain("Sub Good();");
    expect(stderr).toMatch(/^(?:a\.bas:\d+:\d+: warning: .*\n)+$/);
    expect(stderr).toMatch(message);
  });

  it.each([
    ["a binary file", BINARY, /not a text file/],
    ["deep nesting", "Namespace a\n".repeat(5000), /nesting limit of 200/],
  ])("%s is refused in one line", (_, content, message) => {
    const { status, stdout, stderr } = fb2c(["a.bas"], { cwd: folderWith({ "a.bas": content }) });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^a\.bas:\d+:\d+: error: .*\n$/);
    expect(stderr).toMatch(message);
  });

  it("a file or a stdin past the size limit is refused", () => {
    const cwd = folderWith({ "a.bas": "" });
    truncateSync(join(cwd, "a.bas"), 65 * 2 ** 20);
    const refusal = (name: string) => ({
      status: 1,
      stdout: "",
      stderr: `${name}: error: larger than the file size limit of 64 MB\n`,
    });
    expect(fb2c(["a.bas"], { cwd })).toMatchObject(refusal("a.bas"));
    expect(fb2c(["-"], { input: Buffer.alloc(65 * 2 ** 20, " ") })).toMatchObject(refusal("<stdin>"));
  });

  it.each([[[]], [["-t"]]])("includes past the depth limit are named, with %j", (args) => {
    const cwd = folderWith(
      Object.fromEntries(Array.from({ length: 120 }, (_, n) => [`h${n}.bi`, `#include "h${n + 1}.bi"\n`])),
    );
    expect(fb2c([...args, "h0.bi"], { cwd }).stderr).toMatch(
      /^h0\.bi:1:1: warning: .*include depth limit of 100 \[include-depth\]\n$/,
    );
  });
});

describe("an input that cannot be read", () => {
  it("is named in one line", () => {
    const cwd = folderWith();
    symlinkSync("loop.bas", join(cwd, "loop.bas"));
    expect(fb2c(["gone.bas"], { cwd })).toMatchObject({
      status: 1,
      stderr: "gone.bas: error: cannot read: no such file or folder\n",
    });
    expect(fb2c(["loop.bas"], { cwd })).toMatchObject({
      status: 1,
      stderr: "loop.bas: error: cannot read: its symbolic links form a loop\n",
    });
  });

  it("does not stop the others", () => {
    const cwd = folderWith({ "src/a.bas": BINARY, "src/b.bas": "Namespace a\n".repeat(300), "src/c.bas": SUB });
    const expectBothErrors = ({ status, stderr }: { status: number | null; stderr: string }): void =>
      expect([status, stderr.match(/\w\.bas(?=:\d+:\d+: error)/g)]).toEqual([1, ["a.bas", "b.bas"]]);

    expectBothErrors(fb2c(["-f", "-o", "out", "src"], { cwd }));
    expect(filesBelow(cwd, "out")).toEqual(["c.c"]);
    const [filter, check] = [fb2c(["src"], { cwd }), fb2c(["check", "src"], { cwd })];
    expectBothErrors(filter);
    // In a folder, check passes over a binary file.
    expect([check.status, check.stderr]).toEqual([1, expect.stringMatching(/b\.bas:\d+:\d+: error/)]);
    for (const { stdout } of [filter, check]) expect(stdout).toContain("Sub Good");
  });

  it("a folder that links to itself is read once", () => {
    const cwd = folderWith({ "src/a.bas": SUB });
    symlinkSync(".", join(cwd, "src/again"), "dir");
    const { status, stderr } = fb2c(["-f", "-r", "-o", "out", "src"], { cwd });
    expect([status, filesBelow(cwd, "out")]).toEqual([0, ["a.c"]]);
    expect(stderr).toMatch(/^src\/again: warning: skipped/);
  });
});

describe("output that cannot be written", () => {
  it.each([["a.bas"], ["-s", "a.bas"], ["check", "a.bas"], ["--help"]])(
    "a closed pipe ends %s %s quietly",
    async (...args) => {
      const child = spawn(process.execPath, [BIN, ...args], { cwd: folderWith({ "a.bas": LONG }) });
      child.stdout.destroy();
      let stderr = "";
      child.stderr.on("data", (chunk) => (stderr += chunk));
      expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
    },
  );

  it.skipIf(process.platform === "win32")("a stdout that can take no more fails the run", () => {
    const limited = ["-c", 'ulimit -f 16 && exec "$@" >out.c', "sh", process.execPath, BIN, "a.bas"];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folderWith({ "a.bas": LONG }), encoding: "utf8" });
    expect([status, stderr]).toEqual([1, "<stdout>: error: cannot write: the file is larger than the system allows\n"]);
  });

  it.skipIf(process.platform === "win32")("a write that fails halfway leaves the old file and nothing else", () => {
    const cwd = folderWith({ "a.bas": LONG, "b.bas": SUB, "out/a.c": "old" });
    const limited = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, BIN, "-f", "-o", "out"];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect([status, textOf(cwd, "out/a.c"), filesBelow(cwd, "out")]).toEqual([1, "old", ["a.c", "b.c"]]);
    expect(stderr).toMatch(/^out\/a\.c: error: cannot write: .*\n$/);
  });

  it.skipIf(process.platform === "win32").each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)("%s stops -f between two files", async (signal, code) => {
    // The plugin holds the run at the second file until the signal is sent.
    const plugin = `import { existsSync } from "node:fs";
      export default { emit({ source }) { while (source.path === "b.bas" && !existsSync("sent")); return "whole"; } };`;
    const cwd = folderWith({ "a.bas": SUB, "b.bas": SUB, "c.bas": SUB, "d.bas": SUB, "hold.mjs": plugin });
    const child = spawn(process.execPath, [BIN, "-f", "-e", "./hold.mjs", "-o", "out"], { cwd, stdio: "ignore" });
    const closed = once(child, "close");
    while (!existsSync(join(cwd, "out/a.c")) && child.exitCode === null) await setTimeout(10);
    child.kill(signal);
    closeSync(openSync(join(cwd, "sent"), "w"));
    expect((await closed)[0]).toBe(code);
    const written = filesBelow(cwd, "out");
    expect(written).not.toContain("d.c");
    expect(written.map((name) => textOf(cwd, "out", name))).toEqual(written.map(() => "whole"));
  });
});
