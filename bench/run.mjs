// npm run bench -- [FOLDER] [--header FILE] [--fbdoc PROGRAM] [--only build|start|rate|growth|memory|filter]...
// Prints each measure beside its target, and exits with 1 when one is missed. Without FOLDER or FILE, it generates them.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { translate } from "../dist/index.js";
import * as generate from "./generate.mjs";
import {
  asFilter,
  BIN,
  DOXYGEN,
  fb2c,
  peakMemory,
  run,
  timeSideBySide,
  writeDoxyfile,
  writeFiles,
} from "./measure.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { header: { type: "string" }, fbdoc: { type: "string" }, only: { type: "string", multiple: true } },
});
const fbdoc = values.fbdoc && resolve(values.fbdoc);
const work = mkdtempSync(join(tmpdir(), "fb2c-bench-"));
process.env.FB2C_CACHE = join(work, "cache");
const sources = positionals[0]
  ? resolve(positionals[0])
  : writeFiles(join(work, "project"), generate.project({ count: 145, lines: 1000 }));
const seconds = (time) => (time < 1 ? `${(time * 1000).toFixed(0)} ms` : `${time.toFixed(1)} s`);
const clearOutput = (folder = work) => rmSync(join(folder, "out"), { recursive: true, force: true });
const clearCache = () => rmSync(process.env.FB2C_CACHE, { recursive: true, force: true });
/** The filter keeps no result for a file that was written a moment ago. */
const settled = () => delay(2100);

function report(measure, figures, value, { most = Infinity, least = -Infinity } = {}) {
  const target = most < Infinity ? `at most ${most}` : least > -Infinity ? `at least ${least}` : "";
  const missed = value > most || value < least;
  if (missed) process.exitCode = 1;
  console.log(
    `| ${measure} | ${figures} | ${value.toFixed(value < 100 ? 2 : 0)} | ${target}${missed ? ": MISSED" : ""} |`,
  );
}

/** Doxygen on files that are already translated: the time that no pipeline can beat. */
function doxygenAlone() {
  fb2c(["-f", "-r", "-o", join(work, "translated"), sources]);
  const doxyfile = writeDoxyfile(work, "alone", {
    INPUT: `"${join(work, "translated")}"`,
    FILE_PATTERNS: "*.c *.h",
    EXTENSION_MAPPING: "c=C++ h=C++",
  });
  return () => run(DOXYGEN, [doxyfile]);
}

function growth(measure, rounds, taskOf, before) {
  const [small, large] = timeSideBySide(rounds, [taskOf(1), taskOf(10)], before);
  report(`Ten times ${measure}`, `${seconds(small)}, ${seconds(large)}`, large / small, { most: 12 });
}

const MEASURES = {
  build() {
    const doxyfile = writeDoxyfile(work, "Doxyfile", { INPUT: `"${sources}"` });
    const translated = doxygenAlone();
    const compare = (measure, env, target) => {
      const building = () => fb2c(["build", doxyfile], { env: { ...process.env, ...env } });
      const [ours, alone] = timeSideBySide(9, [building, translated], () => clearOutput());
      report(measure, `${seconds(ours)}, ${seconds(alone)}`, ours / alone, target);
    };
    compare("`fb2c build` / Doxygen alone", {}, { most: 1.5 });
    compare("The same without tuning Doxygen's allocator", { GLIBC_TUNABLES: "" });
  },

  async start() {
    const folder = writeFiles(join(work, "start"), {
      ...generate.project({ main: generate.program(1000) }),
      "empty.js": "",
    });
    await settled();
    const filter = () => fb2c(["main.bas"], { cwd: folder });
    const tasks = [
      filter,
      filter,
      () => run(process.execPath, ["empty.js"], { cwd: folder }),
      ...(fbdoc ? [() => run(fbdoc, ["main.bas"], { cwd: folder })] : []),
    ];
    const [first, again, bare, theirs] = timeSideBySide(31, tasks, (index) => index === 0 && clearCache());
    const others = `${seconds(bare)}${fbdoc ? ` (fbdoc ${seconds(theirs)})` : ""}`;
    report("First filter run on 1,000 lines / `node` on an empty file", `${seconds(first)}, ${others}`, first / bare, {
      most: 2,
    });
    report("Each further run / `node` on an empty file", `${seconds(again)}, ${seconds(bare)}`, again / bare, {
      most: 2,
    });
  },

  rate() {
    const bytes = values.header ? readFileSync(values.header) : Buffer.from(generate.header(2.5e6));
    const folder = writeFiles(join(work, "rate"), { "large.bi": bytes });
    const tasks = [() => translate(bytes), ...(fbdoc ? [() => run(fbdoc, ["large.bi"], { cwd: folder })] : [])];
    const [ours, theirs] = timeSideBySide(9, tasks).map((time) => bytes.length / 1e6 / time);
    if (fbdoc)
      report("Rate on a 2.5 MB header / fbdoc's", `${ours.toFixed(1)} MB/s, ${theirs.toFixed(1)} MB/s`, ours / theirs, {
        least: 0.5,
      });
    else report("Rate on a 2.5 MB header, MB/s", "", ours, { least: 5.5 });
  },

  growth() {
    const filtering = (name, files) => {
      const folder = writeFiles(join(work, name), files);
      return () => fb2c(["-f", "-o", join(work, `${name}-out`), folder]);
    };
    growth("one file", 3, (factor) => filtering(`file${factor}`, { "large.bi": generate.header(factor * 2e6) }));
    growth("the files", 3, (factor) =>
      filtering(`files${factor}`, generate.project({ count: factor * 200, lines: 200 })),
    );
    growth("one procedure", 3, (factor) =>
      filtering(`procedure${factor}`, generate.project({ main: generate.longProcedure(factor * 20_000) })),
    );
    const listings = [1, 10].map((factor) => {
      const folder = writeFiles(
        join(work, `listing${factor}`),
        generate.project({ main: generate.program(factor * 5000) }),
      );
      return {
        folder,
        doxyfile: writeDoxyfile(folder, "Doxyfile", {
          INPUT: `"${folder}"`,
          INPUT_FILTER: asFilter(process.execPath, BIN),
        }),
      };
    });
    const unrepaired = (index) => {
      clearOutput(listings[index].folder);
      run(DOXYGEN, [listings[index].doxyfile]);
    };
    growth(
      "one listing (repair)",
      1,
      (factor) => () => fb2c(["repair", listings[factor === 1 ? 0 : 1].doxyfile]),
      unrepaired,
    );
  },

  memory() {
    const folder = writeFiles(join(work, "memory"), { "large.bi": generate.header(25e6) });
    report("Peak MB for one 25 MB file", "", peakMemory(folder, ["large.bi"]), { most: 400 });
    clearOutput();
    report(
      "Peak MB for translating and repairing",
      "",
      peakMemory(work, ["build", writeDoxyfile(work, "Doxyfile", { INPUT: `"${sources}"` })]),
      { most: 400 },
    );
  },

  async filter() {
    await settled();
    const through = (name, ...command) => {
      const doxyfile = writeDoxyfile(work, name, { INPUT: `"${sources}"`, INPUT_FILTER: asFilter(...command) });
      return () => run(DOXYGEN, [doxyfile], { cwd: work, timeout: 900_000 });
    };
    const filtering = through("ours", process.execPath, BIN);
    clearCache();
    const tasks = [filtering, filtering, doxygenAlone(), ...(fbdoc ? [through("theirs", fbdoc)] : [])];
    const [ours, again, alone, theirs] = timeSideBySide(1, tasks, () => clearOutput());
    report("Doxygen with fb2c as its filter / Doxygen alone", `${seconds(ours)}, ${seconds(alone)}`, ours / alone);
    report("The same again, with no source changed", `${seconds(again)}, ${seconds(alone)}`, again / alone);
    if (fbdoc)
      report(
        "Doxygen with fbdoc as its filter / Doxygen alone",
        `${seconds(theirs)}, ${seconds(alone)}`,
        theirs / alone,
      );
  },
};

try {
  const chosen = values.only ?? Object.keys(MEASURES);
  const unknown = chosen.find((name) => !Object.hasOwn(MEASURES, name));
  if (unknown !== undefined)
    throw new Error(`unknown measure "${unknown}"; choose from ${Object.keys(MEASURES).join(", ")}`);
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n\n| Measure | Figures | Result | Target |\n| --- | --- | --- | --- |`,
  );
  for (const name of chosen) await MEASURES[name]();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(work, { recursive: true, force: true });
}
