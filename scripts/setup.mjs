// Installs what the demo and the tests need and this machine lacks. It needs no npm package itself.
//   --tests  adds what `npm test` needs
//   --pages  adds what `npm run test:pages` needs
//   --windows  adds what `npm run test:windows` needs, but for Windows' Node
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function succeeds(program, args, options = {}) {
  return spawnSync(program, args, { stdio: "ignore", ...options }).status === 0;
}

const runs =
  (program, ...args) =>
  () =>
    succeeds(program, args);
const hasTex =
  (...files) =>
  () =>
    files.every((file) => succeeds("kpsewhich", [file]));

/** Each tool has a test, and its packages for the package managers that carry it. */
const TOOLS = {
  demo: [
    {
      name: "Doxygen",
      present: runs(process.env.DOXYGEN || "doxygen", "--version"),
      apt: "doxygen",
      brew: "doxygen",
      winget: "DimitriVanHeesch.Doxygen",
    },
    { name: "Graphviz", present: runs("dot", "-V"), apt: "graphviz", brew: "graphviz", winget: "Graphviz.Graphviz" },
  ],
  tests: [
    {
      name: "gcc with the C library's headers",
      present: () => succeeds("gcc", ["-fsyntax-only", "-xc", "-"], { input: "#include <stdio.h>\n", stdio: "pipe" }),
      apt: "gcc libc6-dev",
      brew: "gcc",
      winget: "BrechtSanders.WinLibs.POSIX.UCRT",
    },
    {
      name: "Python 3",
      present: runs("python3", "-c", "import ctypes"),
      apt: "python3",
      brew: "python",
      winget: "Python.Python.3.12",
    },
  ],
  pages: [
    {
      name: "Chromium",
      present: runs(process.env.CHROMIUM || "chromium", "--version"),
      apt: "chromium fonts-dejavu-core",
      brew: "chromium",
    },
    { name: "xmllint", present: runs("xmllint", "--version"), apt: "libxml2-utils", brew: "libxml2" },
    { name: "gtk-doc", present: runs("gtkdoc-scan", "--version"), apt: "gtk-doc-tools", brew: "gtk-doc" },
    { name: "make", present: runs("make", "--version"), apt: "make", brew: "make" },
    {
      name: "LaTeX",
      present: hasTex("article.cls", "caption.sty", "tocloft.sty", "phvr8t.tfm", "ulem.sty"),
      apt: "texlive-latex-base texlive-latex-recommended texlive-latex-extra texlive-fonts-recommended texlive-plain-generic",
      brew: "texlive",
    },
    {
      name: "Sphinx with Breathe",
      present: () => succeeds("sphinx-build", ["--version"]) && succeeds("breathe-apidoc", ["--version"]),
      apt: "python3-sphinx python3-breathe",
    },
    { name: "epstopdf", present: runs("epstopdf", "--version"), apt: "texlive-font-utils", brew: "texlive" },
    { name: "Ghostscript", present: runs("gs", "--version"), apt: "ghostscript", brew: "ghostscript" },
    { name: "pdftotext", present: runs("pdftotext", "-v"), apt: "poppler-utils", brew: "poppler" },
  ],
  windows: [
    { name: "Wine", present: runs("wine", "--version"), apt: "wine wine64" },
    { name: "MinGW", present: runs("x86_64-w64-mingw32-gcc", "--version"), apt: "gcc-mingw-w64-x86-64-win32" },
  ],
};

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readJson(...parts) {
  const path = join(root, ...parts);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

function installNpmPackages() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  const isCurrent = (name) =>
    readJson("node_modules", name, "package.json")?.version === locked[`node_modules/${name}`]?.version;
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isCurrent)) return;
  const command = "npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund";
  console.log(`Installing the npm packages: ${command}`);
  // On Windows npm is a batch file, which only a shell can start.
  if (!succeeds(command, [], { cwd: root, stdio: "inherit", shell: true })) fail(`"${command}" failed.`);
}

/** The words that run apt-get without asking for a password, or undefined where that cannot be done. */
function aptCommand() {
  if (!succeeds("apt-get", ["--version"])) return undefined;
  const apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", "-y", "-o", "DPkg::Lock::Timeout=300"];
  if (process.getuid?.() === 0) return apt;
  return succeeds("sudo", ["-n", "true"]) ? ["sudo", "-n", ...apt] : undefined;
}

function packagesOf(tools, manager) {
  return [...new Set(tools.flatMap((tool) => tool[manager]?.split(" ") ?? []))];
}

function advice(tools) {
  const [manager, command] = {
    win32: ["winget", "winget install"],
    darwin: ["brew", "brew install"],
  }[process.platform] ?? ["apt", "sudo apt-get update && sudo apt-get install --no-install-recommends"];
  const packages = packagesOf(tools, manager);
  const byHand = tools.filter((tool) => tool[manager] === undefined).map((tool) => tool.name);
  return [
    `Missing: ${tools.map((tool) => tool.name).join(", ")}.`,
    ...(packages.length > 0 ? ["Install with:", `  ${command} ${packages.join(" ")}`] : []),
    ...(manager === "apt" ? ["or with the same packages from your system's own package manager."] : []),
    ...(byHand.length > 0 ? [`Put these on the PATH yourself: ${byHand.join(", ")}.`] : []),
  ].join("\n");
}

function installTools(tools) {
  const missing = tools.filter((tool) => !tool.present());
  if (missing.length === 0) return;
  if (process.env.DOXYGEN && missing.includes(TOOLS.demo[0]))
    fail(`DOXYGEN names "${process.env.DOXYGEN}", which does not run.`);
  const [program, ...args] = aptCommand() ?? [];
  if (program !== undefined) {
    console.log(`Installing ${missing.map((tool) => tool.name).join(", ")} with apt.`);
    // One source that cannot be reached fails the update, while the others may still have every package.
    succeeds(program, [...args, "update"], { stdio: "inherit" });
    succeeds(program, [...args, "install", "--no-install-recommends", ...packagesOf(missing, "apt")], {
      stdio: "inherit",
    });
  }
  const stillMissing = missing.filter((tool) => !tool.present());
  if (stillMissing.length > 0) fail(advice(stillMissing));
}

const groups = process.argv
  .slice(2)
  .map((flag) => TOOLS[flag.replace(/^--/, "")] ?? fail(`Unknown option ${flag}; use --tests, --pages or --windows.`));
installNpmPackages();
installTools([TOOLS.demo, ...groups].flat());
