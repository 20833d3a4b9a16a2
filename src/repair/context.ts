import { withFreeBasic } from "../doxygen/inputs.js";
import { withAllowedListings } from "../doxygen/listings.js";
import type { Settings } from "../doxygen/settings.js";
import type { HighlightOptions, KeywordCase } from "../highlight/lines.js";
import type { Module } from "../parse/model.js";
import type { Identities } from "./addresses/identities.js";
import { Declarations } from "./project/declarations.js";
import { Excerpts } from "./code/excerpts.js";
import { Facts, type SourceLinks } from "./facts/facts.js";
import { Overloads } from "./facts/overloads.js";
import type { Spelling } from "./formats/format.js";
import { ShownNames } from "../doxygen/shown-names.js";
import { Signatures } from "./signatures/signatures.js";
import { Sources, type SourceOptions } from "./project/sources.js";
import { isAboutFreeBasic, type Topic } from "./addresses/topic.js";
import { Libraries } from "./addresses/libraries.js";
import { reworded } from "./wording.js";

export interface ContextOptions extends SourceOptions {
  /** Keeps doc comments in listings, whatever STRIP_CODE_COMMENTS says. */
  readonly docComments?: boolean | undefined;
  /** True for docs that start from a folder's defaults. Their listings show no private comments. */
  readonly defaults?: boolean | undefined;
  /** By default, keywords stay as written. */
  readonly keywordCase?: KeywordCase | undefined;
  readonly sourceLinks?: SourceLinks | undefined;
  /** From a caller that has given Doxygen other names, paths and lines than the real ones. */
  readonly disguise?: {
    /** It is asked only once Doxygen has run. */
    readonly identities: Identities;
    /** The line of a source that a line of its pseudo-C stands for. */
    sourceLineOf(module: Module, line: number): number;
  };
}

/** What the formats of one run share. */
export class Context {
  readonly settings: Settings;
  readonly sources: Sources;
  readonly declarations: Declarations;
  readonly names: ShownNames;
  readonly signatures: Signatures;
  readonly facts: Facts;
  readonly overloads: Overloads;
  readonly isEnglish: boolean;
  readonly disguise: ContextOptions["disguise"];
  readonly tags: Libraries;
  /** By the evidence of the listings: true for a source that has changed since Doxygen ran, and false for one that has not. */
  readonly changed = new Map<Module, boolean>();
  private knownExcerpts: Excerpts | undefined;

  constructor(settings: Settings, options: ContextOptions) {
    const { keywordCase, docComments } = options;
    const [stripsAll, stripsHidden] = [settings.flag("STRIP_CODE_COMMENTS"), options.defaults];
    const strip = stripsAll && !docComments ? "docs" : stripsAll || stripsHidden ? "hidden" : undefined;
    const highlighting: HighlightOptions = { keywordCase, strip, tabSize: Math.max(1, settings.number("TAB_SIZE")) };
    this.sources = new Sources(withFreeBasic(settings, options.extensions), options, highlighting);
    this.settings = withAllowedListings(settings, this.sources.program);
    this.declarations = new Declarations(this.sources);
    this.names = new ShownNames(this.sources.program, this.sources.modules);
    this.signatures = new Signatures(settings, this.sources, this.declarations);
    this.facts = new Facts(settings, this.sources, this.declarations, options.sourceLinks);
    this.overloads = new Overloads(this.sources, this.declarations);
    this.disguise = options.disguise;
    this.tags = new Libraries(settings);
    this.isEnglish = /^english$/i.test(settings.string("OUTPUT_LANGUAGE"));
  }

  get identities(): Identities | undefined {
    return this.disguise?.identities;
  }

  /** Made on demand, because it reads every example and every other input. */
  get excerpts(): Excerpts {
    return (this.knownExcerpts ??= new Excerpts(this.settings, this.sources));
  }

  /** Doxygen's words stay where they may also speak of another language. */
  spellingFor(topic: Topic): Spelling {
    const { mayHold, restore, restoreMadeUp } = this.names;
    const rewords = this.isEnglish && (isAboutFreeBasic(topic) || this.sources.onlyFreeBasic);
    return {
      mayHoldNames: mayHold,
      names: topic.kind === "foreign" ? restoreMadeUp : restore,
      heading: rewords ? reworded : (text) => text,
    };
  }
}
