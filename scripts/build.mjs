// Builds dist/: the filter, its cache and the whole command as one CommonJS file each, and the library as ES modules.
//   --types  also writes the declaration file, which takes some seconds and only a package needs
import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { version, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  define: { FB2C_VERSION: JSON.stringify(version) },
};

/** Such a file is given a `require`, and Node's module for making one takes time to load. moo is inside it, and runs when it is asked for. */
const ownLoader = {
  name: "own-loader",
  setup(builder) {
    const contents = 'export const loadModule = (name) => (name === "moo" ? require("moo") : require(name));';
    builder.onLoad({ filter: /[\\/]load-module\.ts$/ }, () => ({ contents, resolveDir: root }));
  },
};

/** A file for bin/fb2c.cjs, with the packages in `held` inside it. Importing another one at its start fails the build. */
async function buildScript(entry, outfile, held) {
  const { metafile } = await build({
    ...shared,
    entryPoints: [entry],
    outfile,
    format: "cjs",
    // Every start reads the bundle and its compiled form, so their size counts.
    minify: true,
    external: Object.keys(dependencies).filter((name) => !held.includes(name)),
    metafile: true,
    plugins: [ownLoader],
    define: { ...shared.define, "import.meta": "importMeta" },
    banner: {
      js: "// The licences of the packages in this file are in LICENSES.txt.\n(function (module, require, importMeta, importModule) {",
    },
    footer: { js: "})" },
  });
  const loaded = metafile.outputs[outfile].imports.filter(({ path }) => !isBuiltin(path));
  if (loaded.length > 0) throw new Error(`${entry} must not import ${loaded.map(({ path }) => path).join(", ")}`);
  if (!isAscii(readFileSync(join(root, outfile))))
    throw new Error(`${outfile} must be ASCII; escape the other characters in its patterns`);
  return Object.keys(metafile.outputs[outfile].inputs);
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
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
  buildScript("src/cli/quick.ts", "dist/filter.cjs", ["moo"]),
  // As separate modules, execa alone would take longer to load than all the rest.
  buildScript("src/cli/main.ts", "dist/cli.cjs", ["moo", "execa", "tmp"]),
  buildScript("src/cli/result-cache.ts", "dist/recall.cjs", []),
  buildLibrary(),
]);
writeLicences([...filter, ...command]);
// The first run writes the code caches. Doing it here serves an installation that its users cannot write to.
execFileSync(process.execPath, [join(root, "bin/fb2c.cjs"), "--version"]);
if (process.argv.includes("--types")) await writeDeclarations();
