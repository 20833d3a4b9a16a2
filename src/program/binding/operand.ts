import type { Token } from "../../lex/token.js";
import type { Argument } from "../types/overloads.js";
import type { FbSymbol, Scope } from "../names/scope.js";
import { plain } from "../types/value-type.js";

/** What a piece of an expression stands for. Its `type` has been looked for again if it was not known. */
export interface Value extends Argument {
  /** Present for the name of a namespace or type: its members, if it has any. */
  readonly names?: { readonly scope: Scope | undefined } | undefined;
  /** Present for the name of a procedure, until it is known whether and how it is called. */
  readonly overloads?: readonly FbSymbol[] | undefined;
  /** Present for a keyword or an unknown name, which only what follows can give a meaning. */
  readonly isOpen?: boolean | undefined;
  /** The name that gave `names`, `overloads` or `isOpen`. */
  readonly word?: Token | undefined;
  /** True for an object that a constructor has just made, and so can be made in its final place. */
  readonly isFresh?: boolean | undefined;
}

export const UNKNOWN: Value = {};

export const LITERAL_TEXT: Value = { type: plain("zstring"), isConstant: true };
