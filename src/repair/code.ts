import { highlight } from "../highlight/lines.js";
import type { Piece } from "../highlight/listing.js";
import type { Module, Span } from "../parse/model.js";
import type { FbSymbol } from "../program/program.js";
import type { Catalog } from "./catalog.js";
import type { Context } from "./context.js";
import type { Excerpt } from "./excerpts.js";
import type { Code, Mention, Target } from "./format.js";
import { outlineOf } from "./outline.js";
import { valueOf } from "./signature.js";

/** Turns source into the code that one format writes. `kept` is the links of the block that it replaces. */
export class CodeMaker {
  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
  ) {}

  listing(module: Module, kept: readonly Mention[]): Code {
    const outline = outlineOf(module, this.context.sources.program);
    const declared = new Map<number, Target>();
    for (const { line, symbol } of outline.declared) {
      const target = declared.has(line) ? undefined : this.catalog.targetOf(symbol);
      if (target !== undefined && target.external === undefined) declared.set(line, target);
    }
    const lineOfOld = (line: number): number => this.context.sourceLineOf?.(module, line) ?? line;
    return { ...this.whole(module, kept), declared, folds: outline.folds, lineOfOld };
  }

  excerpt({ module, first, last }: Excerpt, kept: readonly Mention[]): Code {
    return { lines: this.whole(module, kept).lines.filter(({ number }) => number >= first && number <= last) };
  }

  /** The initial value of a declaration, or the text of a macro, with the line breaks of the source. */
  value({ module, declaration }: FbSymbol): Code | undefined {
    const value = valueOf(declaration);
    if (value === undefined) return undefined;
    if (declaration.made !== undefined) {
      const text = this.context.sources.attach({ path: module.source.path + declaration.name, text: value.text });
      return text && this.whole(text, []);
    }
    const isMacro = declaration.kind === "macro" && declaration.form === "macro";
    return this.spans(module, [isMacro ? { ...wholeLines(module, value), end: value.end } : value], []);
  }

  private whole(module: Module, kept: readonly Mention[]): Code {
    return this.spans(module, [{ start: 0, end: module.source.text.length, line: 1 }], kept);
  }

  /** The spans as they are, one after the other. */
  spans(module: Module, spans: readonly Span[], kept: readonly Mention[]): Code {
    const { sources, highlighting } = this.context;
    const links = spans
      .flatMap((span) => sources.linksIn(module, span))
      .map(({ start, end, symbol }) => ({ start, end, symbol: this.catalog.targetOf(symbol) }));
    const lines = highlight(module, highlighting, links, spans);
    // Doxygen reads FreeBASIC as C, so we trust only those of its links that lead to other projects.
    const external = kept.filter(({ target }) => target?.external !== undefined);
    if (external.length === 0) return { lines };
    const others = new Map(external.map(({ text, target }) => [text.replace(/^.*::/, "").toLowerCase(), target]));
    const relink = (piece: Piece<Target>): Piece<Target>[] =>
      piece.target !== undefined || piece.style !== undefined
        ? [piece]
        : (piece.text.match(/\w+|\W+/g) ?? []).map((text) => ({
            ...piece,
            text,
            target: others.get(text.toLowerCase()),
          }));
    return { lines: lines.map(({ number, pieces }) => ({ number, pieces: pieces.flatMap(relink) })) };
  }
}

/** The span with the rest of its first and last lines. */
export function wholeLines({ source: { text } }: Module, { start, end, line }: Span): Span {
  const lineEnd = text.indexOf("\n", Math.max(start, end - 1));
  return {
    start: start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1,
    end: lineEnd < 0 ? text.length : lineEnd,
    line,
  };
}
