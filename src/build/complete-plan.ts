import { join, resolve } from "node:path";
import { hasGraphviz, noGraphsNote } from "../doxygen/program.js";
import type { Settings } from "../doxygen/settings.js";
import { TAG_FILE } from "./defaults.js";
import { withStylesheet } from "./assets.js";
import { withPreprocessing } from "./doxyfile-options.js";
import type { Plan } from "./plan.js";

/** Applies what holds for `build` alone, and not for a run of Doxygen with fb2c as its filter. */
export async function completePlan(plan: Plan, outputFolder: string | undefined): Promise<Plan> {
  let { settings, notes } = plan;
  settings = withStylesheet(settings);
  if (outputFolder !== undefined) settings = settings.with({ OUTPUT_DIRECTORY: resolve(outputFolder) });
  if (wantsGraphsByDefault(settings) && !(await hasGraphviz())) {
    settings = settings.with({ HAVE_DOT: false });
    notes = [...notes, noGraphsNote()];
  }
  const html = settings.outputFolder("html");
  if (plan.options.defaults && html !== undefined && !settings.isSet("GENERATE_TAGFILE"))
    settings = settings.with({ GENERATE_TAGFILE: join(html, TAG_FILE) });
  return { ...plan, settings, notes, options: withPreprocessing(settings, plan.options) };
}

/** Debian's Doxygen has HAVE_DOT on. Whoever has not asked for graphs should get docs without Graphviz. */
function wantsGraphsByDefault(settings: Settings): boolean {
  return settings.flag("HAVE_DOT") && !/^\s*(HAVE_DOT|DOT_PATH|@INCLUDE)\s*=\s*\S/m.test(settings.text);
}
