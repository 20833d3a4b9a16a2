import type { Module } from "../parse/model.js";
import type { Source } from "../source/source.js";
import { Program, type ProgramOptions } from "./program.js";

/** The declarations of one file on its own: nothing that it includes is read. */
export function parse(source: Source, options: ProgramOptions = {}): Module {
  return new Program({ ...options, skipsInclude: () => true }).add(source);
}
