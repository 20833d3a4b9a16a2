import { basename } from "node:path";
import { moduleCodeName } from "../../program/spelling/doxygen-names.js";
import type { Code, Variable } from "../../parse/model.js";
import { type Call, callsAtModuleLevel } from "./calls.js";
import { literalText } from "./doc-text.js";
import { NO_QUOTES, UP_TO_THE_NAME } from "./header-quotes.js";
import type { Output } from "./output.js";

/**
 * Writes a file's module-level code as one function, so that it shows as one caller. Declarations
 * cut that code into pieces and a function has one body, so the largest piece makes the calls of all.
 */
export class ModuleCodeWriter {
  private readonly calls: ReadonlyMap<Code | Variable, readonly Call[]>;
  private readonly host: Code | Variable | undefined;

  constructor(private readonly out: Output) {
    this.calls = callsAtModuleLevel(out.program, out.spelling.names, out.module);
    const pieces = [...this.calls];
    const weight = ([member, calls]: (typeof pieces)[number]): number =>
      member.kind === "code" && this.startsLine(member) ? calls.length : 0;
    // No program can call it.
    const runs = !out.program.isPublicOnly && pieces.some(([, calls]) => calls.some((call) => call.runs));
    this.host = runs ? pieces.reduce((best, piece) => (weight(piece) > weight(best) ? piece : best))[0] : undefined;
  }

  /** Doxygen gives all that is on a line to the first declaration there. */
  private startsLine({ start }: Code): boolean {
    return !/:[ \t]*$/.test(this.out.module.source.text.slice(Math.max(0, start - 80), start));
  }

  /** `next` is the offset of the next member, which lies inside the code when that has documented locals. */
  writeCode(code: Code, next: number): void {
    const { out } = this;
    const hasLocals = next < code.end;
    const own = hasLocals ? [] : (this.calls.get(code) ?? []);
    out.comments.flushBeforeCode(code.start);
    // The user has written a C function around it by hand.
    if (out.comments.rawBraces > 0) return out.putCalls(own, code.end);
    if (code === this.host) {
      out.lines.take(code.line, true);
      // Documented locals and hand-written C among the statements are declarations, so they must stay outside.
      if (hasLocals || out.comments.within(code).some(({ role }) => role === "raw"))
        out.put(code.line, this.onOneLine());
      else {
        const others = this.callsOutside(code).map((text) => ({ line: code.line, text, runs: true }));
        const end = { end: code.end, endLine: out.lineAt(code, code.end) };
        out.putBlock(code.line, this.header(), () => out.putCalls([...others, ...own], code.end), end);
      }
      out.lines.endProcedure();
    }
    if (!hasLocals) out.comments.flushBeforeCode(code.end);
  }

  beforeVariable(variable: Variable): void {
    if (variable !== this.host) return;
    const { out } = this;
    const { start, line } = out.docs.startOf(variable);
    out.comments.flush(start);
    out.lines.take(line, true);
    out.put(line, this.onOneLine());
  }

  private onOneLine(): string {
    return `${this.header()}{ ${this.callsOutside(undefined).join(" ")} }`;
  }

  private callsOutside(code: Code | undefined): string[] {
    return [
      ...new Set([...this.calls].flatMap(([member, calls]) => (member === code ? [] : calls.map(({ text }) => text)))),
    ];
  }

  private header(): string {
    const { source } = this.out.module;
    const docs = `/*! \\brief The statements of ${literalText(basename(source.path).replace(/\s/g, " "))} outside any procedure. */`;
    // The comment must not start the line: see `CommentWriter.putBeforeCode`.
    const { before, afterName } = this.out.spelling.names.areUnique ? UP_TO_THE_NAME : NO_QUOTES;
    return `Sub ${docs} ${before}${moduleCodeName(source)}${afterName}() `;
  }
}
