import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { filterOf, ownArguments } from "../doxygen/filters.js";
import { encodingOf, exampleFiles } from "../doxygen/inputs.js";
import type { OutputStep } from "../doxygen/output.js";
import type { DoxygenInputOptions } from "../emit/doxygen-input.js";
import { FileError, fileError, UserError, type Report } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { BYTE_ORDER_MARK, readBytes, sourceFromBytes, type Source } from "../source/source.js";
import { addLabels } from "../program/docs/labels.js";
import { libraryIn } from "../program/library/library.js";
import type { Program } from "../program/program.js";
import type { Module } from "../parse/model.js";
import { Project, type Guard } from "../translate/project/project.js";
import { ExactEdges, obstacleIn } from "./exact-edges.js";
import type { MirrorPaths } from "./mirror-paths.js";
import { MovedComments } from "./moved-comments.js";
import { typeNamesIn } from "./other-languages.js";
import { OutsideFiles } from "./outside-files.js";
import { isPage } from "./pages/page.js";
import { OUTLINES, Pages } from "./pages/pages.js";
import type { Plan } from "./plan.js";
import { summaryOf, type Summary } from "./summary.js";
import { runUserFilter, wasTranslated, type FilterRun } from "./user-filters.js";

/** Beside each mirrored file when there is a FILE_VERSION_FILTER: what it printed for the real file. */
export const VERSION_SUFFIX = ".fb2c-version";

// With a byte-order mark, Doxygen takes a file as UTF-8 whatever INPUT_ENCODING says.
const C_INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)/gm;
const PROSE = /\.(md|markdown|dox|txt)$/i;

export interface MirrorContext extends FilterRun {
  readonly report: Report;
  readonly onProgress: (done: number, total: number) => void;
}

/** A copy of all that Doxygen reads, in which each FreeBASIC file is pseudo-C. */
export class Mirror {
  /** The real paths of the inputs that are in the mirror, in Doxygen's order. */
  inputs: string[] = [];
  /** The FreeBASIC inputs among them, as parsed from the real files. */
  readonly modules: Module[] = [];
  /** Without FILTER_SOURCE_FILES there are none: Doxygen then shows an example as it is, so it reads the real file. */
  private readonly examples: ReadonlySet<string>;
  private readonly project: Project;
  readonly movedComments = new MovedComments();
  /** Files that are no inputs, and are FreeBASIC because FreeBASIC includes them. */
  private readonly headers = new Set<string>();
  /** A Doxyfile's pages are Doxygen's own affair, so only a folder has these. */
  private pages: Pages | undefined;
  /** The text of each page that Doxygen reads as its own markup. */
  private readonly prose = new Map<string, string>();
  private readonly seen = new Set<string>();
  /** Those that have failed, and binary ones. */
  private readonly leftOut = new Set<string>();
  private readonly parsed = new Map<string, Module>();
  /** The output of a filter that does the translation itself. */
  private readonly filtered = new Map<string, string>();
  /** A Doxyfile of the user's own takes what it likes. */
  private readonly outside: OutsideFiles | undefined;
  private exactEdges: ExactEdges | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly paths: MirrorPaths,
    private readonly context: MirrorContext,
  ) {
    this.examples = new Set(plan.settings.flag("FILTER_SOURCE_FILES") ? exampleFiles(plan.settings) : []);
    const { options, settings } = plan;
    this.outside = options.defaults ? new OutsideFiles(settings, context.report) : undefined;
    const reading = { ...options, encoding: options.encoding ?? settings.string("INPUT_ENCODING") };
    const named = (path: string): string => options.encoding ?? encodingOf(settings, path);
    this.project = new Project(plan.files, { ...reading, report: context.report }, named);
  }

  get program(): Program {
    return this.project.program;
  }

  /** Ask only once the sources are parsed. */
  get edges(): ExactEdges {
    if (this.exactEdges !== undefined) return this.exactEdges;
    const { settings, inputs } = this.plan;
    const obstacle = this.filtered.size > 0 ? "a filter that runs fb2c itself" : obstacleIn(settings);
    const foreign = typeNamesIn(inputs.filter((path) => !this.isSource(path) && !PROSE.test(path) && !isPage(path)));
    const showsPrivate = settings.flag("EXTRACT_STATIC");
    return (this.exactEdges = new ExactEdges(this.program, this.shownModules, obstacle, showsPrivate, foreign));
  }

  isSource(path: string): boolean {
    return this.project.isSource(path) || this.headers.has(path) || isFreeBasic(path, this.plan.options.extensions);
  }

  /** Everything that is in the mirror. */
  get files(): string[] {
    return [...this.seen].filter((path) => !this.leftOut.has(path));
  }

  /** What to tell the user of how the files were read. */
  get notes(): string[] {
    return this.project.encodings.notes;
  }

  summary(): Summary {
    return summaryOf(this.project, this.modules, this.plan.options.plainComments ?? false);
  }

  /** Puts the text of a folder's pages into the docs that Doxygen has written. */
  pagesStep(): OutputStep {
    return this.pages?.step() ?? {};
  }

  async fill(): Promise<void> {
    // A name resolves across files, so every file is read before the first is translated.
    await this.parseSources();
    const outlined = await this.readPages();
    const shown = new Set(this.shownModules);
    if (shown.size === 0 && this.parsed.size > 0)
      throw new UserError("nothing is public: no header declares anything, and no module exports anything");
    const inputs = [...new Set([...this.plan.inputs, ...this.parsed.keys()])].filter((path) => {
      const module = this.parsed.get(path);
      return module === undefined ? !outlined.has(path) : shown.has(module);
    });
    for (const path of [...inputs, ...this.examples]) this.seen.add(path);
    let done = 0;
    for (const path of this.seen) {
      await this.add(path);
      this.context.onProgress(++done, this.seen.size);
    }
    this.inputs = inputs.filter((path) => !this.leftOut.has(path));
    this.modules.push(...this.inputs.flatMap((path) => this.parsed.get(path) ?? []));
    if (this.modules.length === 0) throw new UserError("none of the FreeBASIC files could be read");
    if (this.pages === undefined) return;
    // Doxygen's own Markdown makes a link to a page only if that file exists.
    for (const path of outlined) this.write(path, "");
    const outlines = join(this.plan.settings.folder, OUTLINES);
    this.write(outlines, BYTE_ORDER_MARK + this.pages.outlines(this.context.report));
    this.inputs.push(outlines);
  }

  /** The parsed files that Doxygen is to read. */
  private get shownModules(): Module[] {
    const library = libraryIn(this.program);
    return [...this.parsed.values()].filter((module) => library.showsFile(module));
  }

  /** Resolves to the pages of which Doxygen gets only an outline. */
  private async readPages(): Promise<Set<string>> {
    const { settings, mainPage, files, inputs } = this.plan;
    const { examples } = libraryIn(this.program);
    this.pages = mainPage && new Pages(settings, mainPage, this.shownModules, files.others, examples.all);
    const outlined = new Set<string>();
    for (const path of inputs.filter((path) => !this.isSource(path) && this.foreignFilter(path) === undefined)) {
      const pages = isPage(path) ? this.pages : undefined;
      if (pages === undefined && !PROSE.test(path)) continue;
      await this.attempt(path, async () => {
        const source = this.project.read(path);
        if (source === undefined) return undefined;
        if (pages?.add(source)) return outlined.add(path);
        addLabels(this.program, source.text);
        return this.prose.set(path, source.text);
      });
    }
    return outlined;
  }

  private async parseSources(): Promise<void> {
    const guard: Guard = (path, work) => {
      try {
        return work();
      } catch (error) {
        return this.fail(path, error);
      }
    };
    this.context.onProgress(0, this.plan.inputs.length);
    for (let paths = this.project.nextSources(); paths.length > 0; paths = this.project.nextSources()) {
      const sources: Source[] = [];
      for (const path of paths) {
        const source = await this.attempt(path, () => this.sourceOf(path));
        if (source !== undefined) sources.push(source);
      }
      for (const module of this.project.add(sources, guard)) this.parsed.set(module.source.path, module);
    }
  }

  /** One bad file costs that file alone. Work that gives nothing leaves the file out too. */
  private async attempt<T>(path: string, work: () => Promise<T | undefined>): Promise<T | undefined> {
    // Lets a signal in.
    await setImmediate();
    this.context.signal?.throwIfAborted();
    if (this.leftOut.has(path)) return undefined;
    try {
      if (/[\r\n]/.test(path)) throw new FileError(path, "Doxygen cannot be given a path that holds a line break");
      const result = await work();
      if (result === undefined) this.leftOut.add(path);
      return result;
    } catch (error) {
      return this.fail(path, error);
    }
  }

  private fail(path: string, error: unknown): undefined {
    this.context.signal?.throwIfAborted();
    this.leftOut.add(path);
    this.project.skip(path, "failed");
    const failure =
      error instanceof FileError ? error : new FileError(path, `cannot translate: ${(error as Error).message}`);
    this.context.report(failure.diagnostic);
    return undefined;
  }

  /** The FreeBASIC of a file, after the user's own filter. Undefined for a binary file. */
  private async sourceOf(path: string): Promise<Source | undefined> {
    const source = this.project.read(path);
    const filter = this.foreignFilter(path);
    if (source === undefined || filter === undefined) return source;
    const encoding = this.project.encodings.of(path);
    const output = sourceFromBytes(path, await runUserFilter(filter, path, this.context), { encoding });
    if (!wasTranslated(source.text, output.text)) return output;
    this.filtered.set(path, output.text);
    return source;
  }

  private async add(path: string): Promise<void> {
    const content = await this.attempt(path, async () =>
      this.isSource(path) ? this.translate(path) : this.read(path),
    );
    if (content === undefined) return;
    // A failure to write is no fault of this file, and ends the build.
    this.write(path, content);
    this.followIncludes(path, content.toString());
    const versionFilter = this.plan.settings.string("FILE_VERSION_FILTER");
    if (versionFilter === "") return;
    const version = await runUserFilter(versionFilter, path, this.context).catch(() => "");
    this.write(path + VERSION_SUFFIX, version);
  }

  private async translate(path: string): Promise<string | undefined> {
    const module = this.parsed.get(path) ?? (await this.attach(path));
    if (module === undefined) return undefined;
    const options: DoxygenInputOptions = {
      ...this.plan.optionsFor(path),
      renameInclude: (name) => this.paths.placeInclude(name, path),
      unseen: this.isUnseen(path),
      aliases: this.plan.settings.list("ALIASES"),
      onMovedLines: (first, count, origin) => this.movedComments.add(path, first, count, origin),
    };
    // What another run of fb2c has translated holds everything.
    const filtered = this.program.isPublicOnly ? undefined : this.filtered.get(path);
    return this.forDoxygen(filtered ?? this.edges.pseudoCOf(module, options, this.examples.has(path)), module.source);
  }

  private forDoxygen(text: string, source: Source): string {
    const name = basename(source.path);
    // The name in the mirror may be another, and a `\file` needs none.
    const isRenamed = basename(this.paths.place("in", source.path)) !== name;
    const unnamed = isRenamed ? text.replaceAll(`\\file ${name}`, "\\file").replaceAll(`@file ${name}`, "@file") : text;
    return BYTE_ORDER_MARK + (this.outside?.refusedIn(unnamed, source) ?? unnamed);
  }

  /** Examples and headers that are not inputs see the names of the project, and add none. */
  private async attach(path: string): Promise<Module | undefined> {
    const source = await this.sourceOf(path);
    return source && this.program.attach(source);
  }

  /** Whether repair replaces all that Doxygen shows of a file's pseudo-C. It finds the lines of an example by their text. */
  private isUnseen(path: string): boolean {
    const { settings } = this.plan;
    const isShown = ["GENERATE_RTF", "GENERATE_MAN", "GENERATE_DOCBOOK", "SERVER_BASED_SEARCH", "USE_HTAGS"].some(
      (name) => settings.flag(name),
    );
    return !isShown && !this.examples.has(path);
  }

  /** Other languages go as they are. */
  private read(path: string): string | Buffer {
    const text = this.prose.get(path);
    return text === undefined
      ? readBytes(path)
      : this.forDoxygen(this.edges.pageOf(text, this.plan.options.style), { path, text });
  }

  /** Doxygen's preprocessor also opens headers that are not inputs. */
  private followIncludes(path: string, text: string): void {
    const { settings } = this.plan;
    if (!settings.flag("ENABLE_PREPROCESSING") || (PROSE.test(path) && !this.isSource(path))) return;
    const folders = [dirname(path), ...(settings.flag("SEARCH_INCLUDES") ? settings.paths("INCLUDE_PATH") : [])];
    for (const [, name = ""] of text.matchAll(C_INCLUDE)) {
      const header = folders
        .map((folder) => resolve(folder, this.paths.restore(name)))
        .find((file) => this.seen.has(file) || statusOf(file)?.isFile());
      if (header === undefined || this.seen.has(header)) continue;
      this.seen.add(header);
      if (this.isSource(path)) this.headers.add(header);
    }
  }

  private write(path: string, content: string | Buffer): void {
    const copy = this.paths.place("in", path);
    try {
      mkdirSync(dirname(copy), { recursive: true });
      writeFileSync(copy, content);
    } catch (error) {
      throw fileError(path, "write its temporary copy", error);
    }
  }

  private foreignFilter(path: string): string | undefined {
    const filter = filterOf(this.plan.settings, path);
    return filter === "" || ownArguments(filter) !== undefined ? undefined : filter;
  }
}
