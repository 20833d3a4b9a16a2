import { build, type BuildOptions, type BuildResult } from "../../build/build.js";
import { FileError, UserError, type Report } from "../../source/diagnostics.js";
import { statusOf } from "../../source/find-files.js";
import { describeSkipped } from "../../translate/project/skipped.js";
import { interruptible } from "../interrupt.js";
import { soleOperand, type Job } from "../job.js";
import { counted, fail } from "../messages.js";
import { ClosedPipe, writeStdout } from "../streams.js";

const STEPS = { translate: "Translating", doxygen: "Running Doxygen", repair: "Repairing" } as const;

/** `fb2c build [FOLDER | DOXYFILE]` */
export async function run(job: Job): Promise<void> {
  const input = soleOperand(job) ?? ".";
  if (job.flags.watch) return interruptible((signal) => buildOnEachSave(job, input, signal));
  const result = await interruptible((signal) => buildOnce(job, { input, signal }));
  if (job.flags.open) await show(result, job);
}

async function buildOnce(job: Job, given: BuildOptions): Promise<BuildResult> {
  const { flags, options, status, reporter } = job;
  status.show("Looking for files");
  const result = await build({
    ...options,
    outputFolder: flags.outpath,
    set: flags.set,
    onProgress: ({ step, ...progress }) =>
      // All files are parsed together, before the first is translated.
      step === "translate" && progress.done === 0
        ? status.show("Reading the code")
        : status.show(STEPS[step], progress),
    onNote: (note) => status.say(`fb2c: ${note}\n`),
    onDoxygenWarning: given.report ?? options.report,
    onDoxygenMessage: (line) => status.say(`${line}\n`),
    ...given,
  });
  status.clear();
  reporter.flush();
  for (const note of result.notes) status.say(`fb2c: ${note}\n`);
  writeStdout(`${summaryLines(result).join("\n")}\n`);
  return result;
}

async function buildOnEachSave(job: Job, input: string, end: AbortSignal): Promise<void> {
  const { flags, status, reporter } = job;
  if (statusOf(input) === undefined) throw new FileError(input, "no such folder or Doxyfile");
  const { watch } = await import("../../build/watch.js");
  let hasGoodDocs = false;
  let wantsBrowser = flags.open;
  await watch(input, end, async ({ signal, dependOn }) => {
    let hasError = false;
    const report: Report = (diagnostic) => {
      hasError ||= diagnostic.severity === "error" || flags.strict === true;
      reporter.report(diagnostic);
    };
    // A build leaves out a file that fails. That is better than no docs, and worse than whole ones.
    const beforePublishing = (): void => {
      if (hasError && hasGoodDocs) throw new UserError("the docs stay as they were");
    };
    try {
      const result = await buildOnce(job, { input, signal, report, onDependencies: dependOn, beforePublishing });
      hasGoodDocs ||= !hasError;
      if (wantsBrowser) await show(result, job);
      wantsBrowser = false;
    } catch (error) {
      status.clear();
      if (signal.aborted) return reporter.discard();
      if (error instanceof ClosedPipe) throw error;
      reporter.flush();
      fail(error);
    }
    writeStdout("Watching for changes. Ctrl-C stops.\n");
  });
}

/** The docs are made, so a missing browser fails nothing. */
async function show({ page }: BuildResult, { status }: Job): Promise<void> {
  const { showInBrowser } = await import("../browser.js");
  const problem = page === undefined ? "there are no HTML pages to open" : await showInBrowser(page);
  if (problem !== undefined) status.say(`fb2c: ${problem}\n`);
}

function summaryLines({ files, doxyfile, entries, documented, skipped, outputs, page }: BuildResult): string[] {
  // Rounded down, as by `fb2c check`, so that 100% means all.
  const share = Math.floor((1000 * documented) / entries) / 10;
  const described = `${entries} public ${entries === 1 ? "entry" : "entries"}, ${documented} with a description (${share}%).`;
  return [
    `Documented ${counted(files, "FreeBASIC file")}${doxyfile === undefined ? "" : ` with ${doxyfile}`}.`,
    entries === 0 ? "No public entries." : described,
    ...describeSkipped(skipped, "."),
    ...outputs.filter(({ format }) => format !== "html").map(({ format, folder }) => `${format}: ${folder}`),
    ...(page === undefined ? [] : [`Open ${page}`]),
  ];
}
