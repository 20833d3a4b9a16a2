import { build, type BuildResult } from "../../build/build.js";
import { describeSkipped } from "../../translate/project/skipped.js";
import { interruptible } from "../interrupt.js";
import { soleOperand, type Job } from "../job.js";
import { counted } from "../messages.js";
import { writeStdout } from "../streams.js";

const STEPS = { translate: "Translating", doxygen: "Running Doxygen", repair: "Repairing" } as const;

/** `fb2c build [FOLDER | DOXYFILE]` */
export async function run(job: Job): Promise<void> {
  const { flags, options, status, reporter } = job;
  const input = soleOperand(job);
  status.show("Looking for files");
  const result = await interruptible((signal) =>
    build({
      ...options,
      input,
      outputFolder: flags.outpath,
      set: flags.set,
      signal,
      onProgress: ({ step, ...progress }) =>
        // All files are parsed together, before the first is translated.
        step === "translate" && progress.done === 0
          ? status.show("Reading the code")
          : status.show(STEPS[step], progress),
      onNote: (note) => status.say(`fb2c: ${note}\n`),
      onDoxygenWarning: options.report,
      onDoxygenMessage: (line) => status.say(`${line}\n`),
    }),
  );
  status.clear();
  reporter.flush();
  for (const note of result.notes) status.say(`fb2c: ${note}\n`);
  writeStdout(`${summaryLines(result).join("\n")}\n`);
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
