// Builds dist/: the filter as one CommonJS file, the command and the library as ES modules.
//   --types  also writes the declaration file, which takes some seconds and only a package needs
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { version, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** As separate modules, these would take a build longer to load than all of its own code. */
const BUNDLED = ["execa", "moo", "tmp"];

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  define: { FB2C_VERSION: JSON.stringify(version) },
};

/** The filter holds moo. Any other package would slow every start, so importing one fails the build. */
async function buildFilter() {
  const external = Object.keys(dependencies).filter((name) => name !== "moo");
  const { metafile } = await build({
    ...shared,
    entryPoints: ["src/cli/quick.ts"],
    outfile: "dist/filter.cjs",
    format: "cjs",
    // Every start reads the bundle and its compiled form, so their size counts.
    minify: true,
    external,
    metafile: true,
    minifyWhitespace: true,
    // createRequire takes a path as well as a URL.
    define: { ...shared.define, "import.meta.url": "__filename" },
  });
  const loaded = metafile.outputs["dist/filter.cjs"].imports.filter(({ path }) => !path.startsWith("node:"));
  if (loaded.length > 0) throw new Error(`The filter must not import ${loaded.map(({ path }) => path).join(", ")}`);
}

/** Every chunk lies directly in dist/, so `new URL("../assets/", import.meta.url)` holds in all of them. */
function buildModules() {
  return build({
    ...shared,
    entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
    outdir: "dist",
    format: "esm",
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // Some of the bundled code is CommonJS.
    banner: { js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);' },
    metafile: true,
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
await Promise.all([buildFilter(), buildModules()]);
// The first run writes the code cache. Doing it here serves an installation that its users cannot write to.
execFileSync(process.execPath, [join(root, "bin/fb2c.cjs"), "--version"]);
if (process.argv.includes("--types")) await writeDeclarations();
