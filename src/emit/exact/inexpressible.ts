import { NotConstant } from "../../evaluate/evaluate.js";
import { LIMITS } from "../../source/limits.js";

/** Why something has no exact form in C. The message is a clause, such as "`x` is not a constant". */
export class Inexpressible extends Error {}

/** The result of `action`, or the reason why it has none. */
export function attempt<T>(action: () => T): T | Inexpressible {
  try {
    return action();
  } catch (error) {
    if (error instanceof Inexpressible) return error;
    if (error instanceof NotConstant) return new Inexpressible(error.message);
    throw error;
  }
}

export function checkDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw new Inexpressible(`it is past the nesting limit of ${LIMITS.nesting}`);
}
