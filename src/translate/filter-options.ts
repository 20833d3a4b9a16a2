import { readFilterOptions, sortArguments } from "../options/read.js";
import type { Flags } from "../options/table.js";
import type { ListingOptions, PseudoCOptions, ReadingOptions, RealCOptions } from "./options.js";
import type { SelectionOptions } from "./project/search.js";

export type FlagOptions = Omit<ReadingOptions, "report"> &
  PseudoCOptions &
  ListingOptions &
  RealCOptions &
  SelectionOptions;

/** Only the options that were given have a key, so the result can be spread over defaults. */
export function optionsOfFlags(flags: Flags): FlagOptions {
  const options: FlagOptions = {
    includeFolders: flags.include,
    define: flags.define,
    undefine: flags.undefine,
    target: flags.target,
    encoding: flags.encoding,
    extensions: flags.extension?.flatMap((list) => list.split(",")),
    style: flags.style,
    exclude: flags.exclude,
    gitignore: flags.gitignore,
    public: flags.public,
    defaults: flags.defaults,
    plainComments: flags["plain-comments"] ?? (flags.defaults || undefined),
    asterisks: flags.asterisk,
    sourceUrl: flags["source-url"],
    docComments: flags["doc-comments"],
    keywordCase: flags["keyword-case"],
    cStyle: flags["exact-types"] || flags.cstyle,
    exactTypes: flags["exact-types"],
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** What the filter would do with the arguments that a Doxyfile gives it. Those it would refuse are passed over. */
export function optionsOfFilter(args: readonly string[]): FlagOptions {
  return optionsOfFlags(readFilterOptions(sortArguments(args).options).flags);
}
