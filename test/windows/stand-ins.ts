// doxygen.exe and dot.exe. Neither is to be had for Wine, so the Linux programs do the work, and this file adds what
// Doxygen's source does differently on Windows:
//   - It takes paths with either slash and in any letter case, and prints them as D:/a/b.
//   - CASE_SENSE_NAMES is NO unless it is set, so page names are in lower case and patterns ignore case.
//   - Its messages and its log end their lines with CRLF.
//   - It gives cmd.exe the line FILTER "D:/a/b.bas", and reads the answer in text mode.
//   - Its dot is DOT_PATH if that is a file, or else dot.exe in DOT_PATH or on the PATH.
import { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { formatSettings, parseListing } from "../../src/doxygen/doxyfile.js";
import { execute } from "./machine/execute.mjs";
import { toLinux, toWindows, withoutDrive } from "./machine/paths.mjs";

const DOXYGEN = process.env.DOXYGEN || "doxygen";
const PATHS =
  /^(INPUT|EXCLUDE|USE_MDFILE_AS_MAINPAGE|PROJECT_LOGO|HTML_(HEAD|FOOT)ER)$|(PATH|_DIRECTORY|_OUTPUT|FILES?|STYLESHEET)$/;
const COMMANDS = /^(INPUT|FILE_VERSION)_FILTER$/;
const PATTERNS_WITH_COMMANDS = /^FILTER_(SOURCE_)?PATTERNS$/;

const withCrlf = (text) => text.replaceAll("\n", "\r\n");
const asBytes = (text) => Buffer.from(text).toString("latin1");

/** A Linux command that runs `command` on Windows, with the paths that follow it. */
function onWindows(drives, command, env) {
  const call = Buffer.from(JSON.stringify({ command, env })).toString("hex");
  const script = join(mkdtempSync(join(drives, "command-")), "dot");
  const words = [process.execPath, join(drives, "drive_c/machine/to-windows.mjs"), drives, call];
  writeFileSync(script, `#!/bin/sh\nexec ${words.map((word) => `'${word}'`).join(" ")} "$@"\n`, { mode: 0o755 });
  return script;
}

function dotOf(drives, dotPath, folder) {
  const isFile = (path) =>
    statSync(resolve(folder, toLinux(drives, path, folder)), { throwIfNoEntry: false })?.isFile();
  const found = dotPath === undefined ? undefined : [dotPath, `${dotPath}/dot.exe`].find(isFile);
  const dot = (found ?? "dot.exe").replaceAll("/", "\\");
  // Doxygen starts it without a shell, so a quote at the start of the line does no harm.
  return `call "${dot}"`;
}

function settingsForLinux(drives, settings, folder, env) {
  const itemFor = (name, item) => {
    if (COMMANDS.test(name)) return onWindows(drives, item, env);
    if (PATHS.test(name) && !/^(YES|NO)$/.test(item)) return toLinux(drives, item, folder);
    if (!PATTERNS_WITH_COMMANDS.test(name)) return withoutDrive(drives, item);
    return withoutDrive(drives, item).replace(/(?<==)(?!""$).+/, (command) => onWindows(drives, command, env));
  };
  const values = [...settings].map(([name, items]) => [name, items.map((item) => itemFor(name, item))]);
  const dot = onWindows(drives, dotOf(drives, settings.get("DOT_PATH")?.[0], folder), env);
  return { ...Object.fromEntries(values), DOT_PATH: join(dot, "..") };
}

/** Gives Windows paths to the files that have been written since `start`. */
function respellFiles(drives, start) {
  for (const top of ["drive_c/Temp", "drive_d"]) {
    for (const entry of readdirSync(join(drives, top), { recursive: true, withFileTypes: true })) {
      const file = join(entry.parentPath, entry.name);
      if (!entry.isFile() || statSync(file).mtimeMs < start) continue;
      const text = readFileSync(file, "latin1");
      if (text.includes(drives)) writeFileSync(file, toWindows(drives, text), "latin1");
    }
  }
}

async function doxygen(drives, { args, stdin, folder, env }) {
  const run = (args, stdin) =>
    execute({ program: DOXYGEN, args, stdin, cwd: folder, env: { ...env, PATH: process.env.PATH } });
  if (args.includes("-g")) {
    const result = await run(args);
    return { ...result, stdout: result.stdout.replace(/^(CASE_SENSE_NAMES *= )(YES|SYSTEM)/m, "$1NO") };
  }
  if (args.some((word) => /^-./.test(word))) return run(args, stdin);

  const [name = "Doxyfile"] = args;
  const doxyfile = name === "-" ? stdin : readFileSync(resolve(folder, toLinux(drives, name, folder)), "latin1");
  const listing = await run(["-x", "-"], `CASE_SENSE_NAMES = NO\n${doxyfile}`);
  if (listing.status !== 0) return listing;
  const values = settingsForLinux(drives, parseListing(Buffer.from(listing.stdout, "latin1").toString()), folder, env);
  const start = Date.now();
  const result = await run(["-"], asBytes(formatSettings(values)));
  respellFiles(drives, start);
  for (const log of (values.WARN_LOGFILE ?? []).filter((name) => name !== "-").map((name) => resolve(folder, name))) {
    writeFileSync(log, withCrlf(readFileSync(log, "latin1")), "latin1");
  }
  return result;
}

function dot(drives, { args, stdin, folder }) {
  const wordFor = (word) => word.replace(/^(-o|(?!-))(.+)/, (_, flag, path) => flag + toLinux(drives, path, folder));
  return execute({ program: "dot", args: args.map(wordFor), stdin, cwd: folder });
}

/** What `name`.exe prints and returns. */
export async function standIn(drives, { name, cwd, ...call }) {
  const { status, stdout, stderr } = await { doxygen, dot }[name](drives, { ...call, folder: toLinux(drives, cwd) });
  const printed = (text) => withCrlf(toWindows(drives, text));
  return { status, stdout: name === "dot" ? stdout : printed(stdout), stderr: printed(stderr) };
}
