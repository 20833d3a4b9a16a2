// What the reader of one file is given: by the program, and by the unit that includes the file.
import type { Token } from "../../lex/token.js";
import type { Linkage } from "../../parse/listener.js";
import type { Declaration, Include } from "../../parse/model.js";
import type { Branch } from "../../preprocess/branch.js";
import type { Conditions } from "../../preprocess/conditions.js";
import type { MacroOptions, Macros } from "../../preprocess/macros.js";
import type { Slot, Unit } from "../../preprocess/unit.js";
import type { Source } from "../../source/source.js";
import type { Lookup } from "../names/lookup.js";
import type { FbSymbol, Scope } from "../names/scope.js";
import type { File, Files } from "./files.js";

export interface CompilationOptions extends MacroOptions {
  /** Includes that are passed over as if they were empty. */
  readonly skipsInclude?: ((name: string) => boolean) | undefined;
  /** True when the program is a whole project, so that a header which it lacks is worth a warning. */
  readonly isProject?: boolean | undefined;
  /** Gets each token that the parser does, with those of the included files in their places. */
  readonly onToken?: ((token: Token) => void) | undefined;
}

/** What all the units of a program have in common. */
export interface Shared {
  readonly options: CompilationOptions;
  readonly files: Files;
  readonly macros: Macros;
  readonly lookup: Lookup;
  readonly symbols: Map<Declaration, FbSymbol>;
  readonly macroSymbols: WeakMap<object, FbSymbol>;
  /** The symbols that an `#undef` has removed. */
  readonly undefined: Set<FbSymbol>;
  /** What each word that names something means. Only a settled program keeps that. */
  readonly bindings: WeakMap<Token, FbSymbol> | undefined;
  /** Has an entry in each unit that lacks a header. */
  readonly gaps: Slot<true>;
  /** The headers that a warning has named as missing, in lower case. */
  readonly missing: Set<string>;
}

/** Where an `#include` stands. */
export interface Site {
  readonly scope: Scope;
  readonly branch: Branch;
  readonly linked: Linkage;
}

/** What an `#include` has led to. */
export interface Inclusion {
  readonly file?: File;
  /** True when the file was read at this place, as a file of its own. */
  readonly isRead?: boolean;
  /** Present when it is to be read in place of the directive: inside a Type or a body, or for the second time. */
  readonly text?: Source;
}

/** The unit that is being read. */
export interface UnitContext {
  readonly shared: Shared;
  readonly unit: Unit;
  readonly scope: Scope;
  /** The stacks of `__FB_UNIQUEID_PUSH__`. */
  readonly ids: Map<string, string[]>;
  readonly lacksHeaders: boolean;
  readonly isIncomplete: boolean;
  /** Carries out an `#include` of `from`. It has no `site` inside a Type or a body. */
  include(from: File, include: Include, conditions: Conditions, site: Site | undefined): Inclusion;
}
