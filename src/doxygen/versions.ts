// All that fb2c knows of how Doxygen's versions differ. Other code asks `settings.quirks`, and compares no versions.
// Whether a version has a setting is not listed here: `settings.knows` asks Doxygen itself.
import { UserError } from "../source/diagnostics.js";

const OLDEST = "1.9.1";

/** A behaviour is there from the version `since`, and is gone from the version `until`. */
interface Range {
  readonly since?: string;
  readonly until?: string;
}

const QUIRKS = {
  /** Aborts on an item of FILTER_PATTERNS whose command is `""`. */
  abortsOnEmptyFilter: { until: "1.9.2" },
  /** Takes a symbolic link for what it leads to: paths keep the link's name, and EXCLUDE_SYMLINKS does nothing. */
  overlooksLinks: { since: "1.9.2", until: "1.9.5" },
  /** Takes `link/` in EXCLUDE for the link, as every version does in INPUT. To later ones it is a folder of its own. */
  trimsExcludedPaths: { until: "1.9.2" },
  /** Parses the files of an INPUT folder as it finds them. Later versions sort them by their whole paths. */
  parsesAsFound: { until: "1.9.2" },
  /** Patterns ignore letter case on Windows and macOS even with CASE_SENSE_NAMES = YES. */
  systemOverridesCaseSense: { until: "1.9.5" },
  /** The label of a Markdown page tells all signs of its path apart: `md_docs_2guide`, where it was `md_docs_guide`. */
  escapesPageLabels: { since: "1.9.7" },
  /** A tooltip says `Definition:` with a colon. */
  colonInTooltips: { until: "1.9.7" },
  /** Calls the groups of `\defgroup` modules, also in a layout file. Later versions call them topics. */
  callsTopicsModules: { until: "1.9.8" },
} satisfies Record<string, Range>;

export type Quirks = { readonly [Name in keyof typeof QUIRKS]: boolean };

/** `version` is such as "1.9.4". Throws a UserError for one that is too old. */
export function quirksOf(version: string): Quirks {
  if (isBefore(version, OLDEST)) {
    throw new UserError(
      `Doxygen ${version} is too old: fb2c needs ${OLDEST} or newer. ` +
        "Get it from https://www.doxygen.nl/download.html; DOXYGEN names a program that is not on the PATH",
    );
  }
  const has = ({ since = OLDEST, until }: Range): boolean =>
    !isBefore(version, since) && (until === undefined || isBefore(version, until));
  return Object.fromEntries(Object.entries(QUIRKS).map(([name, range]) => [name, has(range)])) as Quirks;
}

function isBefore(version: string, other: string): boolean {
  const [parts, others] = [version.split("."), other.split(".")];
  const differences = others.map((part, index) => Number(parts[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}
