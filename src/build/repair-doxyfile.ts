import { readSettings } from "../doxygen/settings.js";
import { repair, type RepairOptions, type RepairResult } from "../repair/repair.js";
import { optionsOfDoxyfile } from "./doxyfile-options.js";

/** Repairs what Doxygen has made from a Doxyfile, and reads the sources as its filter did. */
export async function repairDoxyfile(doxyfile: string, options: RepairOptions = {}): Promise<RepairResult> {
  const settings = await readSettings(doxyfile, { afterRun: true, signal: options.signal });
  return repair(settings, { ...options, ...optionsOfDoxyfile(settings, options) });
}
