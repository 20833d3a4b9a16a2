import type { Declaration, Module, Parameter, Span } from "../parse/model.js";

/** What an emitter may ask about the file that it is given, and about the files which that file includes. */
export interface EmitContext {
  /** The text of the doc comments on a declaration or parameter, without comment marks, or "". */
  docsOf(item: Declaration | Parameter): string;
  /** The Type, Union, Enum or alias that `name` means at the place of `from`. */
  findType(name: string, from: Declaration): Declaration | undefined;
  /** The value of a constant expression at the place of `from`. Whole numbers are bigints. */
  evaluate(expression: string, from: Declaration): bigint | number | boolean | string | undefined;
  /** Tells the user about a place in the file, as `file:line:column: warning: message`. */
  warn(at: Span, message: string): void;
}

/** Makes new text from a parsed file. */
export interface TextEmitter {
  /** The extension of the files that `-f` writes, such as ".py". Without one, they are `.c` and `.h`. */
  readonly extension?: string;
  emit(module: Module, context: EmitContext): string;
}

/** Whole lines, joined by `\n`, that go above a line of the source. Lines count from 1. */
export interface Insertion {
  readonly line: number;
  readonly text: string;
}

/** Adds lines to a file. Every byte of the file is kept, and the new lines get its encoding and line ends. */
export interface TemplateEmitter {
  insert(module: Module, context: EmitContext): readonly Insertion[];
}

/** A built-in emitter, or the default export of a plugin. */
export type Emitter = TextEmitter | TemplateEmitter;
