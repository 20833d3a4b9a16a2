"use strict";
// Loads a bundle with V8's compiled form of it, which is kept beside it as Python keeps a .pyc file.
// V8 itself checks only the length of the source, and runs damaged code unchecked. So a cache file starts with the hash
// of the bundle and the compiled code together, and one that does not match is made anew.
const { createHash } = require("node:crypto");
const { closeSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const HASH_BYTES = 32;

function hashOf(source, code) {
  return createHash("sha256").update(source).update(code).digest();
}

function readCache(file, source) {
  try {
    const content = readFileSync(file);
    const code = content.subarray(HASH_BYTES);
    return hashOf(source, code).equals(content.subarray(0, HASH_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file, source, script) {
  const partial = `${file}.${process.pid}`;
  try {
    // This fails first, and cheaply, where the installation is read-only.
    closeSync(openSync(partial, "w"));
    try {
      const code = script.createCachedData();
      writeFileSync(partial, Buffer.concat([hashOf(source, code), code]));
      renameSync(partial, file);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // Without a cache a bundle works as well, and only starts more slowly.
  }
}

/** The exports of a bundle that scripts/build.mjs has wrapped in a function. */
module.exports = function loadBundle(filename, { makesCache = true } = {}) {
  const cacheFile = filename.replace(/cjs$/, `${process.version}-${process.platform}-${process.arch}.cache`);
  const source = readFileSync(filename);
  const cachedData = readCache(cacheFile, source);
  const script = new Script(source.toString(), { filename, cachedData });
  // V8 compiles a function when it is first called, so the cache is made when the run is over.
  if (makesCache && (cachedData === undefined || script.cachedDataRejected)) {
    process.on("exit", () => writeCache(cacheFile, source, script));
  }
  const bundle = { exports: {} };
  const importMeta = { url: pathToFileURL(filename).href };
  script.runInThisContext()(bundle, createRequire(filename), importMeta, (url) => import(url));
  return bundle.exports;
};
