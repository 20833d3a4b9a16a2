// Runs Doxygen for a build, and deals with what it says. Doxygen logs its warnings to a temporary file and never stops
// for one. fb2c rewords them, drops the needless ones, and then does what the user's WARN_ settings ask.
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { runDoxygen, type ProgramOptions } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import { formatWarning, kindOf, parseWarnings, PLAIN_FORMAT, type Warning } from "../doxygen/warnings.js";
import { UserError, type Report } from "../source/diagnostics.js";
import { writeOutput } from "../source/write-file.js";
import type { MirrorPaths } from "./mirror-paths.js";
import type { Plan } from "./plan.js";

/** How a line of Doxygen's output starts, and what the user is told then. */
const STAGES = [
  ["Parsing files", "parsing"],
  ["Generating file sources", "writing listings"],
  ["Generating file documentation", "writing pages"],
  ["Generating XML output...", "writing XML"],
] as const;

export interface DoxygenContext extends ProgramOptions {
  readonly plan: Plan;
  readonly paths: MirrorPaths;
  /** Gets the warnings with real paths, and gives those that matter in FreeBASIC's terms. */
  readonly reword: (warnings: readonly Warning[]) => Warning[];
  readonly onMessage: ((line: string) => void) | undefined;
  readonly onWarning: Report | undefined;
  readonly onProgress: (stage: string) => void;
}

/** Adds the settings that `runDoxygenStep` needs. */
export function logging(settings: Settings, paths: MirrorPaths): Settings {
  return settings.with({
    QUIET: false,
    WARN_LOGFILE: paths.scratch("warnings.log"),
    WARN_FORMAT: PLAIN_FORMAT,
    WARN_AS_ERROR: false,
  });
}

/** Resolves to whether the warnings fail a build that is to be finished all the same. Throws when there are no docs to finish. */
export async function runDoxygenStep(settings: Settings, context: DoxygenContext): Promise<boolean> {
  const { plan, env, signal } = context;
  const { stderr, failure } = await runDoxygen(
    { env, signal, folder: settings.folder, input: Buffer.from(settings.text) },
    (line) => showProgress(line, context),
  );
  const logFile = settings.string("WARN_LOGFILE");
  // As in Doxygen, only what is logged counts as a warning. Complaints about settings and other programs' lines are on stderr.
  const others = read(stderr, context);
  const logged = read(existsSync(logFile) ? readFileSync(logFile, "utf8") : "", context);
  for (const warning of others) show(warning, context);
  deliver(logged, context);

  if (failure !== undefined) throw new UserError([failure, ...reasonIn(logged, others)].join(": "));
  const policy = plan.settings.string("WARN_AS_ERROR");
  const [first] = logged;
  if (first !== undefined && plan.settings.flag("WARN_AS_ERROR"))
    throw new UserError(`Doxygen gave a warning, and WARN_AS_ERROR is ${policy}: ${formatWarning(first)}`);
  return first !== undefined && /^FAIL/i.test(policy);
}

function read(text: string, { plan, paths, reword }: DoxygenContext): Warning[] {
  // The settings come on stdin, which Doxygen calls "-".
  const real = paths.restore(text).replace(/\bfile (?:-|'-')(?=$|[ :,.])/gm, () => `file ${plan.doxyfile}`);
  // Older versions repeat a warning for each page and format that shows its comment.
  const distinct = new Map(parseWarnings(real).map((warning) => [formatWarning(warning), warning]));
  return reword([...distinct.values()]);
}

/** Sends the logged warnings where WARN_LOGFILE says. */
function deliver(warnings: readonly Warning[], context: DoxygenContext): void {
  const { settings } = context.plan;
  const [logFile] = settings.string("WARN_LOGFILE") === "-" ? [] : settings.paths("WARN_LOGFILE");
  if (logFile === undefined || /PRINT$/i.test(settings.string("WARN_AS_ERROR")))
    for (const warning of warnings) show(warning, context);
  if (logFile === undefined) return;
  writeOutput(
    logFile,
    warnings.map((warning) => `${formatWarning(warning, settings.string("WARN_FORMAT"))}\n`).join(""),
  );
}

function show(warning: Warning, { plan: { settings, doxyfile }, onMessage, onWarning }: DoxygenContext): void {
  const { place, label, message } = warning;
  // Whoever sets WARN_FORMAT has a tool that reads it.
  if (onWarning === undefined || label === undefined || settings.isSet("WARN_FORMAT")) {
    for (const line of formatWarning(warning, settings.string("WARN_FORMAT")).split("\n")) onMessage?.(line);
    return;
  }
  const position =
    place !== undefined && isAbsolute(place.file)
      ? { file: resolve(place.file), line: Math.max(1, place.line) }
      : { file: doxyfile ?? settings.folder };
  onWarning({ severity: "warning", ...position, message, id: `doxygen-${kindOf(warning)}` });
}

/** Doxygen's last words. It logs an error that it gives up on, and its scanners and crashes write to stderr. */
function reasonIn(logged: readonly Warning[], others: readonly Warning[]): string[] {
  const fatal = [...others, ...logged].findLast(({ message }) => /\sExiting\.\.\.$/.test(message));
  const last = fatal ?? others.findLast(({ label }) => label !== "warning") ?? logged.at(-1);
  return last === undefined ? [] : [formatWarning(last).replace(/^error: |\s*Exiting\.\.\.$/g, "")];
}

function showProgress(line: string, { onProgress }: DoxygenContext): void {
  const detail = STAGES.find(([start]) => line.startsWith(start))?.[1];
  if (detail !== undefined) onProgress(detail);
}
