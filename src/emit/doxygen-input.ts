import { stamped } from "../highlight/stamp.js";
import type { Project } from "../symbols/project.js";
import type { Module } from "../syntax/model.js";
import { writePseudoC, type PseudoCOptions } from "./pseudo-c/index.js";

export type DoxygenInputOptions = { readonly [Name in keyof PseudoCOptions]?: PseudoCOptions[Name] | undefined };

/** The text that Doxygen reads in place of a file, by whichever route it gets there. */
export function pseudoCOf(module: Module, project: Project, options: DoxygenInputOptions): string {
  const { style = "words", plainComments = false, asterisks = false, unseen, renameInclude } = options;
  return stamped(
    writePseudoC(module, project, { style, plainComments, asterisks, unseen, renameInclude }),
    module.source,
    !unseen,
  );
}
