// Repair writes its own tooltips and listings. Where it would throw all of Doxygen's away, Doxygen is not asked for them,
// which saves it a quarter of its time.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { OutputStep } from "../doxygen/output.js";
import type { Settings } from "../doxygen/settings.js";
import type { Context } from "../repair/context.js";
import { packageFile } from "./assets.js";

/** Only Doxygen knows the symbols of other languages and projects, the words of a translation, and files that are not FreeBASIC. */
export function withoutWaste(settings: Settings, { sources, isEnglish }: Context): Settings {
  if (!sources.standAlone) return settings;
  return settings.with({
    ...(isEnglish && { SOURCE_TOOLTIPS: false }),
    ...(sources.otherFiles.length === 0 && { XML_PROGRAMLISTING: false }),
  });
}

/** Without SOURCE_TOOLTIPS, Doxygen leaves the code that shows tooltips out of its script. */
export function tooltipScriptStep(wanted: Settings, used: Settings): OutputStep {
  if (!wanted.flag("SOURCE_TOOLTIPS") || used.flag("SOURCE_TOOLTIPS")) return {};
  const script = join(wanted.outputFolder("html") ?? "", "dynsections.js");
  return {
    edit: (file, text) =>
      file === script ? `${text}\n${readFileSync(packageFile("assets/tooltips.js"), "utf8")}` : text,
  };
}
