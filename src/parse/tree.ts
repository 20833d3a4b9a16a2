// The syntax of types and expressions, which hold each other, and of statements that run. Macros are expanded by now.
import type { Token } from "../lex/token.js";
import type { Span } from "../source/source.js";

/** FreeBASIC code as written, on one line, without comments or continuations. */
export interface Expression extends Span {
  readonly text: string;
  /** @internal Its syntax, with macros expanded. Absent for the value of a macro. */
  readonly tree?: Tree;
}

interface TypeQualifiers {
  /** `Const` before the type's name. */
  readonly constant: boolean;
  /** One entry for each `Ptr`, in source order. */
  readonly pointers: readonly ("ptr" | "const ptr")[];
  /** @internal The whole type as its author wrote it, where a macro gave a part of it: `Stack(Money) Ptr`. */
  readonly written?: string | undefined;
}

export interface NamedType extends TypeQualifiers {
  readonly kind: "named";
  /** A built-in type in mixed case (`ULong` also for `Unsigned Long`); any other as written, dots included. */
  readonly name: string;
  readonly builtin: boolean;
  /** The offset of the name, or -1 for a built-in type. */
  readonly nameAt: number;
  /** @internal The words of the name. Absent for a built-in type. */
  readonly words?: readonly Token[];
  /** The `32` of `String * 32` or of `Integer<32>`. */
  readonly size: Expression | undefined;
}

/** A procedure pointer: `Function(ByVal n As Long) As Long`. */
export interface ProcedureType extends TypeQualifiers {
  readonly kind: "procedure";
  readonly signature: Signature;
}

export interface TypeOfType extends TypeQualifiers {
  readonly kind: "typeof";
  readonly operand: Expression;
}

export type DataType = NamedType | ProcedureType | TypeOfType;

export interface Parameter extends Span {
  /** Absent in a declaration that gives the type alone, and for `...`. */
  readonly name: string | undefined;
  /** As written. When absent, the dialect and the type decide. */
  readonly mode: "byval" | "byref" | undefined;
  /** Absent only for the `...` of a variadic procedure. */
  readonly type: DataType | undefined;
  /** For an array: the number of `Any` between its brackets, so 0 for `()`. */
  readonly rank: number | undefined;
  readonly defaultValue: Expression | undefined;
}

export interface Signature {
  /** `Cdecl`, `StdCall` and so on, in mixed case, when written. */
  readonly convention: string | undefined;
  /** @internal The macro that gave the convention, as written: `WINAPI`. */
  readonly writtenConvention?: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly result: DataType | undefined;
  readonly resultByRef: boolean;
}

/** A number, or a string. `"a" "b"` is one literal of two tokens. */
export interface Literal {
  readonly kind: "number" | "string";
  readonly tokens: readonly [Token, ...Token[]];
}

/** Any word that stands as a value, also a keyword such as `This`, `True` or the `Len` of `Len(x)`. */
export interface Name {
  readonly kind: "name";
  readonly word: Token;
}

/** `owner.word` or `owner->word`. The owner of `.word` is "with", and that of `..word` is "global". */
export interface Selection {
  readonly kind: "selection";
  readonly owner: Tree | "with" | "global";
  readonly operator: Token;
  readonly word: Token;
}

/** `callee(args)`: a call, an array's element, a temporary of a type, or a built-in such as `IIf` or `SizeOf`. */
export interface Call {
  readonly kind: "call";
  readonly callee: Tree;
  readonly args: readonly Tree[];
}

/** `owner[index]` */
export interface Index {
  readonly kind: "index";
  readonly owner: Tree;
  readonly operator: Token;
  readonly index: Tree;
}

/** `-`, `+`, `Not`, `*` or `@`; and the `ByVal` before an argument. */
export interface Unary {
  readonly kind: "unary";
  readonly operator: Token;
  readonly operand: Tree;
}

/** `a + b - c`, to be worked out from the left. It is flat, so that a long sum makes no deep tree. */
export interface Chain {
  readonly kind: "chain";
  readonly first: Tree;
  readonly rest: readonly { readonly operator: Token; readonly operand: Tree }[];
}

/**
 * A "group" is `(a)` or the initializer `(a, b)`, and a "list" is `{a, b}`, of whose literals only the first is kept.
 * "loose" holds what could be read of something that is no expression, and nothing for an argument that is left out.
 */
export interface Items {
  readonly kind: "group" | "list" | "loose";
  readonly items: readonly Tree[];
}

/** A type where a value could stand: the argument of `SizeOf(Long Ptr)`, or `TypeOf(x)`. A lone `Box` is a name. */
export interface TypeOperand {
  readonly kind: "type";
  readonly type: DataType;
}

/** `Cast(type, operand)`, `CPtr`, and `CInt`, `CDbl` and the others that name their type. */
export interface Cast {
  readonly kind: "cast";
  readonly keyword: Token;
  readonly type: DataType;
  readonly operand: Tree;
}

/** `Type<type>(args)`. Without `<type>`, the place decides. */
export interface Temporary {
  readonly kind: "temporary";
  readonly keyword: Token;
  readonly type: DataType | undefined;
  readonly args: readonly Tree[];
}

/** `New(address) type(args)` or `New type[count]` */
export interface New {
  readonly kind: "new";
  readonly keyword: Token;
  readonly address: Tree | undefined;
  readonly type: DataType;
  readonly count: Tree | undefined;
  readonly args: readonly Tree[];
}

export type Tree =
  Literal | Name | Selection | Call | Index | Unary | Chain | Items | TypeOperand | Cast | Temporary | New;

/** A statement that runs, with what its keyword means for names and calls. */
export type Statement =
  /** `target`, `target args` or `target(args)`. The target may be a keyword such as `Print` or `Line`. */
  | { readonly kind: "call"; readonly target: Tree; readonly args: readonly Tree[] }
  /** `target = value`. For `target += value` the operator is the `+`. */
  | { readonly kind: "assign"; readonly target: Tree; readonly operator: Token; readonly value: Tree }
  /** The condition of an `If`, the values of a `Case`, and the like. */
  | { readonly kind: "test"; readonly values: readonly Tree[] }
  | { readonly kind: "return"; readonly keyword: Token; readonly value: Tree }
  | { readonly kind: "delete"; readonly keyword: Token; readonly many: boolean; readonly value: Tree }
  | { readonly kind: "with"; readonly subject: Tree }
  | {
      readonly kind: "for";
      readonly keyword: Token;
      readonly counter: Tree;
      /** Present when the loop declares its counter. */
      readonly type: DataType | undefined;
      /** The start, the end, and the step if there is one. */
      readonly bounds: readonly Tree[];
    };

/** A token at or near its start, which gives the line. Undefined only where nothing is written. */
export function firstTokenOf(tree: Tree): Token | undefined {
  switch (tree.kind) {
    case "number":
    case "string":
      return tree.tokens[0];
    case "name":
    case "selection":
      return tree.word;
    case "index":
    case "unary":
      return tree.operator;
    case "call":
      return firstTokenOf(tree.callee);
    case "chain":
      return firstTokenOf(tree.first);
    case "group":
    case "list":
    case "loose":
      return tree.items[0] && firstTokenOf(tree.items[0]);
    case "type":
      return undefined;
    default:
      return tree.keyword;
  }
}
