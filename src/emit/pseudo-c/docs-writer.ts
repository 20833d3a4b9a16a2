// Gives Doxygen the docs of each declaration. Most doc comments stay on their own lines, and CommentWriter writes them
// as they come. The others are where Doxygen would not look, or not in its markup: a `'*<` after a block's header, a
// comment under a header or inside a macro, gtk-doc, an ordinary comment. Each of those is written on the line of its
// declaration, together with fb2c's own notes, so that every line stays in place.
import type { CommentBlock } from "../../comments/blocks.js";
import {
  describesResult,
  type DocComment,
  hasCommand,
  type MarkedComment,
  mentionsIn,
} from "../../comments/doc-comment.js";
import type { FileComments } from "../../comments/file-comments.js";
import { joined, LONGEST_DESCRIPTION } from "../../comments/lines.js";
import { type Piece, piecesOf, textOfPieces } from "../../comments/markup.js";
import { bodyOf } from "../../comments/placement.js";
import type { Declaration, Include, Macro, Module, Procedure, Span } from "../../parse/model.js";
import { forEachDeclaration, isContainer, isDeclaration } from "../../parse/walk.js";
import { type Doc, type Docs, docsIn } from "../../program/docs/docs.js";
import { libraryIn } from "../../program/library/library.js";
import { keyOf } from "../../program/names/scope.js";
import { toDoxygenName } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import type { LineWriter } from "../line-writer.js";
import { examplesNote } from "./appendix.js";
import { CommentWriter, docCommentLines } from "./comment-writer.js";
import { availability, conditionOf, withShortLines } from "./doc-text.js";
import { MacroDocs, quoted } from "./macro-docs.js";
import {
  groupOf,
  type Moved,
  movedTo,
  namesForDocs,
  type Origin,
  renamed,
  withParametersRenamed,
} from "./moved-docs.js";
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
  /** Hears of each comment of another file that is written on added lines: the number of the first, and how many. */
  readonly onMovedLines?: ((first: number, count: number, origin: Origin) => void) | undefined;
  /** The name to write for an included file. Undefined for one that the docs leave out. */
  readonly includeName: (include: Include) => string | undefined;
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
    private readonly writer: LineWriter,
    private readonly options: DocsOptions,
  ) {
    this.docs = docsIn(program, options.plainComments);
    this.file = this.docs.commentsOf(module);
    this.names = new NamedDocs(program, spelling, options.aliases);
    this.macros = new MacroDocs(module, this.file, (comment) => this.quote(comment), program.isPublicOnly);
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
    const moved = movedTo(declaration, this.program, this.docs);
    const isLate = before || bodyOf(declaration) !== undefined || declaration.made !== undefined;
    const own = this.ownOnOneLine(declaration, isLate || moved.docs.length > 0);
    const texts = own === "" ? [] : [own];
    const put = (): void => {
      if (texts.length > 0) this.comments.putBeforeCode(line, `/*! ${texts.splice(0).join(PARAGRAPH_BREAK)} */`);
    };
    for (const doc of moved.docs) {
      const { comment, module } = doc;
      // Markdown needs its lines.
      if (comment.convention !== "doxygen" || isBrief(comment) || !this.writer.addsLines || this.comments.hidden) {
        texts.push(this.printedFrom(doc, declaration, moved, texts.length === 0));
        continue;
      }
      put();
      const markup = this.names.rewrite(
        this.markupFrom(doc, declaration, moved),
        this.surroundingsOf(doc, declaration),
      );
      const lines = docCommentLines(comment.block, markup);
      const first = this.writer.putAdded(line, lines);
      this.options.onMovedLines?.(first, lines.length, { module, line: comment.block.line });
    }
    const group = groupOf(moved, this.docs);
    const isGrouped = (): boolean =>
      this.docs.of(this.program.symbolOf(declaration)).some(({ comment }) => hasCommand(comment, "ingroup"));
    const notes = this.notesOn(declaration, moved, group === undefined || isGrouped() ? "" : `\\ingroup ${group}`);
    if (notes !== "") texts.push(texts.length === 0 ? `\\details ${notes}` : notes);
    put();
  }

  /** False for what `--public` leaves out. */
  shows(declaration: Declaration): boolean {
    return !this.program.isPublicOnly || libraryIn(this.program).shows(this.program.symbolOf(declaration));
  }

  /** The names that the docs of a procedure call its parameters by. */
  parameterNamesOf(procedure: Procedure): string[] {
    return namesForDocs(procedure, movedTo(procedure, this.program, this.docs));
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
    const moved = movedTo(macro, this.program, this.docs);
    const notes = this.notesOn(macro, moved, list);
    const isLate =
      inside.length > 0 ||
      endsLater ||
      notes !== "" ||
      moved.docs.length > 0 ||
      macro.condition !== undefined ||
      macro.made !== undefined;
    const docs = [
      this.ownOnOneLine(macro, isLate),
      ...moved.docs.map((doc) => this.printedFrom(doc, macro, moved, true)),
    ].filter((text) => text !== "");
    if (docs.length === 0 && notes === "") return "";
    const text =
      (docs.length === 0 ? "\\details " : "") + [...docs, ...(notes === "" ? [] : [notes])].join(PARAGRAPH_BREAK);
    // Doxygen loses these docs when another comment follows them on the line.
    const trailing = this.file.placement.directlyAfter(macro);
    if (trailing?.role === "plain") this.comments.take(trailing.comments);
    return ` /*!< ${text} */`;
  }

  /** The docs of this declaration that do not stay in place. `isLate` says that the comments after its start cannot. */
  private ownOnOneLine(declaration: Declaration, isLate: boolean): string {
    const moves = ({ comment, inMacro }: Doc): boolean =>
      inMacro || comment.convention !== "doxygen" || (isLate && comment.block.start > declaration.start);
    const moved = this.docs.at(declaration, this.module).filter(moves);
    for (const { comment, inMacro } of moved)
      if (!inMacro && comment.convention === "doxygen") this.comments.take(comment.block.comments);
    return moved
      .map(({ comment }, at) => this.printed(comment, declaration, at === 0))
      .filter((text) => text !== "")
      .join(PARAGRAPH_BREAK);
  }

  /** The comments at parameters that cannot stay there, and what fb2c itself has to say. */
  private notesOn(declaration: Declaration, moved: Moved, ...more: string[]): string {
    const condition = conditionOf(declaration);
    const sites = [this.program.symbolOf(declaration), ...moved.sites];
    const names = namesForDocs(declaration, moved);
    return [
      ...this.markedParameters(sites, names),
      ...sites.flatMap((site) => this.plainParameters(site, names)),
      ...this.makingOf(declaration),
      ...(condition === undefined ? [] : [availability(condition)]),
      ...more,
      this.examplesOf(declaration),
    ]
      .filter((text) => text !== "")
      .join(PARAGRAPH_BREAK);
  }

  /** A comment from a file that Doxygen does not read, on one line. */
  private printedFrom(doc: Doc, declaration: Declaration, moved: Moved, isFirst: boolean): string {
    const { comment, site } = doc;
    const names = namesForDocs(declaration, moved);
    if (comment.convention === "plain")
      return this.printed(comment, site ?? declaration, isFirst, (name) => toDoxygenName(renamed(name, site, names)));
    const text = this.markupOnOneLine(this.markupFrom(doc, declaration, moved), this.surroundingsOf(doc, declaration));
    return isFirst && isBrief(comment) ? `\\brief ${text}` : text;
  }

  private markupFrom({ comment, site }: Doc, declaration: Declaration, moved: Moved): Piece[] {
    const names = namesForDocs(declaration, moved);
    const from = site ?? moved.sites[0]?.declaration;
    const markup = comment.convention === "plain" ? [] : comment.markup;
    return withParametersRenamed(markup, (written) => renamed(written, from, names));
  }

  /** The names in a comment mean what they mean where it is written. */
  private surroundingsOf({ site }: Doc, declaration: Declaration): Surroundings {
    return { declaration, place: this.surroundings(site ?? declaration).place };
  }

  private printed(
    comment: DocComment,
    declaration: Declaration,
    isFirst: boolean,
    nameOf = (name: string): string => parameterName(name, declaration),
  ): string {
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
      parameterName: nameOf,
    });
  }

  /** The parameters of what a macro makes, and those in a file that is not read, have no place. So their comments become `\param`. */
  private markedParameters(sites: readonly FbSymbol[], names: readonly string[]): string[] {
    const placeless = ({ declaration, module }: FbSymbol): boolean =>
      declaration.made !== undefined || module !== this.module;
    if (!sites.some(placeless)) return [];
    return names.flatMap((name, position) => {
      const commentsAt = (site: FbSymbol): MarkedComment[] =>
        this.docs.atParameter(site.declaration, site.module, position);
      const site = sites.find((one) => commentsAt(one).length > 0);
      if (site === undefined || !placeless(site) || name === "") return [];
      const { declaration } = site;
      const markup = commentsAt(site).flatMap((comment) => comment.markup);
      return `\\param ${parameterName(name, declaration)} ${this.markupOnOneLine(markup, this.surroundings(declaration))}`;
    });
  }

  /** The ordinary comments after parameters, as one list. */
  private plainParameters({ declaration, module }: FbSymbol, names: readonly string[]): string[] {
    const parameters = this.docs.plainAtParameters(declaration, module).flatMap((comment, position) => {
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
    return isPrimary && this.shows(macro)
      ? [`Made by the macro ${this.spelling.names.nameOf(this.program.symbolOf(macro))}().`]
      : [];
  }

  private examplesOf(declaration: Declaration): string {
    const symbol = this.program.symbolOf(declaration);
    if (!this.program.isPublicOnly || symbol.primary !== symbol) return "";
    // With any text of its own, an override would no longer get the docs of what it overrides.
    const base = symbol.home.owner && this.program.lookup.baseOf(symbol.home.owner);
    const inherited = base?.members && this.program.lookup.findIn(base.members, keyOf(declaration), "value", symbol);
    const inherits = this.docs.of(symbol).length === 0 && inherited?.some((one) => this.docs.of(one).length > 0);
    return inherits ? "" : examplesNote(libraryIn(this.program).examples.using(symbol));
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
    if (this.program.isPublicOnly && this.isLeftOut(block, owner)) return undefined;
    const around =
      owner === undefined ? { place: this.docs.placeAt(block.start, this.module) } : this.surroundings(owner);
    const comment = this.file.markedIn(block)[0];
    const isTrailingRun = block.role === "doc-after" && block.comments.length > 1;
    const lead = isTrailingRun && owner !== undefined && comment !== undefined && isBrief(comment) ? " \\brief " : "";
    return this.names.rewrite(piecesOf(withShortLines(lead + block.text), !block.block), around);
  }

  /** Whether a comment is about something that `--public` leaves out, or stands inside it. */
  private isLeftOut(block: CommentBlock, owner: Declaration | undefined): boolean {
    if (owner !== undefined) return !this.shows(owner);
    const holds = ({ start, end }: Span): boolean => start <= block.start && block.start < end;
    let around: Declaration | undefined;
    for (let members = this.module.members; (around = members.filter(isDeclaration).find(holds));) {
      if (!this.shows(around)) return true;
      members = isContainer(around) ? around.members : [];
    }
    const place = this.docs.placeAt(block.start, this.module);
    const subjects = this.file
      .markedIn(block)
      .flatMap(({ subject }) => (typeof subject === "object" ? this.docs.references.findSubject(subject, place) : []));
    return subjects.length > 0 && !subjects.some(({ declaration }) => this.shows(declaration));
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
