import { writePseudoC } from "../emit/pseudo-c/index.js";
import { stamped } from "../highlight/stamp.js";
import type { Project } from "../symbols/project.js";
import type { Module } from "../syntax/model.js";
import type { PseudoCOptions } from "./options.js";

/** The text that Doxygen reads in place of a file, by whichever route it gets there. */
export function pseudoCOf(module: Module, project: Project, options: PseudoCOptions): string {
  const { style = "words", plainComments = false, asterisks = false } = options;
  return stamped(writePseudoC(module, project, { style, plainComments, asterisks }), module.source);
}
