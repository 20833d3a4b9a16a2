// Short names for entries, where there is no room for a signature.
import { spell } from "../lex/keywords.js";
import { printType } from "../parse/print.js";
import type { FbSymbol } from "../program/program.js";
import { overloadMarkOf } from "../program/questions/overloads.js";

/** What follows the name of a deprecated entry. */
export const DEPRECATED = ' <span class="fb-label fb-warning">deprecated</span>';

/** For the entries of one list. Those that share a name get their parameters' types: `Plot(Long, Long)`. */
export function labelsOf(symbols: readonly (FbSymbol | undefined)[]): (string | undefined)[] {
  const names = symbols.map((symbol) => symbol && nameOf(symbol));
  const counts = new Map<string | undefined, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, index) => {
    const symbol = symbols[index];
    if (symbol?.declaration.kind !== "procedure" || counts.get(name) === 1) return name;
    const { result } = symbol.declaration.signature;
    // Only its result tells one `Cast` from another.
    if (name?.toLowerCase() === "operator cast" && result !== undefined) return `${name} As ${printType(result)}`;
    return name + overloadMarkOf(symbol);
  });
}

function nameOf({ declaration, name }: FbSymbol): string {
  const form = declaration.kind === "procedure" ? declaration.form : undefined;
  if (form === "constructor" || form === "destructor") return spell(form);
  return form === "operator" ? `Operator ${name}` : name;
}
