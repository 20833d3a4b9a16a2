import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { BuildProgress } from "../../src/build/build.js";
import { BIN } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { built, contentsOf, membersIn, XML_ONLY } from "./support.js";

const disk = vi.hoisted(() => ({ full: false }));

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return {
    ...fs,
    statfsSync: (path: string) => ({ ...fs.statfsSync(path), ...(disk.full && { blocks: 100, bavail: 0 }) }),
  };
});

const FILES = { Doxyfile: XML_ONLY, "a.bas": "Sub Go()\nEnd Sub\n", "xml/index.xml": "the docs of yesterday" };
let folder: string;
let temporary: string;

beforeEach(() => {
  folder = folderWith(FILES);
  temporary = folderWith();
  vi.stubEnv("TMPDIR", temporary);
});

afterEach(() => {
  vi.unstubAllEnvs();
  disk.full = false;
});

function expectNoTrace(): void {
  expect(contentsOf(folder)).toEqual(FILES);
  expect(readdirSync(temporary)).toEqual([]);
}

/** A Doxygen that answers questions as the real one does, and runs `script` in place of making docs. */
function brokenDoxygen(script: string): string {
  vi.unstubAllEnvs();
  const real = process.env.DOXYGEN || "doxygen";
  const program = join(
    folderWith({ doxygen: `#!/bin/sh\n[ "$1" = - ] || exec "${real}" "$@"\n${script}\n` }),
    "doxygen",
  );
  chmodSync(program, 0o755);
  vi.stubEnv("TMPDIR", temporary);
  vi.stubEnv("DOXYGEN", program);
  return program;
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // Where nothing collects orphans, an ended one stays listed as a zombie.
    return process.platform === "linux" && readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
  } catch {
    return true;
  }
}

test("a build reports each step in order, and leaves no temporary folder", async () => {
  const seen: BuildProgress[] = [];
  await built(folder, { onProgress: (progress) => seen.push(progress) });
  expect([...new Set(seen.map(({ step }) => step))]).toEqual(["translate", "doxygen", "repair"]);
  expect(seen).toContainEqual({ step: "translate", done: 1, total: 1 });
  expect(seen).toContainEqual({ step: "doxygen", detail: "parsing" });
  expect(membersIn(folder)).toEqual(["Go"]);
  expect(readdirSync(temporary)).toEqual([]);
});

test("a bad file is reported, and the others are documented", async () => {
  vi.unstubAllEnvs();
  const project = folderWith({
    ...FILES,
    "binary.bas": Buffer.alloc(500),
    "stray.bi": "End Type\nConst KEPT = 1\n",
    "line\nbreak.bi": "",
  });
  symlinkSync("loop.bas", join(project, "loop.bas"));
  const { messages, files, skipped } = await built(project);
  expect(files).toBe(2);
  expect(JSON.stringify(skipped)).toContain("binary.bas");
  expect(membersIn(project)).toEqual(["Go", "KEPT"]);
  expect(messages.map((line) => line.slice(project.length + 1))).toEqual([
    expect.stringMatching(/^loop\.bas: warning: .*loop/),
    expect.stringMatching(/^line\nbreak\.bi: error: .*line break/),
    expect.stringMatching(/^stray\.bi:1:1: warning: /),
  ]);
});

test.each([
  ["echo out of luck >&2; exit 3", /Doxygen failed with exit code 3: out of luck/],
  ["kill -KILL $$", /Doxygen was ended by SIGKILL/],
])("a Doxygen that ends with %j changes nothing", async (ending, message) => {
  brokenDoxygen(ending);
  await expect(built(folder)).rejects.toThrow(message);
  expectNoTrace();
});

test("a full disk changes nothing, although Doxygen does not notice it", async () => {
  disk.full = true;
  await expect(built(folder)).rejects.toThrow(/the disk is full/);
  expectNoTrace();
});

test("an output folder that cannot be made is refused before any work", async () => {
  const onProgress = vi.fn();
  await expect(built(folder, { outputFolder: join(folder, "a.bas/out"), onProgress })).rejects.toThrow(
    /a\.bas\/out: error: cannot write/,
  );
  expect(onProgress).not.toHaveBeenCalled();
  expectNoTrace();
});

test.each(["translate", "doxygen", "repair"])("a stop in the step %s changes nothing", async (step) => {
  const controller = new AbortController();
  const onProgress = (progress: BuildProgress): void => {
    if (progress.step === step) controller.abort();
  };
  await expect(built(folder, { signal: controller.signal, onProgress })).rejects.toMatchObject({ name: "AbortError" });
  expectNoTrace();
});

test("Ctrl-C stops Doxygen and its children, and the exit code says so", async () => {
  const started = `${brokenDoxygen('sleep 600 & echo $! >"$0.pid"; mv "$0.pid" "$0.started"; wait')}.started`;
  const command = spawn(process.execPath, [BIN, "build", folder], { stdio: "ignore" });
  await vi.waitUntil(() => existsSync(started), { timeout: 120_000 });
  command.kill("SIGINT");
  const [code, signal] = await once(command, "exit");
  expect(code === 130 || signal === "SIGINT").toBe(true);
  expectNoTrace();
  await vi.waitUntil(() => hasEnded(Number(readFileSync(started, "utf8"))), { timeout: 60_000 });
});

test("no temporary path is left where the file system ignores letter case", async () => {
  const settings =
    "INPUT = ..\nGENERATE_HTML = YES\nGENERATE_LATEX = YES\nSOURCE_BROWSER = YES\nHAVE_DOT = YES\nDOT_IMAGE_FORMAT = svg\n";
  const root = folderWith({
    "doc/Doxyfile": XML_ONLY + settings,
    "a.bas": '#include "b.bi"\n',
    "b.bi": "Const B = 1\n",
    "notes.md": "Notes\n",
  });
  // Such a file system finds the mirror's top folder in capitals too.
  const onProgress = ({ step, detail }: BuildProgress): void => {
    if (step !== "doxygen" || detail !== undefined) return;
    const side = join(temporary, readdirSync(temporary).find((name) => !name.includes("test")) as string, "in");
    mkdirSync(join(side, (readdirSync(side)[0] as string).toUpperCase()));
  };
  expect((await built(join(root, "doc"), { onProgress })).messages).toEqual([]);
  const output = contentsOf(join(root, "doc"));
  expect(
    Object.entries(output)
      .flat()
      .join("\n")
      .match(/fb2c[\da-f]{6}.*/gi),
  ).toBeNull();
  expect(output["xml/a_8bas.xml"]).toContain(`<location file="${root}/a.bas"`);
  expect(output["html/a_8bas_source.html"]).toContain('class="preprocessor">#include');
  expect(output[`html/${/href="(md_[^"]+)"/.exec(output["html/pages.html"] ?? "")?.[1]}`]).toContain("Notes");
});
