import { basename } from "node:path";
import { encodingOf, inputFiles } from "../../doxygen/inputs.js";
import { withSlashes } from "../../doxygen/patterns.js";
import type { Settings } from "../../doxygen/settings.js";
import { highlight, type HighlightOptions, type Link } from "../../highlight/lines.js";
import type { Line } from "../../highlight/listing.js";
import { FileError, ignoreDiagnostics, type Report } from "../../source/diagnostics.js";
import { isFreeBasic, statusOf } from "../../source/find-files.js";
import { append, remembered } from "../../source/lists.js";
import { countBefore, readSource, type Source } from "../../source/source.js";
import { Program, type FbSymbol } from "../../program/program.js";
import { usesIn } from "../../program/questions/names-in-code.js";
import { configure, type ConfigurationOptions } from "../../preprocess/configuration.js";
import type { Module, Span } from "../../parse/model.js";

/** The configuration is the one that the filter was given, so that each entry is matched in the same `#if` branch. */
export interface SourceOptions extends ConfigurationOptions {
  /** For files without a byte-order mark. By default, the Doxyfile says. */
  readonly encoding?: string | undefined;
  /** More extensions of FreeBASIC files. */
  readonly extensions?: readonly string[] | undefined;
  readonly includeFolders?: readonly string[] | undefined;
  readonly report?: Report | undefined;
  /** The FreeBASIC inputs, from a caller that has just given them to Doxygen. */
  readonly parsed?: { readonly program: Program; readonly modules: readonly Module[] } | undefined;
}

/** What a name in the source leads to: a symbol, or an included file. */
export type Referent = FbSymbol | Module;

export function isSymbol(referent: Referent): referent is FbSymbol {
  return "declaration" in referent;
}

const PROSE = /\.(?:md|markdown|dox|doc|txt)$|(?:^|[\\/])[^\\/.]+$/i;

/** The files that Doxygen has read, with the FreeBASIC ones parsed. */
export class Sources {
  readonly program: Program;
  readonly modules: readonly Module[];
  readonly otherFiles: readonly string[];
  /** False when some input is code in another language. */
  readonly onlyFreeBasic: boolean;
  /** True when, besides, no tag file brings in the symbols of another project. */
  readonly standAlone: boolean;

  private readonly byPath: ReadonlyMap<string, Module>;
  /** Paths by the last word of the file's name. */
  private readonly byLastWord = new Map<string, string[]>();
  private readonly links = new Map<Module, Link<Referent>[]>();
  private readonly listings = new Map<Module, readonly Line<Referent>[]>();
  private readonly words = new Map<string, boolean>();
  private readonly attached = new Map<Source, Module | undefined>();

  constructor(
    private readonly settings: Settings,
    private readonly options: SourceOptions,
    readonly highlighting: HighlightOptions,
  ) {
    const files = inputFiles(settings);
    const { encoding = settings.string("INPUT_ENCODING"), includeFolders = [], parsed } = options;
    this.program =
      parsed?.program ??
      new Program({
        encoding,
        includeFolders: [...includeFolders, ...settings.paths("INCLUDE_PATH")],
        configuration: configure(options),
      });
    this.modules = parsed?.modules ?? this.load(files.filter((path) => isFreeBasic(path, options.extensions)));
    this.byPath = new Map(this.modules.map((module) => [module.source.path, module]));
    this.otherFiles = files.filter((path) => !this.isFreeBasic(path));
    this.onlyFreeBasic = this.otherFiles.every((path) => PROSE.test(path));
    this.standAlone = this.onlyFreeBasic && !settings.isSet("TAGFILES");
    for (const path of [...this.byPath.keys(), ...this.otherFiles]) {
      const word = withoutPercents(basename(path)).split(" ").at(-1) ?? "";
      append(this.byLastWord, word, path);
    }
  }

  /** A file of any extension is FreeBASIC when the caller has parsed it, because a module includes it. */
  isFreeBasic(path: string): boolean {
    return isFreeBasic(path, this.options.extensions) || this.byPath.has(path);
  }

  /** Whether a word stands anywhere in the FreeBASIC inputs. It spares the reading of all docs for a rare command. */
  mentions(word: string): boolean {
    return remembered(this.words, word, () => this.modules.some(({ source }) => source.text.includes(word)));
  }

  isInput({ source }: Module): boolean {
    return this.byPath.has(source.path);
  }

  /** Undefined for a file that cannot be read. */
  read(path: string, report: Report = ignoreDiagnostics): Source | undefined {
    return unlessRefused(report, () =>
      readSource(path, { encoding: this.options.encoding ?? encodingOf(this.settings, path) }),
    );
  }

  private load(paths: readonly string[]): Module[] {
    const { report = ignoreDiagnostics } = this.options;
    const sources = paths.flatMap((path) => this.read(path, report) ?? []);
    this.program.announce(sources);
    return sources.flatMap((source) => unlessRefused(report, () => this.program.add(source)) ?? []);
  }

  /** An example or a block of code, as a file that sees the project's names. Undefined past a limit. */
  attach(source: Source): Module | undefined {
    if (!this.attached.has(source)) {
      this.attached.set(
        source,
        this.byPath.get(source.path) ?? unlessRefused(ignoreDiagnostics, () => this.program.attach(source)),
      );
    }
    return this.attached.get(source);
  }

  /**
   * The inputs that a page's title names. When several have that name, those are left whose
   * path agrees furthest with `longTitle`. A file in another language is given as undefined.
   */
  namedIn(title: string, longTitle: string): (Module | undefined)[] {
    const shown = withoutPercents(title);
    const paths = shown.split(/[ /]/).flatMap((word) => this.byLastWord.get(word) ?? []);
    const named = paths.filter((path) => shown.includes(withoutPercents(basename(path))));
    const fits = named.map((path) => fitOf(path, ` ${title} ${longTitle}`));
    const best = Math.max(...fits);
    return named.filter((_, index) => fits[index] === best).map((path) => this.byPath.get(path));
  }

  /** True when Doxygen has just read these very texts. */
  get areFresh(): boolean {
    return this.options.parsed !== undefined;
  }

  /** Whether a source was saved after a page was written. A time in the future says nothing. */
  isNewer({ path }: Source, page: string): boolean {
    const saved = statusOf(path)?.mtimeMs ?? 0;
    return !this.areFresh && saved > (statusOf(page)?.mtimeMs ?? Infinity) && saved <= Date.now();
  }

  /** Every name in the file that leads somewhere, in source order. */
  private linksOf(module: Module): readonly Link<Referent>[] {
    return remembered(this.links, module, () => {
      // What a macro or the compiler puts in has an empty span.
      const uses = usesIn(this.program, module).filter(({ start, end }) => end > start);
      return [...this.includeLinks(module), ...uses.map((use) => withWholeSign(use, module))].sort(
        (a, b) => a.start - b.start,
      );
    });
  }

  linksIn(module: Module, { start, end }: Pick<Span, "start" | "end">): readonly Link<Referent>[] {
    const links = this.linksOf(module);
    return links.slice(
      countBefore(links, (link) => link.start < start),
      countBefore(links, (link) => link.start < end),
    );
  }

  /** The coloured lines of a whole file. */
  listingOf(module: Module): readonly Line<Referent>[] {
    return remembered(this.listings, module, () => highlight(module, this.highlighting, this.linksOf(module)));
  }

  linesOf(module: Module, spans: readonly Span[]): Line<Referent>[] {
    return highlight(module, this.highlighting, this.linksOf(module), spans);
  }

  private includeLinks(module: Module): Link<Referent>[] {
    return module.includes.flatMap((include) => {
      const named = this.namedIn(withSlashes(include.path), "");
      const target =
        this.byPath.get(this.program.includedPath(module, include) ?? "") ??
        (named.length === 1 ? named[0] : undefined);
      const start = include.start + module.source.text.slice(include.start, include.end).lastIndexOf(include.path);
      return target === undefined || start < include.start
        ? []
        : [{ start, end: start + include.path.length, symbol: target }];
    });
  }
}

/** The sign of an operator may be several tokens, as `+=` and `[]` are. */
function withWholeSign(use: Link<FbSymbol>, { source }: Module): Link<Referent> {
  const { start, end, symbol } = use;
  const { name } = symbol.declaration;
  if (symbol.declaration.kind !== "procedure" || symbol.declaration.form !== "operator") return use;
  const isWhole = source.text.slice(start, start + name.length).toLowerCase() === name.toLowerCase();
  return isWhole ? { start, end: Math.max(end, start + name.length), symbol } : use;
}

/** In a title, Doxygen takes a percent sign before a word for its mark against links, and drops it. */
function withoutPercents(text: string): string {
  return text.replaceAll("%", "");
}

function unlessRefused<T>(report: Report, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    report({ ...error.diagnostic, severity: "warning", id: "unreadable-source" });
    return undefined;
  }
}

/** How well `text` shows `path`: the length of the longest ending that it holds, less what it has before that. */
function fitOf(path: string, text: string): number {
  const parts = withSlashes(path).split("/");
  for (let from = 0; from < parts.length; from++) {
    const ending = parts.slice(from).join("/");
    // A whole path, rather than the ending of a longer one, is the better sign.
    if (text.includes(` ${ending}`)) return 2 * ending.length + 1;
    if (text.includes(`/${ending}`)) return 2 * ending.length;
  }
  return 0;
}
