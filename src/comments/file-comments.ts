// The comments of one file, and which of them document what. This needs no symbols: program/docs.ts adds what does,
// such as the comments at a definition in another file, and those that name their subject with `\fn`.
import type { Declaration, Module, Parameter, Span } from "../parse/model.js";
import { remembered } from "../source/lists.js";
import { blocksOf, type CommentBlock } from "./blocks.js";
import { readDoxygen } from "./conventions/doxygen.js";
import { readGtkDoc } from "./conventions/gtk-doc.js";
import type { MarkedComment, PlainComment } from "./doc-comment.js";
import { parametersOf } from "./parameters.js";
import { type Commented, isDeclared, Placement } from "./placement.js";
import { type NameTest, PlainComments } from "./plain-comments.js";

export function isDocBlock({ role }: CommentBlock): boolean {
  return role === "doc" || role === "doc-after";
}

/** Whether any other gtk-doc block is one depends on the declarations: see gtk-doc-subjects.ts. */
function readMarked(block: CommentBlock): MarkedComment[] {
  const section = readGtkDoc(block)?.whole;
  return section?.subject === "file" ? [section] : readDoxygen(block);
}

export class FileComments {
  readonly placement: Placement;
  private readonly hasDocs: boolean;
  private readonly read = new Map<CommentBlock, readonly MarkedComment[]>();
  private readonly plain: PlainComments | undefined;

  /** With `isDeclaredAt`, ordinary comments may be docs. */
  constructor(module: Module, isDeclaredAt?: NameTest) {
    this.placement = new Placement(module.source.text, blocksOf(module, isDeclaredAt !== undefined));
    this.plain = isDeclaredAt && new PlainComments(module, this.placement, isDeclaredAt);
    this.hasDocs = this.placement.blocks.some(isDocBlock);
  }

  /** The doc comments in a `'*` or `'*<` block. */
  markedIn(block: CommentBlock): readonly MarkedComment[] {
    return isDocBlock(block) ? remembered(this.read, block, readMarked) : [];
  }

  /** The doc comments that name their subject. */
  get naming(): MarkedComment[] {
    return this.placement.blocks
      .flatMap((block) => this.markedIn(block))
      .filter(({ subject }) => subject !== undefined);
  }

  /** The `'*` comments that belong to what starts at `offset`. */
  markedBefore(offset: number): MarkedComment[] {
    return this.hasDocs ? this.unnamed(this.placement.before(offset).filter(({ role }) => role === "doc")) : [];
  }

  /** The doc comments before and after a declaration, in its long value, or else directly under its header. */
  markedOn(item: Declaration | Span): MarkedComment[] {
    if (!this.hasDocs) return [];
    const { placement } = this;
    const declaration = isDeclared(item) ? item : undefined;
    const last = declaration?.kind === "procedure" ? declaration.signature.parameters.at(-1) : undefined;
    const claimed = last && placement.pastBracket(last);
    const after = [...this.inValue(declaration), ...placement.after(item).filter((block) => block !== claimed)];
    const found = [...this.markedBefore(item.start), ...this.unnamed(after)];
    const under = found.length === 0 ? placement.underHeader(item) : undefined;
    return under === undefined ? found : this.unnamed([under]);
  }

  markedOnParameter(parameter: Parameter): MarkedComment[] {
    if (!this.hasDocs) return [];
    const pastBracket = this.placement.pastBracket(parameter);
    const after = [...this.placement.after(parameter), ...(pastBracket === undefined ? [] : [pastBracket])];
    return [...this.markedBefore(parameter.start), ...this.unnamed(after)];
  }

  /** The doc comments among the statements of a procedure, which Doxygen adds to its description. */
  markedInBody(declaration: Declaration): MarkedComment[] {
    const body = declaration.kind === "procedure" && this.hasDocs ? declaration.body : undefined;
    return body === undefined ? [] : this.unnamed(this.placement.within(body.start, body.end));
  }

  /** The ordinary comments that document it. */
  plainOn(item: Commented): PlainComment[] {
    return this.plain?.on(item) ?? [];
  }

  /** The ordinary comment that documents the file. */
  get plainHeader(): PlainComment | undefined {
    return this.plain === undefined || this.naming.some(({ subject }) => subject === "file")
      ? undefined
      : this.plain.header;
  }

  /** The ordinary comment after each parameter of a declaration, by position. */
  plainOnParameters(declaration: Declaration): (PlainComment | undefined)[] {
    return this.plain?.onParameters(declaration) ?? [];
  }

  private unnamed(blocks: readonly CommentBlock[]): MarkedComment[] {
    return blocks.flatMap((block) => this.markedIn(block)).filter(({ subject }) => subject === undefined);
  }

  /** A `'*<` comment may stand after the `_` of a long value, or after the first line of a `#macro`. */
  private inValue(declaration: Declaration | undefined): CommentBlock[] {
    if (declaration === undefined || declaration.made !== undefined) return [];
    const { kind, nameAt, end } = declaration;
    const hasValue = kind === "macro" || (kind === "variable" && parametersOf(declaration).length === 0);
    const valueEnd = kind === "macro" && declaration.declares?.length ? declaration.value.start : end;
    return hasValue ? this.placement.within(nameAt, valueEnd).filter(({ role }) => role === "doc-after") : [];
  }
}
