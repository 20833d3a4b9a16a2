// Builds dist/: the three CommonJS bundles that bin/fb2c.cjs loads, the library as ES modules, and the pages' script.
//   --types  also writes the declaration file, which takes some seconds and only a package needs
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  define: { FB2C_VERSION: JSON.stringify(version) },
};

/** The function that bin/load-bundle.cjs calls. */
const WRAPPER = {
  banner: {
    js: "// The licences of the packages in this file are in LICENSES.txt.\n(function (module, require, importMeta, importModule) {",
  },
  footer: { js: "})" },
  define: { ...shared.define, "import.meta": "importMeta" },
};

/** Writes one bundle, with the packages that it imports inside it, and gives the folders of those packages. */
async function buildBundle(entry, outfile, settings) {
  const { metafile } = await build({
    ...shared,
    entryPoints: [entry],
    outfile,
    format: "cjs",
    // Every start reads the bundle and its compiled form, so their size counts.
    minify: true,
    metafile: true,
    ...settings,
  });
  const inputs = Object.keys(metafile.outputs[outfile].inputs);
  return new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
}

/** The two bundles of a plain filter call. They hold no package but moo, since any other would slow each of Doxygen's calls. */
async function buildFilter() {
  const filter = await buildBundle("src/cli/plain-filter.ts", "dist/filter.cjs", WRAPPER);
  const hash = createHash("sha256").update(readFileSync(join(root, "dist/filter.cjs")));
  const define = { FB2C_FILTER_HASH: JSON.stringify(hash.digest("base64")) };
  const recall = await buildBundle("src/cli/recall.ts", "dist/recall.cjs", { define });
  const unwanted = [...filter].filter((folder) => !folder.endsWith("/moo")).concat([...recall]);
  if (unwanted.length > 0) throw new Error(`the filter must not import ${unwanted.join(", ")}; use loadModule`);
  return filter;
}

/** The script of the pages. It goes out with users' docs, so it carries the licence of its one package. */
function buildSiteScript() {
  const licence = readFileSync(join(root, "node_modules/@leeoniya/ufuzzy/LICENSE"), "utf8").trim();
  return build({
    ...shared,
    entryPoints: ["src/site/browser/main.ts"],
    outfile: "dist/site.js",
    platform: "browser",
    target: "es2022",
    minify: true,
    banner: { js: `/* Part of fb2c. It holds uFuzzy, under this licence:\n\n${licence}\n*/` },
  });
}

function writeLicences(folders) {
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name}\n\n${file === undefined ? license : readFileSync(join(root, folder, file), "utf8").trim()}\n`;
  });
  writeFileSync(join(root, "dist/LICENSES.txt"), notices.join("\n"));
}

/** Every chunk lies directly in dist/, so `new URL("../assets/", import.meta.url)` holds in all of them. */
function buildLibrary() {
  return build({
    ...shared,
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    format: "esm",
    packages: "external",
    splitting: true,
  });
}

/** One file with the public types alone, so that no inner type becomes a promise. */
async function writeDeclarations() {
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const entry = { filePath: join(root, "src/index.ts"), output: { noBanner: true, exportReferencedTypes: false } };
  const [text] = generateDtsBundle([entry], { preferredConfigPath: join(root, "tsconfig.json") });
  writeFileSync(join(root, "dist/index.d.ts"), text);
}

rmSync(join(root, "dist"), { recursive: true, force: true });
const [filter, command] = await Promise.all([
  buildFilter(),
  buildBundle("src/cli/main.ts", "dist/cli.cjs", WRAPPER),
  buildLibrary(),
  buildSiteScript(),
]);
writeLicences(new Set([...filter, ...command]));
// A bundle's first run makes its code cache, of the functions that it has called. So these runs are typical ones.
for (const args of [["samples/src/scene.bas"], ["check", "samples"]]) {
  const env = { ...process.env, FB2C_CACHE: "off" };
  execFileSync(process.execPath, ["bin/fb2c.cjs", ...args], { cwd: root, env, stdio: "pipe" });
}
if (process.argv.includes("--types")) await writeDeclarations();
