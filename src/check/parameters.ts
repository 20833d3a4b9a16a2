import type { Program } from "../program/program.js";
import type { Declaration } from "../parse/model.js";
import { borrowsDetails, type Mention, mentionsIn } from "../comments/doc-comment.js";
import { parameterNamesOf } from "../comments/parameters.js";
import type { Doc, Docs } from "../program/docs/docs.js";
import type { Item } from "./items.js";

export interface ParameterFaults {
  /** The `\param` names that match no parameter. */
  readonly unknown: readonly (Mention & { readonly doc: Doc })[];
  /** The parameters that nothing describes. */
  readonly missing: readonly { readonly name: string; readonly position: number }[];
}

/** The alias that a variable's type names, which may be that of a procedure pointer. */
function aliasOf(declaration: Declaration, program: Program): Declaration[] {
  const type = declaration.kind === "variable" ? declaration.type : undefined;
  const found = type?.kind === "named" && !type.builtin ? program.findType(type.name, declaration) : undefined;
  return found === undefined ? [] : [found.declaration];
}

/** The operands of an operator, a property's value, and the parameters of a macro or pointer are mostly described as a whole. */
function wantsEachParameter(declaration: Declaration): boolean {
  return declaration.kind === "procedure" && declaration.form !== "operator" && declaration.form !== "property";
}

/** A declaration and its definition may name a parameter differently, and either name will do. */
export function parameterFaultsOf({ symbols, docs }: Item, program: Program, all: Docs): ParameterFaults {
  if (docs.length === 0) return { unknown: [], missing: [] };
  const [{ declaration: primary }] = symbols;
  const declarations = [...aliasOf(primary, program), ...symbols.map(({ declaration }) => declaration)];
  const lists = declarations.map(parameterNamesOf);
  const positionOf = (name: string): number =>
    lists.map((names) => names.findIndex((own) => own.toLowerCase() === name.toLowerCase())).find((at) => at >= 0) ??
    -1;

  const mentions = docs.flatMap((doc) => mentionsIn(doc.comment).map((mention) => ({ ...mention, doc })));
  const unknown = mentions.filter(({ name }) => positionOf(name) < 0);
  const wantsAll =
    mentions.length > 0 || (wantsEachParameter(primary) && docs.some(({ comment }) => comment.convention !== "plain"));
  if (!wantsAll || docs.some(({ comment }) => borrowsDetails(comment))) return { unknown, missing: [] };

  const mentioned = new Set(mentions.map(({ name }) => positionOf(name)));
  const plain = symbols.map(({ declaration, module }) => all.plainAtParameters(declaration, module));
  const isDescribed = (position: number): boolean =>
    mentioned.has(position) ||
    plain.some((comments) => comments[position] !== undefined) ||
    symbols.some(({ declaration, module }) => all.atParameter(declaration, module, position).length > 0);
  const missing = (lists[0] ?? []).flatMap((_, position) => {
    const name = lists.map((names) => names[position]).find((own) => own && own !== "...");
    return name === undefined || isDescribed(position) ? [] : [{ name, position }];
  });
  return { unknown, missing };
}
