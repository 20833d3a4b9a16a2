import type { Line, Stretch } from "../../highlight/listing.js";
import type { Module, Span } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";
import type { Addresses } from "../addresses/addresses.js";
import type { Context } from "../context.js";
import type { Excerpt } from "./excerpts.js";
import type { ColouredCode, Mention, Address } from "../formats/format.js";
import { outlineOf } from "./outline.js";
import { valueOf } from "../signatures/print.js";
import type { Referent } from "../project/sources.js";

/** Turns source into the code that one format writes. `kept` is the links of the block that it replaces. */
export class CodeMaker {
  constructor(
    private readonly context: Context,
    private readonly addresses: Addresses,
  ) {}

  listing(module: Module, kept: readonly Mention[]): ColouredCode {
    const outline = outlineOf(module, this.context.sources.program);
    const declared = new Map<number, Address>();
    for (const { line, symbol } of outline.declared) {
      const target = declared.has(line) ? undefined : this.addresses.of(symbol);
      if (target !== undefined && target.external === undefined) declared.set(line, target);
    }
    const lineOfOld = (line: number): number => this.context.disguise?.sourceLineOf(module, line) ?? line;
    return { ...this.whole(module, kept), declared, folds: outline.folds, lineOfOld };
  }

  excerpt({ module, first, last }: Excerpt, kept: readonly Mention[]): ColouredCode {
    const lines = this.context.sources.listingOf(module).filter(({ number }) => number >= first && number <= last);
    return this.linked(lines, kept);
  }

  /** The initial value of a declaration, or the text of a macro, with the line breaks of the source. */
  value({ module, declaration }: FbSymbol): ColouredCode | undefined {
    const value = valueOf(declaration);
    if (value === undefined) return undefined;
    if (declaration.made !== undefined) {
      const text = this.context.sources.attach({ path: module.source.path + declaration.name, text: value.text });
      return text && this.whole(text, []);
    }
    const isMacro = declaration.kind === "macro" && declaration.form === "macro";
    return this.spans(module, [isMacro ? { ...wholeLines(module, value), end: value.end } : value], []);
  }

  private whole(module: Module, kept: readonly Mention[]): ColouredCode {
    return this.linked(this.context.sources.listingOf(module), kept);
  }

  /** The spans as they are, one after the other. */
  spans(module: Module, spans: readonly Span[], kept: readonly Mention[]): ColouredCode {
    return this.linked(this.context.sources.linesOf(module, spans), kept);
  }

  private linked(lines: readonly Line<Referent>[], kept: readonly Mention[]): ColouredCode {
    const linkOf = (referent: object): Address | undefined => this.addresses.of(referent as Referent);
    // Doxygen reads FreeBASIC as C, so we trust only those of its links that lead to other projects.
    const external = kept.filter(({ target }) => target?.external !== undefined);
    if (external.length === 0) return { lines, linkOf };
    const others = new Map(external.map(({ text, target }) => [text.replace(/^.*::/, "").toLowerCase(), target]));
    const relink = ({ text, style, target }: Stretch<Referent>): Stretch<Address>[] => {
      const own = target && linkOf(target);
      if (own !== undefined || style !== undefined) return [{ text, style, target: own }];
      return (text.match(/\w+|\W+/g) ?? []).map((word) => ({
        text: word,
        style,
        target: others.get(word.toLowerCase()),
      }));
    };
    const relinked = lines.map(({ number, pieces }) => ({ number, pieces: pieces.flatMap(relink) }));
    return { lines: relinked, linkOf: (target) => target as Address };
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
