// Runs and times programs for the benchmark.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/fb2c.cjs", import.meta.url));
export const DOXYGEN = process.env.DOXYGEN || "doxygen";

/** Runs a program to its end with its output discarded. A failure stops the benchmark. */
export function run(program, args, options = {}) {
  const { status, error, stderr } = spawnSync(program, args, {
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 30,
    ...options,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr.toString().slice(-2000)}`);
}

export function fb2c(args, options) {
  run(process.execPath, [BIN, ...args], options);
}

/** The median seconds of each task. The tasks take turns, so that a busy machine slows all alike. */
export function timeSideBySide(rounds, tasks, before = () => {}) {
  const samples = tasks.map(() => []);
  for (let round = 0; round < rounds; round++) {
    tasks.forEach((task, index) => {
      before(index);
      const start = performance.now();
      task();
      samples[index].push((performance.now() - start) / 1000);
    });
  }
  return samples.map((times) => times.sort((a, b) => a - b)[times.length >> 1]);
}

/** The peak resident megabytes of one fb2c process, without the Doxygen that it may start. */
export function peakMemory(folder, args) {
  const [probe, result] = [join(folder, "probe.cjs"), join(folder, "peak.txt")];
  writeFileSync(
    probe,
    `process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS)));`,
  );
  run(process.execPath, ["--require", probe, BIN, ...args], { cwd: folder });
  return Number(readFileSync(result, "utf8")) / 1024;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Writes a Doxyfile for HTML and XML without graphs, and gives its path. */
export function writeDoxyfile(folder, name, settings) {
  const all = {
    OUTPUT_DIRECTORY: `"${join(folder, "out")}"`,
    FILE_PATTERNS: "*.bas *.bi",
    EXTENSION_MAPPING: "bas=C++ bi=C++",
    GENERATE_LATEX: "NO",
    HAVE_DOT: "NO",
    WARNINGS: "NO",
    ...Object.fromEntries(
      "RECURSIVE EXTRACT_ALL EXTRACT_PRIVATE EXTRACT_STATIC SOURCE_BROWSER REFERENCES_RELATION REFERENCED_BY_RELATION GENERATE_XML QUIET"
        .split(" ")
        .map((setting) => [setting, "YES"]),
    ),
    ...settings,
  };
  writeFiles(folder, {
    [name]: Object.entries(all)
      .map(([setting, value]) => `${setting} = ${value}\n`)
      .join(""),
  });
  return join(folder, name);
}

/** A command as the value of INPUT_FILTER. */
export function asFilter(...words) {
  return `"${words.map((word) => `\\"${word}\\"`).join(" ")}"`;
}
