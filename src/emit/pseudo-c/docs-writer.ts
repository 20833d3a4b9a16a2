import { AttachedComments } from "../../comments/attached-comments.js";
import type { Declaration, Include, Macro, Module, Procedure, Span } from "../../parse/model.js";
import { isContainer } from "../../parse/walk.js";
import type { Program } from "../../program/program.js";
import type { LineWriter } from "../line-writer.js";
import { CommentWriter } from "./comment-writer.js";
import { availability } from "./doc-text.js";
import { NamedDocs } from "./named-docs.js";
import { ParameterDocs } from "./parameter-docs.js";
import { PlainDocs } from "./plain-docs.js";
import type { Spelling } from "./spelling.js";

export interface DocsOptions {
  /** Ordinary comments document the declarations that they stand by. */
  readonly plainComments: boolean;
  /** Starts each line of a block doc comment with `* `. */
  readonly asterisks: boolean;
  /** Nobody will see the text, so ordinary comments may be left out. */
  readonly unseen: boolean;
  /** The name to write for an included file. */
  readonly includeName: (include: Include) => string;
}

/** Writes the docs of each declaration where Doxygen looks for them. */
export class DocsWriter {
  readonly comments: CommentWriter;
  private readonly attached: AttachedComments;

  constructor(module: Module, program: Program, spelling: Spelling, writer: LineWriter, options: DocsOptions) {
    const named = new NamedDocs(module, program, spelling);
    const parameters = new ParameterDocs(module);
    const commented = options.plainComments
      ? { ...module, comments: new PlainDocs(module, program).comments() }
      : module;
    this.attached = new AttachedComments(commented);
    this.comments = new CommentWriter(commented, writer, {
      ...options,
      rewriteDoc: (comment) => parameters.rewrite(named.rewrite(comment.text), comment),
    });
  }

  /** Writes all comments up to a declaration that is about to be written on `line`, and its docs. */
  begin(declaration: Declaration, line: number): void {
    this.comments.flush(declaration.start);
    const isBlock = isContainer(declaration) || (declaration.kind === "procedure" && declaration.body !== undefined);
    const docs = isBlock ? this.comments.take(this.attached.docsAfter(declaration)) : "";
    const note = declaration.condition === undefined ? "" : availability(declaration.condition);
    if (docs !== "" || note !== "") this.comments.putBeforeCode(line, `/*! ${`${docs} ${note}`.trim()} */`);
  }

  /** Where the doc comments above a declaration start, or else the declaration. */
  startOf(declaration: Declaration): Pick<Span, "start" | "line"> {
    return this.attached.docsOf(declaration).find(({ role }) => role === "doc") ?? declaration;
  }

  /** The comment that must follow a procedure's last parameter, or "". */
  afterParameters({ signature }: Procedure): string {
    const last = signature.parameters.at(-1);
    const docs = last === undefined ? "" : this.comments.take(this.attached.docsPastBracket(last));
    return docs === "" ? "" : `/*!< ${docs.replace(/^\\brief /, "")} */`;
  }

  /** The comment that must follow a `#define`, with a blank before it, or "". Nothing can stand before or inside one. */
  afterMacro(macro: Macro): string {
    const { comments } = this;
    const { line, condition } = macro;
    const inside = comments.within(macro);
    const after = this.attached.docsAfter(macro);
    if (inside.length === 0 && condition === undefined && after.every(({ endLine }) => endLine <= line)) return "";
    const docs =
      `${comments.take([...new Set([...inside, ...after])])} ${condition === undefined ? "" : availability(condition)}`.trim();
    return docs === "" ? "" : ` /*!< ${docs} */`;
  }
}
