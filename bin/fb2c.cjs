#!/usr/bin/env node
"use strict";
// Doxygen starts the filter three or four times for each file, so its start-up is most of its cost.
// It is one bundle, and V8's compiled form of it is kept beside it, as Python keeps a .pyc file.
const fs = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

const dist = path.join(__dirname, "..", "dist");
const filename = path.join(dist, "filter.cjs");
const cache = path.join(dist, `filter.${process.version}-${process.platform}-${process.arch}.cache`);

function readIfThere(file, encoding) {
  try {
    return fs.readFileSync(file, encoding);
  } catch {
    return undefined;
  }
}

function setV8Flag(flag) {
  require("node:v8").setFlagsFromString(flag);
}

/** Compiles every function at once, so that the cache serves any input. */
function compileAndKeep(source) {
  const partial = `${cache}.${process.pid}`;
  try {
    // This fails first, and cheaply, where the installation is read-only.
    fs.writeFileSync(partial, "");
    setV8Flag("--no-lazy");
    const script = new Script(source, { filename });
    setV8Flag("--lazy");
    fs.writeFileSync(partial, script.createCachedData());
    fs.renameSync(partial, cache);
    return script;
  } catch {
    // Without a cache the filter works as well, and only starts more slowly.
    fs.rmSync(partial, { force: true });
    return new Script(source, { filename });
  }
}

/** For a file of usual size, V8's optimiser costs more than it saves. Only the V8 of Node 20 knows this flag. */
function optimiseLater() {
  if (process.versions.v8.startsWith("11.3.")) setV8Flag("--interrupt-budget=1500000");
}

/** Over one pass through a project, inlining costs V8's optimiser more time than it saves. */
function optimiseCheaply() {
  setV8Flag("--no-turbo-inlining");
}

/** Node gives V8 four helper threads however few cores there are. Linux can make them give way to the work itself, and to Doxygen. */
function lowerHelperThreads() {
  const os = require("node:os");
  if (process.platform !== "linux" || os.availableParallelism() > 4) return;
  try {
    const priority = Math.min(19, os.getPriority() + 10);
    for (const thread of fs.readdirSync("/proc/self/task").map(Number)) if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // They keep their priority, which costs a little time.
  }
}

/** V8 lets a heap double between collections, which for a very large file is a tenth of the peak. */
function collectSooner(args) {
  const isLarge = (argument) => fs.existsSync(argument) && fs.statSync(argument).size > 8e6;
  if (args.some(isLarge)) setV8Flag("--heap-growing-percent=30");
}

function main(args) {
  const code = readIfThere(filename, "utf8");
  if (code === undefined) {
    console.error(`fb2c: not built yet; run "npm run build" in ${path.dirname(dist)}`);
    process.exitCode = 1;
    return;
  }
  const source = `(function (module, require, __filename) {${code}\n})`;
  const cachedData = readIfThere(cache);
  const script = cachedData === undefined ? compileAndKeep(source) : new Script(source, { filename, cachedData });
  const filter = { exports: {} };
  script.runInThisContext()(filter, require, filename);
  collectSooner(args);
  if (filter.exports.runQuickly(args, optimiseLater)) return;
  optimiseCheaply();
  lowerHelperThreads();
  import("../dist/cli.js").then((cli) => cli.run(args));
}

main(process.argv.slice(2));
