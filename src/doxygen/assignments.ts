import { distance } from "../source/distance.js";
import { UserError } from "../source/diagnostics.js";
import type { Settings } from "./settings.js";

/** PROJECT_NUMBER=1.2, or EXCLUDE += old */
const ASSIGNMENT = /^\s*(?<name>[^\s+=]+)\s*(?<operator>\+?=)(?<value>[^\r\n]*)$/;

/** The lines of a Doxyfile for what `--set` was given. Throws for a setting that the Doxygen of `settings` does not have. */
export function assignmentLines(assignments: readonly string[], settings: Settings): string {
  const lines = assignments.map((assignment) => {
    const { name, operator, value = "" } = ASSIGNMENT.exec(assignment)?.groups ?? {};
    if (name === undefined)
      throw new UserError(`--set takes KEY=VALUE or KEY+=VALUE on one line, not ${JSON.stringify(assignment)}`);
    if (!settings.knows(name))
      throw new UserError(
        `--set: Doxygen ${settings.version} has no setting ${name}; the nearest is ${nearest(name, settings.names)}`,
      );
    // Nobody writes a comment on a command line. The blank line ends a value that ends in a backslash.
    return `${name} ${operator} ${/^[^"]*#[^"]*$/.test(value) ? `"${value.trim()}"` : value}\n\n`;
  });
  return lines.join("");
}

function nearest(name: string, names: readonly string[]): string {
  const wanted = name.toUpperCase().replaceAll("-", "_");
  // A part of a name, such as LOGO, is nearer than the count of edits says.
  const whole = names.filter((other) => `_${other}_`.includes(`_${wanted}_`));
  return (whole.length > 0 ? whole : names).reduce((best, other) =>
    distance(wanted, other) < distance(wanted, best) ? other : best,
  );
}
