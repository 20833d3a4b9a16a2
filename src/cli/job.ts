import type { Invocation } from "../options/table.js";
import { optionsOfFlags } from "../translate/filter-options.js";
import { findInputs, type Input } from "../translate/inputs.js";
import { programFor } from "../translate/options.js";
import type { TranslatorOptions } from "../translate/translator.js";
import { asUsage, UsageError } from "./messages.js";
import { Reporter } from "./reporter.js";
import { StatusLine } from "./status-line.js";

/** What every command is given. */
export interface Job extends Invocation {
  /** The flags as the layers below take them. */
  readonly options: TranslatorOptions;
  readonly status: StatusLine;
  /** Has `options.report`. */
  readonly reporter: Reporter;
}

/** Throws a UsageError for an unknown encoding or target, before any work is done. */
export function jobFor(invocation: Invocation): Job {
  const { flags } = invocation;
  const options = optionsOfFlags(flags);
  asUsage(() => programFor(options));
  const status = new StatusLine();
  const reporter = new Reporter(flags, (text) => status.say(text));
  return { ...invocation, status, reporter, options: { ...options, tree: flags.tree, report: reporter.report } };
}

export function inputsOf({ flags, options }: Job, operands: readonly string[]): Input[] {
  return findInputs(operands, { ...options, recursive: flags.recursive ?? false });
}

/** The one argument of a command that takes no more. */
export function soleOperand({ command, operands }: Job): string | undefined {
  if (operands.length > 1) {
    throw new UsageError(
      `"fb2c ${command}" takes one path, not ${operands.length}; put a path that has spaces in quotes`,
    );
  }
  return operands[0];
}
