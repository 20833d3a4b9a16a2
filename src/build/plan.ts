import type { Settings } from "../doxygen/settings.js";
import type { FoundFiles } from "../translate/project/search.js";
import type { TranslationOptions } from "./doxyfile-options.js";
import type { MainPage } from "./main-page.js";

/** What one build is to do, in terms of the user's real files. */
export interface Plan {
  readonly settings: Settings;
  /** Absent for a folder. */
  readonly doxyfile: string | undefined;
  readonly options: TranslationOptions;
  /** The options for one file, since a Doxyfile may give each pattern a filter of its own. */
  readonly optionsFor: (path: string) => TranslationOptions;
  /** The main page that fb2c has picked or is to write. Only a build from the defaults has one. */
  readonly mainPage?: MainPage;
  readonly files: FoundFiles;
  /** Every file that Doxygen is to parse, FreeBASIC or not. Those of `files.others` that a source includes join them. */
  readonly inputs: readonly string[];
  readonly notes: readonly string[];
}
