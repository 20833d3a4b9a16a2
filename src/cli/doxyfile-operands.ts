import { join } from "node:path";
import { statusOf } from "../source/find-files.js";
import type { Input } from "../translate/inputs.js";
import { inputsOf, type Job } from "./job.js";

/** A folder stands for the Doxyfile in it, if it has one. */
export function doxyfileAt(path = "Doxyfile"): string {
  const inside = join(path, "Doxyfile");
  return statusOf(inside)?.isFile() ? inside : path;
}

/** `-l` and `-s` take any file that is not FreeBASIC for a Doxyfile. */
export function sourcesAndDoxyfiles(job: Job): { sources: Input[]; doxyfiles: string[] } {
  const inputs = inputsOf(job, job.operands.length > 0 ? job.operands.map((path) => doxyfileAt(path)) : [doxyfileAt()]);
  return {
    sources: inputs.filter(({ freeBasic }) => freeBasic),
    doxyfiles: inputs.filter(({ freeBasic }) => !freeBasic).map(({ path }) => path),
  };
}
