import { helpFor, parseArguments } from "./arguments.js";
import { fail } from "./messages.js";
import { sortArguments } from "./quick-arguments.js";
import { stderrIsStdout, writeStderr, writeStdout } from "./streams.js";

/** Set by the build, from package.json. */
declare const FB2C_VERSION: string;

function showVersion(asFbdoc: boolean): void {
  const text = `fb2c version ${FB2C_VERSION}\n`;
  writeStdout(text);
  // FindFbDoc.cmake runs `-v` and looks for "version N.N.N" on stderr.
  if (asFbdoc && !stderrIsStdout()) writeStderr(text);
}

/** Runs any command line, and sets the exit code. */
export async function run(args: readonly string[]): Promise<void> {
  try {
    const { command, flags } = parseArguments(sortArguments(args));
    if (flags.version) showVersion(args.includes("-v"));
    else writeStdout(await helpFor(command));
  } catch (error) {
    fail(error);
  }
}
