import { libraryIn } from "../program/library/library.js";
import type { Program } from "../program/program.js";
import type { Settings } from "./settings.js";

/** Under `--public`, a project without headers has the pages of its modules, and none of their code. */
export function withAllowedListings(settings: Settings, program: Program): Settings {
  if (libraryIn(program).showsListings) return settings;
  return settings.with({
    SOURCE_BROWSER: false,
    VERBATIM_HEADERS: false,
    INLINE_SOURCES: false,
    XML_PROGRAMLISTING: false,
  });
}
