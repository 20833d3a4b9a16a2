// A Windows machine under Wine, made anew for a test file. WINDOWS_NODE names node.exe.
//
// Node, fb2c and the stand-ins for Doxygen and Graphviz are installed below C:\Program Files, and projects lie on D:.
// Windows' Node cannot use a pipe of Linux, so machine/agent.mjs stays running there and takes requests as files.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { ask, serve } from "./machine/mailbox.mjs";
import { standIn } from "./stand-ins.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const drives = realpathSync(mkdtempSync(join(tmpdir(), "fb2c-wine-")));
const onC = (...path) => join(drives, "drive_c", ...path);
// Wine would otherwise offer to download .NET and a browser engine.
const env = {
  ...process.env,
  WINEPREFIX: drives,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  LC_ALL: "C.UTF-8",
};

export const NODE = "C:\\Program Files\\nodejs\\node.exe";
export const FB2C = "C:\\Program Files\\fb2c\\bin\\fb2c.cjs";
export const BARE_PATH = "C:\\windows\\system32;C:\\Program Files\\fb2c";
const PATH = `${BARE_PATH};C:\\Program Files\\doxygen\\bin;C:\\Program Files\\Graphviz\\bin`;

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function install(node) {
  cpSync(node, onC("Program Files/nodejs/node.exe"));
  cpSync(join(root, "test/windows/machine"), onC("machine"), { recursive: true });
  for (const name of ["bin", "dist", "assets", "package.json", "Doxyfile.example"]) {
    cpSync(join(root, name), onC("Program Files/fb2c", name), { recursive: true });
  }
  symlinkSync(realpathSync(join(root, "node_modules")), onC("Program Files/fb2c/node_modules"));
  // Wine's cmd cannot run the one that npm writes.
  write(onC("Program Files/fb2c/fb2c.cmd"), `@"${NODE}" "${FB2C}" %*\r\n`);
  execFileSync("x86_64-w64-mingw32-gcc", ["-o", onC("launcher.exe"), onC("machine/launcher.c")]);
  for (const path of ["doxygen/bin/doxygen.exe", "Graphviz/bin/dot.exe"])
    cpSync(onC("launcher.exe"), onC("Program Files", path));
}

beforeAll(() => {
  const node = process.env.WINDOWS_NODE;
  if (!node) throw new Error("Set WINDOWS_NODE to the node.exe of Node for Windows; see docs/tests.md.");
  execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  for (const folder of [onC("Temp"), onC("to-windows"), onC("to-linux"), join(drives, "drive_d")]) mkdirSync(folder);
  rmSync(join(drives, "dosdevices/d:"), { force: true });
  symlinkSync("../drive_d", join(drives, "dosdevices/d:"));
  install(node);
  const variables = [`PATH=${PATH}`, "TEMP=C:\\Temp", "TMP=C:\\Temp", "DOXYGEN=", "NODE_EXTRA_CA_CERTS="];
  const lines = [
    ...variables.map((text) => `set ${text}`),
    `"${NODE}" C:\\machine\\agent.mjs <nul >C:\\agent.log 2>&1`,
  ];
  write(onC("agent.bat"), `${lines.join("\r\n")}\r\n`);
  spawn("wine", ["cmd", "/c", "C:\\agent.bat"], { env, cwd: onC(), stdio: "ignore" });
  serve(onC("to-linux"), (call) => standIn(drives, call));
});

afterAll(() => {
  // This ends the programs of this one Wine prefix.
  if (process.env.WINDOWS_NODE) execFileSync("wine", ["wineboot", "--kill"], { env, stdio: "ignore" });
  rmSync(drives, { recursive: true, force: true, maxRetries: 5 });
});

async function run(request) {
  const { status, stdout, stderr } = await ask(onC("to-windows"), request);
  const decoded = (text) => Buffer.from(text, "latin1").toString();
  return { status, stdout: decoded(stdout), stderr: decoded(stderr) };
}

let projects = 0;

/** A folder on D: that holds `files`. `folder` is its path on Linux, and `cwd` on Windows. */
export function projectWith(files, name = "My Project") {
  const place = [`Work ${++projects}`, name];
  const [folder, cwd] = [join(drives, "drive_d", ...place), ["D:", ...place].join("\\")];
  for (const [path, content] of Object.entries(files)) write(join(folder, path), content);
  const node = (args, options = {}) => run({ program: NODE, args, cwd, ...options });
  return {
    folder,
    cwd,
    node,
    fb2c: (args, options = {}) => node([FB2C, ...args], options),
    /** Runs a line as it is typed into cmd.exe. */
    shell: (line) => run({ line, cwd }),
  };
}
