import { resolve } from "node:path";
import { ShownNames } from "../doxygen/shown-names.js";
import type { Warning } from "../doxygen/warnings.js";
import type { Disguise } from "../repair/disguise/disguise.js";
import type { Mirror } from "./mirror.js";
import { NeedlessWarnings } from "./needless-warnings.js";
import type { Plan } from "./plan.js";
import { WarningPlaces } from "./warning-places.js";

/** A name up to its parameters or bounds. That of an operator may end in `[]`. */
const NAME = String.raw`(?:[^([\n]|\[\](?=\())+`;

/** Where a warning quotes pseudo-C or uses C's words, and what takes their place. Its line tells overloads apart. */
const PSEUDO_C: readonly (readonly [RegExp, string])[] = [
  // Member Area(ByVal Long scale=1) const (function) of struct Box is not documented.
  [new RegExp(String.raw`^(Member ${NAME})(?:[([].*)? \([a-z ]+\)(?= of )`), "$1"],
  [/^(Member .* of) (?:struct|class) /, "$1 type "],
  [new RegExp(String.raw`(in the argument list of ${NAME})\(.*\)(?: const)?`), "$1"],
  [new RegExp(String.raw`^(The following parameters? of ${NAME})\(.*(?= (?:is|are) not documented)`), "$1"],
];

/** Makes the function that puts Doxygen's warnings into FreeBASIC's terms and at their lines, and drops the needless ones. */
export function rewording(plan: Plan, mirror: Mirror, disguise: Disguise): (warnings: readonly Warning[]) => Warning[] {
  const names = new ShownNames(mirror.program, mirror.modules);
  const needless = new NeedlessWarnings(plan, mirror.program, mirror.modules);
  const places = new WarningPlaces(mirror.modules);
  const reword = (given: Warning): Warning | undefined => {
    const warning = disguise.restoreWarning(given);
    const origin = given.place && mirror.movedComments.originOf(given.place);
    let message = names.restore(warning.message);
    if (warning.place !== undefined && mirror.isSource(resolve(warning.place.file)))
      for (const [pattern, replacement] of PSEUDO_C) message = message.replace(pattern, replacement);
    return needless.trim({ ...warning, message, place: origin ?? warning.place });
  };
  return (warnings) => places.correct(warnings.flatMap((warning) => reword(warning) ?? []));
}
