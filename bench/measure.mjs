// Runs and times programs for the benchmark.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/fb2c.cjs", import.meta.url));
export const DOXYGEN = process.env.DOXYGEN || "doxygen";

/**
 * Runs a program to its end with its output discarded, and throws when it fails. With `mayRefuse`, an orderly error
 * message is no failure, and makes the result true.
 */
export function run(program, args, { mayRefuse = false, ...options } = {}) {
  const { status, error, stderr } = spawnSync(program, args, {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: 900_000,
    ...options,
  });
  if (status === 0) return false;
  if (mayRefuse && status === 1 && !stderr.includes("internal error")) return true;
  throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr.slice(-2000)}`);
}

export function fb2c(args, options) {
  run(process.execPath, [BIN, ...args], options);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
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
  return samples.map(median);
}

/** The seconds and the peak resident megabytes of one fb2c process. A Doxygen that it starts adds only to the seconds. */
export function costOf(folder, args, { mayRefuse = false } = {}) {
  const [probe, result] = [join(folder, "probe.cjs"), join(folder, "peak.txt")];
  const peak = "String(process.resourceUsage().maxRSS)";
  writeFileSync(
    probe,
    `process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(result)}, ${peak}));`,
  );
  const start = performance.now();
  const refused = run(process.execPath, ["--require", probe, BIN, ...args], { cwd: folder, mayRefuse });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Number(readFileSync(result, "utf8")) / 1024, refused };
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Writes a Doxyfile for HTML and XML, by default without graphs, and gives its path. */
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
