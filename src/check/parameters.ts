import { borrowsDetails, gtkDocParameters, parameterMentions, type DocText } from "./doc-text.js";
import { parameterNamesOf, type Item } from "./items.js";

export interface ParameterFaults {
  /** The `\param` names that match no parameter. */
  readonly unknown: readonly { readonly name: string; readonly doc: DocText }[];
  /** The parameters that nothing describes. */
  readonly missing: readonly { readonly name: string; readonly position: number }[];
}

/** A declaration and its definition may name a parameter differently, and either name will do. */
export function parameterFaultsOf({ symbols, docs, describedParameters }: Item): ParameterFaults {
  const lists = symbols.map(({ declaration }) => parameterNamesOf(declaration));
  const positionOf = (name: string): number =>
    lists.map((names) => names.findIndex((own) => own.toLowerCase() === name.toLowerCase())).find((at) => at >= 0) ?? -1;

  const mentions = docs.flatMap(parameterMentions);
  const unknown = mentions.filter(({ name }) => positionOf(name) < 0);
  const { kind } = symbols[0].declaration;
  // A procedure pointer is mostly described as a whole.
  const wantsAll = kind === "procedure" || kind === "macro" || mentions.length > 0;
  if (docs.length === 0 || !wantsAll || docs.some(borrowsDetails)) return { unknown, missing: [] };

  const mentioned = [...mentions.map(({ name }) => name), ...docs.flatMap(gtkDocParameters)];
  const described = new Set([...describedParameters, ...mentioned.map(positionOf)]);
  const missing = (lists[0] ?? []).flatMap((_, position) => {
    const name = lists.map((names) => names[position]).find((own) => own && own !== "...");
    return name === undefined || described.has(position) ? [] : [{ name, position }];
  });
  return { unknown, missing };
}
