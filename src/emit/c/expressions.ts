import type { Configuration } from "../../preprocess/configuration.js";
import { builtinTypes, type CType } from "../exact/c-type.js";
import { evaluate } from "../exact/evaluate.js";
import { attempt, Inexpressible } from "../exact/inexpressible.js";
import { targetOf } from "../exact/target.js";
import type { Value } from "../exact/values.js";

/** Translates expressions without knowing their names, which stay as they are written. */
export class Expressions {
  private readonly bits: number;
  private readonly builtins: ReadonlyMap<string, CType>;

  constructor(configuration: Configuration | undefined) {
    const target = targetOf(configuration);
    this.bits = target.bits;
    this.builtins = builtinTypes(target);
  }

  /** Undefined when C has no such expression. The names in `parameters` get brackets. */
  translate(text: string, parameters: readonly string[] = []): Value | undefined {
    const value = attempt(() =>
      evaluate(text, {
        bits: this.bits,
        escapes: false,
        valueOf(name) {
          const parameter = parameters.find((written) => written.toLowerCase() === name.toLowerCase());
          if (parameter !== undefined) return { kind: "open", c: `(${parameter})` };
          return /^(?:true|false)$/i.test(name) ? undefined : { kind: "open", c: name.replace(/.*\./, "") };
        },
        typeOf: (type) => {
          const known =
            type.kind === "named" &&
            type.size === undefined &&
            type.pointers.length === 0 &&
            this.builtins.get(type.name);
          if (!known) throw new Inexpressible("its type is not built in");
          return known;
        },
      }),
    );
    return value instanceof Inexpressible ? undefined : value;
  }
}
