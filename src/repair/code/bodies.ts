// What INLINE_SOURCES shows under an entry. Doxygen marks it no differently from a `\snippet{lineno}` in the entry's
// docs, and it looks for a brace, so it finds no body in unfiltered FreeBASIC. 1.9.4 also misses some in pseudo-C.
import { hasCommand } from "../../comments/doc-comment.js";
import type { Module, Span, Variable } from "../../parse/model.js";
import { docsIn } from "../../program/docs/docs.js";
import type { FbSymbol } from "../../program/program.js";
import { countLineBreaks } from "../../source/source.js";
import { wholeLines } from "./code-maker.js";
import type { Context } from "../context.js";
import type { Block } from "../formats/format.js";
import { isSymbol } from "../project/sources.js";

/** What an entry stands for: a symbol, or the module-level code of a file. */
export type Owner = FbSymbol | Module;

export interface Body {
  readonly module: Module;
  readonly spans: readonly Span[];
}

function mayShowBody(owner: Owner, isGap: boolean, { settings, sources }: Context): boolean {
  const says = (command: string): boolean =>
    isSymbol(owner) &&
    sources.mentions(command) &&
    docsIn(sources.program)
      .of(owner)
      .some(({ comment }) => hasCommand(comment, command));
  return settings.flag("INLINE_SOURCES") ? !isGap || !says("hideinlinesource") : says("showinlinesource");
}

/** Undefined when the block shows something else, or there is nothing to show in a gap. */
export function bodyOf(owner: Owner, block: Block, context: Context): Body | undefined {
  const isGap = block.role === "gap";
  if (!mayShowBody(owner, isGap, context)) return undefined;
  const lines = block.lines();
  const first = lines[0]?.number ?? 0;
  const body = isSymbol(owner) ? definitionOf(owner, first, isGap, context) : moduleCodeOf(owner);
  const example = isGap ? undefined : context.excerpts.exampleIn(lines);
  if (body === undefined || example === undefined) return body;
  // A file may be both an input and an example.
  const isSame = example.module.source.path === body.module.source.path;
  return isSame && (!isSymbol(owner) || body.spans.some((span) => holds(body.module, span, first))) ? body : undefined;
}

function definitionOf(symbol: FbSymbol, line: number, isGap: boolean, { declarations }: Context): Body | undefined {
  const definitions = declarations.definitionsOf(symbol);
  const shown =
    definitions.find(({ module, declaration }) => holds(module, declaration, line)) ??
    definitions[0] ??
    (isGap && symbol.declaration.kind !== "enum" ? undefined : symbol);
  return shown && { module: shown.module, spans: [wholeLines(shown.module, shown.declaration)] };
}

/** The statements, and among them the variables that live only while they run. */
function moduleCodeOf(module: Module): Body | undefined {
  const spans: Span[] = [];
  for (const member of module.members) {
    const runs = member.kind === "code" || (member.kind === "variable" && isLocal(member));
    if (!runs) continue;
    const span = wholeLines(module, member);
    const last = spans.at(-1);
    if (last !== undefined && span.start < last.end)
      spans[spans.length - 1] = { ...last, end: Math.max(last.end, span.end) };
    else spans.push(span);
  }
  return spans.length === 0 ? undefined : { module, spans };
}

function isLocal({ storage, shared }: Variable): boolean {
  return !shared && (storage === "dim" || storage === "redim" || storage === "var");
}

function holds({ source }: Module, { start, end, line }: Span, number: number): boolean {
  return line <= number && number <= line + countLineBreaks(source.text.slice(start, end));
}
