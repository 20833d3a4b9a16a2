// The entry of dist/cli.cjs: every call but a plain filter call.
import { existsSync } from "node:fs";
import { sortArguments, withoutBuildOptions } from "../options/read.js";
import { MODE_FLAGS, type CommandName, type Invocation } from "../options/table.js";
import { helpFor, parseArguments } from "./arguments.js";
import { jobFor, type Job } from "./job.js";
import { fail, UsageError } from "./messages.js";
import { stderrIsStdout, writeStderr, writeStdout } from "./streams.js";

/** Set by the build, from package.json. */
declare const FB2C_VERSION: string;

type Command = CommandName | (typeof MODE_FLAGS)[number];

/** Each is loaded when it is needed, so that only those which run Doxygen wait for execa. */
const COMMANDS: Readonly<Record<Command, () => Promise<{ run(job: Job): Promise<void> | void }>>> = {
  filter: () => import("./commands/filter.js"),
  "file-mode": () => import("./commands/file-mode.js"),
  "geany-mode": () => import("./commands/geany-mode.js"),
  "list-mode": () => import("./commands/list-mode.js"),
  "syntax-mode": () => import("./commands/syntax-mode.js"),
  build: () => import("./commands/build.js"),
  init: () => import("./commands/init.js"),
  repair: () => import("./commands/repair.js"),
  check: () => import("./commands/check.js"),
};

function commandOf({ command, flags, operands }: Invocation): Command {
  const modes = MODE_FLAGS.filter((mode) => flags[mode]);
  if (modes.length > 1) throw new UsageError(`${modes.map((mode) => `--${mode}`).join(" and ")} exclude each other`);
  const chosen = modes[0] ?? command;
  if (chosen !== "filter") return chosen;
  const [first] = operands;
  if (first === undefined) throw new UsageError('no file is named; see "fb2c --help"');
  if (/^[a-z]+$/i.test(first) && !existsSync(first)) {
    throw new UsageError(`"${first}" is neither a file nor a command; the commands are build, init, check and repair`);
  }
  if (flags.outpath !== undefined) throw new UsageError("-o needs -f; without it, output goes to stdout");
  return chosen;
}

function showVersion(asFbdoc: boolean): void {
  const text = `fb2c version ${FB2C_VERSION}\n`;
  writeStdout(text);
  // FindFbDoc.cmake runs `-v` and looks for "version N.N.N" on stderr.
  if (asFbdoc && !stderrIsStdout()) writeStderr(text);
}

async function dispatch(args: readonly string[]): Promise<void> {
  const invocation = parseArguments(withoutBuildOptions(sortArguments(args)));
  if (invocation.flags.help || args.length === 0) return writeStdout(await helpFor(invocation.command));
  if (invocation.flags.version) return showVersion(args.includes("-v"));
  const command = await COMMANDS[commandOf(invocation)]();
  const job = jobFor(invocation);
  try {
    await command.run(job);
  } finally {
    job.status.clear();
    job.reporter.flush();
  }
}

/** Runs any command line, and sets the exit code. */
export function run(args: readonly string[]): Promise<void> {
  return dispatch(args).catch(fail);
}
