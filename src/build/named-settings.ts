// Settings that name entries do so by their real names. This adds the made-up ones, so that they mean what they say.
import type { Values } from "../doxygen/doxyfile.js";
import type { Settings } from "../doxygen/settings.js";
import type { FbSymbol } from "../program/program.js";
import { REAL_NAMES, type DoxygenNames } from "../program/spelling/doxygen-names.js";
import { isScope } from "../repair/project/declarations.js";

export function settingsWithNames(settings: Settings, names: DoxygenNames, entries: Iterable<FbSymbol>): Values {
  // Doxygen knows a type by its whole name, and a member by its own.
  const nameOf = (symbol: FbSymbol, by: DoxygenNames): string =>
    isScope(symbol.declaration) ? by.pathOf(symbol) : by.nameOf(symbol);
  const renamed = [...entries].filter((symbol) => nameOf(symbol, names) !== nameOf(symbol, REAL_NAMES));
  const exclusions = settings.list("EXCLUDE_SYMBOLS");
  const patterns = exclusions.map(symbolPattern);
  const excluded = renamed.filter((symbol) => patterns.some((pattern) => pattern.test(nameOf(symbol, REAL_NAMES))));
  const openings = settings.list("ABBREVIATE_BRIEF");
  const types = new Set(renamed.filter(({ declaration }) => isScope(declaration)).map(({ name }) => name));
  const spelled = openings.flatMap((text) =>
    text.includes("$name") ? [...types].map((name) => text.replace("$name", name)) : [],
  );
  return {
    EXCLUDE_SYMBOLS: [...exclusions, ...new Set(excluded.map((symbol) => `^${nameOf(symbol, names)}$`))],
    ABBREVIATE_BRIEF: [...spelled, ...openings],
  };
}

/** An item of EXCLUDE_SYMBOLS fits whole words anywhere in a name, unless `^` and `$` tie it to the ends. */
function symbolPattern(item: string): RegExp {
  const words = item.replace(/^\^|\$$/g, "").split("*");
  const middle = words.map((word) => word.replace(/\W/g, "\\$&")).join(".*");
  return new RegExp(`${item.startsWith("^") ? "^" : "(?<!\\w)"}${middle}${item.endsWith("$") ? "$" : "(?!\\w)"}`);
}
