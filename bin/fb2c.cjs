#!/usr/bin/env node
"use strict";
// Doxygen starts the filter three or four times for each file, so its start-up is most of its cost.
// It is one bundle, and V8's compiled form of it is kept beside it, as Python keeps a .pyc file.
const fs = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

const dist = path.join(__dirname, "..", "dist");
const bundle = path.join(dist, "filter.cjs");
const cache = path.join(dist, `filter.${process.version}-${process.platform}-${process.arch}.cache`);

function readIfThere(file, encoding) {
  try {
    return fs.readFileSync(file, encoding);
  } catch {
    return undefined;
  }
}

function keepCompiled(script) {
  const partial = `${cache}.${process.pid}`;
  try {
    fs.accessSync(dist, fs.constants.W_OK);
    try {
      fs.writeFileSync(partial, script.createCachedData());
      fs.renameSync(partial, cache);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  } catch {
    // A read-only installation works as well, and only starts more slowly.
  }
}

function main(args) {
  const code = readIfThere(bundle, "utf8");
  if (code === undefined) {
    console.error(`fb2c: not built yet; run "npm run build" in ${path.dirname(dist)}`);
    process.exitCode = 1;
    return;
  }
  const cachedData = readIfThere(cache);
  const script = new Script(`(function (module, require, __filename) {${code}\n})`, { filename: bundle, cachedData });
  const filter = { exports: {} };
  script.runInThisContext()(filter, require, bundle);
  const outcome = filter.exports.runQuickly(args);
  if (outcome === "declined") import("../dist/cli.js").then((cli) => cli.run(args));
  else if (outcome === "translated" && cachedData === undefined) keepCompiled(script);
}

main(process.argv.slice(2));
