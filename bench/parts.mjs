// The parts of the benchmark. Each gets the object that run.mjs makes, with an empty folder of its own as `work`.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import * as generate from "./generate.mjs";
import {
  asFilter,
  BIN,
  costOf,
  DOXYGEN,
  fb2c,
  median,
  run,
  timeSideBySide,
  writeDoxyfile,
  writeFiles,
} from "./measure.mjs";
import { rebuilds, watch } from "./watch.mjs";
import { search } from "./search.mjs";

const time = (seconds) => (seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`);
const remove = (...path) => rmSync(join(...path), { recursive: true, force: true });
const clearCache = () => remove(process.env.FB2C_CACHE);
/** The filter keeps no result for a file that was written a moment ago. */
const settled = () => delay(2100);

function reportRatio(report, measure, ours, theirs, most) {
  report(measure, `${time(ours)}, ${time(theirs)}`, ours / theirs, most);
}

/** A Doxyfile for files that are already translated. Doxygen's time on them is what fb2c is compared with. */
function translatedDoxyfile(work, sources, settings = {}) {
  const translated = join(work, "translated");
  remove(translated);
  fb2c(["-f", "-r", "-o", translated, sources]);
  const input = { INPUT: `"${translated}"`, FILE_PATTERNS: "*.c *.h", EXTENSION_MAPPING: "c=C++ h=C++" };
  return writeDoxyfile(work, "alone", { ...settings, ...input });
}

async function start({ work, report, rounds }) {
  const cwd = writeFiles(work, { ...generate.project({ main: generate.program(1000) }), "empty.js": "" });
  await settled();
  const filter = () => fb2c(["main.bas"], { cwd });
  const tasks = [filter, filter, () => run(process.execPath, ["empty.js"], { cwd })];
  const [first, again, bare] = timeSideBySide(rounds(31), tasks, (index) => index === 0 && clearCache());
  reportRatio(report, "Uncached filter run on 1,000 lines / bare Node", first, bare, 5);
  reportRatio(report, "Cached filter run / bare Node", again, bare, 1.3);
}

function build({ work, sources, report, rounds }) {
  const doxyfile = writeDoxyfile(work, "Doxyfile", { INPUT: `"${sources}"` });
  const translated = translatedDoxyfile(work, sources);
  const tasks = [() => fb2c(["build", doxyfile]), () => run(DOXYGEN, [translated])];
  const [ours, alone] = timeSideBySide(rounds(5), tasks, () => remove(work, "out"));
  reportRatio(report, "`fb2c build` without graphs / Doxygen alone", ours, alone, 2.5);
}

function memory({ work, sources, report }) {
  const doxyfile = writeDoxyfile(work, "Doxyfile", { INPUT: `"${sources}"` });
  report("Peak MB of `fb2c build`", "", costOf(work, ["build", doxyfile]).megabytes, 600);
}

const versionOf = (doxygen) => execFileSync(doxygen, ["--version"], { encoding: "utf8" }).split(/\s/)[0];

/** A folder with its default graphs: on each Doxygen, and on the first one again after one comment has changed. */
function folder({ work, sources, doxygens, report }) {
  const copy = join(work, "project");
  cpSync(sources, copy, { recursive: true });
  const modules = readdirSync(copy).filter((name) => name.endsWith(".bas"));
  const file = join(copy, modules.sort()[modules.length >> 1]);
  const text = readFileSync(file, "latin1");
  let edits = 0;
  const edit = () =>
    writeFileSync(file, text.replace(/^(?=(?:private )?(?:sub|function) )/im, `'* Edit ${edits++}.\n`), "latin1");
  const buildWith = (doxygen) => () => fb2c(["build", copy], { env: { ...process.env, DOXYGEN: doxygen } });
  const tasks = [doxygens[0], ...doxygens].map(buildWith);
  const prepare = (index) => (index === 1 ? edit() : remove(copy, "fb2c-docs"));
  const [first, again, ...others] = timeSideBySide(1, tasks, prepare);
  const [version, ...otherVersions] = doxygens.map(versionOf);
  reportRatio(
    report,
    `A folder's rebuild with one comment changed / its first build, Doxygen ${version}`,
    again,
    first,
    version === "1.9.4" ? 0.7 : undefined,
  );
  for (const [index, other] of otherVersions.entries())
    reportRatio(report, `A folder's build on Doxygen ${version} / on ${other}`, first, others[index], 1.5);
}

/** By Doxygen's version. 1.18 draws in batches by itself. */
const GRAPH_BUDGETS = { "1.9.4": 0.5, "1.18.0": 2 };
const GRAPHS = { HAVE_DOT: "YES", CALL_GRAPH: "YES", CALLER_GRAPH: "YES", DOT_IMAGE_FORMAT: "svg" };

/** Doxygen 1.18 also draws graphs of a single box, which fb2c leaves out. They do not count. */
function callGraphsIn(html) {
  const graphs = readdirSync(html).filter((name) => /_i?cgraph\.svg$/.test(name));
  return graphs.filter((name) => readFileSync(join(html, name), "utf8").includes('class="edge"')).length;
}

function graphs({ work, graphFolders, doxygens, report, rounds, size }) {
  const generated = writeFiles(join(work, "generated"), generate.project({ count: size(70), lines: 250 }));
  const outputs = [join(work, "out"), join(work, "out-alone")];
  for (const folder of [generated, ...graphFolders]) {
    const doxyfile = writeDoxyfile(work, "Doxyfile", { ...GRAPHS, INPUT: `"${folder}"` });
    const translated = translatedDoxyfile(work, folder, { ...GRAPHS, OUTPUT_DIRECTORY: `"${outputs[1]}"` });
    for (const doxygen of doxygens) {
      const version = versionOf(doxygen);
      const env = { ...process.env, DOXYGEN: doxygen };
      const tasks = [() => fb2c(["build", doxyfile], { env }), () => run(doxygen, [translated])];
      const [ours, alone] = timeSideBySide(rounds(3), tasks, (index) => remove(outputs[index]));
      const drawn = outputs.map((output) => callGraphsIn(join(output, "html")));
      const figures = `${time(ours)}, ${time(alone)}; ${drawn.join(" and ")} call graphs`;
      const measure = `\`fb2c build\` with graphs / Doxygen ${version} alone, ${basename(folder)}`;
      report(measure, figures, ours / alone, GRAPH_BUDGETS[version]);
      // Exact edges change a few graphs. Time that is saved by drawing far fewer would not count.
      if (drawn[0] < 0.9 * drawn[1])
        throw new Error(`fb2c drew ${drawn[0]} call graphs, and Doxygen alone ${drawn[1]}`);
    }
  }
}

/** Translates the files that `filesOf(count)` gives, and those for ten times the count. */
function tenTimes({ work, report, rounds, size }, measure, count, filesOf) {
  const [small, large] = [size(count), 10 * size(count)].map((count) => {
    const folder = writeFiles(join(work, "in"), filesOf(count));
    const costs = Array.from({ length: rounds(3) }, () => {
      remove(work, "out");
      return costOf(work, ["-f", "-r", "-o", "out", folder]);
    });
    remove(folder);
    return {
      seconds: median(costs.map((cost) => cost.seconds)),
      megabytes: median(costs.map((cost) => cost.megabytes)),
    };
  });
  reportRatio(report, `Time, ${measure}`, large.seconds, small.seconds, 12);
  const figures = `${large.megabytes.toFixed(0)} MB, ${small.megabytes.toFixed(0)} MB`;
  report(`Memory, ${measure}`, figures, large.megabytes / small.megabytes, 10);
}

function umbrella(bench) {
  tenTimes(bench, "4,500 / 450 modules under an umbrella header", 450, generate.umbrella);
}

function overloads(bench) {
  tenTimes(bench, "1,000 / 100 overloads of one name", 100, generate.overloads);
}

function growth(bench) {
  tenTimes(bench, "20 / 2 MB in one header", 2e6, (bytes) => ({ "large.bi": generate.header(bytes) }));
  tenTimes(bench, "2,000 / 200 files", 200, (count) => generate.project({ count, lines: 200 }));
  tenTimes(bench, "200,000 / 20,000 lines in one procedure", 20_000, (lines) =>
    generate.project({ main: generate.longProcedure(lines) }),
  );
}

function listing({ work, report, size }) {
  const [small, large] = [size(5000), 10 * size(5000)].map((lines) => {
    const folder = writeFiles(join(work, String(lines)), generate.project({ main: generate.program(lines) }));
    const settings = { INPUT: `"${folder}"`, INPUT_FILTER: asFilter(process.execPath, BIN) };
    const doxyfile = writeDoxyfile(folder, "Doxyfile", settings);
    run(DOXYGEN, [doxyfile]);
    return costOf(folder, ["repair", doxyfile]).seconds;
  });
  reportRatio(report, "Time, `fb2c repair` of 50,000 / 5,000 lines in one file", large, small, 12);
}

function dim({ work, report, size }) {
  const folder = writeFiles(work, generate.longDim(size(2_000_000)));
  for (const args of [["main.bas"], ["check"], ["build"]]) {
    const { seconds, megabytes, refused } = costOf(folder, args, { mayRefuse: true });
    const measure = `\`fb2c ${args[0]}\` on a \`Dim\` of two million names`;
    report(`Seconds of ${measure}`, refused ? "refused" : "done", seconds, 8);
    report(`Peak MB of ${measure}`, "", megabytes, 1024);
  }
  writeFiles(work, { "main.bas": `dim shared as long ${"v, ".repeat(size(2_000_000))}` });
  const { seconds } = costOf(folder, ["main.bas"], { mayRefuse: true });
  report("Seconds of `fb2c main.bas` on an unfinished `Dim` that repeats one name as often", "", seconds, 8);
}

async function filter({ work, sources, fbdoc, report }) {
  await settled();
  const through = (name, ...command) => {
    const doxyfile = writeDoxyfile(work, name, { INPUT: `"${sources}"`, INPUT_FILTER: asFilter(...command) });
    return () => run(DOXYGEN, [doxyfile], { cwd: work });
  };
  const filtering = through("ours", process.execPath, BIN);
  const translated = translatedDoxyfile(work, sources);
  clearCache();
  const tasks = [filtering, filtering, () => run(DOXYGEN, [translated]), ...(fbdoc ? [through("theirs", fbdoc)] : [])];
  const [ours, again, alone, theirs] = timeSideBySide(1, tasks, () => remove(work, "out"));
  reportRatio(report, "Doxygen with fb2c as its filter / Doxygen alone", ours, alone);
  reportRatio(report, "The same again, with no source changed", again, alone);
  reportRatio(report, "First run with the filter / cached run", ours, again, 1.5);
  if (fbdoc) reportRatio(report, "Doxygen with fbdoc as its filter / Doxygen alone", theirs, alone);
}

export const PARTS = {
  start,
  build,
  memory,
  folder,
  graphs,
  umbrella,
  overloads,
  dim,
  growth,
  listing,
  filter,
  watch,
  rebuilds,
  search,
};
