import { doxyfileIn } from "../doxygen/doxyfile.js";
import type { Input } from "../translate/inputs.js";
import { inputsOf, type Job } from "./job.js";

/** A folder stands for the Doxyfile in it, if it has one. Without a path, that is the current folder. */
function doxyfileAt(path?: string): string {
  return doxyfileIn(path ?? ".") ?? path ?? "Doxyfile";
}

/** `-l` and `-s` take any file that is not FreeBASIC for a Doxyfile. */
export function sourcesAndDoxyfiles(job: Job): { sources: Input[]; doxyfiles: string[] } {
  const inputs = inputsOf(job, job.operands.length > 0 ? job.operands.map((path) => doxyfileAt(path)) : [doxyfileAt()]);
  return {
    sources: inputs.filter(({ freeBasic }) => freeBasic),
    doxyfiles: inputs.filter(({ freeBasic }) => !freeBasic).map(({ path }) => path),
  };
}
