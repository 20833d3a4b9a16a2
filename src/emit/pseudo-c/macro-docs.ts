// The entry of a macro lists the declarations in its body, so that a library of templates has docs where nothing uses it.
import { type DocComment, isInternal } from "../../comments/doc-comment.js";
import type { FileComments } from "../../comments/file-comments.js";
import type { Piece } from "../../comments/markup.js";
import { parameterNamesOf, parametersOf } from "../../comments/parameters.js";
import { bodyOf } from "../../comments/placement.js";
import type { Declaration, Macro, Member, Module } from "../../parse/model.js";
import { isContainer, isDeclaration } from "../../parse/walk.js";
import { qualifierOf } from "../../program/names/scope.js";
import { literalCode } from "./doc-text.js";
import { LINE_BREAK } from "./safe-markup.js";

/** Characters. Doxygen's scanners give up on a line of a quarter of a million. */
const LONGEST_LIST = 100_000;
const LONGEST_HEADER = 400;

/** Inside the list, `\param` and `\brief` would be about the macro. So they become text, or go. */
export function quoted(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece) => {
    if (piece.kind === "text")
      return {
        ...piece,
        text: piece.text.replace(/\n\s*\n/g, " <br>").replace(/^["']>|<\/?(?:param|summary|returns|remarks)>/g, ""),
      };
    if (piece.kind !== "command") return piece;
    const { command, argument, start } = piece;
    if (command.argument === "parameters") return { kind: "text", start, text: ` <br><em>${argument}</em>: ` };
    if (command.result) return { kind: "text", start, text: " <br>Returns: " };
    return command.silent || command.hides || command.borrows ? { kind: "text", start, text: "" } : piece;
  });
}

export class MacroDocs {
  constructor(
    private readonly module: Module,
    private readonly comments: FileComments,
    /** A comment on one line, with nothing in it that would act on the macro. */
    private readonly quote: (comment: DocComment) => string,
    private readonly isPublicOnly: boolean,
  ) {}

  /** The markup that lists what a macro declares, or "". */
  listOf({ declares = [] }: Macro): string {
    const items: string[] = [];
    let length = 0;
    for (const item of this.itemsOf(declares, true)) {
      length += item.length;
      items.push(length > LONGEST_LIST ? "<dt>...</dt><dd></dd>" : item);
      if (length > LONGEST_LIST) break;
    }
    return items.length === 0 ? "" : `\\par Declares${LINE_BREAK}<dl>${items.join(" ")}</dl>`;
  }

  private itemsOf(members: readonly Member[], isTop: boolean): string[] {
    return members.filter(isDeclaration).flatMap((declaration) => {
      if (this.isPublicOnly && this.isKeptBack(declaration)) return [];
      const docs = this.docsOf(declaration);
      // Variables may be the locals of a macro that holds statements, and a method's definition repeats its `Declare`.
      const isMinor =
        (isTop && declaration.kind === "variable") ||
        declaration.kind === "macro" ||
        (declaration.access !== "public" && !isTop) ||
        ("qualifier" in declaration && declaration.qualifier !== "");
      if (isMinor && docs === "") return [];
      const inner = isContainer(declaration) ? this.itemsOf(declaration.members, false) : [];
      const header = this.headerOf(declaration);
      return [
        `<dt>${literalCode(header)}</dt><dd>${docs}${inner.length === 0 ? "" : ` <dl>${inner.join(" ")}</dl>`}</dd>`,
      ];
    });
  }

  /** A definition such as `Sub Box.Grow` may be that of a private method, and its `Declare` lists a public one. */
  private isKeptBack(declaration: Declaration): boolean {
    const comments = [...this.comments.markedOn(declaration), ...this.comments.plainOn(declaration)];
    return declaration.access === "private" || qualifierOf(declaration) !== "" || comments.some(isInternal);
  }

  private docsOf(declaration: Declaration): string {
    const marked = this.comments.markedOn(declaration);
    const names = parameterNamesOf(declaration);
    const parameters = parametersOf(declaration).flatMap((parameter, at) =>
      this.comments.markedOnParameter(parameter).map((comment) => `<em>${names[at]}</em>: ${this.quote(comment)}`),
    );
    return [...(marked.length > 0 ? marked : this.comments.plainOn(declaration)).map(this.quote), ...parameters].join(
      " <br>",
    );
  }

  /** As written, on one line and without comments. */
  private headerOf(declaration: Declaration): string {
    const { text } = this.module.source;
    const end = Math.min(bodyOf(declaration)?.start ?? declaration.end, declaration.start + 10 * LONGEST_HEADER);
    const comments = this.comments.placement.within(declaration.start, end);
    const parts = [declaration.start, ...comments.map((comment) => comment.end)].map((from, at) =>
      text.slice(from, comments[at]?.start ?? end),
    );
    const header = parts
      .join("")
      .replace(/(?<!\w)_[ \t]*\n/g, " ")
      .replace(/\s+/g, " ")
      .trim();
    return header.length > LONGEST_HEADER ? `${header.slice(0, LONGEST_HEADER)} ...` : header;
  }
}
