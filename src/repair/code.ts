import { Listing, type Piece } from "../highlight/listing.js";
import type { Module, Span } from "../parse/model.js";
import type { Catalog } from "./catalog.js";
import type { Context } from "./context.js";
import type { Excerpt } from "./excerpts.js";
import type { Code, Mention, Target } from "./format.js";
import type { Referent } from "./sources.js";

/** Turns source into the code that one format writes. `kept` is the links of the block that it replaces. */
export class CodeMaker {
  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
  ) {}

  listing(module: Module, kept: readonly Mention[]): Code {
    const outline = this.context.sources.outlineOf(module);
    const declared = new Map<number, Target>();
    for (const { line, symbol } of outline.declared) {
      const target = declared.has(line) ? undefined : this.catalog.targetOf(symbol);
      if (target !== undefined) declared.set(line, target);
    }
    return { ...this.linked(this.context.sources.listingOf(module), kept), declared, folds: outline.folds };
  }

  excerpt({ module, first, last }: Excerpt, kept: readonly Mention[]): Code {
    return this.linked(Listing.of(this.context.sources.listingOf(module).lines(first, last)), kept);
  }

  /** The spans as they are, one after the other. */
  spans(module: Module, spans: readonly Span[], kept: readonly Mention[] = []): Code {
    return this.linked(this.context.sources.listingOf(module, spans), kept);
  }

  private linked(listing: Listing<Referent>, kept: readonly Mention[]): Code {
    const targetOf = (referent: Referent): Target | undefined => this.catalog.targetOf(referent);
    // Doxygen reads FreeBASIC as C, so we trust only those of its links that lead to other projects.
    const external = kept.filter(({ target }) => target?.external !== undefined);
    if (external.length === 0) return { listing, links: listing.targets.map(targetOf) };
    const others = new Map(external.map(({ text, target }) => [text.replace(/^.*::/, "").toLowerCase(), target]));
    const relink = ({ text, style, target }: Piece<Referent>): Piece<Target>[] => {
      const own = target && targetOf(target);
      if (own !== undefined || (style !== undefined && target === undefined)) return [{ text, style, target: own }];
      return text
        .split(/(\w+)/)
        .flatMap((word) => (word === "" ? [] : { text: word, style, target: others.get(word.toLowerCase()) }));
    };
    const relinked = Listing.of(
      listing.lines().map(({ number, pieces }) => ({ number, pieces: pieces.flatMap(relink) })),
    );
    return { listing: relinked, links: relinked.targets };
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
