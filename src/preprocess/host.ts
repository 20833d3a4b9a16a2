// What the preprocessor asks of the code that runs it, and tells it.
import type { Token } from "../lex/token.js";
import type { Source, Span } from "../source/source.js";
import type { Surroundings } from "./builtins.js";
import type { Definition } from "./definition.js";
import type { ExpanderHost } from "./expander.js";
import type { ConditionHost } from "./read-condition.js";

export interface IncludeDirective extends Span {
  readonly path: string;
  readonly once: boolean;
  /** False when a macro brought it. */
  readonly written: boolean;
  /** The file that is being read: another than the one at hand, if that is read in place of an `#include`. */
  readonly from: Source;
}

/** Knows the names declared so far, and hears of what matters beyond this file. */
export interface PreprocessorListener
  extends
    Pick<ConditionHost, "declares" | "decide">,
    Pick<Surroundings, "evaluate" | "query" | "ids">,
    Pick<ExpanderHost, "noteUse"> {
  /** The procedure that is being read, as `__FUNCTION__` gives it. */
  readonly procedure: string | undefined;
  warn(at: Span, id: string, message: string): void;
  /** Hears of `#pragma once`. */
  once(source: Source): void;
}

export interface PreprocessorHost {
  readonly listener: PreprocessorListener;
  readonly onToken: ((token: Token) => void) | undefined;
  comment(token: Token): void;
  /** `hash` is the directive's first token. `guard` is true for the `#define` of an include guard. */
  define(definition: Definition, hash: Token, guard: boolean): void;
  /** Hears of each `#undef`. Without a definition, the name may be that of a declaration. */
  undefine(name: string, definition: Definition | undefined): void;
  /** Hears of each `#inclib`. */
  link(library: string, directive: Span): void;
  /** Gives a file when its text is to be read in place of the directive. */
  include(directive: IncludeDirective): Source | undefined;
}
