import { compute, dottedName, type Environment } from "../../evaluate/evaluate.js";
import type { DataType } from "../../parse/model.js";
import type { Configuration } from "../../preprocess/configuration.js";
import { expressionOf } from "../../program/questions/loose-text.js";
import { cArithmetic } from "../exact/c-arithmetic.js";
import { builtinTypes, type CType } from "../exact/c-type.js";
import type { CValue } from "../exact/c-value.js";
import { attempt, Inexpressible } from "../exact/inexpressible.js";
import { targetOf } from "../exact/target.js";

/** Translates expressions without knowing their names, which stay as they are written. So do those of macros. */
export class Expressions {
  private readonly bits: number;
  private readonly builtins: ReadonlyMap<string, CType>;

  constructor(configuration: Configuration | undefined) {
    const target = targetOf(configuration);
    this.bits = target.bits;
    this.builtins = builtinTypes(target);
  }

  /** Undefined when C has no such expression. The names in `parameters` get brackets. */
  translate(text: string, parameters: readonly string[] = []): CValue | undefined {
    const { bits } = this;
    const tree = expressionOf(text);
    const environment: Environment<CValue> = {
      bits,
      escapes: false,
      valueOf(written) {
        const name = dottedName(written);
        if (name === undefined || /^(?:true|false)$/i.test(name)) return undefined;
        const parameter = parameters.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
        return { kind: "open", c: parameter === undefined ? name.replace(/.*\./, "") : `(${parameter})` };
      },
      sizeOf: (operand) => (operand.kind === "type" ? this.builtin(operand.type).layout?.size : undefined),
    };
    const arithmetic = cArithmetic(bits, (type) => this.builtin(type));
    const value = tree && attempt(() => compute(tree, environment, arithmetic));
    return value instanceof Inexpressible ? undefined : value;
  }

  private builtin(type: DataType): CType {
    const isBare = type.kind === "named" && type.size === undefined && type.pointers.length === 0;
    const known = isBare ? this.builtins.get(type.name) : undefined;
    if (known === undefined) throw new Inexpressible("its type is not built in");
    return known;
  }
}
