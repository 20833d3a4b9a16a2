import { fromDoxygenOperator } from "../program/doxygen-names.js";
import type { Comment, Module } from "../parse/model.js";
import { docTextOf, gtkDocParameters, saysSomething, sliceOf, type DocText } from "./doc-text.js";

/** Docs that name what they are about, with `\fn`, `\var` or the like. */
export interface DetachedDoc {
  /** In lower case, with dots between scopes. An operator's last part is its sign or word. */
  readonly name: string;
  /** What stands between the brackets after the name. */
  readonly parameters?: string | undefined;
  readonly doc: DocText;
}

const NAMING =
  /(?<!\w)[\\@](?:(fn|var|typedef|property|overload)|def|enum|struct|class|union|interface|namespace)[ \t]+(\S[^\n]*)/g;

/** `declaration` may be in pseudo-C, in fbdoc's spelling or in FreeBASIC. */
function declaredName(declaration: string): string {
  const [, scope, sign] =
    /^.*?([\w.]+\.)?\boperator\b(?!.*\boperator\b) ?(\w+(?:=|\[\])?|[^\w\s(]+)/.exec(declaration) ?? [];
  if (sign !== undefined) return (scope ?? "") + fromDoxygenOperator(sign);
  const [head = ""] = declaration.replace(/<.*>/, " ").split(/[([=;]|\sas\s/);
  return /[\w.~]+(?=[\s$%&!#]*$)/.exec(head.slice(-300))?.[0] ?? "";
}

function runsOf(comments: readonly Comment[]): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    if (comment.role !== "doc") continue;
    const previous = runs.at(-1)?.at(-1);
    if (previous?.endLine === comment.line - 1 && !previous.block && !comment.block) runs.at(-1)?.push(comment);
    else runs.push([comment]);
  }
  return runs;
}

function detachedIn(block: DocText): DetachedDoc[] {
  const commands = [...block.text.matchAll(NAMING)];
  const found: DetachedDoc[] = [];
  // Backwards, because commands in a row share the text that follows the last of them.
  for (const [at, { 0: whole, 1: takesDeclaration, 2: rest = "", index }] of [...commands.entries()].reverse()) {
    const spelled = rest.toLowerCase().replaceAll("::", ".");
    const name = takesDeclaration ? declaredName(spelled) : (/^[\w.]*/.exec(spelled)?.[0] ?? "");
    const lineEnd = index + whole.length;
    const own = sliceOf(
      block,
      takesDeclaration ? lineEnd : lineEnd - rest.length + rest.search(/\s|$/),
      commands[at + 1]?.index,
    );
    const before = sliceOf(block, 0, at === 0 ? index : 0);
    const doc = [own, before, found.at(-1)?.doc].find((text) => text !== undefined && saysSomething(text));
    const overload = takesDeclaration === "overload" ? { ...own, text: `\\overload ${own.text}` } : undefined;
    const said = overload ?? doc;
    if (said !== undefined) found.push({ name, parameters: /\((.*)\)/.exec(spelled)?.[1], doc: said });
  }
  return found;
}

/** A gtk-doc block starts with `name:`, and describes the members of a Type or Enum as it does parameters. */
function gtkDocIn(block: DocText): DetachedDoc[] {
  const name = /^[\s*]*(\w+):[ \t]*(?:\(.*)?\n/.exec(block.text)?.[1]?.toLowerCase();
  if (name === undefined) return [];
  const members = gtkDocParameters(block).map((member) => ({
    name: `${name}.${member.toLowerCase()}`,
    doc: { ...block, text: member },
  }));
  return [{ name, doc: block }, ...members];
}

export function detachedDocsOf(module: Module): DetachedDoc[] {
  const blocks = runsOf(module.comments).map((run) => docTextOf(module, run));
  return blocks.flatMap((block) => [...detachedIn(block), ...gtkDocIn(block)]);
}
