import { coverageOf } from "../check/check.js";
import type { Module } from "../parse/model.js";
import type { Project } from "../translate/project/project.js";
import type { Skipped } from "../translate/project/skipped.js";

/** What a build has put into the docs, and what it has not. */
export interface Summary {
  /** How many FreeBASIC files are documented. */
  readonly files: number;
  /** How many public declarations they hold, as `fb2c check` counts them. */
  readonly entries: number;
  /** How many of those have a description. */
  readonly documented: number;
  readonly skipped: readonly Skipped[];
}

export function summaryOf(project: Project, modules: readonly Module[], plainComments: boolean): Summary {
  const { total, documented } = coverageOf(modules, project.program, plainComments);
  return { files: modules.length, entries: total, documented, skipped: project.skipped };
}
