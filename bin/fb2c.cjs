#!/usr/bin/env node
"use strict";
// Doxygen starts the filter three or four times for each file, so its start-up is most of its cost.
// It is one bundle, and V8's compiled form of it is kept beside it, as Python keeps a .pyc file. So is the whole command.
const fs = require("node:fs");
const { Script } = require("node:vm");

// `path.join` and `pathToFileURL` are slow on their first use.
const dist = `${__dirname.slice(0, -"bin".length)}dist`;

function readIfThere(file, encoding) {
  try {
    return fs.readFileSync(file, encoding);
  } catch {
    return undefined;
  }
}

/** V8 refuses a cache that was made under other flags, so none may be left set before a bundle is loaded. */
function setV8Flag(flag) {
  require("node:v8").setFlagsFromString(flag);
}

/** Compiles every function at once, so that the cache serves any input. */
function compileAndKeep(source, filename, cache) {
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
    // Without a cache a bundle works as well, and only starts more slowly.
    fs.rmSync(partial, { force: true });
    return new Script(source, { filename });
  }
}

function load(name) {
  const filename = `${dist}/${name}.cjs`;
  const cache = `${dist}/${name}.${process.version}-${process.platform}-${process.arch}.cache`;
  // The bundles are ASCII, and this needs no decoding.
  const source = readIfThere(filename, "latin1");
  if (source === undefined) {
    console.error(`fb2c: not built yet; run "npm run build" in ${require("node:path").dirname(dist)}`);
    process.exit(1);
  }
  const cachedData = readIfThere(cache);
  const script =
    cachedData === undefined ? compileAndKeep(source, filename, cache) : new Script(source, { filename, cachedData });
  const bundle = { exports: {} };
  const importMeta = {
    dirname: dist,
    get url() {
      return require("node:url").pathToFileURL(filename).href;
    },
  };
  script.runInThisContext()(bundle, require, importMeta, (url) => import(url));
  return bundle.exports;
}

const args = process.argv.slice(2);
const recall = args[0] === "build" ? undefined : load("recall");
const isDone = recall !== undefined && (recall.replay(args) || load("filter").runQuickly(args, recall.keep));
if (!isDone) load("cli").run(args);
// All is written by now, except to a Windows console, and freeing the heap would take a twentieth of the run.
else if (process.platform !== "win32") process.exit();
