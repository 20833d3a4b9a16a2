// Which ordinary comments of a file document what. Nothing marks them as docs, so their place and their text decide.
// Where a text may well be about something else, it stays in the details and is no brief description.
import type { Declaration, Member, Module } from "../parse/model.js";
import { isContainer, isDeclaration } from "../parse/walk.js";
import { countLineBreaks } from "../source/source.js";
import type { CommentBlock } from "./blocks.js";
import { isFileHeader } from "./conventions/file-header.js";
import type { PlainComment } from "./doc-comment.js";
import { isBlank, joined } from "./lines.js";
import { isCodeAmong, startsAsCode } from "./noise/code.js";
import { isBanner } from "./noise/decoration.js";
import {
  isHeading,
  isInstruction,
  isLeadIn,
  isRemark,
  isTopic,
  namesSeveral,
  speaksOf,
  speaksOfSeveral,
} from "./noise/headings.js";
import { holdsLicence } from "./noise/licence.js";
import { parametersOf } from "./parameters.js";
import { bodyOf, type Commented, isDeclared, type Placement } from "./placement.js";
import { asRemark, linesOf, readPlain, readPlainHeader } from "./plain.js";

/** Whether the program declares something of a name, as seen from an offset of the file. */
export type NameTest = (name: string, offset: number) => boolean;

/** `Gauge`, `Type Gauge`, `Gauge class:` */
const ONLY_A_NAME = /^(?:(?:type|class|enum|union|namespace) )?([a-z_][\w.]*)(?: (?:type|class|object))?:?$/i;

export class PlainComments {
  private followers: Map<Declaration, Declaration> | undefined;
  private wordsOfCode: ReadonlySet<string> | undefined;

  constructor(
    private readonly module: Module,
    private readonly placement: Placement,
    private readonly isDeclaredAt: NameTest,
  ) {}

  /** The one that ends its line and the one above, or else the one under its header. */
  on(item: Commented): PlainComment[] {
    const declaration = isDeclared(item) ? item : undefined;
    if (declaration?.kind === "macro" && declaration.guard) return [];
    const [trailing, leading] = [this.after(item, declaration), this.above(item, declaration)];
    // The end of a header's line is for remarks, where there is room for a description above.
    const found = (bodyOf(item) === undefined ? [trailing, leading] : [leading, trailing]).filter(
      (comment) => comment !== undefined,
    );
    if (found.length > 0 || declaration === undefined) return found;
    const under = this.underHeader(declaration);
    return under.length > 0 ? under : this.looselyAbove(declaration);
  }

  /** A comment describes the parameters of its line. After the last bracket it does so if the line above has one too. */
  onParameters(declaration: Declaration): (PlainComment | undefined)[] {
    const parameters = parametersOf(declaration);
    const end = bodyOf(declaration)?.start ?? declaration.end;
    const inside = parameters.length > 0 ? this.placement.within(declaration.start, end) : [];
    if (!inside.some(({ trails }) => trails)) return [];
    const byLine = new Map([...inside, this.placement.directlyAfter(declaration)].map((block) => [block?.line, block]));
    return parameters.map(({ line }) => {
      const block = byLine.get(line);
      return block?.role === "plain" && block.trails ? readPlain(block, undefined) : undefined;
    });
  }

  /** The ordinary comment that documents the file. One with a licence is the same in every file, unless it says more. */
  get header(): PlainComment | undefined {
    const { placement, module } = this;
    const headers = placement
      .leading()
      .filter((block) => block.role === "plain" && (this.isHeader(block) || !this.isAboutNextLine(block)))
      .flatMap((block) => readPlainHeader(block, module.source.path) ?? [])
      .filter(({ text }) => !(startsAsCode(text) && isCodeAmong(text, () => false)));
    const described = headers.filter(({ description }) => description.brief !== "");
    return (
      described.find(({ block, text }) => !holdsLicence(linesOf(block)) || text.split(/\s+/).length > 6) ??
      described[0] ??
      headers[0]
    );
  }

  private after(item: Commented, declaration: Declaration | undefined): PlainComment | undefined {
    const block = this.placement.directlyAfter(item);
    // Where each line of a long statement has a comment, the last is about its line too.
    if (block?.role !== "plain" || this.placement.within(item.start, block.start).some(({ trails }) => trails))
      return undefined;
    const comment = readPlain(block, declaration);
    if (comment === undefined || declaration === undefined) return comment;
    const { brief } = comment.description;
    return isInstruction(brief, declaration) || namesSeveral(brief, declaration) ? asRemark(comment) : comment;
  }

  private above(item: Commented, declaration: Declaration | undefined): PlainComment | undefined {
    const block = this.placement.directlyAbove(item);
    if (block?.role !== "plain" || this.isHeader(block)) return undefined;
    if (declaration === undefined) return readPlain(block, undefined);
    const follower = this.followerOf(declaration);
    const comment = this.readAbove(block, declaration, follower);
    if (comment === undefined || isInstruction(comment.text, declaration)) return undefined;
    const { brief, parameters, result } = comment.description;
    const isLabel = parameters.length === 0 && result === "" && isTopic(brief, declaration);
    const isAboutMore = isLeadIn(brief, declaration) || namesSeveral(brief, declaration, follower !== undefined);
    // A banner heads a section, unless its declaration is a block of its own or its words are about that one.
    const isSection = isBanner(block) && bodyOf(declaration) === undefined && !speaksOf(brief, declaration);
    return isLabel || isAboutMore || (isSection && isRemark(brief)) ? asRemark(comment) : comment;
  }

  private readAbove(
    block: CommentBlock,
    declaration: Declaration,
    follower: Declaration | undefined,
  ): PlainComment | undefined {
    // Words alone are a description more often than they are a statement.
    const isOldCode = (line: string): boolean =>
      !/^[a-z ,]+$/i.test(line) &&
      (startsAsCode(line) || this.isDeclaredAt(/^\w*/.exec(line)?.[0] ?? "", block.start)) &&
      this.isCode(line);
    const comment = readPlain(
      block,
      declaration,
      (text) => this.isOnlyAName(text, block) || isHeading(text, declaration, follower),
    );
    return comment?.text.split("\n").every((line) => isBlank(line) || isOldCode(line)) ? undefined : comment;
  }

  private underHeader(declaration: Declaration): PlainComment[] {
    const { placement } = this;
    const block = placement.underHeader(declaration);
    if (block?.role !== "plain" || this.isCode(linesOf(block).find((line) => !isBlank(line)) ?? "")) return [];
    const comment = readPlain(block, declaration, (text) => this.isOnlyAName(text, block));
    if (comment === undefined) return [];
    const { brief, parameters, result } = comment.description;
    if (block.block || parameters.length > 0 || result !== "") return [comment];
    // Form designers put the name of each control above its statements.
    if (/^\w+$/.test(comment.text) && isRemark(comment.text)) return [];
    const isSetApart = placement.lineBelow(block) === "";
    const hasSteps = placement.within(block.end, declaration.end).some(({ trails }) => !trails);
    const isOnlyContent = /^end\b/i.test(this.module.source.text.slice(block.end, block.end + 200).trimStart());
    // A remark is about the first of several steps, or tells why there is none.
    if (((hasSteps && !isSetApart) || isOnlyContent) && isRemark(brief)) return [];
    return [speaksOf(brief, declaration) ? comment : asRemark(comment)];
  }

  private isOnlyAName(text: string, { start }: CommentBlock): boolean {
    const name = ONLY_A_NAME.exec(text)?.[1];
    return name !== undefined && !name.endsWith(".") && this.isDeclaredAt(name, start);
  }

  private isCode(line: string): boolean {
    return isCodeAmong(line, (word) => {
      const { comments, source } = this.module;
      this.wordsOfCode ??= new Set(
        [0, ...comments.map(({ end }) => end)].flatMap(
          (start, at) =>
            source.text
              .slice(start, comments[at]?.start)
              .toLowerCase()
              .match(/\b[a-z][a-z\d]*\b/g) ?? [],
        ),
      );
      return this.wordsOfCode.has(word.toLowerCase());
    });
  }

  /** A blank line may set a comment apart from the Type or procedure that it names. One at the top is the file's. */
  private looselyAbove(declaration: Declaration): PlainComment[] {
    const hasBlock = bodyOf(declaration) !== undefined && declaration.kind !== "namespace";
    const block = hasBlock ? this.placement.looselyAbove(declaration) : undefined;
    if (block?.role !== "plain" || this.placement.leading().includes(block)) return [];
    const comment = this.readAbove(block, declaration, undefined);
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
    // From the last one up, since all declarations of a line have the follower of its last.
    for (const [at, member] of [...members.entries()].reverse()) {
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
      const isBelow = lineBreaks === 1 || (lineBreaks === 0 && member.kind === "enumerator");
      const follower = isBelow ? next : lineBreaks === 0 ? followers.get(next) : undefined;
      if (follower !== undefined) followers.set(member, follower);
    }
  }
}
