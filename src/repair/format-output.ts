// The files of one format. A scan learns from every page which id stands for which symbol, and keeps nothing else
// of it. After that, each page can be written anew on its own.
import { join } from "node:path";
import type { Module } from "../parse/model.js";
import { lazy } from "../source/lazy.js";
import { Addresses } from "./addresses/addresses.js";
import { PageMatcher } from "./addresses/by-text/matcher.js";
import { isAboutFreeBasic } from "./addresses/topic.js";
import { compareListing } from "./code/freshness.js";
import type { Context } from "./context.js";
import { UnknownMarkup } from "./formats/format.js";
import type { Appearance, Block, Extra, ExtraContext, Format, Page } from "./formats/format.js";
import { PageRepair, type PageFacts } from "./page-repair.js";

/** A listing of a FreeBASIC file that is not among the inputs. */
export class SourceMissing extends Error {}

/** What the scan learns from a file. */
export interface Survey {
  readonly path: string;
  /** For each page in it. */
  readonly pages: readonly PageFacts[];
  readonly isRepaired: boolean;
  readonly showsFreeBasic: boolean;
  /** False for a file that is done, that is someone else's, or that holds nothing which this format changes. */
  readonly isPending: boolean;
}

export class FormatOutput {
  readonly addresses: Addresses;

  constructor(
    readonly folder: string,
    readonly format: Format,
    private readonly context: Context,
  ) {
    this.addresses = new Addresses(format, context);
  }

  /** Learns the ids in a file, and checks its listings against the sources. */
  survey(path: string, text: string): Survey {
    const { format, context } = this;
    const file = join(this.folder, path);
    const isRepaired = text.trimEnd().endsWith(format.mark);
    this.addresses.addAnchors(text, path);
    let [showsFreeBasic, mayChange] = [false, false];
    const pages = (format.split?.(text) ?? [text]).map((part): PageFacts => {
      const page = format.read(part, path);
      if (page.kind === "alien") return { file, topic: { kind: "foreign" }, listed: undefined };
      const topic = this.addresses.topicOf(page, part);
      const listed = topic.kind === "file" ? this.findListed(page, topic.modules, file, isRepaired) : undefined;
      if (page.kind === "listing" && listed === undefined && !isRepaired) {
        if (context.sources.isFreeBasic(page.title)) throw new SourceMissing(page.title);
        if (page.title === "") throw new UnknownMarkup("title");
      }
      const declares = this.addresses.add(page, topic, listed);
      showsFreeBasic ||=
        isAboutFreeBasic(topic) || (declares && context.sources.onlyFreeBasic) || this.showsExcerpt(page);
      mayChange ||= format.respell !== undefined || page.blocks.length > 0 || page.entries.length > 0;
      return { file, topic, listed };
    });
    return { path, pages, isRepaired, showsFreeBasic, isPending: mayChange && !isRepaired };
  }

  private showsExcerpt({ blocks }: Page): boolean {
    const { context } = this;
    // A build has given Doxygen FreeBASIC, so it need not read all examples to learn that.
    const isOurs = (block: Block): boolean =>
      context.sources.areFresh || context.excerpts.find(block.lines()) !== undefined;
    return blocks.some((block) => block.role === "fragment" && isOurs(block));
  }

  /** Of several files with one name, the listing's content chooses. */
  private findListed(page: Page, modules: readonly Module[], file: string, isRepaired: boolean): Module | undefined {
    const { sources, settings, changed } = this.context;
    const block = page.blocks.find(({ role }) => role === "listing");
    if (block === undefined && page.kind === "listing") throw new UnknownMarkup("listing");
    if (block === undefined) return undefined;
    if (modules.length === 1 && (isRepaired || sources.areFresh)) return modules[0];
    const lines = block.lines();
    const isFiltered = settings.flag("FILTER_SOURCE_FILES");
    const verdicts = modules.map((module) => ({ module, agreement: compareListing(lines, module.source, isFiltered) }));
    const [best] = ["same", "similar", "unknown", "changed"].flatMap((rank) =>
      verdicts.filter(({ agreement }) => agreement === rank),
    );
    if (best === undefined || isRepaired || sources.areFresh) return best?.module;
    const { module, agreement } = best;
    const hasChanged = agreement === "changed" || (agreement !== "same" && sources.isNewer(module.source, file));
    changed.set(module, hasChanged || changed.get(module) === true);
    return module;
  }

  /** Throws `UnknownMarkup` or `SourceChanged`. A file that changes gets the format's mark. */
  rewrite({ path, pages }: Survey, old: string): string {
    const { format, context, addresses } = this;
    const parts = (format.split?.(old) ?? [old]).map((part, index) => {
      const facts = pages[index];
      if (facts === undefined) throw new UnknownMarkup("structure");
      const page = format.read(part, path);
      const text = new PageRepair(context, addresses, facts).rewrite(part, page);
      return page.kind === "listing" ? text : (format.links?.withoutDeadLinks(text, addresses.exists, path) ?? text);
    });
    const rewritten = parts.join("");
    return rewritten === old ? old : this.marked(format.finish?.(rewritten) ?? rewritten);
  }

  marked(text: string): string {
    return `${text}${text.endsWith("\n") ? "" : "\n"}${this.format.mark}\n`;
  }

  /** Doing this twice changes nothing more, so these files need no mark. */
  rewriteExtra(extra: Extra, text: string): string | undefined {
    const { context, parametersOf } = this;
    return extra(text, {
      spelling: context.spellingFor({ kind: "any" }),
      neverRecurs: context.names.neverRecurs,
      parametersOf,
      overloadMarkAt: (id) => context.overloads.markOf(this.addresses.symbolAt(id)),
      documented: () => this.addresses.symbolsById(),
      exists: this.addresses.exists,
      liveId: this.liveId,
    });
  }

  /** In older versions the side panel names a file's page for what the file adds to a namespace. */
  private readonly liveId = (id: string): string => {
    const [page = "", anchor = ""] = id.split("#");
    if (!/^a[\da-f]{32}/.test(anchor) || !this.addresses.exists(page) || this.addresses.exists(id)) return id;
    return this.idsByAnchor().get(anchor) ?? page;
  };

  private readonly idsByAnchor = lazy(() => {
    const ids = this.addresses.symbolsById().flatMap(([id]) => (this.addresses.exists(id) ? id : []));
    return new Map(ids.map((id) => [id.slice(id.indexOf("#") + 1), id]));
  });

  private readonly parametersOf: ExtraContext["parametersOf"] = (id, name, parameters) => {
    const text = (): string => name + parameters;
    const names = [{ text: name, target: { id } }];
    const entry: Appearance = { place: "item", start: 0, end: 0, names, text, links: () => [] };
    // Under some settings, an index lists what no page shows.
    const mayGuess = this.context.sources.onlyFreeBasic || /\bBy(?:Val|Ref)/.test(parameters);
    const matcher = new PageMatcher(this.context, { kind: "any" }, this.addresses.known);
    const symbol = this.addresses.symbolAt(id) ?? (mayGuess ? matcher.match(entry)?.symbol : undefined);
    return symbol && this.context.signatures.summaryOf(symbol).parameters;
  };
}
