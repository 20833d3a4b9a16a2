import type { FbSymbol, Program } from "../../program/program.js";
import { AttachedComments } from "../../comments/attached-comments.js";
import type { Comment, Declaration, Module } from "../../parse/model.js";
import { holdsLicence, proseOf } from "../../comments/prose.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { literalText } from "./doc-text.js";

const LIST_MARK = /^(?:[-+]|\d+\.)(?=\s|$)/;
const NAMED_BY_COMMAND = /[\\@](?:fn|var|def|typedef|property|enum|struct|class|union|namespace)[ \t]+([^(\n]*)/g;
/** A brief description longer than this ends at the next full stop that ends a line. */
const BRIEF_LENGTH = 100;

/** Whether the author ended the line before on purpose, and did not just run out of room. */
function breaksBefore(line: string, previous: string, width: number): boolean {
  const text = line.trim();
  if (LIST_MARK.test(text) || !/^[\p{L}\p{N}("'_]/u.test(text) || previous.endsWith(":")) return true;
  const indentOf = (written: string): number => written.length - written.trimStart().length;
  if (Math.abs(indentOf(line) - indentOf(previous)) > 1 && !LIST_MARK.test(previous.trim())) return true;
  return previous.length + (text.split(" ", 1)[0] as string).length < width * 0.6;
}

/** Doc text with the lines of `prose`. Its first sentences are the brief description, unless `command` says otherwise. */
function docText(prose: readonly Comment[], command: "brief" | "details"): string {
  const lines = prose.flatMap(({ text }) => text.replaceAll("\t", "    ").split("\n"));
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  let briefLength = command === "brief" ? 0 : undefined;
  let started = false;
  const written = lines.map((line, index) => {
    const text = literalText(line.trim().replace(/ {2,}/g, " "));
    const previous = lines[index - 1] ?? "";
    if (text === "") return "";
    const sentenceEnded = briefLength !== undefined && briefLength > BRIEF_LENGTH && previous.endsWith(".");
    let prefix = "";
    if (!started) prefix = `\\${command} `;
    else if (previous.trim() !== "" && (sentenceEnded || breaksBefore(line, previous, width)))
      prefix = briefLength === undefined ? "<br>" : "\\details ";
    briefLength =
      briefLength === undefined || (started && (prefix !== "" || previous.trim() === ""))
        ? undefined
        : briefLength + text.length;
    started = true;
    // Markdown would renumber a list, or warn about its indentation.
    return ` ${prefix}${prefix === "<br>" ? text : text.replace(LIST_MARK, "<span>$&</span>")}`;
  });
  return written.join("\n");
}

/** Turns the plain comments that describe a declaration or the file into doc comments. */
export class PlainDocs {
  private readonly attached: AttachedComments;
  /** By the start of the comment that it replaces. Undefined for one that is merged into an earlier one. */
  private readonly replacements = new Map<number, Comment | undefined>();
  private readonly namedByCommand = new Set<string>();

  constructor(
    private readonly module: Module,
    private readonly program: Program,
  ) {
    this.attached = new AttachedComments(module);
    for (const { role, text } of module.comments) {
      if (role !== "doc") continue;
      for (const [, names = ""] of text.matchAll(NAMED_BY_COMMAND))
        this.namedByCommand.add(/(\w+)\W*$/.exec(names.slice(-200))?.[1]?.toLowerCase() ?? "");
    }
  }

  comments(): Comment[] {
    const { comments, members } = this.module;
    const documented = new Set<FbSymbol>();
    const waiting: Declaration[] = [];
    forEachDeclaration(members, (declaration) => {
      if (this.attached.docsOf(declaration).length > 0) documented.add(this.program.symbolOf(declaration).primary);
      else if (declaration.kind !== "macro" || !declaration.guard) waiting.push(declaration);
    });
    for (const declaration of waiting) this.promote(declaration, documented);
    if (!comments.some(({ role, text }) => role === "doc" && /[\\@]file\b/.test(text))) this.promoteTopBlock();
    return comments.flatMap((comment) =>
      this.replacements.has(comment.start) ? (this.replacements.get(comment.start) ?? []) : comment,
    );
  }

  private promote(declaration: Declaration, documented: ReadonlySet<FbSymbol>): void {
    const above = proseOf(this.attached.directlyAbove(declaration));
    const after = proseOf(this.attached.directlyAfter(declaration));
    if (above.length + after.length === 0 || this.namedByCommand.has(declaration.name.toLowerCase())) return;
    // An unnamed block has no entry, so its comment goes to no member either.
    if (declaration.name === "" && declaration.kind !== "enum") return;
    const { primary } = this.program.symbolOf(declaration);
    if (documented.has(primary) || new AttachedComments(primary.module).docsOf(primary.declaration).length > 0) return;
    if (above.length > 0) this.replace(above, "doc", docText(above, after.length > 0 ? "details" : "brief"));
    if (after.length > 0) this.replace(after, "doc-after", docText(after, "brief"));
  }

  /** The first block with prose. One that also holds a licence is the same in every file, so a later block beats it. */
  private promoteTopBlock(): void {
    const blocks = this.attached
      .leadingBlocks()
      .filter(([first]) => first?.role === "plain" && !this.replacements.has(first.start));
    const prose = [...blocks.filter((block) => !holdsLicence(block)), ...blocks]
      .map(proseOf)
      .find((block) => block.length > 0);
    if (prose !== undefined) this.replace(prose, "doc", `${docText(prose, "brief")} \\file`);
  }

  private replace(run: readonly Comment[], role: Comment["role"], text: string): void {
    const first = run[0] as Comment;
    const { end, endLine } = run.at(-1) as Comment;
    if (this.replacements.has(first.start)) return;
    for (const { start } of run) this.replacements.set(start, undefined);
    this.replacements.set(first.start, { start: first.start, line: first.line, end, endLine, role, block: true, text });
  }
}
