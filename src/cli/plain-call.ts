import { readFilterOptions, sortArguments, withoutBuildOptions } from "../options/read.js";
import type { Flags, OptionName } from "../options/table.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { optionsOfFlags } from "../translate/filter-options.js";

/** A call such as Doxygen makes of its filter: one file, to pseudo-C on stdout. */
export interface PlainCall {
  readonly args: readonly string[];
  readonly flags: Flags;
  readonly path: string;
  readonly freeBasic: boolean;
}

const PLAIN_FLAGS: readonly string[] = [
  ...["include", "define", "undefine", "target", "encoding", "extension", "strict", "all-warnings"],
  ...["defaults", "plain-comments", "style", "asterisk", "list-file", "doc-comments", "keyword-case", "recursive"],
] as const satisfies readonly OptionName[];

/** Undefined for every other call, a wrong one included. yargs reads those. */
export function plainCallOf(args: readonly string[]): PlainCall | undefined {
  const { command, options, operands } = withoutBuildOptions(sortArguments(args));
  const [path] = operands;
  if (command !== "filter" || path === undefined || path === "-" || operands.length > 1) return undefined;
  const { flags, wellFormed } = readFilterOptions(options);
  if (!wellFormed || !Object.keys(flags).every((name) => PLAIN_FLAGS.includes(name))) return undefined;
  if (!statusOf(path)?.isFile()) return undefined;
  return { args, flags, path, freeBasic: isFreeBasic(path, optionsOfFlags(flags).extensions) };
}
