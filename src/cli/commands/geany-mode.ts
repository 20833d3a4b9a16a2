import { openTranslator } from "../../translate/open-translator.js";
import type { Job } from "../job.js";
import { UsageError } from "../messages.js";
import { printTranslations, stdinInput } from "../print.js";

/** `fb2c -g [EMITTER]` */
export async function run({ flags, operands, options }: Job): Promise<void> {
  const named = [flags.emitter ?? [], operands.filter((operand) => operand !== "-")].flat();
  if (named.length > 1) throw new UsageError(`-g reads stdin and takes one emitter, not ${named.join(" and ")}`);
  const translator = await openTranslator(named[0] ?? "GtkDocTemplates", { ...options, tree: false });
  printTranslations([stdinInput()], translator);
}
