import { parameterNamesOf, signatureOf } from "../../comments/parameters.js";
import { countBefore } from "../../source/source.js";
import { qualifierOf } from "../../program/names/scope.js";
import type { Declaration, Member, Module } from "../../parse/model.js";
import { forEachDeclaration, isDeclaration, type Container } from "../../parse/walk.js";
import type { EmitContext, Insertion, TemplateEmitter } from "../emitter.js";
import { logicalLines } from "../logical-lines.js";

/** What the writer replaces with real text. */
export const PLACEHOLDER = "FIXME";

/** A declaration that gets a skeleton. */
export interface Undocumented {
  readonly declaration: Declaration;
  /** The blocks round it, outermost first. */
  readonly parents: readonly Container[];
  /** Of a procedure, a macro or a type of procedure pointer. A variadic one ends in `...`. */
  readonly parameters: readonly string[];
  readonly hasResult: boolean;
  /** The fields or values that have no docs of their own. */
  readonly members: readonly Declaration[];
  /** False when another statement or name comes before it on its line. */
  readonly leadsLine: boolean;
}

/** The comment syntax of one documentation tool. A skeleton is the text of one or more comments. */
export interface SkeletonStyle {
  fileHeader(path: string): string;
  skeletons(subject: Undocumented): string[];
}

export function templateEmitter(style: SkeletonStyle): TemplateEmitter {
  return {
    insert(module, context) {
      const { path, text } = module.source;
      return text.trim() === ""
        ? [{ line: 1, text: commented([style.fileHeader(path)], "") }]
        : insertions(module, context, style);
    },
  };
}

function commented(skeletons: readonly string[], indent: string): string {
  return skeletons.map((skeleton) => `/'*${skeleton}\n'/`.replace(/^(?=.)/gm, indent)).join("\n");
}

/** Fields, values and constants are listed in the skeleton of their block. */
function isListed({ kind }: Declaration, parents: readonly Container[]): boolean {
  return (kind === "variable" || kind === "enumerator") && (parents.at(-1)?.kind ?? "namespace") !== "namespace";
}

function listedMembers(members: readonly Member[]): Declaration[] {
  return members.filter(isDeclaration).flatMap((member) => {
    if ((member.kind === "structure" || member.kind === "enum") && member.name === "")
      return listedMembers(member.members);
    return member.made === undefined && (member.kind === "variable" || member.kind === "enumerator") ? [member] : [];
  });
}

function hasSkeleton(declaration: Declaration, parents: readonly Container[]): boolean {
  const isInnerBlock = declaration.name === "" && (declaration.kind !== "enum" || parents.at(-1)?.kind === "structure");
  // `Namespace a.b` is two declarations, and its comment belongs to `b`.
  const isOuterName = declaration.kind === "namespace" && declaration.members[0]?.start === declaration.start;
  return (
    declaration.made === undefined &&
    !isListed(declaration, parents) &&
    !isInnerBlock &&
    !isOuterName &&
    !(declaration.kind === "macro" && declaration.guard)
  );
}

export function pathOf(declaration: Declaration, parents: readonly Container[]): string[] {
  const qualifier = qualifierOf(declaration).split(".");
  return [...parents.map(({ name }) => name), ...qualifier, declaration.name].filter((name) => name !== "");
}

/** A `Declare` and its definition are one thing, and so are an `Extern` and its `Dim`. */
function identityOf(declaration: Declaration, parents: readonly Container[]): string {
  const path = pathOf(declaration, parents).join(".").toLowerCase();
  if (declaration.kind !== "procedure") return declaration.kind === "variable" ? path : `${declaration.start}`;
  const types = declaration.signature.parameters.map(({ type }) =>
    type?.kind === "named" ? type.name.replace(/.*\./, "") + type.pointers.length : "",
  );
  return `${declaration.form} ${path}(${types.join().toLowerCase()})`;
}

function interfaceOf(declaration: Declaration): Pick<Undocumented, "parameters" | "hasResult"> {
  if (declaration.kind === "macro") return { parameters: declaration.parameters ?? [], hasResult: false };
  if (declaration.kind === "variable") return { parameters: [], hasResult: false };
  const parameters = parameterNamesOf(declaration).filter((name) => name !== "");
  return { parameters, hasResult: signatureOf(declaration)?.result !== undefined };
}

function insertions(module: Module, context: EmitContext, style: SkeletonStyle): Insertion[] {
  const hasDocs = (declaration: Declaration): boolean => context.docsOf(declaration) !== "";
  const lines = Array.from(logicalLines(module.source.text), ({ text, start, line, tokens }) => {
    return {
      start,
      line,
      indent: /^[ \t]*/.exec(text)?.[0] ?? "",
      code: start + (tokens[0]?.start ?? 0),
      own: [] as string[],
      others: [] as string[],
      documented: false,
    };
  });
  const lineOf = (declaration: Declaration): (typeof lines)[number] | undefined =>
    lines[countBefore(lines, ({ start }) => start <= declaration.start) - 1];

  const candidates: [Declaration, readonly Container[]][] = [];
  const settled = new Set<string>();
  forEachDeclaration(module.members, (declaration, parents) => {
    if (!hasSkeleton(declaration, parents)) return;
    const line = lineOf(declaration);
    if (!hasDocs(declaration)) return void candidates.push([declaration, parents]);
    settled.add(identityOf(declaration, parents));
    // A new comment above this line would part the docs from their declaration.
    if (line?.code === declaration.start) line.documented = true;
  });
  for (const [declaration, parents] of candidates) {
    const line = lineOf(declaration);
    const identity = identityOf(declaration, parents);
    if (line === undefined || line.documented || settled.has(identity)) continue;
    settled.add(identity);
    const isBlock = declaration.kind === "structure" || declaration.kind === "enum";
    const members = isBlock ? listedMembers(declaration.members).filter((member) => !hasDocs(member)) : [];
    const leadsLine = line.code === declaration.start;
    const skeletons = style.skeletons({ declaration, parents, ...interfaceOf(declaration), members, leadsLine });
    (leadsLine ? line.own : line.others).push(...skeletons);
  }
  // The skeleton of a line's first declaration stays next to it.
  return lines
    .map(({ line, own, others, indent }) => ({ line, text: commented([...others, ...own], indent) }))
    .filter(({ text }) => text !== "");
}
