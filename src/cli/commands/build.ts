import { build } from "../../build/build.js";
import { interruptible } from "../interrupt.js";
import { soleOperand, type Job } from "../job.js";
import { counted } from "../messages.js";
import { writeStdout } from "../streams.js";

const STEPS = { translate: "Translating", doxygen: "Running Doxygen", repair: "Repairing" } as const;

/** `fb2c build [FOLDER | DOXYFILE]` */
export async function run(job: Job): Promise<void> {
  const { flags, options, status } = job;
  const input = soleOperand(job);
  const { page, outputs, files, doxyfile, notes } = await interruptible((signal) =>
    build({
      ...options,
      input,
      outputFolder: flags.outpath,
      signal,
      onProgress: ({ step, ...progress }) => status.show(STEPS[step], progress),
      onDoxygenMessage: (line) => status.say(`${line}\n`),
    }),
  );
  status.clear();
  for (const note of notes) status.say(`fb2c: ${note}\n`);
  const lines = [
    `Documented ${counted(files, "FreeBASIC file")}${doxyfile === undefined ? "" : ` with ${doxyfile}`}.`,
    ...outputs.filter(({ format }) => format !== "html").map(({ format, folder }) => `${format}: ${folder}`),
    ...(page === undefined ? [] : [`Open ${page}`]),
  ];
  writeStdout(`${lines.join("\n")}\n`);
}
