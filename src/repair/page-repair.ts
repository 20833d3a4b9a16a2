// The one algorithm behind all formats. It lists the edits of a page: FreeBASIC in the place of each entry and each
// block of code, notes, and corrections to the lists. Between the edits, names and headings are respelled.
import { dottedPathOf, isModuleCode } from "../doxygen/shown-names.js";
import type { Module } from "../parse/model.js";
import type { FbSymbol } from "../program/program.js";
import { moduleCodeName } from "../program/spelling/doxygen-names.js";
import type { Source } from "../source/source.js";
import { bodyOf, type Body, type Owner } from "./code/bodies.js";
import type { Addresses } from "./addresses/addresses.js";
import { CodeMaker } from "./code/code-maker.js";
import type { Context } from "./context.js";
import { correctionsOfBranch } from "./facts/branches.js";
import type { Fact, FactPart } from "./facts/facts.js";
import { correctionsOfOverride } from "./facts/overrides.js";
import { pathOf } from "./project/declarations.js";
import { PageSignatures } from "./signatures/on-page.js";
import { inPageOrder, UnknownMarkup } from "./formats/format.js";
import type {
  Block,
  ColouredCode,
  Appearance,
  IndexLine,
  Mention,
  NotePart,
  Page,
  Region,
  Signature,
} from "./formats/format.js";
import { libraryCallsOf } from "./addresses/library-calls.js";
import { PageMatcher, type Match } from "./addresses/by-text/matcher.js";
import { isSymbol } from "./project/sources.js";
import { isAboutFreeBasic, type Topic } from "./addresses/topic.js";

/** The page shows a source as it no longer is. */
export class SourceChanged extends Error {
  constructor(readonly source: Source | undefined) {
    super();
  }
}

/** What the scan has learnt of a page. */
export interface PageFacts {
  readonly file: string;
  readonly topic: Topic;
  /** The source that its listing shows. */
  readonly listed: Module | undefined;
}

interface Edit extends Region {
  /** Without it, the region stays exactly as it is. */
  readonly write?: (() => string) | undefined;
}

/** Rewrites one page. */
export class PageRepair {
  private readonly code: CodeMaker;
  private readonly matches = new Map<Appearance, Match>();
  /** The entries under which a block shows the body. */
  private readonly withBody = new Set<Appearance>();
  private readonly respell: (markup: string) => string;

  constructor(
    private readonly context: Context,
    private readonly addresses: Addresses,
    private readonly facts: PageFacts,
  ) {
    const spelling = context.spellingFor(facts.topic);
    this.code = new CodeMaker(context, addresses);
    this.respell = (markup) => addresses.format.respell?.(markup, spelling) ?? markup;
  }

  /** Throws `UnknownMarkup` or `SourceChanged`. */
  rewrite(text: string, page: Page): string {
    const { topic, listed } = this.facts;
    if (isAboutFreeBasic(topic) && page.unread !== undefined) throw new UnknownMarkup(page.unread);
    // A new listing brings its own tooltips, and one in another language keeps all but those.
    const entries = page.kind === "listing" && listed !== undefined ? [] : page.entries;
    const blocks = page.kind === "listing" && listed === undefined ? [] : page.blocks;
    const edits = [
      ...this.entryEdits(entries),
      ...this.noteEdits(page),
      ...this.sentenceEdits(text, page),
      ...this.blockEdits(blocks),
      ...(page.indexLines?.() ?? []).flatMap((line) => this.indexEdits(line)),
      ...entries.flatMap((entry) => this.referenceEdits(entry)),
    ].sort(inPageOrder);
    let result = "";
    let from = 0;
    for (const { start, end, write } of edits) {
      if (start < from) throw new UnknownMarkup("structure");
      result += this.respell(text.slice(from, start)) + (write?.() ?? text.slice(start, end));
      from = end;
    }
    return result + this.respell(text.slice(from));
  }

  private entryEdits(entries: readonly Appearance[]): Edit[] {
    const matcher = new PageMatcher(this.context, this.facts.topic, this.addresses.known);
    for (const entry of entries) {
      const match = matcher.match(entry);
      if (match !== undefined) this.matches.set(entry, match);
    }
    const shown = [...this.matches].flatMap(([{ write, place }, { symbol }]) =>
      write && place !== "tooltip" ? symbol : [],
    );
    const maker = new PageSignatures(this.context, this.addresses, this.code, shown);
    return entries.flatMap((entry) => {
      const { start, end, place, write } = entry;
      if (write === undefined) return [];
      const signature = this.moduleCodeSignature(entry);
      if (signature !== undefined) return { start, end, write: () => (place === "tooltip" ? "" : write(signature)) };
      const match = this.matches.get(entry);
      if (match === undefined) {
        if (place === "heading" || place === "row") this.checkUnknownEntry();
        return [];
      }
      if (place !== "tooltip") this.checkUnchanged(match.symbol.module);
      return { start, end, write: () => write(maker.signatureFor(entry, match)) };
    });
  }

  /** The entries that have details on the page. */
  private get detailed(): [NonNullable<Appearance["details"]>, FbSymbol][] {
    return [...this.matches].flatMap(([{ details }, { symbol }]) => (details === undefined ? [] : [[details, symbol]]));
  }

  private noteEdits({ notes, kind }: Page): Edit[] {
    if (notes === undefined) return [];
    const { topic } = this.facts;
    const { facts } = this.context;
    const edit = (all: readonly Fact[], where: () => Region | undefined): Edit[] => {
      const shown = all.filter(({ kind }) => kind !== "repository" || notes.linksOut);
      const region = shown.length === 0 ? undefined : where();
      const linked = (part: FactPart): NotePart => ({
        ...part,
        target: part.referent && this.addresses.of(part.referent),
      });
      const write = (): string =>
        shown.map(({ kind, parts }) => notes.write({ kind, parts: parts.map(linked) })).join("");
      return region === undefined ? [] : [{ ...region, write }];
    };
    const [module, other] = topic.kind === "file" ? topic.modules : [];
    const own =
      topic.kind === "scope" ? facts.ofEntry(topic.symbol, false) : module && !other ? facts.ofFile(module) : [];
    return [
      ...(kind === "compound" ? edit(own, () => notes.top(own[0]?.kind === "include" && topic.kind === "scope")) : []),
      ...this.detailed.flatMap(([details, symbol]) =>
        edit(facts.ofEntry(symbol, topic.kind === "file"), () => {
          const { notesAt } = details();
          return { start: notesAt, end: notesAt };
        }),
      ),
    ];
  }

  /** Corrects Doxygen's own sentences under the headings of macros and methods. */
  private sentenceEdits(text: string, { notes }: Page): Edit[] {
    return this.detailed.flatMap(([details, symbol]) => {
      const { declaration, home } = symbol.primary;
      // XML has no sentences about overrides.
      const isMethod = declaration.kind === "procedure" && !home.isOpen && notes !== undefined;
      if (declaration.kind !== "macro" && !isMethod) return [];
      const { start, end } = details();
      const correct = isMethod ? correctionsOfOverride : correctionsOfBranch;
      return correct(symbol, text.slice(start, end), this.context.sources.program).map((correction) => {
        return { start: start + correction.start, end: start + correction.end, write: () => correction.text };
      });
    });
  }

  private indexEdits(line: IndexLine): Edit[] {
    const lines = [...this.context.overloads.linesFor(line, this.addresses)];
    const write = (): string => this.respell(lines.map(([mark, places]) => line.write(mark, places)).join(""));
    return lines.every(([mark]) => mark === "") ? [] : [{ start: line.start, end: line.end, write }];
  }

  private moduleCodeSignature({ names }: Appearance): Signature | undefined {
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
    const { topic, file } = this.facts;
    const modules = topic.kind === "file" ? topic.modules : topic.kind === "scope" ? [topic.symbol.module] : [];
    for (const module of modules) {
      if (this.context.changed.get(module) ?? this.context.sources.isNewer(module.source, file))
        throw new SourceChanged(module.source);
    }
  }

  /** What the details under a heading are about, if that is FreeBASIC. */
  private ownerOf(heading: Appearance | undefined): Owner | undefined {
    const name = heading?.names.find(({ text }) => isModuleCode(text));
    return heading && (name === undefined ? this.matches.get(heading)?.symbol : this.context.names.moduleOf(name.text));
  }

  private blockEdits(blocks: readonly Block[]): Edit[] {
    // A body is the last block of its entry, and a gap is filled only where there is none.
    const lastFirst = blocks.filter(({ role }) => role !== "gap").toReversed();
    return [...lastFirst, ...blocks.filter(({ role }) => role === "gap")].flatMap((block) => {
      const { start, end } = block;
      const code = this.codeFor(block);
      if (code === undefined) return start === end ? [] : { start, end };
      return { start, end, write: () => block.write(code) };
    });
  }

  private codeFor(block: Block): ColouredCode | undefined {
    const { listed } = this.facts;
    const kept = this.context.tags.isEmpty ? [] : block.links();
    if (block.role === "listing") {
      if (listed !== undefined) this.checkUnchanged(listed);
      return listed && this.code.listing(listed, kept);
    }
    if (block.role === "value") {
      const match = block.owner && this.matches.get(block.owner);
      return match && this.code.value(match.symbol);
    }
    const body = this.bodyIn(block);
    if (body !== undefined) {
      this.checkUnchanged(body.module);
      return this.code.spans(body.module, body.spans, kept);
    }
    const excerpt = block.role === "gap" ? undefined : this.context.excerpts.find(block.lines());
    if (excerpt !== "changed") return excerpt && this.code.excerpt(excerpt, kept);
    // The body of a procedure that was written in C, after `'&`, may hold the stamp of its own file.
    if (this.context.sources.areFresh || (block.owner && this.ownerOf(block.owner) === undefined)) return undefined;
    throw new SourceChanged(undefined);
  }

  private bodyIn(block: Block): Body | undefined {
    const { owner: heading } = block;
    const owner = this.ownerOf(heading);
    if (heading === undefined || owner === undefined || this.withBody.has(heading)) return undefined;
    const body = bodyOf(owner, block, this.context);
    if (body !== undefined) this.withBody.add(heading);
    return body;
  }

  private referenceEdits(heading: Appearance): Edit[] {
    const owner = heading.references && this.ownerOf(heading);
    const lists = owner === undefined ? [] : (heading.references?.() ?? []);
    if (owner === undefined || lists.length === 0) return [];
    const own = `.${isSymbol(owner) ? pathOf(owner) : moduleCodeName(owner.source).toLowerCase()}`;
    // Doxygen 1.18 takes the name in a procedure's own header for a call.
    const isFalse = (name: string): boolean =>
      own.endsWith(`.${dottedPathOf(name)}`) && this.context.names.neverRecurs(name);
    // Doxygen lists some calls into other projects, by their names alone. Ours replace them where we can tell the list.
    const elsewhere = lists.flatMap(({ names, isOutgoing }) => (isOutgoing ? [] : names.map(dottedPathOf)));
    const calls = libraryCallsOf(owner, this.context, this.addresses).filter(
      ({ text }) => !elsewhere.includes(dottedPathOf(text)),
    );
    return lists.flatMap(({ start, end, names, isOutgoing, write }) => {
      const added = isOutgoing ? calls : [];
      const isReplaced = (name: string): boolean => added.some(({ text }) => dottedPathOf(text) === dottedPathOf(name));
      const dropped = names.filter((name) => isFalse(name) || isReplaced(name));
      const replaced = new Map(
        heading.write ? names.flatMap((name) => this.overloadsFor(owner, name, isOutgoing)) : [],
      );
      return added.length + dropped.length + replaced.size === 0
        ? []
        : { start, end, write: () => this.respell(write(dropped, added, replaced)) };
    });
  }

  /** A name in a list of references, with the overloads that it stands for. */
  private overloadsFor(owner: Owner, name: string, isOutgoing: boolean): [string, Mention[]][] {
    const { overloads, settings, names } = this.context;
    const mentions = overloads.meantIn(owner, name, isOutgoing).map((symbol) => {
      const listed = settings.flag("REFERENCES_LINK_SOURCE") ? this.addresses.definitionOf(symbol) : undefined;
      return {
        text: names.restore(name).replace(/\(\)$/, "") + overloads.markOf(symbol),
        target: listed ?? this.addresses.of(symbol),
      };
    });
    return mentions.length === 0 ? [] : [[name, mentions]];
  }
}
