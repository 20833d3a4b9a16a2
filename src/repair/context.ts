import { withFreeBasic } from "../doxygen/inputs.js";
import type { Settings } from "../doxygen/settings.js";
import type { KeywordCase } from "../highlight/lines.js";
import type { Module } from "../parse/model.js";
import { Declarations } from "./declarations.js";
import { Excerpts } from "./excerpts.js";
import type { Spelling } from "./format.js";
import { ShownNames } from "../doxygen/shown-names.js";
import { Signatures } from "./signatures.js";
import { Sources, type SourceOptions } from "./sources.js";
import { reworded } from "./wording.js";

export interface ContextOptions extends SourceOptions {
  /** Keeps doc comments in listings, whatever STRIP_CODE_COMMENTS says. */
  readonly docComments?: boolean | undefined;
  /** By default, keywords stay as written. */
  readonly keywordCase?: KeywordCase | undefined;
  /** The caller throws the output away if anything fails, so a page need not be replaced in one step. */
  readonly staged?: boolean | undefined;
  /** Doxygen was told to leave the listings out of the XML, and they are to be there. */
  readonly addsXmlListings?: boolean | undefined;
}

/** What the formats of one run share. */
export class Context {
  readonly sources: Sources;
  readonly declarations: Declarations;
  readonly names: ShownNames;
  readonly signatures = new Signatures(this);
  readonly keywordCase: KeywordCase | undefined;
  readonly isEnglish: boolean;
  readonly isStaged: boolean;
  /** By the evidence of the listings: true for a source that has changed since Doxygen ran, and false for one that has not. */
  readonly changed = new Map<Module, boolean>();
  private knownExcerpts: Excerpts | undefined;

  constructor(
    readonly settings: Settings,
    options: ContextOptions,
  ) {
    const { keywordCase, docComments } = options;
    const strip = !settings.flag("STRIP_CODE_COMMENTS") ? undefined : docComments ? "hidden" : "docs";
    this.sources = new Sources(withFreeBasic(settings, options.extensions), options, {
      keywordCase,
      strip,
      tabSize: Math.max(1, settings.number("TAB_SIZE")),
    });
    this.declarations = new Declarations(this.sources);
    this.names = new ShownNames(this.sources.program, this.sources.modules);
    this.keywordCase = keywordCase;
    this.isStaged = options.staged ?? false;
    this.isEnglish = /^english$/i.test(settings.string("OUTPUT_LANGUAGE"));
  }

  /** Made on demand, because it reads every example and every other input. */
  get excerpts(): Excerpts {
    return (this.knownExcerpts ??= new Excerpts(this.settings, this.sources));
  }

  /** Doxygen's words stay where they may also speak of another language. */
  spellingFor(isAboutFreeBasic: boolean): Spelling {
    const rewords = this.isEnglish && (isAboutFreeBasic || this.sources.onlyFreeBasic);
    return {
      mayHoldNames: this.names.mayHold,
      names: this.names.restore,
      heading: rewords ? reworded : (text) => text,
    };
  }
}
