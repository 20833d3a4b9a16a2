// Gives Doxygen the docs of each declaration. Most doc comments stay on their own lines, and CommentWriter writes them
// as they come. The others are where Doxygen would not look, or not in its markup: a `'*<` after a block's header, a
// comment under a header or inside a macro, gtk-doc, an ordinary comment. Each of those is written on the line of its
// declaration, together with fb2c's own notes, so that every line stays in place.
import type { CommentBlock } from "../../comments/blocks.js";
import { describesResult, type DocComment, type MarkedComment, mentionsIn } from "../../comments/doc-comment.js";
import type { FileComments } from "../../comments/file-comments.js";
import { joined, LONGEST_DESCRIPTION } from "../../comments/lines.js";
import { type Piece, piecesOf, textOfPieces } from "../../comments/markup.js";
import { parameterNamesOf } from "../../comments/parameters.js";
import { bodyOf } from "../../comments/placement.js";
import type { Declaration, Include, Macro, Module, Procedure, Span } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { type Doc, type Docs, docsIn } from "../../program/docs/docs.js";

import type { Program } from "../../program/program.js";
import type { LineWriter } from "../line-writer.js";
import { CommentWriter } from "./comment-writer.js";
import { availability, withShortLines } from "./doc-text.js";
import { MacroDocs, quoted } from "./macro-docs.js";
import { NamedDocs, parameterName, type Surroundings, surroundingsOf } from "./named-docs.js";
import { markupOf } from "./plain-docs.js";
import { PARAGRAPH_BREAK, safeMarkupOnOneLine } from "./safe-markup.js";
import type { Spelling } from "./spelling.js";

export interface DocsOptions {
  /** Ordinary comments document the declarations that they stand by. */
  readonly plainComments: boolean;
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  /** Nobody will see the text, so ordinary comments may be left out. */
  readonly unseen: boolean;
  /** The value of the Doxyfile's ALIASES, where it is known. */
  readonly aliases?: readonly string[] | undefined;
  /** The name to write for an included file. */
  readonly includeName: (include: Include) => string;
}

export class DocsWriter {
  readonly comments: CommentWriter;
  private readonly docs: Docs;
  private readonly file: FileComments;
  private readonly names: NamedDocs;
  private readonly macros: MacroDocs;
  private owners: Map<CommentBlock, Declaration> | undefined;

  constructor(
    private readonly module: Module,
    private readonly program: Program,
    private readonly spelling: Spelling,
    writer: LineWriter,
    options: DocsOptions,
  ) {
    this.docs = docsIn(program, options.plainComments);
    this.file = this.docs.commentsOf(module);
    this.names = new NamedDocs(program, spelling, options.aliases);
    this.macros = new MacroDocs(module, this.file, (comment) => this.quote(comment));
    const header = this.docs.plainHeaderOf(module);
    this.comments = new CommentWriter(module, this.file, writer, {
      ...options,
      markupOf: (block) => this.inPlace(block),
      fileDocsAt: (block) => this.fileDocs(block === header?.block ? header : this.file.markedIn(block)[0]),
    });
  }

  /**
   * Writes all comments up to a declaration that is about to be written on `line`, and its docs.
   * With `before`, the doc comments that follow it come first too, as they always do for a block.
   */
  begin(declaration: Declaration, line: number, before = false): void {
    this.comments.flush(declaration.start);
    const isLate = before || bodyOf(declaration) !== undefined || declaration.made !== undefined;
    const text = this.onOneLine(declaration, isLate);
    if (text !== "") this.comments.putBeforeCode(line, `/*! ${text} */`);
  }

  /** Where the doc comments above a declaration start, or else the declaration. */
  startOf(declaration: Declaration): Pick<Span, "start" | "line"> {
    const above = declaration.made?.first === false ? [] : this.file.markedBefore(declaration.start);
    return above[0]?.block ?? declaration;
  }

  /** The comment that must follow a procedure's last parameter, or "". */
  afterParameters(procedure: Procedure): string {
    const last = procedure.signature.parameters.at(-1);
    const block = last && this.file.placement.pastBracket(last);
    if (block === undefined) return "";
    this.comments.take(block.comments);
    return `/*!< ${this.markupOnOneLine(piecesOf(block.text), this.surroundings(procedure))} */`;
  }

  /** The comment that must follow a `#define`, with a blank before it, or "". Nothing can stand before or inside one. */
  afterMacro(macro: Macro): string {
    const inside = macro.made === undefined ? this.comments.within(macro) : [];
    this.comments.take(inside);
    const list = this.macros.listOf(macro);
    const endsLater = this.file.placement.after(macro).some(({ endLine }) => endLine > macro.line);
    const isLate =
      inside.length > 0 || endsLater || list !== "" || macro.condition !== undefined || macro.made !== undefined;
    const text = this.onOneLine(macro, isLate, list);
    if (text === "") return "";
    // Doxygen loses these docs when another comment follows them on the line.
    const trailing = this.file.placement.directlyAfter(macro);
    if (trailing?.role === "plain") this.comments.take(trailing.comments);
    return ` /*!< ${text} */`;
  }

  /** The docs that do not stay in place, and the notes. `isLate` says that the comments after its start cannot. */
  private onOneLine(declaration: Declaration, isLate: boolean, ...more: string[]): string {
    const moves = ({ comment, inMacro }: Doc): boolean =>
      inMacro || comment.convention !== "doxygen" || (isLate && comment.block.start > declaration.start);
    const moved = this.docs.at(declaration, this.module).filter(moves);
    for (const { comment, inMacro } of moved)
      if (!inMacro && comment.convention === "doxygen") this.comments.take(comment.block.comments);
    // `#ifndef NULL` around `#define NULL` only guards against a second definition.
    const isGuarded = declaration.condition?.toLowerCase() === `not defined(${declaration.name.toLowerCase()})`;
    const condition = isGuarded ? undefined : declaration.condition;
    const notes = [...this.makingOf(declaration), ...(condition === undefined ? [] : [availability(condition)])];
    const docs = moved
      .map(({ comment }, at) => this.printed(comment, declaration, at === 0))
      .filter((text) => text !== "");
    const added = [...this.madeParameters(declaration), ...this.plainParameters(declaration), ...notes, ...more].filter(
      (text) => text !== "",
    );
    return (docs.length === 0 && added.length > 0 ? "\\details " : "") + [...docs, ...added].join(PARAGRAPH_BREAK);
  }

  private printed(comment: DocComment, declaration: Declaration, isFirst: boolean): string {
    const around = this.surroundings(declaration);
    if (comment.convention !== "plain") {
      const text = this.markupOnOneLine(comment.markup, around);
      return isFirst && isBrief(comment) ? `\\brief ${text}` : text;
    }
    const all = this.docs.of(this.program.symbolOf(declaration)).map((doc) => doc.comment);
    const earlier = all
      .slice(0, declaration.kind === "macro" ? 0 : all.indexOf(comment))
      .filter((other) => other.convention === "plain");
    return markupOf(comment.description, {
      leads: declaration.kind === "macro" ? isFirst : earlier.every(({ description }) => description.brief === ""),
      lists: earlier.every((other) => mentionsIn(other).length === 0 && !describesResult(other)),
      respell: (text) => this.names.withLinks(text, around, false),
      parameterName: (name) => parameterName(name, declaration),
    });
  }

  /** A macro's parameters have no place of their own in what it makes, so their comments become `\param`. */
  private madeParameters(declaration: Declaration): string[] {
    if (declaration.made === undefined) return [];
    return parameterNamesOf(declaration).flatMap((name, position) => {
      const markup = this.docs.atParameter(declaration, this.module, position).flatMap((comment) => comment.markup);
      return markup.length === 0 || name === ""
        ? []
        : [
            `\\param ${parameterName(name, declaration)} ${this.markupOnOneLine(markup, this.surroundings(declaration))}`,
          ];
    });
  }

  /** The ordinary comments after parameters, as one list. */
  private plainParameters(declaration: Declaration): string[] {
    const names = parameterNamesOf(declaration);
    const parameters = this.docs.plainAtParameters(declaration, this.module).flatMap((comment, position) => {
      const name = names[position];
      return comment === undefined || !name ? [] : [{ name, text: joined([comment.text]) }];
    });
    if (parameters.length === 0) return [];
    const around = this.surroundings(declaration);
    return [
      markupOf(
        { brief: "", details: [], parameters, result: "" },
        {
          leads: false,
          lists: true,
          respell: (text) => this.names.withLinks(text, around, false),
          parameterName: (name) => parameterName(name, declaration),
        },
      ),
    ];
  }

  /** The note that links to the macro. With brackets it is an automatic link, which raises no warning where it fails. */
  private makingOf(declaration: Declaration): string[] {
    const macro = declaration.made?.macro;
    const isPrimary = macro !== undefined && this.program.symbolOf(declaration).primary.declaration === declaration;
    return isPrimary ? [`Made by the macro ${this.spelling.names.nameOf(this.program.symbolOf(macro))}().`] : [];
  }

  private quote(comment: DocComment): string {
    const around = { place: this.docs.placeAt(comment.block.start, this.module) };
    if (comment.convention !== "plain") return this.markupOnOneLine(quoted(comment.markup), around);
    const style = { leads: false, lists: true, respell: (text: string) => text, parameterName: (name: string) => name };
    return piecesOf(markupOf(comment.description, style))
      .map((piece) => (piece.kind === "command" ? quoted([piece])[0]?.text : piece.text))
      .join("");
  }

  /** The docs of the file, where a comment gives them in another convention than Doxygen's. */
  private fileDocs(comment: DocComment | undefined): string | undefined {
    if (comment?.subject !== "file" || comment.convention === "doxygen") return undefined;
    const place = this.docs.placeAt(0, this.module);
    const text =
      comment.convention === "plain"
        ? markupOf(comment.description, {
            leads: true,
            lists: false,
            respell: (prose) => this.names.withLinks(prose, { place }, false),
            parameterName: (name) => name,
          })
        : this.markupOnOneLine(comment.markup, { place });
    return `${text} \\file`;
  }

  /** The markup of a doc comment that stays on its lines, or undefined for one that is written elsewhere. */
  private inPlace(block: CommentBlock): Piece[] | undefined {
    if (this.docs.isGtkDoc(block, this.module)) return undefined;
    const owner = this.ownerOf(block);
    const around =
      owner === undefined ? { place: this.docs.placeAt(block.start, this.module) } : this.surroundings(owner);
    const comment = this.file.markedIn(block)[0];
    const isTrailingRun = block.role === "doc-after" && block.comments.length > 1;
    const lead = isTrailingRun && owner !== undefined && comment !== undefined && isBrief(comment) ? " \\brief " : "";
    return this.names.rewrite(piecesOf(withShortLines(lead + block.text), !block.block), around);
  }

  private ownerOf(block: CommentBlock): Declaration | undefined {
    if (this.owners === undefined) {
      const owners = (this.owners = new Map<CommentBlock, Declaration>());
      forEachDeclaration(this.module.members, (declaration) => {
        if (declaration.made?.first === false) return;
        for (const comment of [...this.file.markedOn(declaration), ...this.file.markedInBody(declaration)])
          owners.set(comment.block, declaration);
      });
    }
    return this.owners.get(block);
  }

  private surroundings(declaration: Declaration): Surroundings {
    return surroundingsOf(this.program.symbolOf(declaration));
  }

  private markupOnOneLine(markup: readonly Piece[], around: Surroundings): string {
    const text = textOfPieces(markup);
    const fitting = text.length > LONGEST_DESCRIPTION ? piecesOf(`${text.slice(0, LONGEST_DESCRIPTION)} ...`) : markup;
    return safeMarkupOnOneLine(this.names.rewrite(fitting, around));
  }
}

/** A single `'*` line is a brief description, as `//!` is. So are a run of `'*<` lines, and the text of a gtk-doc field. */
function isBrief({ block, convention, markup, text }: MarkedComment): boolean {
  const isOneLine =
    convention === "gtk-doc"
      ? !text.includes("\n")
      : !block.block && (block.line === block.endLine || block.role === "doc-after");
  const [first] = markup.filter((piece) => piece.text.trim() !== "");
  return isOneLine && first !== undefined && first.kind !== "command";
}
