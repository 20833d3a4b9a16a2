import type { Source } from "../source/source.js";
import type { FbSymbol } from "../symbols/project.js";
import { AttachedComments } from "../syntax/attached-comments.js";
import type { Module } from "../syntax/model.js";
import type { Catalog } from "./catalog.js";
import { CodeMaker, wholeLines } from "./code.js";
import type { Context } from "./context.js";
import type { Match, Subject } from "./declarations.js";
import { EntryMaker } from "./entries.js";
import { UnknownMarkup, type Block, type Code, type Entry, type Page, type Region, type Signature } from "./format.js";
import { isModuleCode } from "./names.js";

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
}

interface Edit extends Region {
  /** Undefined keeps the region exactly as it is. */
  readonly text: string | undefined;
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

  /** Throws `UnknownMarkup` or `SourceChanged`. */
  rewrite(text: string, page: Page): string {
    const { subject } = this.facts;
    const { format } = this.catalog;
    const isAboutFreeBasic = subject.kind === "file" || subject.kind === "scope";
    if (isAboutFreeBasic && page.unread !== undefined) throw new UnknownMarkup(page.unread);
    const edits = [
      ...page.entries.flatMap((entry) => this.entryEdit(entry) ?? []),
      ...page.blocks.flatMap((block) => this.blockEdit(block) ?? []),
    ].sort((a, b) => a.start - b.start || a.end - b.end);
    const spelling = this.context.spellingFor(isAboutFreeBasic);
    const respell = (markup: string): string => (subject.kind === "foreign" ? markup : format.respell(markup, spelling));
    const parts: string[] = [];
    let from = 0;
    for (const { start, end, text: replacement } of edits) {
      if (start < from) throw new UnknownMarkup("structure");
      parts.push(respell(text.slice(from, start)), replacement ?? text.slice(start, end));
      from = end;
    }
    parts.push(respell(text.slice(from)));
    return parts.join("");
  }

  private entryEdit(entry: Entry): Edit | undefined {
    const { start, end, write } = entry;
    if (write === undefined) return undefined;
    const signature = this.moduleCodeSignature(entry);
    if (signature !== undefined) return { start, end, text: entry.place === "tooltip" ? "" : write(signature) };
    const match = this.entries.identify(entry);
    if (match === undefined) {
      if (entry.place === "heading" || entry.place === "row") this.checkUnknownEntry();
      return undefined;
    }
    if (entry.place !== "tooltip") this.checkUnchanged(match.symbol.module);
    this.matches.set(entry, match);
    return { start, end, text: write(this.entries.signatureFor(entry, match)) };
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
      if (this.context.changed.get(module) ?? this.context.sources.isNewer(module.source, file)) throw new SourceChanged(module.source);
    }
  }

  private blockEdit(block: Block): Edit | undefined {
    const { start, end } = block;
    const code = block.role === "listing" ? this.listing(block) : block.role === "body" ? this.body(block) : this.excerpt(block);
    if (code === undefined) return start === end ? undefined : { start, end, text: undefined };
    return { start, end, text: block.write(code) };
  }

  private listing(block: Block): Code | undefined {
    const { listed } = this.facts;
    if (listed !== undefined) this.checkUnchanged(listed);
    return listed && this.code.listing(listed, block.links());
  }

  private excerpt(block: Block): Code | undefined {
    const excerpt = this.context.excerpts.find(block.lines());
    if (excerpt === "changed") throw new SourceChanged(undefined);
    return excerpt && this.code.excerpt(excerpt, block.links());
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
      const spans = module?.members.filter((member) => member.kind === "code").map((member) => wholeLines(module, member));
      return module && spans && this.code.spans(module, spans, block.links());
    }
    const symbol = this.matches.get(owner)?.symbol;
    if (symbol === undefined) return undefined;
    const first = block.lines()[0]?.number ?? 0;
    const definitions = declarations.definitionsOf(symbol);
    const holdsFirst = definitions.find(({ declaration: d }) => d.kind === "procedure" && d.line <= first && first <= (d.body?.endLine ?? 0));
    const shown = holdsFirst ?? definitions[0] ?? (isMissing && symbol.declaration.kind !== "enum" ? undefined : symbol);
    if (shown === undefined || (isMissing && [shown, shown.primary].some(hidesSource))) return undefined;
    this.checkUnchanged(shown.module);
    return this.code.spans(shown.module, [wholeLines(shown.module, shown.declaration)], block.links());
  }
}

function hidesSource({ module, declaration }: FbSymbol): boolean {
  const says = ({ text }: { text: string }): boolean => /[\\@]hideinlinesource\b/.test(text);
  // Few files have the command, and attaching comments walks the whole file.
  return says(module.source) && new AttachedComments(module).docsOf(declaration).some(says);
}
