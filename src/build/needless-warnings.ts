import type { Module } from "../parse/model.js";
import { forEachDeclaration } from "../parse/walk.js";
import type { Plan } from "./plan.js";

const GRAPH_LIMIT = /graph for .* not generated, too many nodes/i;
const EMPTY_FILTER = /option FILTER_PATTERNS, no value specified/;
const NO_RESULT_DOCS = /return type of member (?:\w+::)*(?:operator\b *)?(.+) is not documented/;

/** Makes the test for warnings of Doxygen's that ask for something that their reader cannot do. */
export function needlessWarnings(plan: Plan, modules: readonly Module[]): (message: string) => boolean {
  let hasResult: Map<string, boolean> | undefined;
  return (message) => {
    if (EMPTY_FILTER.test(message)) return plan.settings.quirks.abortsOnEmptyFilter;
    // A folder's graphs are limited on purpose, and the advice names a setting that its user does not have.
    if (GRAPH_LIMIT.test(message)) return plan.doxyfile === undefined;
    // Doxygen takes the word Sub for the type of a result. It goes by name, since 1.9.4 may give no place.
    const name = NO_RESULT_DOCS.exec(message)?.[1];
    return name !== undefined && (hasResult ??= resultsByName(modules)).get(name.toLowerCase()) === false;
  };
}

/** For each name in lower case, whether any procedure of that name has a result. */
function resultsByName(modules: readonly Module[]): Map<string, boolean> {
  const hasResult = new Map<string, boolean>();
  for (const { members } of modules) {
    forEachDeclaration(members, (declaration) => {
      if (declaration.kind !== "procedure") return;
      const name = declaration.name.toLowerCase();
      hasResult.set(name, hasResult.get(name) === true || declaration.signature.result !== undefined);
    });
  }
  return hasResult;
}
