import type { Token } from "../lex/token.js";
import type { Definition } from "../preprocess/definition.js";
import type { PreprocessorListener } from "../preprocess/host.js";
import type { Source } from "../source/source.js";
import type { Code, Declaration, Include, Macro, Variable } from "./model.js";
import type { Path } from "./names.js";
import type { Statement } from "./tree.js";

/** What an `Extern` block says of the declarations inside it. */
export interface Linkage {
  readonly linkage: string | undefined;
  readonly library: string | undefined;
}

export const UNLINKED: Linkage = { linkage: undefined, library: undefined };

/**
 * Hears of everything in a file as soon as it is read, and gives it meaning. It also answers what the preprocessor
 * and the parser must know of the names declared so far. Statements that run are kept nowhere else.
 */
export interface Listener extends PreprocessorListener {
  /** True when a header was not found, so that a name may well be one of its macros. */
  readonly lacksHeaders: boolean;
  /** `path` is the name with its qualifier, and empty without a name. False for a repeat, which is not to be listed. */
  declare(declaration: Declaration, path: Path): boolean;
  /** Follows the `declare` of a procedure with a body, a Type, an Enum or a Namespace. `rule` reads what is inside. */
  inside<T>(declaration: Declaration, rule: () => T): T;
  define(macro: Macro, definition: Definition): boolean;
  macroOf(definition: object | undefined): Macro | undefined;
  /** Hears of an `#undef` of something that is no macro. */
  undeclare(name: string): void;
  /** Reads a header, or else gives it to be read in place. That must be so without `linkage`: inside a Type or a body. */
  include(include: Include, from: Source, linkage: Linkage | undefined): Source | undefined;
  using(path: Path, isGlobal: boolean): void;
  statement(statement: Statement): void;
  /** `scoped` is false for the blocks of the older dialects, whose variables outlive them. */
  openBlock(scoped: boolean): void;
  closeBlock(): void;
  /** The statements since the last declaration are module-level code. It may be one that has grown. */
  code(code: Code): void;
  /** A local of module-level code is to be listed. */
  expose(variable: Variable): void;
  /** What a word has been declared as. */
  kindOf(word: Token): Declaration["kind"] | undefined;
  /** Whether the `owner` of `owner.member` is a namespace, or a type that has such a member. */
  qualifies(owner: Token, member: Token): boolean;
}

const nothing = (): undefined => undefined;

/** For code that means nothing yet, such as the body of a macro. */
export const DEAF: Listener = {
  lacksHeaders: false,
  procedure: undefined,
  ids: new Map(),
  declares: () => false,
  decide: () => ({ holds: false, sure: false }),
  query: () => "0",
  noteUse: () => false,
  qualifies: () => false,
  declare: () => true,
  define: () => true,
  inside: (_, rule) => rule(),
  evaluate: nothing,
  warn: nothing,
  once: nothing,
  macroOf: nothing,
  undeclare: nothing,
  include: nothing,
  using: nothing,
  statement: nothing,
  openBlock: nothing,
  closeBlock: nothing,
  code: nothing,
  expose: nothing,
  kindOf: nothing,
};
