import { join } from "node:path";
import { builtinName } from "../../emit/emitters.js";
import { Backups } from "../../translate/backups.js";
import { attempt } from "../../translate/load.js";
import { openTranslator } from "../../translate/open-translator.js";
import { Outputs } from "../../translate/outputs.js";
import { prepare, savedAsC, translateFile } from "../../translate/translator.js";
import { checkpoint, interruptible } from "../interrupt.js";
import { inputsOf, type Job } from "../job.js";
import { UsageError } from "../messages.js";

/** These are fbdoc's. */
function defaultFolder(emitter: string): string {
  const name = builtinName(emitter);
  return join("..", name === "C_Source" ? "c_src" : name === "SyntaxHighlighting" ? "fb_html" : "src");
}

/** `fb2c -f [-o OUT] [INPUT...]` */
export async function run(job: Job): Promise<void> {
  const { operands, options, status } = job;
  const { emitter = "C_Source", outpath = defaultFolder(emitter) } = job.flags;
  if (operands.includes("-")) throw new UsageError('-f writes files and cannot read stdin; use "fb2c - > FILE"');
  const translator = await openTranslator(emitter, savedAsC(options));
  const inputs = inputsOf(job, operands.length > 0 ? operands : ["."]);
  status.show("Reading");
  const files = prepare(inputs, translator);
  const backups = new Backups(options.extensions, (path, backup) =>
    status.say(`fb2c: replacing ${path}; its old text is kept as the backup ${backup}\n`),
  );
  // The first list has the inputs that failed, and the second those that -t added.
  const outputs = new Outputs(
    [...inputs, ...files.map(({ input }) => input)].map(({ path }) => path),
    backups,
  );
  await interruptible(async (signal) => {
    for (const [done, file] of files.entries()) {
      status.show("Translating", { done, total: files.length });
      const result = translateFile(file, translator);
      const { path } = file.input;
      if (result) attempt(path, options.report, () => outputs.write(join(outpath, result.place), result.content, path));
      await checkpoint(signal);
    }
  });
}
