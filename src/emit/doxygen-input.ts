import { stamped } from "../highlight/stamp.js";
import type { Program } from "../program/program.js";
import type { Module } from "../parse/model.js";
import { writePseudoC, type PseudoCOptions } from "./pseudo-c/index.js";

export type DoxygenInputOptions = { readonly [Name in keyof PseudoCOptions]?: PseudoCOptions[Name] | undefined };

/** The text that Doxygen reads in place of a file, by whichever route it gets there. */
export function pseudoCOf(module: Module, program: Program, options: DoxygenInputOptions): string {
  const { style = "words", plainComments = false, asterisks = false } = options;
  return stamped(
    writePseudoC(module, program, { ...options, style, plainComments, asterisks }),
    module.source,
    !options.unseen,
  );
}
