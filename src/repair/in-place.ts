// `fb2c repair`: the pass over docs that the user's own run of Doxygen has written. It changes them where they are.
import { existsSync, rmSync } from "node:fs";
import { edited, readOutput } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import { redrawGraphs } from "../graphs/redraw.js";
import { fileError, ignoreDiagnostics, UserError } from "../source/diagnostics.js";
import { inTurns, type TurnOptions } from "../source/in-turns.js";
import { writeOutput } from "../source/write-file.js";
import type { ContextOptions } from "./context.js";
import { filesOfLastRun } from "./last-run.js";
import { Repair, type DoxygenOutput, type RepairResult } from "./repair.js";

/** The signal stops between two pages. Another run finishes the work. */
export type RepairOptions = ContextOptions & TurnOptions;

/** Throws a UserError when there is nothing to repair. */
export async function repairInPlace(settings: Settings, options: RepairOptions = {}): Promise<RepairResult> {
  const { report = ignoreDiagnostics, signal, progress } = options;
  const folders = settings.outputFolders();
  if (folders.length > 0 && !folders.some((folder) => existsSync(folder)))
    throw new UserError(`nothing to repair: ${folders[0]} does not exist; run Doxygen first`);
  const repair = new Repair(settings, options);
  const output: DoxygenOutput = {
    settings,
    list: (folder, layout) => (existsSync(folder) ? filesOfLastRun(folder, layout) : { pages: [], others: [] }),
    read: (file) => readOutput(file).toString(),
  };
  await repair.scan(output, { signal, progress: (done, total) => progress?.(done, 2 * total) });
  const reason = repair.whyIdle();
  if (reason !== undefined) throw new UserError(reason);

  const graphs = await redrawGraphs(settings, repair.context.sources, { signal, report });
  for (const [file, content] of repair.additions()) writeOutput(file, content);
  const files = [...new Set([...repair.pendingFiles, ...graphs.pages])];
  await inTurns(files, { signal, progress: (done, total) => progress?.(total + done, 2 * total) }, (file) => {
    const old = readOutput(file);
    const content = edited(file, old, [...graphs.steps, repair]);
    if (content === undefined) remove(file);
    else if (content !== old) writeOutput(file, content);
  });
  graphs.finish();
  return repair.result;
}

function remove(file: string): void {
  try {
    rmSync(file);
  } catch (error) {
    throw fileError(file, "remove", error);
  }
}
