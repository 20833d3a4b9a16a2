// npm runs this before it packs the package, and when it installs it from a git URL or a folder.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function node(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });
}

/**
 * For `npm install -g GIT-URL`, npm prepares a temporary clone with a second install, which is global too. That one
 * moves the folder that the first is filling aside, and links the clone in its place. The clone is then deleted, and
 * npm reports success with a dangling link. This puts the folder back.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: cloned, npm_config_global_prefix: prefix } = process.env;
  if (!cloned || !prefix) return;
  const packages = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules");
  const link = join(packages, "fb2c");
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(root)) return;
  unlinkSync(link);
  const movedAside = readdirSync(packages).find((name) => name.startsWith(".fb2c-"));
  if (movedAside === undefined) mkdirSync(link);
  else renameSync(join(packages, movedAside), link);
}

undoLinkToTemporaryClone();
// A global install brings no development packages.
if (!existsSync(join(root, "node_modules/dts-bundle-generator"))) {
  const flags = "--global=false --include=dev --ignore-scripts --no-audit --no-fund";
  node(process.env.npm_execpath, "ci", "--prefix", root, ...flags.split(" "));
}
node("scripts/build.mjs", "--types");
