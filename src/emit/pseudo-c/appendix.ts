// Under `--public` Doxygen reads neither the modules nor the example programs. What it still needs of them are doc
// comments that stand by themselves: their pages and groups, and a page for each example.
//
// An example is a `\page`, not an `\example`. Doxygen would read the program of an `\example` as C++, and list it at
// each entry whose name it happens to find. The entries' own lists come from the Program: see `examplesNote`.
import { resolve } from "node:path";
import { type DocComment, isInternal } from "../../comments/doc-comment.js";
import { commandsIn, isCommand, type Piece, piecesOf } from "../../comments/markup.js";
import type { CommentBlock } from "../../comments/blocks.js";
import type { Module } from "../../parse/model.js";
import { type Docs, docsIn } from "../../program/docs/docs.js";
import { EXAMPLES_PAGE, isLabel } from "../../program/docs/labels.js";
import type { Example } from "../../program/library/examples.js";
import { libraryIn } from "../../program/library/library.js";
import type { Program } from "../../program/program.js";
import { literalText } from "./doc-text.js";
import { docCommentLines } from "./comment-writer.js";
import type { Origin } from "./moved-docs.js";
import type { NamedDocs } from "./named-docs.js";
import { markupOf } from "./plain-docs.js";
import { safeMarkup } from "./safe-markup.js";

/** A doc comment in C. */
export interface LooseComment {
  readonly lines: readonly string[];
  readonly origin?: Origin | undefined;
}

const STANDS_ALONE = /^(?:mainpage|page|defgroup|addtogroup|weakgroup|example)$/;

/** What follows `\ref` or `\subpage`. */
function targetOf({ label, name }: Example): string {
  return `${label} "${name.replace(/["\\]|\*(?=\/)|(?<=\/)\*/g, "_")}"`;
}

/** The note at an entry that examples use, or "". */
export function examplesNote(examples: readonly Example[]): string {
  return examples.length === 0
    ? ""
    : `\\par Examples \\ilinebr ${examples.map((one) => `\\ref ${targetOf(one)}`).join(", ")}`;
}

export class Appendix {
  private readonly docs: Docs;

  constructor(
    private readonly program: Program,
    private readonly names: NamedDocs,
    plainComments: boolean,
  ) {
    this.docs = docsIn(program, plainComments);
  }

  comments(): LooseComment[] {
    const library = libraryIn(this.program);
    const unread = this.program.files.filter((module) => !library.showsFile(module));
    const examples = library.examples.all;
    return [
      ...unread.flatMap((module) => this.pagesIn(module)),
      ...(examples.length === 0 ? [] : [this.indexOf(examples), ...examples.map((one) => this.pageOf(one))]),
    ];
  }

  private pagesIn(module: Module): LooseComment[] {
    const { naming } = this.docs.commentsOf(module);
    const standsAlone = ({ text }: CommentBlock): boolean =>
      commandsIn(text).some(({ name }) => STANDS_ALONE.test(name));
    const blocks = new Set(naming.filter((comment) => !isInternal(comment)).map(({ block }) => block));
    return [...blocks].filter(standsAlone).map((block) => {
      // The members between the braces of a group are not here.
      const pieces = piecesOf(block.text, !block.block).filter((piece) => !isCommand(piece) || /\w/.test(piece.name));
      return {
        lines: docCommentLines(block, this.rewritten(pieces, block, module)),
        origin: { module, line: block.line },
      };
    });
  }

  private indexOf(examples: readonly Example[]): LooseComment {
    // Doxygen writes a page of that name itself when an author uses `\example`.
    const isTaken = isLabel(EXAMPLES_PAGE, this.program);
    const items = examples.map((example) => {
      const brief = this.briefOf(example.module);
      return `<li>\\subpage ${targetOf(example)}${brief === "" ? "" : `: ${literalText(brief)}`}</li>`;
    });
    const title = isTaken ? "example_programs Example programs" : `${EXAMPLES_PAGE} Examples`;
    return { lines: [`/*! \\page ${title}`, "", "\\details <ul>", ...items, "</ul> */"] };
  }

  private pageOf({ module, name, label }: Example): LooseComment {
    const comment = this.headerOf(module);
    const path = resolve(module.source.path).replaceAll("\\", "/");
    const text = comment === undefined ? "" : this.markupOf(comment, module);
    const lines = [`/*! \\page ${label} ${literalText(name)}`, "", ...text.split("\n"), ""];
    return {
      lines: [...lines, ...(/["*]/.test(path) ? [] : [`\\includelineno "${path}"`]), "*/"],
      origin: { module, line: Math.max(1, (comment?.block.line ?? 1) - 2) },
    };
  }

  private headerOf(module: Module): DocComment | undefined {
    const { naming } = this.docs.commentsOf(module);
    return naming.find(({ subject }) => subject === "file") ?? this.docs.plainHeaderOf(module);
  }

  private markupOf(comment: DocComment, module: Module): string {
    if (comment.convention !== "plain")
      return safeMarkup(this.rewritten(withoutFileName(comment.markup), comment.block, module));
    const same = (text: string): string => text;
    return markupOf(comment.description, { leads: false, lists: false, respell: same, parameterName: same });
  }

  /** The first sentence of a file's docs, where that is plain text. */
  private briefOf(module: Module): string {
    const comment = this.headerOf(module);
    if (comment?.convention === "plain") return comment.description.brief;
    const text = withoutFileName(comment?.markup ?? []).find((piece) => piece.kind === "text" && /\w/.test(piece.text));
    const [sentence = ""] = (text?.text ?? "").replace(/^[\s*]+/, "").split(/(?<=\.)\s|\n[\s*]*\n/, 1);
    return /[\\@<]/.test(sentence) ? "" : sentence.replace(/\s*\n[\s*]*/g, " ").trim();
  }

  private rewritten(pieces: readonly Piece[], { start }: CommentBlock, module: Module): Piece[] {
    return this.names.rewrite(pieces, { place: this.docs.placeAt(start, module) });
  }
}

/** The markup after `\file` starts with the name of the file, where the author gave one. A page has no brief. */
function withoutFileName(markup: readonly Piece[]): Piece[] {
  return markup
    .map((piece) => (piece.kind === "text" ? { ...piece, text: piece.text.replace(/^[ \t]+\S+\.bas\b/i, "") } : piece))
    .filter((piece) => !isCommand(piece) || !/^(?:brief|short)$/.test(piece.name));
}
