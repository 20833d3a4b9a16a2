import type { Span } from "../../parse/model.js";
import type { FbSymbol } from "./scope.js";

/**
 * "declaration" is the name where it is declared or defined; "type" is the name of a type or namespace;
 * "reference" is a variable, constant, field or macro. "implied" is a call that the source does not spell,
 * such as the constructor of a `Dim`: its span is empty.
 */
export type UseRole = "declaration" | "call" | "reference" | "type" | "implied";

/** A name in the source, and what it means. */
export interface Use extends Span {
  readonly symbol: FbSymbol;
  readonly role: UseRole;
  /** True when the name is written in a macro's body. The span is then empty, and stands at the macro's use. */
  readonly made?: boolean | undefined;
}

/** Takes what a walk over code finds. Uses arrive roughly in source order: a call comes after its arguments. */
export interface UseListener {
  use(use: Use): void;
  /** True when it has no use for the fields that code names, so that the walk may leave them out. */
  readonly skipsFields?: boolean;
  /** A name that is written like a call, and that no known file declares. */
  unknownCall?(name: string, line: number): void;
}

/** A name that is written like a call, and that no known file declares. */
export interface UnknownCall {
  readonly name: string;
  readonly line: number;
}
