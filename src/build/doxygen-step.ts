import { runDoxygen, type ProgramOptions } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import type { UserError } from "../source/diagnostics.js";
import { writeFileAtomically } from "../source/write-file.js";
import type { MirrorPaths } from "./mirror-paths.js";
import type { Plan } from "./plan.js";

export interface DoxygenProgress {
  readonly detail: string;
  readonly done?: number;
  readonly total?: number;
}

export interface DoxygenContext extends ProgramOptions {
  readonly isNeedless: (message: string) => boolean;
  readonly onMessage: (line: string) => void;
  readonly onProgress: (progress: DoxygenProgress) => void;
}

/**
 * Runs Doxygen, and passes on what it says with the real names in it. It throws when Doxygen gives up, and returns
 * the failure when Doxygen finishes the docs and fails only for their warnings.
 */
export async function runDoxygenStep(
  settings: Settings,
  plan: Plan,
  paths: MirrorPaths,
  context: DoxygenContext,
): Promise<UserError | undefined> {
  const logFile = plan.settings.string("WARN_LOGFILE") === "-" ? undefined : plan.settings.paths("WARN_LOGFILE")[0];
  const shown = logFile === undefined || /PRINT$/i.test(settings.string("WARN_AS_ERROR"));
  const log: string[] = [];
  let finished = false;
  const onOutput = (line: string): void => {
    finished ||= line.startsWith("finished");
    const progress = progressOf(line);
    if (progress !== undefined) context.onProgress(progress);
  };
  const onWarning = (line: string): void => {
    // The settings come on stdin, which Doxygen calls "-".
    const message = paths.restore(line).replace(/\bfile (?:-|'-')(?=$|[ :,.])/, () => `file ${plan.doxyfile}`);
    if (context.isNeedless(message)) return;
    log.push(`${message}\n`);
    if (shown) context.onMessage(message);
  };
  const { env, signal } = context;
  const failure = await runDoxygen(
    { env, signal, folder: settings.folder, input: Buffer.from(settings.text) },
    { onOutput, onWarning },
  );
  if (logFile !== undefined) writeFileAtomically(logFile, log.join(""));
  if (failure !== undefined && !shown) failure.message += `; its messages are in ${logFile}`;
  if (failure !== undefined && (!finished || !/^FAIL/i.test(settings.string("WARN_AS_ERROR")))) throw failure;
  return log.length === 0 ? undefined : failure;
}

function progressOf(line: string): DoxygenProgress | undefined {
  const graph = /^Running dot for graph (\d+)\/(\d+)/.exec(line);
  if (graph !== null) return { detail: "drawing graphs", done: Number(graph[1]), total: Number(graph[2]) };
  if (line.startsWith("Parsing files")) return { detail: "parsing" };
  if (line.startsWith("Generating file sources")) return { detail: "writing listings" };
  if (line.startsWith("Generating file documentation")) return { detail: "writing pages" };
  return line.startsWith("Generating XML output...") ? { detail: "writing XML" } : undefined;
}
