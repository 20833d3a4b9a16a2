import { join, sep } from "node:path";
import { withSlashes } from "../doxygen/patterns.js";
import { Bytes } from "../highlight/bytes.js";
import { ignoreDiagnostics } from "../source/diagnostics.js";
import { filesIn } from "../source/find-files.js";
import { overwriteFile, writeFileAtomically } from "../source/write-file.js";
import type { Module } from "../parse/model.js";
import { Catalog, type PageName } from "./catalog.js";
import { copyOf, PageClaims } from "./claims.js";
import type { Context } from "./context.js";
import { isAboutFreeBasic } from "./declarations.js";
import { UnknownMarkup, type Format, type Page } from "./format.js";
import { compareListing } from "./freshness.js";
import { PageRepair, type PageFacts } from "./page.js";
import { readPage, readText, type PageFile } from "./page-file.js";
import { Stretches } from "./stretches.js";

/** A listing of a FreeBASIC file that is not among the inputs. */
export class SourceMissing extends Error {}

/** What the first pass learns from a page. It needs no other page. */
export interface Survey extends PageFacts {
  readonly output: Output;
  readonly name: PageName;
  readonly claims: PageClaims;
  readonly isRepaired: boolean;
  readonly showsFreeBasic: boolean;
  /** True for a listing in another language, and for a page that has no code in a format where only code changes. */
  readonly staysUntouched: boolean;
}

const OUT = new Bytes();

/** So many characters of pages stay in memory between the passes. The rest are read again. */
const MOST_KEPT = 24_000_000;

/** The files of one format. */
export class Output {
  private readonly catalog: Catalog;
  /** What the path of each file starts with. */
  private readonly below: string;
  private readonly kept = new Map<string, PageFile>();
  private keptLength = 0;
  private readonly early = new Map<string, Survey>();

  constructor(
    readonly folder: string,
    private readonly format: Format,
    private readonly context: Context,
  ) {
    this.catalog = new Catalog(format, context);
    this.below = join(folder, sep);
  }

  list(): { readonly output: Output; readonly pages: string[]; readonly extras: string[] } {
    const { folder, format } = this;
    const files = filesIn(folder, { recursive: true, report: ignoreDiagnostics });
    const extras = files.filter((file) => format.extraFor?.(this.pathOf(file)) !== undefined);
    return { output: this, pages: files.filter((file) => file.endsWith(format.extension)), extras };
  }

  /** `file` lies below the folder. */
  private pathOf(file: string): string {
    return withSlashes(file.slice(this.below.length));
  }

  /** Takes any file, which may be half-written. */
  readEarly(file: string, bytes: Buffer): void {
    if (!file.startsWith(this.below) || !file.endsWith(this.format.extension)) return;
    try {
      this.early.set(file, this.read(file, bytes));
    } catch (error) {
      // The first pass reads it again, and reports a fault that lasts.
      if (!(error instanceof UnknownMarkup || error instanceof SourceMissing)) throw error;
    }
  }

  /** The first pass: learns the ids on a page, and checks its listing against the source. `isAsRead` vouches for an early reading. */
  survey(file: string, isAsRead: boolean): Survey {
    const survey = (isAsRead ? this.early.get(file) : undefined) ?? this.read(file);
    this.catalog.add(survey.name, survey.subject, survey.claims);
    if (survey.listed !== undefined) this.catalog.addListing(survey.listed, survey.name);
    return survey;
  }

  /** Only an early reading has `bytes`. */
  private read(file: string, bytes?: Buffer): Survey {
    this.kept.delete(file);
    const content = readPage(file, this.pathOf(file), this.format, false, bytes);
    const { text, page } = content;
    const isRepaired = text.trimEnd().endsWith(this.format.mark);
    const subject = this.catalog.subjectOf(page);
    const listed = subject.kind === "file" ? this.findListed(page, subject.modules, file, isRepaired) : undefined;
    const isForeignListing = page.kind === "listing" && listed === undefined;
    if (isForeignListing && !isRepaired) {
      if (this.context.sources.isFreeBasic(page.title)) throw new SourceMissing(page.title);
      if (page.title === "") throw new UnknownMarkup("title");
    }
    const showsFreeBasic =
      isAboutFreeBasic(subject) ||
      page.blocks.some((block) => block.role === "excerpt" && this.context.excerpts.find(block.lines()) !== undefined);
    const staysUntouched = isForeignListing || (this.format.respell === undefined && page.blocks.length === 0);
    if (
      !isRepaired &&
      !staysUntouched &&
      this.keptLength < MOST_KEPT &&
      (listed !== undefined || page.blocks.every(({ role }) => role !== "listing"))
    ) {
      this.kept.set(file, content);
      this.keptLength += text.length;
    }
    const [name, claims] = [{ id: copyOf(page.id), kind: page.kind }, new PageClaims(page, subject, this.context)];
    const stretches = new Stretches(this.format, this.context, subject);
    if (bytes !== undefined && this.kept.has(file)) stretches.prepare(content);
    return { output: this, file, name, claims, subject, listed, stretches, isRepaired, showsFreeBasic, staysUntouched };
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

  /** The second pass. False when the page needs no change. */
  repair(survey: Survey): boolean {
    const { file, listed } = survey;
    const { format } = this;
    const old = this.kept.get(file) ?? readPage(file, this.pathOf(file), format, listed === undefined);
    this.kept.delete(file);
    // A page that was left half-way has left its bytes.
    OUT.take();
    if (!new PageRepair(this.context, this.catalog, survey).rewrite(old, OUT)) return false;
    OUT.text(`${old.text.endsWith("\n") ? "" : "\n"}${format.mark}\n`);
    const page = OUT.take();
    this.replace(file, format.finish?.(page) ?? page);
    return true;
  }

  /** Doing this twice changes nothing more, so these files need no mark. */
  repairExtra(file: string): void {
    const text = readText(file);
    const rewritten = this.format.extraFor?.(this.pathOf(file))?.(text, {
      spelling: this.context.spellingFor(false),
      neverRecurs: this.context.names.neverRecurs,
      parametersOf: this.parametersOf,
    });
    if (rewritten !== undefined && rewritten !== text) this.replace(file, rewritten);
  }

  private replace(file: string, content: string | Buffer): void {
    (this.context.isStaged ? overwriteFile : writeFileAtomically)(file, content);
  }

  private readonly parametersOf = (id: string): string | undefined => {
    const symbol = this.catalog.symbolAt(id);
    return symbol && this.context.signatures.summaryOf(symbol).parameters;
  };
}
