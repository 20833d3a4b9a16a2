// The FreeBASIC of a project, as `build` and `check` both find and read it.
//
// `search.ts` finds the files that are FreeBASIC by their extension or their look. Only parsing them shows which other
// files they include, so a caller adds what `nextSources` gives until it gives nothing.
import { basename, resolve } from "node:path";
import type { Module } from "../../parse/model.js";
import type { Program } from "../../program/program.js";
import { namesCodePage } from "../../source/decode.js";
import type { Report } from "../../source/diagnostics.js";
import { BinaryFileError, readSource, type Source } from "../../source/source.js";
import { programFor, type ReadingOptions } from "../options.js";
import { Encodings, type NamedEncoding } from "./encodings.js";
import { PAGE, README, type FoundFiles, type SelectionOptions } from "./search.js";
import type { Skipped } from "./skipped.js";

/** Runs the work for one file, and reports its failure. */
export type Guard = <T>(path: string, work: () => T) => T | undefined;

export class Project {
  readonly program: Program;
  readonly encodings: Encodings;
  private readonly report: Report | undefined;
  private readonly sources = new Set<string>();
  /** The files that are not known as FreeBASIC so far, by their absolute paths. */
  private readonly others: Map<string, string>;
  private readonly skips: Map<string, Skipped>;
  /** Those whose includes are not yet looked at. */
  private fresh: Module[] = [];

  constructor(
    private readonly files: FoundFiles,
    options: ReadingOptions & Pick<SelectionOptions, "public">,
    named: NamedEncoding = () => options.encoding,
  ) {
    this.report = options.report;
    // One author saved the pages and the code.
    const pages = files.others.filter((path) => PAGE.test(path) || README.test(basename(path)));
    this.encodings = new Encodings([...files.sources, ...pages], named);
    // The files that are only included are read in the encoding of the rest.
    const encoding = namesCodePage(options.encoding) ? options.encoding : this.encodings.common;
    this.program = programFor({ ...options, encoding }, { isProject: true, isPublicOnly: options.public ?? false });
    this.others = new Map(files.others.map((path) => [resolve(path), path]));
    this.skips = new Map(files.skipped.map((item) => [item.path, item]));
  }

  get skipped(): Skipped[] {
    return [...this.skips.values()];
  }

  /** Whether `nextSources` has given this file. */
  isSource(path: string): boolean {
    return this.sources.has(path);
  }

  /** The FreeBASIC files that are not yet added: first those that the search found, and then what the added ones include. */
  nextSources(): string[] {
    const next = this.sources.size === 0 ? [...this.files.sources] : this.takeIncluded();
    for (const path of next) {
      this.sources.add(path);
      this.skips.delete(path);
    }
    return next;
  }

  /** The text of a source or a page. Undefined for a binary file, which is skipped. */
  read(path: string): Source | undefined {
    try {
      return readSource(path, { encoding: this.encodings.of(path), report: this.report });
    } catch (error) {
      if (!(error instanceof BinaryFileError)) throw error;
      this.skip(path, "binary");
      return undefined;
    }
  }

  /** Parses what `read` gave for the files of one `nextSources`. A file for which `guard` gives nothing has failed. */
  add(sources: readonly Source[], guard: Guard): Module[] {
    this.program.announce(sources);
    this.fresh = sources.flatMap((source) => guard(source.path, () => this.program.add(source)) ?? []);
    return this.fresh;
  }

  skip(path: string, reason: Skipped["reason"]): void {
    this.skips.set(path, { path, reason });
  }

  private takeIncluded(): string[] {
    const included = this.fresh.flatMap((module) =>
      module.includes.flatMap((include) => this.program.includedPath(module, include) ?? []),
    );
    return included.flatMap((absolute) => {
      const path = this.others.get(absolute);
      this.others.delete(absolute);
      return path ?? [];
    });
  }
}
