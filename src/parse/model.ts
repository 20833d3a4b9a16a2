import type { Dialect } from "../preprocess/mode.js";
import type { Source, Span } from "../source/source.js";
import type { DataType, Expression, Signature } from "./tree.js";

export type { Dialect, Span };
export type { DataType, Expression, NamedType, Parameter, ProcedureType, Signature, TypeOfType } from "./tree.js";

export type Access = "public" | "protected" | "private";

/** @internal A place in the file that holds it, which need not be the file at hand. */
export interface Location extends Span {
  readonly source: Source;
}

/** @internal How a macro made a declaration. All offsets and lines of that declaration are those of the macro's use. */
export interface Making {
  /** The macro whose use stands in the file. Absent when an `#include` inside a Type, or a repeated one, stands there. */
  readonly macro: Macro | undefined;
  /** Where the declaration is written, in the body of a macro. The comments there document it. */
  readonly origin: Location;
  /** True for the first thing that this use declares, which gets the comment at the use. */
  readonly first: boolean;
}

/** The span covers the whole declaration, with its body or members. */
interface Declared extends Span {
  /** As written, without a type suffix. Empty for an unnamed Type, Union or Enum. */
  readonly name: string;
  /** The offset of the name. */
  readonly nameAt: number;
  /** The section of a Type, or `Private` before a module-level declaration. */
  readonly access: Access;
  /** The `#if` conditions under which it exists, as FreeBASIC text. Those of an enclosing Type or Enum are left out. */
  readonly condition: string | undefined;
  /** @internal Present when the declaration starts inside a macro. `Type Crate(Long)` is written, and has none. */
  readonly made?: Making | undefined;
}

/** What the linker sees of a procedure or variable. */
interface Linked {
  /** The `geo.Box` of `Sub geo.Box.Draw`, or "". */
  readonly qualifier: string;
  readonly alias: string | undefined;
  /** Of the enclosing `Extern` block, in lower case: "c", "c++", "windows", "windows-ms" or "rtlib". */
  readonly linkage: string | undefined;
  /** `Lib "name"`, of the declaration or of its `Extern` block. */
  readonly library: string | undefined;
}

export type ProcedureForm = "sub" | "function" | "property" | "operator" | "constructor" | "destructor";

/** "static" marks a static member; "constructor" and "destructor" mark a Sub that runs at start or exit. */
export type ProcedureModifier =
  | "abstract"
  | "const"
  | "constructor"
  | "destructor"
  | "export"
  | "naked"
  | "overload"
  | "override"
  | "static"
  | "virtual";

/** An operator's name is its sign or word (`+=`, `[]`, `Cast`, `New[]`); a constructor's or destructor's is its type's. */
export interface Procedure extends Declared, Linked {
  readonly kind: "procedure";
  readonly form: ProcedureForm;
  readonly modifiers: readonly ProcedureModifier[];
  readonly signature: Signature;
  /** @internal The macros before its first keyword, as written: the `API` of `API Sub Draw()`. */
  readonly writtenPrefix?: string | undefined;
  /** @internal A word in its header that was taken for a macro which is not at hand. */
  readonly unknownMacro?: string | undefined;
  /** From the end of the header to the `End` statement. Absent for `Declare`. */
  readonly body: Block | undefined;
}

/** The inside of a block, from the end of its header to the start of its `End` statement. */
export interface Block extends Span {
  readonly endLine: number;
}

/** `upper` is `Any` or `...` where the source says so. */
export interface Dimension {
  readonly lower: Expression | undefined;
  readonly upper: Expression;
}

export type Storage = "dim" | "redim" | "var" | "static" | "common" | "extern" | "const" | "field";

/** One variable, constant or field. The first in a statement starts with the statement, the others with their name. */
export interface Variable extends Declared, Linked {
  readonly kind: "variable";
  readonly storage: Storage;
  readonly shared: boolean;
  readonly byRef: boolean;
  /** Absent where the initial value decides, as with `Var` and most constants. */
  readonly type: DataType | undefined;
  /** Present for an array, and empty for `()`. */
  readonly dimensions: readonly Dimension[] | undefined;
  /** @internal True for a field that is declared with `ReDim`. */
  readonly resizable?: boolean | undefined;
  /** @internal The `$` of `name$`. */
  readonly suffix?: string | undefined;
  /** @internal True for `Extern Import`. */
  readonly imported?: boolean | undefined;
  /** The width of a bit field. */
  readonly bits: Expression | undefined;
  readonly value: Expression | undefined;
}

/** `Type ... End Type` or `Union ... End Union`. */
export interface Structure extends Declared {
  readonly kind: "structure";
  readonly form: "type" | "union";
  readonly base: DataType | undefined;
  /** The `n` of `Field = n`. */
  readonly packing: Expression | undefined;
  readonly members: readonly Member[];
  readonly body: Block;
}

export interface Enum extends Declared {
  readonly kind: "enum";
  readonly explicit: boolean;
  readonly members: readonly Member[];
  readonly body: Block;
}

export interface Enumerator extends Declared {
  readonly kind: "enumerator";
  readonly value: Expression | undefined;
}

/** `Type name As type` */
export interface Alias extends Declared {
  readonly kind: "alias";
  readonly type: DataType;
  /** Of the enclosing `Extern` block, which gives a procedure pointer its calling convention. */
  readonly linkage: string | undefined;
}

/** `Namespace a.b` is given as `b` inside `a`. */
export interface Namespace extends Declared {
  readonly kind: "namespace";
  readonly members: readonly Member[];
  readonly body: Block;
}

/** `#define` or `#macro`. */
export interface Macro extends Declared {
  readonly kind: "macro";
  readonly form: "define" | "macro";
  /** Absent without brackets. A variadic parameter ends in `...`. */
  readonly parameters: readonly string[] | undefined;
  /** Its text has one line for each line of a `#macro`, and no comments. */
  readonly value: Expression;
  /** True for the `#define` of an include guard. */
  readonly guard: boolean;
  /** @internal True when its own file removes it again, so that it is only a helper there. */
  readonly removed?: boolean | undefined;
  /** @internal The declarations in its body, at their own places and with names as written: `T##Stack`. They have no symbols. */
  readonly declares?: readonly Member[] | undefined;
}

export type Declaration = Procedure | Variable | Structure | Enum | Enumerator | Alias | Namespace | Macro;

export interface Include extends Span {
  readonly kind: "include";
  /** As written between the quotes. */
  readonly path: string;
  readonly once: boolean;
}

/** @internal `#inclib "name"` */
export interface LinkedLibrary extends Span {
  readonly name: string;
  readonly condition: string | undefined;
}

export interface Using extends Span {
  readonly kind: "using";
  readonly namespace: string;
}

/** Module-level statements that run, with the blocks and locals among them. Locals that have docs follow it as variables. */
export interface Code extends Span {
  readonly kind: "code";
}

/** What a file or block holds, in source order. The members of an `Extern` block stand in its place. */
export type Member = Declaration | Include | Using | Code;

/**
 * "doc" documents what follows and "doc-after" what precedes; "raw" is C written by hand (`'&`);
 * "private" (`'~`) is left out of all output.
 */
export type CommentRole = "doc" | "doc-after" | "raw" | "private" | "plain";

/** One comment. The lines of a C-style block (`'/**` to `'**\/`) are one doc comment. */
export interface Comment extends Span {
  readonly endLine: number;
  readonly role: CommentRole;
  /** True for `/' '/` and for a C-style block. */
  readonly block: boolean;
  /** Without the comment marks and the role's marker. It has as many lines as the comment. */
  readonly text: string;
}

/** One parsed file. */
export interface Module {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly members: readonly Member[];
  /** Every comment outside `inactive`, in source order. */
  readonly comments: readonly Comment[];
  /** Every `#include`, also those inside blocks and procedures. */
  readonly includes: readonly Include[];
  /** The `#if` branches that are known to be false. */
  readonly inactive: readonly Span[];
  /** True when it has `#pragma once` or an include guard. */
  readonly guarded: boolean;
  /** @internal Each `#inclib`, in source order. */
  readonly libraries: readonly LinkedLibrary[];
  /** @internal The offset of each `#if` that has no branch left. */
  readonly dropped: readonly number[];
  /** @internal The lines on which something was passed over that may declare things. */
  readonly gaps: readonly number[];
}

/** What is still being read, and so can change. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** Sets an internal field so that it stays out of `JSON.stringify` and the like, where users of the API would meet it. */
export function withHidden<T extends object, Key extends keyof T>(target: T, key: Key, value: T[Key]): T {
  return Object.defineProperty(target, key, { value, writable: true });
}
