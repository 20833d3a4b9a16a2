import { withFreeBasic } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import type { HighlightOptions, KeywordCase } from "../highlight/lines.js";
import type { Module } from "../parse/model.js";
import type { FbSymbol } from "../program/program.js";
import { Declarations } from "./declarations.js";
import { Excerpts } from "./excerpts.js";
import type { Spelling } from "./format.js";
import { ShownNames } from "../doxygen/shown-names.js";
import { Signatures } from "./signatures.js";
import { Sources, type SourceOptions } from "./sources.js";
import { isAboutFreeBasic, type Subject } from "./subject.js";
import { TagFiles } from "./tag-files.js";
import { reworded } from "./wording.js";

export interface ContextOptions extends SourceOptions {
  /** Keeps doc comments in listings, whatever STRIP_CODE_COMMENTS says. */
  readonly docComments?: boolean | undefined;
  /** By default, keywords stay as written. */
  readonly keywordCase?: KeywordCase | undefined;
  /**
   * The entries that the caller has kept apart from their namesakes: a type by its `page`, and a member by its
   * `page#anchor`. The page is the name of the HTML file, without folder and extension.
   */
  readonly identities?: ReadonlyMap<string, FbSymbol> | undefined;
  /** The line of a source that a line of its pseudo-C stands for, where the caller has added lines. */
  readonly sourceLineOf?: ((module: Module, line: number) => number) | undefined;
}

/** What the formats of one run share. */
export class Context {
  readonly sources: Sources;
  readonly declarations: Declarations;
  readonly names: ShownNames;
  readonly signatures = new Signatures(this);
  readonly highlighting: HighlightOptions;
  readonly isEnglish: boolean;
  readonly identities: ContextOptions["identities"];
  readonly sourceLineOf: ContextOptions["sourceLineOf"];
  readonly tags: TagFiles;
  /** By the evidence of the listings: true for a source that has changed since Doxygen ran, and false for one that has not. */
  readonly changed = new Map<Module, boolean>();
  private knownExcerpts: Excerpts | undefined;

  constructor(
    readonly settings: Settings,
    options: ContextOptions,
  ) {
    const { keywordCase, docComments } = options;
    const strip = !settings.flag("STRIP_CODE_COMMENTS") ? undefined : docComments ? "hidden" : "docs";
    this.highlighting = { keywordCase, strip, tabSize: Math.max(1, settings.number("TAB_SIZE")) };
    this.sources = new Sources(withFreeBasic(settings, options.extensions), options, this.highlighting);
    this.declarations = new Declarations(this.sources);
    this.names = new ShownNames(this.sources.program, this.sources.modules);
    this.identities = options.identities;
    this.sourceLineOf = options.sourceLineOf;
    this.tags = new TagFiles(settings);
    this.isEnglish = /^english$/i.test(settings.string("OUTPUT_LANGUAGE"));
  }

  /** Made on demand, because it reads every example and every other input. */
  get excerpts(): Excerpts {
    return (this.knownExcerpts ??= new Excerpts(this.settings, this.sources));
  }

  /** Doxygen's words stay where they may also speak of another language. */
  spellingFor(subject: Subject): Spelling {
    const { mayHold, restore, restoreMadeUp } = this.names;
    const rewords = this.isEnglish && (isAboutFreeBasic(subject) || this.sources.onlyFreeBasic);
    return {
      mayHoldNames: mayHold,
      names: subject.kind === "foreign" ? restoreMadeUp : restore,
      heading: rewords ? reworded : (text) => text,
    };
  }
}
