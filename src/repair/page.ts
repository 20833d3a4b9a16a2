import type { Bytes } from "../highlight/bytes.js";
import { countBefore, type Source } from "../source/source.js";
import type { FbSymbol } from "../program/program.js";
import { AttachedComments } from "../comments/attached-comments.js";
import type { Module } from "../parse/model.js";
import type { Catalog } from "./catalog.js";
import { CodeMaker, wholeLines } from "./code.js";
import type { Context } from "./context.js";
import { isAboutFreeBasic, type Match, type Subject } from "./declarations.js";
import { EntryMaker } from "./entries.js";
import {
  UnknownMarkup,
  type Block,
  type Code,
  type Entry,
  type Mention,
  type Region,
  type Signature,
} from "./format.js";
import { isModuleCode } from "../doxygen/shown-names.js";
import type { PageFile } from "./page-file.js";
import { inPageOrder, type Stretches } from "./stretches.js";

/** The page shows a source as it no longer is. */
export class SourceChanged extends Error {
  constructor(readonly source: Source | undefined) {
    super();
  }
}

/** What the first pass has learnt of a page. */
export interface PageFacts {
  readonly file: string;
  readonly subject: Subject;
  /** The source that its listing shows. */
  readonly listed: Module | undefined;
  readonly stretches: Stretches;
}

interface Edit extends Region {
  /** Without it, the region stays exactly as it is. */
  readonly write?: (out: Bytes) => void;
}

/** The one algorithm behind all formats: puts FreeBASIC in the place of each entry and block, and respells the rest. */
export class PageRepair {
  private readonly code: CodeMaker;
  private readonly entries: EntryMaker;
  private readonly matches = new Map<Entry, Match>();

  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
    private readonly facts: PageFacts,
  ) {
    this.code = new CodeMaker(context, catalog);
    this.entries = new EntryMaker(context, catalog, this.code, facts.subject);
  }

  /** Writes the new page, and says whether it differs from the old. Throws `UnknownMarkup` or `SourceChanged`. */
  rewrite({ text, page }: PageFile, out: Bytes): boolean {
    const { subject, stretches } = this.facts;
    if (isAboutFreeBasic(subject) && page.unread !== undefined) throw new UnknownMarkup(page.unread);
    const edits = [
      ...page.entries.flatMap((entry) => this.entryEdit(entry) ?? []),
      ...page.blocks.flatMap((block) => this.blockEdit(block) ?? []),
    ].sort(inPageOrder);
    const headings = page.entries.filter(({ place }) => place === "heading");
    let differs = edits.some(({ write }) => write !== undefined);
    const writeBetween = (start: number, end?: number): void => {
      const markup = text.slice(start, end);
      const pruned = this.withoutSelfReferences(
        markup,
        headings[countBefore(headings, (heading) => heading.end <= start) - 1],
      );
      const respelled =
        pruned === markup || subject.kind === "foreign"
          ? stretches.respellAt(start, markup)
          : stretches.respell(pruned);
      differs ||= respelled !== markup;
      out.text(respelled);
    };
    let from = 0;
    for (const { start, end, write } of edits) {
      if (start < from) throw new UnknownMarkup("structure");
      writeBetween(from, start);
      if (write === undefined) out.text(text.slice(start, end));
      else write(out);
      from = end;
    }
    writeBetween(from);
    return differs;
  }

  /** Doxygen 1.18 takes the name in a procedure's own header for a call. `markup` is a part of the details under `heading`. */
  private withoutSelfReferences(markup: string, heading: Entry | undefined): string {
    const name = heading?.names[0]?.text ?? "";
    const isFreeBasic =
      heading !== undefined && name.endsWith("()") && (this.matches.has(heading) || isModuleCode(name));
    const pruned = isFreeBasic ? this.catalog.format.withoutReferencesTo?.(name, markup) : undefined;
    return pruned !== undefined && pruned !== markup && this.context.names.neverRecurs(name) ? pruned : markup;
  }

  private entryEdit(entry: Entry): Edit | undefined {
    const { start, end } = entry;
    const signature = this.moduleCodeSignature(entry);
    if (signature !== undefined)
      return { start, end, write: (out) => entry.place !== "tooltip" && entry.write(out, signature) };
    const match = this.entries.identify(entry);
    if (match === undefined) {
      if (entry.place === "heading" || entry.place === "row") this.checkUnknownEntry();
      return undefined;
    }
    if (entry.place !== "tooltip") this.checkUnchanged(match.symbol.module);
    this.matches.set(entry, match);
    return { start, end, write: (out) => entry.write(out, this.entries.signatureFor(entry, match)) };
  }

  private moduleCodeSignature({ names }: Entry): Signature | undefined {
    const name = names.find(({ text }) => isModuleCode(text));
    if (name === undefined) return undefined;
    const head = [{ text: this.context.names.restore(name.text), role: "name" as const, target: name.target }];
    return { lead: [], head, parameters: [], tail: [], members: [], labels: [], value: undefined };
  }

  private checkUnchanged(module: Module): void {
    if (this.context.changed.get(module) === true) throw new SourceChanged(module.source);
  }

  /** An entry without a declaration is C that the author wrote by hand, or else its declaration is gone. */
  private checkUnknownEntry(): void {
    const { subject, file } = this.facts;
    const scope = subject.kind === "scope" ? this.context.declarations.scopeAt(subject.path) : undefined;
    for (const module of subject.kind === "file" ? subject.modules : scope === undefined ? [] : [scope.module]) {
      if (this.context.changed.get(module) ?? this.context.sources.isNewer(module.source, file))
        throw new SourceChanged(module.source);
    }
  }

  private blockEdit(block: Block): Edit | undefined {
    const { start, end } = block;
    const code =
      block.role === "listing" ? this.listing(block) : block.role === "body" ? this.body(block) : this.excerpt(block);
    if (code === undefined) return start === end ? undefined : { start, end };
    return { start, end, write: (out) => block.write(out, code) };
  }

  private linksIn(block: Block): Mention[] {
    return this.context.settings.isSet("TAGFILES") ? block.links() : [];
  }

  private listing(block: Block): Code | undefined {
    const { listed } = this.facts;
    if (listed !== undefined) this.checkUnchanged(listed);
    return listed && this.code.listing(listed, this.linksIn(block));
  }

  private excerpt(block: Block): Code | undefined {
    const excerpt = this.context.excerpts.find(block.lines());
    if (excerpt === "changed") throw new SourceChanged(undefined);
    return excerpt && this.code.excerpt(excerpt, this.linksIn(block));
  }

  private body(block: Block): Code | undefined {
    const { settings, declarations } = this.context;
    const { owner } = block;
    const { subject } = this.facts;
    // Doxygen looks for a brace, so it finds no body in unfiltered FreeBASIC. 1.9.4 also misses some in pseudo-C.
    const isMissing = block.start === block.end;
    if (owner === undefined || (isMissing && !settings.flag("INLINE_SOURCES"))) return undefined;
    if (owner.names.some(({ text }) => isModuleCode(text)) && subject.kind === "file") {
      const [module] = subject.modules;
      const spans = module?.members
        .filter((member) => member.kind === "code")
        .map((member) => wholeLines(module, member));
      return module && spans && this.code.spans(module, spans, this.linksIn(block));
    }
    const symbol = this.matches.get(owner)?.symbol;
    if (symbol === undefined) return undefined;
    const first = block.lines()[0]?.number ?? 0;
    const definitions = declarations.definitionsOf(symbol);
    const holdsFirst = definitions.find(
      ({ declaration: d }) => d.kind === "procedure" && d.line <= first && first <= (d.body?.endLine ?? 0),
    );
    const shown =
      holdsFirst ?? definitions[0] ?? (isMissing && symbol.declaration.kind !== "enum" ? undefined : symbol);
    if (shown === undefined || (isMissing && [shown, shown.primary].some(hidesSource))) return undefined;
    this.checkUnchanged(shown.module);
    return this.code.spans(shown.module, [wholeLines(shown.module, shown.declaration)], this.linksIn(block));
  }
}

function hidesSource({ module, declaration }: FbSymbol): boolean {
  const says = ({ text }: { text: string }): boolean => /[\\@]hideinlinesource\b/.test(text);
  // Few files have the command, and attaching comments walks the whole file.
  return says(module.source) && new AttachedComments(module).docsOf(declaration).some(says);
}
