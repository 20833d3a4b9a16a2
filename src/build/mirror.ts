import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { filterOf, ownArguments } from "../doxygen/filters.js";
import { encodingOf, exampleFiles } from "../doxygen/inputs.js";
import { pseudoCOf } from "../emit/doxygen-input.js";
import { FileError, fileError, UserError, type Report } from "../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../source/find-files.js";
import { readBytes, readSource, sourceFromBytes } from "../source/source.js";
import type { Program } from "../program/program.js";
import type { Module } from "../parse/model.js";
import { programFor } from "../translate/options.js";
import type { MirrorPaths } from "./mirror-paths.js";
import type { Plan } from "./plan.js";
import { runUserFilter, wasTranslated, type FilterRun } from "./user-filters.js";

/** Beside each mirrored file when there is a FILE_VERSION_FILTER: what it printed for the real file. */
export const VERSION_SUFFIX = ".fb2c-version";

// With a byte-order mark, Doxygen takes a file as UTF-8 whatever INPUT_ENCODING says.
const UTF8_MARK = "\ufeff";
const C_INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)/gm;
const PROSE = /\.(md|markdown|dox|txt)$/i;

export interface MirrorContext extends FilterRun {
  readonly report: Report;
  readonly onProgress: (done: number, total: number) => void;
}

/** A copy of all that Doxygen reads, in which each FreeBASIC file is pseudo-C. */
export class Mirror {
  readonly program: Program;
  /** The real paths of the inputs that are in the mirror, in Doxygen's order. */
  inputs: string[] = [];
  /** The FreeBASIC inputs among them, as parsed from the real files. */
  readonly modules: Module[] = [];
  /** Without FILTER_SOURCE_FILES there are none: Doxygen then shows an example as it is, so it reads the real file. */
  private readonly examples: ReadonlySet<string>;
  private readonly seen = new Set<string>();
  private readonly failed = new Set<string>();
  private readonly parsed = new Map<string, Module>();
  /** The output of a filter that does the translation itself. */
  private readonly filtered = new Map<string, string>();

  constructor(
    private readonly plan: Plan,
    private readonly paths: MirrorPaths,
    private readonly context: MirrorContext,
  ) {
    this.examples = new Set(plan.settings.flag("FILTER_SOURCE_FILES") ? exampleFiles(plan.settings) : []);
    this.program = programFor({ ...plan.options, report: context.report });
    // Repair makes links of the uses that the pseudo-C makes calls of.
    this.program.walked = new Map();
  }

  isSource(path: string): boolean {
    return isFreeBasic(path, this.plan.options.extensions);
  }

  /** Everything that is in the mirror. */
  get files(): string[] {
    return [...this.seen].filter((path) => !this.failed.has(path));
  }

  async fill(): Promise<void> {
    const { inputs, mainPage } = this.plan;
    const sources = inputs.filter((path) => this.isSource(path));
    const files = new Set([...inputs, ...this.examples]);
    // A name resolves across files, so every file is parsed before the first is translated.
    let steps = 0;
    const advance = (): void =>
      this.context.onProgress(Math.floor((++steps * sources.length) / (sources.length + files.size)), sources.length);
    for (const path of sources) await this.attempt(path, () => this.parse(path, true)).then(advance);
    for (const path of files) this.seen.add(path);
    for (const path of this.seen) await this.add(path).then(files.has(path) ? advance : undefined);
    this.inputs = inputs.filter((path) => !this.failed.has(path));
    this.modules.push(...this.inputs.flatMap((path) => this.parsed.get(path) ?? []));
    if (this.modules.length === 0) throw new UserError("none of the FreeBASIC files could be read");
    if (mainPage?.write === undefined) return;
    this.write(mainPage.path, UTF8_MARK + mainPage.write(this.modules));
    this.inputs.push(mainPage.path);
  }

  /** One bad file costs that file alone. */
  private async attempt(path: string, work: () => Promise<void> | void): Promise<void> {
    // Lets a signal in.
    await setImmediate();
    this.context.signal?.throwIfAborted();
    if (this.failed.has(path)) return;
    try {
      if (/[\r\n]/.test(path)) throw new FileError(path, "Doxygen cannot be given a path that holds a line break");
      await work();
    } catch (error) {
      this.context.signal?.throwIfAborted();
      this.failed.add(path);
      const failure =
        error instanceof FileError ? error : new FileError(path, `cannot translate: ${(error as Error).message}`);
      this.context.report(failure.diagnostic);
    }
  }

  /** Examples and headers that are not inputs see the names of the project, and add none. */
  private async parse(path: string, isInput: boolean): Promise<void> {
    const reading = { encoding: this.encodingOf(path), report: this.context.report };
    let source = readSource(path, reading);
    const filter = this.foreignFilter(path);
    if (filter !== undefined) {
      const output = sourceFromBytes(path, await runUserFilter(filter, path, this.context), {
        encoding: reading.encoding,
      });
      if (wasTranslated(source.text, output.text)) this.filtered.set(path, output.text);
      else source = output;
    }
    this.parsed.set(path, isInput ? this.program.add(source) : this.program.attach(source));
  }

  private async add(path: string): Promise<void> {
    let content: string | Buffer | undefined;
    await this.attempt(path, async () => {
      content = this.isSource(path) ? await this.translate(path) : this.read(path);
    });
    if (content === undefined) return;
    // A failure to write is no fault of this file, and ends the build.
    this.write(path, content);
    this.followIncludes(path, content.toString());
    const versionFilter = this.plan.settings.string("FILE_VERSION_FILTER");
    if (versionFilter === "") return;
    const version = await runUserFilter(versionFilter, path, this.context).catch(() => "");
    this.write(path + VERSION_SUFFIX, version);
  }

  private async translate(path: string): Promise<string> {
    if (!this.parsed.has(path)) await this.parse(path, false);
    const module = this.parsed.get(path) as Module;
    return (
      UTF8_MARK +
      (this.filtered.get(path) ??
        pseudoCOf(module, this.program, { ...this.plan.optionsFor(path), unseen: this.isUnseen(path) }))
    );
  }

  /** Whether repair replaces all that Doxygen shows of a file's pseudo-C. It finds the lines of an example by their text. */
  private isUnseen(path: string): boolean {
    const { settings } = this.plan;
    const isShown = ["GENERATE_RTF", "GENERATE_MAN", "GENERATE_DOCBOOK", "SERVER_BASED_SEARCH", "USE_HTAGS"].some(
      (name) => settings.flag(name),
    );
    return !isShown && !this.examples.has(path);
  }

  /** Other languages go as they are. Pages of prose are decoded as sources are, since one author saved both. */
  private read(path: string): string | Buffer {
    const bytes = readBytes(path);
    if (!PROSE.test(path) || this.foreignFilter(path) !== undefined) return bytes;
    return (
      UTF8_MARK + sourceFromBytes(path, bytes, { encoding: this.encodingOf(path), report: this.context.report }).text
    );
  }

  /** Doxygen's preprocessor also opens headers that are not inputs. */
  private followIncludes(path: string, text: string): void {
    const { settings } = this.plan;
    if (!settings.flag("ENABLE_PREPROCESSING") || PROSE.test(path)) return;
    const folders = [dirname(path), ...(settings.flag("SEARCH_INCLUDES") ? settings.paths("INCLUDE_PATH") : [])];
    for (const [, name = ""] of text.matchAll(C_INCLUDE)) {
      const header = folders
        .map((folder) => resolve(folder, name))
        .find((file) => this.seen.has(file) || statusOf(file)?.isFile());
      if (header !== undefined) this.seen.add(header);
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

  private encodingOf(path: string): string {
    return this.plan.options.encoding ?? encodingOf(this.plan.settings, path);
  }

  private foreignFilter(path: string): string | undefined {
    const filter = filterOf(this.plan.settings, path);
    return filter === "" || ownArguments(filter) !== undefined ? undefined : filter;
  }
}
