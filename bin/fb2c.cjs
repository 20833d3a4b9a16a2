#!/usr/bin/env node
"use strict";
// The command. Doxygen starts its filter several times for each file, so such a call loads as little as it can:
//   dist/recall.cjs  tells a plain filter call from other calls, and prints the result that an earlier one kept
//   dist/filter.cjs  translates one file to pseudo-C
//   dist/cli.cjs     does everything else
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");

const root = dirname(__dirname);
const recallFile = join(root, "dist", "recall.cjs");
if (!existsSync(recallFile)) {
  console.error(`fb2c: not built yet; run "npm run build" in ${root}`);
  process.exit(1);
}

const load = (name, options) => require("./load-bundle.cjs")(join(root, "dist", name), options);

const args = process.argv.slice(2);
const recall = require(recallFile);
const call = recall.plainCallOf(args);
// A file that only passes through runs too little of the filter to make its code cache from.
const filter = () => load("filter.cjs", { makesCache: call.freeBasic }).runFilter(call, recall.cache);
const isDone = call !== undefined && (recall.replay(call) || filter());
if (!isDone) load("cli.cjs").run(args);
