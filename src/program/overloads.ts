import type { Procedure } from "../parse/model.js";
import { type Lookup, MOST_OVERLOADS } from "./lookup.js";
import { FbSymbol } from "./scope.js";
import { resolveType, sameType, type ValueType } from "./value-type.js";

const TEXT = /^[zw]?string/;
const NUMBER = /^(?:u?(?:byte|short|integer|long|longint)|single|double|boolean)$/;
const FLOAT = /^(?:single|double)$/;

/** How well an argument suits a parameter: 0 when nothing is known, and below 0 when it cannot. */
function fit(lookup: Lookup, argument: ValueType | undefined, parameter: ValueType): number {
  if (argument === undefined) return 0;
  if (sameType(argument, parameter)) return 4;
  const [from, to] = [argument.base, parameter.base];
  if (typeof from === "string" && typeof to === "string") {
    if (TEXT.test(from) && TEXT.test(to)) return 3;
    if (argument.pointers + parameter.pointers === 0 && NUMBER.test(from) && NUMBER.test(to)) {
      return FLOAT.test(from) === FLOAT.test(to) ? 3 : 2;
    }
  }
  if (argument.pointers > 0 && parameter.pointers > 0 && (from === "any" || to === "any")) return 2;
  if (from instanceof FbSymbol && argument.pointers === parameter.pointers) {
    if (from.declaration.kind === "enum" && typeof to === "string" && NUMBER.test(to)) return 2;
    for (let base = lookup.baseOf(from); base !== undefined; base = lookup.baseOf(base)) if (base === to) return 3;
  }
  return -4;
}

/** The sum of `fit` over the arguments, or undefined when their number is wrong. */
export function scoreOf(
  lookup: Lookup,
  symbol: FbSymbol,
  args: readonly (ValueType | undefined)[],
): number | undefined {
  const { parameters } = (symbol.declaration as Procedure).signature;
  const variadic = parameters.length > 0 && parameters.at(-1)?.type === undefined;
  if (args.length > parameters.length && !variadic) return undefined;
  let score = 0;
  for (const [index, { type, defaultValue }] of parameters.entries()) {
    if (type === undefined) break;
    if (index < args.length) score += fit(lookup, args[index], resolveType(lookup, type, symbol));
    else if (defaultValue === undefined) return undefined;
  }
  return score;
}

/** The procedure that suits the arguments best, or undefined when none takes that many. */
export function chooseOverload(
  lookup: Lookup,
  overloads: readonly FbSymbol[],
  args: readonly (ValueType | undefined)[],
): FbSymbol | undefined {
  let chosen: FbSymbol | undefined;
  let best = -Infinity;
  for (const symbol of overloads.slice(0, MOST_OVERLOADS)) {
    const score = scoreOf(lookup, symbol, args) ?? -Infinity;
    if (score > best) [chosen, best] = [symbol, score];
  }
  return chosen;
}
