// The two passes over the files of one format. The first learns from every page which id stands for which symbol,
// and keeps nothing else of it. The second reads each page again, and writes it anew.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Module } from "../parse/model.js";
import { fileError } from "../source/diagnostics.js";
import { overwriteFile, writeOutput } from "../source/write-file.js";
import { Catalog } from "./catalog.js";
import type { Context } from "./context.js";
import { DECLARATION_LIST, declarationList } from "./declaration-list.js";
import { UnknownMarkup, type Entry, type Extra, type ExtraContext, type Format, type Page } from "./format.js";
import { compareListing } from "./freshness.js";
import { PageMatcher } from "./matcher.js";
import { filesOfLastRun, readOutputFile } from "./output-folder.js";
import { PageRepair, type PageFacts } from "./page.js";
import { isAboutFreeBasic, subjectOf } from "./subject.js";

/** A listing of a FreeBASIC file that is not among the inputs. */
export class SourceMissing extends Error {}

/** What the first pass learns from a file. */
export interface Survey {
  readonly path: string;
  /** For each page in it. */
  readonly pages: readonly PageFacts[];
  readonly isRepaired: boolean;
  readonly showsFreeBasic: boolean;
  /** False for a file that is done, that is someone else's, or that holds nothing which this format changes. */
  readonly isPending: boolean;
}

export class Output {
  private readonly catalog: Catalog;

  constructor(
    readonly folder: string,
    private readonly format: Format,
    private readonly context: Context,
  ) {
    this.catalog = new Catalog(format, context);
  }

  list(): { readonly pages: readonly string[]; readonly extras: ReadonlyMap<string, Extra> } {
    const { pages, others } = filesOfLastRun(this.folder, this.format.layout);
    const files = new Set(others);
    const extras = new Map<string, Extra>();
    for (const path of others) {
      const extra = this.format.extraFor?.(path, files);
      if (extra !== undefined) extras.set(path, extra);
    }
    return { pages, extras };
  }

  /** The first pass: learns the ids in a file, and checks its listings against the sources. */
  survey(path: string): Survey {
    const { format, context } = this;
    const file = join(this.folder, path);
    const text = readOutputFile(file).toString();
    const isRepaired = text.trimEnd().endsWith(format.mark);
    this.catalog.addAnchors(text, path);
    let [showsFreeBasic, mayChange] = [false, false];
    const pages = (format.split?.(text) ?? [text]).map((part): PageFacts => {
      const page = format.read(part, path);
      if (page.kind === "alien") return { file, subject: { kind: "foreign" }, listed: undefined };
      const subject = subjectOf(page, part, this.catalog.identityOf(page.id), context);
      const listed = subject.kind === "file" ? this.findListed(page, subject.modules, file, isRepaired) : undefined;
      if (page.kind === "listing" && listed === undefined && !isRepaired) {
        if (context.sources.isFreeBasic(page.title)) throw new SourceMissing(page.title);
        if (page.title === "") throw new UnknownMarkup("title");
      }
      this.catalog.add(page, subject, listed);
      showsFreeBasic ||= isAboutFreeBasic(subject) || this.showsExcerpt(page);
      mayChange ||= format.respell !== undefined || page.blocks.length > 0 || page.entries.length > 0;
      return { file, subject, listed };
    });
    return { path, pages, isRepaired, showsFreeBasic, isPending: mayChange && !isRepaired };
  }

  private showsExcerpt({ blocks }: Page): boolean {
    return blocks.some((block) => block.role === "fragment" && this.context.excerpts.find(block.lines()) !== undefined);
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
    const verdicts = modules.map((module) => ({ module, likeness: compareListing(lines, module.source, isFiltered) }));
    const [best] = ["same", "similar", "unknown", "changed"].flatMap((rank) =>
      verdicts.filter(({ likeness }) => likeness === rank),
    );
    if (best === undefined || isRepaired || sources.areFresh) return best?.module;
    const { module, likeness } = best;
    const hasChanged = likeness === "changed" || (likeness !== "same" && sources.isNewer(module.source, file));
    changed.set(module, hasChanged || changed.get(module) === true);
    return module;
  }

  /** The second pass. False when the file needs no change. */
  repair({ path, pages }: Survey): boolean {
    const { format, context, catalog } = this;
    const file = join(this.folder, path);
    const old = readOutputFile(file).toString();
    const parts = (format.split?.(old) ?? [old]).map((part, index) => {
      const facts = pages[index];
      if (facts === undefined) throw new UnknownMarkup("structure");
      const page = format.read(part, path);
      const text = new PageRepair(context, catalog, facts).rewrite(part, page);
      return page.kind === "listing" ? text : (format.links?.withoutDeadLinks(text, catalog.exists, path) ?? text);
    });
    const rewritten = parts.join("");
    if (rewritten === old) return false;
    const text = format.finish?.(rewritten) ?? rewritten;
    this.replace(file, `${text}${text.endsWith("\n") ? "" : "\n"}${format.mark}\n`);
    return true;
  }

  /** Doing this twice changes nothing more, so these files need no mark. */
  repairExtra(path: string, extra: Extra): void {
    const { context } = this;
    const file = join(this.folder, path);
    const old = readOutputFile(file);
    const content = extra(old, {
      spelling: context.spellingFor({ kind: "any" }),
      neverRecurs: context.names.neverRecurs,
      parametersOf: this.parametersOf,
    });
    if (content === undefined) remove(file);
    else if (!old.equals(Buffer.from(content))) this.replace(file, content);
  }

  /** A build throws its folder away if anything fails, so there a page need not be replaced in one step. */
  private replace(file: string, content: string | Buffer): void {
    (this.context.sources.areFresh ? overwriteFile : writeOutput)(file, content);
  }

  /** For tools that read the XML. */
  listDeclarations(): void {
    if (this.format.name !== "xml") return;
    writeOutput(join(this.folder, DECLARATION_LIST), declarationList(this.catalog, this.context));
  }

  private readonly parametersOf: ExtraContext["parametersOf"] = (id, name, parameters) => {
    const text = (): string => name + parameters;
    const names = [{ text: name, target: { id } }];
    const entry: Entry = { place: "item", start: 0, end: 0, names, text, links: () => [] };
    // Under some settings, an index lists what no page shows.
    const mayGuess = this.context.sources.onlyFreeBasic || /\bBy(?:Val|Ref)/.test(parameters);
    const matcher = new PageMatcher(this.context, { kind: "any" }, this.catalog.known);
    const symbol = this.catalog.symbolAt(id) ?? (mayGuess ? matcher.match(entry)?.symbol : undefined);
    return symbol && this.context.signatures.summaryOf(symbol).parameters;
  };
}

function remove(file: string): void {
  try {
    rmSync(file);
  } catch (error) {
    throw fileError(file, "remove", error);
  }
}
