import { join } from "node:path";
import { doxyfileIn } from "../doxygen/doxyfile.js";
import { readSettings } from "../doxygen/read-settings.js";
import type { Settings } from "../doxygen/settings.js";
import { repairInPlace, type RepairOptions } from "../repair/in-place.js";
import type { RepairResult } from "../repair/repair.js";
import { statusOf } from "../source/find-files.js";
import { optionsOfDoxyfile } from "./doxyfile-options.js";

/** Repairs what Doxygen has made from a Doxyfile, or from the one in a folder, and reads the sources as its filter did. */
export async function repairDoxyfile(input: string, options: RepairOptions = {}): Promise<RepairResult> {
  const namedByFolder = statusOf(input)?.isDirectory() ?? false;
  const doxyfile = namedByFolder ? (doxyfileIn(input) ?? join(input, "Doxyfile")) : input;
  const settings = await readSettings(doxyfile, { afterRun: true, namedByFolder, signal: options.signal });
  const [wanted] = settingsThatFindNoCalls(settings);
  if (wanted !== undefined) {
    options.report?.({
      severity: "warning",
      file: doxyfile,
      message:
        `${wanted} has no effect on FreeBASIC, since Doxygen looks for calls in the unfiltered source; ` +
        "set FILTER_SOURCE_FILES = YES or SOURCE_BROWSER = YES, and run Doxygen again",
      id: "calls-not-found",
    });
  }
  return repairInPlace(settings, { ...options, ...optionsOfDoxyfile(settings, options) });
}

/** Doxygen filters a file to find its calls only when it lists the file, or is told to filter listings. */
function settingsThatFindNoCalls(settings: Settings): string[] {
  if (settings.flag("SOURCE_BROWSER") || settings.flag("FILTER_SOURCE_FILES")) return [];
  const graphs = settings.flag("HAVE_DOT") ? ["CALL_GRAPH", "CALLER_GRAPH"] : [];
  return [...graphs, "REFERENCES_RELATION", "REFERENCED_BY_RELATION"].filter((name) => settings.flag(name));
}
