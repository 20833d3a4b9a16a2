// The comments of one file, and which of them document what. This needs no symbols: program/docs.ts adds what does,
// such as the comments at a definition in another file, and those that name their subject with `\fn`.
import type { Declaration, Member, Module, Parameter, Span } from "../parse/model.js";
import { isContainer, isDeclaration } from "../parse/walk.js";
import { remembered } from "../source/lists.js";
import { countLineBreaks } from "../source/source.js";
import { blocksOf, type CommentBlock } from "./blocks.js";
import { readDoxygen } from "./conventions/doxygen.js";
import { isFileHeader } from "./conventions/file-header.js";
import { readGtkDoc } from "./conventions/gtk-doc.js";
import type { MarkedComment, PlainComment } from "./doc-comment.js";
import { startsWithStatement } from "./noise/code.js";
import { joined } from "./lines.js";
import { isHeading, isInstruction, isOtherTask, isRemark, speaksOfSeveral } from "./noise/headings.js";
import { holdsLicence } from "./noise/licence.js";
import { parametersOf } from "./parameters.js";
import { bodyOf, type Commented, isDeclared, Placement } from "./placement.js";
import { linesOf, readPlain, readPlainHeader } from "./plain.js";

/** A blank line with more statements below it. */
const HAS_PARAGRAPHS = /\n[ \t]*\n[ \t]*(?!end\b)\S/i;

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
  private followers: Map<Declaration, Declaration> | undefined;

  /** `plain` says that ordinary comments may be docs. */
  constructor(
    private readonly module: Module,
    private readonly plain = false,
  ) {
    this.placement = new Placement(module.source.text, blocksOf(module, plain));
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
    const under = found.length === 0 ? this.underHeader(item) : undefined;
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

  /** The ordinary comments that document it: the one that ends its line and the one above, or else the one under its header. */
  plainOn(item: Commented): PlainComment[] {
    if (!this.plain) return [];
    const declaration = isDeclared(item) ? item : undefined;
    if (declaration?.kind === "macro" && declaration.guard) return [];
    const [after, above] = [this.placement.directlyAfter(item), this.placement.directlyAbove(item)];
    const heads = (text: string): boolean =>
      declaration !== undefined && isHeading(text, declaration, this.followerOf(declaration));
    // Where each line of a long statement has a comment, the last is about its line too.
    const isOfLine = after !== undefined && this.placement.within(item.start, after.start).some(({ trails }) => trails);
    const trailing = after?.role === "plain" && !isOfLine ? readPlain(after, declaration) : undefined;
    const read = above?.role === "plain" && !this.isHeader(above) ? readPlain(above, declaration, heads) : undefined;
    const leading = read && declaration && isInstruction(read.text, declaration) ? undefined : read;
    // The end of a header's line is for remarks, where there is room for a description above.
    const found = (bodyOf(item) === undefined ? [trailing, leading] : [leading, trailing]).filter(
      (comment) => comment !== undefined,
    );
    if (found.length > 0 || declaration === undefined) return found;
    const under = this.plainUnderHeader(declaration);
    return under.length > 0 ? under : this.plainLooselyAbove(declaration);
  }

  /** The ordinary comment that documents the file. One with a licence is the same in every file, unless it says more. */
  get plainHeader(): PlainComment | undefined {
    if (!this.plain || this.naming.some(({ subject }) => subject === "file")) return undefined;
    const { placement, module } = this;
    const headers = placement
      .leading()
      .filter((block) => block.role === "plain" && (this.isHeader(block) || !this.isAboutNextLine(block)))
      .flatMap((block) => readPlainHeader(block, module.source.path) ?? []);
    const described = headers.filter(({ description }) => description.brief !== "");
    return (
      described.find(({ block, text }) => !holdsLicence(linesOf(block)) || text.split(/\s+/).length > 6) ??
      described[0] ??
      headers[0]
    );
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

  private underHeader(item: Commented): CommentBlock | undefined {
    return isDeclared(item) && item.kind === "procedure" && item.body !== undefined
      ? this.placement.directlyUnder(item.body)
      : undefined;
  }

  private plainUnderHeader(declaration: Declaration): PlainComment[] {
    const block = this.underHeader(declaration);
    const comment =
      block?.role === "plain" && !startsWithStatement(linesOf(block)) ? readPlain(block, declaration) : undefined;
    if (block === undefined || comment === undefined) return [];
    const { placement } = this;
    const { brief, parameters, result } = comment.description;
    if (block.block || parameters.length > 0 || result !== "") return [comment];
    // Form designers put the name of each control above its statements.
    if (/^\w+$/.test(comment.text) && isRemark(comment.text)) return [];
    const isSetApart = placement.lineBelow(block) === "";
    const hasSteps =
      placement.within(block.end, declaration.end).some(({ trails }) => !trails) ||
      (isOtherTask(brief, declaration) &&
        HAS_PARAGRAPHS.test(this.module.source.text.slice(block.end, declaration.end)));
    const isOnlyContent = /^end\b/i.test(this.module.source.text.slice(block.end, block.end + 200).trimStart());
    // A remark is about the first of several steps, or tells why there is none.
    return ((hasSteps && !isSetApart) || isOnlyContent) && isRemark(brief) ? [] : [comment];
  }

  /** A blank line may set a comment apart from the Type or procedure that it names. One at the top is the file's. */
  private plainLooselyAbove(declaration: Declaration): PlainComment[] {
    const hasBlock = bodyOf(declaration) !== undefined && declaration.kind !== "namespace";
    const block = hasBlock ? this.placement.looselyAbove(declaration) : undefined;
    if (block?.role !== "plain" || this.placement.leading().includes(block)) return [];
    const comment = readPlain(block, declaration, (text) => isHeading(text, declaration, undefined));
    return comment?.description.brief.split(/\W+/).includes(declaration.name) ? [comment] : [];
  }

  /** Whether it is the file's first comment, and reads as a header whatever stands below it. */
  private isHeader(block: CommentBlock): boolean {
    if (block !== this.placement.blocks[0] || this.placement.leading().length === 0) return false;
    const lines = linesOf(block);
    const isAboveDeclare = this.module.dialect === "qb" && /^declare\b/i.test(this.placement.lineBelow(block));
    const isAboveOne = /^(?:private |public )?(?:sub|function)\b/i.test(this.placement.lineBelow(block));
    return (
      isAboveDeclare ||
      (isAboveOne && speaksOfSeveral(joined(lines))) ||
      holdsLicence(lines) ||
      isFileHeader(lines, this.module.source.path)
    );
  }

  /** Whether a comment at the top of the file is about the line below it. A longer first one above a statement is not. */
  private isAboutNextLine(block: CommentBlock): boolean {
    const below = this.placement.lineBelow(block);
    if (below === "") return false;
    const next = this.module.members.find(({ start }) => start >= block.end);
    if (next !== undefined && isDeclaration(next) && this.placement.directlyAbove(next) === block) return true;
    const isFirst = block === this.placement.blocks[0];
    return !isFirst || (block.line === block.endLine && (!below.startsWith("#") || /\binclud/i.test(block.text)));
  }

  /** The declaration of the same kind on the line below, unless it is an overload or has a comment above it. */
  private followerOf(declaration: Declaration): Declaration | undefined {
    if (this.followers === undefined) this.findFollowers(this.module.members, (this.followers = new Map()));
    return this.followers.get(declaration);
  }

  private findFollowers(members: readonly Member[], followers: Map<Declaration, Declaration>): void {
    for (const [at, member] of members.entries()) {
      if (isContainer(member)) this.findFollowers(member.members, followers);
      const next = members[at + 1];
      if (!isDeclaration(member) || next === undefined || !isDeclaration(next)) continue;
      const isAlike =
        next.kind === member.kind &&
        bodyOf(member) === undefined &&
        next.name.toLowerCase() !== member.name.toLowerCase();
      if (!isAlike || next.start - member.end > 400) continue;
      const gap = this.module.source.text.slice(member.end, next.start);
      const lineBreaks = countLineBreaks(gap);
      if (lineBreaks === 1 || (lineBreaks === 0 && member.kind === "enumerator")) followers.set(member, next);
    }
  }
}
