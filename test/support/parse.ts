import type { Module } from "../../src/parse/model.js";
import type { Source } from "../../src/source/source.js";
import { Program, type ProgramOptions } from "../../src/program/program.js";

/** The declarations of one file on its own: nothing that it includes is read. */
export function parse(source: Source, options: ProgramOptions = {}): Module {
  return new Program({ ...options, skipsInclude: () => true }).add(source);
}
